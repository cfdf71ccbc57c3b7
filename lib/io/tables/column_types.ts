/** What a cell holds, and what a column is, judged once from all its cells together. */
import { splitDate, timeOfDay } from "../../base/values/dates.ts";
import { isMissingMark } from "../../base/values/missing.ts";
import { splitQuantity, valueOfQuantity } from "../../base/values/quantities.ts";
import { BLANK, INFINITE } from "../grid_entries.ts";
import { isInfinite, isNumeric, toNumber } from "../numbers.ts";

/** A value below a limit of detection stands at half of it, and one above a limit at the limit. Otherwise NaN. */
export function valueBeyondLimit(cell: string): number {
  const [, sign, limit = ""] = /^([<≤>≥])=?\s*(\S+)$/.exec(cell) ?? [];
  return toNumber(limit.replace(",", ".")) / (sign === "<" || sign === "≤" ? 2 : 1);
}

/** Below a limit of detection that the cell does not state. */
export const UNDETECTED = /^(<\s*(l?lo[dq]|m?dl|rl)|b\.?d\.?l\.?|blq|bloq|not detected)$/i;

/** The digits of a number whose thousands are set apart by spaces of any width. */
export function withoutSpaces(cell: string): string {
  return /^[+−-]?[1-9]\d{0,2}(\p{Zs}\d{3})+([.,]\d+)?$/u.test(cell) ? cell.replace(/\p{Zs}/gu, "") : cell;
}

/** What a cell of a matrix holds: a number, BLANK, NaN for a missing value, or undefined if it is no entry. */
export function entryOf(cell: string): number | undefined {
  if (cell === "" || /^[-–—.·]+$/.test(cell)) return BLANK;
  const value = toNumber(cell.replace(",", "."));
  if (!Number.isNaN(value)) return value;
  if (/^(true|t|yes|y|yea|x|✓|✔|\+|\*|•)$/i.test(cell)) return 1;
  if (/^(false|f|no|n|nay)$/i.test(cell)) return 0;
  // Digits of full width, and accountants' negative numbers.
  const spelled = /^[(\d０-９]/.test(cell)
    ? toNumber(cell.normalize("NFKC").replace(/^\((\d*\.\d+)\)$|^(\d*\.\d+)-$/, "-$1$2"))
    : NaN;
  if (!Number.isNaN(spelled)) return spelled;
  return isInfinite(cell) ? INFINITE : isMissingMark(cell) ? NaN : undefined;
}

/** The number in a cell such as "43.3 kg", or the cell as it is. */
export function withoutUnit(cell: string): string {
  const quantity = splitQuantity(cell);
  const value = quantity?.unit ? valueOfQuantity(quantity, /,\d\d?$/.test(quantity.digits) ? "comma" : "point") : NaN;
  return Number.isNaN(value) ? cell : String(value);
}

export interface Column {
  /** Counts are any whole numbers, and so may yet prove to be ids. */
  type: "names" | "categories" | "dates" | "flags" | "counts" | "measurements" | "empty";
  cells: string[];
  /** The number of different values, and whether every row has one of its own. */
  kinds: number;
  distinct: boolean;
  /** Its greatest number by size. */
  top: number;
  /** Whether it holds y and n, or numbers with a unit. Those are data only where most columns are so. */
  spelled: boolean;
}

export function isText({ type }: Column): boolean {
  return type === "names" || type === "categories" || type === "dates";
}

/** What a column is as the end of an edge. Vertices are whole numbers or names, and x may be a name. */
export function kindOf(cells: readonly string[]): "whole" | "number" | "time" | "name" | "empty" {
  const kinds = { counts: "whole", measurements: "number", dates: "time", empty: "empty" } as const;
  return kinds[typeColumn(cells.slice(0, 200)).type as keyof typeof kinds] ?? "name";
}

/** The values of a column of names may repeat a little, as the symbols of genes do. */
const NAMES_DISTINCT = 0.8;

export function typeColumn(cells: string[]): Column {
  const others: string[] = [];
  let count = 0, top = 0, whole = true;
  // Without a plain number beside them, "<18" and ">65" are classes.
  const limited = cells.some((cell) => /^[<≤>≥bBn]/.test(cell)) &&
    (cells.some(isNumeric) || cells.every((cell) => /^(<|$)/.test(cell)));
  for (const cell of cells) {
    let value = cell === "0" ? 0 : toNumber(cell.replace(",", "."));
    if (Number.isNaN(value)) value = toNumber(withoutSpaces(cell).replace(",", "."));
    if (Number.isNaN(value) && limited) value = UNDETECTED.test(cell) ? 0 : valueBeyondLimit(cell);
    if (!Number.isNaN(value)) count++, top = Math.max(top, Math.abs(value)), whole &&= Number.isInteger(value);
    else if ((entryOf(cell) ?? 0) < BLANK) others.push(cell);
  }
  const values = new Set(cells), kinds = values.size - Number(values.has("")), present = count + others.length;
  const column: Column = { type: "empty", cells, kinds, distinct: kinds === cells.length, top, spelled: false };
  if (others.length === 0) return count > 0 ? { ...column, type: whole ? "counts" : "measurements" } : column;
  const words = others.filter((cell) => entryOf(cell) === undefined);
  // F is false beside T, but a sex beside M; and x is a mark, unless it stands beside y.
  const letters = new Set(others.filter((cell) => /^\p{L}$/u.test(cell)).map((cell) => cell.toLowerCase()));
  const lettered = letters.size > 0 && (words.length > 0 || !/^(f?t?|n?y?|x)$/.test([...letters].sort().join("")));
  if (2 * (lettered ? others : words).length <= present) {
    const type = 2 * count <= present && top <= 1 ? "flags" : whole ? "counts" : "measurements";
    return { ...column, type, spelled: letters.has("y") || letters.has("n") };
  }
  if (others.every((cell) => splitDate(cell) || !Number.isNaN(timeOfDay(cell)))) return { ...column, type: "dates" };
  const unit = splitQuantity(words[0] ?? "")?.unit;
  const spelled = !!unit && count === 0 && others.every((cell) => splitQuantity(cell)?.unit === unit);
  return {
    ...column,
    spelled,
    type: new Set(others).size + count >= NAMES_DISTINCT * present ? "names" : "categories",
  };
}
