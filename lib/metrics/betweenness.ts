import { SeqlocError } from "../base/errors.ts";
import { checkOptions } from "../base/options.ts";
import type { Graph } from "../graph/graph.ts";
import type { Adjacency } from "../graph/lists.ts";
import { pathLists, searcher } from "../searches/distances.ts";
import { ALL_PAIRS_RULES, type AllPairsOptions, chooseSources } from "./path_lengths.ts";

/** Path counts are kept as `paths · SCALE^levels`, since those across a large grid pass the largest double. */
const SCALE = 2 ** 500;

/** Brandes's sums of dependencies, over shortest paths from the given sources. */
export function sumDependencies(lists: Adjacency, sources: Uint32Array): Float64Array {
  const { vertexCount, offsets, neighbors, weights } = lists, search = searcher(lists);
  const [totals, paths, shares] = [0, 1, 2].map(() => new Float64Array(vertexCount));
  const levels = new Int32Array(vertexCount);
  // Sums of weights that differ by rounding alone count as equal.
  const slack = weights ? 1 + 1e-12 : 1;
  for (const source of sources) {
    const { reached, distances } = search(source);
    const leadsOn = (here: number, slot: number, there: number): boolean =>
      there > here && here + (weights ? weights[slot] : 1) <= there * slack;
    for (const v of reached) paths[v] = levels[v] = 0;
    paths[source] = 1;
    for (const u of reached) {
      if (paths[u] > SCALE) paths[u] /= SCALE, levels[u]++;
      for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
        const v = neighbors[slot];
        if (!leadsOn(distances[u], slot, distances[v])) continue;
        if (levels[v] < levels[u]) paths[v] *= SCALE ** (levels[v] - levels[u]), levels[v] = levels[u];
        paths[v] += levels[v] === levels[u] ? paths[u] : paths[u] * SCALE ** (levels[u] - levels[v]);
      }
    }
    for (let i = reached.length - 1; i > 0; i--) {
      const u = reached[i];
      let share = 0;
      for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
        const v = neighbors[slot];
        if (!leadsOn(distances[u], slot, distances[v])) continue;
        share += levels[v] === levels[u] ? shares[v] : shares[v] * SCALE ** (levels[u] - levels[v]);
      }
      totals[u] += share * paths[u];
      shares[u] = share + 1 / paths[u];
    }
  }
  return totals;
}

/**
 * For each vertex, the sum over the pairs of other vertices of the share of their shortest paths that pass through it
 * (Brandes, 2001). Not normalised. With `samples`, an unbiased estimate. Takes O(NM) time, within a limit.
 */
export function betweenness(graph: Graph, options: AllPairsOptions = {}): Float64Array {
  checkOptions("betweenness", options, ALL_PAIRS_RULES);
  const lists = pathLists(graph, options), sources = chooseSources(lists, options);
  if (lists.weights?.includes(0)) throw new SeqlocError("Betweenness needs weights above 0, but an edge weighs 0.");
  const factor = graph.vertexCount / sources.length / (graph.directed && options.direction !== "total" ? 1 : 2);
  return sumDependencies(lists, sources).map((total) => total * factor);
}
