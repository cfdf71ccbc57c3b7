/**
 * The switch test: the null `degree` in O(M). The edges are paired at random, and a pair ab, cd on four vertices is
 * compared with its other matchings, ac|bd and ad|bc. Which pairs are kept does not depend on the matchings that the
 * kept pairs have. So under a uniform simple graph with these degrees they are independent, and each is uniform.
 */
import { gather } from "../../base/sorting.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { FIRST_ENDS, SECOND_ENDS } from "../../graph/pairs.ts";
import type { Random } from "../../numeric/random.ts";
import { logTailOfSum, momentsOfTerms, type Terms } from "../../numeric/sum_tail.ts";
import type { Moments } from "./costs.ts";
import { BATCH, countMatchings, pairEdges, pairWithinClasses, possibleMatchings } from "./edge_pairs.ts";
import { type Alternative, CERTAIN, type Chance, fromLog, pValue } from "./tails.ts";

/** What the switch test is given. */
export interface Switchable extends Pairs {
  vertexCount: number;
  /** Where each vertex stands, and the cost of an edge by the places of its ends, in any unit. */
  places: Uint32Array;
  cost(first: number, second: number): number;
  /** Edges that are not tested, but whose vertex pairs are taken. */
  fixed?: Pairs;
  /** With groups, an edge is paired with another between the same two, and both stay between them. */
  groups?: Int32Array;
}

/** Lists six costs for each pair of a batch. */
function listCosts({ places, cost }: Switchable, ends: Uint32Array, costs: Float64Array): void {
  const own = gather(places, ends);
  for (let start = 0, at = 0; start + 4 <= own.length; start += 4) {
    for (let i = 0; i < 6; i++) costs[at++] = cost(own[start + FIRST_ENDS[i]], own[start + SECOND_ENDS[i]]);
  }
}

/** What the switch test found. */
export interface Switched {
  /** The number of pairs of edges whose cost can vary. */
  pairs: number;
  /** Of S less its observed value, given all that stays fixed. */
  moments: Moments;
  /** The same mean, had no pair stood in another's way: what the degrees alone would add to S. */
  excess: number;
  chance: Chance;
}

/** Pairs the edges and finds what each pair could have cost. With weights, each pair may also exchange its two. */
export function switchTest(edges: Switchable, alternative: Alternative, random: Random): Switched {
  const { groups } = edges;
  const { ends, weights, single } = groups ? pairWithinClasses(edges, groups, random) : pairEdges(edges, random);
  const matchings = countMatchings(
    ends,
    edges.vertexCount,
    [edges.fixed, single].filter((part) => part !== undefined),
    groups,
  );
  const values = new Float64Array((weights ? 6 : 3) * matchings.length);
  const sizes = new Uint8Array(matchings.length);
  const costs = new Float64Array(6 * BATCH);
  let pairs = 0;
  let filled = 0;
  let excess = 0;
  for (let pair = 0; pair < matchings.length; pair++) {
    const possible = possibleMatchings(ends, pair, groups);
    if (pair % BATCH === 0) listCosts(edges, ends.subarray(4 * pair, 4 * (pair + BATCH)), costs);
    const at = 6 * (pair % BATCH);
    const first = weights ? weights[2 * pair] : 1;
    const second = weights ? weights[2 * pair + 1] : 1;
    const observed = first * costs[at] + second * costs[at + 1];
    let size = 0;
    let changes = 0;
    let spread = 0;
    for (let i = 0; i < 2 * possible; i += weights ? 1 : 2) {
      const change = first * costs[at + i] + second * costs[at + (i ^ 1)] - observed;
      changes += change;
      if (i >= 2 * matchings[pair]) continue;
      values[filled + size++] = change;
      spread += Math.abs(change);
    }
    excess += changes / (weights ? 2 * possible : possible);
    // Costs that differ by rounding alone are the same.
    if (spread <= 1e-13 * Math.abs(observed)) continue;
    sizes[pairs++] = size;
    filled += size;
  }
  const terms = { values: values.subarray(0, filled), sizes: sizes.subarray(0, pairs) };
  const moments = momentsOfTerms(terms);
  return { pairs, moments, excess, chance: chanceOfTerms(terms, alternative) };
}

/** The p-value of the sum of independent changes, which was observed as 0. Overwrites their values. */
export function chanceOfTerms(terms: Terms, alternative: Alternative): Chance {
  if (terms.sizes.length === 0) return CERTAIN;
  const copy = alternative === "two-sided" ? { ...terms, values: terms.values.slice() } : terms;
  const less = alternative === "greater" ? CERTAIN : fromLog(logTailOfSum(copy, 1));
  const greater = alternative === "less" ? CERTAIN : fromLog(logTailOfSum(terms, -1));
  return pValue({ less, greater }, alternative);
}
