/** The likelihood of the ORGM's bandwidth, from the number of edges of each length. Everything here takes O(N) time. */
import { sum } from "../../base/sorting.ts";
import { pairCount } from "../../graph/pairs.ts";
import { logPlacements } from "../../numeric/log_binomial.ts";
import { lineRuler, pairsUpTo, type Ruler } from "../core/ruler.ts";

/** The edges and pairs inside a band, and in all. */
export interface Band {
  inside: number;
  pairsInside: number;
  edges: number;
  pairs: number;
}

/** The steps within a bandwidth. */
export function reachOf({ steps, longest }: Ruler, bandwidth: number): number {
  return Math.min(steps * bandwidth, longest);
}

/** Visits each whole bandwidth, up to the first that holds every pair. */
export function forEachBand(totals: Float64Array, ruler: Ruler, visit: (band: Band, bandwidth: number) => void): void {
  const band = { inside: 0, pairsInside: 0, edges: sum(totals), pairs: pairCount(ruler.vertexCount) };
  for (let r = 1, length = 0; length <= ruler.longest; r++) {
    for (const reach = reachOf(ruler, r); length <= reach; length++) band.inside += totals[length];
    band.pairsInside = pairsUpTo(ruler, length - 1);
    visit(band, r);
  }
}

/** The negative log-likelihood: the log of the number of graphs with as many edges inside and outside. */
export function bandEntropy({ inside, pairsInside, edges, pairs }: Band, simple: boolean): number {
  return logPlacements(pairsInside, inside, simple) + logPlacements(pairs - pairsInside, edges - inside, simple);
}

/** The bandwidth of least score, or the smallest of those that tie up to rounding, or 1 if none has a finite score. */
export function leastScoring(totals: Float64Array, ruler: Ruler, score: (band: Band) => number): number {
  let best = 1;
  let bar = Infinity;
  forEachBand(totals, ruler, (band, r) => {
    const value = score(band);
    if (!(value < bar)) return;
    best = r;
    bar = value - 1e-13 * Math.abs(value);
  });
  return best;
}

/** Whether a band is denser than the whole, or is the whole. */
export function isAllowed({ inside, pairsInside, edges, pairs }: Band): boolean {
  return pairsInside === pairs || inside * pairs > edges * pairsInside;
}

/** The maximum-likelihood bandwidth, among N - 1 and the bands that are denser than the whole. */
export function estimateBandwidth(
  totals: Float64Array,
  simple: boolean,
  ruler: Ruler = lineRuler(totals.length),
): number {
  return leastScoring(totals, ruler, (band) => isAllowed(band) ? bandEntropy(band, simple) : Infinity);
}
