import { gather, mean, minimum, sortByValue, sum } from "../base/sorting.ts";
import { type Extent, isFull } from "../graph/cells.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import type { Random } from "../numeric/random.ts";
import { expectedIn, fitStrengths, type StrengthFit } from "../numeric/strength_fit.ts";
import { addScaled } from "../numeric/vectors.ts";

/** Weights dealt over the edges so that each vertex keeps its strength. */

/** The edges by what they are expected to hold, with ties in random order. */
export function byExpectation(fit: StrengthFit, { sources, targets }: Pairs, random: Random): Uint32Array {
  const shuffled = random.permutation(sources.length);
  const expected = new Float64Array(sources.length).map((_, i) =>
    expectedIn(fit, sources[shuffled[i]], targets[shuffled[i]])
  );
  return gather(shuffled, sortByValue(expected));
}

/** Weights in the order of their edges' expectations. */
export interface RankedWeights extends StrengthFit {
  ranked: Float64Array;
  /** Where the cells stay as they are: their order. */
  listed?: Uint32Array;
  /** If these are given, only what a weight has beyond its expectation moves. */
  expected?: Float64Array;
}

export function rankWeights(edges: Extent & Required<Pairs>, residuals: boolean, random: Random): RankedWeights {
  const { sources, targets, amounts } = edges;
  const fit = fitStrengths(edges);
  const listed = byExpectation(fit, edges, random);
  const ranked = Float64Array.from(listed, (edge) => amounts[edge]);
  const expected = residuals
    ? Float64Array.from(listed, (edge) => expectedIn(fit, sources[edge], targets[edge]))
    : undefined;
  return { ...fit, ranked, expected, listed: isFull(edges) ? listed : undefined };
}

/**
 * Deals each weight among a few edges of like expectation. So the strengths stay nearly as they are, and so does the
 * noise, however it grows with the expectation.
 */
export function dealByStrength(weights: RankedWeights, edges: Pairs, random: Random): Float64Array {
  const { ranked, listed, expected } = weights;
  const hand = Math.max(4, Math.min(16, Math.round(Math.sqrt(ranked.length) / 3)));
  const dealt = ranked.slice();
  if (expected) addScaled(dealt, -1, expected);
  for (let start = -random.below(hand); start < dealt.length; start += hand) {
    random.shuffle(dealt.subarray(Math.max(0, start), start + hand));
  }
  if (expected) addScaled(dealt, 1, expected);
  const least = minimum(ranked, Infinity);
  const result = new Float64Array(dealt.length);
  (listed ?? byExpectation(weights, edges, random)).forEach((edge, i) =>
    result[edge] = least < 0 ? dealt[i] : Math.max(least, dealt[i])
  );
  return result;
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
