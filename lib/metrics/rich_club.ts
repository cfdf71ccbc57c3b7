import { maximum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { listLengths } from "../graph/lists.ts";

/**
 * The rich-club coefficients: entry k is the density among the vertices of degree above k, direction aside, for as long
 * as two of them remain. Divide by those of a `degree` surrogate to normalise. Takes O(N + M) time.
 */
export function richClub(graph: Graph): Float64Array {
  const lists = adjacency(graph), degrees = listLengths(lists), size = maximum(degrees) + 1;
  const verticesAt = new Float64Array(size), arcsAt = new Float64Array(size);
  for (let u = 0; u < degrees.length; u++) {
    verticesAt[degrees[u]]++;
    for (let slot = lists.offsets[u]; slot < lists.offsets[u + 1]; slot++) {
      arcsAt[Math.min(degrees[u], degrees[lists.neighbors[slot]])]++;
    }
  }
  const coefficients: number[] = [];
  for (let k = 0, vertices = degrees.length, arcs = lists.neighbors.length; (vertices -= verticesAt[k]) > 1; k++) {
    arcs -= arcsAt[k];
    coefficients.push(arcs / (vertices * (vertices - 1)));
  }
  return Float64Array.from(coefficients);
}
