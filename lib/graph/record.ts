/** What a graph came from, beyond its edges. */

/** How two rows of a data table are compared. */
export type Measure =
  | "correlation"
  | "spearman"
  | "cosine"
  | "euclidean"
  | "manhattan"
  | "bray-curtis"
  | "jaccard"
  | "hellinger";

/** A data table, with all that it takes to compute its matrix again. */
export interface Observed {
  measure: Measure;
  /** The observations of each vertex, with none missing. */
  data: Float64Array[];
  /** The headings of its columns. */
  headings?: readonly string[];
  columnAttributes?: Readonly<Record<string, readonly unknown[]>>;
  /** The side that was turned into z-scores, as `data` holds it. */
  standardize?: "rows" | "columns";
  negative?: "keep" | "zero" | "absolute";
  threshold?: number;
  neighbors?: number;
}

export interface GraphRecord {
  /** The data table that the edges were computed from. */
  observations?: Observed;
  /** Which entries were changed or left out when it was read. */
  trimmed?: Pick<Observed, "negative" | "threshold" | "neighbors">;
  /** Whether the entries of a table are z-scores. */
  standardized?: boolean;
  /** Whether it was stored as a dense matrix. */
  matrix?: boolean;
  /** Whether the labels are the vertices' numbers before GraphBrew reordered them. */
  originalIds?: boolean;
}

/** The record of the graph that has the listed vertices, in that order. */
export function recordOfSome(
  { observations, originalIds: _, ...rest }: GraphRecord,
  vertices: Uint32Array,
): GraphRecord {
  return {
    ...rest,
    observations: observations && { ...observations, data: Array.from(vertices, (v) => observations.data[v]) },
  };
}
