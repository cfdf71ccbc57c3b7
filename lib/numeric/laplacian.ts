import type { WeightedAdjacency } from "../graph/lists.ts";

/** into = L x. Differences are taken first, so that a nearly constant x loses no digits. */
export function applyLaplacian(lists: WeightedAdjacency, x: Float64Array, into: Float64Array): void {
  const { vertexCount, offsets, neighbors, weights } = lists;
  for (let u = 0, slot = 0; u < vertexCount; u++) {
    const own = x[u];
    let total = 0;
    for (const end = offsets[u + 1]; slot < end; slot++) total += weights[slot] * (own - x[neighbors[slot]]);
    into[u] = total;
  }
}

/** A solution of L x = λ B x, where B is the diagonal matrix of the vertices' masses. */
export interface Eigenpair {
  value: number;
  vector: Float64Array;
}
