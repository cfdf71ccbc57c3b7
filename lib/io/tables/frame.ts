import { lineError } from "../../base/errors.ts";
import type { Notice } from "../../base/notices.ts";
import { identity, maximum } from "../../base/sorting.ts";
import { listed, quote } from "../../base/text.ts";
import { isMissingMark } from "../../base/values/missing.ts";
import { uniqueNames } from "../columns.ts";
import type { Reading } from "../format.ts";
import { isNumeric, typedColumn } from "../numbers.ts";
import { chooseSheet } from "../sheets.ts";
import { columnsAlike, looksCounted } from "./classify.ts";
import { allDistinct, columnOf, isWhole, kindOf, overlap, shareOf } from "./evidence.ts";
import { commonestWidth, unmarked } from "./header.ts";
import { columnNamed, endHeadings, headingKey, WEIGHTS } from "./headings.ts";
import { entryOf, findShape, type MatrixShape } from "./matrix_shape.ts";
import type { Row, Rows } from "./rows.ts";

/**
 * Which cells of a table are data, where more stands around them than one header and one column of labels: further
 * heading rows, labels that are numbers or come last, remarks and taxonomies.
 */

/** The heading rows, and the rows below. */
interface Parts {
  title: Row[];
  headings: Row[];
  body: Row[];
  width: number;
}

const isMissing = (cell: string): boolean => isMissingMark(cell);
const isText = (cell: string): boolean => entryOf(cell) === undefined;

function partsOfTable({ head }: Rows, { header, headerRows }: Reading): Parts {
  const plain = head.filter((row) => !row.comment);
  const width = commonestWidth(plain.slice(Math.min(plain.length - 1, 3)));
  const first = Math.max(0, plain.findIndex(({ cells }) => cells.length > 1 && 2 * cells.length >= width));
  const last = plain.at(-1)?.cells ?? [];
  // A heading row has words above the numbers of the last rows.
  const numeric = [...last.keys()].filter((column) => shareOf(columnOf(plain.slice(-20), column), isNumeric) > 0.5);
  const heads = ({ cells }: Row): boolean => {
    const filled = numeric.map((column) => cells[column] ?? "").filter((cell) => !isMissingMark(cell));
    return shareOf(filled, (cell) => !isNumeric(cell) && isText(cell)) > 0.5;
  };
  // QIIME's header starts like a comment.
  const above = head[head.indexOf(plain[first]) - 1];
  const marked = above?.comment && above.cells.length >= width && width > 2 && !heads(plain[first]) && header !== false;
  const rows = marked ? [{ ...above, cells: unmarked(above) }, ...plain.slice(first)] : plain.slice(first);
  const found = Math.max(
    0,
    rows.findIndex((row, i) =>
      i > 9 ||
      !(heads(row) || (i > 1 && row.cells.length === 1) ||
        (i === 1 && row.cells[0] === "" && row.cells.every(isMissing)))
    ),
  );
  const years = found === 0 && rows.length > 1 &&
    (header ||
      (isText(rows[0].cells.find(isText) ?? "") && findShape({ head, complete: false, delimiter: "" } as Rows).labels));
  const count = header === false ? 0 : headerRows ?? (years ? 1 : found);
  const body = rows.slice(count);
  const widest = maximum(rows.map(({ cells }) => cells.length));
  // R leaves out the heading of its row names.
  const shifted = (row: Row): Row =>
    row.width === widest - 1 && body[0]?.width === widest && isText(body[0].cells[0]) &&
      (row.quoted || row.cells.length === row.width) && !/^\W*$/.test(row.cells[0])
      ? { ...row, cells: ["", ...row.cells] }
      : row;
  return { title: plain.slice(0, first), headings: rows.slice(0, count).map(shifted), body, width: widest };
}

const NUMBERING =
  /^(id|no|nr|number|code|site|plot|sample|station|grave|subject|patient|quadrat|year)(id|no|nr|number)?$|.id$/;

/** Whether a first column of whole numbers names the rows: by its heading, or since it is so unlike the rest. */
function numbersRows(heading: string | undefined, [first, ...others]: string[][]): boolean {
  if (!heading || first.length < 5 || !first.every(isWhole) || !allDistinct(first) || /\d$/.test(heading)) return false;
  const largest = (cells: string[]): number => maximum(cells.map((cell) => Math.abs(Number(cell)) || 0));
  return NUMBERING.test(headingKey(heading)) || others.every((cells) => kindOf(cells) === "number") ||
    (largest(first) > 5 * maximum(others.map(largest)) && !others.some(allDistinct));
}

/** Whether a table with text among its columns holds data by row, and not edges with their attributes. */
function holdsData(names: string[], columns: string[][], text: number[], data: number[]): boolean {
  const words = endHeadings(names).filter(({ serial, tier }) =>
    tier < 2 && (!serial || data.length < 4 || text.length > 1)
  );
  if (words.some(({ columns: ends, serial }) => !serial || ends.every((end) => text.includes(end)))) return false;
  if (data.length < 3 || names.some((name) => WEIGHTS[0].test(headingKey(name)) && data.length < 5)) return false;
  if (text.some((u, i) => i < 8 && text.slice(0, i).some((v) => overlap(columns[u], columns[v]) > 0.05))) return false;
  if (text.includes(0)) return allDistinct(columns[0]) && (data.length >= 4 || !text.includes(1));
  const entries = columns[0].map((_, row) => data.map((column) => columns[column][row]));
  const whole = [0, 1].every((i) => kindOf(columns[data[i]]) === "whole");
  if (text.includes(1) && text.includes(2)) return false;
  return data.length >= 4 && (!whole || data.length > 8 || looksCounted(entries) || columnsAlike(entries, data.length));
}

