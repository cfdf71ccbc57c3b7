/** Where some rows are noisier than others in all their columns, weighted least squares lets the quiet ones count for more. */
import { evenlyChosen, identity, mean } from "../../base/sorting.ts";
import { spreadOf } from "../../data/features.ts";
import { cached } from "../../graph/cache.ts";
import { addScaled, dot, multiplyEntries } from "../../numeric/vectors.ts";
import { orthonormal } from "./follows.ts";
import { type Column, columnOf, productsWith, spreadOut, type Terms } from "./profiles.ts";

/** The rows' noise is measured on at most this many columns, and on no fewer than this many. */
const MOST_COLUMNS = 300;
const FEWEST_COLUMNS = 20;

/** What the terms leave of a column, with a value in every row. */
export function residualsOf(column: Column, terms: Terms): Float64Array {
  const residuals = spreadOut(column).map((value) => value - column.centre);
  productsWith(terms, column).forEach((product, k) => addScaled(residuals, -product, terms[k]));
  return residuals;
}

/** The root of each row's weight, or undefined if the rows' variances differ no more than chance makes them. */
export function rootsOfWeights(columns: readonly Column[], terms: Terms): Float64Array | undefined {
  const some = evenlyChosen(columns.filter(({ squares }) => squares > 0), MOST_COLUMNS);
  if (some.length < FEWEST_COLUMNS) return undefined;
  const { n } = some[0];
  const variances = new Float64Array(n);
  for (const column of some) {
    const residuals = residualsOf(column, terms);
    const factor = n / dot(residuals, residuals) / some.length;
    if (Number.isFinite(factor)) addScaled(variances, factor, multiplyEntries(residuals, residuals, residuals));
  }
  // Among normal residuals, the logarithm of a variance from k columns has the variance 2 / k.
  const logs = variances.map((variance) => Math.log(variance + 0.01));
  const trust = 1 - 2 / some.length / spreadOf(logs) ** 2;
  if (!(trust > 0.5)) return undefined;
  const usual = mean(logs);
  return logs.map((log) => Math.exp(-trust * (log - usual) / 2));
}

/** The column and the terms, as least squares sees them under the weights. */
export function weighted(column: Column, terms: Terms, roots: Float64Array): [Column, Terms] {
  const values = spreadOut(column);
  multiplyEntries(values, roots, values);
  addScaled(values, -dot(values, roots) / dot(roots, roots), roots);
  const scaled = cached(terms, "weighted", () => {
    const raw = terms.map((term) => multiplyEntries(term, roots, term.slice()));
    return orthonormal([roots.slice(), ...raw]).slice(1);
  });
  return [columnOf(column.n, cached(roots, "rows", () => identity(column.n)), values, 0), scaled];
}
