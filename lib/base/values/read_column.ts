/** From a column as people type it to keys that sort as they mean it. */
import { SeqlocError } from "../errors.ts";
import { either, listOf, oneOf, other, type Rules, TEXT } from "../options.ts";
import { identity, invert } from "../sorting.ts";
import { listed, printable, quote, rounded } from "../text.ts";
import {
  completeYears,
  type DateOrder,
  instantOf,
  monthOf,
  splitDate,
  timeOfDay,
  weekdayOf,
  withYearFirst,
} from "./dates.ts";
import { isMissingMark } from "./missing.ts";
import { type DecimalMark, splitQuantity, valueOfQuantity } from "./quantities.ts";

/** How to sort an attribute, where its values leave a doubt. */
export interface ColumnOptions {
  /** The categories, in their order. */
  levels?: readonly (string | number)[];
  /** The attributes that are categories without an order, even if they look like numbers. */
  categories?: readonly string[];
  /** Whether the day, the month or the year comes first in a date such as 01/02/2024. Default: what the column shows. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** What marks the decimals in a number such as 1.200. Default: what the column shows. */
  decimal?: "point" | "comma";
}

export const COLUMN_RULES: Rules<ColumnOptions> = {
  levels: listOf(either(TEXT, other("a number", Number.isFinite))),
  categories: listOf(TEXT),
  dateOrder: oneOf(["dmy", "mdy", "ymd"]),
  decimal: oneOf(["point", "comma"]),
};

/** A reading of distinct cells. NaN is the key of a missing value. */
interface Reading {
  keys: number[];
  /** Words to follow "read as". */
  kind: string;
  /** Whether the values are names, to be listed, and whether their order means anything. */
  categories?: "ordered" | "unordered";
}

/** A column, read. */
export interface Column {
  /** For each row, a number that sorts as its value does, or NaN where that is missing. */
  keys: Float64Array;
  /** How it was read, with its first and last values or the order of its categories. */
  reading: string;
  /** False for text, whose alphabetical order means nothing. */
  ordered: boolean;
}

const EITHER = "Mend it, or list the values in their order with levels (--levels).";

function sortAlike(first: number[], second: number[]): boolean {
  const sorted = identity(first.length).sort((a, b) => first[a] - first[b]);
  const step = (keys: number[], i: number): number => Math.sign(keys[sorted[i]] - keys[sorted[i - 1]]);
  return sorted.every((_, i) => i === 0 || step(first, i) === step(second, i));
}

/** The only one of two conventions that fits every cell, or the first if both sort them alike, or else undefined. */
function settle<T>(
  cells: string[],
  conventions: T[],
  keysUnder: (convention: T) => number[],
  what: string,
): T | undefined {
  const readings = conventions.map(keysUnder);
  const misfits = readings.map((keys) => cells[keys.findIndex(Number.isNaN)]);
  const fitting = conventions.filter((_, i) => misfits[i] === undefined);
  if (fitting.length > 0) {
    const [first, ...others] = fitting.map((convention) => readings[conventions.indexOf(convention)]);
    return others.every((keys) => sortAlike(first, keys)) ? fitting[0] : undefined;
  }
  const [one, another] = new Set(misfits);
  throw new SeqlocError(
    another
      ? `mixes two ways to write a ${what}: ${quote(one)} and ${quote(another)}.`
      : `has ${quote(one)}, which is no ${what} as its column writes them.`,
  );
}

/** What `split` makes of every cell, or undefined if it fits under half. A stray cell has no right place. */
function splitAll<T>(cells: string[], what: string, split: (cell: string) => T | undefined): T[] | undefined {
  const parts = cells.map(split);
  const odd = cells.filter((_, i) => parts[i] === undefined);
  if (odd.length === 0) return parts as T[];
  if (2 * odd.length >= cells.length) return undefined;
  throw new SeqlocError(`is mostly ${what}, but ${quote(odd[0])} is not one. ${EITHER}`);
}

