/** A table that is an adjacency matrix, with or without labels. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { gather } from "../../base/sorting.ts";
import { quote } from "../../base/text.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { Found, Reading } from "../format.ts";
import { edgesOfEntries } from "../from_matrix.ts";
import { isNumeric, NumberColumn, wholeNumber } from "../numbers.ts";
import type { Source } from "../source.ts";
import { noteTitle } from "./layout.ts";
import type { Row, Rows } from "./rows.ts";

interface Shape {
  title: Row[];
  header?: Row;
  body: Row[];
  labels?: string[];
  /** Whether each row starts with its label. */
  labelled: boolean;
  size: number;
}

function startWithLabels(rows: Row[], labels: string[]): boolean {
  const unused = new Set(labels);
  return rows.length > 0 &&
    rows.every(({ cells }, i) => cells[0] === labels[i] || (!isNumeric(cells[0]) && unused.delete(cells[0])));
}

function findShape({ head, complete }: Rows, hasHeader?: boolean): Shape {
  const rows = head.filter((row) => !row.comment), widest = Math.max(0, ...rows.map((row) => row.cells.length));
  const isTitle = ({ cells }: Row): boolean =>
    !cells.some(isNumeric) && (cells.length < widest - 1 || cells.length === 1);
  const titleCount = Math.max(0, rows.findIndex((row) => !isTitle(row)));
  const title = rows.slice(0, titleCount),
    all = rows.slice(titleCount),
    top = all[0]?.cells ?? [],
    below = all.slice(1);
  // Rows that start with the column headings are labelled, even where the labels are numbers.
  const echoes = (labels: string[]): boolean => startWithLabels(below, labels);
  const cornered = top[0] === "" || (!isNumeric(top[0] ?? "0") && echoes(top.slice(1)));
  if (hasHeader !== false && (cornered || (echoes(top) && widest === top.length + 1))) {
    const labels = cornered ? top.slice(1) : top;
    return { title, header: all[0], body: below, labels, labelled: true, size: labels.length };
  }
  const counting = complete && below.length === top.length && top.length > 4 &&
    top.every((cell, i) => Number(cell) === Number(top[0]) + i);
  if (hasHeader ?? (counting || top.slice(1).some((cell) => cell !== "" && !isNumeric(cell)))) {
    return { title, header: all[0], body: below, labels: top, labelled: false, size: top.length };
  }
  const labelled = all.length > 0 && all.every(({ cells }) => !isNumeric(cells[0]));
  return { title, body: all, labelled, size: widest - Number(labelled) };
}

/** Whether a table is a matrix rather than edges. A small square of whole numbers could be either, and is an error. */
export function isMatrix(rows: Rows, { header }: Reading, notices: string[]): boolean {
  const { body, labels, labelled, size } = findShape(rows, header);
  const entries = body.map(({ cells }) => cells.slice(Number(labelled)));
  if (size < 2 || entries.length === 0 || !entries.flat().every((cell) => cell === "" || isNumeric(cell))) return false;
  const echoed = labels && labelled && startWithLabels(body, labels);
  if (echoed) return true;
  if (!rows.complete) return size > Math.max(body.length, 16) || size > 100;
  const square = body.length === size;
  // No edge list has this many columns of numbers and no header, so a wide table that is not square is a faulty matrix.
  if (size > 4) return labels ? square && !labels.some((label) => /^(source|from)$/i.test(label)) : square || size > 6;
  const zeroDiagonal = square && entries.every((cells, i) => Number(cells[i] ?? 0) === 0);
  const binary = square && entries.flat().every((cell) => Number(cell) === 0 || Number(cell) === 1);
  if (labels || labelled) {
    return size > 2 && zeroDiagonal && !labels?.some((label) => /^(source|from|weight)$/i.test(label));
  }
  if (!square || entries.some((cells) => cells.length < size)) return false;
  if (entries.some((cells) => !wholeNumber(cells[0]) || !wholeNumber(cells[1]))) return true;
  if (size === 2 && !zeroDiagonal && !binary) {
    notices.push(
      "The table of 2 × 2 numbers is read as two edges. For a matrix, pass format: matrix (--format matrix).",
    );
    return false;
  }
  throw new SeqlocError(
    `A table of ${size} × ${size} whole numbers could be a matrix or a list of edges. ` +
      "Pass format: matrix or format: edgelist (--format).",
  );
}

export function readMatrixTable(source: Source, rows: Rows, options: Reading): Found {
  const { title, header, labels, labelled, size } = findShape(rows, options.header);
  const entries = new EdgeBuffer(), numbers = new NumberColumn("entry", rows.delimiter), rowLabels: string[] = [];
  const skipped = (header ?? title.at(-1))?.line ?? 0;
  const vertexOf = new Int32Array(size).fill(-1);
  let count = 0, lastLine = skipped;
  rows.forEach(({ line, cells, comment }) => {
    if (comment || line <= skipped) return;
    const values = cells.slice(Number(labelled)), row = count++;
    if (row >= size) throw lineError(line, `the matrix has ${size} columns, but more rows than that.`);
    // A spreadsheet with labelled rows may leave its zeros blank.
    if (values.length > size || (values.length < size && (!labelled || rows.delimiter === " "))) {
      throw lineError(line, `the row has ${values.length} entries, but the matrix has ${size} columns.`);
    }
    // Columns may stand in another order than the rows, whose order is the graph's.
    const own = !labelled || !labels || cells[0] === labels[row] ? row : labels.indexOf(cells[0]);
    if (own < 0 || vertexOf[own] >= 0) {
      throw lineError(line, `the row's label ${quote(cells[0])} has no column of its own.`);
    }
    vertexOf[own] = row;
    if (labelled) rowLabels.push(cells[0]);
    values.forEach((cell, column) => {
      const value = cell === "" || cell === "0" ? 0 : numbers.read(line, cell);
      if (value !== 0) entries.add(row, column, value);
    });
    lastLine = line;
  });
  if (count < size) throw lineError(lastLine, `the matrix has ${size} columns but ends after ${count} rows.`);
  numbers.finish();
  source.notices.push(...noteTitle(title));
  const { sources, targets, weights } = entries.finish(),
    arcs = { sources, targets: gather(vertexOf, targets), weights };
  return { ...edgesOfEntries(size, arcs, options.directed), labels: labelled ? rowLabels : labels };
}
