import { SeqlocError } from "../base/errors.ts";
import { checkValue, LIST } from "../base/options.ts";
import { pairCount } from "../graph/pairs.ts";

function pairsWithin(keys: Iterable<unknown>): number {
  const sizes = new Map<unknown, number>();
  let pairs = 0;
  for (const key of keys) {
    const size = sizes.get(key) ?? 0;
    pairs += size;
    sizes.set(key, size + 1);
  }
  return pairs;
}

function numbered(labels: ArrayLike<unknown>): number[] {
  const numbers = new Map<unknown, number>();
  return Array.from(labels, (label) => numbers.get(label) ?? numbers.set(label, numbers.size).get(label)!);
}

/**
 * How well two groupings of the same things agree, by Hubert and Arabie's adjusted Rand index. It is 1 if they are the
 * same but for the names of the groups, and about 0 if they are unrelated. Takes O(N) time.
 *
 * @example
 * ```ts
 * console.log(adjustedRand([1, 1, 2, 2], ["b", "b", "a", "a"])); // 1
 * ```
 */
export function adjustedRand(a: ArrayLike<unknown>, b: ArrayLike<unknown>): number {
  checkValue("The first grouping", a, LIST);
  checkValue("The second grouping", b, LIST);
  if (a.length !== b.length) {
    throw new SeqlocError(`The groupings have ${a.length} and ${b.length} labels, but need as many.`);
  }
  const [first, second] = [numbered(a), numbered(b)];
  const [ofFirst, ofSecond] = [pairsWithin(first), pairsWithin(second)];
  const both = pairsWithin(first.map((label, v) => label * a.length + second[v]));
  const expected = ofFirst * ofSecond / pairCount(a.length), most = (ofFirst + ofSecond) / 2;
  return both === most ? 1 : (both - expected) / (most - expected);
}
