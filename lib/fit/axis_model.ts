/** The cheap order that noise gets: a line along the first axis, on which any row could be anywhere. */
import { arrayOf, identity } from "../base/sorting.ts";
import { evenPositions, type Place, SHARES } from "./grid.ts";
import type { Model, Shape } from "./model.ts";
import { SHAPES } from "./shapes/shapes.ts";

export const anywhere = (mean: number): Place => ({ mean, points: [...SHARES] });

export function axisModel(map: Model["map"]): Model {
  const count = map.points.length;
  const [lengths, seconds] = arrayOf(2, (k) => Float64Array.from(map.points, (point) => point[k]));
  return {
    shape: "line",
    clear: false,
    chances: (Object.keys(SHAPES) as Shape[]).map((shape) => ({ shape, chance: Number(shape === "line") })),
    places: Array.from(evenPositions(lengths), anywhere),
    lengths,
    seconds,
    clusters: { labels: new Int32Array(count), certainties: new Float64Array(count).fill(1) },
    map,
    compared: () => ({ scores: [], rows: identity(count), placed: [] }),
  };
}
