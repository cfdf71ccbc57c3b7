import { checkOptions, LIST } from "../base/options.ts";
import { sum } from "../base/sorting.ts";
import type { Graph } from "../graph/graph.ts";
import { pairCount, pairsWithin } from "../graph/pairs.ts";
import { EDGE_RULES, type EdgeOptions } from "../graph/undirected_edges.ts";
import { poseLine } from "../statistics/problem.ts";
import { Chart } from "./chart.ts";
import { CHART_RULES, type ChartOptions, quantity, short, titled } from "./parts.ts";
import { BLUE, ORANGE } from "./theme.ts";

const BINS = 40;

/** The histogram of the edges' lengths, beside what a random sequence or a random graph gives on average. */
export function plotLengths(
  graph: Graph,
  options: ChartOptions & EdgeOptions & { sequence?: ArrayLike<number> } = {},
): Chart {
  checkOptions("plotLengths", options, { sequence: LIST, ...EDGE_RULES, ...CHART_RULES });
  const { totals, edges } = poseLine(graph, options);
  const n = edges.vertexCount;
  const step = Math.ceil((n - 1) / BINS);
  const values = Array.from({ length: Math.ceil((n - 1) / step) }, (_, bin) => {
    const after = bin * step, last = Math.min(after + step, n - 1);
    const expected = edges.total * (pairsWithin(n, last) - pairsWithin(n, after)) / pairCount(n);
    return {
      from: after + 0.5,
      to: last + 0.5,
      observed: short(sum(totals.subarray(after + 1, last + 1))),
      expected: short(expected),
    };
  });
  const x = quantity("from", "edge length", { scale: { domain: [0, n], nice: false }, axis: { tickCount: 6 } });
  const title = `${edges.weighted ? "weight" : "edges"}${step > 1 ? ` in a bin of ${step} lengths` : ""}`;
  const scale = { domain: ["observed", "expected by chance"], range: [ORANGE, BLUE] };
  const color = (datum: string): object => ({
    datum,
    scale,
    legend: { orient: "top-right", symbolType: "square" },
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
