import type { Browser, Gesture } from "./dom.ts";
import { drawMarks, drawMatrix, showLegends } from "./drawing.ts";
import { saveFrom } from "./saving.ts";
import {
  byAxis,
  bytesOf,
  element,
  forEachEntry,
  nameAt,
  openViewer,
  type Point,
  scoreAt,
  valueOfEdge,
  valueWithoutEdge,
  type Viewer,
} from "./state.ts";
import { factsOf, startTables } from "./tables.ts";

declare const self: Browser;

/** Zooming, searching and selecting, by mouse, touch and keyboard. */

export function moveView(viewer: Viewer, corner: Point, side: number = viewer.side): void {
  Object.assign(viewer, { side, corner: byAxis((axis) => Math.max(0, Math.min(1 - side, corner[axis]))) });
  // Once there is something to drag, a finger drags the matrix and not the page.
  viewer.canvas.classList.toggle("held", side < 1 || isSelecting());
  drawMatrix(viewer);
}

export function isSelecting(): boolean {
  return element("select").getAttribute("aria-pressed") === "true";
}

/** `stays` is the point that keeps its place, as shares of the view. Otherwise the crosshair does, if it is in view. */
export function zoomBy(viewer: Viewer, factor: number, stays?: Point): void {
  const { cursor, counts, corner } = viewer,
    crosshair = cursor && byAxis((axis) => ((cursor[axis] + 0.5) / counts[axis] - corner[axis]) / viewer.side);
  const about = stays ?? (crosshair?.every((share) => share >= 0 && share <= 1) ? crosshair : [0.5, 0.5]);
  const side = Math.min(1, Math.max(viewer.side / factor, 4 / (viewer.edges ? Math.max(...viewer.counts) : 200)));
  moveView(viewer, byAxis((axis) => viewer.corner[axis] + about[axis] * (viewer.side - side)), side);
}

export function describeCell(viewer: Viewer, [column, row]: Point): string {
  const stated = (value: number | string): string =>
    typeof value === "string"
      ? `\n${value}`
      : Number.isNaN(value)
      ? "\nmissing"
      : `\nvalue: ${Number(value.toPrecision(12))}${
        viewer.matrix.scales ? `\nz-score: ${scoreAt(viewer, column, value)}` : ""
      }`;
  let value = viewer.edges ? stated(valueWithoutEdge(viewer, [column, row])) : "";
  forEachEntry(viewer, (x, y, edge) => {
    if (x === column && y === row) value = stated(viewer.edges!.weights ? valueOfEdge(viewer, edge) : "edge");
  });
  return `row: ${nameAt(viewer, 1, row)}\ncolumn: ${nameAt(viewer, 0, column)}${value}`;
}

/** Puts the crosshair on a cell, brings that into view, and says what is there. */
export function pointAt(viewer: Viewer, cell: Point, extend = false): void {
  const { counts, corner, side } = viewer;
  const cursor = byAxis((axis) => Math.max(0, Math.min(counts[axis] - 1, cell[axis])));
  // A block grows from its own corner only while the crosshair is still on the opposite one.
  const growing = viewer.block && String(viewer.block[1]) === String(viewer.cursor);
  if (extend) viewer.block = [growing ? viewer.block![0] : viewer.cursor ?? cursor, cursor];
  viewer.cursor = cursor;
  const hidden = cursor.some((at, axis) =>
    (at + 1) / counts[axis] <= corner[axis] || at / counts[axis] >= corner[axis] + side
  );
  if (hidden) moveView(viewer, byAxis((axis) => (cursor[axis] + 0.5) / counts[axis] - side / 2));
  showSelection(viewer);
}

export function showSelection(viewer: Viewer): void {
  const { block, cursor, vertices, edges } = viewer;
  const sizes = block && byAxis((axis) => Math.abs(block[0][axis] - block[1][axis]) + 1);
  const selected = sizes ? `Selected: ${sizes[1]} × ${sizes[0]}. ` : "";
  element("status").textContent = selected + (cursor ? describeCell(viewer, cursor).replaceAll("\n", ", ") : "");
  // The facts are always those of the crosshair's row and, in a table, of its column.
  const at = !cursor || !vertices ? [] : viewer.matrix.table ? [cursor[1], viewer.firsts[0] + cursor[0]] : [cursor[1]];
  element("facts").textContent = at.map((position) => factsOf(viewer.tables, vertices![position])).join(" ");
  element("names").disabled = !block || !vertices;
  element("block").disabled = !block || !edges;
  drawMarks(viewer);
}

/** A name as it is searched, without its case and its spaces. */
export function folded(name: unknown): string {
  return String(name).toLowerCase().replace(/[\s_]/g, "");
}