/** mothur's .shared may hold the same samples at several distances. */
function oneLabel(rows: Rows, { body, headings }: Parts, options: Reading, notices: Notice[]): Rows {
  const labels = new Set<string>();
  rows.forEach(({ line, cells }) => line > headings[0].line && labels.add(cells[0]));
  const label = chooseSheet([...labels], options.sheet, "labels", notices, body[0].cells[0]);
  return { ...rows, forEach: (visit) => rows.forEach((row) => row.cells[0] === label && visit(row)) };
}

/** The table with nothing but its labels and its data, and its shape. Undefined if it is as plain as that, or no such table. */
export function frameTable(given: Rows, options: Reading, notices: Notice[]): [Rows, MatrixShape] | undefined {
  const asked = [options.rowNames, options.ignore, options.headerRows].some((value) => value !== undefined);
  if (given.head.filter((row) => !row.comment).length < 3 && !asked) return undefined;
  const parts = partsOfTable(given, options);
  const { title, headings, width } = parts;
  const body = parts.body.filter(({ cells }) => cells.length > 1).slice(0, 300);
  const all = Array.from(identity(width));
  const columns = all.map((column) => columnOf(body, column));
  const text = all.filter((column) => shareOf(columns[column].filter((cell) => !isMissingMark(cell)), isText) > 0.5);
  const naming = headings.find(({ cells }) => allDistinct(cells.slice(1).filter((_, i) => !text.includes(i + 1)))) ??
    headings[0];
  const names = all.map((column) =>
    [naming, ...headings].map((row) => row?.cells[column]).find((cell, i) =>
      cell && (i === 0 || text.includes(column))
    ) ?? ""
  );
  const mothur = names.slice(0, 3).join().toLowerCase() === "label,group,numotus";
  const named = (option: string, name: string | number): number => columnNamed(option, name, naming && names, width);
  const ignored = mothur ? [0, 2] : (options.ignore ?? []).map((name) => named("ignore", name));
  const numbered = !text.includes(0) && !ignored.includes(0) && !text.some((column) => allDistinct(columns[column])) &&
    numbersRows(names[0], columns.filter((_, column) => !text.includes(column)));
  const index = names[0] === "" && naming !== undefined && allDistinct(columns[0]) && !ignored.includes(0);
  const label = String(options.rowNames) === "0"
    ? -1
    : options.rowNames !== undefined
    ? named("row-names", options.rowNames)
    : mothur
    ? 1
    : numbered || index
    ? 0
    : text.find((column) =>
      !ignored.includes(column) && (column === 0 || allDistinct(columns[column])) && !columns[column].includes("")
    ) ?? -1;
  const asides = all.filter((column) => column !== label && (text.includes(column) || ignored.includes(column)));
  const data = all.filter((column) => column !== label && !asides.includes(column));
  if (!asked && !mothur) {
    const meant = options.observations || options.format === "matrix";
    const plain = asides.length === 0 && label <= 0 && headings.length < 2 && !numbered && !naming?.comment;
    const ragged = given.delimiter === " " && body.some(({ cells }) => cells.length !== width);
    if (plain || ragged || data.length < 2 || (headings.length === 0 && !meant && !text.includes(0))) return undefined;
    if (!meant && (options.twoMode && asides.length > 0 && data.length < 4 || !holdsData(names, columns, text, data))) {
      return undefined;
    }
  }
  const rows = mothur ? oneLabel(given, parts, options, notices) : given;
  const shown = (column: number): string => names[column] ? quote(names[column]) : `column ${column + 1}`;
  if (numbered && options.rowNames === undefined && !mothur) {
    notices.push(
      `The numbers in ${
        shown(0)
      } are read as the names of the rows. If they are data, pass rowNames: 0 (--row-names 0).`,
    );
  }
  if (asides.length > 0 && !mothur) {
    notices.push(`Not data, and so kept as attributes of the rows: ${listed(asides.map(shown))}.`);
  }
  const further = headings.filter((row) =>
    row !== naming && data.some((column) => !isMissing(row.cells[column] ?? ""))
  );
  const titles = uniqueNames(
    further.map(({ cells }) =>
      cells.slice(0, data[0]).findLast(Boolean) || `header${headings.findIndex((row) => row.cells === cells) + 1}`
    ),
  );
  if (further.length > 0) {
    notices.push(`Further heading rows are kept as attributes of the columns: ${listed(titles.map(quote))}.`);
  }
  // A merged cell leaves blanks to its right.
  const filledOn = ({ cells }: Row, last = ""): string[] => data.map((column) => last = cells[column] || last);
  const line = headings.at(-1)?.line ?? title.at(-1)?.line ?? 0;
  const framed = (row: Row): Row => {
    if (row.cells.length > width && row.line > line) {
      throw lineError(row.line, `the row has ${row.cells.length} cells, but the table has ${width} columns.`);
    }
    const pick = (column: number): string => row.cells[column] ?? "";
    const cells = row.cells.length === 1 && label === 0 ? row.cells : [...label < 0 ? [] : [label], ...data].map(pick);
    return { ...row, cells, width: cells.length, asides: asides.map(pick) };
  };
  return [{ ...rows, forEach: (visit) => rows.forEach((row) => visit(framed(row))) }, {
    ...{ title, line, body, labelled: label >= 0, size: data.length, echoed: false },
    labels: naming && data.map((column) => names[column]),
    asides: uniqueNames(asides.map((column) => names[column] || `column${column + 1}`)),
    columnAttributes: Object.fromEntries(
      further.map((row, i) => [titles[i], typedColumn(filledOn(row), given.delimiter)]),
    ),
  }];
}
