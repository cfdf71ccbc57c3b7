import { checkOptions } from "../base/options.ts";
import { adjacency } from "../graph/adjacency.ts";
import { checkVertex, type Graph } from "../graph/graph.ts";
import { DIRECTION, findArc } from "../graph/lists.ts";
import type { DegreeOptions } from "./degrees.ts";

/**
 * The share of the neighbours of u or v that are neighbours of both, u and v themselves aside; 0 if there are none.
 * Takes O(d log d) time for degrees up to d, once the graph's neighbour lists exist.
 */
export function matchingIndex(graph: Graph, u: number, v: number, options: DegreeOptions = {}): number {
  checkOptions("matchingIndex", options, { direction: DIRECTION });
  const lists = adjacency(graph, options.direction), { offsets, neighbors } = lists;
  checkVertex(graph, u);
  checkVertex(graph, v);
  let common = 0;
  for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) if (findArc(lists, v, neighbors[slot]) >= 0) common++;
  const others = (a: number, b: number): number => offsets[a + 1] - offsets[a] - Number(findArc(lists, a, b) >= 0);
  return common && common / (others(u, v) + others(v, u) - common);
}
