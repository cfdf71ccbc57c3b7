/** From named numbers to chances. Every choice of a fit is made here, by weights that bench/fit/weights.ts fits. */
import { sum } from "../base/sorting.ts";

/** A few named numbers. docs/architecture.md says what each one measures. */
export type Evidence = Readonly<Record<string, number>>;

/** What each number counts for. The name `always` is a constant. */
export type Weighting = Readonly<Record<string, number>>;

export interface Chooser {
  /** How to choose among the proposals of each kind, and a yes-or-no model for each shape but the line. */
  proposals: Readonly<Record<string, Weighting>>;
  shapes: Readonly<Record<string, Weighting>>;
  /** Real data are harder than planted ones. The shapes' log-chances are divided by this, to be honest on them. */
  temperature: number;
  /** A shape is clear from this chance on. A line or a plane is only a claim, and any other also changes the order. */
  bounds: Record<"claim" | "order", number>;
}

/** For rows as points, and for networks. */
export type Weights = Record<"rows" | "networks", Chooser>;

export function weighed(evidence: Evidence, weighting: Weighting): number {
  return sum(Object.entries(weighting).map(([name, weight]) => weight * (name === "always" ? 1 : evidence[name] || 0)));
}

/** The options with their chances of being the best one, the likeliest first. */
export function byChance<Option extends { evidence: Evidence }>(
  options: readonly Option[],
  weighting: Weighting,
): { option: Option; chance: number }[] {
  const scores = options.map(({ evidence }) => weighed(evidence, weighting)), top = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - top));
  return options.map((option, i) => ({ option, chance: odds[i] / sum(odds) })).sort((a, b) => b.chance - a.chance);
}

/** Each question is asked of what the earlier ones leave, and the last answer gets the rest. */
export function chancesOf(
  evidence: Evidence,
  { shapes: questions, temperature }: Pick<Chooser, "shapes" | "temperature">,
  otherwise: string,
): [answer: string, chance: number][] {
  let left = 1;
  const chances = Object.entries(questions).map(([answer, weighting]): [string, number] => {
    const chance = left / (1 + Math.exp(-weighed(evidence, weighting)));
    left -= chance;
    return [answer, chance];
  });
  chances.push([otherwise, left]);
  const total = sum(chances.map(([, chance]) => chance ** (1 / temperature)));
  for (const each of chances) each[1] = each[1] ** (1 / temperature) / total;
  return chances.sort((a, b) => b[1] - a[1]);
}

/** A rank correlation on a scale on which the step from 0.9 to 0.95 counts about as that from 0.6 to 0.8 does. */
export function closeness(fit: number): number {
  return -Math.log(1.02 - fit);
}
