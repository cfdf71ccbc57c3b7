/** A table as rows whose distances mean something: with one kind of noise throughout, no wild cells, and no gaps. */
import { evenlyChosen, mean } from "../../base/sorting.ts";
import { cellScale, columnFactors } from "../../data/cell_scale.ts";
import type { TableData } from "../../data/prepare.ts";
import { centreWithin, meansAmong } from "../../data/design.ts";
import { evenColumns, levelsOf, pickColumns, spreadOf } from "../../data/features.ts";
import { isSampled } from "../../data/prepare.ts";
import { median, select } from "../../numeric/quantile.ts";
import { sumsWithRow } from "../../numeric/simd_pairs.ts";
import { addScaled, columnsOf, dot, mapCells } from "../../numeric/vectors.ts";
import { uses } from "../stages.ts";
import { type Embedding, embeddingOfRows, principalEmbedding } from "./embedding.ts";
import { sparseFeatures } from "./sparse_embedding.ts";

/** A cell further than this from its column's median, in robust spreads, is drawn in. A normal never gets there. */
const FAR_CELL = 6;
/** Huber's bound on a residual, in robust spreads, where the tails are heavy. It did best of 1, 1.2 and 1.7 on planted tables. */
const CLIPPED = 1.2;
/** Normal residuals have 0.3% beyond three spreads, and Student's with four degrees of freedom have 3%. */
const HEAVY_TAILS = 0.015;

function robustSpread(deviations: Float64Array): number {
  const sizes = new Float64Array(deviations.length);
  let count = 0;
  for (let i = 0; i < sizes.length; i++) if (!Number.isNaN(deviations[i])) sizes[count++] = Math.abs(deviations[i]);
  return 1.4826 * median(sizes.subarray(0, count));
}

/** Amounts on the scale of their cells. */
function ofAmounts(data: TableData, cells: readonly Float64Array[], rows: ArrayLike<number>): Float64Array[] {
  const scaled = cellScale(data.table, data);
  const values = cells.map((row, v) => row.map((value) => scaled(value, rows[v])));
  const centred = centreWithin(values);
  // What rounding leaves of a constant column is no variance.
  const variances = meansAmong(mapCells(centred, (value) => value * value), centred.keys())
    .map((variance) => variance > 1e-24 ? variance : 0);
  const factors = columnFactors(data.table, data, variances);
  return mapCells(centred, (value, j) => value * factors[j]);
}

function withoutWildCells(rows: Float64Array[]): Float64Array[] {
  const columns = columnsOf(evenlyChosen(rows, 500)).map((column) => column.filter((own) => !Number.isNaN(own)));
  const middles = columns.map(median);
  const bounds = columns.map((column, j) => FAR_CELL * robustSpread(column.map((value) => value - middles[j])));
  const usual = median(bounds);
  for (const row of rows) {
    for (let j = 0; j < row.length; j++) {
      const off = row[j] - middles[j], bound = Math.max(bounds[j], usual);
      if (Math.abs(off) > bound && bound > 0) {
        row[j] = middles[j] + Math.sign(off) * bound * (1 + Math.log(Math.abs(off) / bound));
      }
    }
  }
  return rows;
}

/** A row this many times further from its third nearest than is usual is an outlier. */
const LONELY = 1.7;

/** Rows to find the first directions by. An outlying row, or one far cell, would get a direction to itself. */
function tamed(rows: Float64Array[]): Float64Array[] {
  const sumsWith = sumsWithRow(rows, "square");
  const reaches = rows.map((_, v) => select(sumsWith(v, 0), Math.min(3, rows.length - 1))), usual = median(reaches);
  const bounds = columnsOf(rows).map((column) => 2.5 * robustSpread(column) || Infinity);
  const kept = rows.filter((_, v) => reaches[v] <= LONELY ** 2 * usual);
  return centreWithin(kept.map((row) => row.map((value, j) => Math.max(-bounds[j], Math.min(bounds[j], value)))));
}

/** Adds to each expected cell its residual, clipped to a bound and then stretched, in place. A gap stays as expected. */
function towards(
  expected: Float64Array,
  known: Float64Array,
  bounds: readonly number[],
  stretch: number,
): Float64Array {
  for (let j = 0; j < known.length; j++) {
    expected[j] += stretch * Math.max(-bounds[j], Math.min(bounds[j], known[j] - expected[j])) || 0;
  }
  return expected;
}

/**
 * Replaces each gap, and each residual in a heavy tail, by what the leading directions predict, a few times over. That
 * is EM for the gaps, so that they count for nothing, and Huber's estimator for the tails.
 */