function asNumbers(cells: string[], { decimal }: ColumnOptions): Reading | undefined {
  const split = cells.map(splitQuantity);
  const units = [...new Set(split.map((quantity) => quantity?.unit).filter(Boolean))];
  // 1a, 1b, 2a are names. 5 kg and 300 g are quantities that cannot be compared as they stand.
  if (units.length > 1 && units.every((unit) => /^[a-fA-F]$/.test(unit!))) return undefined;
  const parts = splitAll(cells, "numbers", splitQuantity);
  if (!parts) return undefined;
  const bare = parts.filter(({ unit, digits }) => unit === "" && /[1-9]/.test(digits)).length;
  // A bare 0.5 among percentages, or 900 among values in k, is on another scale.
  if (units.length > 1 || (bare > 0 && units.length > 0 && !/\p{Sc}|°/u.test(units[0]!))) {
    const [one, another] = [units[0], units[1] ?? ""].map((unit) =>
      quote(cells[parts.findIndex((part) => part.unit === unit)])
    );
    throw new SeqlocError(`mixes units, as in ${one} and ${another}. ${EITHER}`);
  }
  const keysUnder = (mark: DecimalMark): number[] => parts.map((part) => valueOfQuantity(part, mark));
  // Beside whole numbers in the hundreds, commas that always have three digits after them separate thousands.
  const hundreds = parts.filter(({ digits }) => /^\d{3}$/.test(digits)).length > 0 &&
    !parts.some(({ digits }) => digits.includes("."));
  const mark = settle<DecimalMark>(cells, decimal ? [decimal] : ["point", "comma"], keysUnder, "number") ??
    (hundreds ? "point" : undefined);
  if (!mark) {
    const example = quote(cells.find((cell) => /\d[.,]\d/.test(cell)));
    throw new SeqlocError(
      `has ${example}, whose mark could be for decimals or for thousands, and the order depends on it. ` +
        "Say what marks the decimals with decimal (--decimal point or --decimal comma).",
    );
  }
  const separated = parts.some(({ digits }) => digits.includes(mark === "point" ? "," : "."));
  const marks = separated ? " with thousands separators" : mark === "comma" ? " with a decimal comma" : "";
  return { keys: keysUnder(mark), kind: `numbers${marks}` };
}

function asDates(cells: string[], { dateOrder }: ColumnOptions): Reading | undefined {
  const dates = splitAll(cells, "dates", splitDate);
  if (!dates) return undefined;
  completeYears(dates);
  const keysUnder = (order: DateOrder): number[] =>
    order !== "ymd" ? dates.map((date) => instantOf(date, order)) : cells.map((cell) => {
      const date = splitDate(withYearFirst(cell));
      return date && !date.doubtful ? instantOf(date, order) : NaN;
    });
  // With dashes and two digits throughout, the year may come first, as it does in the standard form.
  const orders: DateOrder[] = cells.every((cell) => /^\d\d-\d\d-\d\d(?!\d)/.test(cell))
    ? ["dmy", "mdy", "ymd"]
    : ["dmy", "mdy"];
  const doubtful = cells.filter((_, i) => dates[i].doubtful);
  const order = settle<DateOrder>(cells, dateOrder ? [dateOrder] : orders, keysUnder, "date");
  if (!order) {
    throw new SeqlocError(
      `has dates such as ${quote(doubtful[0])}, in which the day or the month${
        orders[2] ? " or the year" : ""
      } could come first, and the order ` +
        `depends on it. Say which with dateOrder (${orders.map((each) => `--date-order ${each}`).join(" or ")}).`,
    );
  }
  const shown = dateOrder || keysUnder(order === "dmy" ? "mdy" : "dmy").some(Number.isNaN);
  const first = doubtful.length > 0 && shown ? `, ${{ dmy: "day", mdy: "month", ymd: "year" }[order]} first` : "";
  return { keys: keysUnder(order), kind: `dates${first}` };
}

