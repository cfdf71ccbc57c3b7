/** A table as the cells that are not 0, row by row. */
import { accumulate, arrayOf, gather, groupBy, identity } from "../base/sorting.ts";
import { type Graph, recordOf } from "../graph/graph.ts";
import { Random } from "../numeric/random.ts";

export interface SparseTable {
  width: number;
  /** Where each row's entries begin, and where the last one's end. */
  offsets: Int32Array;
  /** Each entry's column, plus `shift`. A two-mode graph's own arrays can then serve, without a copy. */
  columns: Uint32Array;
  shift: number;
  /** NaN is a gap. */
  values: Float64Array;
}

/** The table of entries that come in the order of the rows and, within each, of the columns. */
function ofSorted(
  height: number,
  width: number,
  rows: Uint32Array,
  columns: Uint32Array,
  values: Float64Array,
  shift: number,
): SparseTable {
  const offsets = new Int32Array(height + 1);
  for (let i = 0; i < rows.length; i++) offsets[rows[i] + 1]++;
  accumulate(offsets);
  return { width, offsets, columns, shift, values };
}

export function sparseOfRows(rows: readonly Float64Array[]): SparseTable {
  const offsets = Int32Array.from([
    0,
    ...rows.map((row) => row.reduce((count, value) => count + Number(value !== 0), 0)),
  ]);
  accumulate(offsets);
  const columns = new Uint32Array(offsets.at(-1)!), values = new Float64Array(columns.length);
  rows.forEach((row, v) => {
    for (let j = 0, at = offsets[v]; j < row.length; j++) if (row[j] !== 0) columns[at] = j, values[at++] = row[j];
  });
  return { width: rows[0].length, offsets, columns, shift: 0, values };
}

/** The cells of a two-mode graph. Edges between the same row and column add up. */
export function sparseOfGraph(graph: Graph): SparseTable {
  const { sources, targets } = graph, { rows: height, columns: width } = graph.twoMode!, { gaps } = recordOf(graph);
  const weights = graph.weights ?? new Float64Array(sources.length).fill(1);
  let sorted = !gaps && !(sources.at(-1)! >= height);
  for (let i = 1; sorted && i < sources.length; i++) {
    sorted = sources[i] > sources[i - 1] || (sources[i] === sources[i - 1] && targets[i] > targets[i - 1]);
  }
  if (sorted) return ofSorted(height, width, sources, targets, weights, height);
  const count = sources.length + (gaps?.sources.length ?? 0),
    [rows, columns] = arrayOf(2, () => new Uint32Array(count));
  for (let i = 0, gap = -sources.length; i < count; i++, gap++) {
    const u = gap < 0 ? sources[i] : gaps!.sources[gap], v = gap < 0 ? targets[i] : gaps!.targets[gap];
    rows[i] = Math.min(u, v), columns[i] = Math.max(u, v) - height;
  }
  const way = groupBy(rows, height, groupBy(columns, width).items).items, values = new Float64Array(count);
  let kept = 0;
  for (const i of way) {
    if (kept === 0 || rows[i] !== rows[way[kept - 1]] || columns[i] !== columns[way[kept - 1]]) way[kept++] = i;
    values[kept - 1] += weights[i] ?? NaN;
  }
  const firsts = way.subarray(0, kept);
  return ofSorted(height, width, gather(rows, firsts), gather(columns, firsts), values.subarray(0, kept), 0);
}

/** Each column's place among those listed, or -1. */
function placesOf(width: number, listed: ArrayLike<number>): Int32Array {
  const places = new Int32Array(width).fill(-1);
  for (let k = 0; k < listed.length; k++) places[listed[k]] = k;
  return places;
}

export function denseBlock(
  { width, offsets, columns, shift, values }: SparseTable,
  rows: Iterable<number>,
  listed: ArrayLike<number>,
): Float64Array[] {
  const places = placesOf(width, listed);
  return Array.from(rows, (v) => {
    const row = new Float64Array(listed.length);
    for (let i = offsets[v]; i < offsets[v + 1]; i++) {
      if (places[columns[i] - shift] >= 0) row[places[columns[i] - shift]] = values[i];
    }
    return row;
  });
}

