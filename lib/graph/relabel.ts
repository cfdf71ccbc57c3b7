import { checkValue, LIST } from "../base/options.ts";
import { gather, invert } from "../base/sorting.ts";
import { axisOf, lastingOrigin } from "./axis.ts";
import { adopt, checkGraph, type Graph, partsOf, recordOf } from "./graph.ts";
import { pickRows, sortEdges } from "./pick.ts";
import { recordOfSome } from "./record.ts";
import { modesAfter, rowsFirst } from "./two_mode.ts";

/** Only the edges and weights of the graph, with vertex v renumbered to `sequence[v]`. */
export function renumber(graph: Graph, sequence: Uint32Array): Graph {
  const { vertexCount, directed, weights, values } = graph;
  const sources = gather(sequence, graph.sources);
  const targets = gather(sequence, graph.targets);
  return adopt({
    vertexCount,
    directed,
    weights,
    values,
    sources,
    targets,
    twoMode: graph.twoMode && modesAfter(graph, invert(sequence)),
  });
}

/** Turns each edge so that its smaller end comes first, in place. */
export function putSmallerEndFirst(sources: Uint32Array, targets: Uint32Array): void {
  for (let edge = 0; edge < sources.length; edge++) {
    const u = sources[edge], v = targets[edge];
    sources[edge] = Math.min(u, v);
    targets[edge] = Math.max(u, v);
  }
}

/**
 * The same graph with vertex v renumbered to `sequence[v]` and its edges sorted. Labels, weights and attributes follow
 * their vertices and edges, and each edge keeps the order of its ends. The graph remembers where the sequence came
 * from. Takes O(N + M) time.
 *
 * @example
 * ```ts
 * import { Graph } from "seqloc";
 * console.log(relabel(Graph.fromEdges([[0, 2], [2, 1]]), [0, 2, 1]).edges()); // [[0, 1], [1, 2]]
 * ```
 */
export function relabel(graph: Graph, sequence: ArrayLike<number>): Graph {
  checkGraph(graph);
  checkValue("The sequence", sequence, LIST);
  const axis = axisOf(graph, sequence);
  const positions = rowsFirst(graph, axis.sequence);
  const vertices = invert(positions);
  return sortEdges(adopt({
    ...partsOf(renumber(graph, positions)),
    origin: lastingOrigin(axis),
    record: recordOfSome(recordOf(graph), vertices),
    labels: () => graph.labels && Array.from(vertices, (vertex) => graph.labels![vertex]),
    attributes: pickRows(graph.attributes, vertices),
    edgeAttributes: graph.edgeAttributes,
  }));
}
