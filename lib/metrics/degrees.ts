import { checkOptions } from "../base/options.ts";
import { adjacency, weightedAdjacency } from "../graph/adjacency.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { type Adjacency, DIRECTION, type Direction, listLengths, listWeights } from "../graph/lists.ts";

/** Options of {@link degrees} and {@link strengths}. */
export interface DegreeOptions {
  /** Which edges of a directed graph count. Default "total": in plus out. */
  direction?: Direction;
}

/** The number of neighbours of each vertex: loops and repeats do not count. Takes O(N + M) time. */
export function degrees(graph: Graph, options: DegreeOptions = {}): Uint32Array {
  checkGraph(graph);
  checkOptions("degrees", options, { direction: DIRECTION });
  const { direction = "total" } = options;
  if (!graph.directed || direction !== "total") return listLengths(adjacency(graph, direction));
  const { offsets, neighbors } = adjacency(graph, "out"), totals = new Uint32Array(graph.vertexCount);
  for (let v = 0; v < totals.length; v++) totals[v] = offsets[v + 1] - offsets[v];
  for (let slot = 0; slot < neighbors.length; slot++) totals[neighbors[slot]]++;
  return totals;
}

/** The summed weight of each vertex's edges, loops aside. An edge without a weight weighs 1. Takes O(N + M) time. */
export function strengths(graph: Graph, options: DegreeOptions = {}): Float64Array {
  checkOptions("strengths", options, { direction: DIRECTION });
  return listWeights(weightedAdjacency(graph, options.direction ?? "total", "sum"));
}

/** For each vertex, the sum of its neighbours' values. */
export function sumOverNeighbors(
  { vertexCount, offsets, neighbors }: Adjacency,
  values: Uint32Array,
  sums: Float64Array = new Float64Array(vertexCount),
): Float64Array {
  for (let u = 0, slot = 0; u < vertexCount; u++) {
    let total = 0;
    for (const end = offsets[u + 1]; slot < end; slot++) total += values[neighbors[slot]];
    sums[u] = total;
  }
  return sums;
}

/**
 * The mean degree of each vertex's neighbours, or 0 where it has none. With "out" or "in", both the neighbours and their
 * degrees are of that kind; "total" sets direction aside. Takes O(N + M) time.
 */
export function neighborDegrees(graph: Graph, options: DegreeOptions = {}): Float64Array {
  checkOptions("neighborDegrees", options, { direction: DIRECTION });
  const lists = adjacency(graph, options.direction), lengths = listLengths(lists);
  return sumOverNeighbors(lists, lengths).map((total, v) => total && total / lengths[v]);
}
