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
  valueOfEdge,
  type Viewer,
} from "./state.ts";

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

/** `about` is the point that stays, as shares of the view. */
export function zoomBy(viewer: Viewer, factor: number, about: Point = [0.5, 0.5]): void {
  const side = Math.min(1, Math.max(viewer.side / factor, 4 / (viewer.edges ? Math.max(...viewer.counts) : 200)));
  moveView(viewer, byAxis((axis) => viewer.corner[axis] + about[axis] * (viewer.side - side)), side);
}

export function describeCell(viewer: Viewer, [column, row]: Point): string {
  let value = !viewer.edges
    ? ""
    : column === row && viewer.matrix.diagonal
    ? `\nvalue: ${viewer.matrix.diagonal.value}`
    : "\nno edge";
  forEachEntry(viewer, (x, y, edge) => {
    if (x === column && y === row) value = viewer.edges!.weights ? `\nvalue: ${valueOfEdge(viewer, edge)}` : "\nedge";
  });
  return `row: ${nameAt(viewer, 1, row)}\ncolumn: ${nameAt(viewer, 0, column)}${value}`;
}

/** Puts the crosshair on a cell, brings that into view, and says what is there. */
export function pointAt(viewer: Viewer, cell: Point, extend = false): void {
  const { counts, corner, side } = viewer;
  const cursor = byAxis((axis) => Math.max(0, Math.min(counts[axis] - 1, cell[axis])));
  if (extend) viewer.block = [viewer.block?.[0] ?? viewer.cursor ?? cursor, cursor];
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
  element("names").disabled = !block || !vertices;
  element("block").disabled = !block || !edges;
  drawMarks(viewer);
}

/** Goes to the name that is the text or, each time again, to the next that holds it. */
export function findName(viewer: Viewer, text: string, again: boolean): void {
  const { vertices, matrix, counts, cursor } = viewer;
  const wanted = text.trim().toLowerCase();
  if (!vertices || !wanted) return;
  const names = Array.from(vertices, (v) => (matrix.labels?.[v] ?? String(v)).toLowerCase());
  const matches = [...names.keys()].filter((at) => names[at].includes(wanted)).sort((a, b) =>
    Number(names[b] === wanted) - Number(names[a] === wanted)
  );
  if (matches.length === 0) return void (element("status").textContent = `No name holds "${text}".`);
  const search = element("search");
  const turn = again ? (Number(search.dataset.turn) + 1) % matches.length : 0;
  search.dataset.turn = String(turn);
  const at = matches[turn];
  const cell: Point = !matrix.twoMode
    ? [at, at]
    : at < matrix.rows
    ? [cursor?.[0] ?? 0, at]
    : [at - matrix.rows, cursor?.[1] ?? 0];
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
  let selecting = false;
  canvas.onpointerdown = (event) => {
    fingers.set(event.pointerId, sharesAt(event));
    selecting = event.shiftKey || isSelecting();
    if (selecting) viewer.block = [cellAt(sharesAt(event)), cellAt(sharesAt(event))];
    pointAt(viewer, cellAt(sharesAt(event)));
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
    pointAt(viewer, cellAt(now), selecting && before !== undefined);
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
    const { cursor = byAxis((axis) => Math.ceil(viewer.corner[axis] * viewer.counts[axis])), counts, corner, side } =
      viewer;
    if (event.ctrlKey || event.metaKey || !(step || factor || event.key === "Escape")) return;
    event.preventDefault();
    if (factor) {
      return zoomBy(
        viewer,
        factor,
        byAxis((axis) => ((cursor[axis] + 0.5) / counts[axis] - corner[axis]) / side),
      );
    }
    if (!event.shiftKey) viewer.block = undefined;
    pointAt(
      viewer,
      byAxis((axis) => cursor[axis] + (step?.[axis] ?? 0) * Math.ceil(counts[axis] * side / 200)),
      event.shiftKey,
    );
  };
  const search = element("search");
  search.oninput = () => findName(viewer, search.value, false);
  search.onkeydown = ({ key }) => void (key === "Enter" && findName(viewer, search.value, true));
}

export async function startViewer(): Promise<void> {
  const viewer = openViewer();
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
  await chooseOrder(viewer, 0);
  followPointer(viewer);
  followKeys(viewer);
  self.addEventListener("resize", () => drawMatrix(viewer));
}
