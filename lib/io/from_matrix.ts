import { SeqlocError, UsageError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { checkOptions, FLAG, isList, isRecord, LIST, oneOf, RECORD } from "../base/options.ts";
import { identity } from "../base/sorting.ts";
import { quote } from "../base/text.ts";
import { MEASURES } from "../data/measures.ts";
import { EdgeBuffer } from "../graph/edge_buffer.ts";
import { adopt, copiedColumns, type Graph, type GraphOptions } from "../graph/graph.ts";
import { checkLimit, checkSize, MAX_ENTRIES } from "../graph/limits.ts";
import { pickEdges, sortEdges } from "../graph/pick.ts";
import { attributesOfSides } from "../graph/two_mode.ts";
import { VALUE_RULES, type ValueOptions } from "../graph/values.ts";
import { finishGraph } from "./finish_graph.ts";
import type { Found, ReadOptions } from "./format.ts";
import { graphOfGrid } from "./grid.ts";
import { INFINITE } from "./grid_entries.ts";

/** Whether each arc has a reverse of the same weight. */
export function isSymmetric(arcs: Graph): boolean {
  const { vertexCount, sources, targets, weights } = arcs;
  const forward = sortEdges(adopt({ vertexCount, sources, targets, weights }));
  const backward = sortEdges(adopt({ vertexCount, sources: targets, targets: sources, weights }));
  return forward.sources.every((u, arc) =>
    u === backward.sources[arc] && forward.targets[arc] === backward.targets[arc] &&
    forward.weights?.[arc] === backward.weights?.[arc]
  );
}

/** One arc of each symmetric pair. */
export function upperTriangle(arcs: Graph): Pick<Graph, "sources" | "targets" | "weights"> {
  const kept = identity(arcs.edgeCount).filter((arc) => arcs.sources[arc] <= arcs.targets[arc]);
  const { sources, targets, weights } = pickEdges(arcs, kept);
  return { sources, targets, weights };
}

/** The edges of a matrix's nonzero entries: undirected if it is symmetric, and unweighted if they are all 1. */
export function edgesOfEntries(
  vertexCount: number,
  { sources, targets, weights: values }: ReturnType<EdgeBuffer["finish"]>,
  directed?: boolean,
): Pick<Graph, "vertexCount" | "sources" | "targets" | "weights" | "directed"> {
  const weights = values?.some((value) => value !== 1) ? values : undefined;
  const arcs = adopt({ vertexCount, sources, targets, weights });
  if (!directed && isSymmetric(arcs)) return { vertexCount, ...upperTriangle(arcs), directed: false };
  return { vertexCount, sources, targets, weights, directed: directed ?? true };
}

interface MathjsMatrix {
  size(): number[];
  forEach(visit: (value: unknown, index: number[]) => void, skipZeros: boolean): void;
}

/** Options of {@link fromMatrix}. `labels` names the vertices: for a table, its rows and then its columns. `attributes` describe the rows. */
export type FromMatrixOptions =
  & Pick<GraphOptions, "directed" | "labels" | "attributes">
  & ValueOptions
  & Pick<ReadOptions, "twoMode" | "observations" | "standardize">;

function isMathjsMatrix(matrix: unknown): matrix is MathjsMatrix {
  return isRecord(matrix) && typeof matrix.size === "function" && typeof matrix.forEach === "function";
}

function shapeOf(matrix: object): [rows: number, columns: number] {
  if (isMathjsMatrix(matrix)) {
    const size = matrix.size();
    if (size.length !== 2) throw new SeqlocError(`The matrix is ${size.join(" × ")}, and not two-dimensional.`);
    return [size[0], size[1]];
  }
  if (!Array.isArray(matrix)) {
    throw new UsageError(`Expected an array of rows or a mathjs matrix, not ${quote(matrix)}.`);
  }
  const width = isList(matrix[0]) ? matrix[0].length : matrix.length;
  const odd = matrix.findIndex((values) => !isList(values) || values.length !== width);
  if (odd >= 0) throw new SeqlocError(`Row ${odd} of the matrix must have ${width} entries.`);
  return [matrix.length, width];
}

/** Visits the entries, though perhaps not the zeros. With `gaps`, NaN and null are missing values. */
function forEachEntry(
  matrix: object,
  gaps: boolean,
  visit: (row: number, column: number, value: number) => void,
): void {
  const check = (value: unknown, row: number, column: number): void => {
    const weight = typeof value === "string" || value === null ? NaN : Number(value);
    if (gaps && Math.abs(weight) === Infinity) return visit(row, column, INFINITE);
    if (!Number.isFinite(weight) && !(gaps && (value === null || Number.isNaN(value)))) {
      throw new SeqlocError(`Entry (${row}, ${column}) is ${quote(value)}, not a finite number.`);
    }
    if (weight !== 0) visit(row, column, weight);
  };
  if (isMathjsMatrix(matrix)) return matrix.forEach((value, [row, column]) => check(value, row, column), true);
  (matrix as ArrayLike<unknown>[]).forEach((values, row) => {
    for (let column = 0; column < values.length; column++) check(values[column], row, column);
  });
}

/**
 * The graph of a matrix: an array of rows, or a dense or sparse mathjs matrix. Entry (u, v) is the weight of the edge
 * from u to v. It is undirected if the matrix is symmetric, unless `directed` says otherwise. A matrix that is not
 * square is a two-mode table. With `values` or `observations` it is read as a file would be, and NaN is a missing value.
 *
 * @example
 * ```ts
 * console.log(fromMatrix([[0, 1], [1, 0]]).edges()); // [[0, 1]]
 * console.log(fromMatrix([[0, 3], [4, 0], [1, 1]], { observations: "euclidean" }).weights?.[0]); // 5
 * ```
 */
export function fromMatrix(matrix: object, options: FromMatrixOptions = {}): Graph {
  checkOptions("fromMatrix", options, {
    directed: FLAG,
    labels: LIST,
    attributes: RECORD,
    twoMode: FLAG,
    observations: oneOf(Object.keys(MEASURES)),
    standardize: oneOf(["rows", "columns"]),
    ...VALUE_RULES,
  });
  const [rows, columns] = shapeOf(matrix);
  checkSize(Math.max(rows, columns), 0);
  const twoMode = options.twoMode ?? rows !== columns;
  if (rows !== columns && !twoMode && !options.observations) {
    throw new SeqlocError(`The matrix is ${rows} × ${columns}, not square.`);
  }
  const notices: Notice[] = [];
  let found: Found;
  const gapped = twoMode && Array.isArray(matrix) && matrix.some((row) => row.includes(NaN) || row.includes(null));
  if (options.values || options.observations || gapped) {
    checkLimit(rows * columns, MAX_ENTRIES, "entries in a dense matrix");
    const grid = { rows: Array.from({ length: rows }, () => new Float64Array(columns)), width: columns };
    forEachEntry(matrix, true, (row, column, value) => grid.rows[row][column] = value);
    found = graphOfGrid(grid, { ...options, twoMode }, notices);
  } else {
    const entries = new EdgeBuffer();
    forEachEntry(matrix, false, (row, column, value) => entries.add(row, twoMode ? rows + column : column, value));
    const all = entries.finish();
    const weights = all.weights?.some((value) => value !== 1) ? all.weights : undefined;
    found = twoMode
      ? { ...all, weights, vertexCount: rows + columns, twoMode: { rows, columns } }
      : edgesOfEntries(rows, all, options.directed);
  }
  const { labels } = options;
  if (labels && labels.length !== found.vertexCount) {
    throw new SeqlocError(`Expected ${found.vertexCount} labels, but got ${labels.length}.`);
  }
  const ofRows = copiedColumns(options.attributes, rows);
  const attributes = found.twoMode ? attributesOfSides(found.twoMode, ofRows) : ofRows;
  return finishGraph(
    { ...found, attributes, matrix: true, labels: labels && Array.from(labels, String) },
    options,
    notices,
  );
}
