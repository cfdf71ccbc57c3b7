/** What each column does along the order, and whether that is more than chance although it helped to make the order. */
import { maximum } from "../../base/sorting.ts";
import type { TableData } from "../../data/prepare.ts";
import { adjustChances } from "../../numeric/adjust.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Steps } from "../../parallel/steps.ts";
import type { Model, TreeBranch } from "../model.ts";
import { SHAPES } from "../shapes/shapes.ts";
import { highestOf, momentsIn } from "./cell_means.ts";
import { columnCurves, peakOf, type Trend, trendOf } from "./curves.ts";
import { branchesIn, changesAlongBranches, type Markers, markersOf, RATE } from "./markers.ts";
import type { Ranking } from "./ranking.ts";
import { crossFit, testColumns } from "./cross_fit.ts";
import { shareOf } from "./profiles.ts";
import { sampleOf } from "./sample.ts";

/** A column of a table, along the fitted order. */
export interface FittedColumn {
  /** Its heading. */
  name: string;
  /** The coordinate at which its curve is highest. */
  peak: number;
  /** The share of its variance that the order, or the groups, account for, when those are found without it. */
  explained: number;
  /** The p-value against an order that was made without it, adjusted by Holm's method for the number of columns. */
  p: number;
  /** The same p-value, adjusted for the false discovery rate by Benjamini and Hochberg's method. */
  q: number;
  /** What that curve does along the order. On a tree, along the way from the root through its peak. */
  trend: "rises" | "falls" | "peaks" | "dips";
  /** The cluster in which it is highest, or null without a finding. */
  cluster: number | null;
  /** On a tree, the branch in which it is highest. */
  branch?: number;
  /** On a tree, what it does along each branch, away from the root, and the q-value for a change there. */
  branches?: { group: number; trend: FittedColumn["trend"]; q: number }[];
}

/** A column of which less than this is explained, and so 0% when it is rounded, is never among the best. */
export const LEAST_EXPLAINED = 0.005;

/** The branches from the root to one of them, and on through those in which a column is highest. */
function wayThrough(branch: number, branches: readonly TreeBranch[], tops: readonly number[]): number[] {
  const way = [branch];
  for (let parent; (parent = branches[way[0]].parent) !== null;) way.unshift(parent - 1);
  for (;;) {
    const children = [...branches.keys()].filter((child) => branches[child].parent === way.at(-1)! + 1);
    if (children.length === 0) return way;
    way.push(children.reduce((best, child) => tops[child] > tops[best] ? child : best));
  }
}

/** A function from a column to its peak, its trend, and its trend along each branch. */
function describer(
  data: TableData,
  model: Model,
  ranking: Ranking,
): (column: number) => Pick<FittedColumn, "peak" | "trend"> & { trends: Trend[] } {
  const { branches } = model;
  const { closed } = SHAPES[model.shape];
  const { of, rowAt } = columnCurves(data, { ...ranking, branches, closed });
  return (j) => {
    const curves = of(j);
    const tops = curves.map((curve) => maximum(curve, -Infinity));
    const highest = tops.indexOf(maximum(tops, -Infinity));
    const way = (branches ? wayThrough(highest, branches, tops) : [...curves.keys()]).filter((k) =>
      tops[k] > -Infinity
    );
    const joined = new Float64Array(way.length * curves[0].length);
    way.forEach((part, i) => joined.set(curves[part], i * curves[0].length));
    return {
      peak: ranking.coordinates[rowAt(highest, peakOf(curves[highest]))],
      trend: trendOf(joined, closed),
      trends: branches ? curves.map((curve) => trendOf(curve, false)) : [],
    };
  };
}

/** The rows of each cluster, and of each branch. */
export type Parts = Record<"clusters" | "branches", number[][]>;

/** What the columns show. */
export interface Described {
  columns: FittedColumn[];
  /** Whether they were tested against drift. */
  drifting: boolean;
  /** Those that set each cluster apart, and each branch. */
  markers: Record<keyof Parts, Markers[]>;
}

/** `found` says whether the order is a finding. If not, nothing of it may be used. */
export function* fitColumns(
  data: TableData,
  model: Model,
  ranking: Ranking,
  found: boolean,
  { clusters, branches }: Parts,
  seed?: number,
): Steps<Described> {
  const sample = sampleOf(data, model, ranking);
  const folds = yield* crossFit(data, sample, found);
  const random = new Random(seed, PURPOSE.sample);
  const { tests, drifting } = testColumns(data, sample, folds, found, random);
  const chances = Float64Array.from(data.headings, (_, j) => tests.get(j)?.p ?? 1);
  const holm = adjustChances(chances, "holm");
  const discovery = adjustChances(chances, "bh");
  const describe = describer(data, model, ranking);

  const [inClusters, inBranches] = [clusters, branches].map((parts) => momentsIn(data, parts));
  // The tests of single clusters and branches take the rows as independent, so a column must first have beaten the drift.
  const eligible = drifting
    ? folds.map((fold) => ({ ...fold, columns: fold.columns.filter((j) => discovery[j] <= RATE) }))
    : folds;
  const changes = branches.length > 0 ? changesAlongBranches(sample.columns, eligible, branches.length) : undefined;
  const columns = data.headings.map((name, j): FittedColumn => {
    const { peak, trend, trends } = describe(j);
    return {
      name,
      peak,
      explained: tests.get(j)?.explained ?? shareOf(sample.columns.values[j], sample.terms),
      p: holm[j],
      q: discovery[j],
      trend,
      cluster: found ? highestOf(inClusters(j)) + 1 : null,
      ...changes && {
        branch: highestOf(inBranches(j)) + 1,
        branches: trends.map((trend, k) => ({ group: k + 1, trend, q: changes[k][j] })),
      },
    };
  });
  const markers = {
    clusters: found
      ? markersOf(sample.columns, eligible, (fold) => fold.clusters, inClusters, clusters.length, random)
      : [],
    branches: changes ? markersOf(sample.columns, eligible, branchesIn, inBranches, branches.length, random) : [],
  };
  return { columns, drifting, markers };
}
