/** Some of a graph's edges or rows, in a given order. */
import { gather, groupBy } from "../base/sorting.ts";
import { adopt, type Attributes, type Graph, partsOf } from "./graph.ts";

/** The listed rows of every column. */
export function pickRows(columns: Attributes, rows: Uint32Array): Attributes {
  return Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, Array.from(rows, (row) => values[row])]),
  );
}

/** The graph with only the listed edges, in the listed order. */
export function pickEdges(graph: Graph, edges: Uint32Array): Graph {
  const { weights } = graph;
  return adopt({
    ...partsOf(graph),
    sources: gather(graph.sources, edges),
    targets: gather(graph.targets, edges),
    weights: weights && new Float64Array(edges.length).map((_, i) => weights[edges[i]]),
    edgeAttributes: pickRows(graph.edgeAttributes, edges),
  });
}

/** The graph with its edges sorted by source, then target. Takes O(N + M) time. */
export function sortEdges(graph: Graph): Graph {
  const byTarget = groupBy(graph.targets, graph.vertexCount).items;
  return pickEdges(graph, groupBy(graph.sources, graph.vertexCount, byTarget).items);
}
