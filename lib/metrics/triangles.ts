import { sum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";

/** Counts each triangle once, from its vertex of least degree, along edges that point towards the higher degree. */
export function countTriangles(lists: Adjacency): Float64Array {
  const { vertexCount, offsets, neighbors } = lists, degrees = listLengths(lists);
  const starts = new Int32Array(vertexCount + 1), upward = new Int32Array(neighbors.length / 2);
  for (let u = 0, size = 0; u < vertexCount; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      if (degrees[v] > degrees[u] || (degrees[v] === degrees[u] && v > u)) upward[size++] = v;
    }
    starts[u + 1] = size;
  }
  const counts = new Float64Array(vertexCount), marked = new Uint8Array(vertexCount);
  for (let u = 0; u < vertexCount; u++) {
    const first = starts[u], end = starts[u + 1];
    for (let i = first; i < end; i++) marked[upward[i]] = 1;
    for (let i = first; i < end; i++) {
      const v = upward[i];
      for (let j = starts[v], last = starts[v + 1]; j < last; j++) {
        if (marked[upward[j]]) counts[u]++, counts[v]++, counts[upward[j]]++;
      }
    }
    for (let i = first; i < end; i++) marked[upward[i]] = 0;
  }
  return counts;
}

/** The number of triangles at each vertex, direction aside. Takes O(M√M) time at worst, and far less as a rule. */
export function triangles(graph: Graph): Float64Array {
  return countTriangles(adjacency(graph));
}

/** Watts and Strogatz's clustering and its global counterpart. */
export interface Clustering {
  /** For each vertex, the share of the pairs of its neighbours that are joined; 0 below degree 2. */
  local: Float64Array;
  /** The mean of `local`. */
  mean: number;
  /** The share of all paths of two edges that a third edge closes. */
  transitivity: number;
}

/** Clustering coefficients, direction aside. Takes the time of {@link triangles}. */
export function clustering(graph: Graph): Clustering {
  const closed = triangles(graph), pairs = Float64Array.from(listLengths(adjacency(graph))).map((d) => d * (d - 1) / 2);
  const local = closed.map((count, v) => count && count / pairs[v]);
  return { local, mean: sum(local) / (local.length || 1), transitivity: sum(closed) / (sum(pairs) || 1) };
}
