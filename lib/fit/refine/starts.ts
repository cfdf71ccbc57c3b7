/** Orders to start a fit from. A start that lays two stretches on each other never recovers, so there are several. */
import { arrayOf, identity, invert, sum } from "../../base/sorting.ts";
import { columnMeans } from "../../data/features.ts";
import { standardized } from "../../data/measures.ts";
import { squaredDistance } from "../../numeric/vectors.ts";
import { principalAxes } from "../space/cloud.ts";
import { evenPositions } from "../grid.ts";
import { type Pieces, piecesOf } from "../space/pieces.ts";

/** A short path or tour through a few places, by reversals and moves from each greedy start. */
export function shortestWay(count: number, apart: (a: number, b: number) => number, closed: boolean): number[] {
  // A path is a tour through one more place, which is next to all.
  const size = count + Number(!closed);
  const costs = arrayOf(size, (a) => arrayOf(size, (b) => a < count && b < count && a !== b ? apart(a, b) : 0));
  const lengthOf = (tour: number[]): number => sum(tour.map((a, i) => costs[a][tour[(i + 1) % size]]));
  const tours = arrayOf(Math.min(count, 8), (start) => {
    let tour = [Math.floor(start * count / Math.min(count, 8))];
    for (const open = new Set(identity(count)); open.delete(tour.at(-1)!) && open.size > 0;) {
      tour.push([...open].reduce((best, b) => costs[tour.at(-1)!][b] < costs[tour.at(-1)!][best] ? b : best));
    }
    if (!closed) tour.push(count);
    for (let improved = true; improved;) {
      improved = false;
      for (let i = 0; i < size; i++) {
        for (let j = i + 2; j < size; j++) {
          const [a, b, c, d] = [tour[i], tour[i + 1], tour[j], tour[(j + 1) % size]];
          const now = (costs[a][b] + costs[c][d]) * (1 - 1e-9), after = tour[i + 2];
          if (costs[a][c] + costs[b][d] < now) {
            tour = [...tour.slice(0, i + 1), ...tour.slice(i + 1, j + 1).reverse(), ...tour.slice(j + 1)];
          } else if (costs[a][after] + costs[c][b] + costs[b][d] < now + costs[b][after] * (1 - 1e-9) && d !== b) {
            tour.splice(j, 0, ...tour.splice(i + 1, 1));
          } else continue;
          improved = true;
        }
      }
    }
    return tour;
  });
  const best = tours.reduce((lead, tour) => lengthOf(tour) < lengthOf(lead) ? tour : lead);
  const cut = closed ? -1 : best.indexOf(count);
  return closed ? best : [...best.slice(cut + 1), ...best.slice(0, cut)];
}

/** The pieces joined as a short path, with each point leaning towards the neighbouring piece that it is nearer to. */
export function alongPieces(
  points: readonly Float64Array[],
  { labels, centres }: Pieces,
  closed: boolean,
  apart = (a: number, b: number): number => squaredDistance(centres[a], centres[b]),
): Float64Array {
  const way = shortestWay(centres.length, apart, closed), steps = invert(way), last = way.length - 1;
  return evenPositions(points.map((point, v) => {
    const step = steps[labels[v]];
    const [before, after] = [step - 1, step + 1].map((at) =>
      centres[way[closed ? (at + way.length) % way.length : Math.max(0, Math.min(last, at))]]
    );
    const lean = (squaredDistance(point, before) - squaredDistance(point, after)) /
      (squaredDistance(before, after) || 1);
    return step + Math.atan(lean) / Math.PI;
  }));
}

/** An order cut into so many even stretches. Joined afresh, they undo a fold. */
export function stretchesOf(points: readonly Float64Array[], positions: Float64Array, count: number): Pieces {
  return piecesOf(points, Int32Array.from(evenPositions(positions), (position) => position * count));
}

/** The angle of two directions, once both have the same spread. */
export function anglesOf(points: readonly Float64Array[], first = 0, second = 1): Float64Array {
  const [x, y] = [first, second].map((k) =>
    standardized(Float64Array.from(points, (point) => point[k] ?? 0), "correlation")
  );
  return evenPositions(x.map((own, v) => Math.atan2(y[v], own)));
}

/** A ring opened at a position. */
export function openedAt(positions: Float64Array, cut: number): Float64Array {
  return evenPositions(positions.map((position) => (position - cut + 2) % 1));
}

/** The first axis of correspondence analysis, by reciprocal averaging from a start. Gaps count as 0. */
export function correspondenceAxis(rows: readonly Float64Array[]): Float64Array {
  const whole = rows.map((row) => row.map((value) => value || 0)), shares = columnMeans(whole), total = sum(shares);
  const totals = whole.map(sum);
  const residuals = whole.map((row, v) =>
    row.map((value, j) => (value - totals[v] * shares[j] / total) / Math.sqrt(totals[v] * shares[j]) || 0)
  );
  return Float64Array.from(principalAxes(residuals, 3).points, ([score], v) => score / Math.sqrt(totals[v]) || 0);
}
