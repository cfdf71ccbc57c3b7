import type { Random } from "../../lib/numeric/random.ts";

/** Random numbers for the models of the calibration study. */

export function gaussian(random: Random): number {
  return Math.sqrt(-2 * Math.log1p(-random.uniform())) * Math.cos(2 * Math.PI * random.uniform());
}

export const arrayOf = <T>(count: number, make: (i: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));

export function poisson(expected: number, random: Random): number {
  let count = 0;
  for (let left = expected; (left += Math.log(random.uniform())) > 0;) count++;
  return count;
}
