import { gather, indicesWhere, minimum } from "../base/sorting.ts";
import { checkHasWeights } from "./adjacency.ts";
import { cached } from "./cache.ts";
import { allCells, isDense } from "./cells.ts";
import { adopt, type Graph, partsOf } from "./graph.ts";
import { tiesOf } from "./ties.ts";
import { undirectedEdges } from "./undirected_edges.ts";

/**
 * The graph with positive weights that an ordering works on. Adding a constant to every cell changes the total length of
 * all sequences alike, so a dense signed matrix is raised to 0. A sparse one keeps its positive edges.
 */
export function attractionOf(whole: Graph): Graph {
  const graph = tiesOf(whole);
  checkHasWeights(graph);
  if (minimum(graph.weights, 1) > 0) return graph;
  return cached(graph, "attraction", () => {
    const edges = undirectedEdges(whole, { weighted: true });
    const { sources, targets, amounts } = isDense(edges) ? allCells(edges) : edges;
    const floor = isDense(edges) ? minimum(amounts!) : 0;
    const kept = indicesWhere(sources.length, (edge) => amounts![edge] > floor);
    const weights = new Float64Array(kept.length);
    for (let i = 0; i < kept.length; i++) weights[i] = amounts![kept[i]] - floor;
    const ends = { sources: gather(sources, kept), targets: gather(targets, kept) };
    return adopt({ ...partsOf(graph), ...ends, weights, directed: false, edgeAttributes: {} });
  });
}
