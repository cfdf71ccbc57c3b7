import { SeqlocError } from "../base/errors.ts";
import { identity, invert, maximum } from "../base/sorting.ts";
import { type Adjacency, adjacency, listLengths, listsFor } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { distance } from "../graph/pairs.ts";
import { fiedler, type FiedlerOptions } from "../numeric/fiedler.ts";
import { regularizedFiedler } from "../numeric/regularized_fiedler.ts";
import { breadthFirst } from "../searches/traversal.ts";
import { byComponent } from "./by_component.ts";
import type { Ordering, OrderOptions } from "./ordering.ts";

/** Sorts by value. The sign puts the lowest vertex with a nonzero value on the left, and ties go by vertex. */
function sortByValue(values: Float64Array, vertices: Uint32Array): Uint32Array {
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
    return sortByValue(regularizedFiedler(lists, options.regularization, options), identity(vertexCount));
  }
  if (lists.weights?.includes(0)) {
    throw new SeqlocError("The weighted spectral ordering needs weights above 0, but an edge weighs 0.");
  }
  return byComponent(lists, (component, vertices) => sortByValue(fiedler(component, options).vector, vertices));
}

export const SPECTRAL: Ordering = {
  summary: "by the Fiedler vector of the Laplacian",
  takes: ["normalized", "regularization", "weighted", "tolerance", "maxIterations"],
  // Random graphs have clustered eigenvalues, and take more iterations the larger they are.
  work: ({ vertexCount: n, edgeCount: m }) => 200 * (n + m) * n ** 0.3,
  arrange,
};

/** Whether the graph is in pieces, or far longer than a random one, whose depth is about ln N / ln of its branching. */
function isLong(lists: Adjacency): boolean {
  const n = lists.vertexCount;
  const degrees = listLengths(lists);
  const distances = new Int32Array(n).fill(-1);
  const visited = new Uint32Array(n);
  const reached = breadthFirst(lists, degrees.indexOf(maximum(degrees)), distances, visited);
  const branching = Math.max(1.5, lists.neighbors.length / n);
  const half = distances[visited[reached >> 1]];
  return 2 * reached < degrees.filter(Boolean).length || half > 1.5 * Math.log(n) / Math.log(branching) + 1;
}

/**
 * A spectral sequence in bounded time, converged or not. The regularised vector finds weak structure where the plain one
 * settles on a dangling tree, but on a long graph it fades away from one spot. There the shorter of the two is taken.
 */
export function quickSpectral(graph: Graph, weighted?: boolean): Uint32Array {
  const rough = { weighted, rough: true, tolerance: 1e-4 };
  // 60 steps bring a vector out of a million others if its eigenvalue stands 0.5% apart.
  const regularized = invert(arrange(graph, { ...rough, regularization: 0.2, maxIterations: 60 }));
  if (!isLong(adjacency(graph))) return regularized;
  const plain = invert(arrange(graph, { ...rough, maxIterations: 20 }));
  const lengthUnder = (sequence: Uint32Array): number =>
    graph.sources.reduce(
      (total, u, edge) =>
        total + distance(sequence[u], sequence[graph.targets[edge]]) * (weighted ? graph.weights![edge] : 1),
      0,
    );
  return lengthUnder(plain) < lengthUnder(regularized) ? plain : regularized;
}
