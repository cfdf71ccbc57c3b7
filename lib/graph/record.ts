/** What a graph came from, beyond its edges. */

/** How two rows of a data table are compared. */
export type Measure = "correlation" | "spearman" | "cosine" | "euclidean" | "manhattan";

/** A data table, with all that it takes to compute its matrix again. */
export interface Observed {
  measure: Measure;
  /** The observations of each vertex, with none missing. */
  data: Float64Array[];
  negative?: "keep" | "zero" | "absolute";
  threshold?: number;
  neighbors?: number;
}

export interface GraphRecord {
  /** The data table that the edges were computed from. */
  observations?: Observed;
  /** Whether it was stored as a dense matrix. */
  matrix?: boolean;
  /** Whether the labels are the vertices' numbers before GraphBrew reordered them. */
  originalIds?: boolean;
}

/** The record of the graph that has the listed vertices, in that order. */
export function recordOfSome({ observations, matrix }: GraphRecord, vertices: Uint32Array): GraphRecord {
  return {
    matrix,
    observations: observations && { ...observations, data: Array.from(vertices, (v) => observations.data[v]) },
  };
}