function asTimes(cells: string[]): Reading | undefined {
  const keys = splitAll(cells, "times", (cell) => Number.isNaN(timeOfDay(cell)) ? undefined : timeOfDay(cell));
  return keys && { keys, kind: "times" };
}

function asCalendarNames(cells: string[]): Reading | undefined {
  for (const [kind, indexOf] of [["months", monthOf], ["days of the week", weekdayOf]] as const) {
    const keys = cells.map(indexOf);
    if (!keys.includes(-1)) return { keys, kind, categories: "ordered" };
  }
  return undefined;
}

/** Two years in a row, such as 2015-16 or 2015/2016. */
function asSeasons(cells: string[]): Reading | undefined {
  const years = cells.map((cell) => /^(\d{4})[-/–](\d\d|\d{4})$/.exec(cell)?.slice(1).map(Number));
  if (!years.every((pair) => pair && (pair[0] + 1 - pair[1]) % 100 === 0)) return undefined;
  return { keys: years.map((pair) => pair![0]), kind: "seasons" };
}

/** Such as 1.2.10, unless they are dates or have thousands separators. */
function asVersions(cells: string[]): Reading | undefined {
  const dotted = cells.every((cell) => /^v?\d+(\.\d+)+$/.test(cell)) && cells.some((cell) => /\.\d+\./.test(cell));
  const dates = cells.filter((cell) => splitDate(cell)).length;
  if (!dotted || dates >= 0.8 * cells.length || cells.every((cell) => /^\d{1,3}(\.\d{3})+$/.test(cell))) {
    return undefined;
  }
  return { keys: asText(cells.map((cell) => cell.replace("v", ""))).keys, kind: "versions" };
}

/** Among measurements that are never negative, these stand for none. */
const SENTINELS = [-99, -999, -9999];

function asQuantities(cells: string[], options: ColumnOptions): Reading | undefined {
  const present = cells.filter((cell) => !isMissingMark(cell, true));
  if (present.length === 0) return undefined;
  // "1.2020" is a number and "1/2020" a date, but no number has two separators of these lengths.
  const dated = present.some((cell) => splitDate(cell) && !/^\d+\.\d+$/.test(cell));
  const read = asCalendarNames(present) ?? asTimes(present) ?? asSeasons(present) ?? asVersions(present) ??
    (dated ? asDates(present, options) : undefined) ??
    asNumbers(present, options);
  if (!read) return undefined;
  const negatives = read.keys.filter((key) => key < 0);
  const sentinel = negatives.every((key) => SENTINELS.includes(key)) && read.keys.length > negatives.length + 1;
  let next = 0;
  const keys = cells.map((cell) => isMissingMark(cell, true) ? NaN : read.keys[next++]);
  return { ...read, keys: sentinel ? keys.map((key) => key < 0 ? NaN : key) : keys };
}

function asLevels(cells: string[], levels: readonly (string | number)[]): Reading {
  const names = levels.map((level) => String(level).trim());
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) throw new SeqlocError(`is given the level ${quote(twice)} twice.`);
  const loose = new Map(names.map((name, i) => [name.toLowerCase(), i]));
  const exact = new Map(names.map((name, i) => [name, i]));
  const keys = cells.map((cell) => exact.get(cell) ?? loose.get(cell.toLowerCase()) ?? NaN);
  const unlisted = cells.filter((cell, i) => Number.isNaN(keys[i]) && !isMissingMark(cell));
  if (unlisted.length > 0) {
    throw new SeqlocError(`has values that levels (--levels) lacks: ${listed(unlisted.map(quote))}.`);
  }
  return { keys, kind: "levels", categories: "ordered" };
}

