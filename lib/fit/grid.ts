/** The grid of positions that every fit places its rows on, and a row's distribution over it. */
import { arrayOf, maximum, sortByValue, sum } from "../base/sorting.ts";
import { normalQuantile } from "../numeric/normal.ts";
import { median } from "../numeric/quantile.ts";
import { quickExp } from "../numeric/quick_math.ts";
import { dot, scale } from "../numeric/vectors.ts";

/** Finer grids gained nothing on the planted models. */
export const GRID = 40;

/** Of a row's position, from 0 to 1: its mean, and the points below which these shares of its distribution lie. */
export interface Place {
  mean: number;
  points: number[];
  /** How far down and up the row's range must reach at least, as shares of all the rows. */
  reach?: [down: number, up: number];
}
export const SHARES: readonly number[] = [0.05, 0.1, 0.3, 0.5, 0.7, 0.9, 0.95];
const SCORES = SHARES.map(normalQuantile);

/** A line's cosines span a little more than the line, or every profile would have to be flat at both ends. */
const OVERHANG = 0.1;

/** The basis functions that a profile is a sum of, at a position: a constant, and then by rising frequency. */
export function basisAt(position: number, count: number, closed: boolean): Float64Array {
  return new Float64Array(count).map((_, k) =>
    k === 0 ? 1 : Math.SQRT2 *
      (closed
        ? Math.cos(2 * Math.PI * Math.ceil(k / 2) * position - (k % 2 ? 0 : Math.PI / 2))
        : Math.cos(Math.PI * k * (position + OVERHANG) / (1 + 2 * OVERHANG)))
  );
}

/** The shorter way from one position to another. */
export function stepTo(from: number, to: number, closed: boolean): number {
  return closed ? to - from - Math.round(to - from) : to - from;
}

export function meanOnRing(positions: ArrayLike<number>): number {
  const [sines, cosines] = [Math.sin, Math.cos].map((wave) =>
    sum(Float64Array.from(positions, (at) => wave(2 * Math.PI * at)))
  );
  return Math.atan2(sines, cosines) / (2 * Math.PI);
}

/** Positions that are spread evenly, in the order of some values. */
export function evenPositions(values: ArrayLike<number>): Float64Array {
  const way = sortByValue(values);
  const positions = new Float64Array(way.length);
  for (let rank = 0; rank < way.length; rank++) positions[way[rank]] = (rank + 0.5) / way.length;
  return positions;
}

/** Another order as even positions, turned round and on a ring also rotated so as to lie nearest to some positions. */
export function alignedWith(positions: Float64Array, other: ArrayLike<number>, closed: boolean): Float64Array {
  const forward = evenPositions(other);
  const ways = [forward, forward.map((position) => 1 - position)].map((way) => {
    const turn = closed ? meanOnRing(way.map((position, v) => positions[v] - position)) : 0;
    const turned = closed ? way.map((position) => (position + turn + 1) % 1) : way;
    return { turned, miss: sum(turned.map((position, v) => stepTo(position, positions[v], closed) ** 2)) };
  });
  return ways[Number(ways[1].miss < ways[0].miss)].turned;
}

/** For each row, a Gaussian kernel of this width about its position. */
export function kernelsAt(positions: Float64Array, closed: boolean, width: number, size = GRID): Float32Array {
  const posteriors = new Float32Array(positions.length * size);
  for (let v = 0; v < positions.length; v++) {
    let total = 0;
    for (let g = 0; g < size; g++) {
      const steps = stepTo(positions[v], (g + 0.5) / size, closed) / width;
      total += posteriors[v * size + g] = quickExp(-steps * steps / 2);
    }
    for (let g = 0, factor = 1 / total; g < size; g++) posteriors[v * size + g] *= factor;
  }
  return posteriors;
}

/** Turns logarithms into a distribution, and returns the logarithm of their sum. */
export function normalizeLogs(logs: Float64Array, into: Float64Array): number {
  let top = -Infinity, total = 0;
  for (let g = 0; g < logs.length; g++) if (logs[g] > top) top = logs[g];
  for (let g = 0; g < logs.length; g++) total += into[g] = quickExp(logs[g] - top);
  scale(into, 1 / total);
  return top + Math.log(total);
}

/**
 * Posteriors from each row's log-likelihoods, under offsets that keep the rows evenly spread, which it also moves on.
 * Returns the rows' share of the variational bound.
 */