/** The positions of the names that hold a text, with one that is the text first. */
export function matchesOf({ vertices, matrix }: Viewer, text: string): number[] {
  const names = Array.from(vertices!, (v) => folded(matrix.labels?.[v] ?? v)),
    wanted = folded(text);
  return [...names.keys()].filter((at) => names[at].includes(wanted)).sort((a, b) =>
    Number(names[b] === wanted) - Number(names[a] === wanted)
  );
}

/** The cells that a text names: by a row, a column, or both with a comma between them. `from` has what it leaves open. */
export function cellsNamed(viewer: Viewer, text: string, from: Point): Point[] {
  const { table, rows } = viewer.matrix, alone = matchesOf(viewer, text);
  if (alone.length > 0) {
    return alone.map((at) => !table ? [at, at] : at < rows ? [from[0], at] : [at - rows, from[1]]);
  }
  for (let comma = text.indexOf(","); comma >= 0; comma = text.indexOf(",", comma + 1)) {
    const parts = [text.slice(0, comma), text.slice(comma + 1)].map((part) => matchesOf(viewer, part));
    for (const [first, second] of [parts, [parts[1], parts[0]]]) {
      const row = first.find((at) => at < rows), columns = second.filter((at) => !table || at >= rows);
      if (row !== undefined && columns.length > 0) return columns.map((at) => [at - viewer.firsts[0], row]);
    }
  }
  return [];
}

/** Goes to the cell that a text names or, each time again, to the next one. */
export function findName(viewer: Viewer, text: string, again: boolean): void {
  const { vertices, counts } = viewer, search = element("search");
  if (!vertices || !text.trim()) return;
  const matches = cellsNamed(viewer, text, viewer.searchedFrom ?? [0, 0]);
  search.setAttribute("aria-invalid", String(matches.length === 0));
  const isText = (name: unknown): boolean => folded(name) === folded(text);
  if (matches.length === 0) {
    viewer.cursor = undefined;
    drawMarks(viewer);
    // A column that is not in the matrix is still in its table.
    const table = viewer.tables.at(-1), record = table?.records.find(([name]) => isText(name));
    element("facts").textContent = record ? factsOf([{ ...table!, records: [record], vertices: [0] }], 0) : "";
    return void (element("status").textContent = `No name ${record ? "in the matrix " : ""}holds "${text}".`);
  }
  // Enter goes on to the next match, unless the first is the very name. A browser restores the text after Back, but not the turn.
  const exact = matchesOf(viewer, text).filter((at) => isText(viewer.matrix.labels?.[vertices[at]] ?? vertices[at]));
  const turn = again ? (Number(search.dataset.turn ?? -1) + 1) % (exact.length || matches.length) : 0,
    cell = matches[turn];
  search.dataset.turn = String(turn);
  const side = Math.min(viewer.side, Math.max(viewer.size / 10 / Math.max(...counts), viewer.edges ? 0 : 0.05));
  moveView(viewer, byAxis((axis) => (cell[axis] + 0.5) / counts[axis] - side / 2), side);
  pointAt(viewer, cell);
  element("status").append(` (match ${turn + 1} of ${matches.length})`);
}

export async function chooseOrder(viewer: Viewer, index: number): Promise<void> {
  const order = viewer.matrix.orders[index];
  const picture = order.picture ? Object.assign(self.document.createElement("img"), { src: order.picture }) : undefined;
  await picture?.decode();
  const vertices = order.vertices ? new Uint32Array(bytesOf(order.vertices)) : undefined;
  const positions = vertices?.slice();
  vertices?.forEach((vertex, at) => positions![vertex] = at);
  Object.assign(viewer, { order, picture, vertices, positions, cursor: undefined, block: undefined });
  element("search").disabled = !vertices;
  showLegends(viewer);
  drawMatrix(viewer);
  showSelection(viewer);
}

