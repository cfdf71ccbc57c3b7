import { fallingRatios } from "../../numeric/falling_ratios.ts";
import type { Random } from "../../numeric/random.ts";
import { lengthBetween, type Survey } from "./local_lengths.ts";

/** The edges that a sequence explains least. */

/**
 * For each edge, the number of edges that one would expect between its ends, from their degrees and from how the
 * density falls with the length. Takes O(N + M) time.
 */
export function expectedEdges(survey: Survey, sequence: Uint32Array, random: Random): Float64Array {
  const { edges: { sources, targets }, twoMode } = survey;
  const count = sources.length;
  const degrees = new Float64Array(sequence.length);
  for (const ends of [sources, targets]) for (const v of ends) degrees[v]++;
  const binOf = (u: number, v: number): number =>
    Math.floor(3 * Math.log2(1 + lengthBetween(survey, sequence[u], sequence[v])));
  const [observed, byDegrees] = [0, 1].map(() =>
    new Float64Array(Math.ceil(3 * Math.log2(2 * sequence.length))).fill(0.5)
  );
  sources.forEach((u, edge) => observed[binOf(u, targets[edge])]++);
  const draws = 200_000;
  const anyEnd = (): number => (random.below(2) ? sources : targets)[random.below(count)];
  for (let draw = 0; draw < draws; draw++) {
    const [u, v] = twoMode ? [sources[random.below(count)], targets[random.below(count)]] : [anyEnd(), anyEnd()];
    if (u !== v) byDegrees[binOf(u, v)] += count / draws;
  }
  const used = byDegrees.findLastIndex((expected, bin) => expected + observed[bin] > 1) + 1;
  const ratios = fallingRatios(observed.subarray(0, used), byDegrees);
  return Float64Array.from(
    sources,
    (u, edge) => degrees[u] * degrees[targets[edge]] / (twoMode ? count : 2 * count) * ratios[binOf(u, targets[edge])],
  );
}
