/** A curve through values that stand in an order, by local linear regression with a Gaussian kernel. */
import { arrayOf, mean, sum } from "../../base/sorting.ts";
import { dot } from "../../numeric/vectors.ts";

/** The values are first averaged in at most this many bins, each of which is narrower than the kernel. */
const BINS = 60;

/** A curve has this many steps. A closed one ends where it began. */
export const STEPS = 40;

/** Some items, cut into even runs. */
export function binsOf<Item>(items: readonly Item[]): Item[][] {
  const count = Math.min(BINS, items.length);
  const startOf = (bin: number): number => Math.round(bin * items.length / count);
  return arrayOf(count, (bin) => items.slice(startOf(bin), startOf(bin + 1)));
}

/** Where a step of the curve lies among n values, from 0. */
export function indexAt(step: number, n: number, closed: boolean): number {
  return step / STEPS * (closed ? n : n - 1);
}

/**
 * A function from the bins' means to the curve, which stays between the least and the greatest of them. `sizes` are the
 * bins' numbers of values, and `counts` the numbers of those that are no gaps.
 */
export function smootherOf(
  sizes: readonly number[],
  closed: boolean,
  counts: ArrayLike<number> = sizes,
  widening = 1,
): (means: Float64Array) => Float64Array {
  const n = sum(sizes);
  const reach = widening * Math.max(0.7, n ** 0.8 / 9, n / 25);
  let before = 0;
  const middles = Float64Array.from(sizes, (size) => (before += size) - (size + 1) / 2);
  const weights = arrayOf(STEPS + 1, (step) => {
    const centre = indexAt(step, n, closed);
    const lags = middles.map((middle) => closed ? (middle - centre + 1.5 * n) % n - n / 2 : middle - centre);
    const kernel = lags.map((lag, bin) => counts[bin] * (Math.exp(-((lag / reach) ** 2) / 2) + 1e-12));
    const total = sum(kernel);
    const moment = dot(kernel, lags);
    // A small ridge steadies the slope at the ends.
    const spread = dot(kernel, lags.map((lag) => lag * lag)) + 0.05 * total * reach * reach;
    return kernel.map((weight, bin) =>
      weight * (spread - moment * lags[bin]) / (total * spread - moment * moment) || 0
    );
  });
  return (means) => {
    let least = Infinity;
    let most = -Infinity;
    for (let bin = 0; bin < means.length; bin++) {
      if (counts[bin] === 0) continue;
      least = Math.min(least, means[bin]);
      most = Math.max(most, means[bin]);
    }
    const curve = new Float64Array(weights.length);
    if (least > most) return curve.fill(NaN);
    for (let step = 0; step < curve.length; step++) {
      curve[step] = Math.max(least, Math.min(most, dot(weights[step], means)));
    }
    return curve;
  };
}

/** The curve through some values without gaps, under a kernel that is so many times as wide as usual. */
export function curveThrough(values: readonly number[], closed: boolean, widening: number): Float64Array {
  const bins = binsOf(values);
  return smootherOf(bins.map(({ length }) => length), closed, undefined, widening)(Float64Array.from(bins, mean));
}
