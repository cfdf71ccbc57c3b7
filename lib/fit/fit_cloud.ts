/** The model of a table or a matrix: its shape is chosen on a sample of the rows, and then all are placed on it. */
import { SeqlocError } from "../base/errors.ts";
import { accumulate, firstAbove, invert, mean, sortByValue } from "../base/sorting.ts";
import type { MatrixData, TableData } from "../data/data.ts";
import { meansAmong, membersOf } from "../data/design.ts";
import { spreadOf } from "../data/features.ts";
import { normalQuantile } from "../numeric/normal.ts";
import type { Random } from "../numeric/random.ts";
import { columnsOf, correlation, dot, squaredDistance } from "../numeric/vectors.ts";
import { type Steps, within } from "../parallel/steps.ts";
import { chooseShape, chosenLine, endsMeet } from "./choose.ts";
import { type Cloud, cloudOfMatrix, cloudOfRows, shrunk } from "./space/cloud.ts";
import { Curve, lengthsAlong } from "./refine/curve.ts";
import { evenPositions, GRID, meanOnRing, normalizeLogs, type Place, SHARES } from "./grid.ts";
import { onPlane } from "./network/fits.ts";
import { cutterOf, nearestCentre, type Pieces, piecesOf } from "./space/pieces.ts";
import { cellsFor, judgePeaks, polish } from "./refine/polish.ts";
import { coarsened, LEAST_SCATTER, searchCurves, tornLine } from "./refine/search.ts";
import { type Choice, type Model, type Shape, SHAPES, type Wanted } from "./model.ts";
import { correspondenceAxis } from "./refine/starts.ts";
import { featuresOf } from "./space/table_features.ts";
import { findValleys, type Valleys } from "./valleys.ts";

/** The shape is sought on at most so many rows, and the chosen curve is then fitted to at most so many. */
const SEARCHED = 400, REFITTED = 2500;
/** A line leaves another order if its squared correlation with it is below this. */
const SAME_WAY = 0.85;

const leaves = (line: Curve, other: Float64Array): boolean => correlation(line.positions, other) ** 2 < SAME_WAY;

const NEARLY_ALL = 0.95;

function knownShare(rows: readonly Float64Array[]): number {
  return mean(rows.map((row) => row.reduce((count, value) => count + Number(!Number.isNaN(value)), 0))) /
    rows[0].length;
}

function someOf(cloud: Cloud, rows: readonly number[]): Cloud {
  return { ...cloud, points: rows.map((v) => cloud.points[v]) };
}

/** The curve on more of the rows, and the places of all. */
function* settle(found: Curve, cloud: Cloud, noise: number, random: Random): Steps<[Curve, Place[]]> {
  let curve = found;
  if (cloud.points.length > found.cloud.points.length && found.cloud.points.length === SEARCHED) {
    const more = someOf(cloud, [...random.permutation(cloud.points.length).subarray(0, REFITTED)]);
    const start = found.place(more.points, cloud.noise).map(({ mean }) => found.closed ? (mean + 1) % 1 : mean);
    curve = new Curve(more, evenPositions(start), found.closed);
    for (let round = 0; round < 5; round++) yield (curve.advance(1, true), round / 6);
  }
  return [curve, curve.place(cloud.points, noise)];
}

function pointAt({ path, closed }: Curve, position: number): Float64Array {
  const g = Math.floor(position * GRID);
  return path[closed ? (g % GRID + GRID) % GRID : Math.max(0, Math.min(GRID - 1, g))];
}

/** Rows that keep to one straight line are placed more exactly than the search's scatter allows. `rough` gives the way. */
function placeOnAxis(points: readonly Float64Array[], rough: readonly Place[], noise: number): Place[] {
  const scores = Float64Array.from(points, ([score]) => score);
  const sign = correlation(scores, Float64Array.from(rough, ({ mean }) => mean)) < 0 ? -1 : 1;
  const sorted = scores.map((score) => sign * score).sort(), n = sorted.length, doubt = Math.sqrt(Math.max(0, noise));
  const between = sorted.subarray(1).map((score, i) => (score + sorted[i]) / 2);
  const positionOf = (at: number): number => (firstAbove(between, at, 0, n - 1) + 0.5) / n;
  return Array.from(scores, (score) => ({
    mean: positionOf(sign * score),
    points: SHARES.map((share) => positionOf(sign * score + normalQuantile(share) * doubt)),
  }));
}

