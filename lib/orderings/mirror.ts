import type { Adjacency } from "../graph/lists.ts";

/** Bisection says which vertices share a half, but not which half comes first. */

const bitsOf = (gap: number): number => 32 - Math.clz32(gap);

/**
 * Mirrors each half, quarter and so on of an order where that shortens the gaps in the neighbour lists. Only a list's
 * gaps into and out of the stretch can change. Takes O(M log N) time.
 */
export function mirrorStretches({ vertexCount, offsets, neighbors }: Adjacency, vertices: Uint32Array): void {
  // By list: its latest position before the stretch, its first and last within, and its next after that.
  const [before, first, last, after] = [0, 1, 2, 3].map(() => new Int32Array(vertexCount).fill(-1));
  const touched = new Int32Array(vertexCount);
  const size = vertices.reduce((total, u) => total + offsets[u + 1] - offsets[u], 0);
  // For each entry, in the order that they are met: the next position in its list.
  const next = new Int32Array(size);
  let entry = 0;
  const link = (): void => {
    entry = size;
    for (let at = vertices.length - 1; at >= 0; at--) {
      for (let slot = offsets[vertices[at] + 1] - 1; slot >= offsets[vertices[at]]; slot--) {
        next[--entry] = before[neighbors[slot]];
        before[neighbors[slot]] = at;
      }
    }
    before.fill(-1);
  };
  const consider = (start: number, end: number): void => {
    let count = 0;
    for (let at = start; at < end; at++) {
      for (let slot = offsets[vertices[at]], stop = offsets[vertices[at] + 1]; slot < stop; slot++) {
        const list = neighbors[slot];
        if (first[list] < 0) first[touched[count++] = list] = at;
        last[list] = at;
        after[list] = next[entry++];
      }
    }
    const axis = start + end - 1;
    let change = 0;
    for (let i = 0; i < count; i++) {
      const list = touched[i];
      if (before[list] >= 0) change += bitsOf(axis - last[list] - before[list]) - bitsOf(first[list] - before[list]);
      if (after[list] >= 0) change += bitsOf(after[list] - axis + first[list]) - bitsOf(after[list] - last[list]);
    }
    if (change < 0) vertices.subarray(start, end).reverse();
    for (let i = 0; i < count; i++) {
      const list = touched[i];
      before[list] = change < 0 ? axis - first[list] : last[list];
      first[list] = -1;
    }
    // A mirrored stretch has its halves the other way round.
    if (end - start > 1) cuts[change < 0 ? end - ((end - start) >> 1) : start + ((end - start) >> 1)] = level + 1;
  };
  const cuts = new Uint8Array(vertices.length + 1).fill(255, 1, vertices.length);
  let level = 0;
  for (; 2 ** level < vertices.length; level++) {
    link();
    for (let start = 0, end = 1; start < vertices.length; start = end++) {
      while (cuts[end] > level) end++;
      consider(start, end);
    }
    before.fill(-1);
  }
}
