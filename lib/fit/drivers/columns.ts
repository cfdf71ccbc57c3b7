/** What each column does along the order, and whether that is more than chance although it helped to make the order. */
import { identity, indicesWhere, maximum, mean, minimum, sum } from "../../base/sorting.ts";
import type { TableData } from "../../data/data.ts";
import { centreWithin, crossed, membersOf } from "../../data/design.ts";
import { levelsOf } from "../../data/features.ts";
import { ranksOf, standardized } from "../../data/measures.ts";
import { logarithmsOf } from "../../data/scaling.ts";
import { adjustChances } from "../../numeric/adjust.ts";
import { median } from "../../numeric/quantile.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { sumsWithRow } from "../../numeric/simd_pairs.ts";
import { addScaled, columnsOf, correlation, dot } from "../../numeric/vectors.ts";
import type { Steps } from "../../parallel/steps.ts";
import { findRoot } from "../../searches/components.ts";
import { evenPositions } from "../grid.ts";
import type { Model } from "../model.ts";
import type { Ranking } from "../ranking.ts";
import { Curve } from "../refine/curve.ts";
import { coarsened } from "../refine/search.ts";
import { cloudOfRows } from "../space/cloud.ts";
import { nearestCentre, piecesOf } from "../space/pieces.ts";
import { featuresOf } from "../space/table_features.ts";
import { chanceOfColumn, chanceOfRare, termsOf } from "./follows.ts";

/** A column of a table, along the fitted order. */
export interface FittedColumn {
  /** Its heading. */
  name: string;
  /** The coordinate at which it is highest. */
  peak: number;
  /** The share of its variance that the order, or the groups, account for, when those are found without it. */
  explained: number;
  /** The p-value against an order that was made without it, adjusted by Holm's method for the number of columns. */
  p: number;
  /** The same p-value, adjusted for the false discovery rate by Benjamini and Hochberg's method. */
  q: number;
  /** What it does along the order. */
  trend: "rises" | "falls" | "peaks" | "dips";
  /** The cluster in which it is highest, or null without a finding. */
  cluster: number | null;
}

/** The columns are left out in so many lots, and are judged on about so many cells. */
const FOLDS = 5, MOST_CELLS = 400_000;
/** Columns are searched for a factor of their own if there are at most so many. Among more, a few count for little. */
const MOST_COMPARED = 1000;
/** A branch of a tree is cut into so many stretches, which then stand for it as groups do. */
const BRANCH_STRETCHES = 3;

/** The ranks of each column's values, centred within any batches. A gap is 0. */
function scoresOf(rows: readonly Float64Array[], strata: Int32Array | undefined): Float64Array[] {
  const ranks = columnsOf(rows).map((column) => {
    const known = ranksOf(column.filter((value) => !Number.isNaN(value)));
    let next = 0;
    return column.map((value) => Number.isNaN(value) ? NaN : known[next++]);
  });
  return columnsOf(centreWithin(columnsOf(ranks), strata)).map((column) => column.map((value) => value || 0));
}

/** The part of a column that some terms account for, less what they would take from noise, and its share of the variance. */
function profileOf(
  column: Float64Array,
  terms: readonly Float64Array[],
  smooth: boolean,
): { profile: Float64Array; share: number } {
  const n = column.length,
    profile = new Float64Array(n),
    heights = Float64Array.from(terms, (term) => dot(term, column));
  const noise = (dot(column, column) - dot(heights, heights)) / Math.max(1, n - 1 - terms.length);
  heights.forEach((height, k) =>
    addScaled(profile, (smooth ? Math.max(0.01, 1 - 2 * noise / height ** 2) || 0 : 1) * height, terms[k])
  );
  return { profile, share: Math.max(0, Math.min(1, 1 - noise * (n - 1) / dot(column, column))) || 0 };
}

/** A column rises or falls if a straight line has this share of its profile's variance. */
const MONOTONE = 0.6;

