import { Heap } from "../base/heap.ts";
import { checkOptions, FLAG } from "../base/options.ts";
import { checkVertex, type Graph } from "../graph/graph.ts";
import { dijkstra, pathLists, type PathOptions } from "./distances.ts";
import { Walk } from "./walk.ts";

/** A shortest path along the edges' directions, or undefined if there is none. Takes O(N + M log N) time. */
export function shortestPath(
  graph: Graph,
  source: number,
  target: number,
  options: Pick<PathOptions, "weighted"> = {},
): Walk | undefined {
  checkOptions("shortestPath", options, { weighted: FLAG });
  const lists = pathLists(graph, options), n = graph.vertexCount;
  checkVertex(graph, source, "The source");
  checkVertex(graph, target, "The target");
  const distances = new Float64Array(n).fill(Infinity), parents = new Int32Array(n);
  dijkstra(lists, source, distances, new Uint32Array(n), new Heap(n), parents);
  if (distances[target] === Infinity) return undefined;
  const backwards = [target];
  for (let v = target; v !== source;) backwards.push(v = parents[v]);
  return new Walk(graph, backwards.reverse());
}
