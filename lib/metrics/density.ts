import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";

/** The share of the pairs of vertices that are joined; of the ordered pairs, if directed. Takes O(N + M) time. */
export function density(graph: Graph): number {
  const { vertexCount, neighbors } = adjacency(graph, "out");
  return neighbors.length && neighbors.length / (vertexCount * (vertexCount - 1));
}
