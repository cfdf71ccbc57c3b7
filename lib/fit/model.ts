/** What a fit gives, whatever the data were. */
import type { Steps } from "../parallel/steps.ts";
import type { Evidence, Weights } from "./choose.ts";
import type { Place } from "./grid.ts";
import type { Space } from "./embed/space.ts";

/** A shape that data may have. */
export type Shape = "line" | "ring" | "blocks" | "plane" | "tree";

/** A shape, and how likely it is that the data have it. */
export interface ShapeChance {
  /** The shape. */
  shape: Shape;
  /** From 0 to 1. The chances of all shapes sum to 1. */
  chance: number;
}

/** How much of the data one shape accounts for. */
export interface ShapeScore {
  /** The shape. */
  shape: Shape;
  /** The share of the variance that it accounts for. For a network, that is the variance of its leading eigenvectors. */
  gain: number;
  /** The gain's standard error. */
  error: number;
}

/** What a caller may fix in advance. */
export interface Wanted {
  shape?: Shape;
  clusters?: number;
  /** The rows to start from. */
  root?: ArrayLike<number>;
  /** With "order", the ranges are left as the likelihood has them. With "axis", the order is only the first axis. */
  detail?: "axis" | "order" | "ranges";
  /** In place of those that seqloc comes with, to score them on data that were left out. */
  weights?: Weights;
}

/** A stretch of a tree between two forks, or a fork and an end. */
export interface TreeBranch {
  /** Its number, from 1, which is the `group` of its rows. */
  group: number;
  /** The branch that it leaves, or null at the root. */
  parent: number | null;
}

/** All the rows, placed under one shape. */
export interface Placement {
  /** Each row's position along the shape. A group's are consecutive, and the caller's ties are broken at random. */
  places: Place[];
  /** Where a ring is best opened. */
  seam?: number;
  /** Each row's distance along the shape, in any unit. On a ring it runs from 0 to 1. */
  lengths: Float64Array;
  /** Each row's score on the strongest direction that the shape leaves. */
  seconds: Float64Array;
  /** From 0, or -1 for a vertex that is in none. */
  groups?: Int32Array;
  branches?: TreeBranch[];
  /** Whether the line follows a bend that the first axis misses. */
  bent?: boolean;
  /** Whether the order has a direction of its own, which is not to be turned round. */
  rooted?: boolean;
}

/** The rows divided into clusters. */
export interface Clusters {
  /** From 0, or -1 for a vertex that is in none. */
  labels: Int32Array;
  certainties: Float64Array;
}

/** A way to place the sample's rows, or to divide them, with the numbers that it is judged by. */
export interface Proposal {
  /** Even positions from 0 to 1, or labels from 0. */
  values: ArrayLike<number>;
  /** The positions of all the rows, where those are known. */
  positions?: Float64Array;
  evidence: Evidence;
}

/** What a table, a matrix or a network offers to the shapes. */
export interface Candidates {
  /** The rows of the sample, and the space that they make. */
  sample: readonly number[];
  space: Space;
  /** Every row as a point of that space. */
  points: readonly Float64Array[];
  /** The proposals for a line, a ring and clusters. */
  proposals: Record<"line" | "ring" | "clusters", Proposal[]>;
  /** What the data's own likelihood, or a network's edges, say of the shapes. */
  evidence: Evidence;
  /** Finishes a proposal on all the rows. */
  place(proposal: Proposal, closed: boolean): Steps<Placement>;
  divide(proposal: Proposal): Clusters;
  /** The rows on a map of two directions, and each direction's share of the variance where that has a meaning. */
  map: { points: [number, number][]; shares?: [number, number] };
  /** The sample's rows as the shapes are scored on them, and their variance in all directions. */
  scored: readonly Float64Array[];
  variance: number;
}

export interface Compared {
  scores: ShapeScore[];
  rows: Uint32Array;
  placed: Uint32Array[];
}

export interface Model extends Placement {
  shape: Shape;
  /** Whether the data settle that shape. One that was only asked for is not clear. */
  clear: boolean;
  /** The likeliest first. */
  chances: ShapeChance[];
  clusters: Clusters;
  map: Candidates["map"];
  /** Other orders of the rows that are about as good. */
  rivals?(): ArrayLike<number>[];
  /** The scores, and the order of the sample under each of those shapes. */
  compared(): Compared;
  /** Of a network: its components, those of them that were fitted, and the vertices in the others. */
  parts?: { components: number; count: number; crumbs: number };
  /** Marks the vertices that stand after all others, whichever way the order runs. */
  last?: Uint8Array;
  /** Whether it is an order of subjects, or one within them. */
  among?: "subjects" | "rows of a subject";
}

/** A row or a vertex, in the fitted order. */
export interface FittedRow {
  /** Its name. */
  name: string;
  /** Its rank, from 1. A row of a table that has no values has none, and its other fields are null too. */
  rank: number | null;
  /** The start of the rank's 90% range, which on a ring may wrap round. Without a finding, the range is all ranks. */
  low: number | null;
  /** The end of that range. */
  high: number | null;
  /** From 0 to 1 along the shape. On a tree it is the distance from the root. */
  coordinate: number | null;
  /** From 0 to 1 along the strongest direction that the shape leaves. */
  second: number | null;
  /** Its group or its branch, from 1, if the shape has those. */
  group: number | null;
  /** Its cluster, from 1, in the best division of the rows, whatever the shape. It is null without a finding. */
  cluster: number | null;
  /** How sure that cluster is, from 0 to 1. */
  certainty: number | null;
}

export type RankedRow = FittedRow & Record<"rank" | "low" | "high" | "coordinate" | "second", number>;
