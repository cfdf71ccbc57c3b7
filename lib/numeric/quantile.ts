import { maximum } from "../base/sorting.ts";
import { logBinomial } from "./log_binomial.ts";

export function median(values: ArrayLike<number>): number {
  const copy = new Float64Array(values), last = copy.length - 1, middle = Math.ceil(last / 2);
  if (last < 50 || copy.includes(NaN)) return (copy.sort()[Math.floor(last / 2)] + copy[middle]) / 2;
  const upper = select(copy, middle);
  return last % 2 ? (upper + maximum(copy.subarray(0, middle), -Infinity)) / 2 : upper;
}

/**
 * The narrowest pair of order statistics that holds the true median with at least the given confidence, whatever the
 * distribution. With too few values for that (under 5 at 90%), it is their range.
 */
export function medianInterval(values: ArrayLike<number>, confidence: number): [number, number] {
  const sorted = Float64Array.from(values).sort(), n = sorted.length;
  const chance = (below: number): number => Math.exp(logBinomial(n, below) - n * Math.LN2);
  let dropped = 0;
  for (let miss = chance(0) + chance(1); 2 * miss <= 1 - confidence; miss += chance(dropped + 1)) dropped++;
  return [sorted[dropped], sorted[n - 1 - dropped]];
}

/** The value that would stand at an index if all were sorted, by Hoare's selection. Reorders them. Takes O(N) time on average. */
export function select(values: Float32Array | Float64Array, index: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[(low + high) >> 1];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (index <= right) high = right;
    else if (index >= left) low = left;
    else break;
  }
  return values[index];
}
