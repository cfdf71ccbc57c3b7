/** Fits the weights of the advice's cost model by ridge regression, and writes them to fitted_costs.ts. */
import { median } from "../lib/numeric/quantile.ts";
import { CANDIDATES, termsOf, unitOf } from "../lib/performance/cost_model.ts";
import { KERNELS } from "../lib/performance/kernels.ts";
import { solve } from "../lib/performance/regression.ts";
import { BASELINE, type BenchmarkResults, type KernelSummary } from "../lib/performance/timings.ts";
import { FITTING, measure } from "./advice_graphs.ts";
import { output } from "./harness.ts";

const stored = (await measure(FITTING, 3)).map(([, results]) => results);

const PENALTIES = { run: 0.01, reorder: 0.01, gain: 0.2 };

function fit(what: keyof typeof PENALTIES, valueOf: (results: BenchmarkResults) => number): number[] {
  const points = stored.map((results) => [...termsOf(results.graph)[what], Math.log(valueOf(results))]);
  const equations = points[0].slice(1).map((_, i) =>
    Float64Array.from(
      points[0],
      (_, j) => points.reduce((total, point) => total + point[i] * point[j], i === j ? PENALTIES[what] : 0),
    )
  );
  return solve(equations).map((weight) => Number(weight.toFixed(2)));
}

const rowOf = ({ summary }: BenchmarkResults, kernel: string, ordering: string): KernelSummary =>
  summary.find((row) => row.kernel === kernel && row.ordering === ordering)!;
const forEach = <T>(names: string[], value: (name: string) => T): Record<string, T> =>
  Object.fromEntries(names.map((name) => [name, value(name)]));

const kernels = Object.keys(KERNELS);
const orderings = Object.keys(CANDIDATES).filter((name) => name !== BASELINE);
const fitted = {
  run: forEach(kernels, (kernel) => fit("run", (one) => rowOf(one, kernel, BASELINE).seconds / unitOf(one.graph))),
  reorder: forEach(
    orderings,
    (ordering) =>
      fit(
        "reorder",
        (one) => median(kernels.map((kernel) => rowOf(one, kernel, ordering).reorderSeconds)) / unitOf(one.graph),
      ),
  ),
  gain: forEach(
    kernels,
    (kernel) => forEach(orderings, (ordering) => fit("gain", (one) => rowOf(one, kernel, ordering).speedup)),
  ),
};

const path = new URL("../lib/performance/fitted_costs.ts", import.meta.url);
Deno.writeTextFileSync(
  path,
  `/** Written by bench/fit_advice.ts, from ${stored.length} graphs on ${
    stored[0].machine.cpu
  }: the weights of cost_model.ts's terms. */
type Weights = Readonly<Record<string, number[]>>;

export const FITTED: { run: Weights; reorder: Weights; gain: Readonly<Record<string, Weights>> } =
${JSON.stringify(fitted).replace(/"(\w+)":/g, "\n$1:")};`,
);
await output(Deno.execPath(), ["fmt", "--quiet", decodeURIComponent(path.pathname)]);
