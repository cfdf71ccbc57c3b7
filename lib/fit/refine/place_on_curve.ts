/** The chosen curve, fitted to more of the rows, and the places of all rows on it. */
import { firstAbove } from "../../base/sorting.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import type { Random } from "../../numeric/random.ts";
import { correlation, dot } from "../../numeric/vectors.ts";
import { type Steps, within } from "../../parallel/steps.ts";
import { evenPositions, GRID, type Place, SHARES } from "../grid.ts";
import type { Placement, Proposal } from "../model.ts";
import { Curve, lengthsAlong } from "./curve.ts";
import { type Cells, polish } from "./polish.ts";
import { coarsened, LEAST_SCATTER } from "../propose/curves.ts";
import { type Embedding, someOf } from "../embed/embedding.ts";
import { SAMPLE } from "../embed/space.ts";
import { uses } from "../stages.ts";

/** The chosen curve is fitted to at most this many rows. */
const REFITTED = 2500;

/** The curve on more of the rows, and the places of all. */
function* settle(found: Curve, embedding: Embedding, noise: number, random: Random): Steps<[Curve, Place[]]> {
  let curve = found;
  if (embedding.points.length > found.embedding.points.length && found.embedding.points.length >= SAMPLE) {
    const more = someOf(embedding, [...random.permutation(embedding.points.length).subarray(0, REFITTED)]);
    const start = found.place(more.points, embedding.noise).map(({ mean }) => found.closed ? (mean + 1) % 1 : mean);
    curve = new Curve(more, evenPositions(start), found.closed);
    curve.advance(5, true);
    yield 0.8;
  }
  return [curve, curve.place(embedding.points, noise)];
}

function pointAt({ path, closed }: Curve, position: number): Float64Array {
  const g = Math.floor(position * GRID);
  return path[closed ? (g % GRID + GRID) % GRID : Math.max(0, Math.min(GRID - 1, g))];
}

/** Rows that keep to one straight line are placed more exactly than the search's scatter allows. `rough` gives the way. */
function placeOnAxis(points: readonly Float64Array[], rough: readonly Place[], noise: number): Place[] {
  const scores = Float64Array.from(points, ([score]) => score);
  const sign = correlation(scores, Float64Array.from(rough, ({ mean }) => mean)) < 0 ? -1 : 1;
  const sorted = scores.map((score) => sign * score).sort(),
    n = sorted.length,
    standardError = Math.sqrt(Math.max(0, noise));
  const between = sorted.subarray(1).map((score, i) => (score + sorted[i]) / 2);
  const positionOf = (at: number): number => (firstAbove(between, at, 0, n - 1) + 0.5) / n;
  return Array.from(scores, (score) => ({
    mean: positionOf(sign * score),
    points: SHARES.map((share) => positionOf(sign * score + normalQuantile(share) * standardError)),
  }));
}

/** Each place's distance along a curve, as a share of its length. */
function lengthsOf({ path, closed }: Curve, places: readonly Place[]): Float64Array {
  const lengths = lengthsAlong(path, closed), last = lengths.length - 1;
  return Float64Array.from(places, ({ mean }) => {
    const at = closed ? (mean * GRID - 0.5 + 2 * GRID) % GRID : mean * GRID - 0.5;
    const g = Math.max(0, Math.min(last - 1, Math.floor(at)));
    return (lengths[g] + (at - g) * (lengths[g + 1] - lengths[g])) / lengths[last] || 0;
  });
}

/** A proposal that is a curve through the sample. */
export interface Curved extends Proposal {
  values: Float64Array;
  curve: Curve;
  bent: boolean;
}

/** The places of all rows on a curve. `cells` are given where the columns' own likelihood may finish them. */
export function* placeOnCurve(
  { curve: found, bent }: Curved,
  exact: Embedding,
  cells: Cells | undefined,
  random: Random,
): Steps<Placement> {
  const embedding = coarsened(exact), { closed } = found;
  const [curve, rough] = yield* within(settle(found, embedding, exact.noise, random), 0, 0.5);
  const beside = exact.total - exact.variances[0];
  let places = !closed && beside < LEAST_SCATTER * exact.variances[0] / 10
    ? placeOnAxis(exact.points, rough, beside)
    : rough;
  if (cells && uses("likelihood of the cells")) places = polish(cells, places, closed);
  const [across] = curve.axes;
  const seconds = Float64Array.from(
    embedding.points,
    (point, v) => dot(point, across) - dot(pointAt(curve, places[v].mean), across),
  );
  return { places, lengths: lengthsOf(curve, places), seconds, bent };
}
