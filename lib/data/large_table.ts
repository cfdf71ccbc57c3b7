/** A table that is too wide or too large to be dense. Its order is found from the columns that vary most. */
import { identity, indicesWhere, mean, sortByValue } from "../base/sorting.ts";
import { median } from "../numeric/quantile.ts";
import { Random } from "../numeric/random.ts";
import { spreadOf } from "./features.ts";
import { denseBlock, sparseBlock, type SparseTable } from "./sparse_table.ts";

/** So many columns are kept, as is usual for single cells. */
export const TOP_COLUMNS = 2000;
/** The test sees about so many cells, in at least so many rows. */
const CORE_CELLS = 1e6, FEWEST_ROWS = 300;
/** The columns' variances come from about so many entries. */
const MOST_ENTRIES = 1e7;
/** Amounts count as they are up to about so many times the usual one, and by their logarithm beyond. Roots or plain logarithms would make depth a direction. */
const LINEAR_UP_TO = 4;
/** A column of amounts is compared with those of about its mean, in so many classes. */
const CLASSES = 20;

export interface LargeTable {
  sparse: SparseTable;
  /** The columns that vary most, and the rows on which they are tested. */
  top: Uint32Array;
  sample: Uint32Array;
  /** A cell on the scale on which rows are compared, with its row's total taken out if `relative`. A gap is its column's mean. */
  scaled(relative: boolean): (value: number, row: number, column: number) => number;
  /** Each column's mean and variance on that scale. */
  means: Float64Array;
  variances: Float64Array;
  /** The variance that each would have without a signal, as far as its mean tells. */
  noises: Float64Array;
}

/** At most so many of the rows, drawn at random but the same each time, in their order. */
export function sampleOfRows(count: number, most: number): Uint32Array {
  return count <= most ? identity(count) : new Random().permutation(count).slice(0, Math.floor(most)).sort();
}

/** So many rows hold about so many entries. */
export function rowsWithin({ offsets }: SparseTable, entries: number): number {
  return Math.ceil(entries / offsets.at(-1)! * (offsets.length - 1));
}

/** A few whole rows, by which to tell what the numbers are. */
export function glimpseOf(sparse: SparseTable): Float64Array[] {
  return denseBlock(
    sparse,
    sampleOfRows(sparse.offsets.length - 1, Math.max(30, CORE_CELLS / sparse.width)),
    identity(sparse.width),
  );
}

const bent = (amount: number): number => amount > 1 ? 1 + Math.log(amount) : amount;

function momentsOf({ width, offsets, columns, values }: SparseTable): Record<"means" | "variances", Float64Array> {
  const [totals, squares] = [new Float64Array(width), new Float64Array(width)],
    counts = new Float64Array(width).fill(offsets.length - 1);
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) counts[columns[i]]--;
    else totals[columns[i]] += values[i], squares[columns[i]] += values[i] * values[i];
  }
  const means = totals.map((total, j) => total / counts[j] || 0);
  return {
    means,
    variances: squares.map((square, j) => Math.max(0, square / counts[j] - (1 + 1e-12) * means[j] ** 2) || 0),
  };
}

/** The usual variance of the columns with about each one's mean, and how far its own stands above that. */
function excessOf(means: Float64Array, variances: Float64Array): [usual: Float64Array, excess: Float64Array] {
  const noises = variances.slice();
  const excess = new Float64Array(means.length).fill(-Infinity),
    way = sortByValue(means).filter((j) => variances[j] > 0);
  const size = Math.max(50, Math.ceil(way.length / CLASSES));
  for (let first = 0; first < way.length; first += size) {
    const peers = way.subarray(Math.max(0, Math.min(first, way.length - size)), first + size);
    const ratios = Float64Array.from(peers, (j) => Math.log(variances[j] / means[j])),
      usual = median(ratios),
      spread = spreadOf(ratios) || 1;
    peers.forEach((j, k) => [noises[j], excess[j]] = [means[j] * Math.exp(usual), (ratios[k] - usual) / spread]);
  }
  return [noises, excess];
}

/** Each column is chosen by its own values alone, so that the halves of a split stay independent and the test valid. */
export function largeTableOf(
  sparse: SparseTable,
  amounts: boolean,
  log: boolean,
  level: boolean,
  wanted = TOP_COLUMNS,
): LargeTable {
  const { offsets, values, width } = sparse, count = offsets.length - 1;
  const totals = new Float64Array(count).map((_, v) => {
    let total = 0;
    for (let i = offsets[v]; i < offsets[v + 1]; i++) total += values[i] || 0;
    return total;
  });
  const some = Float64Array.from(identity(10_000), (k) => values[Math.floor(k / 10_000 * values.length)]).filter((
    value,
  ) => value > 0);
  const knee = LINEAR_UP_TO * median(some), usual = mean(totals), floor = Math.min(...some) / 2;
  const bentBy = (relative: boolean): (value: number, row: number) => number => {
    const factors = totals.map((total) => (relative ? usual / total : 1) / knee);
    return amounts
      ? (value, row) => bent(value * factors[row])
      : log
      ? (value) => Math.log1p(value / floor)
      : (value) => value;
  };
  const { means, variances } = momentsOf(
    sparseBlock(sparse, sampleOfRows(count, rowsWithin(sparse, MOST_ENTRIES)), identity(width), bentBy(!level)),
  );
  const [noises, scores] = amounts ? excessOf(means, variances) : [variances, variances],
    varied = indicesWhere(width, (j) => variances[j] > 0);
  const top = varied.sort((a, b) => scores[b] - scores[a] || a - b).slice(0, wanted).sort();
  const scaled: LargeTable["scaled"] = (relative) => {
    const valueOf = bentBy(relative);
    return (value, row, column) => Number.isNaN(value) ? means[column] : valueOf(value, row);
  };
  return {
    sparse,
    top,
    sample: sampleOfRows(count, Math.max(FEWEST_ROWS, CORE_CELLS / top.length)),
    scaled,
    means,
    noises,
    variances,
  };
}
