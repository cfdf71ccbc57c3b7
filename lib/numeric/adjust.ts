import { sortByValue } from "../base/sorting.ts";

/** P-values adjusted for their number. */

/** Holm's method bounds the chance of any false finding, and Benjamini and Hochberg's their expected share. */
export type Adjustment = "holm" | "bh";

/** `count` may include tests that are not listed, which then count as p = 1. */
export function adjustChances(
  chances: ArrayLike<number>,
  method: Adjustment,
  count: number = chances.length,
): Float64Array {
  const rising = sortByValue(chances);
  const adjusted = new Float64Array(chances.length);
  if (method === "holm") {
    rising.reduce(
      (floor, test, rank) => adjusted[test] = Math.min(1, Math.max(floor, (count - rank) * chances[test])),
      0,
    );
  } else {rising.reduceRight((ceiling, test, rank) =>
      adjusted[test] = Math.min(ceiling, count / (rank + 1) * chances[test]), 1);}
  return adjusted;
}
