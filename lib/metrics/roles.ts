/** The roles of vertices among modules. */
import { checkOptions, oneOf } from "../base/options.ts";
import { Tally } from "../base/tally.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { resolveGroups, type VertexGroups } from "./groups.ts";

/** Options of {@link participation} and {@link hubness}. */
export interface RoleOptions {
  /** "guimera" (default): Guimerà and Amaral (2005). "klimm": Klimm et al. (2014), which allows for modules' sizes. */
  definition?: "guimera" | "klimm";
}

const RULES = { definition: oneOf(["guimera", "klimm"]) };

/**
 * How evenly each vertex's edges spread over the groups, direction aside: 0 if they all go to one. With shares pₛ, it is
 * 1 - Σ pₛ². Klimm's shares are per member of each group, and an even spread scores 1. Takes O(N + M) time.
 */
export function participation(graph: Graph, groups: VertexGroups, options: RoleOptions = {}): Float64Array {
  checkOptions("participation", options, RULES);
  const { groups: groupOf, count, sizes } = resolveGroups(graph, groups), { offsets, neighbors } = adjacency(graph);
  const klimm = options.definition === "klimm", links = new Tally(count);
  return new Float64Array(graph.vertexCount).map((_, u) => {
    links.clear();
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) links.add(groupOf[neighbors[slot]], 1);
    if (links.count < 2) return 0;
    let total = 0, squares = 0;
    for (let i = 0; i < links.count; i++) {
      const group = links.keys[i],
        share = links.sums[group] / (klimm ? sizes[group] - Number(group === groupOf[u]) : 1);
      total += share;
      squares += share * share;
    }
    const concentration = squares / (total * total);
    return 1 - (klimm ? Math.sqrt(Math.max(0, count * concentration - 1) / (count - 1)) : concentration);
  });
}

/**
 * The z-score of each vertex's degree within its group, direction aside: against the group's own degrees or, for Klimm's,
 * against a random graph of the group's density. It is 0 where those do not vary. Takes O(N + M) time.
 */
export function hubness(graph: Graph, groups: VertexGroups, options: RoleOptions = {}): Float64Array {
  checkOptions("hubness", options, RULES);
  const { groups: groupOf, count, sizes } = resolveGroups(graph, groups), { offsets, neighbors } = adjacency(graph);
  const inside = new Float64Array(graph.vertexCount), sums = new Float64Array(count), squares = new Float64Array(count);
  for (let u = 0; u < inside.length; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) if (groupOf[neighbors[slot]] === groupOf[u]) inside[u]++;
    sums[groupOf[u]] += inside[u];
    squares[groupOf[u]] += inside[u] ** 2;
  }
  return inside.map((degree, u) => {
    const size = sizes[groupOf[u]], mean = sums[groupOf[u]] / size;
    const variance = options.definition === "klimm"
      ? mean * (1 - mean / (size - 1))
      : squares[groupOf[u]] / size - mean * mean;
    return variance > 0 ? (degree - mean) / Math.sqrt(variance) : 0;
  });
}
