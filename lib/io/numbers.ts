/** Numbers as files spell them. */
import { lineError } from "../base/errors.ts";
import { grouped, quote } from "../base/text.ts";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** A finite number written with a decimal point, or NaN. */
export function toNumber(text: string): number {
  const plain = text.replace("\u2212", "-"), value = DECIMAL.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** Whether the text is a number, with a decimal point or a decimal comma. */
export function isNumeric(text: string): boolean {
  return !Number.isNaN(toNumber(text.replace(",", ".")));
}

/** The plain spelling of a whole number of any size, such as "7" for "007" or "7.0", or undefined. */
export function wholeNumber(text: string): string | undefined {
  const match = /^([+-]?\d{1,100})(?:[.,]0*)?$/.exec(text);
  if (match) return match[1].length < 16 ? String(Number(match[1])) : BigInt(match[1]).toString();
  const value = /e/i.test(text) ? toNumber(text.replace(",", ".")) : NaN;
  // Spreadsheets write an exponent when they drop digits, from 12 digits on.
  return Number.isInteger(value) && Math.abs(value) < 1e11 && /e[+-]/i.test(text) ? String(value) : undefined;
}

export function numberAt(line: number, what: string, text: string | undefined): number {
  const value = toNumber(text?.replace(",", ".") ?? "");
  if (!Number.isNaN(value)) return value;
  throw lineError(line, text ? `the ${what} ${quote(text)} is not a finite number.` : `the ${what} is missing.`);
}

export function integerAt(line: number, what: string, text: string | undefined, least = 0, most = Infinity): number {
  if (!text) throw lineError(line, `the ${what} is missing.`);
  const value = toNumber(text);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? `from ${least} to ${grouped(most)}` : `of at least ${least}`;
  throw lineError(line, `the ${what} must be a whole number ${range}, not ${quote(text)}.`);
}

/** Checks a count in a header against the body. */
export function checkCount(line: number, what: string, declared: number, found: number): void {
  if (declared === found) return;
  const hint = found < declared ? " Is the file cut short?" : "";
  throw lineError(line, `the header declares ${grouped(declared)} ${what}, but the file has ${grouped(found)}.${hint}`);
}

const GROUPED = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;

/** Reads the numbers of one column, in which a comma is either the decimal mark throughout or an error. */
export class NumberColumn {
  #comma: [line: number, text: string] | undefined;
  #hasPoint = false;
  #commaIsDecimal: boolean;
  /** A number whose point may separate thousands, until some other point shows that it does not. */
  #grouping: string | false | undefined;

  /** Files with semicolons come from places that write decimal commas. */
  constructor(readonly what: string, delimiter: string) {
    this.#commaIsDecimal = delimiter === ";";
    if (delimiter !== ";") this.#grouping = false;
  }

  read(line: number, text: string | undefined): number {
    const value = numberAt(line, this.what, text);
    if (text!.includes(",")) {
      this.#comma ??= [line, text!];
      this.#commaIsDecimal ||= !/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text!);
    } else if (text!.includes(".")) {
      this.#hasPoint = true;
      if (this.#grouping !== false) this.#grouping = GROUPED.test(text!) && (this.#grouping ?? text!);
    }
    return value;
  }

  get notices(): string[] {
    if (!this.#grouping) return [];
    return [
      `The point in ${
        quote(this.#grouping)
      } is read as a decimal mark. In a file with semicolons it may separate thousands: if so, save the numbers without it.`,
    ];
  }

  /** Whether the numbers read so far leave no doubt about their commas. */
  get clear(): boolean {
    return !this.#comma || (this.#commaIsDecimal && !this.#hasPoint);
  }

  finish(): void {
    if (this.clear) return;
    const [line, text] = this.#comma!;
    throw lineError(
      line,
      `the comma in the ${this.what} ${quote(text)} could mark decimals or thousands. ` +
        "Save the numbers with one decimal mark and no thousands separator.",
    );
  }
}

/** Whether a point may separate thousands, as in 950 and 1.200: a program would have written 950.000, or else 1.2. */
function pointsInDoubt(cells: string[], delimiter: string): boolean {
  const pointed = cells.filter((cell) => cell.includes("."));
  if (pointed.length === 0 || pointed.length === cells.length) return false;
  if (!pointed.every((cell) => GROUPED.test(cell))) return false;
  return delimiter === ";" || (delimiter !== "" && pointed.some((cell) => cell.endsWith("0")));
}

/** A column of cells as numbers or booleans if all of them are, and otherwise as text. Empty cells become null. */
export function typedColumn(cells: string[], delimiter: string): unknown[] {
  const present = cells.filter((cell) => cell !== "" && !/^(NA|N\/A|NaN|#N\/A)$/i.test(cell));
  // A padded or very long run of digits is a code, which a number would change.
  if (present.length > 0 && present.every((cell) => isNumeric(cell) && !/^(0\d|\d{16,}$)/.test(cell))) {
    const column = new NumberColumn("value", delimiter);
    const numbers = cells.map((cell) => isNumeric(cell) ? column.read(0, cell) : null);
    if (column.clear && !pointsInDoubt(present, delimiter)) return numbers;
  }
  const booleans = cells.every((cell) => /^(true|false|)$/i.test(cell));
  return cells.map((cell) => cell === "" ? null : booleans ? cell.toLowerCase() === "true" : cell);
}

export function isInfinite(text: string): boolean {
  return /^[+-]?(inf|infinity|∞)$/i.test(text);
}
