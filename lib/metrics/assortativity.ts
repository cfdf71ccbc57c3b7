import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { degrees } from "./degrees.ts";

/** The mean of the degrees at the arcs' ends, and their sum of squares about it. A vertex of degree d counts d times. */
function atEnds(values: Uint32Array, arcs: number): [mean: number, squares: number] {
  let total = 0, squares = 0;
  for (let v = 0; v < values.length; v++) total += values[v] * values[v];
  const mean = total / arcs;
  for (let v = 0; v < values.length; v++) squares += values[v] * (values[v] - mean) * (values[v] - mean);
  return [mean, squares];
}

/**
 * Newman's degree assortativity: the correlation between the degrees at the two ends of an edge. For a directed graph
 * these are the source's out-degree and the target's in-degree. NaN where they do not vary. Takes O(N + M) time.
 */
export function assortativity(graph: Graph): number {
  const { vertexCount, offsets, neighbors } = adjacency(graph, "out"), { directed } = graph;
  const outs = degrees(graph, { direction: "out" }), ins = directed ? degrees(graph, { direction: "in" }) : outs;
  const [meanOut, squaresOut] = atEnds(outs, neighbors.length), [meanIn, squaresIn] = atEnds(ins, neighbors.length);
  let products = 0;
  for (let u = 0; u < vertexCount; u++) {
    // An undirected edge is met at its larger end alone, and stands for both of its arcs.
    const first = offsets[u], end = offsets[u + 1], bound = directed ? vertexCount : u;
    let slot = first, across = 0;
    for (; slot < end && neighbors[slot] < bound; slot++) across += ins[neighbors[slot]];
    products += (outs[u] - meanOut) * (across - (slot - first) * meanIn);
  }
  const scale = Math.sqrt(squaresOut * squaresIn);
  return scale > 0 ? (directed ? 1 : 2) * products / scale : NaN;
}
