/** A matrix computed from a data table with one row for each vertex, and the same from shuffled data. */
import { SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { identity, sum } from "../base/sorting.ts";
import { adopt, type Graph, type GraphParts } from "../graph/graph.ts";
import { checkLimit, MAX_DENSE_VERTICES } from "../graph/limits.ts";
import { pairCount } from "../graph/pairs.ts";
import type { Measure, Observed } from "../graph/record.ts";
import { shapeValues } from "../graph/values.ts";
import type { Random } from "../numeric/random.ts";
import { sumsOfPairs } from "../numeric/simd_pairs.ts";
import { dot, scale } from "../numeric/vectors.ts";

export const MEASURES = {
  correlation: "similarity",
  spearman: "similarity",
  cosine: "similarity",
  euclidean: "distance",
  manhattan: "distance",
} as const;

function meanOfKnown(values: Float64Array): number {
  const known = values.filter((value) => !Number.isNaN(value));
  return sum(known) / (known.length || 1);
}

/** A gap is filled with the mean of its own series where series are compared, and else with that of its variable. */
export function fillGaps(data: Float64Array[], measure: Measure): Float64Array[] {
  if (!data.some((row) => row.includes(NaN))) return data;
  const byColumn = MEASURES[measure] === "distance" &&
    data[0].map((_, j) => meanOfKnown(Float64Array.from(data, (row) => row[j])));
  return data.map((row) => {
    const own = meanOfKnown(row);
    return row.map((value, j) => !Number.isNaN(value) ? value : byColumn ? byColumn[j] : own);
  });
}

function ranksOf(row: Float64Array): Float64Array {
  const sorted = identity(row.length).sort((a, b) => row[a] - row[b]);
  const ranks = new Float64Array(row.length);
  for (let first = 0, end = 1; first < row.length; first = end++) {
    while (row[sorted[end]] === row[sorted[first]]) end++;
    for (let i = first; i < end; i++) ranks[sorted[i]] = (first + end) / 2;
  }
  return ranks;
}

/** The row as a unit vector, so that its measure is a dot product. A constant row is like no other. */
function standardized(row: Float64Array, measure: Measure): Float64Array {
  const values = measure === "spearman" ? ranksOf(row) : row;
  const mean = measure === "cosine" ? 0 : sum(values) / values.length;
  const centred = values.map((value) => value - mean);
  const norm = Math.sqrt(dot(centred, centred));
  scale(centred, norm > 1e-12 * Math.abs(mean) ? 1 / norm : 0);
  return centred;
}

/** Roughly the nanoseconds that computing the matrix takes. */
export function observedWork({ data }: Observed): number {
  return pairCount(data.length) * (20 + data[0].length / 4);
}

/** The edges between all the rows, and of those the ones to keep. Takes O(N²T) time for T observations. */
export function computeEdges(observed: Observed, notices: Notice[] = []): GraphParts {
  const { data, measure } = observed;
  const n = data.length;
  checkLimit(n, 2 * MAX_DENSE_VERTICES, "rows of observations");
  if (n < 2) throw new SeqlocError("A data table needs at least 2 rows.");
  checkLimit(n * data[0].length, 2e8, "observations");
  checkLimit(pairCount(n) * data[0].length, 2e11, "pairs × observations");
  const values = MEASURES[measure];
  if (values === "similarity" && data[0].length < 3) {
    throw new SeqlocError(`The measure ${measure} needs at least 3 observations in a row.`);
  }
  const rows = values === "similarity" ? data.map((row) => standardized(row, measure)) : data;
  const weights = sumsOfPairs(
    rows,
    values === "similarity" ? "product" : measure === "euclidean" ? "square" : "absolute",
  );
  const [sources, targets] = [new Uint32Array(weights.length), new Uint32Array(weights.length)];
  for (let u = 0, edge = 0; u < n; u++) {
    for (let v = u + 1; v < n; v++, edge++) {
      sources[edge] = u;
      targets[edge] = v;
      if (measure === "euclidean") weights[edge] = Math.sqrt(weights[edge]);
    }
  }
  if (!weights.every(Number.isFinite)) {
    throw new SeqlocError("The observations are too large to compare. Rescale them.");
  }
  return shapeValues({ vertexCount: n, sources, targets, weights }, { ...observed, values }, notices);
}

/**
 * The data with the dependence taken out. Similarities compare series, so each is shuffled by itself or, with `shift`,
 * turned by a random lag, which keeps its autocorrelation. Distances compare points, so each variable is shuffled.
 */
export function shuffleObservations({ data, measure }: Observed, shift: boolean, random: Random): Float64Array[] {
  const length = data[0].length;
  if (shift) {
    return data.map((row) => {
      const lag = random.below(length);
      return row.map((_, t) => row[(t + lag) % length]);
    });
  }
  if (MEASURES[measure] === "similarity") return data.map((row) => random.shuffle(row.slice()));
  const sources = Array.from({ length }, () => random.permutation(data.length));
  return data.map((row, v) => row.map((_, j) => data[sources[j][v]][j]));
}

/** The graph of shuffled observations. */
export function graphOfShuffled(observed: Observed, shift: boolean, random: Random): Graph {
  return adopt(computeEdges({ ...observed, data: shuffleObservations(observed, shift, random) }));
}

/** Whether the rows are series in which each observation clearly resembles the one before. */
export function isAutocorrelated({ data, measure }: Observed): boolean {
  if (MEASURES[measure] === "distance") return false;
  const length = data[0].length;
  const lagged = data.map((row) => standardized(row, "correlation")).map((row) =>
    dot(row.subarray(1), row) + 1 / length
  );
  return Math.abs(sum(lagged)) > 3 * Math.sqrt(data.length / length);
}
