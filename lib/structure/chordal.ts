import { Buckets } from "../base/buckets.ts";
import { invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { type Adjacency, findArc } from "../graph/lists.ts";

/** Tarjan and Yannakakis's search: always visits a vertex with the most visited neighbours. Takes O(N + M) time. */
export function maximumCardinalitySearch({ vertexCount, offsets, neighbors }: Adjacency): Uint32Array {
  const buckets = new Buckets(vertexCount, vertexCount), counts = new Int32Array(vertexCount);
  for (let v = vertexCount - 1; v >= 0; v--) buckets.insert(v, 0);
  return new Uint32Array(vertexCount).map(() => {
    const u = buckets.pop();
    counts[u] = -1;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      if (counts[v] < 0) continue;
      buckets.remove(v);
      buckets.insert(v, ++counts[v]);
    }
    return u;
  });
}

/** Whether the earlier neighbours of every vertex are a clique. It is enough that the latest of them meets the others. */
export function reversesToPerfectElimination(lists: Adjacency, visited: Uint32Array): boolean {
  const { offsets, neighbors } = lists, ranks = invert(visited);
  return visited.every((u, rank) => {
    let latest = -1;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (ranks[neighbors[slot]] < rank) latest = Math.max(latest, ranks[neighbors[slot]]);
    }
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (ranks[neighbors[slot]] < latest && findArc(lists, visited[latest], neighbors[slot]) < 0) return false;
    }
    return true;
  });
}

/** Whether every cycle of four or more vertices has a chord, direction aside. Takes O(N + M log N) time. */
export function isChordal(graph: Graph): boolean {
  const lists = adjacency(graph);
  return reversesToPerfectElimination(lists, maximumCardinalitySearch(lists));
}
