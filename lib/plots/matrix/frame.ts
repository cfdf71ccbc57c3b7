import { indicesWhere } from "../../base/sorting.ts";
import { rounded } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import { labelOf } from "../../graph/sequence_from_labels.ts";
import { literal } from "../formulas.ts";
import { distinctNames, labelSpacing, shortened } from "../parts.ts";
import type { Spec } from "../spec.ts";

/** The two sides of a drawn matrix, and what stands along them: axes and labels. */

/** The rows of a matrix, or its columns. */
export interface MatrixSide {
  channel: "x" | "y";
  /** By position. */
  vertices: Uint32Array;
  /** The position in the whole sequence at which the side begins. */
  start: number;
  bins: number;
  /** In points. */
  length: number;
}

export interface Frame {
  graph: Graph;
  sequence: Uint32Array;
  /** Whether the rows and the columns are different things. If not, it is a square with a diagonal. */
  table: boolean;
  rows: MatrixSide;
  columns: MatrixSide;
}

export function isBinned({ rows, columns }: Frame): boolean {
  return rows.bins < rows.vertices.length || columns.bins < columns.vertices.length;
}

/** The first position of a bin. */
export function startOfBin({ vertices, bins }: MatrixSide, bin: number): number {
  return Math.ceil(bin * vertices.length / bins);
}

export function withBins(frame: Frame, bins: number): Frame {
  const [rows, columns] = [frame.rows, frame.columns].map((side) => ({
    ...side,
    bins: Math.min(bins, side.vertices.length),
  }));
  return { ...frame, rows, columns };
}

/** Visits the cell of each edge, and its mirror image where the matrix is symmetric. */
export function forEachCell(
  { graph, sequence, table, rows, columns }: Frame,
  visit: (cell: number, edge: number) => void,
): void {
  const { sources, targets, directed } = graph;
  const bins = sequence.map((position) => {
    const side = position < columns.start ? rows : columns;
    return (position - side.start) * side.bins / side.vertices.length;
  });
  for (let edge = 0; edge < sources.length; edge++) {
    const u = table ? Math.min(sources[edge], targets[edge]) : sources[edge];
    const v = sources[edge] + targets[edge] - u;
    visit(bins[u] * columns.bins + bins[v], edge);
    if (!directed && !table && u !== v) visit(bins[v] * columns.bins + bins[u], edge);
  }
}

export function labelLayer({ graph, rows }: Frame, { channel, vertices, length }: MatrixSide): Spec {
  const { every, fontSize } = labelSpacing(vertices.length, length);
  const shown = indicesWhere(vertices.length, (at) => at % every === 0);
  const values = distinctNames(Array.from(shown, (at) => labelOf(graph, vertices[at]))).map((label, i) => ({
    at: shown[i] + 0.5,
    label,
  }));
  const mark = { type: "text", align: "right", fontSize };
  const text = { field: "label" };
  return channel === "y" ? { data: { values }, mark, encoding: { text, x: { value: -3 }, y: { field: "at" } } } : {
    data: { values },
    mark: { ...mark, angle: 270 },
    encoding: { text, x: { field: "at" }, y: { value: rows.length + 3 } },
  };
}

/** Ticks that show an attribute's values: one in the middle of each of a few categories, or else five along the side. */
function attributeTicks(values: readonly unknown[], { vertices, channel, length }: MatrixSide): Spec | undefined {
  const sorted = Array.from(vertices, (v) => values[v]);
  const known = sorted.findLastIndex((value) => value !== null) + 1;
  if (known === 0) return undefined;
  const starts = indicesWhere(known + 1, (at) => at === 0 || at === known || sorted[at] !== sorted[at - 1]);
  const wanted = starts.length <= 16
    ? Array.from(starts.subarray(1), (end, i) => (starts[i] + end) / 2)
    : [0, 1, 2, 3, 4].map((i) => Math.round(i * (known - 1) / 4) + 0.5);
  let last = -Infinity;
  const ticks = wanted.filter((at) => (at - last) * length / vertices.length >= 9 && (last = at) >= 0);
  const texts = ticks.map((at) => sorted[Math.floor(at)]).map((value) =>
    typeof value === "number" && !Number.isInteger(value) ? rounded(value, 3) : shortened(String(value))
  );
  const crowded = (text: string, i: number): boolean =>
    2.4 * (text.length + texts[i - 1]?.length + 1) > (ticks[i] - ticks[i - 1]) * length / vertices.length;
  const upright = channel === "x" && texts.some(crowded);
  return {
    values: ticks,
    labelExpr: `${JSON.stringify(texts)}[indexof(${JSON.stringify(ticks)}, datum.value)]`,
    labelOverlap: false,
    ...upright && { labelAngle: 270, labelAlign: "right", labelBaseline: "middle" },
  };
}

/** The channel of the positions along a side. */
export function positionChannel(
  { graph, table }: Frame,
  side: MatrixSide,
  labelled: boolean,
  attribute?: string,
): Spec {
  const { channel, vertices: { length: count } } = side;
  const ticks = attribute !== undefined && Object.hasOwn(graph.attributes, attribute)
    ? attributeTicks(graph.attributes[attribute], side)
    : undefined;
  const [first, second] = table ? ["row", "column"] : graph.directed ? ["source", "target"] : [];
  const role = channel === "y" ? first : second;
  // The vertices stand evenly, whatever their values, and an axis of numbers must not seem to say otherwise.
  const ranked = ticks && graph.attributes[attribute!].some((value) => /^-?\d/.test(String(value))) ? " (by rank)" : "";
  const name = ticks ? literal(attribute!) : "position";
  const title = (table ? (ticks ? name : role) : role ? `${name} of the ${role}` : name) + ranked;
  const numbers = {
    tickCount: side.length < 100 ? 2 : 4,
    labelExpr: `format(datum.value, '${count < 1e4 ? "d" : "~s"}')`,
    tickMinStep: 1,
  };
  return {
    type: "quantitative",
    title,
    axis: labelled ? null : { labelSeparation: 2, labelFlush: channel === "x", ...ticks ?? numbers, domain: false },
    scale: { domain: [0, Math.max(count, 1)], nice: false, reverse: channel === "y" },
  };
}
