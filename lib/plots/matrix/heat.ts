import { SeqlocError } from "../../base/errors.ts";
import { maximum, minimum } from "../../base/sorting.ts";
import { printable, rounded } from "../../base/text.ts";
import { type Graph, recordOf } from "../../graph/graph.ts";
import { median } from "../../numeric/quantile.ts";
import type { Spec } from "../chart.ts";
import { quantity, short, SMALLEST_TYPE } from "../parts.ts";
import { sampleRamp } from "../raster.ts";
import { INK } from "../theme.ts";
import { cellAt, imageLayer, MAX_UNBINNED, squareLayer } from "./cells.ts";
import { forEachCell, type Frame, isBinned, type MatrixSide, startOfBin, withBins } from "./frame.ts";

/** The cells of a matrix, coloured by their values. */

/** From low to high. Those that are light in the middle diverge from 0. */
export const PALETTES: Readonly<Record<string, readonly string[]>> = {
  blues: ["#f2f6fb", "#a9cbe6", "#4a97c9", "#0f5a9e", "#08244f"],
  reds: ["#fff5f0", "#fcbba1", "#fb6a4a", "#cb181d", "#67000d"],
  greys: ["#f5f5f5", "#bdbdbd", "#737373", "#3a3a3a", "#000000"],
  viridis: ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"],
  magma: ["#000004", "#1d1147", "#51127c", "#832681", "#b73779", "#e75263", "#fc8961", "#fec488", "#fcfdbf"],
  "blue-red": ["#0a3566", "#2f79b5", "#90c4dd", "#f7f7f7", "#f5ac8b", "#c43c3c", "#6b0a1e"],
  "blue-yellow-red": ["#4575b4", "#91bfdb", "#e0f3f8", "#ffffbf", "#fee090", "#fc8d59", "#d73027"],
  "purple-green": ["#40004b", "#9970ab", "#e7d4e8", "#f7f7f7", "#d9f0d3", "#5aae61", "#00441b"],
};

/** How a heat map shows its values. */
export interface HeatOptions {
  /** A heat map's scale. Default: "log" where a few values dwarf the others. Signed values get a diverging one. */
  scale?: "linear" | "log";
  /** blues, reds, greys, viridis, magma, blue-red, blue-yellow-red or purple-green. Default: blues, or blue-red for signed values. */
  palette?: string;
  /** The title of the colour bar. */
  legendTitle?: string;
  /** Whether to print each value in its cell. Default: where they fit. */
  numbers?: boolean;
}

/** Up to this many cells, each is a mark of its own with a tooltip. */
const MAX_HEAT_MARKS = 2500;

/** The mean of each bin, or NaN where it is empty. A pair without an edge holds 0, unless the values are distances. */
export function meanCells(frame: Frame): Float64Array {
  const { graph: { weights, values, twoMode }, rows, columns } = frame;
  const sums = new Float64Array(rows.bins * columns.bins);
  const counts = new Uint32Array(sums.length);
  forEachCell(frame, (cell, edge) => {
    sums[cell] += weights![edge];
    counts[cell]++;
  });
  const computed = values === "similarity" && recordOf(frame.graph).observations;
  const sizeOf = (side: MatrixSide, bin: number): number => startOfBin(side, bin + 1) - startOfBin(side, bin);
  return sums.map((total, cell) => {
    const [row, column] = [Math.floor(cell / columns.bins), cell % columns.bins];
    // A row is as like itself as can be.
    if (row === column && computed && !isBinned(frame)) return 1;
    if (values === "distance") return counts[cell] ? total / counts[cell] : row === column && !twoMode ? 0 : NaN;
    return counts[cell] ? total / (sizeOf(rows, row) * sizeOf(columns, column)) : NaN;
  });
}

/** How values map to colours. */
export interface Shading {
  type: "linear" | "log";
  domain: [number, number];
  range: readonly string[];
}

export function shadingOf(graph: Graph, values: Float64Array, { scale, palette }: HeatOptions): Shading {
  const [least, most] = [minimum(values, Infinity), maximum(values, -Infinity)];
  const distances = graph.values === "distance";
  if (least < 0) {
    if (scale === "log") throw new SeqlocError("A log scale cannot show negative values.");
    return {
      type: "linear",
      domain: [-Math.max(-least, most), Math.max(-least, most)],
      range: PALETTES[palette ?? "blue-red"],
    };
  }
  // Among many empty cells, the faintest entry must still stand out from the paper.
  const blues = PALETTES.blues.slice(values.filter(Number.isNaN).length > values.length / 2 ? 1 : 0);
  const range = palette ? PALETTES[palette] : distances ? blues.toReversed() : blues;
  const step = Math.ceil(values.length / 99_991);
  const positive = values.filter((value, cell) => value > 0 && (step === 1 || cell % 99_991 % step === 0)).sort();
  const skewed = !distances && most > 20 * median(positive);
  if (positive.length > 0 && (scale ?? (skewed ? "log" : "linear")) === "log") {
    // In a large map, the faintest cells and the diagonal would use up most of the colours.
    const cut = positive.length > 2500 ? Math.floor(positive.length / 100) : 0;
    const top = cut > 0 ? positive.at(-1 - cut)! : most;
    return { type: "log", domain: [Math.min(positive[cut], top / 2), top], range };
  }
  return { type: "linear", domain: [0, most > 0 ? most : 1], range };
}

