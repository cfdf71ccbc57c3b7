import type { Browser, Pen, Widget } from "./dom.ts";
import {
  byAxis,
  element,
  extentOf,
  forEachEntry,
  type Legend,
  nameAt,
  pixelOf,
  type Point,
  type Viewer,
} from "./state.ts";

declare const self: Browser;

/** The matrix on its canvas, with names, strips and dendrograms that follow the zoom. */

export function drawCells(viewer: Viewer, pen: Pen): void {
  const { counts, side, size, edges, matrix, picture } = viewer;
  pen.imageSmoothingEnabled = false;
  if (!edges) return pen.drawImage(picture!, pixelOf(viewer, 0, 0), pixelOf(viewer, 1, 0), size / side, size / side);
  const [width, height] = byAxis((axis) => Math.max(size / side / counts[axis] + 0.6, size > 200 ? 1.5 : 0.6));
  const fill = (column: number, row: number): void =>
    pen.fillRect(pixelOf(viewer, 0, column), pixelOf(viewer, 1, row), width, height);
  pen.fillStyle = matrix.background;
  pen.fillRect(pixelOf(viewer, 0, 0), pixelOf(viewer, 1, 0), size / side, size / side);
  pen.fillStyle = matrix.diagonal?.color ?? "white";
  for (let at = 0; !matrix.table && edges.shades && at < counts[0]; at++) fill(at, at);
  pen.fillStyle = "#1a1a1a";
  forEachEntry(viewer, (column, row, edge) => {
    if (edges.shades) pen.fillStyle = matrix.palette![edges.shades[edge]];
    fill(column, row);
  });
}

/** A long name loses its middle, since names that begin alike mostly differ at their ends. */
export function shortName(name: string): string {
  return name.length > 24 ? `${name.slice(0, 10)}…${name.slice(-13)}` : name;
}

/** Draws along one axis as if it were the rows: y runs along it, and x from the matrix outwards to the left. */
export function drawMargin(viewer: Viewer, pen: Pen, axis: number): void {
  const { start, size, counts, corner, side, order, vertices, firsts, matrix } = viewer;
  const step = size / side / counts[axis];
  const first = Math.floor(corner[axis] * counts[axis]),
    end = Math.min(counts[axis], Math.ceil((corner[axis] + side) * counts[axis]));
  pen.save();
  if (axis === 0) pen.transform(0, 1, 1, 0, 0, 0);
  pen.translate(start[1 - axis], 0);
  pen.beginPath();
  pen.rect(-start[1 - axis], start[axis], 1e4, size);
  pen.clip();
  viewer.strips.forEach((of, i) => {
    for (let at = first; vertices && at < end; at++) {
      pen.fillStyle = matrix.strips[i].colors[of[vertices[firsts[axis] + at]]] ?? "white";
      pen.fillRect(-9 * (i + 1), pixelOf(viewer, axis, at), 7, step + 0.6);
    }
  });
  pen.beginPath();
  for (const [from, to, depth, depth2] of order.trees?.[axis] ?? []) {
    pen.moveTo(size + 3 + 50 * depth, pixelOf(viewer, axis, from));
    pen.lineTo(size + 3 + 50 * depth2, pixelOf(viewer, axis, to));
  }
  pen.lineWidth = 0.7;
  pen.stroke();
  const named = vertices && step >= 8;
  const values = order.attribute?.values[axis] ?? [];
  const every = named ? 1 : Math.ceil((end - first) / 6);
  const gap = 9 * viewer.strips.length + 4;
  pen.font = `${named ? Math.min(12, step) : 12}px Arial, sans-serif`;
  pen.fillStyle = "#1a1a1a";
  pen.textBaseline = "middle";
  pen.textAlign = axis ? "right" : "left";
  for (let at = first + (every >> 1); at < end; at += every) {
    const value = values[Math.floor(at * values.length / counts[axis])];
    const text = named
      ? `${shortName(nameAt(viewer, axis, at))}${value ? ` (${value})` : ""}`
      : value || String(at + 1);
    pen.save();
    pen.translate(-gap, pixelOf(viewer, axis, at + 0.5));
    if (axis === 0) pen.scale(-1, 1);
    pen.fillText(text, 0, 0, start[1 - axis] - gap);
    pen.restore();
  }
  pen.restore();
}

export function freshPen(canvas: Widget, width: number, height: number = width): Pen {
  canvas.width = Math.round(2 * width);
  canvas.height = Math.round(2 * height);
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, width, height);
  return pen;
}

