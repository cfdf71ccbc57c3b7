/** A line, and how any order of the sample is judged. */
import { arrayOf, mean, sortByValue } from "../../base/sorting.ts";
import { median } from "../../numeric/quantile.ts";
import type { Evidence } from "../choose.ts";
import { stepTo } from "../grid.ts";
import type { Distances } from "../space/paths.ts";
import type { Space } from "../space/space.ts";
import { bestBy, type ShapeRow } from "./shape.ts";

/** An order is cut into so many stretches, to compare each with the next and with the one opposite. */
export const STRETCHES = 16;

/** The rows of each stretch. A few rows each stand in several. */
export function stretchesAlong(positions: ArrayLike<number>): number[][] {
  const way = sortByValue(positions), n = way.length, size = Math.max(1, Math.round(n / STRETCHES));
  return arrayOf(STRETCHES, (k) => arrayOf(size, (i) => way[Math.min(n - size, Math.round(k * n / STRETCHES)) + i]));
}

function meanBetween(distances: Distances, first: readonly number[], second: readonly number[]): number {
  return mean(first.map((u) => mean(second.map((v) => distances[u][v]))));
}

/** The mean distance between stretches that lie half of the way apart. */
function meanAcross(distances: Distances, stretches: readonly number[][]): number {
  return mean(arrayOf(STRETCHES / 2, (k) => meanBetween(distances, stretches[k], stretches[k + STRETCHES / 2]))) || 1;
}

/** `positions` are even. */
export function evidenceOfOrder(space: Space, positions: Float64Array, closed: boolean): Evidence {
  const n = positions.length,
    apart = (u: number, v: number): number => Math.abs(stepTo(positions[u], positions[v], closed));
  const lags = space.neighbors.flatMap((near, u) =>
    Array.from(near.subarray(0, Math.max(2, Math.round(Math.sqrt(n)))), (v) => apart(u, v))
  );
  const stretches = stretchesAlong(positions), across = meanAcross(space.paths, stretches);
  const steps = stretches.map((rows, k) => meanBetween(space.paths, rows, stretches[(k + 1) % STRETCHES]) / across);
  return {
    fit: space.fitOf(apart),
    lag: Math.log(mean(lags)),
    step: Math.log(median(steps) + 0.01),
    jump: Math.log(Math.max(...steps) + 0.01),
  };
}

export const LINE: ShapeRow = {
  verb: "lie along one gradient",
  noun: "a line",
  evidence(survey) {
    const best = bestBy(survey.proposals.line, "lag", -1), stretches = stretchesAlong(best.values);
    const { paths } = survey.space;
    return {
      // A row has about √N neighbours, so on a perfect line this is the same for any N.
      lag: best.evidence.lag + Math.log(survey.sample.length) / 2,
      step: best.evidence.step,
      ends: Math.log(0.01 + meanBetween(paths, stretches[0], stretches[STRETCHES - 1]) / meanAcross(paths, stretches)),
    };
  },
  place: ({ line }) => line(),
};
