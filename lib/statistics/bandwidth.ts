/** The likelihood of the ORGM's bandwidth, from the number of edges of each length. Everything here takes O(N) time. */
import { sum } from "../base/sorting.ts";
import { pairCount, pairsWithin } from "../graph/pairs.ts";
import { logPlacements } from "../numeric/log_binomial.ts";

/** The edges and pairs inside a band, and in all. */
export interface Band {
  inside: number;
  pairsInside: number;
  edges: number;
  pairs: number;
}

export function forEachBand(totals: Float64Array, visit: (band: Band, bandwidth: number) => void): void {
  const n = totals.length, band = { inside: 0, pairsInside: 0, edges: sum(totals), pairs: pairCount(n) };
  for (let r = 1; r < n; r++) {
    band.inside += totals[r];
    band.pairsInside = pairsWithin(n, r);
    visit(band, r);
  }
}

/** The negative log-likelihood: the log of the number of graphs with as many edges inside and outside. */
export function bandEntropy({ inside, pairsInside, edges, pairs }: Band, simple: boolean): number {
  return logPlacements(pairsInside, inside, simple) + logPlacements(pairs - pairsInside, edges - inside, simple);
}

/** The bandwidth of least score, or the smallest of those that tie up to rounding, or 1 if none has a finite score. */
export function leastScoring(totals: Float64Array, score: (band: Band) => number): number {
  let best = 1, bar = Infinity;
  forEachBand(totals, (band, r) => {
    const value = score(band);
    if (value < bar) best = r, bar = value - 1e-13 * Math.abs(value);
  });
  return best;
}

/** The maximum-likelihood bandwidth, among N - 1 and the bands that are denser than the whole. */
export function estimateBandwidth(totals: Float64Array, simple: boolean): number {
  return leastScoring(totals, (band) => {
    const allowed = band.pairsInside === band.pairs || band.inside * band.pairs > band.edges * band.pairsInside;
    return allowed ? bandEntropy(band, simple) : Infinity;
  });
}
