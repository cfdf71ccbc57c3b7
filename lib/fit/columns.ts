/** What each column does along the order, and whether that is more than chance although it helped to make the order. */
import { indicesWhere, maximum, sum } from "../base/sorting.ts";
import type { TableData } from "../data/data.ts";
import { centreWithin, crossed, membersOf } from "../data/design.ts";
import { levelsOf } from "../data/features.ts";
import { ranksOf } from "../data/measures.ts";
import { logarithmsOf } from "../data/scaling.ts";
import { adjustChances } from "../numeric/adjust.ts";
import { betaTail } from "../numeric/chi_square.ts";
import { factorize, solveLower } from "../numeric/cholesky.ts";
import { median } from "../numeric/quantile.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { addScaled, columnsOf, dot, multiplyEntries } from "../numeric/vectors.ts";
import type { Steps } from "../parallel/steps.ts";
import { cloudOfRows } from "./space/cloud.ts";
import { Curve } from "./refine/curve.ts";
import type { Ranking } from "./fit_data.ts";
import { evenPositions, wavesAt } from "./grid.ts";
import { nearestCentre, piecesOf } from "./space/pieces.ts";
import { waveCount } from "./refine/profiles.ts";
import { coarsened } from "./refine/search.ts";
import type { Model } from "./model.ts";
import { featuresOf } from "./space/table_features.ts";

/** A column of a table, along the fitted order. */
export interface FittedColumn {
  /** Its heading. */
  name: string;
  /** The coordinate at which it is highest. */
  peak: number;
  /** The share of its variance that the order, or the groups, account for. */
  explained: number;
  /** The p-value against an order that was made without it, adjusted by Holm's method for the number of columns. */
  p: number;
}

/** The columns are left out in so many lots, and are judged on about so many cells. */
const FOLDS = 5, MOST_CELLS = 400_000;

/** Orthonormal columns that span the smooth functions of an order, or the groups, without the constant. */
export function termsOf(
  positions: Float64Array,
  closed: boolean,
  count: number,
  groups?: ArrayLike<number>,
): Float64Array[] {
  const raw = groups
    ? [...new Set(Array.from(groups))].map((group) => Float64Array.from(groups, (own) => Number(own === group)))
    : columnsOf(Array.from(positions, (position) => wavesAt(position, count + 1, closed))).slice(1);
  const terms = [new Float64Array(positions.length).fill(positions.length ** -0.5)];
  for (const term of raw) {
    for (const earlier of terms) addScaled(term, -dot(term, earlier), earlier);
    const length = Math.sqrt(dot(term, term));
    if (length > 1e-6) terms.push(term.map((value) => value / length));
  }
  return terms.slice(1);
}

/** A trend or one broad peak needs so many terms. They are tried alone too, since the others would dilute them. */
const BROAD = 2;
/** The share of the plain variance that is added to the sandwich, which a rare species would leave singular. */
const RIDGE = 0.02;

/**
 * Hotelling's test that the column's products with the terms average 0. Its sandwich variance holds for rows of uneven
 * scale, and errs on the safe side for rare species.
 */
function chanceOf(column: Float64Array, terms: Float64Array[], smooth: boolean): number {
  const size = terms.length,
    parts = terms.map((term) => multiplyEntries(term, column, new Float64Array(column.length)));
  const matrix = new Float64Array(size * size), scores = Float64Array.from(parts, sum);
  const floor = RIDGE * dot(column, column) / column.length;
  if (size === 0 || !(floor > 0)) return 1;
  parts.forEach((part, i) => {
    for (let j = 0; j <= i; j++) matrix[i * size + j] = dot(part, parts[j]) + (i === j ? floor : 0);
  });
  factorize(matrix, size);
  solveLower(matrix, scores);
  // Centring the column and the terms takes one row's worth.
  const n = column.length,
    tailOf = (count: number): number =>
      count < n - 1 ? betaTail(dot(scores.subarray(0, count), scores) / n, count / 2, (n - 1 - count) / 2) : 1;
  return smooth && size > BROAD ? Math.min(1, 2 * tailOf(BROAD), 2 * tailOf(size)) : tailOf(size);
}

/** The ranks of each column's values, centred within any batches. A gap is 0. */
function scoresOf(rows: readonly Float64Array[], strata: Int32Array | undefined): Float64Array[] {
  const ranks = columnsOf(rows).map((column) => {
    const known = ranksOf(column.filter((value) => !Number.isNaN(value)));
    let next = 0;
    return column.map((value) => Number.isNaN(value) ? NaN : known[next++]);
  });
  return columnsOf(centreWithin(columnsOf(ranks), strata)).map((column) => column.map((value) => value || 0));
}

