/** A table of any kind, from text, a workbook or an array. */
import { lineError, SeqlocError } from "../../base/errors.ts";
import { isMissingMark } from "../../base/values/missing.ts";
import { graphOfCondensed } from "../arrays.ts";
import type { Found, Reading } from "../format.ts";
import { isNumeric, numberAt } from "../numbers.ts";
import type { Source } from "../source.ts";
import { classify } from "./classify.ts";
import { isBedGraph2, readBedGraph2 } from "./contacts.ts";
import { readEdgeTable } from "./edge_table.ts";
import { allDistinct, columnOf, kindOf, shareOf } from "./evidence.ts";
import { frameTable } from "./frame.ts";
import { findTop, type Top } from "./header.ts";
import { headingKey } from "./headings.ts";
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

/** Whether the columns after an id are a numbered series, such as Friend1 to Friend5, and hold other ids. */
function isNominations({ names, body }: Top): boolean {
  const stems = new Set(names?.slice(1).map((name, i) => headingKey(name).replace(new RegExp(`0*${i + 1}$`), "#")));
  const ids = new Set(columnOf(body, 0));
  const chosen = body.map(({ cells }) => cells.slice(1).filter((cell) => !isMissingMark(cell)));
  const worded = /^(nom|friend|alter|choice|contact|neighbo|partner|peer|tie|name)/.test([...stems][0]);
  return stems.size === 1 && names!.length > 2 && [...stems][0].endsWith("#") && ids.size === body.length &&
    (worded || kindOf(chosen.flat()) === "name") && chosen.every(allDistinct) &&
    shareOf(chosen.flat(), (id) => ids.has(id)) > 0.5;
}

/** A first line that gives the sizes, as in Matrix Market: the number of vertices twice, and the number of lines below. */
function withoutSizeLine(rows: Rows, top: Top): Top {
  const [first, ...body] = top.body;
  const [n, again, count] = first?.cells.map(Number) ?? [];
  if (top.names || first?.cells.length !== 3 || n !== again || body.length < 3 || !(count >= body.length)) return top;
  if (!body.every(({ cells }) => Number(cells[0]) <= n && Number(cells[1]) <= n)) return top;
  let lines = 0;
  rows.forEach(({ comment }) => lines += Number(!comment));
  if (lines !== count + 1 + top.title.length) return top;
  return {
    ...top,
    sized: true,
    line: first.line,
    body,
    notices: [...top.notices, `Line ${first.line} is read as the sizes, and not as an edge.`],
  };
}

export function readTable(source: Source, rows: Rows, options: Reading): Found {
  return { ...readAnyTable(source, rows, options), tabular: true };
}

/** The content decides what it is, unless the caller has named a format or an option that belongs to one kind. */
function readAnyTable(source: Source, given: Rows, options: Reading): Found {
  const rows = options.source === undefined ? labelsFirst(given) : given;
  const shape = (): MatrixShape => findShape(rows, options.header);
  const dense = options.format === "matrix" || options.observations;
  if (!dense && options.source === undefined && isBedGraph2(rows, source.extension)) {
    return readBedGraph2(rows, options);
  }
  if (
    options.format !== "edgelist" && rows.head.length > 2 &&
    rows.head.every(({ cells }) => cells.length === 1 && isNumeric(cells[0]))
  ) {
    const values: number[] = [];
    rows.forEach(({ line, cells }) => values.push(numberAt(line, "distance", cells[0])));
    const condensed = !dense && graphOfCondensed(source, values.length, (i) => values[i], options);
    if (condensed) return condensed;
  }
  const listed = !dense && (options.format === "edgelist" || options.ids ||
    [options.vertices, options.source, options.weight].some((value) => value !== undefined));
  const top = dense ? undefined : withoutSizeLine(rows, findTop(rows, options));
  if (top && !listed && isNominations(top)) {
    source.notices.push(
      "Each row is read as a vertex and those that it names. For a table, pass format: matrix (--format matrix).",
    );
    const named = ({ cells, ...row }: Row): Row => ({
      ...row,
      cells: cells.filter((cell, i) => i === 0 || !isMissingMark(cell)),
    });
    return readAdjacencyRows(source, {
      ...rows,
      forEach: (visit) => rows.forEach((row) => row.line > top.line && visit(named(row))),
    }, options);
  }
  const framed = listed ? undefined : frameTable(rows, options, source.notices);
  if (framed) return readMatrixTable(source, ...framed, options);
  if (!top) return readMatrixTable(source, rows, shape(), options);
  const kind = listed || top.sized ? "edges" : classify(rows, top, shape(), options, source.notices);
  if (kind === "matrix") return readMatrixTable(source, rows, shape(), options);
  if (kind === "ends") return readEndRows(source, shape(), options);
  if (kind === "edges") return readEdgeTable(source, rows, top, options);
  source.notices.push("The rows differ in length, so each is read as a vertex and its neighbours.");
  return readAdjacencyRows(source, rows, options);
}
