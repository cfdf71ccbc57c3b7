/** The 95% intervals of a rate and of a mean. */
import { mean } from "../base/sorting.ts";
import { normalQuantile } from "./normal.ts";

/** Wilson's interval, which keeps its level near 0 and 1 too. */
export function rateInterval(successes: number, count: number): [number, number] {
  const z = normalQuantile(0.975), reach = z * Math.sqrt(successes * (count - successes) / count + z * z / 4);
  const end = (sign: number): number => (successes + z * z / 2 + sign * reach) / (count + z * z);
  return [successes === 0 ? 0 : end(-1), successes === count ? 1 : end(1)];
}

/** The chance that Student's t lies within the tangent of an angle times √freedom, by its finite series. */
function withinAngle(angle: number, freedom: number): number {
  const odd = freedom % 2, cosine = Math.cos(angle);
  let total = 0;
  for (let power = odd, term = odd ? cosine : 1; power <= freedom - 2; power += 2) {
    total += term;
    term *= cosine * cosine * (power + 1) / (power + 2);
  }
  return odd ? 2 / Math.PI * (angle + Math.sin(angle) * total) : Math.sin(angle) * total;
}

/** The 97.5% point of Student's t. */
function studentPoint(freedom: number): number {
  const z = normalQuantile(0.975);
  if (freedom > 500) return z + (z ** 3 + z) / 4 / freedom + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96 / freedom ** 2;
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 50; step++) {
    if (withinAngle((low + high) / 2, freedom) < 0.95) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** Student's interval. A single value has none. */
export function meanInterval(values: readonly number[]): [number, number] {
  const n = values.length, centre = mean(values);
  const reach = n < 2
    ? NaN
    : studentPoint(n - 1) * Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (n - 1));
  return [centre - reach, centre + reach];
}
