import { sum } from "../../base/sorting.ts";
import { fallingRatios } from "../../numeric/falling_ratios.ts";
import type { Contests } from "./contests.ts";
import type { Fit } from "./fits.ts";

/**
 * Scores a fit on held-out edges. Two edges have three matchings of their four ends, and an affinity K gives each a
 * chance in proportion to K·K, in which the degrees cancel. The gain is the log of the observed matching's chance over
 * what it is with no shape.
 */

const BINS = 12;

/** The bin of each of the six pairs of every contest. */
function binPairs({ ends }: Contests, fit: Fit, bounds: Float64Array): Uint8Array {
  const bins = new Uint8Array(ends.length / 2);
  for (let pair = 0; pair < bins.length; pair++) {
    const apart = fit.apart(ends[2 * pair], ends[2 * pair + 1]);
    let bin = 0;
    for (let i = 0; i < bounds.length; i++) bin += Number(bounds[i] <= apart);
    bins[pair] = bin;
  }
  return bins;
}

/** Bounds that give each bin a like share of the edges and of the random pairs together. */
function boundsOf({ ends }: Contests, fit: Fit): Float64Array {
  const count = Math.min(ends.length / 12, 150);
  const sample = new Float64Array(3 * count).map((_, i) => {
    const at = 12 * Math.floor(Math.floor(i / 3) * ends.length / 12 / count) + 2 * (i % 3);
    return fit.apart(ends[at], ends[at + 1]);
  }).sort();
  const bounds = Array.from({ length: BINS - 1 }, (_, bin) => sample[Math.floor((bin + 1) * sample.length / BINS)]);
  return Float64Array.from(new Set([...bounds, Infinity]));
}

function oddsOf({ open }: Contests, bins: Uint8Array, affinity: Float64Array, matching: number): number {
  return open[matching] * affinity[bins[2 * matching]] * affinity[bins[2 * matching + 1]];
}

function gainsOf(contests: Contests, bins: Uint8Array, affinity: Float64Array): Float64Array {
  const { open } = contests;
  return new Float64Array(open.length / 3).map((_, contest) => {
    const at = 3 * contest;
    const own = oddsOf(contests, bins, affinity, at);
    const total = own + oddsOf(contests, bins, affinity, at + 1) + oddsOf(contests, bins, affinity, at + 2);
    return Math.log((1 + open[at + 1] + open[at + 2]) * own / total);
  });
}

/** A fit with its K. */
export interface Scorer {
  /** The summed gain on the contests that K was fitted to. */
  gain: number;
  /** The gain in each of some other contests. */
  score(contests: Contests): Float64Array;
}

/** Fits a K that falls with the distance, by iterative scaling. An edge is in about `rounds` contests. */
export function fitAffinity(contests: Contests, fit: Fit, rounds: number): Scorer {
  const bounds = boundsOf(contests, fit);
  const bins = binPairs(contests, fit, bounds);
  // Half an edge in each bin keeps K above 0.
  const observed = new Float64Array(bounds.length + 1).fill(rounds / 2);
  for (let at = 0; at < bins.length; at += 6) {
    observed[bins[at]]++;
    observed[bins[at + 1]]++;
  }
  let affinity: Float64Array = new Float64Array(observed.length).fill(1);
  for (let pass = 0; pass < 4; pass++) {
    const expected = new Float64Array(observed.length);
    for (let at = 0; at < contests.open.length; at += 3) {
      const total = oddsOf(contests, bins, affinity, at) + oddsOf(contests, bins, affinity, at + 1) +
        oddsOf(contests, bins, affinity, at + 2);
      for (let matching = at; matching < at + 3; matching++) {
        const chance = oddsOf(contests, bins, affinity, matching) / total;
        expected[bins[2 * matching]] += chance;
        expected[bins[2 * matching + 1]] += chance;
      }
    }
    affinity = fallingRatios(observed, expected.map((count, bin) => count / affinity[bin] + rounds / 2));
  }
  return {
    gain: sum(gainsOf(contests, bins, affinity)),
    score: (others) => gainsOf(others, binPairs(others, fit, bounds), affinity),
  };
}
