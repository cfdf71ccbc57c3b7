/** A likelihood takes its model as right. Here its ranges and clusters are set against what the repeats found. */
import { arrayOf, identity, maximum, mean, sum } from "../../base/sorting.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { median, select } from "../../numeric/quantile.ts";
import { alignedWith, evenPositions, type Place, SHARES, stepTo, varianceOf } from "../grid.ts";
import type { Clusters, Model } from "../model.ts";
import { SHAPES } from "../shapes/shapes.ts";
import { FOLDS, type Repeat } from "./repeats.ts";

/** A range reaches this many standard errors to either side. */
const REACH = normalQuantile(SHARES.at(-1)!);

/** The usual row's moves count as much as this many of a row's own. */
const PRIOR_MOVES = 6;

function positionsOf({ places, shape }: Model): Float64Array {
  return Float64Array.from(places, (place) => SHAPES[shape].closed ? (place.mean + 2) % 1 : place.mean);
}

/** Each row's move from its position to that in another order of some rows, as a share of those. Any other row has NaN. */
function movesOf(
  positions: Float64Array,
  { rows, order }: Pick<Repeat, "rows" | "order">,
  closed: boolean,
): Float64Array {
  const own = evenPositions(Float64Array.from(rows, (v) => positions[v]));
  const moves = new Float64Array(positions.length).fill(NaN);
  alignedWith(own, order, closed).forEach((position, i) => moves[rows[i]] = stepTo(own[i], position, closed));
  return moves;
}

/** The few moves that go further than this share of them are jumps, and do not count towards the variance. */
const SMALL_MOVES = 0.85;

/** The variance of normal moves that go as far. */
function varianceOfMoves(moves: Float64Array): number {
  const sizes = moves.filter((move) => !Number.isNaN(move)).map(Math.abs);
  return (select(sizes, Math.floor(SMALL_MOVES * sizes.length)) / normalQuantile((1 + SMALL_MOVES) / 2)) ** 2;
}

/**
 * The places, with the reach that the repeats ask for. Small moves give the jackknife's variance, and what that has
 * beyond the model's is added. A row that a repeat or a rival puts outside its range gets a range that goes there too.
 */
function withReach(model: Model, repeats: readonly Repeat[], standIns: ArrayLike<number>): Place[] {
  const { places } = model;
  const { closed } = SHAPES[model.shape];
  const positions = positionsOf(model);
  const all = repeats.map((repeat) => movesOf(positions, repeat, closed));
  const rows = identity(places.length);
  const rivals = (model.rivals?.() ?? []).map((order) =>
    movesOf(positions, { rows, order: Float64Array.from(order) }, closed)
  );
  const usual = median(all.map(varianceOfMoves));
  const excess = Math.max(0, (FOLDS - 1) * usual - median(places.map(varianceOf)));
  return places.map((place, v) => {
    const moves = all.map((each) => each[standIns[v]]).filter((move) => !Number.isNaN(move));
    const own = sum(moves.map((move) => Math.min(move * move / usual, (2 * REACH) ** 2) || 0));
    const added = excess * (PRIOR_MOVES + own) / (PRIOR_MOVES + moves.length);
    const reachTo = (end: number, sign: number): number => {
      const near = Math.sqrt((end - place.mean) ** 2 + REACH ** 2 * added);
      const far = maximum([...moves, ...rivals.map((each) => each[v])].map((move) => sign * move));
      return Math.max(near, far);
    };
    return { ...place, reach: [reachTo(place.points[0], -1), reachTo(place.points.at(-1)!, 1)] };
  });
}

/** Each row's chance of its cluster in a repeat. A cluster of the repeat stands for the one that most of its rows are in. */
function agreementOf({ labels }: Clusters, { rows, clusters }: Repeat): Float64Array {
  const shared = arrayOf(maximum(clusters.labels) + 1, () => new Float64Array(maximum(labels) + 1));
  rows.forEach((v, i) => shared[clusters.labels[i]][labels[v]]++);
  const meanings = shared.map((counts) => counts.indexOf(maximum(counts)));
  const chances = new Float64Array(labels.length).fill(NaN);
  rows.forEach((v, i) => chances[v] = meanings[clusters.labels[i]] === labels[v] ? clusters.certainties[i] : 0);
  return chances;
}

/** An order is firm if 19 in 20 rows move by less than this share of the ranks. */
const FIRM = 0.05;

export function isFirm(model: Model, repeats: readonly Repeat[]): boolean {
  const { closed } = SHAPES[model.shape];
  return repeats.every((repeat) => {
    const moves = movesOf(positionsOf(model), repeat, closed);
    return moves.filter((move) => Math.abs(move) >= FIRM).length < repeat.rows.length / 20;
  });
}

/** `standIns` has, for each row, itself or the nearest row that the repeats could see. */
export function withUncertainty(
  model: Model,
  repeats: readonly Repeat[],
  standIns: ArrayLike<number> = identity(model.places.length),
): Model {
  if (repeats.length === 0) return model;
  const agreements = repeats.map((repeat) => agreementOf(model.clusters, repeat));
  const certainties = model.clusters.certainties.map((own, v) => {
    const repeated = agreements.map((each) => each[standIns[v]]).filter((chance) => !Number.isNaN(chance));
    return Math.min(own, mean([own, ...repeated]));
  });
  return { ...model, places: withReach(model, repeats, standIns), clusters: { ...model.clusters, certainties } };
}
