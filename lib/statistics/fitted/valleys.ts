/** Whether a single column has two modes. Groups that stand in a square show in no pair of columns, but in each alone. */
import { byKey, maximum } from "../../base/sorting.ts";
import { betaTail } from "../../numeric/chi_square.ts";

/** The numbers of bins that are tried. */
const BINS = [3, 5, 8, 12];

/** The bins leave out this share of the values at either end. */
const TRIMMED = 0.02;

/** Rounding and piles of zeros make valleys too, so a column is passed over if one value has this share of the rows. */
const PILED = 0.1;

/**
 * A p-value against any law with one mode, under which a bin expects at least as many values as one of any two about it.
 * It is the binomial's, with Bonferroni's correction for all such triples.
 */
export function chanceOfValley(column: Float64Array): number {
  const sorted = column.filter(Number.isFinite).sort();
  const n = sorted.length;
  const piles = Array.from(byKey(sorted, (value) => value).values(), ({ length }) => length);
  if (n === 0 || maximum(piles) > PILED * n) return 1;
  const kept = sorted.subarray(Math.floor(TRIMMED * n), n - Math.floor(TRIMMED * n));
  const span = kept.at(-1)! - kept[0];
  let least = 1;
  let triples = 0;
  // A bin must hold many distinct values, or their spacing would decide its count.
  for (const size of BINS.filter((size) => 5 * size <= piles.length)) {
    const counts = new Float64Array(size);
    for (const value of kept) counts[Math.min(size - 1, Math.floor(size * (value - kept[0]) / span))]++;
    for (let bin = 1; bin + 1 < size; bin++) {
      const peak = Math.min(maximum(counts.subarray(0, bin)), maximum(counts.subarray(bin + 1)));
      triples += bin * (size - 1 - bin);
      // Unless the valley has under two thirds of the lower peak, uneven spacing could still be the cause.
      if (3 * counts[bin] < 2 * peak) least = Math.min(least, betaTail(1 / 2, counts[bin] + 1, peak));
    }
  }
  return Math.min(1, Math.max(1, triples) * least);
}
