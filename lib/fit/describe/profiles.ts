/** A column's products with the terms of an order. */
import { sum } from "../../base/sorting.ts";
import { cached } from "../../graph/cache.ts";
import { dot } from "../../numeric/vectors.ts";

/** A column of n rows, as its entries. The other rows hold 0. */
export interface Column {
  n: number;
  rows: Uint32Array;
  values: Float64Array;
  /** Its mean, and its sum of squares about that. */
  centre: number;
  squares: number;
}

export function columnOf(n: number, rows: Uint32Array, values: Float64Array, centre = sum(values) / n): Column {
  let squares = (n - rows.length) * centre * centre;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) ** 2;
  return { n, rows, values, centre, squares: squares > 1e-20 * n * centre * centre ? squares : 0 };
}

/** A column's entries alone. */
export type Entries = Pick<Column, "n" | "rows" | "values">;

/** The column with a value in every row. */
export function spreadOut({ n, rows, values }: Entries): Float64Array {
  const all = new Float64Array(n);
  for (let i = 0; i < rows.length; i++) all[rows[i]] = values[i];
  return all;
}

/** Orthonormal functions of the rows, each of which sums to 0. */
export type Terms = readonly Float64Array[];

/** The terms of the first row, then those of the second, and so on. */
export function byRow(terms: Terms): Float64Array {
  return cached(terms, "by row", () => {
    const flat = new Float64Array(terms.length * (terms[0]?.length ?? 0));
    terms.forEach((term, k) => term.forEach((value, v) => flat[v * terms.length + k] = value));
    return flat;
  });
}

/** The product of some entries with each term. */
export function productsWith(
  terms: Terms,
  { rows, values }: Pick<Column, "rows" | "values">,
  into: Float64Array = new Float64Array(terms.length),
): Float64Array {
  for (let k = 0; k < terms.length; k++) {
    const term = terms[k];
    let product = 0;
    for (let i = 0; i < values.length; i++) product += values[i] * term[rows[i]];
    into[k] = product;
  }
  return into;
}

/** The share of a column's variance that the terms account for, less what they would take from noise. */
export function shareOf(column: Column, terms: Terms): number {
  const { n, squares } = column;
  const products = productsWith(terms, column);
  const noise = (squares - dot(products, products)) / Math.max(1, n - 1 - terms.length);
  return Math.max(0, Math.min(1, 1 - noise * (n - 1) / squares)) || 0;
}
