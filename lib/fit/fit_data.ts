/** From data to a model, and from the model to each row's rank, range and coordinate. */
import { SeqlocError } from "../base/errors.ts";
import { firstAbove, invert, maximum, mean, minimum } from "../base/sorting.ts";
import { counted } from "../base/text.ts";
import type { Data } from "../data/data.ts";
import { sortedAtRandom } from "../numeric/like_values.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { correlation } from "../numeric/vectors.ts";
import type { Steps } from "../parallel/steps.ts";
import { fitCloud } from "./fit_cloud.ts";
import { evenPositions, meanOnRing, stepTo } from "./grid.ts";
import { fitNetwork } from "./network/fit_network.ts";
import type { Model, Wanted } from "./model.ts";

export function fitData(data: Data, wanted: Wanted, seed: number | undefined, among?: Model["among"]): Steps<Model> {
  const random = new Random(seed, PURPOSE.split);
  if (data.count < 3) throw new SeqlocError(`A fit needs at least 3 rows, but there are ${data.count}.`);
  if (wanted.clusters! > data.count) {
    throw new SeqlocError(`${counted(data.count, "row")} cannot make ${wanted.clusters} groups.`);
  }
  return data.form === "network" ? fitNetwork(data, wanted, random) : fitCloud(data, wanted, random, among);
}

/** Where the rows stand. Ranks count from 0 here. */
export interface Ranking {
  ranks: Uint32Array;
  lows: Uint32Array;
  highs: Uint32Array;
  coordinates: Float64Array;
  groups?: Int32Array;
}

/** The way that starts from the rows of a root. Without one, a line runs as the file does, and a ring from its seam. */
function startOf(
  { places, shape, seam = 0 }: Model,
  root: ArrayLike<number> | undefined,
): { sign: number; turn: number } {
  if (shape !== "ring") {
    const positions = evenPositions(places.map(({ mean }) => mean));
    const backward = root
      ? mean(Array.from(root, (v) => positions[v])) > 0.5
      : correlation(positions, positions.map((_, v) => v)) < 0;
    return { sign: backward ? -1 : 1, turn: 0 };
  }
  if (!root) return { sign: 1, turn: seam };
  const own = Float64Array.from(root, (v) => places[v].mean), centre = meanOnRing(own);
  // The first of the root's rows, among those that are near their middle.
  const steps = own.map((at) => stepTo(centre, at, true)).filter((step) => Math.abs(step) < 0.25);
  return { sign: 1, turn: centre + minimum(steps) - 1e-9 };
}

export function rankingOf(model: Model, root?: ArrayLike<number>, seed?: number): Ranking {
  const { shape, places, groups, coordinateAt, widened = 1 } = model;
  const closed = shape === "ring", n = places.length;
  const { sign, turn } = startOf(model, root);
  const moved = (position: number): number => closed ? (position - turn + 3) % 1 : sign * position;
  const means = places.map(({ mean }) => moved(mean));
  const ranks = invert(sortedAtRandom(means, new Random(seed, PURPOSE.ties)));
  // A position's rank is how many rows lie before it, each by its whole distribution.
  const pooled = Float64Array.from(places.flatMap(({ points }) => points.slice(1, -1).map(moved))).sort();
  const rankAt = (position: number): number =>
    Math.max(0, Math.floor((firstAbove(pooled, position, 0, pooled.length) - 0.5) * n / pooled.length));
  const [lows, highs] = [new Uint32Array(n), new Uint32Array(n)];
  places.forEach(({ points }, v) => {
    const middle = points[points.length >> 1];
    const ends = [points[0], points.at(-1)!].map((end) => middle + widened * (end - middle));
    const [low, high] = (sign > 0 ? ends : ends.toReversed()).map((end) => rankAt(moved(end)));
    if (!closed) return void ([lows[v], highs[v]] = [Math.min(low, ranks[v]), Math.max(high, ranks[v])]);
    const [back, on] = [ranks[v] - low, high - ranks[v]].map((steps) =>
      Math.max(0, Math.round(n * stepTo(0, steps / n, true)))
    );
    [lows[v], highs[v]] = ends[1] - ends[0] > 0.9 ? [0, n - 1] : [(ranks[v] - back + n) % n, (ranks[v] + on) % n];
  });
  for (const rival of model.rivals ?? []) {
    const others = evenPositions(rival), backward = correlation(others, Float64Array.from(ranks)) < 0;
    others.forEach((position, v) => {
      const shift = Math.floor(n * (backward ? 1 - position : position)) - ranks[v];
      // A row that stays within its range has not moved with a stretch.
      if (ranks[v] + shift < lows[v]) lows[v] = Math.max(0, lows[v] + shift);
      else if (ranks[v] + shift > highs[v]) highs[v] = Math.min(n - 1, highs[v] + shift);
    });
  }
  const along = Float64Array.from(
    places,
    ({ mean }) => closed ? (coordinateAt(mean) - coordinateAt(turn) + 1) % 1 : sign * coordinateAt(mean),
  );
  const [least, most] = closed ? [0, 1] : [minimum(along, Infinity), maximum(along, -Infinity)];
  const last = maximum(groups ?? []);
  return {
    ...{ ranks, lows, highs, coordinates: along.map((own) => (own - least) / (most - least) || 0) },
    groups: groups?.map((group) => group >= 0 && sign < 0 ? last - group : group),
  };
}
