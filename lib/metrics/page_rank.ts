import { SeqlocError } from "../base/errors.ts";
import { between, checkOptions, FLAG, integer, type Rules } from "../base/options.ts";
import { listsFor } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import type { Adjacency } from "../graph/lists.ts";

/** Options of {@link pageRank}. */
export interface PageRankOptions {
  /** The chance of following an edge rather than jumping. Default 0.85. */
  damping?: number;
  /** Run exactly this many iterations. Default: until the ranks change by less than 1e-12 in all. */
  iterations?: number;
  /** Whether an edge is followed in proportion to its weight. Default false. */
  weighted?: boolean;
}

const RULES: Rules<PageRankOptions> = { damping: between(0, 1), iterations: integer(0), weighted: FLAG };
const MAX_ITERATIONS = 100_000;

/** The arrays of the power iteration. */
export interface RankState {
  ranks: Float64Array;
  /** What each vertex passes along one unit of weight. */
  shares: Float64Array;
  outflow: Float64Array;
}

export function startRanks({ vertexCount, neighbors, weights }: Adjacency): RankState {
  const outflow = new Float64Array(vertexCount);
  for (let slot = 0; slot < neighbors.length; slot++) outflow[neighbors[slot]] += weights ? weights[slot] : 1;
  return { ranks: new Float64Array(vertexCount).fill(1 / vertexCount), shares: new Float64Array(vertexCount), outflow };
}

/** One iteration, in which each vertex pulls from its in-neighbours. Returns how much the ranks changed. */
export function stepRanks(incoming: Adjacency, { ranks, shares, outflow }: RankState, damping: number): number {
  const { vertexCount, offsets, neighbors, weights } = incoming;
  let stranded = 0, change = 0;
  for (let v = 0; v < vertexCount; v++) {
    const rank = ranks[v], out = outflow[v];
    if (out > 0) shares[v] = rank / out;
    else stranded += rank;
  }
  const base = (1 - damping + damping * stranded) / vertexCount;
  for (let v = 0, slot = 0; v < vertexCount; v++) {
    const end = offsets[v + 1];
    let total = 0;
    if (weights) { for (; slot < end; slot++) total += weights[slot] * shares[neighbors[slot]]; }
    else for (; slot < end; slot++) total += shares[neighbors[slot]];
    const rank = base + damping * total;
    change += Math.abs(rank - ranks[v]);
    ranks[v] = rank;
  }
  return change;
}

/**
 * PageRank by power iteration. The ranks sum to 1, and a vertex with no way out spreads its rank over all.
 * Each iteration takes O(N + M) time.
 */
export function pageRank(graph: Graph, options: PageRankOptions = {}): Float64Array {
  checkOptions("pageRank", options, RULES);
  const { damping = 0.85, iterations, weighted } = options;
  const incoming = listsFor(graph, "in", weighted);
  const state = startRanks(incoming);
  for (let done = 0; done < (iterations ?? MAX_ITERATIONS); done++) {
    if (stepRanks(incoming, state, damping) < 1e-12 && iterations === undefined) return state.ranks;
  }
  if (iterations !== undefined) return state.ranks;
  throw new SeqlocError(`PageRank did not converge in ${MAX_ITERATIONS} iterations. Lower the damping.`);
}
