import { checkOptions, isRecord, oneOf, other, real, required, type Rules } from "../base/options.ts";
import { showsAsTable, type Table } from "../base/table.ts";
import { counted, rounded } from "../base/text.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { CANDIDATES, expectedCosts, type Profile } from "./cost_model.ts";
import { featuresOf, fingerprintOf } from "./features.ts";
import { KERNELS } from "./kernels.ts";
import { regress } from "./regression.ts";
import { BASELINE, type BenchmarkResults, formatSeconds, type KernelSummary } from "./timings.ts";

/** Options of {@link recommendOrdering}. */
export interface AdviceOptions {
  /** The kernel that will run, or the one most like your own code. */
  kernel: string;
  /** How often it will run. */
  runs: number;
  /** Your own results of `benchmark`. Those of this graph replace the model, and those of others train it. */
  history?: readonly BenchmarkResults[];
}

/** What one ordering is expected to cost. */
export interface Expectation {
  /** The ordering's name. */
  ordering: string;
  /** The time to reorder. */
  reorderSeconds: number;
  /** The time of one run afterwards. */
  runSeconds: number;
  /** The time to reorder and then make all the runs. */
  totalSeconds: number;
  /** Whether the times were measured on this very graph. */
  measured: boolean;
}

/** What {@link recommendOrdering} advises. */
export interface Advice {
  /** The ordering with the least expected total time. "identity" means: leave it as it is. */
  ordering: string;
  /** Why, in words. */
  reason: string;
  /** Every ordering considered, best first. */
  candidates: Expectation[];
}

const RULES: Rules<AdviceOptions> = {
  kernel: required(oneOf(Object.keys(KERNELS))),
  runs: required(real(1)),
  history: other(
    "an array of results of benchmark or readBenchmark",
    (value) =>
      Array.isArray(value) && value.every((item) => isRecord(item) && isRecord(item.graph) && "summary" in item),
  ),
};

/** One stored benchmark of the kernel, and how much it says about the graph at hand. */
interface Precedent {
  profile: Profile;
  rows: KernelSummary[];
  same: boolean;
}

/** What the model predicts, the field that measures it, and its noise. A speed-up differs little between machines. */
const QUANTITIES = {
  run: { field: "seconds", noise: 0.08 },
  reorder: { field: "reorderSeconds", noise: 0.08 },
  gain: { field: "speedup", noise: 0.7 },
} as const;

/** A smaller speed-up is well within the model's error, and so counts as none unless it was measured. */
const LEAST_GAIN = 1.1;

/** An ordering that the model does not know is advised once it was measured on this many other graphs. */
const ENOUGH_GRAPHS = 3;

function expectations(profile: Profile, { kernel, runs }: AdviceOptions, precedents: Precedent[]): Expectation[] {
  const rowOf = ({ rows }: Precedent, ordering: string): KernelSummary | undefined =>
    rows.find((row) => row.ordering === ordering);
  const own = precedents.filter(({ same }) => same);
  const learned = precedents.flatMap(({ rows, same }) =>
    rows.map((row) => row.ordering).filter((name) =>
      same || precedents.filter((past) => rowOf(past, name)).length >= ENOUGH_GRAPHS
    )
  );
  const measured = (ordering: string): KernelSummary | undefined =>
    own.map((past) => rowOf(past, ordering)).findLast(Boolean);
  /** As measured on this very graph, or else the model's value, corrected by its errors on the others. */
  const estimate = (what: keyof typeof QUANTITIES, ordering: string): number => {
    const { field, noise } = QUANTITIES[what];
    const model = (of: Profile): number => expectedCosts(of, kernel, ordering)[what];
    const errors = precedents
      .map((past): [Profile, number] => [past.profile, Math.log(rowOf(past, ordering)?.[field]! / model(past.profile))])
      .filter(([, error]) => Number.isFinite(error));
    return measured(ordering)?.[field] ?? model(profile) * Math.exp(regress(errors, profile, noise));
  };
  const baseline = estimate("run", BASELINE);
  // A name with options cannot be passed to `order`, so it is not advised.
  return [...new Set([...Object.keys(CANDIDATES), ...learned.filter((name) => !name.includes(" "))])].map(
    (ordering) => {
      const gain = estimate("gain", ordering);
      const runSeconds = baseline / (measured(ordering) || gain >= LEAST_GAIN ? gain : Math.min(1, gain));
      const reorderSeconds = estimate("reorder", ordering);
      return {
        ordering,
        reorderSeconds,
        runSeconds,
        totalSeconds: reorderSeconds + runs * runSeconds,
        measured: measured(ordering) !== undefined,
      };
    },
  ).sort((a, b) => a.totalSeconds - b.totalSeconds);
}

