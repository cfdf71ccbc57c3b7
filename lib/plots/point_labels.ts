/** Names beside points, placed so that none covers another name or a point. */
import { maximum, minimum } from "../base/sorting.ts";
import { short, shortened } from "./parts.ts";
import type { Spec } from "./spec.ts";

/** A point, in the plot's own units, and its name. */
export interface Named {
  x: number;
  y: number;
  text: string;
}

/** A plot's size in points, and where a value lies on each axis, from 0 to 1. */
export interface Canvas {
  width: number;
  height: number;
  shareOf: Record<"x" | "y", (value: number) => number>;
}

type Box = [left: number, top: number, right: number, bottom: number];

export const LABEL_SIZE = 6;
/** A letter is about so wide, as a share of the type's size. */
const LETTER = 0.56;
/** The sides of a point that are tried, in turn. */
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]];

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** The ends of an axis that has these values, with a margin. */
export function paddedEnds(values: readonly number[], margin = 0.06): [number, number] {
  const [low, high] = [minimum(values, Infinity), maximum(values, -Infinity)], room = margin * (high - low) || 1;
  return [short(low - room), short(high + room)];
}

function distanceTo([left, top, right, bottom]: Box, [x, y]: readonly number[]): number {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}

/**
 * The names that find room, the earlier ones first, each with the offset of its middle in points. A name keeps off the
 * `dots`, and is nearer to its own point than to any of them. `taken` holds what is placed already, and gets the new ones.
 */
export function placeLabels(
  named: readonly Named[],
  dots: readonly Omit<Named, "text">[],
  { width, height, shareOf }: Canvas,
  taken: Box[] = [],
): (Named & { dx: number; dy: number })[] {
  const at = ({ x, y }: Omit<Named, "text">): number[] => [width * shareOf.x(x), height * (1 - shareOf.y(y))];
  const marks = dots.map(at);
  return named.flatMap((point) => {
    const text = shortened(point.text), [x, y] = at(point);
    const [across, up] = [LETTER * LABEL_SIZE * [...text].length / 2, LABEL_SIZE / 2];
    for (const [right, down] of SIDES) {
      const gap = right && down ? 2 : 3, [dx, dy] = [right * (across + gap), down * (up + gap)];
      const box: Box = [x + dx - across, y + dy - up, x + dx + across, y + dy + up];
      const outside = box[0] < 0 || box[1] < 0 || box[2] > width || box[3] > height;
      if (outside || taken.some((other) => overlap(box, other))) continue;
      const own = distanceTo(box, [x, y]);
      if (marks.some((mark) => distanceTo(box, mark) < own - 1e-6)) continue;
      taken.push(box);
      return [{ x: short(point.x), y: short(point.y), text, dx: short(dx), dy: short(dy) }];
    }
    return [];
  });
}

/** `place` has the plot's channels x and y. */
export function labelsLayer(values: ReturnType<typeof placeLabels>, place: Spec, look: Spec = {}): Spec {
  return {
    data: { values },
    mark: {
      type: "text",
      fontSize: LABEL_SIZE,
      baseline: "middle",
      dx: { expr: "datum.dx" },
      dy: { expr: "datum.dy" },
      ...look,
    },
    encoding: { ...place, text: { field: "text" } },
  };
}
