import { indicesWhere, maximum, mean, minimum, sum } from "../base/sorting.ts";
import { grouped } from "../base/text.ts";
import { MEASURES, standardized } from "./measures.ts";
import { recordOf } from "../graph/graph.ts";
import type { Random } from "../numeric/random.ts";
import { addScaled, dot, scale } from "../numeric/vectors.ts";
import type { Study } from "./study.ts";

/** A table as rows to be compared, with what is no order taken out: totals, scales and a signal that all rows share. */

/** Each half of a split needs three. */
export const FEWEST_COLUMNS = 6;

/** A table is held as dense rows, up to this many cells. */
const MOST_CELLS = 3e7;

export interface DataTable {
  rows: readonly Float64Array[];
  /** Amounts, of which totals mean little; points in a space; or profiles, of which level and scale mean nothing. */
  reading: "amounts" | "points" | "profiles";
}

/** Why the study has no table whose columns could be split, if so. */
export function splitRefusal({ graph, edges: { twoMode } }: Study): string | undefined {
  const data = recordOf(graph).observations?.data;
  const { rows, columns } = twoMode ?? { rows: data?.length, columns: data?.[0].length };
  if (!rows || !columns) return "it needs a two-mode table or a data table (--observations)";
  if (columns < FEWEST_COLUMNS || rows < 6) return `it needs at least 6 rows and ${FEWEST_COLUMNS} columns`;
  return twoMode && rows * columns > MOST_CELLS ? `it takes at most ${grouped(MOST_CELLS)} cells` : undefined;
}

export function dataTableOf({ graph, edges }: Study): DataTable {
  const observed = recordOf(graph).observations;
  if (!observed) {
    const { rows: count, columns } = edges.twoMode!;
    const rows = Array.from({ length: count }, () => new Float64Array(columns));
    edges.sources.forEach((row, edge) => rows[row][edges.targets[edge] - count] = edges.amounts?.[edge] ?? 1);
    return { rows, reading: edges.magnitude > edges.total ? "profiles" : "amounts" };
  }
  const { data: rows, measure } = observed;
  if (MEASURES[measure].ofAmounts) return { rows, reading: "amounts" };
  // Rows that were centred, or made into shares, tie one half of the columns to the other.
  const totals = rows.map(sum);
  const closed = maximum(totals, -Infinity) - minimum(totals, Infinity) < 0.01 * spreadOf(rows[0]) * rows[0].length;
  return { rows, reading: closed || MEASURES[measure].values === "similarity" ? "profiles" : "points" };
}

function spreadOf(values: Float64Array): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

export function columnMeans(rows: readonly Float64Array[]): Float64Array {
  const means = new Float64Array(rows[0].length);
  for (const row of rows) addScaled(means, 1 / rows.length, row);
  return means;
}

/**
 * A copy in which every column is centred, and divided by this power of its spread. A wide column often holds more of the
 * signal, but must not drown the others, so by default it keeps half of its advantage.
 */
export function evenColumns(rows: readonly Float64Array[], power = 0.5): Float64Array[] {
  const means = columnMeans(rows);
  const squares = new Float64Array(means.length);
  for (const row of rows) for (let j = 0; j < row.length; j++) squares[j] += (row[j] - means[j]) ** 2 / rows.length;
  const factors = squares.map((square, j) => square > 1e-24 * means[j] ** 2 ? square ** (-power / 2) : 0);
  return rows.map((row) => row.map((value, j) => (value - means[j]) * factors[j]));
}

function toUnitLength(row: Float64Array): void {
  const length = Math.sqrt(dot(row, row));
  scale(row, length > 1e-12 ? 1 / length : 0);
}

/** Anscombe's residuals from the product of the margins, whose variance depends little on their expectation. */
function residualsOfAmounts(rows: readonly Float64Array[]): Float64Array[] {
  const means = columnMeans(rows);
  const total = sum(means) || 1;
  // Shares and masses have no unit, so the least amount stands for a count of 1.
  const least = minimum(rows.map((row) => minimum(row.filter((value) => value > 0), Infinity)), Infinity);
  const offset = least < Infinity ? 3 / 8 * least : 1;
  return rows.map((row) => {
    const share = sum(row) / total;
    return row.map((value, j) => Math.sqrt(value + offset) - Math.sqrt(share * means[j] + offset));
  });
}

/** Where nearly all profiles follow their mean, each loses its own multiple of it. */
function withoutCommonSignal(profiles: Float64Array[]): Float64Array[] {
  const common = columnMeans(profiles);
  toUnitLength(common);
  const loadings = profiles.map((row) => dot(row, common));
  if (loadings.filter((loading) => loading > 0).length < 0.85 * loadings.length) return profiles;
  profiles.forEach((row, v) => addScaled(row, -loadings[v], common));
  return profiles;
}

/**
 * Turns each row into its direction from the spatial median, in place. A row's scale is then gone, and the mean of a few
 * wild rows cannot make all the quiet ones look alike.
 */
export function toDirections(rows: Float64Array[]): Float64Array[] {
  const least = 1e-3 * mean(rows.map((row) => Math.sqrt(dot(row, row)))) || 1;
  for (let round = 0; round < 6; round++) {
    const step = new Float64Array(rows[0].length);
    let weights = 0;
    for (const row of rows) {
      const weight = 1 / Math.max(least, Math.sqrt(dot(row, row)));
      addScaled(step, weight, row);
      weights += weight;
    }
    for (const row of rows) addScaled(row, -1 / weights, step);
  }
  rows.forEach(toUnitLength);
  return rows;
}

export function pickColumns(rows: readonly Float64Array[], columns: Uint32Array): Float64Array[] {
  return rows.map((row) => {
    const picked = new Float64Array(columns.length);
    for (let j = 0; j < columns.length; j++) picked[j] = row[columns[j]];
    return picked;
  });
}

/** Centred rows whose products say how alike they are. Nothing outside these columns is used. */
export function comparableRows({ rows, reading }: DataTable): Float64Array[] {
  if (reading === "points") return evenColumns(rows);
  if (reading === "amounts") return evenColumns(residualsOfAmounts(rows));
  return evenColumns(withoutCommonSignal(rows.map((row) => standardized(row, "correlation"))));
}

/** Divides the columns in two at random. A series is dealt in a few stretches, so that little carries over. */
export function splitColumns(count: number, series: boolean, random: Random): [Uint32Array, Uint32Array] {
  const stretches = series ? Math.min(8, 2 * Math.floor(count / 6)) : count;
  const dealt = random.permutation(stretches);
  const inFirst = (column: number): boolean => 2 * dealt[Math.floor(column * stretches / count)] < stretches;
  return [indicesWhere(count, inFirst), indicesWhere(count, (column) => !inFirst(column))];
}
