/** From a null distribution to a p-value. Tails are natural logarithms. */
import { oneOf, type Rule } from "../../base/options.ts";
import { logNormalCdf } from "../../numeric/normal.ts";

/** What counts as extreme: edges shorter than under the null, longer, or either. */
export type Alternative = "less" | "greater" | "two-sided";

export const ALTERNATIVE: Rule = oneOf(["less", "greater", "two-sided"]);

/** The values that S takes under a null: equally likely, unless their log-probabilities are given. */
export interface Outcomes {
  values: Float64Array;
  logProbabilities?: Float64Array;
}

/** A probability beside its logarithm, which stays right where it underflows. */
export interface Chance {
  p: number;
  log10P: number;
}

export interface Tails {
  less: Chance;
  greater: Chance;
}

export const fromLog = (log: number): Chance => ({ p: Math.exp(log), log10P: log / Math.LN10 });
const fromRatio = (p: number): Chance => ({ p, log10P: Math.log10(p) });

export const CERTAIN: Chance = { p: 1, log10P: 0 };

export function normalTails(z: number): Tails {
  return { less: fromLog(logNormalCdf(z)), greater: fromLog(logNormalCdf(-z)) };
}

/** The shares of the values that are at most and at least the observed one, which is itself counted `extra` times. */
export function countedTails(values: Float64Array, observed: number, rounding: number, extra: 0 | 1): Tails {
  let less = extra, greater = extra;
  for (let i = 0; i < values.length; i++) {
    if (values[i] <= observed + rounding) less++;
    if (values[i] >= observed - rounding) greater++;
  }
  return { less: fromRatio(less / (values.length + extra)), greater: fromRatio(greater / (values.length + extra)) };
}

export function exactTails({ values, logProbabilities }: Outcomes, observed: number, rounding: number): Tails {
  if (!logProbabilities) return countedTails(values, observed, rounding, 0);
  const tail = (sign: number): Chance => {
    const logs = logProbabilities.filter((_, i) => sign * (values[i] - observed) <= rounding);
    const top = logs.reduce((most, log) => Math.max(most, log));
    return fromLog(top + Math.log(logs.reduce((total, log) => total + Math.exp(log - top), 0)));
  };
  return { less: tail(1), greater: tail(-1) };
}

/** A two-sided p-value is twice the smaller tail. */
export function pValue({ less, greater }: Tails, alternative: Alternative): Chance {
  const smaller = less.log10P < greater.log10P ? less : greater;
  const doubled = { p: 2 * smaller.p, log10P: smaller.log10P + Math.log10(2) };
  const chance = alternative === "less" ? less : alternative === "greater" ? greater : doubled;
  return chance.p >= 1 ? CERTAIN : chance;
}

/** The z-score of the observed value against the samples, or undefined if they all tie with it. */
export function sampleZ(samples: Float64Array, observed: number, rounding: number): number | undefined {
  if (samples.every((value) => Math.abs(value - observed) <= rounding)) return undefined;
  const against = (values: ArrayLike<number>): number => {
    const all = Float64Array.from(values), mean = all.reduce((total, value) => total + value) / all.length;
    return (observed - mean) /
      Math.sqrt(all.reduce((total, value) => total + (value - mean) ** 2, 0) / (all.length - 1));
  };
  // Samples that tie with each other, but not with the observed value, have no spread of their own.
  return against(samples.every((value) => Math.abs(value - samples[0]) <= rounding) ? [...samples, observed] : samples);
}
