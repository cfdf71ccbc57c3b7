/** A table of any kind, from text, a workbook or an array. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import type { Found, Reading } from "../format.ts";
import type { Source } from "../source.ts";
import { classify } from "./classify.ts";
import { readEdgeTable } from "./edge_table.ts";
import { findTop } from "./header.ts";
import { foundOf, Listing } from "./listing.ts";
import { entryOf, findShape, type MatrixShape } from "./matrix_shape.ts";
import { readMatrixTable } from "./matrix_table.ts";
import type { Row, Rows } from "./rows.ts";

/** On each row a vertex, and then its neighbours. */
export function readAdjacencyRows(source: Source, rows: Rows, options: Reading): Found {
  const listing = new Listing();
  rows.forEach(({ line, cells, comment }) => {
    if (comment) return;
    const [u, ...neighbors] = cells.filter(Boolean).map((id) => listing.codeOf(line, id));
    for (const v of neighbors) listing.edges.add(u, v);
  });
  if (listing.ids.texts.length === 0) throw new SeqlocError("There are no vertices in it.");
  return foundOf(listing.finish(), options, source.notices);
}

function readEndRows(source: Source, { body, labelled }: MatrixShape, options: Reading): Found {
  const listing = new Listing();
  const [sources, targets] = body.map(({ cells, line }) =>
    cells.slice(Number(labelled)).map((id) => listing.codeOf(line, id))
  );
  if (sources.length !== targets.length) {
    throw lineError(body[1].line, `it has ${targets.length} targets for ${sources.length} sources.`);
  }
  sources.forEach((u, edge) => listing.edges.add(u, targets[edge]));
  source.notices.push(
    "The two rows are read as the sources and the targets of the edges. For a table, pass format: matrix (--format matrix).",
  );
  return foundOf(listing.finish(), options, source.notices);
}

/** The table with its row labels in front, if they stand in a later column and repeat the headings. */
function labelsFirst(rows: Rows): Rows {
  const [header, ...body] = rows.head.filter(({ comment }) => !comment);
  const headings = new Set(header?.cells);
  const echoed = (cell: string, column: number): boolean =>
    headings.has(cell) && entryOf(cell) === undefined && cell !== header.cells[column];
  const column = body.length > 2 ? body[0].cells.findIndex(echoed) : -1;
  if (column < 1 || !body.every(({ cells }) => echoed(cells[column] ?? "", column))) return rows;
  const moved = (row: Row): Row => ({ ...row, cells: [row.cells[column] ?? "", ...row.cells.toSpliced(column, 1)] });
  return { ...rows, head: rows.head.map(moved), forEach: (visit) => rows.forEach((row) => visit(moved(row))) };
}

/** The content decides what it is, unless the caller has named a format or an option that belongs to one kind. */
export function readTable(source: Source, given: Rows, options: Reading): Found {
  const rows = options.source === undefined ? labelsFirst(given) : given;
  const shape = (): MatrixShape => findShape(rows, options.header);
  if (options.format === "matrix" || options.observations) return readMatrixTable(source, rows, shape(), options);
  const top = findTop(rows, options);
  const listed = options.format === "edgelist" || options.ids ||
    [options.vertices, options.source, options.weight].some((value) => value !== undefined);
  const kind = listed ? "edges" : classify(rows, top, shape(), options, source.notices);
  if (kind === "matrix") return readMatrixTable(source, rows, shape(), options);
  if (kind === "ends") return readEndRows(source, shape(), options);
  if (kind === "edges") return readEdgeTable(source, rows, top, options);
  source.notices.push("The rows differ in length, so each is read as a vertex and its neighbours.");
  return readAdjacencyRows(source, rows, options);
}
