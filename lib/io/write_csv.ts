import { toNumber } from "./numbers.ts";

/** A value as the text of a cell. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** A function that writes one row. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export async function rowWriter(delimiter = ","): Promise<(cells: readonly unknown[]) => string> {
  const { default: papa } = await import("npm:papaparse@5.7.2");
  const guard = (text: string): string =>
    /^'*[=+\-@\t\r]/.test(text) && Number.isNaN(toNumber(text)) ? `'${text}` : text;
  // Quotes keep a name from being taken for a comment, or its punctuation for the delimiter.
  const config = { delimiter, quotes: (text: string): boolean => /^(#|%|\/\/)|[,;|\t{]/.test(text) };
  return (cells) =>
    cells.every((cell) => typeof cell === "number")
      ? `${cells.join(delimiter)}\n`
      : `${papa.unparse([cells.map((cell) => guard(cellText(cell)))], config)}\n`;
}

/** Records as CSV, with a column for every key that any of them has. */
export async function recordsToCsv(records: readonly object[], delimiter = ","): Promise<string[]> {
  const row = await rowWriter(delimiter), keys = [...new Set(records.flatMap(Object.keys))];
  return [row(keys), ...records.map((record) => row(keys.map((key) => (record as Record<string, unknown>)[key])))];
}