function trendOf(profile: Float64Array, positions: Float64Array, closed: boolean): FittedColumn["trend"] {
  const slope = correlation(profile, positions) || 0, middle = median(profile);
  if (!closed && slope * slope > MONOTONE) return slope > 0 ? "rises" : "falls";
  const [top, bottom] = [maximum(profile, -Infinity), minimum(profile, Infinity)];
  if (closed) return top - middle >= middle - bottom ? "peaks" : "dips";
  const ends = [positions.indexOf(minimum(positions, 1)), positions.indexOf(maximum(positions))].map((v) => profile[v]);
  const [above, below] = [top - Math.max(...ends), Math.min(...ends) - bottom];
  // A column that is high only at one end has no turn to speak of.
  if (Math.max(above, below) < (top - bottom) / 5 && Math.abs(ends[1] - ends[0]) > (top - bottom) / 2) {
    return ends[1] > ends[0] ? "rises" : "falls";
  }
  return above >= below ? "peaks" : "dips";
}

/**
 * A number for each column. Those that go together beyond the order share one, and are left out together, or each would
 * seem to follow an order that its fellows had bent their way.
 */
function bundlesOf(
  scores: readonly Float64Array[],
  terms: readonly Float64Array[],
  given: Uint32Array | undefined,
  used: Uint32Array,
): Uint32Array {
  const count = scores.length, plain = given?.map((first) => used.indexOf(first)) ?? identity(count);
  if (count > MOST_COMPARED) return plain;
  const residuals = scores.map((column) => {
    const left = column.slice();
    for (const term of terms) addScaled(left, -dot(term, column), term);
    return standardized(left, "correlation");
  });
  // Noise passes this bound about once in all the pairs.
  const bound = Math.tanh(
    -normalQuantile(1 / (count * count)) / Math.sqrt(Math.max(1, scores[0].length - terms.length - 3)),
  );
  const productsWith = sumsWithRow(residuals, "product");
  const pairs = residuals.flatMap((_, j) =>
    Array.from(productsWith(j, j), (r, i) => [Math.abs(r), j, j + i]).filter(([r], i) => i > 0 && r > bound)
  );
  const parents = plain.slice(), sizes = new Uint32Array(count);
  for (const root of parents) sizes[root]++;
  for (const [, first, second] of pairs.sort((a, b) => b[0] - a[0])) {
    const [a, b] = [findRoot(parents, first), findRoot(parents, second)];
    // Enough must be left to make an order of.
    if (a === b || sizes[a] + sizes[b] > count / 3) continue;
    parents[b] = a;
    sizes[a] += sizes[b];
  }
  return parents.map((_, j) => findRoot(parents, j));
}

/** Deals the bundles out at random, the largest first, each to the lot that has fewest columns. */
function foldsOf(bundles: Uint32Array, random: Random): Uint32Array[] {
  const all = membersOf(Int32Array.from(bundles)),
    folds: number[][] = Array.from({ length: Math.min(FOLDS, all.length) }, () => []);
  for (const bundle of Array.from(random.permutation(all.length), (i) => all[i]).sort((a, b) => b.length - a.length)) {
    folds.sort((a, b) => a.length - b.length)[0].push(...bundle);
  }
  return folds.map((fold) => Uint32Array.from(fold));
}

/** The rows in their places by some of the columns alone. The full fit lends only the shape of the path through them. */
function placedWithout(
  rows: Float64Array[],
  start: Float64Array,
  closed: boolean,
  groups: Int32Array | undefined,
  found: boolean,
): [Float64Array, Int32Array?] {
  const cloud = coarsened(cloudOfRows(rows));
  if (!found || !(cloud.variances[0] > 0)) return [evenPositions(cloud.points.map(([score]) => score))];
  if (groups) {
    const { centres } = piecesOf(cloud.points, groups);
    return [start, Int32Array.from(cloud.points, (point) => nearestCentre(point, centres))];
  }
  // The scatter is even, or a row's old place would be kept for it.
  return [evenPositions(new Curve(cloud, start, closed).advance(3, false).positions)];
}

/** The groups of some rows. Those of a tree are stretches of its branches. */
function groupsAmong(rows: readonly number[], { groups, ranks }: Ranking, { branches }: Model): Int32Array | undefined {
  const labels = groups && Int32Array.from(rows, (v) => groups[v]);
  if (!labels || !branches) return labels;
  const stretches = labels.slice();
  for (const members of membersOf(labels)) {
    evenPositions(members.map((i) => ranks[rows[i]])).forEach((position, k) =>
      stretches[members[k]] = BRANCH_STRETCHES * (labels[members[k]] + position)
    );
  }
  return stretches;
}

