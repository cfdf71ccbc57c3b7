/**
 * The shape of a cloud, by three questions. Are there gaps? Do the ends meet? Is a second direction nearly as strong?
 * Flexible shapes imitate each other, so no single score could tell them apart. The bounds below were set between the
 * values that planted tables gave on seeds up to 20 and those of the known real tables.
 */
import { maximum, mean } from "../base/sorting.ts";
import { median } from "../numeric/quantile.ts";
import { correlation, squaredDistance } from "../numeric/vectors.ts";
import type { Curve } from "./curve.ts";
import { evenPositions, GRID } from "./grid.ts";
import type { Curves } from "./search.ts";
import type { Shape } from "./shapes.ts";
import { neighborsOf, stretchesOf } from "./starts.ts";

/** What a bend must add to the bound, per row, over the line that keeps to the first axis. */
const EARNED = 0.04;
/**
 * A curve that snakes through a cloud parts rows that are neighbours. It may do so this much more than the first axis
 * does, less half of its own thickness up to a bound.
 */
const SNAKING = 0.04, THICK = 0.15;
/** The ends of a line meet if they are no further apart than this share of the squared distance across it. */
const ENDS_MEET = 0.42;
/** What closing the line may then cost, per row. */
const CLOSING = 0.1;
/** A ring's second direction has at least this share of the first one's variance. A flatter one is a folded line. */
const ROUND = 0.3;
/** A second direction with this share of the line's variance makes a plane. */
const PLANAR = 0.5;
/** A ring has a hole: at most this share of its rows lie within half of its radius. A square has 13%, and a normal cloud 22%. */
const IN_HOLE = 0.08;

/** The root mean square of the steps between neighbours, where a random order gives 1. */
function stretchOf(neighbors: readonly Uint32Array[], values: ArrayLike<number>): number {
  const positions = evenPositions(values);
  return Math.sqrt(
    6 * mean(neighbors.map((own, u) => mean(Float64Array.from(own, (v) => (positions[u] - positions[v]) ** 2)))),
  );
}

/** The bent line if it has earned its place, and otherwise the one that keeps to the first axis. */
export function chosenLine({ straight, line, axis }: Curves): Curve {
  if (correlation(line.positions, straight.positions) ** 2 > 0.95) return line;
  const { points } = line.cloud;
  if (line.bound - straight.bound <= EARNED) return straight;
  // A curve that leaves nothing but noise is no snake.
  if (line.leavesNoise) return line;
  const neighbors = neighborsOf(points, Math.min(points.length - 1, Math.max(3, Math.round(points.length / 8))));
  const snaking = stretchOf(neighbors, line.positions) - stretchOf(neighbors, axis);
  return snaking < SNAKING - Math.min(THICK, line.thickness) / 2 ? line : straight;
}

/**
 * A few rows in clumps leave steps as long as the join. They are a ring if the join is no longer than those, if the ends
 * are together on the map of two directions, and if no third direction is strong, as one is along a long line.
 */
function closesInClumps({ cloud: { points, variances, noise }, path, positions }: Curve): boolean {
  const [first, second, third] = variances.map((own) => Math.max(0, own - noise));
  const { labels, centres } = stretchesOf(points, positions, Math.max(4, Math.min(20, Math.floor(points.length / 3))));
  const stretches = [...centres.keys()].sort((a, b) => positions[labels.indexOf(a)] - positions[labels.indexOf(b)]);
  const [join, ...steps] = stretches.map((k, i) => squaredDistance(centres[k], centres[stretches.at(i - 1)!]));
  const onMap = squaredDistance(path[0].subarray(0, 2), path[GRID - 1].subarray(0, 2));
  return join < 1.3 * maximum(steps) && onMap < (first + second) / 2 && third < second / 2 && second > first / 2;
}

export function endsMeet({ straight, line, ring }: Curves): boolean {
  const { path, cloud: { points, variances, noise } } = line;
  const hollow = mean(points.map(([x, y]) => Number(x * x / variances[0] + y * y / variances[1] < 0.5))) <= IN_HOLE;
  const round = variances[1] - noise > ROUND * (variances[0] - noise);
  if (!round || !hollow || Math.max(ring.bound, line.bound) - straight.bound < EARNED) return false;
  const across = median(path.slice(GRID / 2).map((point, g) => squaredDistance(point, path[g])));
  const apart = squaredDistance(path[0], path[GRID - 1]) / across;
  return (ring.bound > line.bound - CLOSING && apart < ENDS_MEET) ||
    (ring.bound > line.bound && apart < 1.5 * ENDS_MEET) ||
    closesInClumps(line);
}

/** The shape of a cloud without gaps. */
export function chooseShape(curves: Curves, line: Curve): Shape {
  if (endsMeet(curves)) return "ring";
  const bent = line !== curves.straight && line.bound - curves.straight.bound > EARNED;
  return !bent && line.thickness > PLANAR ? "plane" : "line";
}
