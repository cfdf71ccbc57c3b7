import { arrayOf, indicesWhere, maximum, minimum } from "../../base/sorting.ts";
import { type Branch, shiftBranches } from "../../graph/dendrogram.ts";
import type { Coloring } from "../colorings.ts";
import { short, shortened } from "../parts.ts";
import type { Spec } from "../spec.ts";
import { INK } from "../theme.ts";
import { type Frame, type MatrixSide, startOfBin } from "./frame.ts";

/** What stands beside a matrix: strips of annotations, the gaps between their groups, and dendrograms. */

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
export const STRIP_DEPTH = 8;
export const TREE_DEPTH = 36;

/** Where each run of one group starts, and the end of the last, in bins. */
function runsOf(groups: string[]): Uint32Array {
  return indicesWhere(groups.length + 1, (bin) => bin === 0 || groups[bin] !== groups[bin - 1]);
}

/** Marks that reach across the side, or along it, by the side's own channel and the other one. */
function oriented({ channel }: MatrixSide, along: Spec[], across: Spec[]): Spec {
  const other = channel === "y" ? "x" : "y";
  return {
    [channel]: along[0],
    [other]: across[0],
    ...along[1] && { [`${channel}2`]: along[1] },
    ...across[1] && { [`${other}2`]: across[1] },
  };
}

/** The most runs that a strip draws where they are, and the stretches within which it sorts more. */
const MOST_RUNS = 2000, STRETCHES = 200;

/** The group at each position. Where those change too often, each short stretch shows its groups by their shares. */
function groupsAlong(side: MatrixSide, names: string[]): string[] {
  const groups = Array.from(side.vertices, (v) => names[v]), parts = { ...side, bins: STRETCHES };
  if (runsOf(groups).length <= MOST_RUNS) return groups;
  return arrayOf(STRETCHES, (bin) => groups.slice(startOfBin(parts, bin), startOfBin(parts, bin + 1)).sort()).flat();
}

export function stripLayer(
  frame: Frame,
  side: MatrixSide,
  { names, color, continuous }: Coloring,
  index: number,
): Spec {
  const binned = { ...side, bins: continuous ? Math.min(side.bins, 1000) : side.vertices.length };
  const groups = continuous ? groupsOfBins(binned, names) : groupsAlong(side, names);
  const starts = runsOf(groups);
  // Each run reaches a little under the next, so that no seam shows.
  const overlap = 0.4 * side.vertices.length / side.length;
  const values = Array.from(starts.subarray(1), (end, i) => ({
    from: startOfBin(binned, starts[i]),
    to: short(Math.min(side.vertices.length, startOfBin(binned, end) + overlap)),
    group: continuous ? Number(groups[starts[i]]) : groups[starts[i]],
  })).filter(({ group }) => !Number.isNaN(group));
  const depths = [2, STRIP_DEPTH + 1].map((gap) => ({ value: outward(frame, side, index * STRIP_DEPTH + gap) }));
  return {
    data: { values },
    mark: "rect",
    encoding: {
      ...oriented(side, [{ field: "from" }, { field: "to" }], depths),
      color: structuredClone(color),
      tooltip: { field: "group" },
    },
  };
}

/** The names of a side's strips: below those of the rows, and left of those of the columns. */
export function stripTitles(frame: Frame, side: MatrixSide, strips: Coloring[]): Spec {
  const values = strips.map(({ title }, i) => ({
    name: shortened(title),
    depth: outward(frame, side, (i + 0.7) * STRIP_DEPTH),
  }));
  const rows = side.channel === "y";
  return {
    data: { values },
    mark: { type: "text", align: "right", fontSize: 7, fontWeight: "bold", angle: rows ? 270 : 0 },
    encoding: {
      text: { field: "name" },
      ...oriented(side, [{ value: rows ? side.length + 3 : -3 }], [{ value: { expr: "datum.depth" } }]),
    },
  };
}

/** White lines between the groups, if each of them is in one piece. */
export function gapLayer(frame: Frame, side: MatrixSide, { names, continuous }: Coloring, strips: number): Spec[] {
  const groups = Array.from(side.vertices, (v) => names[v]);
  const starts = runsOf(groups).subarray(1, -1);
  if (continuous || starts.length >= new Set(groups).size || starts.length === 0 || starts.length > side.length / 12) {
    return [];
  }
  const across = [
    side.channel === "y" ? -0.5 : frame.rows.length + 0.5,
    outward(frame, side, strips * STRIP_DEPTH + 1),
  ];
  return [{
    data: { values: Array.from(starts, (at) => ({ at })) },
    mark: { type: "rule", color: "white", strokeWidth: 2 },
    encoding: oriented(side, [{ field: "at" }], across.map((value) => ({ value }))),
  }];
}

/** A line of a dendrogram: from one place along the side to another, and from one depth to another, between 0 and 1. */
export type Twig = [at: number, at2: number, depth: number, depth2: number];

/** The lines of a side's tree, with at most so many merges: more would run together, so the lowest are left out. */
export function twigsOf(side: Pick<MatrixSide, "start" | "vertices">, all: readonly Branch[], most: number): Twig[] {
  const own = shiftBranches(all, -side.start).filter(({ start, end }) => start >= 0 && end <= side.vertices.length);
  const falling = own.toSorted((a, b) => b.height - a.height || b.end - b.start - a.end + a.start);
  // Clusters with nothing in common all join at one height, in no real order, and so they are left apart.
  const apart = falling.filter(({ height }) => height === falling[0].height).length;
  const shown = new Set(falling.slice(apart > 4 ? apart : 0).slice(0, most));
  const heights = Array.from(shown, ({ height }) => height);
  // Where all merges are about as high, stems that start from 0 would be all there is to see.
  const [lowest, top] = [minimum(heights, Infinity), maximum(heights)];
  const base = Math.max(0, lowest - 0.12 * (top - lowest || top));
  const tops = new Map<string, { at: number; depth: number }>();
  return own.filter((branch) => shown.has(branch)).flatMap(({ start, middle, end, height }): Twig[] => {
    const [first, second] = [[start, middle], [middle, end]].map(([from, to]) =>
      tops.get(`${from} ${to}`) ?? { at: (from + to) / 2, depth: 0 }
    );
    const depth = short((height - base) / (top - base) || 0);
    tops.set(`${start} ${end}`, { at: short((first.at + second.at) / 2), depth });
    return [[first.at, first.at, first.depth, depth], [second.at, second.at, second.depth, depth], [
      first.at,
      second.at,
      depth,
      depth,
    ]];
  });
}

export function treeLayer(frame: Frame, side: MatrixSide, all: readonly Branch[], gap: number): Spec {
  const depthOf = (share: number): number => short(outward(frame, side, gap + 3 + (TREE_DEPTH - 3) * share));
  const values = twigsOf(side, all, Math.floor(side.length / 2.5)).map(([at, at2, depth, depth2]) => ({
    at,
    at2,
    depth: depthOf(depth),
    depth2: depthOf(depth2),
  }));
  return {
    data: { values },
    mark: { type: "rule", color: INK, strokeWidth: 0.5, strokeCap: "square" },
    encoding: oriented(
      side,
      [{ field: "at" }, { field: "at2" }],
      ["depth", "depth2"].map((key) => ({ value: { expr: `datum.${key}` } })),
    ),
  };
}
