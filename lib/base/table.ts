import { escapeMarkup, printable } from "./text.ts";

/** A small table of text with remarks below it. The first row is the header. */
export interface Table {
  rows: readonly (readonly string[])[];
  notes?: readonly string[];
}

/** The key under which the Deno kernel looks for an object's rich display. */
export const DISPLAY: unique symbol = Symbol.for("Jupyter.display");

function numericColumns({ rows }: Table): boolean[] {
  return rows[0].map((_, column) => rows.slice(1).every((row) => /^(-?\d|< \d|-?$)/.test(row[column] ?? "")));
}

/** The table in aligned columns, safe to print on a terminal. */
export function tableToText(table: Table): string {
  const rows = table.rows.map((row) => row.map(printable));
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  const numeric = numericColumns(table);
  const lines = rows.map((row) =>
    row.map((cell, column) => numeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]))
      .join("  ").trimEnd()
  );
  return [...lines, ...(table.notes ?? []).map(printable)].join("\n");
}

/** The table as HTML, with every cell escaped. */
export function tableToHtml(table: Table): string {
  const numeric = numericColumns(table);
  const [header, ...body] = table.rows.map((row, index) => {
    const tag = index === 0 ? "th" : "td";
    const cells = row.map((cell, column) =>
      `<${tag} style="text-align:${numeric[column] ? "right" : "left"}">${escapeMarkup(cell)}</${tag}>`
    );
    return `<tr>${cells.join("")}</tr>`;
  });
  const notes = (table.notes ?? []).map((note) => `<p><small>${escapeMarkup(note)}</small></p>`);
  return `<table><thead>${header}</thead><tbody>${body.join("")}</tbody></table>${notes.join("")}`;
}

/** The table as a notebook's output. */
export function tableBundle(table: Table): Record<string, string> {
  return { "text/plain": tableToText(table), "text/html": tableToHtml(table) };
}

/** Makes a plain object show as a table in a notebook. It stays plain to JSON, spreading and comparison. */
export function showsAsTable<T extends object>(value: T, toTable: (value: T) => Table): T {
  return Object.defineProperty(value, DISPLAY, { value: () => tableBundle(toTable(value)) });
}
