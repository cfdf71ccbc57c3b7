/** How much of the variance each shape accounts for. Freer shapes tend to have more, so this does not decide. */
import { mean } from "../../base/sorting.ts";
import { spreadOf } from "../../data/features.ts";
import { dot, squaredDistance } from "../../numeric/vectors.ts";
import type { Candidates, Compared, Shape } from "../model.ts";
import type { Best } from "./shape.ts";
import { SHAPES } from "./shapes.ts";

export function comparedShapes(candidates: Candidates, best: Best): Compared {
  const { scored, variance, sample } = candidates;
  const fits = Object.entries(SHAPES).flatMap(([shape, { approximate }]) =>
    approximate ? [{ shape: shape as Shape, ...approximate(candidates, best) }] : []
  );
  const scores = fits.map(({ shape, points }) => {
    const gains = Float64Array.from(
      scored,
      (point, v) => (dot(point, point) - squaredDistance(point, points[v])) / variance || 0,
    );
    return { shape, gain: mean(gains), error: spreadOf(gains) / Math.sqrt(gains.length) };
  });
  return { scores, rows: Uint32Array.from(sample), placed: fits.map(({ placed }) => placed) };
}
