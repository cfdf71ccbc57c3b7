import { identity, invert } from "../base/sorting.ts";
import { adjacency, listsFor } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import type { Adjacency } from "../graph/lists.ts";
import { distance } from "../graph/pairs.ts";
import { fiedler, type FiedlerOptions } from "../numeric/fiedler.ts";
import { regularizedFiedler } from "../numeric/regularized_fiedler.ts";
import { aroundOrigin, spectralPlane } from "../numeric/spectral_plane.ts";
import { byComponent } from "../searches/by_component.ts";
import { isLong } from "../graph/traversal.ts";
import type { Ordering, OrderOptions } from "./ordering.ts";

/** Sorts by value. The sign puts the lowest vertex with a nonzero value on the left, and ties go by vertex. */
function sortByEntry(values: Float64Array, vertices: Uint32Array): Uint32Array {
  const n = values.length, largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Values this close differ by the solver's error alone. At the ends of a path they truly differ by about 10/N².
  const tie = largest * Math.min(1e-8, 0.1 / (n * n));
  let leader = -1;
  for (let v = 0; v < n; v++) {
    if (Math.abs(values[v]) > tie && (leader < 0 || vertices[v] < vertices[leader])) leader = v;
  }
  const sign = values[leader] < 0 ? 1 : -1, sorted = identity(n).sort((u, v) => sign * (values[u] - values[v]));
  for (let start = 0, end = 1; start < n; start = end++) {
    while (end < n && Math.abs(values[sorted[end]] - values[sorted[end - 1]]) <= tie) end++;
    if (end - start > 1) sorted.subarray(start, end).sort((u, v) => vertices[u] - vertices[v]);
  }
  return sorted;
}

function arrange(graph: Graph, options: OrderOptions & FiedlerOptions): Uint32Array {
  const lists = listsFor(graph, "total", options.weighted);
  const { vertexCount } = graph;
  if (options.regularization && vertexCount > 2) {
    return sortByEntry(regularizedFiedler(lists, options.regularization, options), identity(vertexCount));
  }
  return byComponent(lists, (component, vertices) => sortByEntry(fiedler(component, options).vector, vertices));
}

export const SPECTRAL: Ordering = {
  summary: "by the Fiedler vector of the Laplacian",
  takes: ["normalized", "regularization", "weighted", "tolerance", "maxIterations"],
  // Random graphs have clustered eigenvalues, and take more iterations the larger they are.
  work: (graph) => 200 * (graph.vertexCount + graph.edgeCount) * graph.vertexCount ** 0.3,
  arrange,
};

export const CORRESPONDENCE: Ordering = {
  ...SPECTRAL,
  summary: "the first axis of correspondence analysis, for a two-mode table",
  takes: ["weighted", "tolerance", "maxIterations"],
  weights: "always",
  arrange: (graph, { weighted, tolerance, maxIterations }) => arrange(graph, { weighted, tolerance, maxIterations }),
};

export const ANGLE: Ordering = {
  summary: "a ring order, by the angle of the two leading eigenvectors",
  takes: SPECTRAL.takes,
  work: (graph, options) => 2 * SPECTRAL.work!(graph, options),
  arrange(graph, options) {
    const lists = listsFor(graph, "total", options.weighted);
    const around = (part: Adjacency): Uint32Array => aroundOrigin(spectralPlane(part, options));
    return options.regularization && graph.vertexCount > 2 ? around(lists) : byComponent(lists, around);
  },
};

/** The regularisation that the tests use where they choose it themselves. */
export const REGULARIZATION = 0.2;

const ROUGH = { rough: true, tolerance: 1e-4 };

/** The regularised sequence after so many steps. It finds weak structure where the plain one settles on a dangling tree. */
export function regularizedSpectral(graph: Graph, weighted: boolean | undefined, steps: number): Uint32Array {
  return invert(arrange(graph, { ...ROUGH, weighted, regularization: REGULARIZATION, maxIterations: steps }));
}

/**
 * A spectral sequence in bounded time, converged or not. On a long graph the regularised vector fades away from one
 * spot, so there the plain one is taken if it is shorter.
 */
export function quickSpectral(graph: Graph, weighted?: boolean): Uint32Array {
  // 60 steps bring a vector out of a million others if its eigenvalue stands 0.5% apart.
  const regularized = regularizedSpectral(graph, weighted, 60);
  if (!isLong(adjacency(graph))) return regularized;
  const plain = invert(arrange(graph, { ...ROUGH, weighted, maxIterations: 20 }));
  const lengthUnder = (sequence: Uint32Array): number =>
    graph.sources.reduce(
      (total, u, edge) =>
        total + distance(sequence[u], sequence[graph.targets[edge]]) * (weighted ? graph.weights![edge] : 1),
      0,
    );
  return lengthUnder(plain) < lengthUnder(regularized) ? plain : regularized;
}
