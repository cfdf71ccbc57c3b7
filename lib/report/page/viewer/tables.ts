import type { Browser } from "./dom.ts";
import { element, type SentTable } from "./state.ts";

declare const self: Browser;

/** The tables of a fit's rows and columns, which sort by a click on a heading. */

/** Shows the first records in the order of one field. All of them would make the page slow. */
export function fillTable({ id, records }: SentTable, field: number, sign: number, most = 500): void {
  const sorted = records.toSorted((a, b) => {
    const [x, y] = [a[field], b[field]];
    if (x === null || y === null) return Number(x === null) - Number(y === null);
    return sign * (typeof x === "number" ? x - (y as number) : x.localeCompare(y as string, "en", { numeric: true }));
  });
  const rows = sorted.slice(0, most).map((record) => {
    const row = self.document.createElement("tr");
    row.append(
      ...record.map((value) => Object.assign(self.document.createElement("td"), { textContent: String(value ?? "") })),
    );
    return row;
  });
  element(id).querySelector("tbody").replaceChildren(...rows);
  element(`${id}-count`).textContent = rows.length < records.length
    ? `The first ${rows.length} of ${records.length.toLocaleString("en")} in this order are shown.`
    : "";
}

export function startTables(tables: readonly SentTable[]): void {
  for (const table of tables) {
    const headings = [...self.document.querySelectorAll(`#${table.id} th`)];
    const sortBy = (field: number, sign: number): void => {
      headings.forEach((heading, k) =>
        heading.setAttribute("aria-sort", k !== field ? "none" : sign > 0 ? "ascending" : "descending")
      );
      table.sorted = [field, sign];
      fillTable(table, field, sign);
    };
    headings.forEach((heading, k) =>
      heading.onclick = () => sortBy(k, heading.getAttribute("aria-sort") === "ascending" ? -1 : 1)
    );
    sortBy(...table.sorted);
    self.addEventListener("beforeprint", () => fillTable(table, ...table.sorted, Infinity));
    self.addEventListener("afterprint", () => fillTable(table, ...table.sorted));
  }
}

/** What the fit says of the row or the column that is the given vertex. */
export function factsOf(tables: readonly SentTable[], vertex: number): string {
  for (const { fields, records, vertices } of tables) {
    const record = records[vertices.indexOf(vertex)];
    if (record) {
      return `${record[0]}: ${
        fields.flatMap((field, k) => k > 0 && record[k] !== null ? [`${field} ${record[k]}`] : []).join(", ")
      }.`;
    }
  }
  return "";
}
