import { indicesWhere, sum } from "../../base/sorting.ts";
import { printable, rounded } from "../../base/text.ts";
import { type Branch, shiftBranches } from "../../graph/dendrogram.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Spec } from "../chart.ts";
import { type Coloring, short, shortened, shownLabel } from "../parts.ts";
import { INK } from "../theme.ts";

/** The two sides of a drawn matrix, and what stands along them: axes, labels, strips of groups and dendrograms. */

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
  { graph, sequence, rows, columns }: Frame,
  visit: (cell: number, edge: number) => void,
): void {
  const { sources, targets, twoMode, directed } = graph;
  const bins = sequence.map((position) => {
    const side = position < columns.start ? rows : columns;
    return (position - side.start) * side.bins / side.vertices.length;
  });
  for (let edge = 0; edge < sources.length; edge++) {
    const u = twoMode ? Math.min(sources[edge], targets[edge]) : sources[edge];
    const v = sources[edge] + targets[edge] - u;
    visit(bins[u] * columns.bins + bins[v], edge);
    if (!directed && !twoMode && u !== v) visit(bins[v] * columns.bins + bins[u], edge);
  }
}

export function labelLayer({ graph, rows }: Frame, { channel, vertices, length }: MatrixSide): Spec {
  const values = Array.from(vertices, (v, at) => ({ at: at + 0.5, label: shownLabel(graph, v) }));
  const mark = { type: "text", align: "right", fontSize: short(Math.min(8, length / vertices.length)) };
  const text = { field: "label" };
  return channel === "y" ? { data: { values }, mark, encoding: { text, x: { value: -3 }, y: { field: "at" } } } : {
    data: { values },
    mark: { ...mark, angle: 270 },
    encoding: { text, x: { field: "at" }, y: { value: rows.length + 3 } },
  };
}

/** Ticks that show an attribute's values: one in the middle of each of a few categories, or else five along the side. */
function attributeTicks(values: readonly unknown[], { vertices, channel }: MatrixSide): Spec | undefined {
  const sorted = Array.from(vertices, (v) => values[v]);
  const known = sorted.findLastIndex((value) => value !== null) + 1;
  if (known === 0) return undefined;
  const starts = indicesWhere(known + 1, (at) => at === 0 || at === known || sorted[at] !== sorted[at - 1]);
  const ticks = starts.length <= 16
    ? Array.from(starts.subarray(1), (end, i) => (starts[i] + end) / 2)
    : [0, 1, 2, 3, 4].map((i) => Math.round(i * (known - 1) / 4) + 0.5);
  const texts = ticks.map((at) => sorted[Math.floor(at)]).map((value) =>
    typeof value === "number" && !Number.isInteger(value) ? rounded(value, 3) : shortened(String(value))
  );
  const upright = channel === "x" && sum(texts.map((text) => text.length + 1)) > 40;
  return {
    values: ticks,
    labelExpr: `${JSON.stringify(texts)}[indexof(${JSON.stringify(ticks)}, datum.value)]`,
    labelOverlap: false,
    ...upright && { labelAngle: 270, labelAlign: "right", labelBaseline: "middle" },
  };
}

/** The channel of the positions along a side. */
export function positionChannel({ graph }: Frame, side: MatrixSide, labelled: boolean, attribute?: string): Spec {
  const { channel, vertices: { length: count } } = side;
  const ticks = attribute !== undefined && Object.hasOwn(graph.attributes, attribute)
    ? attributeTicks(graph.attributes[attribute], side)
    : undefined;
  const [first, second] = graph.twoMode ? ["row", "column"] : graph.directed ? ["source", "target"] : [];
  const role = channel === "y" ? first : second;
  const name = ticks ? printable(attribute!) : "position";
  const title = graph.twoMode ? (ticks ? name : role) : role ? `${name} of the ${role}` : name;
  const numbers = { tickCount: 4, labelExpr: `format(datum.value, '${count < 1e4 ? "d" : "~s"}')`, tickMinStep: 1 };
  return {
    type: "quantitative",
    title,
    axis: labelled ? null : { ...ticks ?? numbers, domain: false },
    scale: { domain: [0, Math.max(count, 1)], nice: false, reverse: channel === "y" },
  };
}

function commonest(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].reduce((best, entry) => entry[1] > best[1] ? entry : best)[0];
}

export function groupsOfBins(side: MatrixSide, names: string[]): string[] {
  return Array.from(
    { length: side.bins },
    (_, bin) =>
      commonest(Array.from(side.vertices.subarray(startOfBin(side, bin), startOfBin(side, bin + 1)), (v) => names[v])),
  );
}

/** A distance out from the right edge for the rows, or from the top for the columns, in the chart's own points. */
function outward({ columns }: Frame, { channel }: MatrixSide, gap: number): number {
  return channel === "y" ? columns.length + gap : -gap;
}

/** What a strip takes up, and then a dendrogram. */
export const STRIP_DEPTH = 7;
export const TREE_DEPTH = 32;

export function stripLayer(frame: Frame, side: MatrixSide, { names, color }: Coloring): Spec {
  const groups = groupsOfBins(side, names);
  const starts = indicesWhere(side.bins + 1, (bin) => bin === 0 || groups[bin] !== groups[bin - 1]);
  const values = Array.from(
    starts.subarray(1),
    (end, i) => ({ from: startOfBin(side, starts[i]), to: startOfBin(side, end), group: groups[starts[i]] }),
  );
  const { channel } = side;
  const other = channel === "y" ? "x" : "y";
  return {
    data: { values },
    mark: "rect",
    encoding: {
      [channel]: { field: "from" },
      [`${channel}2`]: { field: "to" },
      [other]: { value: outward(frame, side, 2) },
      [`${other}2`]: { value: outward(frame, side, STRIP_DEPTH) },
      color,
      tooltip: { field: "group" },
    },
  };
}

/** The lowest merges of a large tree would be a blot, and are left out. */
const MAX_BRANCHES = 400;

export function treeLayer(frame: Frame, side: MatrixSide, all: readonly Branch[], gap: number): Spec {
  const own = shiftBranches(all, -side.start).filter(({ start, end }) => start >= 0 && end <= side.vertices.length);
  const heights = Float64Array.from(own, ({ height }) => height).sort();
  const lowest = heights.at(-MAX_BRANCHES) ?? -Infinity;
  const depthOf = (height: number): number =>
    short(outward(frame, side, gap + 2 + (TREE_DEPTH - 2) * height / (heights.at(-1) || 1)));
  const tops = new Map<string, { at: number; height: number }>();
  const values = own.flatMap(({ start, middle, end, height }) => {
    const [first, second] = [[start, middle], [middle, end]].map(([from, to]) =>
      tops.get(`${from} ${to}`) ?? { at: (from + to) / 2, height: 0 }
    );
    if (height < lowest) return [];
    tops.set(`${start} ${end}`, { at: short((first.at + second.at) / 2), height });
    const depth2 = depthOf(height);
    return [
      ...[first, second].map(({ at, height }) => ({ at, at2: at, depth: depthOf(height), depth2 })),
      { at: first.at, at2: second.at, depth: depth2, depth2 },
    ];
  });
  const { channel } = side;
  const other = channel === "y" ? "x" : "y";
  return {
    data: { values },
    mark: { type: "rule", color: INK, strokeWidth: 0.4, strokeCap: "square" },
    encoding: {
      [channel]: { field: "at" },
      [`${channel}2`]: { field: "at2" },
      [other]: { value: { expr: "datum.depth" } },
      [`${other}2`]: { value: { expr: "datum.depth2" } },
    },
  };
}