function mended(known: Float64Array[], data: TableData, strata: Int32Array | undefined): Float64Array[] {
  const robust = data.kind === "measurements" && uses("heavy tails");
  const gapped = known.some((row) => row.includes(NaN));
  let rows: Float64Array[] = gapped ? known.map((row) => row.map((value) => value || 0)) : known;
  if (!gapped && (!robust || known[0].length < 10)) return rows;
  let heavy: boolean | undefined;
  for (let round = 0; round < 4; round++) {
    const seen = robust && round === 0 ? tamed(evenlyChosen(rows, 600)) : evenlyChosen(rows, 600);
    const embedding = principalEmbedding(seen),
      axes = embedding.axes.slice(0, Math.min(embedding.signals, Math.ceil(rows[0].length / 4)));
    const expectedOf = (row: Float64Array): Float64Array => {
      const expected = new Float64Array(row.length);
      for (const axis of axes) addScaled(expected, dot(row, axis), axis);
      return expected;
    };
    const residuals = evenlyChosen([...rows.keys()], 300).map((v) =>
      expectedOf(rows[v]).map((own, j) => known[v][j] - own)
    );
    const spreads = columnsOf(residuals).map(robustSpread);
    heavy ??= robust && known[0].length >= 10 &&
      mean(residuals.map((row) => mean(row.map((own, j) => Number(Math.abs(own) > 3 * spreads[j]))))) > HEAVY_TAILS;
    if (!heavy && !gapped) break;
    const bounds = spreads.map((spread) => heavy && spread > 0 ? CLIPPED * spread : Infinity);
    // Clipping leaves less noise beside the leading directions than along them. Bickel's pseudo-observations, which
    // divide by the share that was not clipped, make it even again.
    const clipped = mean(residuals.map((row) => mean(row.map((own, j) => Number(Math.abs(own) > bounds[j])))));
    rows = centreWithin(
      rows.map((row, v) => towards(expectedOf(row), known[v], bounds, 1 / (1 - clipped))),
      strata,
    );
  }
  // The far cells had set the columns' scales.
  return heavy && data.scale ? evenColumns(rows, 1) : rows;
}

interface Part {
  rows?: readonly number[];
  columns?: Uint32Array;
  /** They are taken out beside the strata, which they may cut across. */
  batches?: Int32Array;
}

/** The cells on their scale and centred, with any gaps and heavy tails still in them. */
function centredCells(
  data: TableData,
  strata: Int32Array | undefined,
  { rows, columns, batches }: Part,
): Float64Array[] {
  const { core } = data;
  const some = rows?.map((v) => core.rows[v]) ?? core.rows;
  const cells = columns ? pickColumns(some, columns) : some;
  const measured = data.kind === "measurements";
  const values = measured
    ? (uses("wild cells") ? withoutWildCells(mapCells(cells)) : mapCells(cells))
    : ofAmounts(data, cells, rows ?? data.sample);
  if (measured && !data.level) {
    const levels = levelsOf(values);
    values.forEach((row, v) => row.forEach((value, j) => row[j] = value - levels[v]));
    if (core.reading === "profiles") {
      for (const row of values) {
        const known = row.filter((own) => !Number.isNaN(own)), centre = mean(known), spread = spreadOf(known) || 1;
        row.forEach((value, j) => row[j] = (value - centre) / spread);
      }
    }
  }
  for (let round = 0; batches && round < 20; round++) centreWithin(centreWithin(values, strata), batches);
  return centreWithin(values, strata);
}

/** The features of some rows in some of the columns, or of all. */
export function featuresOf(data: TableData, strata: Int32Array | undefined, part: Part = {}): Float64Array[] {
  return mended(centredCells(data, strata, part), data, strata);
}

/** From this many cells on, if at most this share are filled, the many embeddings of parts of a table come from its entries. */
const MANY_CELLS = 300_000;
const SPARSE = 0.3;

export function isQuickerSparse(data: TableData): boolean {
  const { height, width, entries } = data.table;
  const sparse = data.kind !== "measurements" && entries.values.length < SPARSE * height * width;
  return isSampled(data) || (sparse && data.used.length > 300 && height * data.used.length > MANY_CELLS);
}

/** The rows are placed without some of the columns in this many directions. */
const DIRECTIONS = 12;

/** A function from some of the columns to the embedding that they give the listed rows. */
export function featuresOfTable(
  data: TableData,
  rows: readonly number[],
  batches: Int32Array | undefined,
): (columns: Uint32Array) => Embedding {
  if (isQuickerSparse(data)) {
    const features = sparseFeatures(data, batches);
    return (columns) => features.embeddingOf(rows, columns, DIRECTIONS);
  }
  const strata = batches && Int32Array.from(rows, (v) => batches[v]);
  const cells = centredCells(data, strata, { rows });
  // Mending lets each column draw on the others, so it is done afresh without those that are left out.
  const featuresWith = mended(cells, data, strata) === cells ? centredCells : featuresOf;
  return (columns) => embeddingOfRows(featuresWith(data, strata, { rows, columns }), 1, DIRECTIONS);
}
