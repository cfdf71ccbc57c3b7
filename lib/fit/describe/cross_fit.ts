/** Tests each column against an order that was found without it. */
import { arrayOf, indicesWhere } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { columnMeans } from "../../data/features.ts";
import type { TableData } from "../../data/prepare.ts";
import { rowsDrift } from "../../data/series.ts";
import type { Random } from "../../numeric/random.ts";
import type { Steps } from "../../parallel/steps.ts";
import { evenPositions } from "../grid.ts";
import { Curve } from "../refine/curve.ts";
import { coarsened } from "../propose/curves.ts";
import type { Embedding } from "../embed/embedding.ts";
import { nearestCentre } from "../propose/pieces.ts";
import { featuresOfTable } from "../embed/table_features.ts";
import { bundlesOf } from "./bundles.ts";
import { areDrifting, testAgainstDrift } from "./drift.ts";
import { termsOf } from "./follows.ts";
import { shareOf, spreadOut } from "./profiles.ts";
import type { Sample } from "./sample.ts";

/** There are as many folds as hold about this many cells in all, and at least this many. A small table leaves out each column by itself. */
const CELLS = 100_000;
const FEWEST_FOLDS = 3;
/** A column follows the order if 4 terms explain it by 2 standard errors. On planted tables, 2 to 4 terms and 1.5 to 2.5 errors do about as well. */
const SIFTING_TERMS = 4;
const SIFTED = 2;

type Order = Pick<Sample, "positions" | "groups" | "clusters">;

/** A column's p-value, and the share of its variance that the order explains. */
export interface ColumnTest {
  p: number;
  explained: number;
}

/** Deals the bundles out, the largest first, each to the fold that has fewest columns. */
function foldsOf(bundles: Uint32Array, rows: number): Uint32Array[] {
  const all = membersOf(Int32Array.from(bundles));
  const affordable = Math.max(FEWEST_FOLDS, Math.floor(CELLS / (rows * bundles.length)));
  const folds = arrayOf(Math.min(affordable, all.length), (): number[] => []);
  for (const bundle of all.sort((a, b) => b.length - a.length)) {
    folds.sort((a, b) => a.length - b.length)[0].push(...bundle);
  }
  return folds.map((fold) => Uint32Array.from(fold));
}

/** Each row's label, once it has gone to the nearest of the labels' centres. */
function reassigned(points: readonly Float64Array[], labels: Int32Array): Int32Array {
  const members = membersOf(labels);
  const centres = members.map((rows) => columnMeans(Array.from(rows, (v) => points[v])));
  return Int32Array.from(points, (point) => labels[members[nearestCentre(point, centres)][0]]);
}

/** The rows in their places by some of the columns alone. The full fit lends only the shape of the path through them. */
function orderIn(embedding: Embedding, { positions, groups, clusters, closed }: Sample, found: boolean): Order {
  const { points } = embedding;
  if (!found || !(embedding.variances[0] > 0)) {
    return { positions: evenPositions(points.map(([score]) => score)), clusters: new Int32Array(points.length) };
  }
  const divided = { positions, clusters: reassigned(points, clusters) };
  if (groups) return { ...divided, groups: reassigned(points, groups) };
  // The scatter is even, or a row's old place would be kept for it.
  return { ...divided, positions: evenPositions(new Curve(embedding, positions, closed).advance(3, false).positions) };
}

/** The order by some of the columns that are used. */
function orderFinder(data: TableData, sample: Sample, found: boolean): (columns: Uint32Array) => Order {
  const embeddingWith = featuresOfTable(data, sample.rows, sample.batches);
  const orderBy = (columns: Uint32Array): Order => orderIn(coarsened(embeddingWith(columns)), sample, found);
  return (columns) => {
    const order = orderBy(columns);
    if (!found) return order;
    // Where most columns are noise, they blur the order. It is then found once more, from those that follow it.
    const terms = termsOf(order.positions, sample.closed, SIFTING_TERMS, order.groups);
    const bound = SIFTED * Math.sqrt(2 * terms.length) / sample.rows.length;
    const following = columns.filter((i) => shareOf(sample.columns.values[data.used[i]], terms) > bound);
    return following.length > terms.length && 2 * following.length < columns.length ? orderBy(following) : order;
  };
}

/** Some columns, with an order that they did not help to make. */
export interface Fold extends Order {
  columns: number[];
}

/** A copy or a total of other columns is in no fold, since it helped to make the order through them. */
export function* crossFit(data: TableData, sample: Sample, found: boolean): Steps<Fold[]> {
  const { used } = data;
  const orderBy = orderFinder(data, sample, found);
  const bundles = bundlesOf((j) => spreadOut(sample.columns.scoresOf(j)), sample.terms, data.core.bundles, used);
  const dealt = foldsOf(bundles, sample.rows.length);
  const folds: Fold[] = [];
  for (const fold of dealt) {
    const heldOut = new Set(fold);
    const others = indicesWhere(used.length, (i) => !heldOut.has(i));
    if (others.length > 0) folds.push({ ...orderBy(others), columns: Array.from(fold, (i) => used[i]) });
    yield folds.length / dealt.length;
  }
  // Columns that vary too little played no part in the order.
  const madeTheOrder = new Set(used);
  const columns = [...data.chosenFrom ?? []].filter((j) => !madeTheOrder.has(j));
  return [...folds, { positions: sample.positions, groups: sample.groups, clusters: sample.clusters, columns }];
}

/** The tests by column, and whether they were made against drift. */
export function testColumns(
  data: TableData,
  sample: Sample,
  folds: readonly Fold[],
  found: boolean,
  random: Random,
): { tests: Map<number, ColumnTest>; drifting: boolean } {
  const { values } = sample.columns;
  const closed = sample.closed && found;
  // The time in which the columns drift may be the file's order, or the one that was found.
  const inFile = { columns: values, positions: evenPositions(sample.rows), groups: sample.groups };
  const asFound = folds.map(({ columns, positions }) => ({ positions, columns: columns.map((j) => values[j]) }));
  const mayDrift = found && data.kind === "measurements";
  const driftInFile = mayDrift && rowsDrift(data.core.rows) && areDrifting([inFile], false, sample.fine);
  const driftAsFound = mayDrift && !sample.groups && areDrifting(asFound, closed, sample.fine);
  const tests = new Map<number, ColumnTest>();
  for (const { columns, positions, groups } of folds) {
    const fine = termsOf(positions, closed, sample.fine, groups);
    const broad = groups ? fine : fine.slice(0, sample.broad);
    const times = [...driftInFile ? [inFile.positions] : [], ...driftAsFound ? [positions] : []];
    const againstDrift = times.map((time) => testAgainstDrift(time, broad));
    for (const j of columns) {
      const p = Math.max(
        sample.columns.chanceOf(j, broad, !groups, random),
        ...againstDrift.map((test) => test(values[j])),
      );
      tests.set(j, { p, explained: shareOf(values[j], fine) });
    }
  }
  return { tests, drifting: driftInFile || driftAsFound };
}
