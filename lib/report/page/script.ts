/** The script and the style of the report page. Users' text reaches the page only as text nodes. */

export const STYLE = `
* { box-sizing: border-box; }
body { max-width: 62rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; font: 16px/1.5 Arial, Helvetica, sans-serif; color: #1a1a1a; }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin: 2.2rem 0 0.6rem; font-size: 1.15rem; border-bottom: 1px solid #ddd; }
p, li { max-width: 46rem; overflow-wrap: anywhere; }
.verdict { font-size: 1.1rem; }
.quiet { color: #595959; font-size: 0.9rem; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 0.9rem; white-space: nowrap; }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid #e5e5e5; }
pre { padding: 0.6rem; background: #f5f5f5; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.85rem; }
button, select { margin: 0.3rem 0.3rem 0.3rem 0; padding: 0.25rem 0.6rem; font: inherit; font-size: 0.85rem; max-width: 100%; }
canvas { display: block; width: 100%; max-width: 44rem; cursor: grab; touch-action: pan-y; }
.figures { display: flex; flex-wrap: wrap; gap: 1rem 2rem; }
figure { margin: 0; max-width: 100%; }
figure svg { display: block; max-width: 100%; height: auto; }
#legend span { margin-right: 0.8rem; white-space: nowrap; }
#legend i { display: inline-block; width: 0.8em; height: 0.8em; margin: 0 0.3em; }
#legend i.ramp { width: 7em; }
#tip { position: fixed; padding: 0.2rem 0.5rem; border: 1px solid #888; background: white; font-size: 0.85rem; white-space: pre; pointer-events: none; }
@media print { button, select { display: none; } }
`;

const SAVING = `
function save(name, blob) {
  const link = Object.assign(document.createElement("a"), { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 1e4);
}
async function toPng(svg) {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(svg);
  await image.decode();
  const sheet = Object.assign(document.createElement("canvas"), { width: 4 * image.width, height: 4 * image.height });
  sheet.getContext("2d").drawImage(image, 0, 0, sheet.width, sheet.height);
  return new Promise((resolve) => sheet.toBlob(resolve));
}
for (const button of document.querySelectorAll("[data-save]")) {
  button.onclick = async () => {
    const name = button.dataset.save;
    if (name === "view.png") return canvas.toBlob((blob) => save(name, blob));
    if (name in data.files) return save(name, new Blob([data.files[name]]));
    const copy = button.closest("figure").querySelector("svg").cloneNode(true);
    copy.removeAttribute("style");
    const svg = new XMLSerializer().serializeToString(copy);
    save(name, name.endsWith(".svg") ? new Blob([svg]) : await toPng(svg));
  };
}
document.getElementById("copy").onclick = () => {
  getSelection().selectAllChildren(document.getElementById("methods"));
  document.execCommand("copy");
};
`;