/** The rows in their places by some of the columns alone. The full fit lends only the shape of the path through them. */
function placedWithout(
  rows: Float64Array[],
  { shape, groups }: Model,
  start: Float64Array,
  chosen: number[],
  found: boolean,
): [Float64Array, Int32Array?] {
  const cloud = coarsened(cloudOfRows(rows));
  if (!found || !(cloud.variances[0] > 0)) return [evenPositions(cloud.points.map(([score]) => score))];
  if (groups) {
    const { centres } = piecesOf(cloud.points, Int32Array.from(chosen, (v) => groups[v]));
    return [start, Int32Array.from(cloud.points, (point) => nearestCentre(point, centres))];
  }
  // The scatter is even, or a row's old place would be kept for it.
  return [evenPositions(new Curve(cloud, start, shape === "ring").advance(3, false).positions)];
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
  const batches = model.among === "rows of a subject" ? crossed(whole.subjects!, whole.strata) : whole.strata,
    strata = batches && Int32Array.from(some(batches));
  const data = { ...whole, table: { ...whole.table, rows: some(whole.table.rows) } };
  const start = evenPositions(some(ranking.ranks)), waves = Math.min(8, 2 * Math.max(1, Math.round(Math.log2(n / 8))));
  const cells = some(whole.cells), logs = whole.log ? logarithmsOf(cells) : cells;
  const values = whole.kind === "measurements" ? logs : logs.map((row) => whole.log ? row : row.map(Math.sqrt));
  const levels = levelsOf(values);
  const relative = whole.level || whole.kind === "presences" ? undefined : values.map((row, v) => {
    const length = Math.sqrt(sum(row.map((value) => value * value || 0))) || 1;
    return row.map((value) => whole.kind === "measurements" || whole.log ? value - levels[v] : value / length);
  });
  // A column must change both as it stands and relative to its row, since either alone can be the doing of the others.
  const scores = [values, ...relative ? [relative] : []].map((rows) => scoresOf(rows, strata));
  const chances = new Float64Array(headings.length).fill(1), folds = Math.min(FOLDS, used.length);
  const dealt = random.permutation(used.length),
    foldOf = (i: number): number => dealt[data.table.bundles ? used.indexOf(data.table.bundles[i]) : i] % folds;
  for (let fold = 0; fold < folds; fold++) {
    const others = indicesWhere(used.length, (i) => foldOf(i) !== fold);
    if (others.length === 0 || others.length === used.length) continue;
    const [positions, groups] = placedWithout(featuresOf(data, strata, others), model, start, chosen, found);
    const terms = termsOf(positions, closed && found, waves, groups);
    used.forEach((j, i) =>
      foldOf(i) === fold && (chances[j] = maximum(scores.map((columns) => chanceOf(columns[j], terms, !groups))))
    );
    yield (fold + 1) / folds;
  }
  const adjusted = adjustChances(chances, "holm"), coordinates = some(ranking.coordinates);
  const groups = ranking.groups && some(ranking.groups);
  const terms = termsOf(start, closed, Math.min(waveCount(n) - 1, 2 * waves, Math.max(2, n >> 2)), groups);
  return columnsOf(centreWithin((relative ?? values).map((row) => row.slice()), strata)).map((gapped, j) => {
    const column = gapped.map((value) => value || 0), profile = new Float64Array(n);
    const heights = Float64Array.from(terms, (term) => dot(term, column));
    // What the terms would take from noise is not explained, and does not move the peak.
    const noise = (dot(column, column) - dot(heights, heights)) / Math.max(1, n - 1 - terms.length);
    const share = 1 - noise * (n - 1) / dot(column, column);
    heights.forEach((height, k) => {
      const kept = groups ? 1 : Math.max(0.01, 1 - 2 * noise / height ** 2) || 0;
      addScaled(profile, kept * height, terms[k]);
    });
    const top = profile.indexOf(maximum(profile, -Infinity));
    const peak = groups ? median(coordinates.filter((_, v) => groups[v] === groups[top])) : coordinates[top];
    return { name: headings[j], peak, explained: Math.max(0, Math.min(1, share)) || 0, p: adjusted[j] };
  });
}
