import { identity } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { breadthFirstForest } from "../graph/traversal.ts";

/** The side, 0 or 1, of each vertex if every edge joins the two sides; otherwise undefined. Takes O(N + M) time. */
export function bipartition(graph: Graph): Uint8Array | undefined {
  const { distances } = breadthFirstForest(adjacency(graph), identity(graph.vertexCount));
  const sides = new Uint8Array(distances).map((distance) => distance & 1);
  return graph.sources.some((u, edge) => sides[u] === sides[graph.targets[edge]]) ? undefined : sides;
}
