/** Rows as points in their few leading directions, beside the noise that every direction has. */
import { arrayOf, evenlyChosen, indicesWhere, maximum, mean, minimum, sum } from "../../base/sorting.ts";
import type { MatrixData } from "../../data/prepare.ts";
import { centreWithin, meansAmong } from "../../data/design.ts";
import { columnMeans } from "../../data/features.ts";
import { logarithmsOf } from "../../data/scaling.ts";
import { allEigenpairs } from "../../numeric/all_eigenvectors.ts";
import type { Eigenpair } from "../../numeric/laplacian.ts";
import { leadingEigenpairs } from "../../numeric/leading_axes.ts";
import { sumsWithRow } from "../../numeric/simd_pairs.ts";
import { addScaled, blankRows, centreDoubly, columnsOf, dot, mapCells, scale } from "../../numeric/vectors.ts";

export interface Embedding {
  /** Each row's scores, from the strongest direction down. */
  points: Float64Array[];
  /** The variance along each direction, that of the noise along any, and that of all directions together. */
  variances: Float64Array;
  noise: number;
  total: number;
  /** The most variance that noise gives a direction, and the number of directions that have more. */
  edge: number;
  signals: number;
}

/** Rows that can be seen through any of their columns. */
export interface Features {
  width: number;
  /** The embedding of some rows in some columns, or of all, in at most this many directions. */
  embeddingOf(rows?: readonly number[], columns?: Uint32Array, directions?: number): Embedding;
}

/** A curve that needs more directions than this is also seen in these. */
export const MOST_DIRECTIONS = 24;
/** The directions are found on at most this many rows of a table that is both long and wide. */
const MOST_PRODUCTS = 1200;
/** The least noise, as a share of the strongest variance. Exact data have none, and a likelihood needs some. */
const LEAST_NOISE = 1e-6;

/** The greatest eigenpairs of a symmetric matrix, falling. The rows may be used up. */
export function greatestEigenpairs(matrix: Float64Array[], count: number): Eigenpair[] {
  const times = matrix.length > 4 * count && sumsWithRow(matrix, "product");
  const pairs = times
    ? leadingEigenpairs((vectors) => vectors.map((x) => times(x, 0).slice()), matrix.length, count, 10)
    : allEigenpairs(matrix);
  return pairs.sort((a, b) => b.value - a.value).slice(0, count);
}

function productsOf(rows: readonly Float64Array[]): Float64Array[] {
  const sumsWith = sumsWithRow(rows, "product");
  const products = rows.map(() => new Float64Array(rows.length));
  products.forEach((row, u) => row.set(sumsWith(u, u), u));
  products.forEach((row, u) => {
    for (let v = 0; v < u; v++) row[v] = products[v][u];
  });
  return products;
}

/** The leading principal directions of centred rows, as unit vectors, and the rows' scores on them. */
export function principalAxes(
  rows: readonly Float64Array[],
  count: number,
): { axes: Float64Array[]; points: Float64Array[] } {
  const width = rows[0].length;
  const some = width > MOST_PRODUCTS
    ? evenlyChosen(rows, MOST_PRODUCTS)
    : evenlyChosen(rows, Math.ceil(4e9 / width ** 2));
  const axes = width <= some.length
    ? greatestEigenpairs(productsOf(columnsOf(some)), count).map(({ vector }) => vector)
    : greatestEigenpairs(productsOf(some), Math.min(count, some.length - 1)).map(({ vector }) => {
      const axis = new Float64Array(width);
      some.forEach((row, v) => addScaled(axis, vector[v], row));
      scale(axis, 1 / (Math.sqrt(dot(axis, axis)) || 1));
      return axis;
    });
  const scoresOf = axes.length > 0 ? sumsWithRow(axes, "product") : () => new Float64Array();
  const points = blankRows(rows.length, axes.length);
  rows.forEach((row, v) => points[v].set(scoresOf(row, 0)));
  return { axes, points };
}

/**
 * Counts the directions that pass Marchenko and Pastur's edge for the noise that the others leave. `width` is the number
 * of columns that the noise is spread over.
 */