function asText(cells: string[]): Reading {
  // Padding the digits makes "day 9" come before "day 10".
  const padded = cells.map((cell) => cell.replace(/\d+/g, (digits) => digits.padStart(20, "0")));
  const ranks = invert(
    identity(cells.length).sort((a, b) => padded[a] < padded[b] ? -1 : Number(padded[a] > padded[b])),
  );
  return { keys: cells.map((cell, i) => isMissingMark(cell) ? NaN : ranks[i]), kind: "text", categories: "unordered" };
}

function textOf(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString();
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "").trim();
}

/** Numbers that are numbers already need no guess about their marks. */
function asStored(values: readonly unknown[], cells: string[]): Reading | undefined {
  if (values.every((value) => value === null || typeof value === "boolean")) {
    return {
      keys: cells.map((cell) => cell ? Number(cell === "true") : NaN),
      kind: "two categories",
      categories: "ordered",
    };
  }
  if (!values.every((value) => typeof value === "number" ? !(SENTINELS.includes(value)) : value === null)) {
    return undefined;
  }
  return { keys: cells.map((cell) => cell ? Number(cell) : NaN), kind: "numbers" };
}

/** Up to so many whole values may be codes for groups. */
const MOST_CODES = 12;

function describe(name: string, cells: string[], { keys, kind, categories }: Reading): string {
  const present = identity(cells.length).filter((i) => !Number.isNaN(keys[i]));
  const shown = (i: number): string => categories ? quote(cells[i]) : printable(cells[i]);
  const marks = cells.filter((cell, i) => cell !== "" && Number.isNaN(keys[i]));
  const missing = marks.length > 0 ? ` Read as missing: ${listed(marks.map(quote))}.` : "";
  if (categories && present.length <= 12) {
    const order = Array.from(present.sort((a, b) => keys[a] - keys[b]), shown).join(", ");
    return `${quote(name)} is read as ${kind}, ${
      kind === "text" ? "with the categories" : "in the order"
    } ${order}.${missing}`;
  }
  const first = present.reduce((best, i) => keys[i] < keys[best] ? i : best);
  const last = present.reduce((best, i) => keys[i] > keys[best] ? i : best);
  if (kind !== "numbers") return `${quote(name)} is read as ${kind}, from ${shown(first)} to ${shown(last)}.${missing}`;
  const codes = present.length > 2 && present.length <= MOST_CODES && present.every((i) => Number.isInteger(keys[i]))
    ? ` Its ${present.length} whole values were taken as ordered. If they are codes for groups, add --categories ${
      printable(name)
    }.`
    : "";
  const brief = (i: number): string => /^-?\d*\.\d{4,}$/.test(cells[i]) ? rounded(keys[i]) : shown(i);
  return `${quote(name)} runs from ${brief(first)} to ${brief(last)}.${missing}${codes}`;
}

/** Reads a column as levels, numbers, dates, times, months, weekdays or text. Takes O(N log N) time. */
export function readColumn(name: string, values: readonly unknown[], options: ColumnOptions): Column {
  const distinct = new Map<string, number>();
  const codes = values.map((value) => {
    const cell = textOf(value);
    return distinct.get(cell) ?? distinct.set(cell, distinct.size).size - 1;
  });
  const cells = [...distinct.keys()];
  const typed = values.some((value) => typeof value === "number") ? { ...options, decimal: "point" as const } : options;
  try {
    const read = options.levels
      ? asLevels(cells, options.levels)
      : options.categories?.includes(name)
      ? asText(cells)
      : asStored(values, cells) ?? asQuantities(cells, typed) ?? asText(cells);
    if (read.keys.every(Number.isNaN)) throw new SeqlocError("has no values.");
    return {
      keys: Float64Array.from(codes, (code) => read.keys[code]),
      reading: describe(name, cells, read),
      ordered: read.categories !== "unordered",
    };
  } catch (error) {
    if (error instanceof SeqlocError) error.message = `The attribute ${quote(name)} ${error.message}`;
    throw error;
  }
}
