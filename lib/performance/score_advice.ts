import { SeqlocError } from "../base/errors.ts";
import { maximum, mean } from "../base/sorting.ts";
import type { Table } from "../base/table.ts";
import { KERNELS } from "./kernels.ts";
import { rankOrderings } from "./recommend_ordering.ts";
import { BASELINE, type BenchmarkResults } from "./timings.ts";

/** How good the advice is, by leaving one graph out of its training at a time. */

const RUNS = [1, 30, 1000];
const POLICIES = ["trained", "fixed model", "always rcm", "never reorder"];

/** For each case of one graph: each policy's total time over that of the best choice in hindsight. */
function casesOf({ graph, summary }: BenchmarkResults, history: readonly BenchmarkResults[]): number[][] {
  const kernels = [...new Set(summary.map((row) => row.kernel))].filter((kernel) => Object.hasOwn(KERNELS, kernel));
  return kernels.flatMap((kernel) =>
    RUNS.map((runs) => {
      const rows = summary.filter((row) => row.kernel === kernel && !row.ordering.includes(" "));
      const totals = new Map(rows.map((row) => [row.ordering, row.reorderSeconds + runs * row.seconds]));
      // Advice that was never measured cannot be scored, so the next best stands in.
      const choices = [rankOrderings(graph, { kernel, runs, history }), rankOrderings(graph, { kernel, runs }), [
        "rcm",
        BASELINE,
      ], [BASELINE]];
      return choices.map((ranked) =>
        totals.get(ranked.find((name) => totals.has(name))!)! / Math.min(...totals.values())
      );
    })
  );
}

export function scoreAdvice(stored: readonly [name: string, results: BenchmarkResults][]): Table {
  if (new Set(stored.map(([, { graph }]) => graph.fingerprint)).size < 2) {
    throw new SeqlocError("To leave one graph out, the history needs the results of two graphs at least.");
  }
  const cases = stored.map(([, own]) =>
    casesOf(own, stored.map(([, other]) => other).filter(({ graph }) => graph.fingerprint !== own.graph.fingerprint))
  );
  const excess = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(0)}%`;
  const row = (
    name: string,
    some: number[][],
    show: (ratios: number[]) => string,
  ): string[] => [name, ...POLICIES.map((_, policy) => show(some.map((ratios) => ratios[policy])))];
  return {
    rows: [
      ["graph", ...POLICIES],
      ...stored.map(([name], i) => row(name, cases[i], (ratios) => excess(mean(ratios)))),
      row("all", cases.flat(), (ratios) => excess(mean(ratios))),
      row("worst case", cases.flat(), (ratios) => excess(maximum(ratios))),
      row(
        "cases within 15%",
        cases.flat(),
        (ratios) => `${ratios.filter((ratio) => ratio <= 1.15).length} of ${ratios.length}`,
      ),
    ],
    notes: ["Total time above the best choice in hindsight, for each kernel run 1, 30 and 1,000 times."],
  };
}
