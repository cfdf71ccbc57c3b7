import { lineError, SeqlocError, UsageError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { grouped, quote } from "../base/text.ts";
import { checkLimit } from "../graph/limits.ts";
import type { Content } from "./files.ts";

/** A JavaScript string holds at most about 536 million characters. */
export const MAX_TEXT_BYTES = 5e8;

const HEAD_BYTES = 2 ** 16;

function hasLines(bytes: Uint8Array, count: number): boolean {
  for (let at = 0; at < bytes.length && count > 0; at++) {
    if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) count--;
  }
  return count === 0;
}

/** Told by a byte-order mark, or by the zeros that ASCII leaves in wider units. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (c === 0 && d === 0 && (b === 0 || b === 0xfe) && a !== 0) return "utf-32le";
  if (a === 0 && b === 0 && (c === 0 || c === 0xfe) && d !== 0) return "utf-32be";
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0 && !d)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0 && !c)) return "utf-16be";
  return undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array, whole: boolean): string {
  if (!encoding.startsWith("utf-32")) {
    const decoder = new TextDecoder(encoding, { fatal: true }), text = decoder.decode(bytes, { stream: !whole });
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    text += String.fromCodePoint(view.getUint32(at, encoding === "utf-32le"));
  }
  return text;
}

/** Node 20 takes this code page for Latin-1, which lacks these characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** A stray byte in UTF-8 must not turn every other accent into two characters of a code page. */
function checkNotDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes), count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (count(/[\x80-\ufffc]/g) <= count(/\ufffd/g)) return;
  throw lineError(
    lineAt(text, text.indexOf("\ufffd")),
    "a byte is not valid UTF-8. Mend it, or set encoding (--encoding).",
  );
}

/** The bytes of a file being read, with its text and the notices gathered so far. This is the one place that decodes. */
export class Source {
  readonly notices: Notice[] = [];
  #text: string | undefined;
  #head: string | undefined;
  #expanded = 0;

  /** The first bytes. */
  readonly start: Uint8Array;

  constructor(readonly content: Content, readonly extension = "", readonly encoding?: string) {
    this.start = content.read(0, HEAD_BYTES);
    // A few rows of a wide matrix are needed to tell its layout.
    while (this.start.length < Math.min(content.size, 64 * HEAD_BYTES) && !hasLines(this.start, 6)) {
      this.start = content.read(0, 4 * this.start.length);
    }
    try {
      if (encoding) new TextDecoder(encoding);
    } catch {
      throw new UsageError(`Unknown encoding ${quote(encoding)}. Try utf-8, utf-16le, windows-1252 or shift_jis.`);
    }
  }

  /**
   * Counts the memory that a reader is about to take, and refuses a file that would take out of all proportion to its
   * size. Defaults, run lengths and declared sizes let a few bytes stand for gigabytes.
   */
  expand(bytes: number, what: string, wayOut = "Save it in a plain form, such as CSV."): void {
    const limit = Math.max(2 ** 28, 400 * this.content.size);
    if ((this.#expanded += bytes) <= limit) return;
    throw new SeqlocError(
      `Its ${what} would expand past the limit of ${grouped(limit)} bytes for a file of its size. ${wayOut}`,
    );
  }

  /** All the bytes. */
  get bytes(): Uint8Array {
    return this.content.read(0, Infinity);
  }

  /** Whether each ASCII character is one byte. */
  get narrow(): boolean {
    return !wideEncoding(this.start) && !/16|32/.test(this.encoding ?? "");
  }

  /** The whole text, with "\n" for every kind of line end. */
  get text(): string {
    if (this.#text !== undefined) return this.#text;
    checkLimit(this.content.size, MAX_TEXT_BYTES, "bytes of text", "Only plain integer edge lists may be larger.");
    const text = this.#decode(this.bytes, this.notices), zero = text.indexOf("\0");
    if (zero >= 0) {
      throw lineError(
        lineAt(text, zero),
        "this is binary data, not text. If it is a graph, name its format (--format).",
      );
    }
    return this.#text = text;
  }

  /** The first lines, to recognise the format by. Empty if they are not text. */
  get head(): string {
    try {
      const text = this.#head ??= this.#decode(this.start, []);
      return this.content.size > this.start.length ? text.slice(0, text.lastIndexOf("\n") + 1) || text : text;
    } catch {
      return "";
    }
  }

  #decode(bytes: Uint8Array, notices: Notice[]): string {
    const whole = bytes.length === this.content.size, known = this.encoding ?? wideEncoding(bytes);
    const attempt = (encoding: string | undefined): string | undefined => {
      try {
        return encoding && decodeAs(encoding, bytes, whole);
      } catch {
        return undefined;
      }
    };
    let text = attempt(known ?? "utf-8");
    if (text === undefined && known) {
      throw new SeqlocError(`It is not valid ${known}: it is damaged, cut short or binary.`);
    }
    text ??= attempt(/^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100)))?.[1]);
    if (text === undefined) {
      checkNotDamagedUtf8(bytes);
      text = decodeAs("windows-1252", bytes, true);
      notices.push(
        "The file is not UTF-8, and is read as Windows-1252. If names look wrong, set encoding (--encoding).",
      );
    }
    // DOS ends a file with a control-Z.
    if (text.endsWith("\x1a")) text = text.slice(0, -1);
    // A letter and its accent may be saved as one character or as two, and must name one vertex either way.
    return text.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n").normalize();
  }
}

export function lineAt(text: string, index: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < index; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

/** Each line with its number. */
export function* rawLines(text: string): Generator<[string, number]> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf("\n", start), end = found < 0 ? text.length : found;
    yield [text.slice(start, end), line];
    start = end + 1;
  }
}

/** Each line, trimmed, with its number. */
export function* numberedLines(text: string): Generator<[string, number]> {
  for (const [content, line] of rawLines(text)) yield [content.trim(), line];
}
