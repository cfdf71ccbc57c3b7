/** The tail of a sum of independent terms, each of which is uniform on a few values. */
import { maximum, sum } from "../base/sorting.ts";
import { logNormalCdf } from "./normal.ts";

/** Term i takes each of its `sizes[i]` values with the same chance. The values follow one another in `values`. */
export interface Terms {
  values: Float64Array;
  sizes: Uint8Array;
}

export function momentsOfTerms({ values, sizes }: Terms): { mean: number; variance: number } {
  let mean = 0;
  let variance = 0;
  for (let term = 0, start = 0; term < sizes.length; start += sizes[term++]) {
    const size = sizes[term];
    let own = 0;
    for (let i = start; i < start + size; i++) own += values[i] / size;
    for (let i = start; i < start + size; i++) variance += (values[i] - own) ** 2 / size;
    mean += own;
  }
  return { mean, variance };
}

/** Multiplies the terms by a sign and moves each to have its least value at 0. Returns by how much their sum fell. */
function moveToLeast({ values, sizes }: Terms, sign: number): number {
  let floor = 0;
  for (let term = 0, start = 0; term < sizes.length; start += sizes[term++]) {
    const end = start + sizes[term];
    let least = sign * values[start];
    // The lesser of two, without a branch that would go wrong half the time.
    for (let i = start + 1; i < end; i++) least += Number(sign * values[i] < least) * (sign * values[i] - least);
    for (let i = start; i < end; i++) values[i] = Math.abs(sign * values[i] - least);
    floor += least;
  }
  return floor;
}

/** About 10 ms of merging. And with this many terms, 6 to the power of minus their number is still a double. */
const MAX_MERGED = 1e6;
const MAX_CONVOLVED = 380;

/** The exact chance of a sum up to the bound, by convolution over the distinct sums, if those are few enough. */
function convolved({ values, sizes }: Terms, bound: number, tolerance: number): number | undefined {
  if (sizes.length > MAX_CONVOLVED) return undefined;
  let sums = [0];
  let chances = [1];
  for (let term = 0, start = 0, work = 0; term < sizes.length; start += sizes[term++]) {
    const size = sizes[term];
    work += size * sums.length;
    // The list of sums never shrinks, so the work to come is at least this.
    if (work + (sizes.length - term - 1) * size * sums.length > MAX_MERGED) return undefined;
    const heads = new Int32Array(size);
    const nextSums: number[] = [];
    const nextChances: number[] = [];
    for (;;) {
      let from = -1;
      let least = bound + tolerance;
      for (let i = 0; i < size; i++) {
        if (heads[i] === sums.length || sums[heads[i]] + values[start + i] > least) continue;
        least = sums[heads[i]] + values[start + i];
        from = i;
      }
      if (from < 0) break;
      const chance = chances[heads[from]++] / size;
      const last = nextSums.length - 1;
      if (last >= 0 && least - nextSums[last] <= tolerance) nextChances[last] += chance;
      else {
        nextSums.push(least);
        nextChances.push(chance);
      }
    }
    sums = nextSums;
    chances = nextChances;
  }
  return Math.min(1, sum(chances));
}

/** The step of the lattice on which all the values lie, or 0 if there is none to speak of. */
function latticeStep(values: Float64Array): number {
  const tolerance = 1e-9 * maximum(values);
  let step = 0;
  for (let i = 0; i < values.length; i++) {
    for (let rest = values[i]; rest > tolerance;) {
      [step, rest] = [rest, Math.abs(step - rest * Math.round(step / rest))];
    }
    if (step > 0 && step < 1e3 * tolerance) return 0;
  }
  return step;
}