export function expectationStep(logs: Float64Array, offsets: Float64Array, posteriors: Float32Array): number {
  const size = offsets.length, n = logs.length / size, crowd = new Float64Array(size), own = new Float64Array(size);
  let bound = -n * Math.log(size);
  for (let at = 0; at < logs.length; at += size) {
    for (let g = 0; g < size; g++) own[g] = logs[at + g] + offsets[g];
    bound += normalizeLogs(own, own);
    for (let g = 0; g < size; g++) crowd[g] += posteriors[at + g] = own[g];
  }
  return bound - spreadEvenly(crowd, offsets);
}

/** Moves the offsets so as to even out the expected number of rows at each point. Returns what they added to the bound. */
export function spreadEvenly(crowd: Float64Array, offsets: Float64Array): number {
  const added = dot(crowd, offsets);
  const even = sum(crowd) / crowd.length;
  // One row's worth on both sides keeps an empty point from pulling without limit.
  crowd.forEach((count, g) => offsets[g] -= Math.log((count + 1) / (even + 1)));
  return added;
}

/** A row this many times further from the curve than is usual, in squared distance, counts for less in proportion. */
const OUTLYING = 3;

/** Gives outlying rows a wider scatter, in place, and sets each row's weight. The logarithms are of a normal in `size` directions. */
export function temperOutliers(logs: Float64Array, size: number, weights: Float64Array): Float64Array {
  const misfits = weights.map((_, v) => -2 * maximum(logs.subarray(v * GRID, (v + 1) * GRID), -Infinity));
  const usual = OUTLYING * (Math.max(size, median(misfits)) + 2);
  misfits.forEach((misfit, v) => {
    const weight = weights[v] = misfit > usual ? usual / misfit : 1;
    for (let g = 0; weight < 1 && g < GRID; g++) {
      logs[v * GRID + g] = weight * logs[v * GRID + g] + usual / 2 * Math.log(weight);
    }
  });
  return logs;
}

/** A place from its log-posterior. One that is sharper than the grid is read off the parabola through its peak. */
export function placeOf(logs: Float64Array, closed: boolean, chances = new Float64Array(logs.length)): Place {
  const size = logs.length, peak = logs.indexOf(maximum(logs, -Infinity));
  const middle = closed ? peak : Math.max(1, Math.min(size - 2, peak));
  const [before, at, after] = [-1, 0, 1].map((step) => logs[(middle + step + size) % size]);
  const curvature = 2 * at - before - after;
  normalizeLogs(logs, chances);
  const near = sum([-1, 0, 1].map((step) => chances[(middle + step + size) % size]));
  if (curvature > 1.5 && near > 0.97) {
    const mean = (middle + 0.5 + (after - before) / (2 * curvature)) / size;
    return { mean, points: SCORES.map((score) => mean + score / Math.sqrt(curvature) / size) };
  }
  // A ring is unrolled from the point opposite the peak.
  const first = closed ? peak - (size >> 1) : 0, points: number[] = [];
  let mean = 0, below = 0;
  for (let g = first; g < first + size; g++) {
    const chance = chances[(g + size) % size];
    mean += chance * (g + 0.5) / size;
    while (below + chance >= SHARES[points.length]) points.push((g + (SHARES[points.length] - below) / chance) / size);
    below += chance;
  }
  return { mean, points: points.slice() }; // without the room that pushing reserves
}

export function placesOf(logs: Float32Array | Float64Array, offsets: Float64Array, closed: boolean): Place[] {
  const size = offsets.length, [own, chances] = arrayOf(2, () => new Float64Array(size));
  return arrayOf(logs.length / size, (v) => {
    for (let g = 0; g < size; g++) own[g] = offsets[g] + logs[v * size + g];
    return placeOf(own, closed, chances);
  });
}

/** Each row's mean position, quickly. */
export function meansOf(posteriors: Float32Array, closed: boolean, size = GRID): Float64Array {
  const grid = new Float64Array(size).map((_, g) => (g + 0.5) / size);
  const [cosines, sines] = [Math.cos, Math.sin].map((wave) => grid.map((at) => wave(2 * Math.PI * at)));
  const own = new Float64Array(size);
  return new Float64Array(posteriors.length / size).map((_, v) => {
    for (let g = 0; g < size; g++) own[g] = posteriors[v * size + g];
    return closed ? (Math.atan2(dot(own, sines), dot(own, cosines)) / (2 * Math.PI) + 1) % 1 : dot(own, grid);
  });
}

/** The variance of a normal place with the same range. */
export function varianceOf({ points }: Place): number {
  return ((points.at(-1)! - points[0]) / (2 * normalQuantile(SHARES.at(-1)!))) ** 2;
}
