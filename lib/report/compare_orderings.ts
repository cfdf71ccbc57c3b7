import { UsageError } from "../base/errors.ts";
import { checkOptions, checkValue, listOf, TEXT } from "../base/options.ts";
import { showsAsTable, type Table } from "../base/table.ts";
import { grouped } from "../base/text.ts";
import { provenanceOf, withProvenance } from "../graph/axis.ts";
import { checkGraph, type Graph, uncached } from "../graph/graph.ts";
import { gorderScore } from "../orderings/gorder_score.ts";
import { type LayoutMeasures, measureLayout } from "../orderings/measure_layout.ts";
import { order, rulesOfOrdering } from "../orderings/order.ts";
import { ORDER_RULES, type OrderOptions } from "../orderings/ordering.ts";
import { timed } from "../performance/time_kernels.ts";
import { formatSeconds } from "../performance/timings.ts";

/** One ordering's row in {@link compareOrderings}. */
export interface Comparison extends LayoutMeasures {
  /** The ordering's name. */
  ordering: string;
  /** Its Gorder score, in which more is better. */
  gorderScore: number;
  /** The time it took. */
  seconds: number;
  /** The sequence it found. */
  sequence: Uint32Array;
}

const USUAL = ["identity", "rcm", "sloan", "spectral", "minla", "gorder"];

/** For each method, the options that it takes. An option that none of them takes is an error. */
export function shareOptions(methods: readonly string[], options: OrderOptions): OrderOptions[] {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const shares = methods.map(rulesOfOrdering).map((rules) => Object.fromEntries(given.filter(([key]) => key in rules)));
  const unused = given.find(([key]) => key !== "weighted" && !shares.some((share) => key in share));
  if (unused) throw new UsageError(`None of the orderings ${methods.join(", ")} takes the option ${unused[0]}.`);
  return shares;
}

export function comparisonTable(rows: readonly Comparison[]): Table {
  const columns = [
    "totalLength",
    "logLength",
    "bandwidth",
    "profile",
    "cutwidth",
    "vertexSeparation",
    "gorderScore",
  ] as const;
  return {
    rows: [
      [
        "ordering",
        "total length",
        "log length",
        "bandwidth",
        "profile",
        "cutwidth",
        "separation",
        "Gorder score",
        "time",
      ],
      ...rows.map((row) => [row.ordering, ...columns.map((key) => grouped(row[key])), formatSeconds(row.seconds)]),
    ],
  };
}

/**
 * Runs orderings side by side, with the measures of their layouts and their times. Each gets the options that it takes.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * const [rcm, minla] = compareOrderings(await loadNetwork("dolphins"), ["rcm", "minla"]);
 * console.log(rcm.bandwidth < minla.bandwidth, minla.totalLength < rcm.totalLength); // true true
 * ```
 */
export function compareOrderings(
  graph: Graph,
  methods: readonly string[] = USUAL,
  options: OrderOptions = {},
): Comparison[] {
  checkGraph(graph);
  checkValue("The methods", methods, listOf(TEXT));
  checkOptions("compareOrderings", options, ORDER_RULES);
  const rows = shareOptions(methods, options).map((own, i) => {
    const [sequence, seconds] = timed(() => order(uncached(graph), methods[i], own));
    if (provenanceOf(sequence).fittedTo) withProvenance(sequence, { fittedTo: graph });
    const measures = measureLayout(graph, sequence, { weighted: options.weighted });
    return {
      ordering: methods[i],
      ...measures,
      gorderScore: gorderScore(graph, sequence, { window: options.window }),
      seconds,
      sequence,
    };
  });
  return showsAsTable(rows, comparisonTable);
}