/** Places along a path through the groups, and within each along the way from the last to the next. */
function placeInGroups(
  points: readonly Float64Array[],
  { centres, groups: ofPieces }: Valleys,
  noise: number,
  line: Curve,
): [Int32Array, Place[]] {
  const found = piecesOf(points, Int32Array.from(points, (point) => ofPieces[nearestCentre(point, centres)]));
  const members = membersOf(found.labels), count = members.length, n = points.length;
  // The line runs through the groups, and should they be mere stretches of it, its order is the right one.
  const onLine = line.place(found.centres).map(({ mean }) => mean), way = [...sortByValue(onLine)];
  const steps = invert(way), starts = Int32Array.from([0, ...way.map((group) => members[group].length)]);
  accumulate(starts);
  const within = mean(points.map((point, v) => squaredDistance(point, found.centres[found.labels[v]]))) /
    points[0].length;
  const places = new Array<Place>(n);
  way.forEach((group, step) => {
    const [before, after] = [Math.max(0, step - 1), Math.min(count - 1, step + 1)].map((at) => found.centres[way[at]]);
    const axis = after.map((own, k) => own - before[k]), doubt = Math.sqrt(noise * dot(axis, axis));
    const along = Float64Array.from(members[group], (v) => dot(points[v], axis)), sorted = along.slice().sort();
    const positionOf = (at: number): number => (starts[step] + firstAbove(sorted, at, 0, sorted.length - 1)) / n;
    sortByValue(along).forEach((member, rank) => {
      const v = members[group][member],
        own = SHARES.map((share) => positionOf(along[member] + normalQuantile(share) * doubt));
      // A row that could as well be in another group has that group in its range.
      const logs = Float64Array.from(
        found.centres,
        (centre) => -squaredDistance(points[v], centre) / (2 * Math.max(within, noise)),
      );
      normalizeLogs(logs, logs);
      logs.forEach((chance, other) => {
        if (other === group || chance < 0.1) return;
        own[0] = Math.min(own[0], starts[steps[other]] / n);
        own[own.length - 1] = Math.max(own.at(-1)!, (starts[steps[other] + 1] - 1) / n);
      });
      places[v] = { mean: (starts[step] + rank) / n, points: own };
    });
  });
  return [Int32Array.from(found.labels, (label) => steps[label]), places];
}

/** Each shape by the share of the variance that it accounts for, on the searched rows. */
function choiceOf(shape: Shape, line: Curve, ring: Curve, pieces: Pieces, rows: number[]): Choice {
  const { points, total } = line.cloud, [first, second] = columnsOf(points);
  const [onLine, onRing] = [line, ring].map((curve) => curve.positions);
  const fitted: Record<Shape, (v: number) => Float64Array> = {
    line: (v) => pointAt(line, onLine[v]),
    ring: (v) => pointAt(ring, onRing[v]),
    blocks: (v) => pieces.centres[pieces.labels[v]],
    plane: (v) => points[v].map((score, k) => k < 2 ? score : 0),
  };
  const scores = SHAPES.map((each) => {
    const parts = Float64Array.from(
      points,
      (point, v) => (dot(point, point) - squaredDistance(point, fitted[each](v))) / total,
    );
    return { shape: each, gain: mean(parts), error: spreadOf(parts) / Math.sqrt(parts.length) };
  });
  const placed = (): Uint32Array[] =>
    [onLine, onRing, pieces.labels].map(sortByValue).concat(onPlane([first, second ?? first]).placed());
  return { shape, scores, level: [shape], orders: () => ({ rows: Uint32Array.from(rows), placed: placed() }) };
}

/** The means of the subjects, as a cloud. */
function meansOfSubjects(cloud: Cloud, subjects: Int32Array): Cloud {
  return { ...cloud, points: membersOf(subjects).map((members) => meansAmong(cloud.points, members)) };
}

