import { checkOptions, FLAG, real } from "../base/options.ts";
import { sum } from "../base/sorting.ts";
import { listsFor } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { dot } from "../numeric/vectors.ts";
import type { CommunityOptions } from "./communities.ts";
import { resolveGroups, type VertexGroups } from "./groups.ts";

/**
 * The share of the edges within groups, less the share that the degrees alone would give: Newman and Girvan's
 * modularity, or Leicht and Newman's for a directed graph. NaN with no edges. Takes O(N + M) time.
 */
export function modularity(graph: Graph, groups: VertexGroups, options: Omit<CommunityOptions, "seed"> = {}): number {
  checkOptions("modularity", options, { resolution: real(0), weighted: FLAG });
  const { groups: groupOf, count } = resolveGroups(graph, groups);
  const { offsets, neighbors, weights } = listsFor(graph, "out", options.weighted);
  const leaving = new Float64Array(count), entering = new Float64Array(count);
  let inside = 0;
  for (let u = 0; u < graph.vertexCount; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const weight = weights ? weights[slot] : 1, other = groupOf[neighbors[slot]];
      leaving[groupOf[u]] += weight;
      entering[other] += weight;
      if (other === groupOf[u]) inside += weight;
    }
  }
  const total = sum(leaving);
  return (inside - (options.resolution ?? 1) * dot(leaving, entering) / total) / total;
}
