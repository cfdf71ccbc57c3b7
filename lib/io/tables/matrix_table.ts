/** A table that is a matrix, square or two-mode, with or without labels. */
import { lineError } from "../../base/errors.ts";
import type { Notice } from "../../base/notices.ts";
import { maximum } from "../../base/sorting.ts";
import { quote } from "../../base/text.ts";
import { checkLimit, MAX_ENTRIES } from "../../graph/limits.ts";
import type { Found, Reading } from "../format.ts";
import { graphOfGrid } from "../grid.ts";
import { BLANK, type Grid, nameOfCell } from "../grid_entries.ts";
import { isNumeric, NumberColumn, typedColumn } from "../numbers.ts";
import type { Source } from "../source.ts";
import { FAST_FROM } from "./edge_table.ts";
import { noteTitle } from "./header.ts";
import { entryOf, type MatrixShape } from "./matrix_shape.ts";
import { scanPlainMatrix } from "./plain_matrix.ts";
import type { Row, Rows } from "./rows.ts";

/** Rows that are cut short fill a triangle. Between spaces, those of an upper one stand to the right. */
function alignTriangle(grid: Grid, lengths: number[], spaced: boolean): Grid | undefined {
  const step = lengths[1] - lengths[0];
  if (lengths.length < 3 || Math.abs(step) !== 1 || lengths.some((length, i) => length !== lengths[0] + i * step)) {
    return undefined;
  }
  const size = Math.max(grid.width, lengths.length);
  const labels = grid.rowLabels && grid.columnLabels;
  // A triangle of numbers alone that does not start with a 0 or a 1 has no diagonal.
  const diagonal = grid.rows.map((row, i) => row[step > 0 ? lengths[i] - 1 : 0]);
  const lacksDiagonal = !grid.rowLabels && !grid.columnLabels && diagonal.some((entry) => entry !== diagonal[0]);
  const width = labels ? grid.width : size + Number(lacksDiagonal);
  const rows = grid.rows.map((row, i) => {
    const full = new Float64Array(width).fill(BLANK);
    full.set(row.subarray(0, lengths[i]), step < 0 && spaced ? width - lengths[i] : 0);
    return full;
  });
  if (lacksDiagonal) rows[step > 0 ? "unshift" : "push"](new Float64Array(width).fill(BLANK));
  return { ...grid, rows, width };
}

function readEntries(table: Rows, shape: MatrixShape, notices: Notice[]): Grid {
  const { line: skipped, labels, labelled, size, asides = [], columnAttributes } = shape;
  const numbers = new NumberColumn("entry", table.delimiter);
  const grid: Grid = { rows: [], width: size, rowLabels: labelled ? [] : undefined, columnLabels: labels };
  const read: Row[] = [];
  const headings = new Set(labels);
  table.forEach((row) => {
    const { line, cells, comment } = row;
    // A label may start like a comment.
    if (
      line <= skipped ||
      (comment &&
        !(labelled && (headings.has(cells[0]) || (cells.length === size + 1 && cells.slice(1).every(isNumeric)))))
    ) return;
    const values = cells.slice(Number(labelled));
    if (values.length > size && (labels || table.complete)) {
      throw lineError(line, `the row has ${values.length} entries, but the matrix has ${size} columns.`);
    }
    checkLimit(
      (read.length + 1) * size,
      MAX_ENTRIES,
      "entries in a dense matrix",
      "Use a list of edges or Matrix Market.",
    );
    grid.rowLabels?.push(cells[0]);
    const entries = new Float64Array(Math.max(size, values.length)).fill(BLANK);
    values.forEach((cell, column) => {
      const entry = cell === "0" ? 0 : isNumeric(cell) ? numbers.read(line, cell) : entryOf(cell);
      if (entry === undefined) {
        throw lineError(
          line,
          `the entry ${quote(cell)} in ${nameOfCell(grid, read.length, column)} is not a number.${
            labels?.[column] ? ` If that column is not data, pass ignore (--ignore ${quote(labels[column])}).` : ""
          }`,
        );
      }
      entries[column] = entry;
    });
    grid.rows.push(entries);
    read.push({
      ...row,
      cells: cells.slice(0, 2),
      width: (table.delimiter === " " || !labelled ? row.width : cells.length) - Number(labelled),
    });
  });
  numbers.finish();
  const lengths = read.map(({ width }) => width);
  const triangle = (table.delimiter === " " || !labelled || !labels) &&
    alignTriangle({ ...grid, width: Math.max(size, maximum(lengths)) }, lengths, table.delimiter === " " || !labelled);
  if (triangle) return triangle;
  // A remark below the table has no entries, and is none of the headings.
  while (
    labelled && read.at(-1)?.cells.length === 1 && /[:\s]/.test(read.at(-1)!.cells[0]) &&
    !headings.has(read.at(-1)!.cells[0]) && !grid.rows.some((row, i) => i < read.length - 3 && row.includes(BLANK))
  ) {
    notices.push(`Set aside as a remark: line ${read.pop()!.line}.`);
    grid.rows.pop();
    grid.rowLabels!.pop();
  }
  // A spreadsheet with labelled rows may leave its zeros blank.
  const odd = read.find(({ width }, i) =>
    grid.rows[i].length > size || (width < size && (table.delimiter === " " || (!labelled && table.delimiter !== "")))
  );
  if (odd) throw lineError(odd.line, `the row has ${odd.width} entries, but the matrix has ${size} columns.`);
  const columns = asides.map((name, i) => [name, typedColumn(read.map((row) => row.asides![i]), table.delimiter)]);
  return { ...grid, rowAttributes: Object.fromEntries(columns), columnAttributes };
}

export function readMatrixTable(source: Source, table: Rows, shape: MatrixShape, options: Reading): Found {
  const { title, line, labels, labelled, size } = shape;
  const { content, narrow, encoding, notices } = source;
  notices.push(...noteTitle(title));
  const plain = content.size > FAST_FROM && content.size < 2 * MAX_ENTRIES && narrow && !encoding &&
    table.delimiter.length === 1 && !shape.asides;
  const scanned = plain ? scanPlainMatrix(content, table.delimiter, line, labelled, size) : undefined;
  return graphOfGrid(
    scanned ? { ...scanned, width: size, columnLabels: labels } : readEntries(table, shape, notices),
    options,
    notices,
  );
}
