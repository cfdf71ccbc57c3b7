import { gather, mean, minimum, sortByValue, sum } from "../base/sorting.ts";
import type { Extent } from "../graph/cells.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import type { Random } from "../numeric/random.ts";
import { addScaled } from "../numeric/vectors.ts";

/** What the strengths of a matrix's rows and columns explain of its cells, and weights dealt so as to keep that. */

/** A cell is expected to hold `factors[u] · factors[v] + floor`. */
export interface StrengthFit {
  factors: Float64Array;
  floor: number;
}

/** Fits every cell that is not `hidden`. Cells that are not listed hold 0. Takes O(N + M) time. */
export function fitStrengths(edges: Extent & Required<Pairs>, hidden?: Pairs): StrengthFit {
  const { vertexCount: n, twoMode, sources, targets, amounts } = edges;
  const strengths = new Float64Array(n);
  for (let edge = 0; edge < sources.length; edge++) {
    strengths[sources[edge]] += amounts[edge];
    strengths[targets[edge]] += amounts[edge];
  }
  const partnersOf = (values: Float64Array): Float64Array => {
    const [first, second] = [sum(values.subarray(0, twoMode?.rows)), sum(values.subarray(twoMode?.rows))];
    const totals = values.map((own, v) => !twoMode ? first - own : v < twoMode.rows ? second : first);
    for (let cell = 0; hidden && cell < hidden.sources.length; cell++) {
      totals[hidden.sources[cell]] -= values[hidden.targets[cell]];
      totals[hidden.targets[cell]] -= values[hidden.sources[cell]];
    }
    return totals;
  };
  // Products need strengths of one sign. Measured from the least cell they have it, and add up rather than multiply.
  const floor = minimum(strengths) < 0 ? minimum(amounts) : 0;
  let factors: Float64Array = new Float64Array(n).fill(1);
  addScaled(strengths, -floor, partnersOf(factors));
  // The geometric mean of the old and the new value settles in a few rounds, where the new value alone would swing.
  for (let round = 0; round < 8; round++) {
    factors = partnersOf(factors).map((total, v) => Math.sqrt(factors[v] * Math.max(0, strengths[v]) / total) || 0)
      .map((factor) => Number.isFinite(factor) ? factor : 0);
  }
  return { factors, floor };
}

/** The edges by what they are expected to hold, with ties in random order. */
export function byExpectation({ factors }: StrengthFit, { sources, targets }: Pairs, random: Random): Uint32Array {
  const expected = new Float64Array(sources.length).map((_, edge) => factors[sources[edge]] * factors[targets[edge]]);
  const shuffled = random.permutation(sources.length);
  return gather(shuffled, sortByValue(expected.map((_, i) => expected[shuffled[i]])));
}

/** Weights in the order of their edges' expectations. */
export interface RankedWeights extends StrengthFit {
  ranked: Float64Array;
}

export function rankWeights(edges: Extent & Required<Pairs>, random: Random): RankedWeights {
  const fit = fitStrengths(edges);
  return { ...fit, ranked: Float64Array.from(byExpectation(fit, edges, random), (edge) => edges.amounts[edge]) };
}

/**
 * Deals the weights over edges that are listed by expectation, each among a few neighbours in that list. So the
 * strengths stay nearly as they are, and so does the noise, however it grows with the expectation.
 */
export function dealByStrength({ ranked }: RankedWeights, listed: Uint32Array, random: Random): Float64Array {
  const hand = Math.max(4, Math.min(16, Math.round(Math.sqrt(ranked.length) / 3)));
  const dealt = ranked.slice();
  for (let start = -random.below(hand); start < dealt.length; start += hand) {
    random.shuffle(dealt.subarray(Math.max(0, start), start + hand));
  }
  const weights = new Float64Array(dealt.length);
  listed.forEach((edge, i) => weights[edge] = dealt[i]);
  return weights;
}

/** Whether the vertices' mean weights differ by more than weights dealt at random would make them. */
export function hasUnevenStrengths({ vertexCount: n, sources, targets, amounts }: Extent & Pairs): boolean {
  const centre = mean(amounts!);
  const [excesses, degrees] = [new Float64Array(n), new Float64Array(n)];
  let squares = 0;
  amounts!.forEach((weight, edge) => {
    for (const v of [sources[edge], targets[edge]]) {
      excesses[v] += weight - centre;
      degrees[v]++;
    }
    squares += (weight - centre) ** 2;
  });
  const chiSquare = sum(excesses.map((excess, v) => degrees[v] && excess * excess / degrees[v])) /
    (squares / sources.length);
  return chiSquare > n + 2 * Math.sqrt(2 * n);
}
