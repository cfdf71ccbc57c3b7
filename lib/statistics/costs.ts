import { SeqlocError } from "../base/errors.ts";
import { either, FUNCTION, oneOf, type Rule } from "../base/options.ts";
import { quote } from "../base/text.ts";
import { pairsWithin } from "../graph/pairs.ts";

/** A cost for each length of an edge: H1 is the length k, HG is -ln(1 - k/N), or give your own. */
export type Statistic = "H1" | "HG" | ((length: number, vertexCount: number) => number);

export const STATISTICS: Readonly<Record<string, (length: number, vertexCount: number) => number>> = {
  H1: (length) => length,
  HG: (length, vertexCount) => -Math.log1p(-length / vertexCount),
};

export const STATISTIC: Rule = either(oneOf(Object.keys(STATISTICS)), FUNCTION);

export function nameOf(statistic: Statistic): string {
  return typeof statistic === "string" ? statistic : "custom";
}

/** Entry k is the cost of length k, for k from 1 to N - 1. */
export function costTable(statistic: Statistic, vertexCount: number): Float64Array {
  const cost = typeof statistic === "string" ? STATISTICS[statistic] : statistic, costs = new Float64Array(vertexCount);
  for (let length = 1; length < vertexCount; length++) {
    const value = cost(length, vertexCount);
    // Squares of the costs are summed over all pairs, and must stay finite.
    if (typeof value !== "number" || !(Math.abs(value) <= 1e100)) {
      throw new SeqlocError(
        `The statistic gives ${quote(value)} for length ${length}, but must give a number within ±1e100.`,
      );
    }
    costs[length] = value;
  }
  return costs;
}

export interface Moments {
  mean: number;
  variance: number;
}

/** μ and σ² of the cost over the pairs whose length is above `after` and at most `upTo`. Takes O(N) time. */
export function costMoments(costs: Float64Array, after = 0, upTo: number = costs.length - 1): Moments {
  const n = costs.length, pairs = pairsWithin(n, upTo) - pairsWithin(n, after), first = costs[after + 1];
  if (pairs === 0) return { mean: 0, variance: 0 };
  let shift = 0, squares = 0;
  for (let k = after + 1; k <= upTo; k++) shift += (n - k) * (costs[k] - first);
  const mean = first + shift / pairs;
  for (let k = after + 1; k <= upTo; k++) squares += (n - k) * (costs[k] - mean) ** 2;
  // Costs that differ by rounding alone are constant.
  return { mean, variance: squares / pairs > 1e-29 * mean * mean ? squares / pairs : 0 };
}

/** μ, by which H is divided. */
export function chanceCost(costs: Float64Array): number {
  const { mean, variance } = costMoments(costs);
  if (mean * mean > 1e-24 * variance) return mean;
  throw new SeqlocError("The statistic's mean over all pairs is 0, so H is not defined. Add a constant to it.");
}

/** The summed cost of edges whose ends are given as positions. */
export function sumCosts(costs: Float64Array, sources: Uint32Array, targets: Uint32Array): number {
  let total = 0;
  for (let edge = 0; edge < sources.length; edge++) total += costs[Math.abs(sources[edge] - targets[edge])];
  return total;
}
