import { SeqlocError } from "../../base/errors.ts";
import { either, FUNCTION, oneOf, type Rule } from "../../base/options.ts";
import { quote } from "../../base/text.ts";
import type { Choice } from "../../numeric/choose.ts";
import { fold, pairsAt, pairsUpTo, type Ruler } from "./ruler.ts";

/** A cost for each length of an edge: H1 is the length k, HG is -ln(1 - k/N), or give your own. */
export type Statistic = "H1" | "HG" | ((length: number, vertexCount: number) => number);

export const STATISTICS: Readonly<Record<string, (length: number, vertexCount: number) => number>> = {
  H1: (length) => length,
  HG: (length, vertexCount) => -Math.log1p(-length / vertexCount),
};

export const STATISTIC: Rule = either(oneOf(Object.keys(STATISTICS)), FUNCTION);

/** For categories, which have no order: an edge costs 1 if it joins two different ones. */
export const SAME: Statistic = (length) => Math.sign(length);

export function nameOf(statistic: Statistic): string {
  return typeof statistic === "string" ? statistic : statistic === SAME ? "same" : "custom";
}

export function checkedCost(statistic: Statistic, length: number, vertexCount: number): number {
  const value = (typeof statistic === "string" ? STATISTICS[statistic] : statistic)(length, vertexCount);
  // Squares of the costs are summed over all pairs, and must stay finite.
  if (typeof value === "number" && Math.abs(value) <= 1e100) return value;
  throw new SeqlocError(
    `The statistic gives ${quote(value)} for length ${length}, but must give a number within ±1e100.`,
  );
}

/** Entry k is the cost of an edge whose ends stand k steps apart. */
export function costTable(statistic: Statistic, ruler: Ruler): Float64Array {
  const { vertexCount, steps, marks } = ruler;
  const costs = new Float64Array(steps * vertexCount);
  for (let gap = ruler.shortest; gap < costs.length; gap++) {
    if (marks && pairsAt(ruler, fold(ruler, gap)) === 0) continue;
    costs[gap] = checkedCost(statistic, fold(ruler, gap) / steps, vertexCount);
  }
  return costs;
}

export interface Moments {
  mean: number;
  variance: number;
}

/** μ and σ² of the cost over the pairs of more than `after` and at most `upTo` steps. Takes O(N) time. */
export function costMoments(
  costs: Float64Array,
  ruler: Ruler,
  after: number = ruler.shortest - 1,
  upTo: number = ruler.longest,
): Moments {
  const pairs = pairsUpTo(ruler, upTo) - pairsUpTo(ruler, after);
  if (pairs === 0) return { mean: 0, variance: 0 };
  const first = costs[after + 1];
  let shift = 0;
  for (let k = after + 1; k <= upTo; k++) shift += pairsAt(ruler, k) * (costs[k] - first);
  const mean = first + shift / pairs;
  let squares = 0;
  for (let k = after + 1; k <= upTo; k++) squares += pairsAt(ruler, k) * (costs[k] - mean) ** 2;
  // Costs that differ by rounding alone are constant.
  return { mean, variance: squares / pairs > 1e-29 * mean * mean ? squares / pairs : 0 };
}

/** μ, by which H is divided. */
export function chanceCost(costs: Float64Array, ruler: Ruler): number {
  if (ruler.longest === 0) throw new SeqlocError("All the vertices have the same value, so there is no order to test.");
  return usableMean(costMoments(costs, ruler));
}

export function usableMean({ mean, variance }: Moments): number {
  if (mean * mean > 1e-24 * variance) return mean;
  throw new SeqlocError("The statistic's mean over all pairs is 0, so H is not defined. Add a constant to it.");
}

/** The moments of the summed cost of `edges` draws from `pairs` pairs, given those of one draw. */
export function momentsOfDraws({ mean, variance }: Moments, choice: Choice, pairs: number, edges: number): Moments {
  const corrections = { independent: 1, set: (pairs - edges) / (pairs - 1), multiset: (pairs + edges) / (pairs + 1) };
  return { mean: edges * mean, variance: pairs > 1 ? edges * variance * corrections[choice] : 0 };
}