/** The cumulant generating function and its two derivatives at θ ≤ 0, estimated from the first `count` terms. */
function cumulants({ values, sizes }: Terms, theta: number, count: number): [number, number, number] {
  let logs = 0;
  let mean = 0;
  let variance = 0;
  let product = 1;
  for (let term = 0, i = 0; term < count; term++) {
    let mass = 0;
    let first = 0;
    let second = 0;
    for (let end = i + sizes[term], previous = 0, tilt = 1; i < end; i++) {
      const value = values[i];
      if (value !== previous) tilt = value === 0 ? 1 : Math.exp(theta * value);
      previous = value;
      mass += tilt;
      first += tilt * value;
      second += tilt * value * value;
    }
    mean += first / mass;
    variance += second / mass - (first / mass) ** 2;
    product *= mass / sizes[term];
    if (product > 1e-200) continue;
    logs += Math.log(product);
    product = 1;
  }
  const share = sizes.length / count;
  return [share * (logs + Math.log(product)), share * mean, share * variance];
}

/** The tilt under which the mean is the point, by Newton's method on the log of the mean, kept within a bracket. */
function findTilt(
  terms: Terms,
  point: number,
  count: number,
  start: number,
): [theta: number, log: number, variance: number] {
  let low = -Infinity;
  let high = 0;
  for (let theta = start, round = 0;; round++) {
    const [log, mean, variance] = cumulants(terms, theta, count);
    // What is left of the error is made up for to second order.
    if ((mean - point) ** 2 <= 1e-8 * variance || round === 200) {
      return [theta, log - (mean - point) ** 2 / (2 * variance || 1), variance];
    }
    if (mean > point) high = theta;
    else low = theta;
    const next = theta - Math.log(mean / point) * mean / variance;
    theta = next > low && next < high ? next : low > -Infinity ? (low + high) / 2 : 2 * high;
  }
}

/** A first search on this many terms leaves only a few passes over all of them. */
const PILOT = 20_000;

/** ln P(sum ≤ point) below the mean: Barndorff-Nielsen's saddlepoint formula, with Daniels' correction on a lattice. */
function saddlepoint(terms: Terms, point: number, step: number): number {
  const count = terms.sizes.length;
  const [pilot] = findTilt(terms, point, Math.min(count, PILOT), 0);
  const [theta, log, variance] = findTilt(terms, point, count, pilot);
  const chernoff = Math.min(0, log - theta * point);
  const w = -Math.sqrt(-2 * chernoff);
  // At the mean the formula is 0/0.
  if (w > -1e-2) return logNormalCdf(w);
  const u = (step > 0 ? 2 / step * Math.sinh(theta * step / 2) : theta) * Math.sqrt(variance);
  const estimate = logNormalCdf(w + Math.log(u / w) / w);
  return estimate < chernoff ? estimate : chernoff;
}

/** ln P(sum = 0), for terms whose least value is 0. */
function logChanceOfLeast({ values, sizes }: Terms, tolerance: number): number {
  const logs = Array.from({ length: 7 }, (_, count) => Math.log(count));
  let total = 0;
  for (let term = 0, i = 0; term < sizes.length; term++) {
    let least = 0;
    for (const end = i + sizes[term]; i < end; i++) least += Number(values[i] <= tolerance);
    total += logs[least] - logs[sizes[term]];
  }
  return total;
}

/**
 * ln P(sign · sum ≤ 0), for terms of up to six values. It is exact where the distinct sums are few, and otherwise a
 * saddlepoint approximation, whose relative error stays small far into the tail. Overwrites the values. Takes
 * O(terms) time.
 */
export function logTailOfSum(terms: Terms, sign: 1 | -1): number {
  const floor = moveToLeast(terms, sign);
  const tolerance = 1e-11 * maximum(terms.values.subarray(0, 6 * PILOT));
  const least = logChanceOfLeast(terms, tolerance);
  if (-floor <= tolerance) return least;
  const exact = convolved(terms, -floor, tolerance);
  if (exact !== undefined) return Math.log(exact);
  // Among very many terms the step hardly matters, and the first ones show it.
  const step = latticeStep(terms.values.subarray(0, 6 * PILOT));
  const point = step / 2 - floor;
  if (point <= momentsOfTerms(terms).mean) return Math.max(least, saddlepoint(terms, point, step));
  const beyond = -moveToLeast(terms, -1) - point;
  return beyond > tolerance ? Math.log1p(-Math.exp(saddlepoint(terms, beyond, step))) : 0;
}
