/** Each column's curve along the order. The figure draws it, and the column's trend and peak are read off it. */
import { arrayOf, invert, maximum, minimum } from "../../base/sorting.ts";
import type { TableData } from "../../data/prepare.ts";
import type { TreeBranch } from "../model.ts";
import { momentsIn } from "./cell_means.ts";
import { binsOf, indexAt, smootherOf, STEPS } from "./smoother.ts";

/** What a column does along the order. */
export type Trend = "rises" | "falls" | "peaks" | "dips";

/** The fitted order. Ranks and groups count from 0, and a tree's groups are its branches. */
export interface Layout {
  ranks: Uint32Array;
  groups?: ArrayLike<number>;
  branches?: readonly TreeBranch[];
  closed: boolean;
}

export interface ColumnCurves {
  /** The rows that each curve runs along, in their order: all of them, or those of a branch or a group. */
  parts: number[][];
  /** A column's curve along each part. In a group it is one number, the mean. It is NaN where no cell is known. */
  of(column: number): Float64Array[];
  /** The row at a step of a part's curve. */
  rowAt(part: number, step: number): number;
}

/** The rows of each group in their order, or all the rows if there are no groups. */
export function partsOf({ ranks, groups, branches }: Layout): number[][] {
  const way = [...invert(ranks)];
  if (!groups) return [way];
  const parts = arrayOf(branches?.length ?? maximum(groups) + 1, (): number[] => []);
  for (const v of way) parts[groups[v]]?.push(v);
  return parts;
}

/** A branch is only a part of the order, so the kernel is this much wider on it. */
export const ON_BRANCHES = 2.5;

export function columnCurves(data: TableData, layout: Layout): ColumnCurves {
  const parts = partsOf(layout);
  const { closed } = layout;
  if (layout.groups && !layout.branches) {
    const momentsOf = momentsIn(data, parts);
    const of = (j: number): Float64Array[] => {
      const { counts, means } = momentsOf(j);
      return parts.map((_, group) => Float64Array.of(counts[group] > 0 ? means[group] : NaN));
    };
    return { parts, of, rowAt: (group) => parts[group][parts[group].length >> 1] };
  }
  const curves = parts.map((rows) => {
    const bins = binsOf(rows);
    const sizes = bins.map(({ length }) => length);
    const momentsOf = momentsIn(data, bins);
    const widening = layout.branches ? ON_BRANCHES : 1;
    const smooth = smootherOf(sizes, closed, sizes, widening);
    return (j: number): Float64Array => {
      const { counts, means } = momentsOf(j);
      const whole = sizes.every((size, bin) => size === counts[bin]);
      return (whole ? smooth : smootherOf(sizes, closed, counts, widening))(means);
    };
  });
  const rowAt = (part: number, step: number): number => {
    const rows = parts[part];
    return rows[Math.round(indexAt(step, rows.length, closed)) % rows.length];
  };
  return { parts, of: (j) => curves.map((curveOf) => curveOf(j)), rowAt };
}

/** The step at which a curve is highest. On a plateau that is its middle. */
export function peakOf(curve: Float64Array): number {
  const top = maximum(curve, -Infinity);
  const first = Math.max(0, curve.indexOf(top));
  let last = first;
  while (curve[last + 1] === top) last++;
  return (first + last) >> 1;
}

/** A curve turns if it comes back by this share of its range. A ring dips if it is low for less than this share of the way. */
const TURN = 0.4;
const TROUGH = 0.25;

export function trendOf(curve: Float64Array, closed: boolean): Trend {
  const top = maximum(curve, -Infinity);
  const bottom = minimum(curve, Infinity);
  if (closed) {
    const low = curve.subarray(1).filter((value) => value < (top + bottom) / 2);
    return low.length > 0 && low.length < TROUGH * STEPS ? "dips" : "peaks";
  }
  const highest = curve.indexOf(top);
  const lowest = curve.indexOf(bottom);
  const sidesOf = (step: number): Float64Array[] => [curve.subarray(0, step + 1), curve.subarray(step)];
  const hill = top - Math.max(...sidesOf(highest).map((side) => minimum(side, Infinity)));
  const valley = Math.min(...sidesOf(lowest).map((side) => maximum(side, -Infinity))) - bottom;
  if (Math.max(hill, valley) > TURN * (top - bottom)) return hill >= valley ? "peaks" : "dips";
  return highest > lowest ? "rises" : "falls";
}