function precedentsIn({ history = [], kernel }: AdviceOptions, fingerprint: string | false): Precedent[] {
  return history.map(({ graph: past, summary }) => ({
    profile: past,
    rows: summary.filter((row) => row.kernel === kernel),
    same: past.fingerprint === fingerprint,
  })).filter(({ rows }) => rows.length > 0);
}

/** The orderings for a graph that is known only by its features, best first. */
export function rankOrderings(profile: Profile, options: AdviceOptions): string[] {
  return expectations(profile, options, precedentsIn(options, false)).map(({ ordering }) => ordering);
}

function reasonFor(
  candidates: Expectation[],
  profile: Profile,
  { kernel, runs, history = [] }: AdviceOptions,
  stored: number,
): string {
  const [best] = candidates, base = candidates.find(({ ordering }) => ordering === BASELINE)!;
  const fastest = candidates.reduce((a, b) => b.runSeconds < a.runSeconds ? b : a, base);
  const paysAfter = ({ reorderSeconds, runSeconds }: Expectation): string =>
    counted(Math.ceil(reorderSeconds / (base.runSeconds - runSeconds)), "run");
  const unused = history.length > 0 ? `, since the history has no runs of ${kernel}` : "";
  const basis = best.measured
    ? "This rests on your own measurements of this graph."
    : `This is an estimate from the graph's features${
      stored > 0 ? ` and ${counted(stored, "stored benchmark")}` : unused
    }.`;
  const misses = `${Math.round(100 * profile.scatter)}% of the visits to a neighbour now miss a small cache`;
  if (best === base) {
    const rival = fastest === base
      ? "no ordering is expected to be faster"
      : `${fastest.ordering} would pay only after ${paysAfter(fastest)}`;
    return `Leave it as it is: ${misses}, and ${rival}. ${basis}`;
  }
  const effect = CANDIDATES[best.ordering] ?? "was the best of those measured";
  const gain = rounded(base.runSeconds / best.runSeconds, 2);
  return `Use ${best.ordering}: ${profile.scatter < 0.1 ? "" : `${misses}, and `}it ${effect}. ` +
    `It should make ${kernel} ${gain} times as fast, and pay after ${paysAfter(best)} of your ${
      rounded(runs)
    }. ${basis}`;
}

/**
 * Names the ordering with the least expected time to reorder and then run a kernel so many times. It takes about as long
 * as building the graph's neighbour lists. docs/benchmarks.md has how well the advice does.
 *
 * @example
 * ```ts
 * import { generate } from "seqloc";
 * console.log(recommendOrdering(generate("grid", { shape: [300, 300] }), { kernel: "pr", runs: 10 }).reason);
 * ```
 */
export function recommendOrdering(graph: Graph, options: AdviceOptions): Advice {
  checkGraph(graph);
  checkOptions("recommendOrdering", options, RULES);
  const profile = { vertices: Math.max(1, graph.vertexCount), edges: graph.edgeCount, ...featuresOf(graph) };
  const precedents = precedentsIn(options, Boolean(options.history?.length) && fingerprintOf(graph));
  const candidates = expectations(profile, options, precedents),
    reason = reasonFor(candidates, profile, options, precedents.length);
  return showsAsTable({ ordering: candidates[0].ordering, reason, candidates }, adviceTable);
}

export function adviceTable({ candidates, reason }: Advice): Table {
  return {
    rows: [
      ["ordering", "reorder", "each run", "in all", "basis"],
      ...candidates.map((
        row,
      ) => [
        row.ordering,
        ...[row.reorderSeconds, row.runSeconds, row.totalSeconds].map(formatSeconds),
        row.measured ? "measured" : "estimated",
      ]),
    ],
    notes: [reason],
  };
}
