import type { Cause, Rival } from "../statistics/core/result.ts";

/** The level of every verdict, and the ordinary causes that qualify one. */

export const LEVEL = 0.05;

/** The causes that were tried and could not be ruled out. */
export function explainedBy({ rivals }: { rivals: readonly Rival[] }): Cause[] {
  return rivals.filter(({ p }) => p > LEVEL).map(({ cause }) => cause);
}

/** A cause as the subject of a sentence. */
export function nameOfCause(cause: Cause): string {
  return cause === "cliques" || cause === "depth" ? cause : cause === "missing" ? "the gaps" : `the ${cause}`;
}

/** A verdict's first words, as in "local, but the degrees could explain it". */
export function headline(conclusion: string, causes: readonly Cause[]): string {
  const names = causes.map(nameOfCause);
  return causes.length > 0 ? `${conclusion}, but ${names.join(" or ")} could explain it` : conclusion;
}

/** A verdict without its first words. */
export function groundsOf(verdict: string): string {
  return verdict.slice(verdict.indexOf(": ") + 2);
}
