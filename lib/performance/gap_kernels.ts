import { identity } from "../base/sorting.ts";
import type { Adjacency } from "../graph/lists.ts";

/** Two kernels in the manner of the GAP Benchmark Suite, which have no other use in the library. */

/** Jacobi's iteration with damping 0.85. The rank of a vertex that no edge leaves is not passed on. */
export function rankByProducts(
  { vertexCount: n, offsets, neighbors }: Adjacency,
  outDegrees: Uint32Array,
): Float64Array {
  const ranks = new Float64Array(n).fill(1 / n);
  const shares = new Float64Array(n);
  for (let iteration = 0; iteration < 20; iteration++) {
    for (let v = 0; v < n; v++) shares[v] = ranks[v] / outDegrees[v];
    for (let u = 0, slot = 0; u < n; u++) {
      let total = 0;
      for (const end = offsets[u + 1]; slot < end; slot++) total += shares[neighbors[slot]];
      ranks[u] = 0.15 / n + 0.85 * total;
    }
  }
  return ranks;
}

/** Hooks the higher of two labels onto the lower across each edge, and flattens the trees, until nothing changes. */
export function hookComponents({ vertexCount: n, offsets, neighbors }: Adjacency): Uint32Array {
  const labels = identity(n);
  for (let changed = true; changed;) {
    changed = false;
    for (let u = 0, slot = 0; u < n; u++) {
      for (const end = offsets[u + 1]; slot < end; slot++) {
        const high = Math.max(labels[u], labels[neighbors[slot]]);
        const low = Math.min(labels[u], labels[neighbors[slot]]);
        if (high === low || labels[high] !== high) continue;
        labels[high] = low;
        changed = true;
      }
    }
    for (let v = 0; v < n; v++) labels[v] = labels[labels[v]];
  }
  return labels;
}
