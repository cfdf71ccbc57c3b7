import { adopt, checkGraph, type Graph, partsOf } from "./graph.ts";
import { mergePairs } from "./merge_pairs.ts";
import { sortEdges } from "./pick.ts";

/**
 * The simple undirected graph that joins the same pairs of vertices. The weights of a pair's edges add up. Loops and
 * edge attributes are left out. Takes O(N + M) time.
 */
export function symmetrize(graph: Graph): Graph {
  checkGraph(graph);
  const edges = { sources: graph.sources, targets: graph.targets, amounts: graph.weights };
  const { sources, targets, amounts: weights } = mergePairs(graph.vertexCount, edges, graph.weights !== undefined);
  return sortEdges(adopt({ ...partsOf(graph), directed: false, sources, targets, weights, edgeAttributes: {} }));
}
