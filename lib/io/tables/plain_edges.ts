/** The fast path: rows of two whole numbers and perhaps a weight, read straight from the bytes. */
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { MAX_EDGES } from "../../graph/limits.ts";
import type { Content } from "../files.ts";
import { toNumber } from "../numbers.ts";
import type { ListedEdges } from "./vertex_ids.ts";

const TAB = 9, NEWLINE = 10, RETURN = 13, SPACE = 32, HASH = 35, PERCENT = 37, POINT = 46, ZERO = 48;

function isBare(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start === 1 || (end > start && end - start <= 9 && bytes[start] !== ZERO);
}

/** The bytes of the file, read a line at a time. Each method returns a negative number or NaN if it meets anything odd. */
class Scanner {
  at = 0;

  /** No run of digits reaches past this. */
  readonly #lastNewline: number;

  constructor(readonly bytes: Uint8Array, readonly delimiter: number) {
    this.#lastNewline = bytes.lastIndexOf(NEWLINE);
  }

  /** The byte at the cursor, after any blanks. The end of the file counts as a line end. */
  peek(): number {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte !== SPACE && (byte !== TAB || this.delimiter === TAB)) return byte;
    }
    return NEWLINE;
  }

  id(): number {
    const { bytes } = this, start = this.at;
    let at = start, value = 0;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 > 9) break;
      value = value * 10 + digit;
    }
    this.at = at;
    // A padded id may clash with its plain spelling, which the general reader checks.
    return at === start || value > 0xffffffff || (at > start + 1 && bytes[start] === ZERO) ? -1 : value;
  }

  /** Takes rows of two ids of up to nine digits with no blanks, as most files have throughout. Returns their number. */
  bareRows(edges: EdgeBuffer): number {
    const { bytes, delimiter } = this, before = edges.count, safe = this.#lastNewline;
    for (let at = this.at; at < safe; this.at = ++at) {
      const first = at, gap = delimiter === SPACE ? TAB : delimiter;
      let source = 0, target = 0, byte = bytes[at];
      for (; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) source = (source * 10 + byte - ZERO) | 0;
      if ((byte !== delimiter && byte !== gap) || !isBare(bytes, first, at)) break;
      const second = ++at;
      for (byte = bytes[at]; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) target = (target * 10 + byte - ZERO) | 0;
      if (!isBare(bytes, second, at) || (byte === RETURN ? bytes[++at] : byte) !== NEWLINE) break;
      edges.add(source, target);
    }
    return edges.count - before;
  }

  separator(): boolean {
    const start = this.at, byte = this.peek();
    if (this.delimiter === SPACE) return this.at > start;
    this.at++;
    this.peek();
    return byte === this.delimiter;
  }

  weight(): number {
    const { bytes } = this, start = this.at;
    let at = start, digits = 0, scale = 0, plain = true;
    for (; at < bytes.length && bytes[at] > SPACE; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >>> 0 <= 9) digits = digits * 10 + digit, scale *= 10;
      else if (bytes[at] === POINT && scale === 0 && at > start) scale = 1;
      else plain = false;
    }
    this.at = at;
    if (at === start || at > start + 100) return NaN;
    // Up to 15 digits, both numbers are exact and so their quotient is rounded correctly.
    return plain && at <= start + 15
      ? digits / (scale || 1)
      : toNumber(String.fromCharCode(...bytes.subarray(start, at)));
  }

  endOfLine(): boolean {
    if (this.peek() === RETURN) this.at++;
    return this.at >= this.bytes.length || this.bytes[this.at++] === NEWLINE;
  }

  skipLine(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] !== NEWLINE && bytes[this.at] !== RETURN) this.at++;
    return this.endOfLine();
  }
}

const PIECE_BYTES = 2 ** 20;

/** The content in pieces that end with a line, each in the memory of the one before. A line too long gives an empty one. */
export function* pieces({ size, read }: Content): Generator<Uint8Array> {
  const scratch = new Uint8Array(PIECE_BYTES);
  for (let start = read(0, 3).join() === "239,187,191" ? 3 : 0; start < size;) {
    const bytes = read(start, start + PIECE_BYTES, scratch);
    const piece = start + bytes.length < size ? bytes.subarray(0, bytes.lastIndexOf(NEWLINE) + 1) : bytes;
    yield piece;
    start += piece.length;
  }
}

function expectedLines({ size, read }: Content): number {
  const middle = Math.floor(size / 2), sample = read(middle, middle + 4096);
  return Math.min(MAX_EDGES, 1.1 * size * sample.filter((byte) => byte === NEWLINE).length / (sample.length || 1));
}

/** The edges from `firstLine` on, or the number of the first line that is not of the plain kind. */
export function scanPlainEdges(
  content: Content,
  delimiter: string,
  firstLine: number,
  weighted: boolean,
): ListedEdges | number {
  const edges = new EdgeBuffer(expectedLines(content));
  let line = 1, comments = 0;
  for (const bytes of pieces(content)) {
    if (bytes.length === 0) return line;
    const scanner = new Scanner(bytes, delimiter.charCodeAt(0));
    for (; line < firstLine; line++) if (!scanner.skipLine()) return line;
    for (; scanner.at < bytes.length; line++) {
      if (!weighted) line += scanner.bareRows(edges);
      if (scanner.at >= bytes.length) break;
      const first = scanner.peek();
      if (first < ZERO) {
        // A capital right after the mark may be a spreadsheet's #N/A, which the general reader knows.
        const after = bytes[scanner.at + 1];
        const comment = (first === HASH && !(after >= 65 && after <= 90)) || first === PERCENT;
        if (comment && edges.count > 0) comments++;
        if (comment ? scanner.skipLine() : scanner.endOfLine()) continue;
        return line;
      }
      const source = scanner.id(), target = scanner.separator() ? scanner.id() : -1;
      const weight = weighted ? (scanner.separator() ? scanner.weight() : NaN) : undefined;
      if (source < 0 || target < 0 || Number.isNaN(weight) || !scanner.endOfLine()) return line;
      edges.add(source, target, weight);
    }
  }
  return { ...edges.finish(), comments };
}
