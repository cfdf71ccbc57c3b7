import { checkOptions, integer, type Rules, SEED } from "../base/options.ts";
import { identity } from "../base/sorting.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import type { Adjacency } from "../graph/lists.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { PATH_RULES, pathLists, type PathOptions, searcher } from "../searches/distances.ts";

/** Options of the metrics that search from every vertex. */
export interface AllPairsOptions extends PathOptions {
  /** Estimate from this many sources, drawn at random. Default: use every vertex. */
  samples?: number;
  /** The seed for drawing the sources. */
  seed?: number;
}

export const ALL_PAIRS_RULES: Rules<AllPairsOptions> = { ...PATH_RULES, samples: integer(1), seed: SEED };

const MAX_STEPS = 2e10;

/** Every vertex, or a sample. Refuses where the searches would take too long. */
export function chooseSources({ vertexCount, neighbors }: Adjacency, options: AllPairsOptions): Uint32Array {
  const count = Math.min(options.samples ?? Infinity, vertexCount);
  const wayOut = "Estimate from fewer sources with the option samples.";
  checkLimit(count * neighbors.length, MAX_STEPS, "steps (sources × edge ends)", wayOut);
  if (count === vertexCount) return identity(count);
  return new Random(options.seed, PURPOSE.algorithm).permutation(vertexCount).slice(0, count);
}

/** The mean and the greatest distance from the sources to the vertices that they reach. */
export function summarizeDistances(lists: Adjacency, sources: Uint32Array): { mean: number; longest: number } {
  const search = searcher(lists);
  let total = 0, pairs = 0, longest = 0;
  for (const source of sources) {
    const { reached, distances } = search(source);
    for (let i = 1; i < reached.length; i++) total += distances[reached[i]];
    pairs += reached.length - 1;
    longest = Math.max(longest, distances[reached[reached.length - 1]]);
  }
  return { mean: total / pairs, longest };
}

/** The mean distance over the pairs that a path joins; NaN if there are none. Takes O(NM) time, within a limit. */
export function meanPathLength(graph: Graph, options: AllPairsOptions = {}): number {
  checkOptions("meanPathLength", options, ALL_PAIRS_RULES);
  const lists = pathLists(graph, options);
  return summarizeDistances(lists, chooseSources(lists, options)).mean;
}

/** Bounds that have not settled it after this many searches will save little more. */
const BOUNDING_SEARCHES = 500;

/**
 * The greatest eccentricity of the sources in an undirected graph (Takes and Kosters 2011). Each search bounds those of
 * all others, and one that cannot beat the best so far is passed over.
 */
function greatestEccentricity(lists: Adjacency, sources: Uint32Array): number {
  const search = searcher(lists);
  const lower = new Float64Array(lists.vertexCount);
  const upper = new Float64Array(lists.vertexCount).fill(Infinity);
  const { offsets } = lists;
  let left = sources.filter((v) => offsets[v + 1] > offsets[v]);
  let longest = 0;
  for (let turn = 0; left.length > 0 && turn < BOUNDING_SEARCHES; turn++) {
    // One component is finished before the next. Its most remote and its most central vertex are taken in turn.
    const begun = left.filter((v) => upper[v] < Infinity);
    const source = (begun.length > 0 ? begun : left).reduce((best, v) =>
      (turn % 2 ? lower[v] < lower[best] : upper[v] > upper[best]) ? v : best
    );
    const { reached, distances } = search(source);
    const eccentricity = distances[reached[reached.length - 1]];
    longest = Math.max(longest, eccentricity);
    for (const v of reached) {
      lower[v] = Math.max(lower[v], distances[v], eccentricity - distances[v]);
      upper[v] = Math.min(upper[v], eccentricity + distances[v]);
    }
    left = left.filter((v) => upper[v] > longest);
  }
  return Math.max(longest, summarizeDistances(lists, left).longest);
}

/** The greatest finite distance. With `samples`, a lower bound. Takes O(NM) time at worst, within a limit. */
export function diameter(graph: Graph, options: AllPairsOptions = {}): number {
  checkOptions("diameter", options, ALL_PAIRS_RULES);
  const lists = pathLists(graph, options);
  const sources = chooseSources(lists, options);
  return graph.directed ? summarizeDistances(lists, sources).longest : greatestEccentricity(lists, sources);
}