/** Some rows in some of the columns. */
export function sparseBlock(
  { width, offsets, columns, shift, values }: SparseTable,
  rows: ArrayLike<number>,
  listed: ArrayLike<number>,
): SparseTable {
  const places = placesOf(width, listed), starts = new Int32Array(rows.length + 1);
  for (let k = 0; k < rows.length; k++) {
    let count = starts[k];
    for (let i = offsets[rows[k]], end = offsets[rows[k] + 1]; i < end; i++) {
      count += 1 + (places[columns[i] - shift] >> 31);
    }
    starts[k + 1] = count;
  }
  const keptColumns = new Uint32Array(starts[rows.length]);
  const keptValues = new Float64Array(keptColumns.length);
  for (let k = 0, at = 0; k < rows.length; k++) {
    // Every entry is written, and only one that is wanted moves `at` on. That spares the processor a guess at each.
    for (let i = offsets[rows[k]], end = starts[k + 1]; at < end; i++) {
      const place = places[columns[i] - shift];
      keptColumns[at] = place;
      keptValues[at] = values[i];
      at += 1 + (place >> 31);
    }
  }
  return { width: listed.length, offsets: starts, shift: 0, columns: keptColumns, values: keptValues };
}

/** The entries of some rows, column by column. */
export function turned(
  { width, offsets, columns, shift, values }: SparseTable,
  rows: ArrayLike<number> = identity(offsets.length - 1),
): SparseTable {
  const starts = new Int32Array(width + 1);
  for (let k = 0; k < rows.length; k++) {
    for (let i = offsets[rows[k]], end = offsets[rows[k] + 1]; i < end; i++) starts[columns[i] - shift + 1]++;
  }
  accumulate(starts);
  const next = starts.slice();
  const owners = new Uint32Array(starts[width]);
  const moved = new Float64Array(owners.length);
  for (let k = 0; k < rows.length; k++) {
    for (let i = offsets[rows[k]], end = offsets[rows[k] + 1]; i < end; i++) {
      const at = next[columns[i] - shift]++;
      owners[at] = k;
      moved[at] = values[i];
    }
  }
  return { width: rows.length, offsets: starts, columns: owners, shift: 0, values: moved };
}

/** At most so many of the rows, drawn at random but the same each time, in their order. */
export function sampleOfRows(count: number, most: number): Uint32Array {
  return count <= most ? identity(count) : new Random().permutation(count).slice(0, Math.floor(most)).sort();
}

/** So many rows hold about so many entries. */
export function rowsWithin({ offsets }: SparseTable, entries: number): number {
  return Math.ceil(entries / offsets.at(-1)! * (offsets.length - 1));
}

/** The sum of each row, without its gaps. */
export function rowTotals({ offsets, values }: SparseTable): Float64Array {
  const totals = new Float64Array(offsets.length - 1);
  for (let v = 0; v < totals.length; v++) {
    for (let i = offsets[v]; i < offsets[v + 1]; i++) totals[v] += values[i] || 0;
  }
  return totals;
}

/** Each column's mean and variance in some of the rows, without its gaps, and with `valueOf` each entry. */
export function columnMoments(
  { width, offsets, columns, shift, values }: SparseTable,
  rows: Uint32Array = identity(offsets.length - 1),
  valueOf?: (value: number, row: number) => number,
): Record<"means" | "variances", Float64Array> {
  const totals = new Float64Array(width);
  const squares = new Float64Array(width);
  const counts = new Float64Array(width).fill(rows.length);
  for (const v of rows) {
    for (let i = offsets[v], end = offsets[v + 1]; i < end; i++) {
      const j = columns[i] - shift;
      const value = valueOf ? valueOf(values[i], v) : values[i];
      if (Number.isNaN(value)) counts[j]--;
      else {
        totals[j] += value;
        squares[j] += value * value;
      }
    }
  }
  const means = totals.map((total, j) => total / counts[j] || 0);
  const variances = squares.map((square, j) => Math.max(0, square / counts[j] - (1 + 1e-12) * means[j] ** 2) || 0);
  return { means, variances };
}
