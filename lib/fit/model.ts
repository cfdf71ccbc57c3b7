/** What a fit gives, whatever the data were. */
import type { Place } from "./grid.ts";

/** A shape that data may have. */
export type Shape = "line" | "ring" | "blocks" | "plane";

export const SHAPES: readonly Shape[] = ["line", "ring", "blocks", "plane"];

/** How much of the data one shape accounts for. */
export interface ShapeScore {
  /** The shape. */
  shape: Shape;
  /**
   * For a network, the mean log of the chance that it gives the observed matching of two held-out edges, over that from
   * the degrees, which is at most ln 3. For a table or a matrix, the share of the variance that it accounts for.
   */
  gain: number;
  /** The gain's standard error. */
  error: number;
}

/** What a caller may fix in advance. */
export interface Wanted {
  shape?: Shape;
  clusters?: number;
}

/** The answer to the question of shape. */
export interface Choice {
  shape: Shape;
  scores: ShapeScore[];
  /** The shapes that the data hardly tell from it, with itself. */
  level: Shape[];
  /** Whether a valley between two camps decided, and not the scores. */
  camps?: boolean;
  /** The order of the rows under each shape, for a figure. It may be of some rows only. */
  orders(): { rows: Uint32Array; placed: Uint32Array[] };
}

export interface Model {
  shape: Shape;
  /** Unless the shape was fixed. */
  choice?: Choice;
  /** Each row's position along the shape. A group's are consecutive, and the caller's ties are broken at random. */
  places: Place[];
  /** The factor on a range's reach from its middle, which makes it cover 90% on planted data. Default 1. */
  widened?: number;
  /** Each row's position in other lines that fit about as well, and in which whole stretches lie otherwise. */
  rivals?: ArrayLike<number>[];
  /** Where a ring is best opened. */
  seam?: number;
  /** From 0 to 1 along the length of the shape, for a position. */
  coordinateAt(position: number): number;
  /** Each row's score on the strongest direction that the shape leaves. */
  seconds: Float64Array;
  /** From 0, or -1 for a vertex that is in none. */
  groups?: Int32Array;
  /** The rows on a map of two directions, and the curve on it. */
  map?: { points: [number, number][]; path?: [number, number][] };
  /** Whether the line follows a bend that the first axis misses, and the share of the variance along the shape. */
  bent?: boolean;
  explained?: number;
  /** Whether it is an order of subjects, or one within them. */
  among?: "subjects" | "rows of a subject";
}

/** A row or a vertex, in the fitted order. */
export interface FittedRow {
  /** Its name. */
  name: string;
  /** Its rank, from 1. */
  rank: number;
  /** The start of the rank's 90% range, which on a ring may wrap round. Without a finding, the range is all ranks. */
  low: number;
  /** The end of that range. */
  high: number;
  /** From 0 to 1 along the shape. */
  coordinate: number;
  /** From 0 to 1 along the strongest direction that the shape leaves. */
  second: number;
  /** Its group, from 1, if there are groups. */
  group: number | null;
}