export function embeddingOf(points: Float64Array[], total: number, width: number, mostSignals = Infinity): Embedding {
  const n = points.length;
  const variances = columnMeans(mapCells(points, (score) => score * score));
  const edge = 1.05 * (1 + Math.sqrt(width / n)) ** 2;
  const noiseAfter = (k: number): number =>
    (total - sum(variances.subarray(0, k))) * n / (Math.max(1, n - 1 - k) * Math.max(1, width - k));
  const most = Math.min(variances.length, width - 1, Math.floor((n - 1) / 2), mostSignals);
  let signals = Math.min(1, most);
  while (signals < most && variances[signals] > edge * noiseAfter(signals + 1)) signals++;
  const noise = Math.max(noiseAfter(signals), LEAST_NOISE * variances[0]) || 1;
  const kept = Math.min(variances.length, Math.max(3, signals + 1));
  return {
    points: mapCells(points, undefined, kept),
    variances: variances.slice(0, kept),
    noise,
    total,
    edge: edge * noise,
    signals,
  };
}

/** In this many columns, and more than there are rows, a row that is noisier than the others can get a direction to itself. */
const WIDE = 200;

export function isWide(height: number, width: number): boolean {
  return width >= Math.max(WIDE, height) && height <= MOST_PRODUCTS;
}

/**
 * The embedding of a wide table from the products between its rows. A row's product with itself holds its own noise, so
 * that is replaced by the usual noise and what the signals give it (heteroscedastic PCA: Zhang, Cai and Wu 2022).
 */
function embeddingOfWide(rows: readonly Float64Array[], directions: number, total: number, width: number): Embedding {
  const products = productsOf(rows);
  const n = rows.length;
  let signal = new Float64Array(n);
  let embedding!: Embedding;
  for (let round = 0; round < 3; round++) {
    const noise = total - mean(signal);
    const evened = centreDoubly(products.map((row, v) => row.with(v, signal[v] + noise)));
    const pairs = greatestEigenpairs(evened, Math.min(directions, n - 1));
    const scores = pairs.map(({ value, vector }) => vector.map((entry) => entry * Math.sqrt(Math.max(0, value))));
    embedding = embeddingOf(columnsOf(scores), total, width);
    const { points, variances, signals } = embedding;
    const shares = variances.map((variance, k) =>
      k < signals ? Math.max(0, 1 - embedding.noise * width / n / variance) : 0
    );
    signal = Float64Array.from(points, (point) => sum(point.map((score, k) => score * score * shares[k])));
  }
  return embedding;
}

function variedIn(rows: readonly Float64Array[]): number {
  return Math.max(1, indicesWhere(rows[0].length, (j) => rows.some((row) => row[j] !== 0)).length);
}

function totalOf(rows: readonly Float64Array[]): number {
  return mean(rows.map((row) => dot(row, row)));
}

/** The plain principal components, with their directions among the columns. */
export function principalEmbedding(
  rows: readonly Float64Array[],
  directions = MOST_DIRECTIONS,
): Embedding & { axes: Float64Array[] } {
  const { axes, points } = principalAxes(rows, directions);
  return { ...embeddingOf(points, totalOf(rows), variedIn(rows)), axes };
}

/** `known` is the share of the cells that were measured. The others were filled without noise. */
export function embeddingOfRows(rows: readonly Float64Array[], known = 1, directions = MOST_DIRECTIONS): Embedding {
  const embedding = isWide(rows.length, rows[0].length)
    ? embeddingOfWide(rows, directions, totalOf(rows), variedIn(rows))
    : principalEmbedding(rows, directions);
  return { ...embedding, noise: embedding.noise / known, edge: embedding.edge / known };
}

/** Counts of contacts against those that the two rows' totals lead one to expect. A row with few is like all others. */
function overMargins(cells: readonly Float64Array[], log: boolean): Float64Array[] {
  const totals = cells.map((row, u) => sum(row.map((count, v) => u === v ? 0 : (count + cells[v][u]) / 2 || 0))),
    all = sum(totals);
  const whole = cells.every((row) => !row.some((count) => count % 1));
  const half =
    (whole ? 1 : minimum(cells.map((row) => minimum(row.filter((count) => count > 0), Infinity)), Infinity)) / 2;
  return cells.map((row, u) =>
    row.map((count, v) => {
      const ratio = (count + half) / (totals[u] * totals[v] / all + half);
      return log ? Math.log(ratio) : Math.sqrt(ratio);
    })
  );
}

