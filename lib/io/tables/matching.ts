import type { Notice } from "../../base/notices.ts";
import type { Found } from "../format.ts";
import { isNumeric, wholeNumber } from "../numbers.ts";
import { kindOf } from "./column_types.ts";
import { allDistinct, columnOf, isWhole } from "./evidence.ts";
import { headingKey } from "./headings.ts";
import { idsOfFound } from "./listing.ts";
import { type Row, type Rows, rowsInMemory } from "./rows.ts";

/** How the rows of a vertex table are matched to vertices. */

export const ID_HEADING = /^(id|(node|vertex)(id|name)?|key|name|label)$/;

/** Finds vertices by id, whichever way a whole number is spelled. */
export function vertexFinder(ids: readonly string[]): (id: string) => number | undefined {
  const exact = new Map(ids.map((id, vertex) => [id, vertex]));
  // R's read.csv puts an X before a heading that starts with a digit, and points in place of other signs.
  const mangled = (id: string): string => id.replace(/^(?!\p{L}|\.(?!\d))/u, "X").replace(/[^\p{L}\p{N}._]/gu, ".");
  const byR = ids.every((id) => id === mangled(id));
  return (id) => exact.get(id) ?? exact.get(wholeNumber(id) ?? id) ?? (byR && id ? exact.get(mangled(id)) : undefined);
}

/**
 * A matrix without names has nothing to match but its positions. If the table has a row for each, and its ids do not
 * count from 0, returns it with a first column of the vertices' own ids: by ids from 1 if it has those, or else in order.
 */
export function matchedByPosition(
  found: Found,
  table: Rows,
  asked: "rows" | "columns" | undefined,
  notices: Notice[],
): { rows: Rows; side?: "rows" | "columns" } | undefined {
  if (!found.matrix) return undefined;
  const all: Row[] = [];
  table.forEach((row) => row.comment || all.push(row));
  const { twoMode, vertexCount } = found;
  const fits = (size: number): boolean =>
    all.length === size || (all.length === size + 1 && !isNumeric(all[0].cells[0]));
  const side = twoMode && (asked ?? (fits(twoMode.rows) ? "rows" : "columns"));
  const ids = idsOfFound(found).slice(
    side === "columns" ? twoMode!.rows : 0,
    side === "rows" ? twoMode!.rows : vertexCount,
  );
  const unnamed = !found.labels || ids.every((id, v) => id === `${side?.slice(0, -1)} ${v + 1}`);
  if (!unnamed || !fits(ids.length)) return undefined;
  const body = all.slice(-ids.length);
  const names = all.length > ids.length ? all[0].cells : body[0].cells.map((_, i) => `column${i + 1}`);
  const keyed = [...names.keys()].filter((column) => column === 0 || ID_HEADING.test(headingKey(names[column])));
  const lists = (column: number, holds: (cell: string) => boolean): boolean =>
    allDistinct(columnOf(body, column)) && columnOf(body, column).every(holds);
  const own = vertexFinder(ids);
  if (
    [...names.keys()].some((column) =>
      lists(column, (cell) => own(cell) !== undefined) &&
      (keyed.includes(column) || !keyed.some((key) => lists(key, () => true)))
    )
  ) return undefined;
  const fromOne = keyed.find((column) =>
    lists(column, (cell) => isWhole(cell) && Number(cell) >= 1 && Number(cell) <= ids.length)
  );
  const what = side ?? "rows";
  notices.push(
    `The matrix has no names, so ${
      fromOne === undefined
        ? `the vertex table's rows are matched to its ${what} by position`
        : `the ids 1 to ${ids.length} are its ${what}`
    }.`,
  );
  const labelled = names.some((name) => /^(label|name)$/.test(headingKey(name))) ||
    kindOf(columnOf(body, 0)) !== "name" || !lists(0, Boolean);
  const header = [
    "id",
    ...names.map((name, i) => i === 0 && !labelled ? "label" : /^id$/i.test(name) ? "given id" : name),
  ];
  const rows = body.map((row, v) => ({
    ...row,
    width: row.width + 1,
    cells: [ids[fromOne === undefined ? v : Number(row.cells[fromOne]) - 1], ...row.cells],
  }));
  return {
    rows: { ...rowsInMemory([{ line: 0, cells: header, width: header.length }, ...rows]), delimiter: table.delimiter },
    side,
  };
}
