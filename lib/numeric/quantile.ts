import { logBinomial } from "./log_binomial.ts";

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort(), last = sorted.length - 1;
  return (sorted[Math.floor(last / 2)] + sorted[Math.ceil(last / 2)]) / 2;
}

/**
 * The narrowest pair of order statistics that holds the true median with at least the given confidence, whatever the
 * distribution. With too few values for that (under 5 at 90%), it is their range.
 */
export function medianInterval(values: ArrayLike<number>, confidence: number): [number, number] {
  const sorted = Float64Array.from(values).sort(), n = sorted.length;
  const chance = (below: number): number => Math.exp(logBinomial(n, below) - n * Math.LN2);
  let dropped = 0;
  for (let miss = chance(0) + chance(1); 2 * miss <= 1 - confidence; miss += chance(dropped + 1)) dropped++;
  return [sorted[dropped], sorted[n - 1 - dropped]];
}