/** From 1 to 255 along the ramp, or 0 for an empty cell. */
export function shadesOf(values: Float64Array, { type, domain }: Shading): Uint8Array {
  const stretch = type === "log" ? Math.log : (value: number): number => value;
  const [low, high] = domain.map(stretch);
  const shades = new Uint8Array(values.length);
  values.forEach((value, cell) =>
    shades[cell] = 1 + Math.round(254 * Math.min(1, Math.max(0, (stretch(value) - low) / (high - low))))
  );
  return shades;
}

/** Each value in its cell, in black or white, if they fit. */
function numberLayer(
  { rows, columns }: Frame,
  values: Float64Array,
  shading: Shading,
  asked: boolean | undefined,
): Spec[] {
  const largest = maximum(values.map(Math.abs));
  const decimals = largest >= 100 || values.every((value) => !(value % 1)) ? 0 : largest >= 2 ? 1 : 2;
  const texts = Array.from(
    values,
    (value) =>
      Number.isNaN(value)
        ? ""
        : largest < 0.1
        ? rounded(value, 2)
        : value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "").replace("-", "−"),
  );
  const fontSize = Math.min(
    7,
    rows.length / rows.bins / 1.3,
    (columns.length / columns.bins - 2) / (0.57 * maximum(texts.map((text) => text.length))),
  );
  if (asked === false || fontSize < SMALLEST_TYPE || (!asked && values.length > 225)) return [];
  const colors = sampleRamp(shading.range, 255);
  const cells = Array.from(shadesOf(values, shading), (shade, cell) => {
    const [red, green, blue] = colors[shade - 1] ?? [255, 255, 255];
    return {
      x: cell % columns.bins + 0.5,
      y: Math.floor(cell / columns.bins) + 0.5,
      text: texts[cell],
      dark: 0.3 * red + 0.59 * green + 0.11 * blue < 135,
    };
  });
  return [{
    data: { values: cells.filter(({ text }) => text) },
    mark: { type: "text", fontSize: short(fontSize), color: { expr: `datum.dark ? 'white' : '${INK}'` } },
    encoding: { x: { field: "x" }, y: { field: "y" }, text: { field: "text" } },
  }];
}

/** What the values are. */
export function nameOfValues(graph: Graph): string {
  const { observations, standardized } = recordOf(graph);
  if (observations) return observations.measure + (graph.values === "distance" ? " distance" : "");
  return standardized ? "z-score" : graph.twoMode ? "value" : graph.values ?? "weight";
}

export function heatLayers(given: Frame, bins: number | undefined, options: HeatOptions): [Spec[], Frame] {
  const size = Math.max(given.rows.vertices.length, given.columns.vertices.length);
  const frame = withBins(given, bins ?? (size <= MAX_UNBINNED ? size : MAX_UNBINNED / 2));
  const values = meanCells(frame);
  const shading = shadingOf(frame.graph, values, options);
  const title = printable(options.legendTitle ?? `${isBinned(frame) ? "mean " : ""}${nameOfValues(frame.graph)}`);
  const legend = { tickCount: 4, ...shading.domain[1] >= 1e4 && shading.domain[0] >= 1 && { format: "~s" } };
  const fill = quantity("value", title, {
    scale: { ...shading, nice: false, clamp: true, interpolate: "rgb" },
    legend,
  });
  if (values.length > MAX_HEAT_MARKS || isBinned(frame)) {
    // A picture has no legend, so a mark of no size carries the colour bar.
    const bar = squareLayer(frame, [{ x: 0, y: 0, value: shading.domain[1] }], [0, 0], {}, { fill });
    return [
      [imageLayer(frame, shadesOf(values, shading), [[255, 255, 255], ...sampleRamp(shading.range, 255)]), bar],
      frame,
    ];
  }
  const cells = Array.from(
    values,
    (value, cell) => ({
      ...cellAt(frame, cell),
      value: Number.isNaN(value) ? 0 : short(value),
      empty: Number.isNaN(value),
    }),
  );
  const tooltip = ["row", "column", "value"].map((field) => ({ field }));
  // Each cell reaches under the next ones, which are drawn later, so that no seam can show.
  return [[
    squareLayer(frame, cells, [1.5, 1.5], {}, {
      fill: { condition: { test: "datum.empty", value: "white" }, ...fill },
      tooltip,
    }),
    ...numberLayer(frame, values, shading, options.numbers),
  ], frame];
}
