/** The fast path for large matrices: rows of plain numbers, perhaps after a label, read straight from the bytes. */
import type { Content } from "../files.ts";
import type { Grid } from "../grid_entries.ts";
import { entryOf } from "./column_types.ts";
import { pieces } from "./plain_edges.ts";

const [TAB, NEWLINE, RETURN, SPACE, QUOTE, PLUS, MINUS, POINT, ZERO] = [9, 10, 13, 32, 34, 43, 45, 46, 48];

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

/** What rounding took from the product of two doubles (Dekker). */
function productError(a: number, b: number): number {
  const aHigh = 134217729 * a - (134217729 * a - a);
  const bHigh = 134217729 * b - (134217729 * b - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** (high·10^lowDigits + low) / 10^scale, rounded as if once. numpy and pandas write more digits than a double holds. */
function longQuotient(high: number, low: number, lowDigits: number, scale: number): number {
  const top = high * POWERS[lowDigits];
  const quotient = top / POWERS[scale];
  const remainder = top - quotient * POWERS[scale] - productError(quotient, POWERS[scale]);
  return quotient + (remainder + (productError(high, POWERS[lowDigits]) + low)) / POWERS[scale];
}

const decoder = new TextDecoder("utf-8", { fatal: false });

/** Reads the entries of one line into the row. Returns false if it has anything odd, or another number of entries. */
function scanEntries(bytes: Uint8Array, start: number, end: number, delimiter: number, row: Float64Array): boolean {
  let at = start;
  for (let column = 0; column < row.length; column++) {
    while (at < end && (bytes[at] === SPACE || (bytes[at] === TAB && delimiter === SPACE))) at++;
    if (at > end || (at === end && delimiter === SPACE)) return false;
    const first = at;
    const negative = bytes[at] === MINUS;
    if (negative) at++;
    let high = 0;
    let low = 0;
    let lowDigits = 0;
    let scale = 0;
    let point = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) {
        if (digit !== POINT - ZERO || point >= 0) break;
        point = at;
      } else if (high < 1e14) high = high * 10 + digit;
      else {
        low = low * 10 + digit;
        lowDigits++;
      }
    }
    let plain = at - first > Number(negative) + Number(point >= 0) && lowDigits < 15;
    if (point >= 0) scale = at - point - 1;
    if (plain && at + 2 < end && (bytes[at] | 32) === 101 && (bytes[at + 1] === MINUS || bytes[at + 1] === PLUS)) {
      const sign = bytes[at + 1] === MINUS ? 1 : -1;
      let exponent = 0;
      const digits = at += 2;
      for (; at < end && (bytes[at] - ZERO) >>> 0 <= 9; at++) exponent = exponent * 10 + bytes[at] - ZERO;
      plain = at > digits;
      scale += sign * exponent;
    }
    for (; at < end && bytes[at] !== delimiter && !(bytes[at] === TAB && delimiter === SPACE); at++) plain = false;
    if (plain && scale >= 0 && scale < POWERS.length) {
      const value = lowDigits === 0 ? high / POWERS[scale] : longQuotient(high, low, lowDigits, scale);
      row[column] = negative ? 0 - value : value;
    } else {
      const cell = decoder.decode(bytes.subarray(first, at)).trim();
      const entry = cell.includes(",") ? undefined : entryOf(cell);
      if (entry === undefined) return false;
      row[column] = entry;
    }
    at++;
  }
  return at >= end || bytes.subarray(at, end).every((byte) => byte === SPACE);
}

/** The rows after line `skipped`, or undefined if the general reader is needed. */
export function scanPlainMatrix(
  content: Content,
  separator: string,
  skipped: number,
  labelled: boolean,
  size: number,
): Pick<Grid, "rows" | "rowLabels"> | undefined {
  const delimiter = separator.charCodeAt(0);
  const rows: Float64Array[] = [];
  const rowLabels: string[] = [];
  let line = 0;
  for (const bytes of pieces(content)) {
    if (bytes.length === 0) return undefined;
    for (let start = 0, next = 0; start < bytes.length; start = next) {
      next = bytes.indexOf(NEWLINE, start) + 1 || bytes.length + 1;
      const end = next - 1 - Number(bytes[next - 2] === RETURN);
      if (++line <= skipped || end <= start) continue;
      if (labelled) {
        const quoted = Number(bytes[start] === QUOTE);
        const close = bytes.indexOf(quoted ? QUOTE : delimiter, start + quoted);
        const label = decoder.decode(bytes.subarray(start + quoted, close)).trim().normalize();
        if (close < 0 || close >= end || bytes[close + quoted] !== delimiter || /^['#%]|\ufffd/.test(label)) {
          return undefined;
        }
        rowLabels.push(label);
        start = close + quoted + 1;
      }
      const row = new Float64Array(size);
      if (!scanEntries(bytes, start, end, delimiter, row)) return undefined;
      rows.push(row);
    }
  }
  return rows.length > 0 ? { rows, rowLabels: labelled ? rowLabels : undefined } : undefined;
}
