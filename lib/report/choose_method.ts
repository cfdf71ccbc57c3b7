/** How `analyze` spends its work. Work is estimated from sizes and never from a clock, so that reports repeat. */
import type { Posed } from "../statistics/plan.ts";
import type { TestResult } from "../statistics/result.ts";

/** Roughly nanoseconds on one thread. */
export const BUDGET = { exact: 2e8, first: 4e9, other: 3e8, optimized: 2e10, optimizedAtMost: 2e11 };

/** With each of these, 5% is a p-value that can occur. */
const COUNTS = [9999, 4999, 1999, 999, 499, 199, 99, 39, 19];

export function affordableSamples(sampleWork: number, budget: number, most: number): number | undefined {
  return COUNTS.find((count) => count <= most && count * sampleWork <= budget);
}

export interface Choice {
  method: TestResult["method"];
  samples?: number;
}

/**
 * Exact where that is quick, Monte Carlo where the normal approximation is doubtful, and normal otherwise. A caller who
 * gives `samples` gets them. Returns undefined where sampling is the only way and is past the budget.
 */
export function chooseMethod(
  { exact, moments, doubt, sampleWork }: Posed,
  asked: Partial<Choice>,
  budget: number,
): Choice | undefined {
  if (asked.method && asked.method !== "monte-carlo") return { method: asked.method };
  if (asked.samples) return { method: "monte-carlo", samples: asked.samples };
  if (!asked.method && (moments?.variance === 0 || ("work" in exact && exact.work <= BUDGET.exact))) {
    return { method: "exact" };
  }
  if (!asked.method && moments && !doubt) return { method: "normal" };
  const samples = affordableSamples(sampleWork, budget, moments ? 9999 : 999);
  if (samples && (samples >= 99 || asked.method || !moments)) return { method: "monte-carlo", samples };
  return moments && !asked.method ? { method: "normal" } : undefined;
}