/** The cells as the columns are judged: as they stand and, where rows differ in depth, relative to their row. */
export function judgedValues({ kind, log, level }: TableData, cells: Float64Array[]): Float64Array[][] {
  const additive = kind === "measurements" || log, logs = log ? logarithmsOf(cells) : cells;
  const values = additive ? logs : logs.map((row) => row.map(Math.sqrt));
  if (level || kind === "presences") return [values];
  const levels = levelsOf(values);
  const relative = values.map((row, v) => {
    const length = Math.sqrt(sum(row.map((value) => value * value || 0))) || 1;
    return row.map((value) => additive ? value - levels[v] : value / length);
  });
  return [values, relative];
}

/** `found` says whether the order is a finding. If not, nothing of it may be used. */
export function* fitColumns(
  whole: TableData,
  model: Model,
  ranking: Ranking,
  found: boolean,
  seed?: number,
): Steps<FittedColumn[]> {
  const { used, headings, count } = whole, closed = model.shape === "ring", random = new Random(seed, PURPOSE.sample);
  // A subject has one say in an order of subjects.
  const chosen = model.among === "subjects"
    ? membersOf(whole.subjects!).map(([first]) => first)
    : [...random.permutation(count).subarray(0, Math.max(500, Math.min(2000, MOST_CELLS / headings.length)))];
  const some = <T>(items: ArrayLike<T>): T[] => chosen.map((v) => items[v]), n = chosen.length;
  const batches = model.among === "rows of a subject" ? crossed(whole.subjects!, whole.strata) : whole.strata;
  const strata = batches && Int32Array.from(some(batches));
  const data = { ...whole, table: { ...whole.table, rows: some(whole.table.rows) } };
  const start = evenPositions(some(ranking.ranks)), groups = groupsAmong(chosen, ranking, model);
  const waves = Math.min(8, 2 * Math.max(1, Math.round(Math.log2(n / 8)))),
    fine = Math.min(2 * waves, Math.max(2, n >> 2));
  // A column must change both as it stands and relative to its row, since either alone can be the doing of the others.
  const views = judgedValues(whole, some(whole.cells)), scores = views.map((rows) => scoresOf(rows, strata));
  const values = columnsOf(centreWithin(views.at(-1)!.map((row) => row.slice()), strata)).map((column) =>
    column.map((value) => value || 0)
  );
  const terms = termsOf(start, closed, fine, groups),
    profiles = values.map((column) => profileOf(column, terms, !groups));
  const chances = new Float64Array(headings.length).fill(1), shares = profiles.map(({ share }) => share);
  const folds = foldsOf(bundlesOf(Array.from(used, (j) => scores.at(-1)![j]), terms, data.table.bundles, used), random);
  for (const [done, fold] of folds.entries()) {
    const left = new Set(fold), others = indicesWhere(used.length, (i) => !left.has(i));
    if (others.length === 0) continue;
    const [positions, labels] = placedWithout(featuresOf(data, strata, others), start, closed, groups, found);
    const [broad, all] = [waves, fine].map((size) => termsOf(positions, closed && found, size, labels));
    const chanceOf = (column: Float64Array): number =>
      (whole.kind !== "measurements" && !strata ? chanceOfRare(column, broad, !labels, random) : undefined) ??
        chanceOfColumn(column, broad, !labels);
    for (const j of fold.map((i) => used[i])) {
      chances[j] = maximum(scores.map((columns) => chanceOf(columns[j])));
      shares[j] = profileOf(values[j], all, !labels).share;
    }
    yield (done + 1) / folds.length;
  }
  const [holm, discovery] = (["holm", "bh"] as const).map((method) => adjustChances(chances, method));
  const coordinates = some(ranking.coordinates),
    clusters = some(ranking.clusters),
    members = membersOf(Int32Array.from(clusters));
  return profiles.map(({ profile }, j) => {
    const top = profile.indexOf(maximum(profile, -Infinity)),
      means = members.map((rows) => mean(Array.from(rows, (v) => values[j][v])));
    return {
      name: headings[j],
      peak: groups ? median(coordinates.filter((_, v) => groups[v] === groups[top])) : coordinates[top],
      explained: shares[j],
      p: holm[j],
      q: discovery[j],
      trend: trendOf(profile, model.branches ? Float64Array.from(coordinates) : start, closed),
      cluster: found ? clusters[members[means.indexOf(maximum(means, -Infinity))][0]] + 1 : null,
    };
  });
}
