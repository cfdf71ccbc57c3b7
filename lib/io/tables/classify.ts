/** Decides what a table is, once, from its headings and its first rows. */
import { SeqlocError } from "../../base/errors.ts";
import type { Notice } from "../../base/notices.ts";
import { maximum } from "../../base/sorting.ts";
import type { Reading } from "../format.ts";
import { isNumeric } from "../numbers.ts";
import { allDistinct, columnOf, isWhole, kindOf, overlap, shareOf } from "./evidence.ts";
import { commonestWidth, type Top } from "./header.ts";
import { headingKey, LEADING, TOTAL, WEIGHTS } from "./headings.ts";
import { headedEnds } from "./layout.ts";
import { entryOf, type MatrixShape } from "./matrix_shape.ts";
import { readPreamble } from "./preamble.ts";
import type { Rows } from "./rows.ts";

/** A matrix may be square or two-mode, which its last row settles. "ends" is a row of sources above a row of targets. */
export type Kind = "edges" | "matrix" | "adjacency" | "ends";

function twoReadings(what: string): SeqlocError {
  return new SeqlocError(
    `${what} could be a matrix or a list of edges. Pass format: matrix or format: edgelist (--format), or name the ends (--source, --target).`,
  );
}

function isTriangle(entries: string[][]): boolean {
  const step = entries[1]?.length - entries[0].length;
  return entries.length > 3 && Math.abs(step) === 1 &&
    entries.every((cells, i) => cells.length === entries[0].length + i * step);
}

/** Rows of many lengths, each of which starts with a vertex of its own. */
function isAdjacencyList({ names, body }: Top): boolean {
  const widths = body.map(({ width }) => width);
  const ragged = new Set(widths).size > 2 && shareOf(widths, (width) => width !== commonestWidth(body)) >= 0.25;
  return !names && ragged && allDistinct(columnOf(body, 0)) &&
    body.every(({ cells }) =>
      allDistinct(cells.slice(1)) &&
      cells.every((cell) => isWhole(cell) === isWhole(body[0].cells[0]) && (isWhole(cell) || !isNumeric(cell)))
    );
}

/** Counts and marks repeat, and agree between two columns, far more often than the ends of edges do. */
export function looksCounted(entries: string[][]): boolean {
  const value = (cell: string | undefined): number => Number.isFinite(entryOf(cell ?? "")) ? entryOf(cell!)! : 0;
  const pairs = entries.map((cells) => [value(cells[0]), value(cells[1])]);
  if (pairs.every((pair) => pair.every((entry) => entry === 0 || entry === 1)) && entries.length > 2) return true;
  const repeats = 1 - new Set(pairs.map(String)).size / pairs.length;
  const loops = shareOf(pairs, ([u, v]) => u === v);
  return pairs.filter(([u, v]) => u === 0 && v === 0).length > 1 && loops >= 0.05 || (loops >= 0.15 && repeats >= 0.2);
}

/** Whether the columns hold values of one kind, as those of a table do. Beside two ends stand weights and times. */
export function columnsAlike(entries: string[][], size: number): boolean {
  const columns = Array.from(
    { length: Math.min(size, 12) },
    (_, column) => entries.map((cells) => cells[column] ?? ""),
  );
  const tops = columns.map((cells) => maximum(cells.map((cell) => Math.abs(Number(cell)) || 0), 1));
  const spreads = columns.map((cells) => new Set(cells).size);
  const near = (values: number[], factor: number): boolean =>
    values.every((value) => value * factor >= maximum(values));
  return columns.every((cells) => kindOf(cells) !== "number") && near(tops, 5) && near(spreads, 2.5);
}

/** A square of whole numbers without labels to go by. */
function classifySquare(entries: string[][], { labels, size }: MatrixShape, options: Reading, notices: Notice[]): Kind {
  const plainDiagonal = entries.every((cells, i) => !(entryOf(cells[i] ?? "")! > 0) || cells[i] === "");
  const binary = entries.flat().every((cell) => cell === "0" || cell === "1");
  if (options.values || options.twoMode) return "matrix";
  if (size > 4) {
    const symmetric = entries.every((cells, i) => cells.every((cell, j) => cell === entries[j]?.[i]));
    if (size > 6 || symmetric || plainDiagonal || looksCounted(entries) || columnsAlike(entries, size)) return "matrix";
  } else if (labels) return size > 2 && (plainDiagonal || binary) ? "matrix" : "edges";
  else if (size === 2 && !plainDiagonal && !binary) {
    notices.push(
      "The table of 2 × 2 numbers is read as two edges. For a matrix, pass format: matrix (--format matrix).",
    );
    return "edges";
  }
  throw twoReadings(`A table of ${size} × ${size} whole numbers`);
}

