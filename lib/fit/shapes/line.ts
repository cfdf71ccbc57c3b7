/** A line, and how any order of the sample is judged. */
import { arrayOf, mean, sortByValue } from "../../base/sorting.ts";
import { median } from "../../numeric/quantile.ts";
import { addScaled, columnsOf, dot } from "../../numeric/vectors.ts";
import type { Evidence } from "../choose.ts";
import { termsOf } from "../describe/follows.ts";
import { stepTo } from "../grid.ts";
import type { Candidates, Proposal } from "../model.ts";
import type { Distances } from "../embed/paths.ts";
import type { Space } from "../embed/space.ts";
import { type Approximation, bestBy, type ShapeRow } from "./shape.ts";

/** An order is cut into this many stretches, to compare each with the next and with the one opposite. */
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
  };
}

/** Each direction as a smooth function of an order. */
export function alongOrder({ scored }: Candidates, { values }: Proposal, closed: boolean): Approximation {
  const terms = termsOf(Float64Array.from(values), closed, Math.min(8, Math.ceil(scored.length / 5)));
  const smoothed = columnsOf(scored).map((column) => {
    const fitted = new Float64Array(column.length);
    for (const term of terms) addScaled(fitted, dot(term, column), term);
    return fitted;
  });
  return { points: columnsOf(smoothed), placed: sortByValue(values) };
}

export const LINE: ShapeRow = {
  closed: false,
  stake: "claim",
  describe: ({ bent }) => `lie along one gradient (a line)${bent ? ", which bends" : ""}`,
  noun: "a line",
  method: "A curve was fitted through the rows, and they were ranked by their place along it.",
  evidence(candidates) {
    const best = bestBy(candidates.proposals.line, "lag", -1), stretches = stretchesAlong(best.values);
    const { paths } = candidates.space;
    return {
      // A row has about √N neighbours, so on a perfect line this is the same for any N.
      lag: best.evidence.lag + Math.log(candidates.sample.length) / 2,
      ends: Math.log(0.01 + meanBetween(paths, stretches[0], stretches[STRETCHES - 1]) / meanAcross(paths, stretches)),
    };
  },
  place: ({ line }) => line(),
  approximate: (candidates, { line }) => alongOrder(candidates, line, false),
};
