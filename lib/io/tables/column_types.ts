/** Where the entries of a table stand, if it is a matrix: below which header, and beside which labels. */
import { maximum } from "../../base/sorting.ts";
import { isMissingMark } from "../../base/values/missing.ts";
import type { Attributes } from "../../graph/graph.ts";
import { labelKey } from "../grid.ts";
import { BLANK, INFINITE } from "../grid_entries.ts";
import { isInfinite, isNumeric, toNumber } from "../numbers.ts";
import { allDistinct, columnOf, counts, isWhole, shareOf } from "./evidence.ts";
import { unmarked } from "./header.ts";
import { areInvented } from "./headings.ts";
import type { Row, Rows } from "./rows.ts";

export interface MatrixShape {
  title: Row[];
  /** The line after which the entries begin. */
  line: number;
  body: Row[];
  /** The heading above the row labels, if there is one. */
  corner?: string;
  labels?: string[];
  /** The headings of the columns that are not data, and what further heading rows say of those that are. */
  asides?: string[];
  columnAttributes?: Attributes;
  /** Whether each row starts with its label. */
  labelled: boolean;
  size: number;
  /** Whether most rows start with one of the headings. */
  echoed: boolean;
}

/** What a cell of a matrix holds: a number, BLANK, NaN for a missing value, or undefined if it is no entry. */
export function entryOf(cell: string): number | undefined {
  if (cell === "" || /^[-–—.·]+$/.test(cell)) return BLANK;
  const value = toNumber(cell.replace(",", "."));
  if (!Number.isNaN(value)) return value;
  if (/^(true|t|yes|x|✓|✔|\+|\*|•)$/i.test(cell)) return 1;
  if (/^(false|f|no)$/i.test(cell)) return 0;
  // Digits of full width, and accountants' negative numbers.
  const spelled = /^[(\d０-９]/.test(cell)
    ? toNumber(cell.normalize("NFKC").replace(/^\((\d*\.\d+)\)$|^(\d*\.\d+)-$/, "-$1$2"))
    : NaN;
  if (!Number.isNaN(spelled)) return spelled;
  return isInfinite(cell) ? INFINITE : isMissingMark(cell) ? NaN : undefined;
}

const isLabel = (cell: string): boolean => entryOf(cell) === undefined;

export function findShape({ head, complete, delimiter }: Rows, hasHeader?: boolean): MatrixShape {
  const rows = head.filter((row) =>
    !row.comment || (row.cells.length > 2 && /^[#%][^\s#%]/.test(row.comment) && row.cells.slice(1).every(isNumeric))
  );
  const widest = maximum(rows.map((row) => row.cells.length));
  const isTitle = ({ cells }: Row): boolean =>
    !cells.slice(1).some(isNumeric) && !isNumeric(cells[0]) &&
    (cells.length === 1 || cells.filter(Boolean).length < widest - 2 + Number(cells[0] !== ""));
  // The first rows of a lower triangle are short too.
  const triangle = rows.length > 2 &&
    rows.every(({ cells }, i) => i === 0 || cells.length === rows[i - 1].cells.length + 1);
  const titleCount = triangle ? 0 : Math.max(0, rows.findIndex((row) => !isTitle(row)));
  const title = rows.slice(0, titleCount);
  const all = rows.slice(titleCount);
  const top = all[0]?.cells ?? [];
  const below = all.slice(1);
  const firsts = columnOf(below, 0);
  const echoes = (labels: string[]): boolean => {
    const keys = new Set(labels.map(labelKey));
    return allDistinct(labels) && allDistinct(firsts) && shareOf(firsts, (cell) => keys.has(labelKey(cell))) > 0.6;
  };
  const headed = (labels: string[], labelled: boolean, corner?: string): MatrixShape => (
    {
      title,
      line: all[0].line,
      body: below,
      corner,
      labels,
      labelled,
      size: labels.length,
      echoed: labelled && echoes(labels),
    }
  );
  if (hasHeader !== false && below.length > 0 && !triangle) {
    const worded = top.slice(1).some(isLabel);
    const padded = all[0].width > top.length && top[0] === "";
    // A separator at the end of each line makes it wider, but no longer.
    const short = (!padded && widest > top.length && below.every(({ width }) => width === top.length + 1)) ||
      (widest === top.length + 1 && echoes(top));
    const startsBlank = top[0] === "" && (worded || (allDistinct(top) && allDistinct(firsts) && !firsts.includes("")));
    if (short && (worded || echoes(top) || hasHeader)) return headed(top, true);
    // Years or numbers may head the columns, under a corner that is a word.
    const numbered = isLabel(top[0]) && allDistinct(top) && top.slice(1).every((cell, i) =>
      isWhole(cell) && (i === 0 || Number(cell) > Number(top[i]))
    ) &&
      top.length > 3 && !below.some(({ cells }) =>
        cells.slice(2).every((cell, i) => Number(cell) > Number(cells[i + 1]))
      );
    if (startsBlank || numbered || (isLabel(top[0]) && echoes(top.slice(1)))) return headed(top.slice(1), true, top[0]);
    if (worded || hasHeader) {
      const rising = firsts.every((cell, i) => isWhole(cell) && (i === 0 || Number(cell) > Number(firsts[i - 1])));
      const keyed = rising && below.length > 2 && below.length !== top.length && !areInvented(top);
      return shareOf(firsts, isLabel) > 0.5 || keyed ? headed(top.slice(1), true, top[0]) : headed(top, false);
    }
    const beyond = top.length > 4 && counts(top) &&
      (!complete || below.length === top.length ||
        !below.some(({ cells }) => allDistinct(cells) && cells.every(isWhole)));
    if (beyond) return headed(top, false);
  }
  const labelled = shareOf(columnOf(all, 0), isLabel) > 0.5;
  const size = widest - Number(labelled);
  const above = head[head.indexOf(all[0]) - 1];
  const marked = above?.comment && delimiter !== " " && hasHeader !== false ? unmarked(above) : [];
  const labels = marked.length === size || marked.length === widest ? marked.slice(-size) : undefined;
  return { title, line: title.at(-1)?.line ?? 0, body: all, labels, labelled, size, echoed: false };
}
