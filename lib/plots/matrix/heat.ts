import { SeqlocError } from "../../base/errors.ts";
import { maximum, minimum } from "../../base/sorting.ts";
import type { Graph } from "../../graph/graph.ts";
import { median } from "../../numeric/quantile.ts";
import type { Spec } from "../chart.ts";
import { quantity, short } from "../parts.ts";
import { sampleRamp } from "../raster.ts";
import { cellAt, imageLayer, MAX_UNBINNED, squareLayer } from "./cells.ts";
import { forEachCell, type Frame, isBinned, type MatrixSide, startOfBin, withBins } from "./frame.ts";

/** The cells of a matrix, coloured by their values. */

const RISING = ["#f2f6fb", "#a9cbe6", "#4a97c9", "#0f5a9e", "#08244f"];
const DIVERGING = ["#0a3566", "#4a97c9", "#f7f7f7", "#dc6a45", "#6b0a1e"];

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
  const sizeOf = (side: MatrixSide, bin: number): number => startOfBin(side, bin + 1) - startOfBin(side, bin);
  return sums.map((total, cell) => {
    const [row, column] = [Math.floor(cell / columns.bins), cell % columns.bins];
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

export function shadingOf(graph: Graph, values: Float64Array, scale?: Shading["type"]): Shading {
  const [least, most] = [minimum(values, Infinity), maximum(values, -Infinity)];
  const distances = graph.values === "distance";
  if (least < 0) {
    if (scale === "log") throw new SeqlocError("A log scale cannot show negative values.");
    return { type: "linear", domain: [-Math.max(-least, most), Math.max(-least, most)], range: DIVERGING };
  }
  const range = distances ? RISING.toReversed() : RISING;
  const positive = values.filter((value) => value > 0);
  const skewed = !distances && most > 50 * median(positive);
  if (positive.length > 0 && (scale ?? (skewed ? "log" : "linear")) === "log") {
    return { type: "log", domain: [minimum(positive, most / 2), most], range };
  }
  return { type: "linear", domain: [0, most > 0 ? most : 1], range };
}

/** From 1 to 255 along the ramp, or 0 for an empty cell. */
export function shadesOf(values: Float64Array, { type, domain }: Shading): Uint8Array {
  const stretch = type === "log" ? Math.log : (value: number): number => value;
  const [low, high] = domain.map(stretch);
  const shades = new Uint8Array(values.length);
  values.forEach((value, cell) =>
    shades[cell] = 1 + Math.round(254 * Math.max(0, (stretch(value) - low) / (high - low)))
  );
  return shades;
}

export function heatLayers(given: Frame, bins: number | undefined, scale?: Shading["type"]): [Spec[], Frame] {
  const size = Math.max(given.rows.vertices.length, given.columns.vertices.length);
  const frame = withBins(given, bins ?? (size <= MAX_UNBINNED ? size : MAX_UNBINNED / 2));
  const values = meanCells(frame);
  const shading = shadingOf(frame.graph, values, scale);
  const title = `${isBinned(frame) ? "mean " : ""}${frame.graph.values ?? "weight"}`;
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
  ], frame];
}
