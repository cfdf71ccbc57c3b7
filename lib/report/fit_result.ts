/** What `fit` takes and gives. */
import type { HeldCategory } from "../analysis/categories.ts";
import type { Conclusion } from "../analysis/conclusion.ts";
import type { Evidence } from "../analysis/evidence.ts";
import type { Track, TriedAttribute } from "../analysis/tracks.ts";
import type { ColumnOptions } from "../base/values/read_column.ts";
import type { Data, DataOptions } from "../data/prepare.ts";
import type { DataKind } from "../data/dataset.ts";
import type { FittedColumn } from "../fit/describe/columns.ts";
import type { FittedRow, Model, RankedRow, Shape, ShapeChance, TreeBranch } from "../fit/model.ts";
import type { VertexGroups } from "../metrics/groups.ts";
import type { WorkOptions } from "../parallel/run_samples.ts";
import type { Chart } from "../plots/chart.ts";
import type { Cause } from "../statistics/core/result.ts";

/** Options of {@link fit}. None is needed. */
export interface FitOptions extends DataOptions, WorkOptions, Pick<ColumnOptions, "categories"> {
  /** Fit this shape. Default: the one that is clear, or else a line. */
  shape?: Shape;
  /** Fit this many groups. */
  clusters?: number;
  /** The end to start from: a row's name, or `attribute=value` for all rows that have that value. */
  root?: string;
  /** What to colour the rows by in the figure. */
  groups?: VertexGroups;
  /** Where to write the whole result as one HTML page. */
  report?: string | URL;
  /** The seed. */
  seed?: number;
}

/** What sets a cluster or a branch apart. */
export interface GroupTraits {
  /** The number of its rows. */
  size: number;
  /** The names of the columns that are clearly higher in it than in the other rows, the strongest first. */
  high: string[];
  /** Those that are clearly lower. */
  low: string[];
  /** The categories that most of its rows have. */
  categories: HeldCategory[];
}

/** What {@link fit} found. It draws itself as the last value of a notebook cell. */
export interface Fit {
  /** "structure", "none" or "undecided", from a test that the fitted order plays no part in. */
  conclusion: Conclusion;
  /** The ordinary causes that could not be ruled out. Only `structure` with none is a finding. */
  explainedBy: Cause[];
  /** That test's p-value. */
  p: number;
  /** The shape by which the rows were ordered: the one that was asked for, or the one that is clear, or else a line. It is "none" without a finding. */
  shape: Shape | "none";
  /** Whether the data settle that shape. One that was only asked for is not clear. */
  clear: boolean;
  /** The chance of each shape, the likeliest first. It is empty without a finding. */
  shapes: ShapeChance[];
  /** For a tree: its branches. */
  branches?: (TreeBranch & GroupTraits)[];
  /** The clusters of the best division, whatever the shape. There are none without a finding. */
  clusters: ({ cluster: number } & GroupTraits)[];
  /** What the data were taken to be. */
  kind: DataKind;
  /** Each row or vertex, in the input's order. */
  rows: FittedRow[];
  /** For a table: each column, in the input's order. */
  columns?: FittedColumn[];
  /** The attributes that follow the order or the groups, strongest first. */
  tracks: Track[];
  /** All the attributes that were tried, strongest first. */
  attributes: TriedAttribute[];
  /** The position of each vertex. In a two-mode table, the columns follow the rows by their peaks. Rows without a rank follow the other rows. */
  sequence: Uint32Array;
  /** The conclusion and its grounds, in plain words. */
  verdict: string;
  /** How the data were taken, and what was set aside. */
  notices: string[];
  /** The rows on a map with their ranges, beside the data in the fitted order. */
  readonly chart: Chart;
  /** The panels of that figure, each by itself. Only a table has `trends`. */
  readonly charts: { map: Chart; ranges: Chart; matrix: Chart; trends?: Chart };
  /** The verdict and a summary as text. */
  toString(): string;
}

export interface RankedFit extends Omit<Fit, "rows" | "chart" | "charts"> {
  rows: RankedRow[];
}

/** All that a fit rests on, for its figure and its page. */
export interface Fitted {
  fit: Fit;
  /** The same for the data's own graph, which lacks any rows without a rank. */
  ranked: RankedFit;
  data: Data;
  model: Model;
  evidence: Evidence;
  options: FitOptions;
}