export function* fitCloud(
  data: TableData | MatrixData,
  wanted: Wanted,
  random: Random,
  among?: Model["among"],
): Steps<Model> {
  const strata = among === "rows of a subject" ? data.subjects : data.strata;
  const features = data.form === "table"
    ? featuresOf(data, strata, undefined, strata === data.strata ? undefined : data.strata)
    : undefined;
  const known = data.form === "table" ? knownShare(data.table.rows) : 1;
  const exact = data.form === "table" ? cloudOfRows(features!, known) : cloudOfMatrix(data);
  if (!(exact.variances[0] > 0)) throw new SeqlocError("All the rows are alike, so there is nothing to put in order.");
  const cloud = coarsened(exact), n = data.count;
  yield 0.1;
  // A subject's rows would pass for a group, so an order of subjects is sought on their means.
  const units = among === "subjects" ? meansOfSubjects(cloud, data.subjects!) : cloud;
  const rows = [...random.permutation(units.points.length).subarray(0, SEARCHED)];
  const amounts = data.form === "table" && data.kind !== "measurements" && !data.level && !data.log && !strata &&
    !among;
  const axis = amounts ? correspondenceAxis(rows.map((v) => data.table.rows[v])) : undefined;
  const curves = yield* within(searchCurves(someOf(units, rows), axis), 0.1, 0.4);
  const torn = units === cloud && endsMeet(curves)
    ? tornLine(curves.ring, rows.map((v) => exact.points[v]))
    : undefined;
  const chosen = torn ?? chosenLine(curves), { points } = chosen.cloud;
  const cells = data.form === "table" && units === cloud ? cellsFor(data, features!, exact.noise, amounts) : undefined;
  const peaks = cells && !torn ? yield* within(judgePeaks(cells, rows, chosen, curves), 0.4, 0.6) : undefined;
  const line = peaks?.line ?? chosen;
  if (peaks) curves.line = line;
  const seeks = wanted.clusters === undefined && (wanted.shape ?? "blocks") === "blocks";
  const [valleys, clear] = seeks ? yield* within(findValleys(curves), 0.6, 0.7) : [];
  const shape = wanted.shape ??
    (wanted.clusters || clear ? "blocks" : torn ? "line" : chooseShape(curves, line, peaks?.closing));
  const cleaned = points.map((point) => shrunk(cloud, point)), cut = valleys ?? cutterOf(cleaned)(wanted.clusters ?? 2);
  const gaps = valleys ?? { ...cut, groups: Int32Array.from(cut.centres.keys()), evidence: 0 };
  const choice = choiceOf(
    shape,
    line,
    curves.ring,
    piecesOf(points, gaps.labels.map((label) => gaps.groups[label])),
    rows,
  );
  const map = { points: cloud.points.map(([x, y = 0]): [number, number] => [x, y]) };
  const common = { shape, choice, among, explained: choice.scores[SHAPES.indexOf(shape)].gain };
  if (shape === "blocks") {
    const [groups, places] = placeInGroups(cloud.points.map((point) => shrunk(cloud, point)), gaps, exact.noise, line);
    const seconds = Float64Array.from(map.points, ([, y]) => y);
    return { ...common, places, groups, seconds, map, coordinateAt: (position) => position * n / (n - 1) };
  }
  let [curve, places] = yield* within(
    settle(shape === "ring" ? curves.ring : line, cloud, exact.noise, random),
    0.7,
    0.8,
  );
  const { closed } = curve;
  let widened = 1;
  const beside = exact.total - exact.variances[0];
  if (!closed && beside < LEAST_SCATTER * exact.variances[0] / 10) places = placeOnAxis(exact.points, places, beside);
  // Filled gaps would pass for exact measurements there, and make the ranges too narrow.
  if (cells && (cells.law !== "measurements" || (peaks && n <= SEARCHED && known > NEARLY_ALL))) {
    let polished = yield* within(polish(cells, places, closed), 0.8, 0.9);
    // Sparse counts have more to say on a doubtful bend than their roots do.
    if (!closed && !peaks && n <= SEARCHED && leaves(line, curves.straight.positions)) {
      const other = yield* within(polish(cells, curves.straight.place(cloud.points), false), 0.9, 1);
      if (other.score > polished.score) [curve, polished] = [curves.straight, other];
    }
    ({ places, widened } = polished);
  }
  const { path } = curve;
  const lengths = lengthsAlong(path, closed), last = lengths.length - 1;
  const coordinateAt = (position: number): number => {
    const at = closed ? (position * GRID - 0.5 + 2 * GRID) % GRID : position * GRID - 0.5;
    const g = Math.max(0, Math.min(last - 1, Math.floor(at)));
    return (lengths[g] + (at - g) * (lengths[g + 1] - lengths[g])) / lengths[last] || 0;
  };
  const seconds = Float64Array.from(
    cloud.points,
    (point, v) => dot(point, curve.axes[0]) - dot(pointAt(curve, places[v].mean), curve.axes[0]),
  );
  const bent = !closed && curve !== curves.straight && leaves(line, curves.axis);
  // A ring starts where the best line ends, so that its ranks are right even if it is a line with like ends.
  const ends = sortByValue(curves.line.positions), onRing = curves.ring.positions, few = Math.ceil(ends.length / 20);
  const seam = meanOnRing(
    [...ends.subarray(0, few), ...ends.subarray(-few)].map((i) => among ? onRing[i] : places[rows[i]].mean),
  );
  return {
    ...common,
    places,
    coordinateAt,
    seconds,
    bent,
    seam,
    widened,
    rivals: closed ? undefined : peaks?.rivals,
    map: { ...map, path: path.map(([x, y = 0]) => [x, y]) },
  };
}
