import { identity, invert } from "../base/sorting.ts";
import type { Adjacency } from "../graph/lists.ts";
import { findRoot } from "../searches/components.ts";

/** What an order costs a Cholesky factorisation. */

/** The parent of each position in the elimination tree, or N for a root (Liu 1990). */
function eliminationTree({ vertexCount: n, offsets, neighbors }: Adjacency, sequence: Uint32Array): Uint32Array {
  const parents = new Uint32Array(n).fill(n);
  const roots = identity(n);
  invert(sequence).forEach((v, position) => {
    for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) {
      const root = sequence[neighbors[slot]] < position ? findRoot(roots, sequence[neighbors[slot]]) : position;
      if (root !== position) roots[root] = parents[root] = position;
    }
  });
  return parents;
}

/**
 * The entries below the diagonal of the factor that the matrix lacks. A row of the factor is the subtree that joins its
 * entries to its diagonal, so its size follows from their depths and those of their common ancestors. Takes O(M log N) time.
 */
export function fillOf(lists: Adjacency, sequence: Uint32Array): number {
  const { vertexCount: n, offsets, neighbors } = lists;
  const parents = eliminationTree(lists, sequence);
  const [sizes, depths, starts] = [new Uint32Array(n + 1).fill(1), new Uint32Array(n + 1), new Uint32Array(n + 1)];
  for (let at = 0; at < n; at++) sizes[parents[at]] += sizes[at];
  // Each subtree gets a stretch of a postorder, with its root at the end.
  const next = new Uint32Array(n + 1);
  for (let at = n - 1; at >= 0; at--) {
    depths[at] = depths[parents[at]] + 1;
    next[at] = starts[at] = next[parents[at]];
    next[parents[at]] += sizes[at];
  }
  const placed = invert(sequence);
  const [roots, latest] = [identity(n + 1), new Int32Array(n).fill(-1)];
  let entries = 0;
  for (const at of invert(starts.subarray(0, n).map((start, own) => start + sizes[own] - 1))) {
    for (let slot = offsets[placed[at]]; slot < offsets[placed[at] + 1]; slot++) {
      const row = sequence[neighbors[slot]];
      if (row < at) continue;
      entries += depths[at] - depths[latest[row] < 0 ? row : findRoot(roots, latest[row])];
      latest[row] = at;
    }
    roots[at] = parents[at];
  }
  return entries - neighbors.length / 2;
}
