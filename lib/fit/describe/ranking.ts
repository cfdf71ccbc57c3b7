/** From a model to each row's rank, range, coordinate and cluster. */
import { firstAbove, invert, maximum, minimum, sortByValue } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { sortedAtRandom } from "../../numeric/like_values.ts";
import { median } from "../../numeric/quantile.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { correlation } from "../../numeric/vectors.ts";
import { evenPositions, meanOnRing, SHARES, stepTo } from "../grid.ts";
import type { Model } from "../model.ts";
import { SHAPES } from "../shapes/shapes.ts";

/** Where the rows stand. Ranks, groups and clusters count from 0 here, and -1 is no group. */
export interface Ranking {
  ranks: Uint32Array;
  lows: Uint32Array;
  highs: Uint32Array;
  coordinates: Float64Array;
  groups?: Int32Array;
  clusters: Int32Array;
}

/** The way that starts from the rows of a root. Without one, a line runs as the file does, and a ring from its seam. */
function startOf(
  { places, shape, seam = 0, rooted }: Model,
  root: ArrayLike<number> | undefined,
): { sign: number; turn: number } {
  if (!SHAPES[shape].closed) {
    const positions = evenPositions(places.map(({ mean }) => mean));
    const backward = !root && correlation(positions, positions.map((_, v) => v)) < 0;
    return { sign: backward && !rooted ? -1 : 1, turn: 0 };
  }
  if (!root) return { sign: 1, turn: seam };
  const ofRoot = Float64Array.from(root, (v) => places[v].mean), centre = meanOnRing(ofRoot);
  // The first of the root's rows, among those that are near their middle.
  const steps = ofRoot.map((at) => stepTo(centre, at, true)).filter((step) => Math.abs(step) < 0.25);
  return { sign: 1, turn: centre + minimum(steps) - 1e-9 };
}

/** The labels renumbered by where their rows stand. */
function numberedAlong(labels: Int32Array, ranks: Uint32Array): Int32Array {
  const members = membersOf(labels.map((label) => label + 1)).filter(([v]) => labels[v] >= 0), numbers = labels.slice();
  sortByValue(members.map((rows) => median(rows.map((v) => ranks[v])))).forEach((group, number) => {
    for (const v of members[group]) numbers[v] = number;
  });
  return numbers;
}

export function rankingOf(model: Model, root?: ArrayLike<number>, seed?: number): Ranking {
  const { shape, places, groups, lengths, last } = model;
  const { closed } = SHAPES[shape], n = places.length;
  const { sign, turn } = startOf(model, root);
  const moved = (position: number): number => closed ? (position - turn + 3) % 1 : sign * position;
  const means = places.map(({ mean }, v) => last?.[v] ? 3 + mean : moved(mean));
  const ranks = invert(sortedAtRandom(means, new Random(seed, PURPOSE.ties)));
  // A position's rank is how many rows lie before it, each by its whole distribution.
  const placed = places.filter((_, v) => !last?.[v]);
  const inner = SHARES.length - 2,
    pooled = new Float64Array(inner * placed.length)
      .map((_, i) => moved(placed[Math.floor(i / inner)].points[1 + i % inner])).sort();
  const rankAt = (position: number): number =>
    Math.max(0, Math.floor((firstAbove(pooled, position, 0, pooled.length) - 0.5) * placed.length / pooled.length));
  // How far each range reaches back from its rank, and on.
  const [back, on] = [new Float64Array(n), new Float64Array(n)];
  places.forEach(({ points, reach = [0, 0] }, v) => {
    const ends = [points[0], points.at(-1)!];
    const [low, high] = (sign > 0 ? ends : ends.toReversed()).map((end) => rankAt(moved(end)));
    const whole = last?.[v] || (closed && ends[1] - ends[0] > 0.9);
    const least = sign > 0 ? reach : reach.toReversed();
    [back[v], on[v]] = [ranks[v] - low, high - ranks[v]].map((steps, side) =>
      whole ? n : Math.round(n * Math.max(least[side], stepTo(0, steps / n, closed)))
    );
  });
  const wraps = (v: number): boolean => closed && back[v] + on[v] < n - 1;
  const lows = ranks.map((rank, v) => wraps(v) ? (rank - back[v] + n) % n : closed ? 0 : Math.max(0, rank - back[v]));
  const highs = ranks.map((rank, v) => wraps(v) ? (rank + on[v]) % n : closed ? n - 1 : Math.min(n - 1, rank + on[v]));
  const first = lengths[ranks.indexOf(0)];
  const along = lengths.map((length) => closed ? (length - first + 1) % 1 : sign * length);
  const [least, most] = closed ? [0, 1] : [minimum(along, Infinity), maximum(along, -Infinity)];
  const clusters = numberedAlong(model.clusters.labels, ranks);
  return {
    ranks,
    lows,
    highs,
    coordinates: along.map((length) => (length - least) / (most - least) || 0),
    groups: model.branches ? groups : groups && clusters,
    clusters,
  };
}
