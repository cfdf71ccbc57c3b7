import type { Browser, Widget } from "./dom.ts";
import { freshPen, legendsOf } from "./drawing.ts";
import {
  byAxis,
  extentOf,
  forEachEntry,
  nameAt,
  scoreAt,
  valueOfEdge,
  valueWithoutEdge,
  type Viewer,
} from "./state.ts";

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
  const entries: [number, number, number | string][] = [];
  forEachEntry(viewer, (column, row, edge) => {
    if (rows[row - top] !== undefined && columns[column - left] !== undefined) {
      const value = valueOfEdge(viewer, edge);
      entries.push([row - top, column - left, Number.isNaN(value) ? "NA" : value]);
    }
  });
  if (rows.length * columns.length > 1e6) {
    return [`row,column,${viewer.matrix.values}`, ...entries.map(([i, j, value]) => [rows[i], columns[j], value])].join(
      "\n",
    );
  }
  const cells = rows.map((_, i) =>
    columns.map((_, j): number | string => {
      const value = valueWithoutEdge(viewer, [left + j, top + i]);
      return value === "left out" ? "" : value === "no edge" ? 0 : value;
    })
  );
  for (const [i, j, value] of entries) cells[i][j] = value;
  const corner = ["value", "weight"].includes(viewer.matrix.values) ? "" : viewer.matrix.values;
  const scored = viewer.matrix.scales
    ? selectedNames(viewer, 0).map((name) => name.replace(/"?$/, " (z-score)$&"))
    : [];
  const scoresOf = (values: (number | string)[]): (number | string)[] =>
    scored.map((_, j) => typeof values[j] === "number" ? scoreAt(viewer, left + j, values[j])! : values[j]);
  return [[corner, ...columns, ...scored], ...cells.map((values, i) => [rows[i], ...values, ...scoresOf(values)])].join(
    "\n",
  );
}

/** The matrix as it is seen, without the crosshair, above its legends. */
export function viewWithLegends(viewer: Viewer): Widget {
  const width = viewer.canvas.clientWidth, keys: [text: string, colors: readonly string[], after: string][] = [];
  for (const { title, names, colors, ramp } of legendsOf(viewer)) {
    if (ramp) keys.push([`${title}: ${names[0]}`, colors, names[1]]);
    else keys.push(...names.map((name, i): typeof keys[0] => [i === 0 && title ? `${title}:` : "", [colors[i]], name]));
  }
  const sheet = self.document.createElement("canvas"), pen = freshPen(sheet, width, width + 8 + 18 * keys.length);
  pen.drawImage(viewer.backdrop, 0, 0, width, width);
  pen.font = "12px Arial, sans-serif";
  keys.forEach(([before, colors, after], i) => {
    const [x, y, length] = [width / 2, width + 18 * (i + 1), colors.length > 1 ? 100 : 11];
    const ramp = pen.createLinearGradient(x, 0, x + length, 0);
    colors.forEach((color, stop) => ramp.addColorStop(stop / (colors.length - 1) || 0, color));
    pen.fillStyle = ramp;
    pen.fillRect(x, y - 10, length, 11);
    pen.fillStyle = "#1a1a1a";
    pen.textAlign = "right";
    pen.fillText(before, x - 5, y, x - 5);
    pen.textAlign = "left";
    pen.fillText(after, x + length + 5, y, x - length - 5);
  });
  return sheet;
}

export async function saveFrom(viewer: Viewer, button: Widget): Promise<void> {
  const name = button.dataset.save;
  const text = (content: string): void => saveBlob(name, new Blob([content]));
  if (name === "view.png") return viewWithLegends(viewer).toBlob((blob) => saveBlob(name, blob));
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
