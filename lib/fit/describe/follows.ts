/** Whether a column follows an order, by its products with some terms of that order. */
import { identity } from "../../base/sorting.ts";
import { cached } from "../../graph/cache.ts";
import { betaTail } from "../../numeric/chi_square.ts";
import { factorize, solveLower } from "../../numeric/cholesky.ts";
import type { Random } from "../../numeric/random.ts";
import { addScaled, columnsOf, dot, scale } from "../../numeric/vectors.ts";
import { basisAt } from "../grid.ts";
import { byRow, type Column, productsWith, type Terms } from "./profiles.ts";

/** Gram and Schmidt's method, in place. A function that adds nothing to the earlier ones is left out. */
export function orthonormal(functions: readonly Float64Array[]): Float64Array[] {
  const terms: Float64Array[] = [];
  for (const term of functions) {
    for (const earlier of terms) addScaled(term, -dot(term, earlier), earlier);
    const length = Math.sqrt(dot(term, term));
    if (!(length > 1e-6)) continue;
    scale(term, 1 / length);
    terms.push(term);
  }
  return terms;
}

/** Orthonormal columns that span the smooth functions of an order, or the groups, without the constant. */
export function termsOf(
  positions: Float64Array,
  closed: boolean,
  count: number,
  groups?: ArrayLike<number>,
): Float64Array[] {
  const raw = groups
    ? [...new Set(Array.from(groups))].map((group) => positions.map((_, v) => Number(groups[v] === group)))
    : columnsOf(Array.from(positions, (position) => basisAt(position, count + 1, closed))).slice(1);
  return orthonormal([new Float64Array(positions.length).fill(1), ...raw]).slice(1);
}

/** A trend or one broad peak needs this many terms. They are tried alone too, since the others would dilute them. */
const BROAD = 2;
/** The share of the plain variance that is added to the sandwich, which a rare species would leave singular. */
const RIDGE = 0.02;

/** A p-value above this is not worked out any further. A second look could only raise it. */
export const HOPELESS = 0.3;

/** The lower triangle of the squares and products of a centred column's parts in the terms. */
function sandwichOf({ rows, values, centre }: Column, terms: Terms): Float64Array {
  const size = terms.length;
  const matrix = new Float64Array(size * size);
  const flat = byRow(terms);
  // Had every cell been 0, the orthonormal terms would have given this. Each entry then corrects its own row's part.
  for (let a = 0; a < size; a++) matrix[a * size + a] = centre * centre;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i] * size;
    const weight = values[i] * (values[i] - 2 * centre);
    for (let a = 0; a < size; a++) {
      const part = weight * flat[row + a];
      for (let b = 0; b <= a; b++) matrix[a * size + b] += part * flat[row + b];
    }
  }
  return matrix;
}

/** The chance of so great a share of the variance in the terms. `shareIn` gives that of the first few. */
function tailOf(n: number, size: number, smooth: boolean, shareIn: (count: number) => number): number {
  // Centring the column and the terms takes one row's worth.
  const tail = (count: number): number => count < n - 1 ? betaTail(shareIn(count), count / 2, (n - 1 - count) / 2) : 1;
  return smooth && size > BROAD ? Math.min(1, 2 * tail(BROAD), 2 * tail(size)) : tail(size);
}

function squaresOf(values: Float64Array, count: number): number {
  let total = 0;
  for (let k = 0; k < count; k++) total += values[k] * values[k];
  return total;
}

/** The F test of least squares. */
export function plainChance(
  column: Column,
  terms: Terms,
  smooth: boolean,
  products: Float64Array = productsWith(terms, column),
): number {
  if (terms.length === 0 || !(column.squares > 0)) return 1;
  return tailOf(column.n, terms.length, smooth, (count) => Math.min(1, squaresOf(products, count) / column.squares));
}

/**
 * Hotelling's test that a column's products with the terms average 0. Its sandwich variance holds for rows of uneven
 * scale. That is too small where a skewed column happens to be 0 throughout a stretch, so the plain variance must agree.
 */
export function chanceOfColumn(column: Column, terms: Terms, smooth: boolean): number {
  const { squares, n } = column;
  const size = terms.length;
  const products = productsWith(terms, column);
  const plain = plainChance(column, terms, smooth, products);
  if (plain > HOPELESS) return plain;
  const matrix = sandwichOf(column, terms);
  for (let i = 0; i < size; i++) matrix[i * size + i] += RIDGE * squares / n;
  factorize(matrix, size);
  const scores = solveLower(matrix, products.slice());
  return tailOf(
    n,
    size,
    smooth,
    (count) => Math.min(squaresOf(scores, count) / n, squaresOf(products, count) / squares),
  );
}

/** A species is rare if it is in at most this many rows. The sandwich could then find nothing, however close those lie. */
const RARE = 30;
const SHUFFLES = 3999;

export function isRare({ rows }: Column): boolean {
  return rows.length <= RARE;
}

/** The chance that a rare species' rows would lie so well by the terms, were they any rows. It stops at `enough` hits. */
export function chanceOfRare(column: Column, terms: Terms, smooth: boolean, random: Random, enough: number): number {
  const { n, values } = column;
  if (terms.length === 0 || !(column.squares > 0)) return 1;
  const products = new Float64Array(terms.length);
  // The broad terms count double, which does for one statistic what trying them alone does.
  const measure = (entries: Pick<Column, "rows" | "values">): number => {
    productsWith(terms, entries, products);
    return squaresOf(products, terms.length) + (smooth ? squaresOf(products, Math.min(BROAD, terms.length)) : 0);
  };
  const observed = measure(column) * (1 - 1e-9);
  const rows = cached(terms, "shuffled rows", () => identity(n));
  const shuffled = { rows, values };
  let hits = 0;
  let drawn = 0;
  for (; drawn < SHUFFLES && hits < enough; drawn++) {
    for (let i = 0; i < values.length; i++) {
      const other = i + random.below(n - i);
      const row = rows[other];
      rows[other] = rows[i];
      rows[i] = row;
    }
    hits += Number(measure(shuffled) >= observed);
  }
  const counted = (hits + 1) / (drawn + 1);
  return hits > 0 ? counted : Math.min(counted, chanceOfColumn(column, terms, smooth));
}
