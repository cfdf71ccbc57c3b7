/** The categories that a group of rows mostly holds. */
import { byKey } from "../base/sorting.ts";
import type { ColumnOptions } from "../base/values/read_column.ts";
import type { Data } from "../data/prepare.ts";
import { logBinomial } from "../numeric/log_binomial.ts";
import { LEVEL } from "./causes.ts";
import { keysOf } from "./tracks.ts";

/** A value of an attribute that most of a group's rows have, and more of them than chance would give. */
export interface HeldCategory {
  /** The attribute's name. */
  attribute: string;
  /** The value, as text. */
  value: string;
  /** The share of the group's rows that have it. */
  share: number;
}

/** Numbers are categories too if they have at most this many values. */
const MOST_CODES = 20;

/** Fisher's exact test: the chance of `hits` or more among `drawn` of `all` rows, of which `marked` have the value. */
function hypergeometricTail(hits: number, drawn: number, marked: number, all: number): number {
  let tail = 0;
  for (let k = hits; k <= Math.min(drawn, marked); k++) {
    tail += Math.exp(logBinomial(marked, k) + logBinomial(all - marked, drawn - k) - logBinomial(all, drawn));
  }
  return tail;
}

/** For each group, its categories, the greatest share first. */
export function categoriesOf(
  { graph, count }: Data,
  groups: readonly (readonly number[])[],
  options: ColumnOptions,
): HeldCategory[][] {
  const held = groups.map((): HeldCategory[] => []);
  for (const [attribute, values] of Object.entries(graph.attributes)) {
    const { keys, labels } = keysOf(graph, attribute, count, options) ?? {};
    if (!keys) continue;
    const all = byKey(keys, (key) => key);
    if (!labels && all.size > Math.min(MOST_CODES, count / 4)) continue;
    groups.forEach((rows, group) => {
      for (const [key, own] of byKey(rows, (v) => keys[v])) {
        if (Number.isNaN(key) || 2 * own.length <= rows.length) continue;
        if (all.size * hypergeometricTail(own.length, rows.length, all.get(key)!.length, count) > LEVEL) continue;
        held[group].push({ attribute, value: String(values[own[0]]), share: own.length / rows.length });
      }
    });
  }
  return held.map((categories) => categories.sort((a, b) => b.share - a.share));
}
