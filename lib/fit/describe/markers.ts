/** The columns that are clearly high or low in each cluster or branch, and those that change along each branch. */
import { arrayOf, indicesWhere, sum } from "../../base/sorting.ts";
import { adjustChances } from "../../numeric/adjust.ts";
import type { Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import type { Moments } from "./cell_means.ts";
import type { Fold } from "./cross_fit.ts";
import { chanceOfColumn, orthonormal, termsOf } from "./follows.ts";
import type { JudgedColumns } from "./judged.ts";
import { type Column, columnOf, productsWith } from "./profiles.ts";
import { BRANCH_STRETCHES } from "./sample.ts";

/** The columns of one group by their numbers, the strongest first. */
export type Markers = Record<"high" | "low", number[]>;

/** A column is tried in a group if its mean there differs from that of the other rows by this many standard deviations. */
const LEAST_DIFFERENCE = 0.4;

/** The false discovery rate, over all groups and columns. */
export const RATE = 0.05;

/** For each group, its mean less that of all other rows, in the column's standard deviations. */
function differencesOf({ counts, means, squares }: Moments): Float64Array {
  const n = sum(counts);
  const centre = dot(counts, means) / n;
  const spread = Math.sqrt((sum(squares) + sum(means.map((mean, k) => counts[k] * (mean - centre) ** 2))) / n);
  return means.map((mean, k) => counts[k] > 0 ? (mean - centre) * n / (n - counts[k]) / spread || 0 : 0);
}

/** Each column is tested against the groups that `labelsOf` its fold gives, which were found without it. */
export function markersOf(
  judged: JudgedColumns,
  folds: readonly Fold[],
  labelsOf: (fold: Fold) => Int32Array,
  momentsOf: (column: number) => Moments,
  count: number,
  random: Random,
): Markers[] {
  const tried: { column: number; group: number; difference: number; p: number }[] = [];
  for (const fold of folds) {
    const labels = labelsOf(fold);
    const ones = new Float64Array(labels.length).fill(1);
    const terms = arrayOf(
      count,
      (group) => orthonormal([ones.slice(), ones.map((_, v) => Number(labels[v] === group))]).slice(1),
    );
    for (const column of fold.columns) {
      differencesOf(momentsOf(column)).forEach((difference, group) => {
        if (!(Math.abs(difference) >= LEAST_DIFFERENCE)) return;
        const [product] = productsWith(terms[group], judged.values[column]);
        if (!(product * difference > 0)) return;
        tried.push({ column, group, difference, p: judged.chanceOf(column, terms[group], false, random) });
      });
    }
  }
  const chances = new Float64Array(count * judged.values.length).fill(1);
  chances.set(tried.map(({ p }) => p));
  const discovery = adjustChances(chances, "bh");
  const clear = tried.filter((_, i) => discovery[i] <= RATE).sort((a, b) =>
    Math.abs(b.difference) - Math.abs(a.difference)
  );
  const markers = arrayOf(count, (): Markers => ({ high: [], low: [] }));
  for (const { column, group, difference } of clear) markers[group][difference > 0 ? "high" : "low"].push(column);
  return markers;
}

/** The branch of each row, from the stretches of a tree. */
export function branchesIn({ groups }: Fold): Int32Array {
  return groups!.map((stretch) => stretch / BRANCH_STRETCHES);
}

/** A column among some of its rows. `places` has each row's place among those, or -1. */
function restricted({ rows, values }: Column, places: Int32Array, count: number): Column {
  const kept = indicesWhere(rows.length, (i) => places[rows[i]] >= 0);
  const [keptRows, keptValues] = [new Uint32Array(kept.length), new Float64Array(kept.length)];
  for (let k = 0; k < kept.length; k++) {
    keptRows[k] = places[rows[kept[k]]];
    keptValues[k] = values[kept[k]];
  }
  return columnOf(count, keptRows, keptValues);
}

/** For each branch, each column's q-value for a change along it. */
export function changesAlongBranches(judged: JudgedColumns, folds: readonly Fold[], count: number): Float64Array[] {
  const width = judged.values.length;
  const chances = new Float64Array(count * width).fill(1);
  for (const fold of folds) {
    const branches = branchesIn(fold);
    for (let branch = 0; branch < count; branch++) {
      const rows = indicesWhere(branches.length, (v) => branches[v] === branch);
      if (rows.length <= BRANCH_STRETCHES) continue;
      const places = new Int32Array(branches.length).fill(-1);
      rows.forEach((v, i) => places[v] = i);
      const terms = termsOf(new Float64Array(rows.length), false, 0, rows.map((v) => fold.groups![v]));
      for (const j of fold.columns) {
        chances[branch * width + j] = chanceOfColumn(restricted(judged.scoresOf(j), places, rows.length), terms, false);
      }
    }
  }
  const discovery = adjustChances(chances, "bh");
  return arrayOf(count, (branch) => Float64Array.from(discovery.slice(branch * width, (branch + 1) * width)));
}
