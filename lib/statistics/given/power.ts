/** The moments of H under the ORGM, and the power that follows from them. Each function takes O(N) time. */
import { SeqlocError } from "../../base/errors.ts";
import { between, checkOptions, FLAG, integer, oneOf, real, required, type Rules } from "../../base/options.ts";
import { grouped } from "../../base/text.ts";
import { type BandCounts, bandCounts, checkedBandCounts, type OrgmParameters } from "../../generators/orgm.ts";
import { checkSize, MAX_EDGES } from "../../graph/limits.ts";
import { pairCount } from "../../graph/pairs.ts";
import { normalCdf, normalQuantile } from "../../numeric/normal.ts";
import {
  chanceCost,
  costMoments,
  costTable,
  type Moments,
  momentsOfDraws,
  STATISTIC,
  type Statistic,
} from "../core/costs.ts";
import { lineRuler } from "../core/ruler.ts";
import { ALTERNATIVE, type Alternative } from "../core/tails.ts";

/** An ORGM, and the test that is to detect it. */
export interface PowerOptions extends OrgmParameters {
  /** The cost of an edge's length. Default "H1". */
  statistic?: Statistic;
  /** The test's null. Default "er". */
  null?: "er" | "independent";
  /** What counts as extreme. Default "less". */
  alternative?: Alternative;
  /** The test's level. Default 0.05. */
  alpha?: number;
  /**
   * "fixed" (default) is the ORGM, which fixes how many edges lie in the band. With "independent" that number is random,
   * as it is in data, and the power is lower: use that to plan a study.
   */
  model?: "fixed" | "independent";
}

const EDGES = { edges: required(integer(1)) };
const MODEL_RULES = {
  vertices: required(integer(3)),
  bandwidth: required(integer(1)),
  epsilon: real(0, 1),
  simple: FLAG,
  statistic: STATISTIC,
};
const TEST_RULES = {
  ...MODEL_RULES,
  null: oneOf(["er", "independent"]),
  alternative: ALTERNATIVE,
  alpha: between(0, 1),
  model: oneOf(["fixed", "independent"]),
};

export const POWER_RULES: Rules<PowerOptions> = { ...EDGES, ...TEST_RULES };

/** The moments of S for any split of the edges. Those of the two parts add up. */
function plantedMoments(costs: Float64Array, bandwidth: number, simple = true): (counts: BandCounts) => Moments {
  const ruler = lineRuler(costs.length);
  const near = costMoments(costs, ruler, 0, bandwidth);
  const far = costMoments(costs, ruler, bandwidth);
  const choice = simple ? "set" : "multiset";
  return ({ pairsInside, pairsOutside, edgesInside, edgesOutside }) => {
    const inside = momentsOfDraws(near, choice, pairsInside, edgesInside);
    const outside = momentsOfDraws(far, choice, pairsOutside, edgesOutside);
    return { mean: inside.mean + outside.mean, variance: inside.variance + outside.variance };
  };
}

/** The exact mean and variance of H under the ORGM. */
export function orgmMoments(options: OrgmParameters & { statistic?: Statistic }): { mean: number; variance: number } {
  checkOptions("orgmMoments", options, { ...EDGES, ...MODEL_RULES });
  const counts = checkedBandCounts(options);
  const ruler = lineRuler(options.vertices);
  const costs = costTable(options.statistic ?? "H1", ruler);
  const { mean, variance } = plantedMoments(costs, options.bandwidth, options.simple)(counts);
  const scale = options.edges * chanceCost(costs, ruler);
  return { mean: mean / scale, variance: variance / scale ** 2 };
}

/** What a random split adds to the variance of S: each edge that leaves the band grows from the one mean to the other. */
function varianceOfSplit(costs: Float64Array, bandwidth: number, simple: boolean): (counts: BandCounts) => number {
  const ruler = lineRuler(costs.length);
  const growth = costMoments(costs, ruler, bandwidth).mean - costMoments(costs, ruler, 0, bandwidth).mean;
  const spread = (edges: number, pairs: number): number => edges * (1 + (simple ? -edges : edges) / pairs);
  return ({ pairsInside, pairsOutside, edgesInside, edgesOutside }) =>
    growth ** 2 / (1 / spread(edgesInside, pairsInside) + 1 / spread(edgesOutside, pairsOutside)) || 0;
}

function powerCurve(options: Omit<PowerOptions, "edges">): (counts: BandCounts) => number {
  const { vertices, bandwidth, simple = true, statistic = "H1", alternative = "less", alpha = 0.05 } = options;
  const costs = costTable(statistic, lineRuler(vertices));
  const chance = costMoments(costs, lineRuler(vertices));
  const planted = plantedMoments(costs, bandwidth, simple);
  const split = options.model === "independent" ? varianceOfSplit(costs, bandwidth, simple) : () => 0;
  const choice = options.null === "independent" ? "independent" : simple ? "set" : "multiset";
  const critical = normalQuantile(alternative === "two-sided" ? alpha / 2 : alpha);
  return (counts) => {
    const under = momentsOfDraws(chance, choice, pairCount(vertices), counts.edgesInside + counts.edgesOutside);
    if (under.variance === 0) return 0;
    const { mean, variance: fixed } = planted(counts);
    const variance = fixed + split(counts);
    const tail = (sign: number): number => {
      const margin = critical * Math.sqrt(under.variance) + sign * (under.mean - mean);
      return variance > 0 ? normalCdf(margin / Math.sqrt(variance)) : Number(margin >= 0);
    };
    return (alternative === "greater" ? 0 : tail(1)) + (alternative === "less" ? 0 : tail(-1));
  };
}

/**
 * The chance that the normal test rejects a graph drawn from the ORGM, under the model's own sequence.
 *
 * @example
 * ```ts
 * console.log(power({ vertices: 50, edges: 200, bandwidth: 10, epsilon: 0.7 }));
 * ```
 */
export function power(options: PowerOptions): number {
  checkOptions("power", options, POWER_RULES);
  const counts = checkedBandCounts(options);
  return powerCurve(options)(counts);
}

/** Up to this many edges every count is tried, since rounding the split of the edges makes the power jitter. */
const SCANNED = 100_000;

/** The fewest edges with which the test reaches the wanted power (default 0.8) against the ORGM. */
export function edgesForPower(options: Omit<PowerOptions, "edges"> & { power?: number }): number {
  checkOptions("edgesForPower", options, { ...TEST_RULES, power: between(0, 1) });
  checkSize(options.vertices, 0);
  const { power: wanted = 0.8, simple = true, epsilon = 0 } = options;
  const countsOf = (edges: number): BandCounts => bandCounts({ ...options, edges });
  const { pairsInside, pairsOutside } = countsOf(1), curve = powerCurve(options);
  const most = Math.min(MAX_EDGES, simple ? Math.floor(pairsInside + epsilon * pairsOutside) : Infinity);
  const enough = (edges: number): boolean => curve(countsOf(edges)) >= wanted;
  for (let edges = 1; edges <= Math.min(most, SCANNED); edges++) if (enough(edges)) return edges;
  if (!enough(most)) {
    throw new SeqlocError(`No number of edges up to ${grouped(most)} reaches a power of ${wanted}. Lower epsilon.`);
  }
  let low = SCANNED, high = most;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (enough(middle)) high = middle;
    else low = middle;
  }
  return high;
}
