import { indicesWhere } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { adopt, checkGraph, checkVertex, type Graph, partsOf } from "../graph/graph.ts";
import { checkLimit, MAX_DENSE_VERTICES } from "../graph/limits.ts";
import { type Direction, listLengths } from "../graph/lists.ts";
import { distances, type PathOptions } from "../searches/distances.ts";
import { breadthFirst } from "../graph/traversal.ts";
import { rising } from "./tools.ts";

/** What can be reached along the edges' directions. Each takes O(N + M) time, for each source. */

/** The graph with every edge turned round. */
export function reverse(graph: Graph): Graph {
  checkGraph(graph);
  return adopt({ ...partsOf(graph), sources: graph.targets, targets: graph.sources });
}

function withDegree(graph: Graph, direction: Direction, degree: number): number[] {
  const degrees = listLengths(adjacency(graph, direction));
  return Array.from(indicesWhere(degrees.length, (v) => degrees[v] === degree));
}

/** The vertices that no edge enters. */
export function roots(graph: Graph): number[] {
  return withDegree(graph, "in", 0);
}

/** The vertices that no edge leaves or, without direction, those with one neighbour. */
export function leaves(graph: Graph): number[] {
  return withDegree(graph, "out", graph?.directed ? 0 : 1);
}

function reached(graph: Graph, vertex: number, direction: Direction): number[] {
  const lists = adjacency(graph, direction);
  checkVertex(graph, vertex);
  const visited = new Uint32Array(graph.vertexCount);
  return rising(visited.subarray(1, breadthFirst(lists, vertex, new Int32Array(graph.vertexCount).fill(-1), visited)));
}

/** The other vertices that have a path to this one. */
export function ancestors(graph: Graph, vertex: number): number[] {
  return reached(graph, vertex, "in");
}

/** The other vertices that this one has a path to. */
export function descendants(graph: Graph, vertex: number): number[] {
  return reached(graph, vertex, "out");
}

/** Row u holds the {@link distances} from u. For up to 10,000 vertices. */
export function distanceMatrix(graph: Graph, options: PathOptions = {}): Float64Array[] {
  checkGraph(graph);
  checkLimit(graph.vertexCount, 2 * MAX_DENSE_VERTICES, "vertices in a matrix of all distances");
  return Array.from({ length: graph.vertexCount }, (_, source) => distances(graph, source, options));
}
