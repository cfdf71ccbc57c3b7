import { SeqlocError } from "../base/errors.ts";
import { gather, groupBy, indicesWhere, maximum } from "../base/sorting.ts";
import { grouped } from "../base/text.ts";
import type { Attributes } from "../graph/graph.ts";
import { checkLimit, checkSize, MAX_ENTRIES } from "../graph/limits.ts";
import { pairCount } from "../graph/pairs.ts";
import { attributesOfSides } from "../graph/two_mode.ts";
import type { Found, Reading } from "./format.ts";
import { edgesOfEntries } from "./from_matrix.ts";
import { graphOfGrid } from "./grid.ts";
import { INFINITE } from "./grid_entries.ts";
import type { TableSource } from "./source.ts";
import { graphOfSparse } from "./sparse.ts";

/** Matrices as containers of arrays store them: dense, or compressed by rows or by columns. */

/** The names and attributes that a container gives one side of its matrix. */
export interface Margin {
  labels?: readonly string[];
  attributes?: Attributes;
  declared?: Found["declared"];
}

/** `at` gives an entry by its row and column. */
export function graphOfDense(
  source: TableSource,
  [height, width]: readonly number[],
  at: (row: number, column: number) => number,
  options: Reading,
  [ofRows = {}, ofColumns = {}]: Margin[] = [],
): Found {
  checkLimit(height * width, MAX_ENTRIES, "entries in a dense matrix");
  source.expand(8 * height * width + 100 * height, "matrix");
  const rows = Array.from(
    { length: height },
    (_, i) => new Float64Array(width).map((_, j) => Math.abs(at(i, j)) === Infinity ? INFINITE : at(i, j)),
  );
  const labels = { rowLabels: ofRows.labels?.slice(), columnLabels: ofColumns.labels?.slice() };
  return graphOfGrid(
    { rows, width, ...labels, rowAttributes: ofRows.attributes, columnAttributes: ofColumns.attributes },
    options,
    source.notices,
  );
}

/** scipy's condensed distances: the upper triangle, row by row. Undefined if their number fits no matrix. */
export function graphOfCondensed(
  source: TableSource,
  count: number,
  at: (index: number) => number,
  options: Reading,
): Found | undefined {
  const n = (1 + Math.sqrt(1 + 8 * count)) / 2;
  if (!Number.isInteger(n) || n < 3) return undefined;
  if (!options.values) {
    throw new SeqlocError(
      `Its ${grouped(count)} numbers could be the condensed distances between ${
        grouped(n)
      } things, as scipy's pdist gives ` +
        "them. To read them so, pass values (--values distance).",
    );
  }
  source.notices.push(
    `The numbers are read as the upper triangle of a matrix of ${grouped(n)} rows, as scipy's pdist gives it.`,
  );
  return graphOfDense(
    source,
    [n, n],
    (i, j) => j > i ? at(i * n - pairCount(i + 1) - i + j - 1) : i === j ? 0 : at(j * n - pairCount(j + 1) - j + i - 1),
    options,
  );
}

export const DAMAGED = "The sparse matrix is damaged: its arrays do not fit its shape.";

function firstOf(values: ArrayLike<number>, count: number): ArrayLike<number> {
  return values.length === count ? values : Float64Array.from({ length: count }, (_, i) => values[i]);
}

/** The entries of a matrix that lists them by rows or, with `byColumn`, by columns. */
export function uncompressed(
  starts: ArrayLike<number>,
  indices: ArrayLike<number>,
  values: ArrayLike<number>,
  byColumn: boolean,
): Stored {
  const count = starts[starts.length - 1];
  if (!(starts[0] === 0 && count <= indices.length && count <= values.length)) throw new SeqlocError(DAMAGED);
  const majors = new Uint32Array(count);
  for (let major = 0; major + 1 < starts.length; major++) {
    if (!(starts[major] <= starts[major + 1])) throw new SeqlocError(DAMAGED);
    majors.fill(major, starts[major], starts[major + 1]);
  }
  // Indices that fill a buffer of their own need no copy, which counts with a hundred million of them.
  const spare = indices instanceof Int32Array && indices.buffer.byteLength === 4 * count;
  const [minors, weights] = [spare ? new Uint32Array(indices.buffer) : new Uint32Array(count), new Float64Array(count)];
  if (!spare) minors.set(firstOf(indices, count));
  weights.set(firstOf(values, count));
  return { sources: byColumn ? minors : majors, targets: byColumn ? majors : minors, weights };
}

type Stored = Required<Pick<Found, "sources" | "targets" | "weights">>;

/** Entries at one place are added up, as scipy and MATLAB do, and zeros are no entries unless they are distances. */
function summed(rows: number, columns: number, { sources, targets, weights }: Stored, keepsZeros: boolean): Stored {
  const follows = (first: Uint32Array, second: Uint32Array): boolean => {
    for (let i = 1; i < first.length; i++) {
      if (first[i] < first[i - 1] || (first[i] === first[i - 1] && second[i] <= second[i - 1])) return false;
    }
    return true;
  };
  if ((keepsZeros || !weights.includes(0)) && (follows(sources, targets) || follows(targets, sources))) {
    return { sources, targets, weights };
  }
  const sorted = groupBy(sources, rows, groupBy(targets, columns).items).items;
  const totals = weights.slice();
  const repeats = new Uint8Array(sorted.length);
  for (let i = sorted.length - 1; i > 0; i--) {
    const [before, own] = [sorted[i - 1], sorted[i]];
    if (sources[before] !== sources[own] || targets[before] !== targets[own]) continue;
    totals[before] += totals[own];
    repeats[own] = 1;
  }
  const kept = indicesWhere(sorted.length, (i) => !repeats[i] && (keepsZeros || totals[i] !== 0));
  return {
    sources: gather(sources, kept),
    targets: gather(targets, kept),
    weights: Float64Array.from(kept, (i) => totals[i]),
  };
}

/** A square matrix is a graph, unless it has a margin for each side. */
export function graphOfEntries(
  source: TableSource,
  [rows, columns]: readonly number[],
  listed: Stored,
  options: Reading,
  margins: Margin[] = [],
): Found {
  if (![rows, columns].every((size) => Number.isInteger(size) && size >= 0)) throw new SeqlocError(DAMAGED);
  checkSize(Math.max(rows, columns), listed.sources.length);
  if (options.vertices === undefined) {
    source.expand(
      12 * (rows + columns),
      `matrix of ${grouped(rows)} × ${grouped(columns)}`,
      `If that is meant, pass vertices (--vertices ${rows === columns ? rows : rows + columns}).`,
    );
  }
  if (maximum(listed.sources, -1) >= rows || maximum(listed.targets, -1) >= columns) throw new SeqlocError(DAMAGED);
  const entries = summed(rows, columns, listed, options.values === "distance");
  const twoMode = options.twoMode || options.observations !== undefined || margins.length > 1 || undefined;
  if (rows === columns && !twoMode) return { ...edgesOfEntries(rows, entries, options.directed), ...margins[0] };
  const found = graphOfSparse({ rows, columns, ...entries, symmetry: "general" }, {
    ...options,
    twoMode: twoMode ?? options.twoMode,
  }, source.notices);
  if (margins.length < 2) return found;
  return {
    ...found,
    weights: entries.weights.every((weight) => weight === 1) ? undefined : found.weights,
    labels: margins.flatMap(({ labels }, side) =>
      labels ?? Array.from({ length: side ? columns : rows }, (_, i) => String(i))
    ),
    attributes: attributesOfSides(found.twoMode!, margins[0].attributes, margins[1].attributes),
  };
}
