import { once } from "../base/once.ts";
import { DISPLAY, type Table, tableToHtml, tableToText } from "../base/table.ts";
import { escapeMarkup, wrap } from "../base/text.ts";
import { type Chart, screenImage } from "../plots/chart.ts";

/** Results that have words, a table and a chart. */

interface Parts {
  text: string;
  /** Further paragraphs and tables. */
  more?: (string | Table)[];
  table?: Table;
  draw(): Chart;
}

/** Gives plain facts a chart that is drawn on first use, a text and a notebook display. To JSON they stay plain. */
export function withDisplay<T extends object>(
  facts: T,
  { text, more = [], table, draw }: Parts,
): T & { readonly chart: Chart; toString(): string } {
  const chart = once(draw);
  const parts = table ? [...more, table] : more;
  const toString = (): string =>
    [text, ...parts].map((part) => typeof part === "string" ? wrap(part) : tableToText(part)).join("\n\n");
  const display = async (): Promise<Record<string, string>> => {
    const body = parts.map((part) => typeof part === "string" ? `<p>${escapeMarkup(part)}</p>` : tableToHtml(part));
    const html = `<p><b>${escapeMarkup(text)}</b></p>${body.join("")}${await imageTag(chart())}`;
    return { "text/plain": toString(), "text/html": html };
  };
  return Object.defineProperties(facts, {
    chart: { get: chart },
    toString: { value: toString },
    [DISPLAY]: { value: display },
  }) as T & { chart: Chart };
}

export async function imageTag(chart: Chart): Promise<string> {
  const { png, width } = await screenImage(chart);
  return `<img alt="${escapeMarkup(chart.spec.description)}" width="${width}" src="data:image/png;base64,${png}">`;
}
