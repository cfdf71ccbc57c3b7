import { groupBy, invert, maximum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";

/** Batagelj and Zaveršnik's peeling: the core numbers, and the vertices in the order of their removal. */
export function peel(lists: Adjacency): { cores: Uint32Array; removed: Uint32Array } {
  const { vertexCount, offsets, neighbors } = lists, cores = listLengths(lists);
  const { offsets: starts, items: removed } = groupBy(cores, maximum(cores) + 1), places = invert(removed);
  for (let i = 0; i < vertexCount; i++) {
    const u = removed[i], core = cores[u];
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      const v = neighbors[slot];
      if (cores[v] <= core) continue;
      const front = starts[cores[v]--]++, other = removed[front];
      removed[places[other] = places[v]] = other;
      removed[places[v] = front] = v;
    }
  }
  return { cores, removed };
}

/**
 * For each vertex, the largest k for which it lies in a subgraph of least degree k, direction aside.
 * Takes O(N + M) time.
 */
export function coreNumbers(graph: Graph): Uint32Array {
  return peel(adjacency(graph)).cores;
}
