/** Random numbers from the usual distributions. */
import type { Random } from "./random.ts";

export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log1p(-random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
}

export function lognormal(random: Random, sigma: number): number {
  return Math.exp(sigma * gaussian(random));
}

/** Past this mean, counting the arrivals is slow, and a normal's skewness is off by less than 0.05. */
const NORMAL_FROM = 500;

export function poisson(expected: number, random: Random): number {
  if (expected > NORMAL_FROM) return Math.round(expected + Math.sqrt(expected) * gaussian(random));
  let count = 0;
  for (let left = expected; (left += Math.log(random.uniform())) > 0;) count++;
  return count;
}

/** Marsaglia and Tsang's method, with mean 1. */
export function gamma(shape: number, random: Random): number {
  const d = shape + 2 / 3;
  for (;;) {
    const x = gaussian(random), v = (1 + x / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < x * x / 2 + d * (1 - v + Math.log(v))) {
      return d * v * random.uniform() ** (1 / shape) / shape;
    }
  }
}