export function drawOverview(viewer: Viewer): void {
  const pen = freshPen(element("overview"), 128);
  drawCells({ ...viewer, corner: [0, 0], side: 1, start: [0, 0], size: 128 }, pen);
  pen.strokeStyle = "#d55e00";
  pen.lineWidth = 2;
  pen.strokeRect(128 * viewer.corner[0], 128 * viewer.corner[1], 128 * viewer.side, 128 * viewer.side);
}

/** Each strip's name stands in the corner, above the rows' strip. */
export function drawStripTitles({ matrix, start }: Viewer, pen: Pen): void {
  pen.font = "bold 9px Arial, sans-serif";
  matrix.strips.forEach(({ legend }, i) => {
    pen.save();
    pen.transform(0, -1, 1, 0, start[0] - 9 * i - 2, start[1] - 3);
    pen.fillText(shortName(legend.title), 0, 0, start[1] - 4);
    pen.restore();
  });
}

/** Draws all but the crosshair and the block, and then those. */
export function drawMatrix(viewer: Viewer): void {
  const width = viewer.canvas.clientWidth;
  const margin = Math.round(Math.min(120, width / 5)) + 9 * viewer.strips.length;
  viewer.start = [margin, margin];
  viewer.size = width - margin - (viewer.order.trees ? 56 : 2);
  const pen = freshPen(viewer.backdrop, width);
  pen.save();
  pen.rect(margin, margin, viewer.size, viewer.size);
  pen.clip();
  drawCells(viewer, pen);
  pen.restore();
  pen.strokeRect(margin, margin, viewer.size, viewer.size);
  for (const axis of [0, 1]) drawMargin(viewer, pen, axis);
  pen.fillStyle = "#1a1a1a";
  pen.font = "12px Arial, sans-serif";
  const beside = margin - 9 * viewer.strips.length - 4;
  if (viewer.order.attribute) pen.fillText(`by rank of ${viewer.order.attribute.name}`, 0, margin - 20, beside);
  drawStripTitles(viewer, pen);
  element("zoom").textContent = `${Number((1 / viewer.side).toPrecision(3))}×`;
  drawOverview(viewer);
  drawMarks(viewer);
}

export function drawMarks(viewer: Viewer): void {
  const { canvas, start, size, cursor, block } = viewer;
  const pen = freshPen(canvas, canvas.clientWidth);
  pen.drawImage(viewer.backdrop, 0, 0, canvas.clientWidth, canvas.clientWidth);
  pen.rect(start[0], start[1], size, size);
  pen.clip();
  const span = (
    axis: number,
    [first, last]: Point,
  ): Point => [
    pixelOf(viewer, axis, first),
    Math.max(1, pixelOf(viewer, axis, last + 1) - pixelOf(viewer, axis, first)),
  ];
  if (cursor) {
    const [[left, width], [top, height]] = [0, 1].map((axis) => span(axis, [cursor[axis], cursor[axis]]));
    pen.fillStyle = "#e69f0055";
    pen.fillRect(left, 0, width, 1e4);
    pen.fillRect(0, top, 1e4, height);
  }
  if (block) {
    const [[left, width], [top, height]] = [0, 1].map((axis) => span(axis, extentOf(viewer, axis)));
    pen.strokeStyle = "#d55e00";
    pen.lineWidth = 2;
    pen.strokeRect(left, top, width, height);
  }
}

export function legendsOf({ order, matrix }: Viewer): Legend[] {
  return [
    ...order.legend ? [order.legend] : [],
    ...matrix.missing ? [{ title: "", names: ["missing"], colors: [matrix.missing] }] : [],
    ...matrix.strips.map(({ legend }) => legend),
  ];
}

export function showLegends(viewer: Viewer): void {
  const entry = (before: string, background: string, after: string, className = ""): Widget => {
    const [item, swatch] = [self.document.createElement("span"), self.document.createElement("i")];
    swatch.className = className;
    swatch.style.background = background;
    item.append(before, swatch, after);
    return item;
  };
  element("legend").replaceChildren(
    ...legendsOf(viewer).flatMap(({ title, names, colors, ramp }) => [
      ...ramp
        ? [entry(`${title}: ${names[0]}`, `linear-gradient(to right,${colors})`, names[1], "ramp")]
        : names.map((name, i) => entry(i === 0 && title ? `${title}:` : "", colors[i], name)),
      self.document.createElement("br"),
    ]),
  );
}
