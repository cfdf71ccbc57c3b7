import { checkOptions } from "../base/options.ts";
import { firstAbove, sum } from "../base/sorting.ts";
import type { Graph } from "../graph/graph.ts";
import { pairCount } from "../graph/pairs.ts";
import { EDGE_RULES, type EdgeOptions } from "../graph/undirected_edges.ts";
import { reachOf } from "../statistics/given/bandwidth.ts";
import { placesInTable } from "../statistics/core/gauge.ts";
import {
  poseProblem,
  type Problem,
  SEQUENCE_RULES,
  type SequenceOptions,
  shownSequence,
} from "../statistics/core/problem.ts";
import { pairsUpTo } from "../statistics/core/ruler.ts";
import { tableCost } from "../statistics/core/table_ruler.ts";
import { Chart } from "./chart.ts";
import { CHART_RULES, type ChartOptions, lineSymbols, quantity, short, titled } from "./parts.ts";
import { PLACING_RULES, type PlacingOptions, withOrderFound } from "./placing.ts";
import { BLUE, ORANGE } from "./theme.ts";

const BINS = 40;

/** The amounts by whole length, and the share of the pairs up to each. A table's lengths are rounded up. */
function tally(problem: Problem): { totals: Float64Array; shareUpTo(length: number): number } {
  if (!problem.table) {
    const { ruler, totals: bySteps } = problem;
    const totals = new Float64Array(Math.ceil(ruler.longest / ruler.steps) + 1);
    for (let k = 0; k <= ruler.longest; k++) totals[Math.ceil(k / ruler.steps)] += bySteps[k];
    return { totals, shareUpTo: (length) => pairsUpTo(ruler, reachOf(ruler, length)) / pairCount(ruler.vertexCount) };
  }
  const { table, edges, sequence } = problem;
  const size = Math.max(table.rows, table.columns);
  const places = placesInTable(
    { ...table, follower: undefined },
    edges,
    table.follower ? shownSequence(problem) : sequence,
  );
  const lengthOf = tableCost("H1", table);
  const totals = new Float64Array(size + 1);
  edges.sources.forEach((u, edge) =>
    totals[Math.ceil(lengthOf(places[u], places[edges.targets[edge]]) - 1e-9)] += edges.amounts?.[edge] ?? 1
  );
  // An even sample of at most 300 rows and as many columns.
  const [rows, columns] = [places.subarray(0, table.rows), places.subarray(table.rows)].map((side) =>
    side.toSorted().filter((_, i) => i % Math.ceil(side.length / 300) === 0)
  );
  const lengths = Float64Array.from(Array.from(rows).flatMap((x) => Array.from(columns, (y) => lengthOf(x, y)))).sort();
  return { totals, shareUpTo: (length) => firstAbove(lengths, length + 1e-9, 0, lengths.length) / lengths.length };
}

/** The histogram of the edges' lengths, beside what a random sequence or a random graph gives on average. */
export function plotLengths(
  graph: Graph,
  options: ChartOptions & EdgeOptions & SequenceOptions & PlacingOptions = {},
): Chart {
  checkOptions("plotLengths", options, { ...PLACING_RULES, ...SEQUENCE_RULES, ...EDGE_RULES, ...CHART_RULES });
  return lengthsChart(poseProblem(graph, withOrderFound(graph, options)), options);
}

export function lengthsChart(problem: Problem, options: ChartOptions): Chart {
  const { edges } = problem;
  const { totals, shareUpTo } = tally(problem);
  const n = totals.length;
  const step = Math.ceil((n - 1) / BINS);
  const values = Array.from({ length: Math.ceil((n - 1) / step) }, (_, bin) => {
    const after = bin * step, last = Math.min(after + step, n - 1);
    const expected = edges.total * (shareUpTo(last) - (bin && shareUpTo(after)));
    return {
      from: after + 0.5,
      to: last + 0.5,
      observed: short(sum(totals.subarray(bin && after + 1, last + 1))),
      expected: short(expected),
    };
  });
  const x = quantity("from", "edge length", { scale: { domain: [0, n], nice: false }, axis: { tickCount: 6 } });
  const title = `${edges.weighted ? "weight" : "edges"}${step > 1 ? ` in a bin of ${step} lengths` : ""}`;
  const scale = { domain: ["observed", "expected by chance"], range: [ORANGE, BLUE] };
  const color = (datum: string): object => ({
    datum,
    scale,
    legend: { orient: "top-right", ...lineSymbols(["observed"]) },
    title: null,
  });
  return new Chart({
    description: "edge lengths against chance",
    ...titled(options.title),
    width: options.width ?? 200,
    data: { values },
    layer: [{
      mark: { type: "rect", tooltip: { content: "data" } },
      encoding: { x, x2: { field: "to" }, y: quantity("observed", title), y2: { datum: 0 }, color: color("observed") },
    }, {
      transform: [{ calculate: "(datum.from + datum.to) / 2", as: "middle" }],
      mark: "line",
      encoding: { x: { ...x, field: "middle" }, y: quantity("expected", title), color: color("expected by chance") },
    }],
  });
}
