import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { findArc } from "../graph/lists.ts";

/** The share of edges whose reverse is an edge too: 1 if undirected, NaN with no edges. Takes O(N + M log N) time. */
export function reciprocity(graph: Graph): number {
  const lists = adjacency(graph, "out"), { vertexCount, offsets, neighbors } = lists;
  let mutual = 0;
  for (let u = 0; u < vertexCount; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (neighbors[slot] > u && findArc(lists, neighbors[slot], u) >= 0) mutual += 2;
    }
  }
  return mutual / neighbors.length;
}
