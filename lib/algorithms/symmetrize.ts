import { listArcs, listOwners } from "../graph/adjacency.ts";
import { adopt, checkGraph, type Graph, partsOf } from "../graph/graph.ts";
import { putSmallerEndFirst, sortEdges } from "../graph/relabel.ts";

/**
 * The simple undirected graph that joins the same pairs of vertices. The weights of a pair's edges add up. Loops and
 * edge attributes are left out. Takes O(N + M) time.
 */
export function symmetrize(graph: Graph): Graph {
  checkGraph(graph);
  const low = graph.sources.slice(), high = graph.targets.slice();
  putSmallerEndFirst(low, high);
  const lists = listArcs(graph.vertexCount, low, high, false, graph.weights && "sum", graph.weights);
  return sortEdges(adopt({
    ...partsOf(graph),
    directed: false,
    sources: listOwners(lists),
    targets: new Uint32Array(lists.neighbors),
    weights: lists.weights,
    edgeAttributes: {},
  }));
}
