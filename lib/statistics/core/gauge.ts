import { identity } from "../../base/sorting.ts";
import type { Extent } from "../../graph/cells.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { distance } from "../../graph/pairs.ts";
import { chanceCost, costTable, SAME, type Statistic, usableMean } from "./costs.ts";
import { placesOf, type Ruler, rulerOf } from "./ruler.ts";
import {
  costSpreadOfTable,
  follow,
  tableCost,
  type TableRuler,
  tableRulerOf,
  type TableSpread,
} from "./table_ruler.ts";

/** What an edge costs by the positions of its ends, in one mode or in two. */

/** Plain data, unless the statistic of a table is a function. `mean` is μ, the mean cost of all pairs. */
export type Gauge =
  & { mean: number }
  & ({ ruler: Ruler; costs: Float64Array; table?: undefined } | {
    table: TableRuler;
    statistic: Statistic;
    spread: TableSpread;
  });

export function gaugeOf(statistic: Statistic, ruler: Ruler | TableRuler): Gauge {
  if ("places" in ruler) {
    const spread = costSpreadOfTable(statistic, ruler);
    const variance = (spread.rows + spread.columns + spread.rest) / (ruler.rows * ruler.columns);
    return { table: ruler, statistic, spread, mean: usableMean({ mean: spread.mean, variance }) };
  }
  const costs = costTable(statistic, ruler);
  return { ruler, costs, mean: chanceCost(costs, ruler) };
}

/** Whether a worker can be sent it. */
export function isPortable(gauge: Gauge): boolean {
  return !gauge.table || typeof gauge.statistic === "string";
}

export function costByPositions(gauge: Gauge): (first: number, second: number) => number {
  if (gauge.table) {
    const { places } = gauge.table;
    const cost = tableCost(gauge.statistic, gauge.table);
    return (first, second) => cost(places[first], places[second]);
  }
  const { costs, ruler: { marks } } = gauge;
  if (marks) return (first, second) => costs[distance(marks[first], marks[second])];
  return (first, second) => costs[distance(first, second)];
}

/** Where each vertex of a table stands. */
export function placesInTable(table: TableRuler, pairs: Pairs, sequence: Uint32Array): Float64Array {
  const places = table.places.map((_, v) => table.places[sequence[v]]);
  if (table.follower) follow(table, pairs, places);
  return places;
}

/** Where the places are categories: each entry costs the share of its follower's total that is in other categories. */
function mixingOf(
  { rows, places, follower }: TableRuler,
  { sources, targets, amounts }: Pairs,
  sequence: Uint32Array,
): number {
  const byCategory = new Map<number, Float64Array>();
  const totals = new Float64Array(places.length);
  for (let edge = 0; edge < sources.length; edge++) {
    const own = (sources[edge] < rows) === (follower === "rows") ? sources[edge] : targets[edge];
    const place = places[sequence[sources[edge] + targets[edge] - own]];
    if (!byCategory.has(place)) byCategory.set(place, new Float64Array(places.length));
    const amount = amounts ? Math.max(0, amounts[edge]) : 1;
    byCategory.get(place)![own] += amount;
    totals[own] += amount;
  }
  let cost = 0;
  for (const parts of byCategory.values()) parts.forEach((part, v) => cost += part && part * (1 - part / totals[v]));
  return cost;
}

/** S: the summed cost of the edges under a sequence. Takes O(N + M) time. */
export function totalCost(gauge: Gauge, pairs: Pairs, sequence: Uint32Array): number {
  const { sources, targets, amounts } = pairs;
  let total = 0;
  if (gauge.table?.follower && gauge.statistic === SAME) return mixingOf(gauge.table, pairs, sequence);
  if (gauge.table) {
    const places = placesInTable(gauge.table, pairs, sequence);
    const cost = tableCost(gauge.statistic, gauge.table);
    for (let edge = 0; edge < sources.length; edge++) {
      total += cost(places[sources[edge]], places[targets[edge]]) * (amounts ? amounts[edge] : 1);
    }
    return total;
  }
  const { costs } = gauge;
  const places = placesOf(gauge.ruler, sequence);
  for (let edge = 0; edge < sources.length; edge++) {
    total += costs[distance(places[sources[edge]], places[targets[edge]])] * (amounts ? amounts[edge] : 1);
  }
  return total;
}

/**
 * H·μ. It is S/W, unless weights are signed and W may be 0. Then what S gains on chance, Wμ, is set against the sizes
 * of the weights.
 */
export function meanCost(
  cost: number,
  { total, magnitude }: { total: number; magnitude: number },
  mean: number,
): number {
  return (cost + (magnitude - total) * mean) / magnitude;
}

/** The gauge for any ordering of a graph. */
export function gaugeFor(
  { vertexCount, twoMode }: Extent,
  { statistic = "H1", circular }: { statistic?: Statistic; circular?: boolean } = {},
): Gauge {
  const axis = { sequence: identity(vertexCount), circular };
  return gaugeOf(statistic, twoMode ? tableRulerOf(twoMode, axis) : rulerOf(axis));
}
