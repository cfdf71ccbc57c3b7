/** Where the edges stand in a table: its title, its header and its columns. */
import { lineError } from "../../base/errors.ts";
import { counted, quote } from "../../base/text.ts";
import { isNumeric, wholeNumber } from "../numbers.ts";
import type { Row, Rows } from "./rows.ts";

export interface Layout {
  /** The line of the first row that may be an edge. */
  firstLine: number;
  /** The names of the columns, if there is a header. */
  names?: string[];
  width: number;
  source: number;
  target: number;
  /** -1 if there is none. */
  weight: number;
  /** Whether the ids look like names. Only then can a line that starts with # be an edge. */
  named: boolean;
  notices: string[];
}

/** A heading in lower case, without spaces, punctuation or a comment's mark. */
export function headingKey(cell: string): string {
  return cell.toLowerCase().replace(/[^a-z\d\u00c0-\uffff]/g, "");
}

const END = "(node|vertex)?(id|name|label)?";
const SOURCE = new RegExp(`^(source|src|from|start|origin|sender|tail|parent|ego)${END}$`);
const TARGET = new RegExp(`^(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|head|child|alter)${END}$`);
const WEIGHTS = [/^(edge)?weights?$/, /^(value|w|wt|strength|count)$/];

function namedEnds({ cells, comment }: Row): [number, number] | undefined {
  // "# source target" has its mark as a cell of its own.
  const keys = cells.slice(comment && headingKey(cells[0]) === "" ? 1 : 0).map(headingKey);
  const exact = (word: string, pattern: RegExp): number =>
    keys.includes(word) ? keys.indexOf(word) : keys.findIndex((key) => pattern.test(key));
  const source = exact("source", SOURCE), target = exact("target", TARGET);
  return source >= 0 && target >= 0 ? [source, target] : undefined;
}

const isWhole = (cell: string | undefined): boolean => cell !== undefined && wholeNumber(cell) !== undefined;

/** Whether a first row without the usual words is a header all the same. */
function looksLikeHeader({ cells }: Row, body: Row[]): boolean {
  if (body.length === 0 || cells.some(isNumeric)) return false;
  if (body.some((row) => row.cells.slice(0, 2).some((id) => id === cells[0] || id === cells[1]))) return false;
  const numericBelow = (column: number): boolean =>
    body.filter((row) => isNumeric(row.cells[column] ?? "")).length > body.length / 2;
  const twins = /^(node|vertex|id|name|person|gene|protein|user|actor|character)[1a]\1[2b]$|^(uv|ij)$/;
  return cells.some((_, column) => numericBelow(column)) || twins.test(cells.slice(0, 2).map(headingKey).join(""));
}

function commonestWidth(rows: Row[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 2;
}

const MAX_TITLE_ROWS = 10;

export function noteTitle(title: Row[]): string[] {
  if (title.length === 0) return [];
  return [`Set aside as a title: ${counted(title.length, "line")}, starting with ${quote(title[0].cells.join(" "))}.`];
}

export function findLayout({ head, delimiter }: Rows, hasHeader?: boolean): Layout {
  const rows = head.filter((row) => !row.comment), width = Math.max(2, commonestWidth(rows));
  const numbered = rows.filter(({ cells }) => isWhole(cells[0]) && isWhole(cells[1])).length >= rows.length / 2;
  const isTitle = ({ cells }: Row): boolean =>
    !cells.slice(0, 2).some(isNumeric) && (cells.length < 2 || (numbered && cells.length !== width));
  const top = rows.slice(0, MAX_TITLE_ROWS),
    firstEdge = top.find(({ cells }) => isWhole(cells[0]) && isWhole(cells[1]));
  // Between spaces, a title may hold the words "from" and "to" as well, but seldom as many words as there are columns.
  const fits = (row: Row): boolean => delimiter !== " " || row.cells.length === width || rows.length === 1;
  const worded = hasHeader === false
    ? undefined
    : top.find((row) => row.line < (firstEdge?.line ?? Infinity) && namedEnds(row) && fits(row));
  const titleCount = worded ? rows.indexOf(worded) : Math.max(0, top.findIndex((row) => !isTitle(row)));
  const [first, ...rest] = rows.slice(titleCount), notices = noteTitle(rows.slice(0, titleCount));
  const guessed = !worded && first && (hasHeader ?? looksLikeHeader(first, rest)) ? first : undefined;
  if (guessed && !hasHeader) {
    notices.push(`Line ${guessed.line} is read as a header. If it is an edge, pass header: false (--no-header).`);
  }
  const plainHeader = worded ?? guessed, body = plainHeader ? rest : rows.slice(titleCount);
  const above = head[head.indexOf(first) - 1];
  const unmarked = above?.cells.filter((cell, i) => i > 0 || headingKey(cell)).map((cell) =>
    cell.replace(/^[#%]\s*/, "")
  );
  const commented = !plainHeader && above?.comment && namedEnds(above) && unmarked.length === width ? above : undefined;
  const header = plainHeader ?? commented, names = commented ? unmarked : header?.cells;

  // pandas and R write the rows' numbers in a first column without a heading.
  const [source, target] = (header && namedEnds(header)) ?? (names?.[0] === "" && names.length > 2 ? [1, 2] : [0, 1]);
  const free = names?.map((name, column) => column === source || column === target ? "" : headingKey(name));
  const filled = body.filter(({ cells }) => cells.length > 2);
  const weight = free
    ? WEIGHTS.map((pattern) => free.findIndex((key) => pattern.test(key))).find((column) => column >= 0) ?? -1
    : (width > 2 && filled.filter(({ cells }) => isNumeric(cells[2])).length >= filled.length / 2 ? 2 : -1);
  const named = body.length === 0 || body.some(({ cells }) => !isWhole(cells[source]) || !isWhole(cells[target]));
  const loneFirst = rest.length > 1 &&
    ![source, target].some((end) =>
      rest.some(({ cells }) => cells[source] === first.cells[end] || cells[target] === first.cells[end])
    );
  if (!header && named && loneFirst && hasHeader === undefined) {
    notices.push(`Line ${first.line} is read as an edge. If it is a header, pass header: true (--header).`);
  }
  if (header && [source, target].some((end) => WEIGHTS[0].test(headingKey(names![end] ?? "")))) {
    throw lineError(header.line, "the header needs a column for each end of an edge, such as source and target.");
  }
  // Comments above numbered edges are passed over here, so that the fast path starts at the first edge.
  const firstLine = !named && !header ? body[0].line : (header ?? rows[titleCount - 1] ?? { line: 0 }).line + 1;
  return { firstLine, names, width: names?.length ?? width, source, target, weight, named, notices };
}