export function followPointer(viewer: Viewer): void {
  const { canvas } = viewer;
  const tip = element("tip");
  const sharesAt = ({ clientX, clientY }: Gesture): Point => {
    const box = canvas.getBoundingClientRect();
    return byAxis((axis) => ([clientX - box.left, clientY - box.top][axis] - viewer.start[axis]) / viewer.size);
  };
  const cellAt = (shares: Point): Point =>
    byAxis((axis) =>
      Math.floor(
        (viewer.corner[axis] + Math.max(0, Math.min(0.9999, shares[axis])) * viewer.side) * viewer.counts[axis],
      )
    );
  const fingers = new Map<number, Point>();
  let pressed: Point = [0, 0];
  let selecting = false, earlier: Viewer["block"];
  canvas.onpointerdown = (event) => {
    fingers.set(event.pointerId, sharesAt(event));
    // A block is replaced only by a drag of one finger, and never by a click or a pinch.
    selecting = fingers.size === 1 && (event.shiftKey || isSelecting());
    if (fingers.size === 1) earlier = viewer.block;
    else viewer.block = earlier;
    pressed = cellAt(sharesAt(event));
    pointAt(viewer, pressed);
  };
  for (const type of ["pointerup", "pointercancel"]) {
    self.addEventListener(type, (event) => fingers.delete(event.pointerId));
  }
  canvas.onpointerleave = () => tip.hidden = true;
  canvas.onpointermove = (event) => {
    const [now, before] = [sharesAt(event), fingers.get(event.pointerId)];
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    const reach = (from: Point): number => Math.hypot(from[0] - other![0], from[1] - other![1]);
    if (before) fingers.set(event.pointerId, now);
    if (before && other) return zoomBy(viewer, reach(now) / reach(before) || 1, other);
    if (before && !selecting) {
      moveView(
        viewer,
        byAxis((axis) => viewer.corner[axis] - (now[axis] - before[axis]) * viewer.side),
      );
    }
    tip.hidden = now.some((share) => share < 0 || share >= 1);
    if (tip.hidden && !before) return;
    if (selecting && before && (viewer.block !== earlier || String(cellAt(now)) !== String(pressed))) {
      viewer.block = [pressed, cellAt(now)];
    }
    pointAt(viewer, cellAt(now));
    tip.textContent = describeCell(viewer, viewer.cursor!);
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, self.innerWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${event.clientY + 14}px`;
  };
  canvas.ondblclick = (event) => zoomBy(viewer, 2, sharesAt(event));
  // A plain turn of the wheel scrolls the page.
  canvas.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(viewer, event.deltaY < 0 ? 1.25 : 0.8, sharesAt(event));
  }, { passive: false });
  const overview = element("overview");
  overview.onpointerdown = overview.onpointermove = ({ buttons, offsetX, offsetY }) => {
    if (buttons) moveView(viewer, byAxis((axis) => [offsetX, offsetY][axis] / overview.clientWidth - viewer.side / 2));
  };
}

export function followKeys(viewer: Viewer): void {
  viewer.canvas.onkeydown = (event) => {
    const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const factor = { "+": 2, "=": 2, "-": 0.5 }[event.key];
    const { cursor = byAxis((axis) => Math.ceil(viewer.corner[axis] * viewer.counts[axis])), counts } = viewer;
    if (event.ctrlKey || event.metaKey || !(step || factor || event.key === "Escape")) return;
    event.preventDefault();
    if (factor) return zoomBy(viewer, factor);
    if (!step) viewer.block = undefined;
    pointAt(
      viewer,
      byAxis((axis) => cursor[axis] + (step?.[axis] ?? 0) * (viewer.vertices ? 1 : Math.ceil(counts[axis] / 700))),
      event.shiftKey && step !== undefined,
    );
  };
  const search = element("search");
  // The first letters of a column's name may match rows, which must not move the row for good.
  search.onfocus = () => viewer.searchedFrom = viewer.cursor;
  search.oninput = () => findName(viewer, search.value, false);
  search.onkeydown = ({ key }) => void (key === "Enter" && findName(viewer, search.value, true));
}

export async function startViewer(): Promise<void> {
  const viewer = openViewer();
  startTables(viewer.tables);
  const chooser = element("order");
  chooser.append(
    ...viewer.matrix.orders.map(({ name }) =>
      Object.assign(self.document.createElement("option"), { textContent: name })
    ),
  );
  chooser.onchange = () => chooseOrder(viewer, chooser.selectedIndex);
  element("in").onclick = () => zoomBy(viewer, 2);
  element("out").onclick = () => zoomBy(viewer, 0.5);
  element("select").onclick = () => {
    element("select").setAttribute("aria-pressed", String(!isSelecting()));
    moveView(viewer, viewer.corner);
  };
  element("copy").onclick = () => {
    self.getSelection().selectAllChildren(element("methods"));
    self.document.execCommand("copy");
  };
  [...self.document.querySelectorAll("[data-save]")].forEach((button) =>
    button.onclick = () => saveFrom(viewer, button)
  );
  await chooseOrder(viewer, chooser.selectedIndex);
  // A browser restores the box after Back, without a change event.
  self.addEventListener(
    "pageshow",
    () =>
      setTimeout(() =>
        viewer.order === viewer.matrix.orders[chooser.selectedIndex] || chooseOrder(viewer, chooser.selectedIndex)
      ),
  );
  followPointer(viewer);
  followKeys(viewer);
  self.addEventListener("resize", () => drawMatrix(viewer));
}
