/** Clusters as a mixture of normal clouds with one scatter, by EM. */
import { arrayOf, maximum, mean, sum } from "../../base/sorting.ts";
import { columnMeans } from "../../data/features.ts";
import { logGamma } from "../../numeric/chi_square.ts";
import { addScaled, dot, squaredDistance } from "../../numeric/vectors.ts";
import { normalizeLogs } from "../grid.ts";
import { type Embedding, greatestEigenpairs } from "../embed/embedding.ts";
import { iterate } from "./em.ts";

export interface Mixture {
  /** Per row, on the same terms as a curve's. */
  bound: number;
  /** The clusters' shares of the rows, and a point's squared distance from each, in units of the scatter. */
  shares: Float64Array;
  distancesOf(point: Float64Array): Float64Array;
}

/** One round takes the clusters as they are given. The labels run from 0 without a gap. */
export function mixtureOf(
  { points, noise, variances }: Embedding,
  labels: ArrayLike<number>,
  count: number,
  rounds: number,
): Mixture {
  const n = points.length, size = variances.length, freedom = Math.max(1, n - count);
  const shares = points.map((_, v) => new Float64Array(count).fill(1, labels[v], labels[v] + 1));
  let mixture!: Mixture;
  iterate(rounds, () => {
    const crowd = columnMeans(shares).map((share) => n * share + 1e-9);
    const centres = arrayOf(count, () => new Float64Array(size)), left = arrayOf(size, () => new Float64Array(size));
    points.forEach((point, v) => {
      shares[v].forEach((share, k) => share > 1e-6 && addScaled(centres[k], share / crowd[k], point));
      left.forEach((row, j) => addScaled(row, point[j] / freedom, point));
    });
    centres.forEach((centre, k) => left.forEach((row, j) => addScaled(row, -crowd[k] * centre[j] / freedom, centre)));
    const pairs = greatestEigenpairs(left, size), scatter = pairs.map(({ value }) => Math.max(value, noise));
    const whiten = (point: Float64Array): Float64Array =>
      point.map((_, j) => dot(point, pairs[j].vector) / Math.sqrt(scatter[j]));
    const whitened = centres.map(whiten), between = mean(centres.map((centre) => dot(centre, centre))) / size;
    const weigh = (point: Float64Array, into: Float64Array): number => {
      const white = whiten(point);
      whitened.forEach((centre, k) => into[k] = Math.log(crowd[k] / n) - squaredDistance(white, centre) / 2);
      return normalizeLogs(into, into);
    };
    // Each centre is paid for by how much it narrows its prior.
    const cost = sum(crowd.map((rows) => sum(scatter.map((spread) => Math.log1p(rows * between / spread) + 1)))) +
      (count - 1) * Math.log(n) + n * sum(scatter.map(Math.log));
    mixture = {
      bound: (sum(points.map((point, v) => weigh(point, shares[v]))) - cost / 2) / n,
      shares: crowd.map((rows) => rows / n),
      distancesOf(point) {
        const white = whiten(point);
        return Float64Array.from(whitened, (centre) => squaredDistance(white, centre));
      },
    };
    return mixture.bound;
  });
  return mixture;
}

/** The degrees of freedom that are tried for Student's law. The last is as good as the normal. */
const FREEDOMS = [3, 5, 10, 200];

/** A function from a point to its chance of each cluster, with tails as heavy as those of the given points. */
export function classifierOf(
  { shares, distancesOf }: Mixture,
  points: readonly Float64Array[],
): (point: Float64Array) => Float64Array {
  const size = points[0].length;
  const logsAt = (distances: Float64Array, freedom: number): Float64Array => {
    const constant = logGamma((freedom + size) / 2) - logGamma(freedom / 2) - size / 2 * Math.log(freedom - 2);
    return distances.map((distance, k) =>
      Math.log(shares[k]) + constant - (freedom + size) / 2 * Math.log1p(distance / (freedom - 2))
    );
  };
  const all = points.map(distancesOf);
  const likelihoods = FREEDOMS.map((freedom) =>
    sum(all.map((distances) => maximum(logsAt(distances, freedom), -Infinity)))
  );
  const freedom = FREEDOMS[likelihoods.indexOf(maximum(likelihoods, -Infinity))];
  return (point) => {
    const chances = logsAt(distancesOf(point), freedom);
    normalizeLogs(chances, chances);
    return chances;
  };
}