/** The gaps are filled from this many directions in each round. Few at first keep them from fitting the gaps themselves. */
const GAP_DIRECTIONS = [2, 4, 4, 8, 8];

/** A contact of 0 counts as a half. It was lost if this many times that is expected. */
const LOST = 10;

/** Classical scaling. The diagonal of similarities says little, and gaps nothing, so both are filled from the fit. So is a cell that `isLeftOut`, starting from its own value. */
export function embeddingOfMatrix(
  read: Float64Array[],
  { graph, kind, log, balanced, strata }: MatrixData,
  isLeftOut?: (u: number, v: number) => boolean,
): Embedding {
  const cells = balanced ? overMargins(read, log) : log ? logarithmsOf(read) : read;
  const n = cells.length;
  // A contact of 0 where many are expected was lost, and would be a wild cell.
  const mayBeLost = (u: number, v: number): boolean => balanced && u !== v && read[u][v] + read[v][u] === 0;
  const gapped = isLeftOut || read.some((row, u) => row.some((cell, v) => Number.isNaN(cell) || mayBeLost(u, v)));
  const distances = kind === "distances";
  const both = (u: number, v: number): number =>
    graph.directed && distances && !cells[u][v] !== !cells[v][u]
      ? cells[u][v] || cells[v][u]
      : (cells[u][v] + cells[v][u]) / 2;
  const known = cells.map((row, u) =>
    row.map((_, v) => distances ? u === v ? 0 : -(both(u, v) ** 2) / 2 : u === v ? NaN : both(u, v))
  );
  const usual = meansAmong(known, known.keys());
  const filled = known.map((row, u) =>
    row.map((value, v) =>
      !Number.isNaN(value) ? value : u === v ? maximum(row, -Infinity) : (usual[u] + usual[v]) / 2 || 0
    )
  );
  let pairs: Eigenpair[] = [], trace = 0;
  for (let round = gapped ? 0 : 5; round < 6; round++) {
    const centred = columnsOf(
      centreWithin(columnsOf(centreWithin(filled.map((row) => row.slice()), strata)), strata),
    );
    const before = round < 5 && centred.map((row) => row.slice());
    trace = sum(centred.map((row, v) => row[v]));
    pairs = greatestEigenpairs(centred, before ? GAP_DIRECTIONS.at(isLeftOut ? -1 : round)! : MOST_DIRECTIONS).filter((
      { value },
      k,
    ) => k === 0 || value > 0);
    if (!before) break;
    known.forEach((row, u) => {
      const fitted = new Float64Array(n);
      for (const { value, vector } of pairs) addScaled(fitted, value * vector[u], vector);
      for (let v = 0; v < n; v++) {
        const expected = filled[u][v] + fitted[v] - before[u][v];
        if (u !== v && (Number.isNaN(row[v]) || isLeftOut?.(u, v))) filled[u][v] = expected;
        else if (mayBeLost(u, v)) {
          filled[u][v] = expected > (log ? row[v] + Math.log(LOST) : row[v] * Math.sqrt(LOST)) ? expected : row[v];
        }
      }
    });
  }
  const points = arrayOf(
    n,
    (v) => Float64Array.from(pairs, ({ value, vector }) => Math.sqrt(Math.max(0, value)) * vector[v]),
  );
  const held = sum(pairs.map(({ value }) => Math.max(0, value)));
  // The number of columns behind a matrix is not known, so its noise is taken to be as strong as its weakest direction.
  const total = Math.max(trace, held) / n, weakest = pairs.at(-1)!.value / n;
  const width = pairs.length < MOST_DIRECTIONS
    ? pairs.length + 1
    : Math.min(n, pairs.length + Math.ceil((total - held / n) / (0.5 * weakest)));
  return embeddingOf(points, total, width);
}

/** The points with each score shrunk by the share of its direction that is noise. */
export function shrunk({ variances, noise }: Embedding, points: readonly Float64Array[]): Float64Array[] {
  // Two columns cannot show how much of their second direction is noise.
  if (variances.length <= 2) return mapCells(points);
  return mapCells(points, (score, k) => score * Math.max(0.1, 1 - noise / variances[k]) || 0);
}

export function someOf(embedding: Embedding, rows: readonly number[]): Embedding {
  return { ...embedding, points: rows.map((v) => embedding.points[v]) };
}
