import { SeqlocError } from "../base/errors.ts";
import { identity } from "../base/sorting.ts";
import { listsFor } from "../graph/adjacency.ts";
import { fiedler } from "../numeric/fiedler.ts";
import { byComponent } from "./by_component.ts";
import type { Ordering } from "./ordering.ts";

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

export const SPECTRAL: Ordering = {
  summary: "by the Fiedler vector of the Laplacian",
  takes: ["normalized", "weighted", "tolerance", "maxIterations"],
  // Random graphs have clustered eigenvalues, and take more iterations the larger they are.
  work: ({ vertexCount: n, edgeCount: m }) => 200 * (n + m) * n ** 0.3,
  arrange(graph, options) {
    const lists = listsFor(graph, "total", options.weighted);
    if (lists.weights?.includes(0)) {
      throw new SeqlocError("The weighted spectral ordering needs weights above 0, but an edge weighs 0.");
    }
    return byComponent(lists, (component, vertices) => sortByValue(fiedler(component, options).vector, vertices));
  },
};
