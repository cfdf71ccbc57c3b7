/** The leading directions of a large table, by a randomised decomposition that never makes it dense. */
import { identity, indicesWhere, mean, sum } from "../../base/sorting.ts";
import { cellScale, columnFactors } from "../../data/cell_scale.ts";
import type { TableData } from "../../data/prepare.ts";
import { centreWithin, membersOf } from "../../data/design.ts";
import { rowsWithin, sampleOfRows } from "../../data/sparse_table.ts";
import { columnMoments, denseBlock, sparseBlock, type SparseTable, turned } from "../../data/sparse_table.ts";
import { leadingEigenpairs } from "../../numeric/leading_axes.ts";
import { median } from "../../numeric/quantile.ts";
import { timesEach } from "../../numeric/sparse_products.ts";
import { columnsOf, dot } from "../../numeric/vectors.ts";
import { type Embedding, embeddingOf, type Features, MOST_DIRECTIONS } from "./embedding.ts";

/** The directions are found on about this many entries, in this many rounds, and the noise is measured on this many rows. */
const MOST_ENTRIES = 2e6, ROUNDS = 4, ROWS_SEEN = 300;

/**
 * This share of the rows, at least, plays no part in the directions. Uneven counts give noise more variance than
 * Marchenko and Pastur's edge, so a direction is a signal only if it holds among those rows too.
 */
const HELD = 0.15;
/** A cell counts as at most this many spreads, or a stray count in a shallow row would get a direction to itself. */
const FAR_CELL = 10;

/** A function that centres values within their batches, in place. */
function centring(batches: Int32Array): (values: Float64Array) => Float64Array {
  const all = membersOf(batches);
  return (values) => {
    for (const members of all) {
      let total = 0;
      for (const v of members) total += values[v];
      for (const v of members) values[v] -= total / members.length;
    }
    return values;
  };
}

/** `levelled` takes out each row's mean. */
function embeddingOfSparse(table: SparseTable, strata: Int32Array, levelled: boolean, count: number): Embedding {
  const n = strata.length,
    all = identity(table.width),
    among = (rows: Uint32Array): Int32Array => Int32Array.from(rows, (v) => strata[v]);
  const fitted = sampleOfRows(n, Math.min(Math.ceil((1 - HELD) * n), Math.max(1000, rowsWithin(table, MOST_ENTRIES))));
  const some = sparseBlock(table, fitted, all),
    [centred, allCentred] = [among(fitted), strata].map(centring);
  const level = levelled ? centring(new Int32Array(table.width)) : (direction: Float64Array): Float64Array => direction;
  const byColumn = turned(some);
  const covariance = (directions: Float64Array[]): Float64Array[] =>
    timesEach(byColumn, timesEach(some, directions.map((direction) => level(direction.slice()))).map(centred)).map(
      level,
    );
  const axes = leadingEigenpairs(covariance, table.width, Math.min(count, n - 1), ROUNDS);
  const seen = sampleOfRows(n, ROWS_SEEN), rows = centreWithin(denseBlock(table, seen, all), among(seen)).map(level);
  const total = sum(rows.map((row) => dot(row, row))) / (rows.length - new Set(among(seen)).size || 1);
  const scores = timesEach(table, axes.map(({ vector }) => level(vector))).map(allCentred), points = columnsOf(scores);
  const inside = new Set(fitted), held = indicesWhere(n, (v) => !inside.has(v));
  const spreads = scores.map((own) => mean(Float64Array.from(held, (v) => Math.abs(own[v]))));
  // Where the last directions are signals too, the mean size of normal noise serves.
  const bound = Math.min(median(spreads.slice(-4)), Math.sqrt(2 / Math.PI * total / table.width)) *
    (1 + 4 / Math.sqrt(held.length));
  const signals = [...spreads, 0].findIndex((spread) => !(spread > bound));
  return embeddingOf(
    points,
    Math.max(total, mean(points.map((point) => dot(point, point)))),
    table.width,
    Math.max(1, signals),
  );
}

/** The columns that are used, on the scale that `featuresOf` gives those of a dense table. A gap is its column's mean. */
export function sparseFeatures(data: TableData, strata: Int32Array = new Int32Array(data.count)): Features {
  const { used, count, level } = data;
  const measured = data.kind === "measurements";
  const table = sparseBlock(data.table.entries, identity(count), used);
  const { offsets, columns, values } = table;
  const scaled = cellScale(data.table, data);
  for (let v = 0; v < count; v++) {
    for (let i = offsets[v]; i < offsets[v + 1]; i++) values[i] = scaled(values[i], v);
  }
  const { means, variances } = columnMoments(table);
  const usual = median(variances);
  const factors = columnFactors(data.table, data, variances);
  const ceilings = variances.map((variance, j) => means[j] + FAR_CELL * Math.sqrt(variance + usual / 2));
  for (let i = 0; i < values.length; i++) {
    const j = columns[i];
    values[i] = factors[j] * (Number.isNaN(values[i]) ? means[j] : Math.min(values[i], ceilings[j]));
  }
  return {
    width: used.length,
    embeddingOf: (rows, columns, directions = MOST_DIRECTIONS) =>
      embeddingOfSparse(
        rows ? sparseBlock(table, rows, columns ?? identity(used.length)) : table,
        rows ? Int32Array.from(rows, (v) => strata[v]) : strata,
        measured && !level,
        directions,
      ),
  };
}
