import { indicesWhere, maximum, mean, minimum, sum } from "../base/sorting.ts";
import type { Random } from "../numeric/random.ts";
import { addScaled, blankRows, dot, multiplyEntries, scale } from "../numeric/vectors.ts";
import { centreWithin, type Design, meansAmong } from "./design.ts";
import { standardized } from "./measures.ts";

/** A table as rows to be compared, with what is no order taken out: totals, scales and a signal that all rows share. */

/** Each half of a split needs three. */
export const FEWEST_COLUMNS = 6;

export interface DataTable extends Design {
  /** With NaN in the gaps. */
  rows: readonly Float64Array[];
  /**
   * Amounts, of which totals mean little; points in a space; points of which the level means nothing; or profiles, of
   * which level and scale mean nothing.
   */
  reading: "amounts" | "points" | "levels" | "profiles";
  /** Whether the rows' level is an order in its own right, and so no ordinary cause. */
  levelCounts?: boolean;
  /** Columns that share a number here are not independent, and stay on one side of a split. */
  bundles?: Uint32Array;
}

export function spreadOf(values: Float64Array): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

/** Rows that were centred, or made into shares, tie one half of the columns to the other. */
export function isClosed(rows: readonly Float64Array[]): boolean {
  const totals = rows.map(sum), reach = maximum(totals, -Infinity) - minimum(totals, Infinity);
  return totals.some(Number.isFinite) && reach < 0.01 * spreadOf(rows[0]) * rows[0].length;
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
  const means = meansAmong(rows, rows.keys());
  const centred = blankRows(rows.length, means.length);
  const squares = new Float64Array(means.length);
  const counts = new Int32Array(means.length);
  rows.forEach((row, v) => {
    for (let j = 0, own = centred[v]; j < row.length; j++) {
      const value = own[j] = row[j] - means[j];
      if (Number.isNaN(value)) continue;
      squares[j] += value * value;
      counts[j]++;
    }
  });
  const factors = squares.map((total, j) => {
    const variance = total / counts[j];
    return variance > 1e-24 * means[j] ** 2 ? variance ** (-power / 2) : 0;
  });
  for (const row of centred) multiplyEntries(row, factors, row);
  return centred;
}

function toUnitLength(row: Float64Array): void {
  const length = Math.sqrt(dot(row, row));
  scale(row, length > 1e-12 ? 1 / length : 0);
}

/** Anscombe's residuals from the product of the margins, whose variance depends little on their expectation. */
export function residualsOfAmounts(rows: readonly Float64Array[]): Float64Array[] {
  const means = columnMeans(rows);
  const total = sum(means) || 1;
  // Shares and masses have no unit, so the least amount stands for a count of 1.
  let least = Infinity;
  for (const row of rows) {
    for (let j = 0; j < row.length; j++) if (row[j] < least && row[j] > 0) least = row[j];
  }
  const offset = least < Infinity ? 3 / 8 * least : 1;
  const residuals = blankRows(rows.length, means.length);
  rows.forEach((row, v) => {
    const share = sum(row) / total;
    for (let j = 0, own = residuals[v]; j < row.length; j++) {
      own[j] = Math.sqrt(row[j] + offset) - Math.sqrt(share * means[j] + offset);
    }
  });
  return residuals;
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
  const picked = blankRows(rows.length, columns.length);
  rows.forEach((row, v) => {
    for (let j = 0, own = picked[v]; j < columns.length; j++) own[j] = row[columns[j]];
  });
  return picked;
}

/** The rows with what the margins lead one to expect in their gaps: for amounts a product, and otherwise a sum. */
export function withGapsFilled({ rows, reading }: DataTable): readonly Float64Array[] {
  if (!rows.some((row) => row.includes(NaN))) return rows;
  const means = meansAmong(rows, rows.keys()).map((own) => own || 0);
  const levels = reading === "points" ? new Float64Array(rows.length) : levelsOf(rows);
  return rows.map((row, v) => {
    const known = (values: Float64Array): number => sum(values.filter((_, j) => !Number.isNaN(row[j])));
    const depth = reading === "amounts" ? known(row) / known(means) || 0 : 1;
    return row.map((value, j) =>
      !Number.isNaN(value) ? value : reading === "amounts" ? depth * means[j] : means[j] + levels[v]
    );
  });
}

/** Each row's mean, once the columns are centred. Gaps are left out. */
export function levelsOf(rows: readonly Float64Array[]): Float64Array {
  const means = meansAmong(rows, rows.keys());
  return Float64Array.from(rows, (row) => {
    let total = 0, count = 0;
    for (let j = 0; j < row.length; j++) if (!Number.isNaN(row[j])) total += row[j] - means[j], count++;
    return total / count || 0;
  });
}

function comparableWhole(rows: readonly Float64Array[], reading: DataTable["reading"]): readonly Float64Array[] {
  if (reading === "amounts") return residualsOfAmounts(rows);
  if (reading === "profiles") return withoutCommonSignal(rows.map((row) => standardized(row, "correlation")));
  const levels = reading === "levels" && levelsOf(rows);
  return levels ? rows.map((row, v) => row.map((value) => value - levels[v])) : rows;
}

/** Centred rows whose products say how alike they are. Nothing outside these columns is used, and a gap counts for nothing. */
export function comparableRows(table: DataTable): Float64Array[] {
  const filled = withGapsFilled(table), whole = comparableWhole(filled, table.reading);
  if (filled === table.rows && !table.strata) return evenColumns(whole);
  const gapped = whole.map((row, v) => row.map((value, j) => Number.isNaN(table.rows[v][j]) ? NaN : value));
  return evenColumns(centreWithin(gapped, table.strata)).map((row) => row.map((value) => value || 0));
}

/** Divides the columns in two at random. A series is dealt in a few stretches, so that little carries over. */
export function splitColumns(
  { rows: [{ length: count }], bundles }: DataTable,
  series: boolean,
  random: Random,
): [Uint32Array, Uint32Array] {
  if (bundles) {
    const all = random.shuffle(Uint32Array.from(new Set(bundles))), first = new Set(all.subarray(all.length >> 1));
    return [indicesWhere(count, (j) => first.has(bundles[j])), indicesWhere(count, (j) => !first.has(bundles[j]))];
  }
  const stretches = series ? Math.min(8, 2 * Math.floor(count / 6)) : count;
  const dealt = random.permutation(stretches);
  const inFirst = (column: number): boolean => 2 * dealt[Math.floor(column * stretches / count)] < stretches;
  return [indicesWhere(count, inFirst), indicesWhere(count, (column) => !inFirst(column))];
}
