/** Numbers as people type them: with thousands separators, a currency or a unit, a percent sign, or an exponent. */

/** What marks the decimals. The other of the two may then separate thousands. */
export type DecimalMark = "point" | "comma";

/** A number before its marks are understood. */
export interface Quantity {
  negative: boolean;
  digits: string;
  exponent: number;
  /** The currency or unit, before or after it. */
  unit: string;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|(?:USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|Rs\.?|kr\.?)`;
const DIGITS = String.raw`\d(?:[\d.,]|[ '’_](?=\d{3}))*|[.,]\d+`;
const EXPONENT = String.raw`[eEdD]([+-]?\d+)|\s*[x×*·]\s*10\^?\(?([+-]?\d+)\)?`;
const UNIT = String.raw`[\p{L}\p{Sc}%‰°'"][\p{L}\p{Sc}°/^·. ]*(?:(?<=m|\^)-?[123])?`;
const QUANTITY = new RegExp(`^([+-]?)\\s*(${CURRENCY})?\\s*([+-]?)(${DIGITS})(?:${EXPONENT})?\\s*(${UNIT})?$`, "u");

export function splitQuantity(cell: string): Quantity | undefined {
  if (cell.length > 100) return undefined;
  const plain = cell.normalize("NFKC").replace(/[−–]/g, "-");
  // Accountants put a negative amount in parentheses.
  const inner = /^\((.*)\)$/.exec(plain)?.[1];
  const match = QUANTITY.exec(inner ?? plain);
  if (!match) return undefined;
  const [, sign, currency = "", laterSign, digits, exponent, power, unit = ""] = match;
  const negative = inner !== undefined || sign === "-" || laterSign === "-";
  // A compass point gives a coordinate its sign, and 1st and 2nd share their unit.
  const point = /^° ?([NSEW])$/.exec(unit)?.[1];
  const shared = point ? "°" : /^(st|nd|rd|th)$/.test(unit) ? "th" : unit.replace(/(?<=\p{L}{3})s$/u, "");
  return {
    negative: negative !== (point === "S" || point === "W"),
    digits,
    exponent: Number(exponent ?? power ?? 0),
    unit: currency + shared,
  };
}

/** Groups of three, or of two before the last as in India. */
const SPELLINGS: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, '’_]\d{2,3})*[, '’_]\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. '’_]\d{3})+)(?:,(\d*))?$/,
};

/** The number, or NaN if it is not spelled with that decimal mark. */
export function valueOfQuantity({ negative, digits, exponent }: Quantity, mark: DecimalMark): number {
  const match = SPELLINGS[mark].exec(digits);
  if (!match) return NaN;
  return Number(`${negative ? "-" : ""}0${match[1].replace(/\D/g, "")}.${match[2] ?? ""}0e${exponent}`);
}
