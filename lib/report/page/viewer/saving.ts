import type { Browser, Widget } from "./dom.ts";
import { byAxis, extentOf, forEachEntry, nameAt, valueOfEdge, type Viewer } from "./state.ts";

declare const self: Browser;

/** What the page can save: its figures, its tables, and the selected block. */

export function saveBlob(name: string, blob: Blob | null): void {
  const link = Object.assign(self.document.createElement("a"), { download: name, href: URL.createObjectURL(blob!) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 1e4);
}

export async function pngOf(svg: string): Promise<Blob | null> {
  const image = self.document.createElement("img");
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const sheet = Object.assign(self.document.createElement("canvas"), {
    width: 4 * image.width,
    height: 4 * image.height,
  });
  sheet.getContext("2d").drawImage(image, 0, 0, sheet.width, sheet.height);
  return await new Promise((resolve) => sheet.toBlob(resolve));
}

/** A name as a cell, with an apostrophe before anything that a spreadsheet would run as a formula. */
export function cellOf(name: string): string {
  const guarded = /^'*[=+\-@]/.test(name) ? `'${name}` : name;
  return /[",;]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function selectedNames(viewer: Viewer, axis: number): string[] {
  const [first, last] = extentOf(viewer, axis);
  return Array.from({ length: last - first + 1 }, (_, i) => cellOf(nameAt(viewer, axis, first + i)));
}

/** The selected block as a table. One of over a million cells is a list of its entries instead. */
export function selectedCells(viewer: Viewer): string {
  const [columns, rows] = [0, 1].map((axis) => selectedNames(viewer, axis));
  const [left, top] = byAxis((axis) => extentOf(viewer, axis)[0]);
  const entries: [number, number, number][] = [];
  forEachEntry(viewer, (column, row, edge) => {
    if (rows[row - top] !== undefined && columns[column - left] !== undefined) {
      entries.push([row - top, column - left, valueOfEdge(viewer, edge)]);
    }
  });
  if (rows.length * columns.length > 1e6) {
    return ["row,column,value", ...entries.map(([i, j, value]) => [rows[i], columns[j], value])].join("\n");
  }
  const cells = rows.map((_, i) =>
    columns.map((_, j) => top + i === left + j ? viewer.matrix.diagonal?.value ?? 0 : 0)
  );
  for (const [i, j, value] of entries) cells[i][j] = value;
  return [["", ...columns], ...cells.map((values, i) => [rows[i], ...values])].join("\n");
}

export async function saveFrom(viewer: Viewer, button: Widget): Promise<void> {
  const name = button.dataset.save;
  const text = (content: string): void => saveBlob(name, new Blob([content]));
  if (name === "view.png") return viewer.canvas.toBlob((blob) => saveBlob(name, blob));
  if (name === "block.csv") return text(`${selectedCells(viewer)}\n`);
  if (name === "names.csv") {
    return text(
      [
        "name,side",
        ...[1, 0].flatMap((axis) => selectedNames(viewer, axis).map((own) => `${own},${axis ? "row" : "column"}`)),
        "",
      ].join("\n"),
    );
  }
  if (name in viewer.files) return text(viewer.files[name]);
  const copy = button.closest("figure").querySelector("svg").cloneNode(true);
  copy.removeAttribute("style");
  const svg = new self.XMLSerializer().serializeToString(copy);
  if (name.endsWith(".svg")) text(svg);
  else saveBlob(name, await pngOf(svg));
}
