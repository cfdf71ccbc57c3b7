import { firstAbove } from "../base/sorting.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import { distance } from "../graph/pairs.ts";
import type { Random } from "./random.ts";
import { addScaled } from "./vectors.ts";

/** The curved envelope of Ochi and Kawamoto (arXiv:2210.08989), and its likelihood. */

/** Where the likelihood is flat, fitting a curve takes nearly O(NM) time. */
export const MAX_ENVELOPE_VERTICES = 20_000;

/** b(s): a pair at positions i and j is inside if |i − j| ≤ b(i + j). */
export function envelopeReach(coefficients: ArrayLike<number>, vertexCount: number, along: number): number {
  let reach = 0;
  for (let k = 0; k < coefficients.length; k++) {
    reach += coefficients[k] * Math.sin(Math.PI * (k + 1) * along / (2 * (vertexCount - 1))) ** 2;
  }
  return Math.SQRT2 * reach;
}

/** The envelopes of some number of terms over N positions. */
export class Curves {
  /** The value of each term at each s. */
  readonly #terms: Float64Array[];

  constructor(readonly n: number, terms: number) {
    this.#terms = Array.from({ length: terms }, (_, k) => {
      const unit = new Float64Array(terms).fill(1, k, k + 1);
      return new Float64Array(2 * n - 1).map((_, along) => envelopeReach(unit, n, along));
    });
  }

  /** b at each s. */
  trace(coefficients: ArrayLike<number>): Float64Array {
    const curve = new Float64Array(2 * this.n - 1);
    this.#terms.forEach((term, k) => addScaled(curve, coefficients[k], term));
    return curve;
  }

  /** The largest multiple of a curve that keeps to 0 ≤ b(s) ≤ min(s, 2N − s), or 0 if none does. */
  largestScale(curve: Float64Array): number {
    let scale = Infinity;
    for (let along = 1; along + 1 < curve.length; along++) {
      if (curve[along] < -1e-9) return 0;
      if (curve[along] * scale > Math.min(along, 2 * this.n - along)) {
        scale = Math.min(along, 2 * this.n - along) / curve[along];
      }
    }
    return scale < Infinity ? scale : 0;
  }

  /** The lengths that have the parity of s, up to the curve and the edge of the matrix. */
  pairsInside(curve: Float64Array, scale = 1): number {
    let pairs = 0;
    for (let along = 1; along + 1 < curve.length; along++) {
      pairs += (Math.min(scale * curve[along] | 0, along, curve.length - 1 - along) + (along & 1)) >> 1;
    }
    return pairs;
  }
}

/** M_in ln p_in + M_out ln p_out − M. An envelope that is no denser than the rest counts as none. */
export function envelopeLikelihood(inside: number, pairsInside: number, edges: number, pairs: number): number {
  if (inside * pairs <= edges * pairsInside) return edges * Math.log(edges / pairs) - edges;
  const outside = edges - inside;
  return inside * Math.log(inside / pairsInside) + (outside && outside * Math.log(outside / (pairs - pairsInside))) -
    edges;
}

export interface CurveFit {
  coefficients: Float64Array;
  logLikelihood: number;
  edgesInside: number;
  pairsInside: number;
}

/** The edges by i + j and by |i − j|. */
export interface Marks {
  alongs: Uint32Array;
  lengths: Uint32Array;
}

/** The best multiple of some coefficients. It has an edge on its boundary, so those are the ones to try. */
export function fitScale(curves: Curves, direction: Float64Array, { alongs, lengths }: Marks): CurveFit {
  const [edges, pairs] = [lengths.length, curves.n * (curves.n - 1) / 2];
  const curve = curves.trace(direction);
  const largest = curves.largestScale(curve);
  const scales = new Float64Array(edges);
  for (let edge = 0; edge < edges; edge++) {
    scales[edge] = (1 + 1e-10) * lengths[edge] / Math.max(0, curve[alongs[edge]]);
  }
  scales.sort();
  const best = { scale: 0, logLikelihood: envelopeLikelihood(0, 0, edges, pairs), edgesInside: 0, pairsInside: 0 };
  // No scale in a stretch beats one that had the edges of its last and the pairs of its first.
  const search = (first: number, last: number, fewestPairs: number): void => {
    if (
      first > last || envelopeLikelihood(last + 1, Math.max(fewestPairs, last + 1), edges, pairs) <= best.logLikelihood
    ) return;
    const middle = (first + last) >> 1;
    const edgesInside = firstAbove(scales, scales[middle], middle, edges);
    const pairsInside = curves.pairsInside(curve, scales[middle]);
    const logLikelihood = envelopeLikelihood(edgesInside, pairsInside, edges, pairs);
    if (logLikelihood > best.logLikelihood) {
      Object.assign(best, { scale: scales[middle], logLikelihood, edgesInside, pairsInside });
    }
    search(edgesInside, last, pairsInside);
    search(first, middle - 1, fewestPairs);
  };
  search(0, firstAbove(scales, largest, 0, edges) - 1, 0);
  const { scale, ...rest } = best;
  return { coefficients: direction.map((coefficient) => coefficient * scale), ...rest };
}

/**
 * The likelihood jumps with every pair, so gradients are of no use. Each further term starts from the best curve without
 * it. Random directions are tried, and then ever nearer ones about the few best.
 */
export function fitCurve(n: number, terms: number, marks: Marks, tries: number, random: Random): CurveFit {
  const curves = new Curves(n, terms);
  if (terms === 1) return fitScale(curves, Float64Array.of(1), marks);
  const shorter = fitCurve(n, terms - 1, marks, tries / 2, random);
  const near = (centre: Float64Array, spread: number): CurveFit => {
    const size = Math.hypot(...centre) || 1;
    return fitScale(
      curves,
      centre.map((coefficient) => coefficient / size + spread * (2 * random.uniform() - 1)),
      marks,
    );
  };
  let fits: CurveFit[] = [{ ...shorter, coefficients: Float64Array.of(...shorter.coefficients, 0) }];
  for (let i = 0; i < tries / 4; i++) fits.push(near(new Float64Array(terms).fill(1), 1));
  for (const [kept, spread] of [[8, 0.1], [8, 0.03], [4, 0.01], [2, 0.003], [1, 0.001]]) {
    fits = fits.sort((a, b) => b.logLikelihood - a.logLikelihood).slice(0, kept);
    for (let i = 0; i < tries * 0.15; i++) {
      const rival = near(fits[i % fits.length].coefficients, spread);
      if (rival.logLikelihood > fits[i % fits.length].logLikelihood) fits[i % fits.length] = rival;
    }
  }
  return fits[0];
}

export function marksOf({ sources, targets }: Pairs, sequence: Uint32Array): Marks {
  return {
    alongs: sources.map((u, edge) => sequence[u] + sequence[targets[edge]]),
    lengths: sources.map((u, edge) => distance(sequence[u], sequence[targets[edge]])),
  };
}
