import { invert } from "../base/sorting.ts";
import { pairCount } from "../graph/pairs.ts";
import { checkPermutation } from "../graph/sequence.ts";

/**
 * How alike two sequences are up to reversal: the absolute value of Kendall's τ. It is 1 for the same or the reversed
 * sequence, and near 0 for unrelated ones. Takes O(N log N) time.
 *
 * @example
 * ```ts
 * console.log(agreement([0, 1, 2, 3], [3, 2, 1, 0])); // 1
 * ```
 */
export function agreement(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const vertices = invert(checkPermutation(first, first?.length)), n = vertices.length;
  const positions = checkPermutation(second, n, "second sequence");
  // A Fenwick tree counts the earlier vertices that also stand earlier in the second sequence.
  const counts = new Int32Array(n + 1);
  let concordant = 0;
  for (const v of vertices) {
    for (let i = positions[v]; i > 0; i -= i & -i) concordant += counts[i];
    for (let i = positions[v] + 1; i <= n; i += i & -i) counts[i]++;
  }
  return n < 2 ? 1 : Math.abs(2 * concordant / pairCount(n) - 1);
}
