import { accumulate } from "../base/sorting.ts";

/** Pairs of vertices, each with the amount that it counts for, if amounts are kept. */
export interface Pairs {
  sources: Uint32Array;
  targets: Uint32Array;
  amounts?: Float64Array;
}

/** The edges, smaller end first, in buckets of 2^shift such ends. Loops are left out. */
function toBuckets(edges: Pairs, bucketCount: number, shift: number, withAmounts: boolean): [Pairs, Int32Array] {
  const { sources: from, targets: to, amounts: given } = edges, starts = new Int32Array(bucketCount + 1);
  for (let edge = 0; edge < from.length; edge++) {
    if (from[edge] !== to[edge]) starts[(smaller(from[edge], to[edge]) >> shift) + 1]++;
  }
  accumulate(starts);
  const size = starts[bucketCount],
    next = starts.slice(),
    sources = new Uint32Array(size),
    targets = new Uint32Array(size);
  const amounts = withAmounts ? new Float64Array(size) : undefined;
  for (let edge = 0; edge < from.length; edge++) {
    const u = from[edge], v = to[edge], low = smaller(u, v);
    if (u === v) continue;
    const slot = next[low >> shift]++;
    sources[slot] = low;
    targets[slot] = u ^ v ^ low;
    if (amounts) amounts[slot] = given ? given[edge] : 1;
  }
  return [{ sources, targets, amounts }, starts];
}

/** Without a branch, which on shuffled edges would go wrong half the time. */
function smaller(u: number, v: number): number {
  return (v + ((u - v) & ((u - v) >> 31))) | 0;
}

/**
 * Each joined pair once, smaller end first and grouped by that end, with the amounts of its edges added up if
 * `withAmounts`. Sorting into a few buckets and then within each keeps the work in the cache, so that the time stays in
 * proportion to the edges on the largest graphs too.
 */
export function mergePairs(vertexCount: number, edges: Pairs, withAmounts: boolean): Pairs {
  const shift = Math.max(10, 32 - Math.clz32(vertexCount) - 8), width = Math.min(1 << shift, vertexCount);
  const bucketCount = (vertexCount >> shift) + 1;
  const [{ sources, targets, amounts }, starts] = toBuckets(edges, bucketCount, shift, withAmounts);
  const largest = starts.reduce((most, start, i) => i > 0 ? Math.max(most, start - starts[i - 1]) : 0, 0);
  const sorted = new Int32Array(largest),
    sortedAmounts = amounts && new Float64Array(largest),
    ends = new Int32Array(width + 1);
  const seen = new Int32Array((vertexCount >> 5) + 1), slotOf = amounts && new Int32Array(vertexCount);
  let kept = 0;
  for (let bucket = 0; bucket < bucketCount; bucket++) {
    const base = bucket << shift, start = starts[bucket], end = starts[bucket + 1];
    if (start === end) continue;
    ends.fill(0);
    for (let slot = start; slot < end; slot++) ends[sources[slot] - base + 1]++;
    accumulate(ends);
    for (let slot = start; slot < end; slot++) {
      const place = ends[sources[slot] - base]++;
      sorted[place] = targets[slot];
      if (amounts) sortedAmounts![place] = amounts[slot];
    }
    for (let row = 0, place = 0; row < width; row++) {
      const first = kept;
      for (; place < ends[row]; place++) {
        const v = sorted[place];
        if ((seen[v >> 5] & (1 << v)) === 0) {
          seen[v >> 5] |= 1 << v;
          if (amounts) amounts[slotOf![v] = kept] = sortedAmounts![place];
          sources[kept] = base + row;
          targets[kept++] = v;
        } else if (amounts) amounts[slotOf![v]] += sortedAmounts![place];
      }
      for (let slot = first; slot < kept; slot++) seen[targets[slot] >> 5] = 0;
    }
  }
  return {
    sources: sources.subarray(0, kept),
    targets: targets.subarray(0, kept),
    amounts: amounts?.subarray(0, kept),
  };
}