const DRAWING = `
const data = JSON.parse(document.getElementById("data").textContent);
const { matrix } = data;
const [canvas, tip, chooser, legend] = ["matrix", "tip", "order", "legend"].map((id) => document.getElementById(id));
const decode = (text, Kind) => text && new Kind(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
const [sources, targets] = [matrix.sources, matrix.targets].map((text) => decode(text, Uint16Array));
const weights = decode(matrix.weights, Float32Array);
const shades = decode(matrix.shades, Uint8Array);
const counts = [matrix.columns, matrix.rows];
const firsts = [matrix.twoMode ? matrix.rows : 0, 0];
// The corner of the view and its side, as shares of the matrix.
let view = { corner: [0, 0], side: 1 };
let order, vertices, positions, picture, plot;

const cellsInView = (axis) => counts[axis] * view.side;
const pixelOf = (axis, at) => plot.start[axis] + (at / counts[axis] - view.corner[axis]) / view.side * plot.size;

function drawEdges(pen) {
  const [width, height] = [0, 1].map((axis) => Math.max(plot.size / cellsInView(axis) + 0.6, 1.5));
  const fill = (row, column) => pen.fillRect(pixelOf(0, column - firsts[0]), pixelOf(1, row), width, height);
  pen.fillStyle = "#1a1a1a";
  for (let edge = 0; edge < sources.length; edge++) {
    const [a, b] = [positions[sources[edge]], positions[targets[edge]]];
    if (shades) pen.fillStyle = matrix.palette[shades[edge] - 1];
    if (matrix.twoMode) fill(Math.min(a, b), Math.max(a, b));
    else fill(a, b);
    if (matrix.mirrored) fill(b, a);
  }
}

function drawSide(pen, axis) {
  const step = plot.size / cellsInView(axis);
  const first = Math.ceil(view.corner[axis] * counts[axis] - 0.5);
  const named = vertices && step >= 8;
  const every = named ? 1 : Math.ceil(cellsInView(axis) / 5);
  pen.save();
  pen.translate(axis ? plot.start[0] : 0, axis ? 0 : plot.start[1]);
  if (!axis) pen.rotate(-Math.PI / 2);
  pen.font = Math.min(12, named ? step : 12) + "px Arial, sans-serif";
  pen.textBaseline = "middle";
  pen.textAlign = axis ? "right" : "left";
  for (let at = first; at < counts[axis] && pixelOf(axis, at + 0.5) < plot.start[axis] + plot.size; at++) {
    const vertex = vertices?.[firsts[axis] + at];
    const group = matrix.groups?.range[matrix.groups.of[vertex]];
    pen.fillStyle = group ?? "white";
    if (group) pen.fillRect(axis ? -7 : 2, pixelOf(axis, at), 5, step + 0.6);
    pen.fillStyle = "#1a1a1a";
    if ((at - first) % every === 0) pen.fillText(named ? matrix.labels[vertex] : at, axis ? -10 : 10, pixelOf(axis, at + 0.5), plot.start[0] - 12);
  }
  pen.restore();
}

function draw() {
  const width = canvas.clientWidth;
  const margin = Math.round(Math.min(110, width / 5));
  plot = { start: [margin, margin], size: width - margin - 2 };
  canvas.width = canvas.height = Math.round(2 * width);
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  pen.fillStyle = "white";
  pen.fillRect(0, 0, width, width);
  pen.save();
  pen.rect(margin, margin, plot.size, plot.size);
  pen.clip();
  pen.imageSmoothingEnabled = false;
  if (vertices) drawEdges(pen);
  else pen.drawImage(picture, pixelOf(0, 0), pixelOf(1, 0), plot.size / view.side, plot.size / view.side);
  pen.restore();
  pen.strokeRect(margin, margin, plot.size, plot.size);
  for (const axis of [0, 1]) drawSide(pen, axis);
  document.getElementById("zoom").textContent = Number((1 / view.side).toPrecision(3)) + "×";
}

function addToLegend(before, color, after, className = "") {
  const swatch = Object.assign(document.createElement("i"), { className });
  swatch.style.background = color;
  legend.appendChild(document.createElement("span")).append(before, swatch, after);
  legend.append(" ");
}

async function choose() {
  order = matrix.orders[chooser.selectedIndex];
  vertices = decode(order.vertices, Uint16Array);
  positions = vertices?.slice();
  vertices?.forEach((vertex, at) => positions[vertex] = at);
  if (order.picture) await (picture = Object.assign(new Image(), { src: order.picture })).decode();
  legend.replaceChildren();
  const { title, ends, range } = order.legend ?? {};
  if (title) addToLegend(title + ": " + ends[0], "linear-gradient(to right," + range + ")", ends[1], "ramp");
  matrix.groups?.domain.forEach((name, i) => addToLegend("", matrix.groups.range[i], name));
  draw();
}
`;

const POINTING = `
function sharesAt(event) {
  const box = canvas.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top].map((pixel, axis) => (pixel - plot.start[axis]) / plot.size);
}

function move(corner, side) {
  view = { corner: corner.map((start) => Math.max(0, Math.min(1 - side, start))), side };
  draw();
}

function zoom(factor, about = [0.5, 0.5]) {
  const side = Math.min(1, Math.max(view.side / factor, 4 / (vertices ? Math.max(...counts) : 200)));
  move(view.corner.map((start, axis) => start + about[axis] * (view.side - side)), side);
}

function describe([x, y]) {
  if (!vertices) return "row: " + order.spans[0][Math.floor(y * order.spans[0].length)] + "\\ncolumn: " + order.spans[1][Math.floor(x * order.spans[1].length)];
  const [column, row] = [x, y].map((share, axis) => vertices[firsts[axis] + Math.floor(share * counts[axis])]);
  const eitherWay = matrix.mirrored || matrix.twoMode;
  const edge = sources.findIndex((u, i) => (u === row && targets[i] === column) || (eitherWay && u === column && targets[i] === row));
  const value = edge < 0 ? "no edge" : weights ? "value: " + Number(weights[edge].toPrecision(6)) : "edge";
  return "row: " + matrix.labels[row] + "\\ncolumn: " + matrix.labels[column] + "\\n" + value;
}

let dragged;
canvas.onpointerdown = (event) => dragged = { from: sharesAt(event), corner: view.corner };
addEventListener("pointerup", () => dragged = undefined);
canvas.onpointerleave = () => tip.hidden = true;
canvas.onpointermove = (event) => {
  const shares = sharesAt(event);
  if (dragged) move(dragged.corner.map((start, axis) => start - (shares[axis] - dragged.from[axis]) * view.side), view.side);
  tip.hidden = shares.some((share) => share < 0 || share >= 1);
  if (tip.hidden) return;
  tip.textContent = describe(shares.map((share, axis) => view.corner[axis] + share * view.side));
  tip.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 4)) + "px";
  tip.style.top = event.clientY + 14 + "px";
};
canvas.ondblclick = (event) => zoom(2, sharesAt(event));
// A plain turn of the wheel scrolls the page.
canvas.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 1.25 : 0.8, sharesAt(event));
}, { passive: false });
document.getElementById("in").onclick = () => zoom(2);
document.getElementById("out").onclick = () => zoom(0.5);
chooser.append(...matrix.orders.map(({ name }) => new Option(name)));
chooser.onchange = choose;
choose().then(() => addEventListener("resize", draw));
`;

export const SCRIPT: string = DRAWING + POINTING + SAVING;
