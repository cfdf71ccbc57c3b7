/**
 * The shape of a cloud, by three questions. Are there gaps? Do the ends meet? Is a second direction nearly as strong?
 * Flexible shapes imitate each other, so no single score could tell them apart. The bounds below were set between the
 * values that planted tables gave on seeds up to 20 and those of the known real tables.
 */
import { maximum, mean } from "../base/sorting.ts";
import { median } from "../numeric/quantile.ts";
import { correlation, squaredDistance } from "../numeric/vectors.ts";
import type { Curve } from "./refine/curve.ts";
import { evenPositions, GRID, stepTo } from "./grid.ts";
import type { Curves } from "./refine/search.ts";
import type { Shape } from "./model.ts";
import { neighborsOf, stretchesOf } from "./refine/starts.ts";

/** What a bend must add to the bound, per row, over the line that keeps to the first axis. */
const EARNED = 0.04;
/** What a strong bend adds. Planted bends gained 0.3 and more, and a snake through a real questionnaire 0.05. */
export const STRONG = 0.2;
/** A planted second direction had 4.7 times the scatter of the next and more, and a snake through a plane at most 2.5. */
const STANDS_OUT = 3.5;
/**
 * A curve that snakes through a cloud parts rows that are neighbours: every planted and real snake did so more than the
 * first axis. A thin curve may do so by this much, less half of its own thickness.
 */
const SNAKING = 0.04;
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
/** A thicker ring needs an emptier hole, since peaked columns push the rows of a plane out to its rim. Those had 0.12 and more. */
const THICK_RING = 0.1;

/**
 * A ring of single peaks that leads the line by the first decides, and one that leads by less than the second is out.
 * Planted lines with thin ends gave up to 10.
 */
const CLOSED = 15, OPEN = -5;

/** The root mean square of the steps between neighbours, where a random order gives 1. */
function stretchOf(neighbors: readonly Uint32Array[], values: ArrayLike<number>, closed = false): number {
  const positions = evenPositions(values);
  const squares = neighbors.map((own, u) =>
    mean(Float64Array.from(own, (v) => stepTo(positions[u], positions[v], closed) ** 2))
  );
  return Math.sqrt((closed ? 12 : 6) * mean(squares));
}

function nearOnes(points: readonly Float64Array[]): Uint32Array[] {
  return neighborsOf(points, Math.min(points.length - 1, Math.max(3, Math.round(points.length / 8))));
}

/** Planted and real rings had at most 1.2 times the stretch of the straight line, and loops round a planted strip 2.8 and more. */
const ROUND_THE_RIM = 1.6;

/** Whether a curve runs up one side of a long cloud and down the other, and so parts the rows along its middle. */
function skirts({ cloud, positions, closed }: Curve, straight: Curve): boolean {
  const neighbors = nearOnes(cloud.points);
  return stretchOf(neighbors, positions, closed) > ROUND_THE_RIM * stretchOf(neighbors, straight.positions);
}

export function bends(line: Curve, { straight }: Curves, by = EARNED): boolean {
  return line.bound - straight.bound > by;
}

/** The bent line if it has earned its place, and otherwise the one that keeps to the first axis. */
export function chosenLine(curves: Curves): Curve {
  const { straight, line, axis } = curves;
  if (correlation(line.positions, straight.positions) ** 2 > 0.95) return line;
  const { points } = line.cloud;
  if (!bends(line, curves)) return straight;
  // A strong bend is no snake if it leaves nothing but noise, or that and one direction that stands far above it.
  const [widest, next] = line.scatter;
  const besideOne = line.cloud.signals > 3 && next < line.cloud.edge && widest > STANDS_OUT * next;
  if (bends(line, curves, STRONG) && (besideOne || (line.leavesNoise && !skirts(line, straight)))) return line;
  const neighbors = nearOnes(points);
  const snaking = stretchOf(neighbors, line.positions) - stretchOf(neighbors, axis);
  return snaking < Math.max(0, SNAKING - line.thickness / 2) ? line : straight;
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

/** Whether the first two directions are of like strength, and the rows leave a hole in their middle. */
function isRound({ cloud: { points, variances, noise }, thickness, leavesNoise }: Curve): boolean {
  const inside = mean(points.map(([x, y]) => Number(x * x / variances[0] + y * y / variances[1] < 0.5)));
  return inside <= (leavesNoise || thickness < THICK_RING ? IN_HOLE : IN_HOLE / 3) &&
    variances[1] - noise > ROUND * (variances[0] - noise);
}

export function endsMeet({ straight, line, ring }: Curves): boolean {
  const { path } = line;
  if (!isRound(ring) || Math.max(ring.bound, line.bound) - straight.bound < EARNED || skirts(ring, straight)) {
    return false;
  }
  const across = median(path.slice(GRID / 2).map((point, g) => squaredDistance(point, path[g])));
  const apart = squaredDistance(path[0], path[GRID - 1]) / across;
  return (ring.bound > line.bound - CLOSING && apart < ENDS_MEET) ||
    (ring.bound > line.bound && apart < 1.5 * ENDS_MEET) ||
    closesInClumps(line);
}

/** The shape of a cloud without gaps. `closing` is what a ring gains over a line, if the columns have single peaks. */
export function chooseShape(curves: Curves, line: Curve, closing = 0): Shape {
  if (closing > CLOSED || (closing > OPEN && endsMeet(curves))) return "ring";
  return !bends(line, curves) && line.thickness > PLANAR ? "plane" : "line";
}
