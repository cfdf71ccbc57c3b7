/** Which edges are ties, and how strong. Tests, orderings and plots all see a graph through this. */
import { indicesWhere, minimum } from "../base/sorting.ts";
import { counted } from "../base/text.ts";
import { cached } from "./cache.ts";
import { cellCount } from "./cells.ts";
import { adopt, checkGraph, type Graph, partsOf } from "./graph.ts";
import { pickEdges } from "./pick.ts";

/** The distance at which a pair has no tie. In a full matrix that is the greatest; elsewhere a listed pair must beat it. */
function horizonOf(graph: Graph): number {
  const { sources, targets, weights } = graph;
  let farthest = 0;
  let pairs = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    if (sources[edge] === targets[edge]) continue;
    farthest = Math.max(farthest, weights![edge]);
    pairs++;
  }
  return pairs >= cellCount(graph) ? farthest : 2 * farthest || 1;
}

/** The graph without its edges of weight 0, and with distances turned into closeness. Takes O(M) time, once. */
export function tiesOf(graph: Graph): Graph {
  checkGraph(graph);
  const { weights, values } = graph;
  if (!weights) return graph;
  return cached(graph, "ties", () => {
    if (values === "distance") {
      const horizon = horizonOf(graph);
      return adopt({ ...partsOf(graph), weights: weights.map((distance) => horizon - distance), values: "similarity" });
    }
    return weights.includes(0) ? pickEdges(graph, indicesWhere(weights.length, (edge) => weights[edge] !== 0)) : graph;
  });
}

export function noteZeros(graph: Graph): string[] {
  const zeros = graph.edgeCount - tiesOf(graph).edgeCount;
  return zeros > 0 ? [`Set aside as no tie: ${counted(zeros, "edge")} of weight 0.`] : [];
}

export function hasNegativeWeights({ weights }: Graph): boolean {
  return weights !== undefined && minimum(weights) < 0;
}
