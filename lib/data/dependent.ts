/** Columns that are not independent, where that can be seen: a copy, a total or a mean of others, and a set of dummies. */
import { arrayOf, mean } from "../base/sorting.ts";
import { median } from "../numeric/quantile.ts";
import { sumsWithRow } from "../numeric/simd_pairs.ts";
import { dot } from "../numeric/vectors.ts";
import { standardized } from "./measures.ts";

export interface Dependence {
  /** The columns that say nothing new, each with what it is. */
  spare: [column: number, what: "copy" | "total"][];
  /** Runs of columns that code one category between them. */
  dummies: number[][];
}

/** So many rows are enough to tell, and at most so many columns are looked at. */
const ROWS_SEEN = 200, MOST_COLUMNS = 3000;
/** What rounding to two or three digits leaves of a column's spread, and what a double does. */
const ROUNDED = 0.02, EXACT = 1e-7;
/** A column with fewer values that differ from its commonest could equal another by chance. */
const FEWEST_VALUES = 8;

/** Whether y is a multiple of x, but for this share of its spread. Both are centred. */
function follows(y: Float64Array, x: Float64Array, tolerance: number): boolean {
  return dot(x, y) ** 2 > (1 - tolerance ** 2) * dot(x, x) * dot(y, y);
}

function spareAmong(columns: Float64Array[], varied: boolean[], tolerance: number): Dependence["spare"] {
  const spare: Dependence["spare"] = [], gone = new Set<number>();
  const count = columns.length, length = columns[0].length;
  const units = columns.map((column) => standardized(column, "correlation"));
  const sumsWith = sumsWithRow(units, "product");
  for (let j = 0; j < count; j++) {
    if (!varied[j] || gone.has(j)) continue;
    sumsWith(j, Math.min(j + 1, count - 1)).forEach((r, i) => {
      const other = j + 1 + i;
      if (other < count && r * r > 1 - tolerance ** 2 && !gone.has(other)) spare.push([other, "copy"]), gone.add(other);
    });
  }
  // A total stands before or after its parts, or sums all the rest.
  const running = [new Float64Array(length)];
  columns.forEach((column, j) => running.push(running[j].map((total, v) => gone.has(j) ? total : total + column[v])));
  const parts = new Float64Array(length);
  const isTotal = (j: number, from: number, to: number): boolean => {
    const own = Number(from <= j && j < to);
    for (let v = 0; v < length; v++) parts[v] = running[to][v] - running[from][v] - own * columns[j][v];
    // Shares sum to a constant, so that each falls as the rest rise. That makes none of them a total.
    return to - from - own > 1 && dot(parts, columns[j]) > 0 && follows(columns[j], parts, tolerance);
  };
  const reach = arrayOf(Math.min(count, Math.ceil(10_000 / count)), (k) => k + 2);
  for (let j = count - 1; j >= 0; j--) {
    if (!varied[j] || gone.has(j)) continue;
    const found = isTotal(j, 0, count) ||
      reach.some((k) => (k <= j && isTotal(j, j - k, j)) || (j + k < count && isTotal(j, j + 1, j + 1 + k)));
    if (found) spare.push([j, "total"]);
  }
  return spare;
}

/** Runs of columns of 0 and one other value in which no row has two of those, although chance would have given several such rows. */
function dummiesAmong(rows: readonly Float64Array[]): number[][] {
  const sets: number[][] = [], width = rows[0].length;
  for (let first = 0; first < width;) {
    const taken = new Uint8Array(rows.length);
    let end = first, filled = 0, expected = 0;
    for (; end < width && filled < rows.length; end++) {
      const mark = rows.find((row) => row[end])?.[end];
      if (!rows.every((row, v) => !row[end] || (row[end] === mark && !taken[v]))) break;
      const before = filled;
      rows.forEach((row, v) => row[end] && (taken[v] = 1, filled++));
      expected += before * (filled - before) / rows.length;
    }
    const isSet = end - first > 1 && (filled === rows.length || expected > 5);
    if (isSet) sets.push(arrayOf(end - first, (k) => first + k));
    first = isSet ? end : first + 1;
  }
  return sets;
}

export function dependenceIn(all: readonly Float64Array[]): Dependence {
  const width = all[0].length, whole = all.filter((row) => !row.includes(NaN));
  const rows = whole.filter((_, v) => v % Math.ceil(whole.length / ROWS_SEEN) === 0);
  if (width > MOST_COLUMNS || width < 3 || rows.length < FEWEST_VALUES) return { spare: [], dummies: [] };
  const columns = arrayOf(width, (j) => Float64Array.from(rows, (row) => row[j]));
  const varied = columns.map((column) => {
    const middle = median(column);
    return column.filter((value) => value !== middle).length >= Math.min(FEWEST_VALUES, rows.length / 2);
  });
  for (const column of columns) {
    const centre = mean(column);
    column.forEach((value, v) => column[v] = value - centre);
  }
  const dummies = dummiesAmong(whole);
  const coded = new Set(dummies.flat());
  const open = varied.map((own, j) => own && !coded.has(j));
  const rounded = spareAmong(columns, open, ROUNDED);
  // Where many columns are so alike, as the channels of a spectrum are, they are so by nature.
  const spare = rounded.length > Math.max(1, width / 4) ? spareAmong(columns, open, EXACT) : rounded;
  return { spare: width - spare.length < 3 ? [] : spare, dummies };
}
