import { identity, invert, sortByValue, sum } from "../../base/sorting.ts";
import type { Axis } from "../../graph/axis.ts";
import type { Graph, TwoMode } from "../../graph/graph.ts";
import { checkLimit } from "../../graph/limits.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { rowsFirst } from "../../graph/two_mode.ts";
import { undirectedEdges } from "../../graph/undirected_edges.ts";
import { DistanceSums } from "../../numeric/distance_moments.ts";
import { checkedCost, type Statistic } from "./costs.ts";
import { midRanks } from "./ruler.ts";

/** How lengths are measured in a two-mode table: row i stands at (i + ½)/R, and column j at (j + ½)/C. */

export type Side = "rows" | "columns";

/** Plain data, so that a worker can be sent one. */
export interface TableRuler extends TwoMode {
  circular: boolean;
  /** Where each position stands, between 0 and 1. Tied ones share their middle. */
  places: Float64Array;
  /** A side with no order of its own. Each of its vertices stands at the mean place of its neighbours. */
  follower?: Side;
}

export function tableRulerOf(
  { rows, columns }: TwoMode,
  { sequence, ties, circular = false }: Pick<Axis, "sequence" | "ties" | "circular">,
  follower?: Side,
): TableRuler {
  const marks = ties && midRanks(sequence, ties.map((tie, v) => 2 * tie + Number(v >= rows)));
  const places = new Float64Array(rows + columns).map((_, position) => {
    const middle = (marks ? marks[position] / 2 : position) + 0.5;
    return position < rows ? middle / rows : (middle - rows) / columns;
  });
  return { rows, columns, circular, places, follower };
}

/** The cost of an entry by the places of its row and its column. Lengths are in positions of the longer side. */
export function tableCost(
  statistic: Statistic,
  { rows, columns, circular }: TableRuler,
): (x: number, y: number) => number {
  const size = Math.max(rows, columns);
  const length = (x: number, y: number): number =>
    size * (circular ? Math.min(Math.abs(x - y), 1 - Math.abs(x - y)) : Math.abs(x - y));
  if (statistic === "H1") return length;
  return (x, y) => checkedCost(statistic, length(x, y), size);
}

/** Moves the vertices of the following side to the mean place of their neighbours. Negative entries do not pull. */
export function follow(
  { rows, circular, follower }: TableRuler,
  { sources, targets, amounts }: Pairs,
  places: Float64Array,
): void {
  const [cosines, sines] = [new Float64Array(places.length), new Float64Array(places.length)];
  for (let edge = 0; edge < sources.length; edge++) {
    const own = (sources[edge] < rows) === (follower === "rows") ? sources[edge] : targets[edge];
    const place = places[sources[edge] + targets[edge] - own];
    const pull = amounts ? Math.max(0, amounts[edge]) : 1;
    cosines[own] += circular ? pull * Math.cos(2 * Math.PI * place) : pull;
    sines[own] += pull * (circular ? Math.sin(2 * Math.PI * place) : place);
  }
  for (let v = follower === "rows" ? 0 : rows; v < (follower === "rows" ? rows : places.length); v++) {
    places[v] = circular ? (Math.atan2(sines[v], cosines[v]) / (2 * Math.PI) + 1) % 1 : sines[v] / cosines[v] || 0.5;
  }
}

/** A matrix's mean, and its sums of squares about that: of the row effects, of the column effects, and of the rest. */
export interface TableSpread {
  mean: number;
  rows: number;
  columns: number;
  rest: number;
}

/** From the sums of the rows and then of the columns, and the sum of all squares. Parts within rounding of 0 are 0. */
export function spreadOfTable({ rows, columns }: TwoMode, margins: Float64Array, squares: number): TableSpread {
  const mean = sum(margins) / (2 * rows * columns);
  const between = (sums: Float64Array, size: number): number =>
    sum(sums.map((total) => (total - mean * size) ** 2)) / size;
  const effects = [between(margins.subarray(0, rows), columns), between(margins.subarray(rows), rows)];
  const rest = squares - rows * columns * mean * mean - effects[0] - effects[1];
  const real = (part: number): number => part > 1e-13 * squares ? part : 0;
  return { mean, rows: real(effects[0]), columns: real(effects[1]), rest: real(rest) };
}

/** Any cost but H1 is summed cell by cell. */
const MAX_CELLS = 1e8;

/** Takes O(N log N) time for H1, and otherwise O(RC). */
export function costSpreadOfTable(statistic: Statistic, table: TableRuler): TableSpread {
  const { rows, columns, places, circular } = table;
  const margins = new Float64Array(places.length);
  let squares = 0;
  if (statistic === "H1") {
    const size = Math.max(rows, columns);
    const others = [places.subarray(rows), places.subarray(0, rows)].map((side) =>
      new DistanceSums(side, circular ? 1 : Infinity)
    );
    places.forEach((place, position) => {
      const sums = others[Number(position >= rows)].from(place);
      margins[position] = size * sums.sum;
      squares += size * size * sums.squares / 2;
    });
    return spreadOfTable(table, margins, squares);
  }
  checkLimit(rows * columns, MAX_CELLS, "cells under a statistic other than H1");
  const cost = tableCost(statistic, table);
  for (let row = 0; row < rows; row++) {
    for (let column = rows; column < places.length; column++) {
      const value = cost(places[row], places[column]);
      margins[row] += value;
      margins[column] += value;
      squares += value * value;
    }
  }
  return spreadOfTable(table, margins, squares);
}

/** A sequence of the rows, extended to any columns by the mean place of their entries. */
export function withColumnsFollowing(graph: Graph, rows: Uint32Array): Uint32Array {
  if (!graph.twoMode) return rows;
  const table = tableRulerOf(graph.twoMode, { sequence: identity(graph.vertexCount) }, "columns");
  const places = table.places.map((place, v) => table.places[rows[v]] ?? place);
  follow(table, undirectedEdges(graph, { weighted: graph.weights !== undefined }), places);
  return rowsFirst(graph, invert(sortByValue(places)));
}
