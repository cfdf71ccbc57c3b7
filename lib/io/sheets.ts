import { SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { listed, quote } from "../base/text.ts";

/** Files that hold several tables, arrays or relations. */

export function wordsOfSkipped(names: readonly string[]): string {
  return `Skipped, as only matrices of real numbers with two dimensions can be read: ${listed(names.map(quote))}.`;
}

export function noteSkipped(names: readonly string[], notices: Notice[]): void {
  if (names.length > 0) notices.push(wordsOfSkipped(names));
}

/** The one that was asked for, or else the only one, or else the `usual` one with a notice. */
export function chooseSheet(
  names: readonly string[],
  asked: string | undefined,
  what: string,
  notices: Notice[],
  usual?: string,
): string {
  if (names.length === 0) throw new SeqlocError(`It holds no ${what} that could be read.`);
  const name = asked ?? (names.length === 1 ? names[0] : usual);
  if (name === undefined || !names.includes(name)) {
    throw new SeqlocError(`It holds the ${what} ${listed(names.map(quote), 20)}. Choose one with sheet (--sheet).`);
  }
  if (asked === undefined && names.length > 1) {
    notices.push(
      `Of the ${what} ${listed(names.map(quote))}, ${quote(name)} is read. Choose another with sheet (--sheet).`,
    );
  }
  return name;
}
