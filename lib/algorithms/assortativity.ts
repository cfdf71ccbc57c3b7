import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { degrees, sumOverNeighbors } from "./degrees.ts";

/**
 * Newman's degree assortativity: the correlation between the degrees at the two ends of an edge. For a directed graph
 * these are the source's out-degree and the target's in-degree. NaN where they do not vary. Takes O(N + M) time.
 */
export function assortativity(graph: Graph): number {
  const lists = adjacency(graph, "out"), arcs = lists.neighbors.length;
  const outs = degrees(graph, { direction: "out" }), ins = degrees(graph, { direction: "in" });
  // A vertex of degree d stands at the end of d arcs.
  const mean = (values: Uint32Array): number => values.reduce((total, d) => total + d * d, 0) / arcs;
  const spread = (values: Uint32Array, centre: number): number =>
    values.reduce((total, d) => total + d * (d - centre) ** 2, 0);
  const meanOut = mean(outs), meanIn = mean(ins);
  const covariance = sumOverNeighbors(lists, ins)
    .reduce((total, across, v) => total + (outs[v] - meanOut) * (across - outs[v] * meanIn), 0);
  const scale = Math.sqrt(spread(outs, meanOut) * spread(ins, meanIn));
  return scale > 0 ? covariance / scale : NaN;
}
