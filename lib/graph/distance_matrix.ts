import { maximum } from "../base/sorting.ts";
import { adjacency, weightedAdjacency } from "./adjacency.ts";
import type { Graph } from "./graph.ts";
import { checkLimit, MAX_DENSE_VERTICES } from "./limits.ts";
import type { Adjacency } from "./lists.ts";
import { tiesOf } from "./ties.ts";
import { undirectedEdges } from "./undirected_edges.ts";

/** A graph as the distances that clustering and the criteria of seriation start from. */

/** A full symmetric matrix, row by row. */
export interface Distances {
  size: number;
  values: Float64Array;
}

/** A similarity s becomes top − s, where the top is 1 for fractions such as correlations, and else the greatest. */
function betweenVertices(graph: Graph, weighted: boolean): Distances {
  const size = graph.vertexCount;
  const given = graph.values === "distance" && weighted;
  const { sources, targets, amounts: weights } = given
    ? { ...graph, amounts: graph.weights }
    : undirectedEdges(graph, { weighted });
  const top = maximum(weights ?? [], given ? 0 : 1);
  const values = new Float64Array(size * size).fill(given ? NaN : top);
  for (let edge = 0; edge < sources.length; edge++) {
    const [cell, mirror] = [sources[edge] * size + targets[edge], targets[edge] * size + sources[edge]];
    const weight = weights ? weights[edge] : 1;
    // A distance that is given both ways counts as the mean of the two.
    values[cell] = values[mirror] = !given
      ? top - weight
      : Number.isNaN(values[cell])
      ? weight
      : (values[cell] + weight) / 2;
  }
  for (let v = 0; v < size; v++) values[v * size + v] = 0;
  // A pair that is not listed is farther apart than any that is.
  if (given) {
    for (let cell = 0; cell < values.length; cell++) if (Number.isNaN(values[cell])) values[cell] = 2 * top || 1;
  }
  return { size, values };
}

/** The Euclidean distances between the rows of a table, or between its columns. Takes O(M · side) time. */
function betweenProfiles(lists: Adjacency, start: number, size: number): Distances {
  const { offsets, neighbors, weights } = lists;
  const values = new Float64Array(size * size);
  for (let u = 0; u < size; u++) {
    for (let slot = offsets[start + u]; slot < offsets[start + u + 1]; slot++) {
      const via = neighbors[slot];
      const own = weights ? weights[slot] : 1;
      for (let back = offsets[via]; back < offsets[via + 1]; back++) {
        values[u * size + neighbors[back] - start] += own * (weights ? weights[back] : 1);
      }
    }
  }
  const norms = new Float64Array(size).map((_, v) => values[v * size + v]);
  return {
    size,
    values: values.map((product, cell) =>
      Math.sqrt(Math.max(0, norms[Math.floor(cell / size)] + norms[cell % size] - 2 * product))
    ),
  };
}

/** One matrix, or for two modes that of the rows and that of the columns. Takes O(N²) time and memory. */
export function distanceMatrices(graph: Graph, weighted: boolean): Distances[] {
  const { twoMode, vertexCount } = graph;
  checkLimit(
    twoMode ? Math.max(twoMode.rows, twoMode.columns) : vertexCount,
    2 * MAX_DENSE_VERTICES,
    "rows in a matrix of all distances",
  );
  if (!twoMode) return [betweenVertices(graph, weighted)];
  const lists = weighted ? weightedAdjacency(graph, "total", "sum") : adjacency(tiesOf(graph));
  return [betweenProfiles(lists, 0, twoMode.rows), betweenProfiles(lists, twoMode.rows, twoMode.columns)];
}