/** Columns of numbers, whose rows are unnamed or merely numbered. */
function classifyNumbers(
  entries: string[][],
  shape: MatrixShape,
  complete: boolean,
  options: Reading,
  notices: Notice[],
): Kind {
  const { size, labels } = shape;
  const square = complete && entries.length === size;
  const kinds = Array.from(
    { length: Math.min(size, 3) },
    (_, column) => kindOf(entries.map((cells) => cells[column] ?? "")),
  );
  const wholeEnds = kinds[1] === "whole" && (kinds[0] === "whole" || (kinds[2] === "whole" && size < 6));
  if (isTriangle(entries) && (!wholeEnds || !entries.every(allDistinct) || options.values)) return "matrix";
  if (
    complete && entries.length === 2 && size > 4 && entries.flat().every(isWhole) && !options.twoMode &&
    !entries.flat().every((cell) => Number(cell) < 2)
  ) return "ends";
  if (!wholeEnds) {
    const [first, second] = [0, 1].map((column) => entries.map((cells) => cells[column]));
    // Vertices may be named by fractions, but then the two columns share them.
    return square || size > 3 || (size === 3 && (overlap(first, second) < 0.2 || looksCounted(entries)))
      ? "matrix"
      : "edges";
  }
  if (square && entries.every((cells) => cells.length === size || size > 4)) {
    return classifySquare(entries, shape, options, notices);
  }
  if (size === 2) return "edges";
  if (looksCounted(entries)) return "matrix";
  if (size === 3 || labels?.some((label) => WEIGHTS[0].test(headingKey(label)))) return "edges";
  if (options.twoMode || size > 16) return "matrix";
  const alike = columnsAlike(entries, size);
  if (size > 6 && alike) return "matrix";
  if (size <= 6 && (!alike || entries.length < 5)) return "edges";
  throw twoReadings(`A table of ${size} columns of numbers`);
}

/** Labels in the first column, and entries in all others. */
function classifyLabelled(entries: string[][], { size, labels, corner, body }: MatrixShape, options: Reading): Kind {
  const names = columnOf(body, 0);
  if (size > 6 || (corner === "" && size > 2)) return "matrix";
  const weighted = labels?.some((label) => WEIGHTS.some((pattern) => pattern.test(headingKey(label))));
  const leading = kindOf(names) === "time" || (corner !== undefined && LEADING.test(headingKey(corner)));
  if (looksCounted(entries) && allDistinct(names) && !weighted) return "matrix";
  const [first, second] = [0, 1].map((column) => entries.map((cells) => cells[column] ?? ""));
  const ends = [first, second].every((cells) => kindOf(cells) === "whole") && overlap(first, second) > 0 &&
    first.every((id, i) => id !== second[i]);
  if (!allDistinct(names) || weighted || (leading && ends && size <= 3)) return "edges";
  if (options.twoMode || entries.length === size || (size > 2 && !ends) || size > 3) return "matrix";
  throw twoReadings("A table of names and numbers");
}

export function classify(rows: Rows, top: Top, shape: MatrixShape, options: Reading, notices: Notice[]): Kind {
  const { labelled, size, echoed } = shape;
  const body = shape.body.filter(({ cells }) => !(labelled && TOTAL.test(cells[0]))).slice(
    0,
    Math.ceil(20_000 / (size || 1)) + 2,
  );
  const entries = body.map(({ cells }) => cells.slice(Number(labelled)));
  const isEntry = (cell: string): boolean => entryOf(cell) !== undefined;
  const filled = entries.flat().filter(Boolean);
  const numeric = size > 1 && entries.length > 0 &&
    (filled.length === 0 || shareOf(filled, isEntry) > (echoed ? 0.6 : 0.9)) &&
    [0, 1].every((column) => shareOf(entries, (cells) => isEntry(cells[column] ?? "")) >= 0.5);
  if (numeric && echoed) return "matrix";
  const headed = headedEnds(top)[0];
  if (headed && !(numeric && headed.serial && (size > 6 || looksCounted(entries)) && size > 3)) return "edges";
  if (Object.keys(readPreamble(rows.head)).length > 0) return "edges";
  if (isAdjacencyList(top) && !(numeric && isTriangle(entries) && options.values)) return "adjacency";
  if (!numeric) return "edges";
  const complete = rows.complete && body.length >= shape.body.length - 1;
  const kind = labelled && kindOf(columnOf(body, 0)) !== "whole"
    ? classifyLabelled(entries, shape, options)
    : classifyNumbers(entries, shape, complete, options, notices);
  // A first column of rising numbers need not label the rows: it may be the sources of a tree.
  return kind === "ends" && shape.corner ? "edges" : kind;
}
