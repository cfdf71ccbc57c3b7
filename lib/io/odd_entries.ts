/** What stands in a table without being data: totals, a counter's summary rows, and codes for a missing value. */
import type { Notice } from "../base/notices.ts";
import { indicesWhere, sum } from "../base/sorting.ts";
import { counted, listed, quote } from "../base/text.ts";
import { pickRows } from "../graph/pick.ts";
import { BLANK, type Grid, nameOfCell } from "./grid_entries.ts";
import { toNumber } from "./numbers.ts";
import { TOTAL } from "./tables/headings.ts";

function someOf(grid: Grid, keepsRow: (i: number) => boolean, keepsColumn: (j: number) => boolean): Grid {
  const rows = indicesWhere(grid.rows.length, keepsRow), columns = indicesWhere(grid.width, keepsColumn);
  return {
    rows: Array.from(
      rows,
      (i) => columns.length === grid.width ? grid.rows[i] : Float64Array.from(columns, (j) => grid.rows[i][j]),
    ),
    width: columns.length,
    rowLabels: grid.rowLabels?.filter((_, i) => keepsRow(i)),
    columnLabels: grid.columnLabels?.filter((_, j) => keepsColumn(j)),
    rowAttributes: pickRows(grid.rowAttributes ?? {}, rows),
    columnAttributes: pickRows(grid.columnAttributes ?? {}, columns),
  };
}

/** Leaves out a last row and a last column of totals. */
export function withoutTotals(grid: Grid, notices: Notice[]): Grid {
  const { rowLabels, columnLabels } = grid;
  const value = (entry: number): number => Number.isFinite(entry) ? entry : 0;
  // "All" or "Sum" could be a vertex, unless its entries are the sums.
  const isTotal = (label: string | undefined, entries: number[]): boolean =>
    TOTAL.test(label ?? "") &&
    (/total/i.test(label!) || Math.abs(2 * entries.at(-1)! - sum(entries)) <= 1e-3 * Math.abs(entries.at(-1)!));
  if (!TOTAL.test(rowLabels?.at(-1) ?? "") && !TOTAL.test(columnLabels?.at(-1) ?? "")) return grid;
  const lastRow = isTotal(rowLabels?.at(-1), grid.rows.map((row) => sum(row.map(value))));
  const lastColumn = isTotal(
    columnLabels?.at(-1),
    Array.from({ length: grid.width }, (_, j) => sum(grid.rows.map((row) => value(row[j])))),
  );
  const dropped = [
    ...lastRow ? [`the row ${quote(rowLabels!.at(-1))}`] : [],
    ...lastColumn ? [`the column ${quote(columnLabels!.at(-1))}`] : [],
  ];
  if (dropped.length > 0) notices.push(`Set aside as totals: ${dropped.join(" and ")}.`);
  return someOf(grid, (i) => i < grid.rows.length - Number(lastRow), (j) => j < grid.width - Number(lastColumn));
}

/** The reads that HTSeq and STAR gave to no gene. Older HTSeq has no underscores before them, and R puts an X there. */
const SUMMARY =
  /^((X?__)?(no_feature|too_low_aQual|not_aligned|alignment_not_unique)|X?__ambiguous|N_(unmapped|multimapping|noFeature|ambiguous))$/;

export function withoutSummaries(grid: Grid, notices: Notice[]): Grid {
  const labels = [...grid.rowLabels ?? [], ...grid.columnLabels ?? []];
  if (!labels.some((label) => SUMMARY.test(label))) return grid;
  const gone = new Set(labels.filter((label) => SUMMARY.test(label) || label === "ambiguous"));
  notices.push(`Set aside, as they count the reads that belong to no gene: ${listed([...gone].map(quote))}.`);
  return someOf(grid, (i) => !gone.has(grid.rowLabels?.[i]!), (j) => !gone.has(grid.columnLabels?.[j]!));
}

/** The numbers that are commonly written for a missing value. */
const USUAL_CODES = new Set([
  -9,
  -99,
  -999,
  -9999,
  -99999,
  -99.9,
  -99.99,
  -999.9,
  -999.99,
  -9999.9,
  -888,
  -32768,
  99,
  999,
  9999,
  99999,
  999.9,
]);
/** A usual code is suspect if the next value is nearer to 0 by this factor. */
const FAR_BEYOND = 3;

function noteSuspectCodes(grid: Grid, notices: Notice[]): void {
  const places = new Map<number, [row: number, column: number][]>();
  const [least, most] = [new Float64Array(grid.width), new Float64Array(grid.width)];
  grid.rows.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      const entry = row[j];
      if ((entry <= -9 || entry >= 99) && USUAL_CODES.has(entry)) {
        (places.get(entry) ?? places.set(entry, []).get(entry)!).push([i, j]);
      } else if (entry < least[j]) least[j] = entry;
      else if (entry > most[j] && entry < BLANK) most[j] = entry;
    }
  });
  for (const [code, cells] of places) {
    const isFar = ([, j]: number[]): boolean => code < 0 ? code < FAR_BEYOND * least[j] : code > FAR_BEYOND * most[j];
    // One high count among low ones is nothing odd.
    if (code > 0 ? cells.length < 2 || !cells.every(isFar) : !cells.some(isFar)) continue;
    notices.push(
      `${code} stands far from all other values in ${counted(cells.length, "cell")}: ${
        cells.slice(0, 5).map((cell) => nameOfCell(grid, ...cell)).join("; ")
      }${cells.length > 5 ? "; and others" : ""}. If it marks a missing value, pass missing (--missing=${code}).`,
    );
  }
}

/** Turns the numbers that the caller calls missing into gaps, in place, and points out others that look like such codes. */
export function settleMissingCodes(grid: Grid, missing: readonly (string | number)[] = [], notices: Notice[]): void {
  const codes = new Set(
    missing.map((code) => toNumber(String(code).replace(",", "."))).filter((code) => !Number.isNaN(code)),
  );
  if (codes.size > 0) {
    for (const row of grid.rows) row.forEach((entry, j) => codes.has(entry) && (row[j] = NaN));
    grid.rowAttributes = Object.fromEntries(
      Object.entries(grid.rowAttributes ?? {}).map((
        [name, values],
      ) => [name, values.map((value) => codes.has(value as number) ? null : value)]),
    );
  }
  noteSuspectCodes(grid, notices);
}
