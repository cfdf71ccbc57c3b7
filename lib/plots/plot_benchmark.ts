import { SeqlocError } from "../base/errors.ts";
import { checkOptions, checkValue, integer, isRecord, other, TEXT } from "../base/options.ts";
import { printable, quote } from "../base/text.ts";
import { BASELINE, type BenchmarkResults } from "../performance/timings.ts";
import { Chart } from "./chart.ts";
import { CHART_RULES, type ChartOptions, quantity, short, titled } from "./parts.ts";
import type { Spec } from "./spec.ts";
import { GREY } from "./theme.ts";

/** Options of {@link plotBenchmark}. */
export interface BenchmarkPlotOptions extends ChartOptions {
  /** The ordering whose time counts as 1. Default: the input order. */
  baseline?: string;
  /** The panels in a row. Default 3. */
  columns?: number;
}

const isResults = (value: unknown): value is BenchmarkResults => isRecord(value) && Array.isArray(value.summary);

const RESULTS = other(
  "a result of benchmark, or an object of them by name",
  (value) => isResults(value) || (isRecord(value) && Object.values(value).every(isResults)),
);

/** Each ordering's median time and its interval, relative to a baseline: one panel for each kernel, one mark for each graph. */
export function plotBenchmark(
  results: BenchmarkResults | Readonly<Record<string, BenchmarkResults>>,
  options: BenchmarkPlotOptions = {},
): Chart {
  checkValue("The results", results, RESULTS);
  checkOptions("plotBenchmark", options, { ...CHART_RULES, baseline: TEXT, columns: integer(1) });
  const { baseline = BASELINE, columns = 3, width = 120 } = options;
  const named = Object.entries(isResults(results) ? { graph: results } : results);
  const values = named.flatMap(([graph, { summary }]) =>
    summary.map(({ kernel, ordering, seconds, low, high }) => {
      const base = summary.find((row) => row.kernel === kernel && row.ordering === baseline)?.seconds;
      if (base === undefined) throw new SeqlocError(`The results have no time of ${kernel} under ${quote(baseline)}.`);
      const names = { graph: printable(graph), kernel: printable(kernel), ordering: printable(ordering) };
      return { ...names, time: short(seconds / base), low: short(low / base), high: short(high / base) };
    })
  );
  const byGraph = {
    field: "graph",
    type: "nominal",
    sort: null,
    legend: { orient: "top", title: "graph", titleOrient: "left" },
  };
  const several: Spec = named.length > 1 ? { color: byGraph, yOffset: { field: "graph", sort: null } } : {};
  const y = {
    field: "ordering",
    type: "nominal",
    sort: null,
    title: "ordering",
    axis: { grid: true, tickBand: "extent", ticks: false, labelPadding: 4 },
  };
  const x = (field: string): Spec =>
    quantity(field, `time relative to ${printable(baseline)}`, { axis: { tickCount: 4 } });
  return new Chart({
    description: "kernel times by ordering",
    ...titled(options.title),
    data: { values },
    facet: { field: "kernel", type: "nominal", sort: [...new Set(values.map((row) => row.kernel))], title: null },
    columns,
    spec: {
      width,
      height: new Set(values.map((row) => row.ordering)).size * (8 + 3 * named.length),
      layer: [
        { mark: { type: "rule", color: GREY, strokeWidth: 0.5 }, encoding: { x: { datum: 1, type: "quantitative" } } },
        { mark: "rule", encoding: { x: x("low"), x2: { field: "high" }, y, ...several } },
        {
          mark: { type: "point", size: 16, tooltip: { content: "data" } },
          encoding: { x: x("time"), y, ...several, ...named.length > 1 ? { shape: byGraph } : {} },
        },
      ],
    },
  });
}
