import { maximum, mean, minimum, sortByKey, sortByValue, sum } from "../../base/sorting.ts";
import { columnMeans } from "../../data/features.ts";
import { type Fit, onPlane, type Shape } from "../../fit/network/fits.ts";
import type { Drawing } from "../../fit/network/starts.ts";
import { sumByGroup } from "../../numeric/coarsen.ts";
import { leadingEigenpairs } from "../../numeric/leading_axes.ts";
import type { Random } from "../../numeric/random.ts";
import { aroundOrigin } from "../../numeric/spectral_plane.ts";
import { addScaled, centreDoubly, dot, scale } from "../../numeric/vectors.ts";

/** The four shapes, each fitted in a few ways to points in a few dimensions. */

export type Points = readonly Float64Array[];

export interface PointFit extends Fit {
  /** For blocks: the block of each point. Every pair of blocks then has a level of its own. */
  groups?: Uint32Array;
}

function gap(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let j = 0; j < x.length; j++) total += (x[j] - y[j]) ** 2;
  return Math.sqrt(total);
}

/** Classical scaling of the paths through near neighbours, which unrolls a bent sheet (Isomap). Takes O(n³) time. */
function unrolled(gaps: Float64Array[], neighbors: number): Drawing {
  const n = gaps.length;
  const bars = gaps.map((row) => row.slice().sort()[Math.min(n - 1, neighbors)]);
  // Far pairs stay joined, at a price, so that pieces keep their places.
  const paths = gaps.map((row, u) =>
    row.map((length, v) => length <= Math.max(bars[u], bars[v]) ? length : 6 * length)
  );
  for (let via = 0; via < n; via++) {
    const onward = paths[via];
    for (const row of paths) {
      const toVia = row[via];
      for (let v = 0; v < n; v++) if (toVia + onward[v] < row[v]) row[v] = toVia + onward[v];
    }
  }
  const products = centreDoubly(paths.map((row) => row.map((length) => -length * length / 2)));
  return leadingEigenpairs((x) => Float64Array.from(products, (row) => dot(row, x)), n, 2, 8)
    .map(({ value, vector }) => vector.map((entry) => entry * Math.sqrt(Math.max(0, value)))) as Drawing;
}

const KNOTS = 48;

/** A principal curve: smooths the points along an order, moves each to the nearest place on that curve, and repeats. */
function alongCurve(points: Points, start: Uint32Array, closed: boolean): Fit & { cut(): Uint32Array } {
  const n = points.length;
  let placed = start;
  let places = new Float64Array(n);
  let period = Infinity;
  for (let round = 0; round < 3; round++) {
    const reach = Math.max(1.2, n / 20);
    const knots = Array.from({ length: KNOTS + 1 }, (_, knot) => {
      const centre = new Float64Array(points[0].length);
      let weights = 0;
      placed.forEach((v, rank) => {
        const step = Math.abs(rank + 0.5 - knot * n / KNOTS);
        const weight = Math.exp(-0.5 * ((closed ? Math.min(step, n - step) : step) / reach) ** 2);
        if (weight < 1e-3) return;
        addScaled(centre, weight, points[v]);
        weights += weight;
      });
      scale(centre, 1 / weights);
      return centre;
    });
    const steps = knots.slice(1).map((knot, i) => knot.map((value, j) => value - knots[i][j]));
    const lengths = steps.map((step) => Math.sqrt(dot(step, step)) || 1e-12);
    places = Float64Array.from(points, (point) => {
      let [nearest, place, before] = [Infinity, 0, 0];
      steps.forEach((step, i) => {
        const along = (dot(point, step) - dot(knots[i], step)) / lengths[i];
        // Smoothing shortens an open curve, so its ends run on.
        const within = Math.max(
          !closed && i === 0 ? -Infinity : 0,
          Math.min(!closed && i === KNOTS - 1 ? Infinity : lengths[i], along),
        );
        const square = gap(point, knots[i]) ** 2 - 2 * within * along + within * within;
        if (square < nearest) [nearest, place] = [square, before + within];
        before += lengths[i];
      });
      return place;
    });
    period = closed ? sum(lengths) : Infinity;
    placed = sortByValue(places);
  }
  return {
    apart: (u, v) => Math.min(Math.abs(places[u] - places[v]), period - Math.abs(places[u] - places[v])),
    placed: () => placed,
    cut() {
      const steps = places.map((_, rank) =>
        (places[placed[(rank + 1) % n]] - places[placed[(rank + n - 2) % n]] + period) % period
      );
      const widest = steps.indexOf(maximum(steps));
      return placed.map((_, rank) => placed[(widest + rank) % n]);
    },
  };
}

/** Lloyd's k-means from spread-out starts, the best of a few. */
function meansOf(points: Points, gaps: Float64Array[], count: number, random: Random): Uint32Array {
  const tries = Array.from({ length: 4 }, () => {
    const seeds = [random.below(points.length)];
    while (seeds.length < count) {
      const claims = gaps.map((row) => Math.min(...seeds.map((seed) => row[seed])) ** 2 * random.uniform());
      seeds.push(claims.indexOf(maximum(claims)));
    }
    let centres = seeds.map((seed) => points[seed]);
    let groups = new Uint32Array();
    for (let round = 0; round < 5; round++) {
      groups = Uint32Array.from(
        points,
        (point) => centres.reduce((best, centre, i) => gap(point, centre) < gap(point, centres[best]) ? i : best, 0),
      );
      centres = centres.map((centre, i) =>
        groups.includes(i) ? columnMeans(points.filter((_, v) => groups[v] === i)) : centre
      );
    }
    return { groups, loss: sum(points.map((point, v) => gap(point, centres[groups[v]]) ** 2)) };
  });
  return tries.reduce((best, each) => each.loss < best.loss ? each : best).groups;
}

/** Rousseeuw's silhouette: near 1 if the groups stand apart, and at most about 0.6 where a continuum was cut up. */
function silhouetteOf(gaps: Float64Array[], groups: Uint32Array): number {
  const grouping = { groups: Int32Array.from(groups), count: maximum(groups) + 1 };
  const sizes = sumByGroup(gaps[0].map(() => 1), grouping);
  return mean(gaps.map((row, v) => {
    const totals = sumByGroup(row, grouping);
    const own = totals[groups[v]] / (sizes[groups[v]] - 1);
    const next = minimum(
      totals.map((total, group) => group === groups[v] || !sizes[group] ? Infinity : total / sizes[group]),
      Infinity,
    );
    return (next - own) / Math.max(next, own) || 0;
  }));
}

/** Enough blocks imitate any shape, so there are only as many as stand apart. */
function inClusters(points: Points, gaps: Float64Array[], random: Random): PointFit {
  const tries = Array.from(
    { length: Math.max(1, Math.min(9, Math.floor(points.length / 6) - 1)) },
    (_, i) => meansOf(points, gaps, i + 2, random),
  );
  const widths = tries.map((groups) => silhouetteOf(gaps, groups));
  const groups = tries[widths.findLastIndex((width) => width >= Math.min(0.68, maximum(widths, -1)))];
  return { groups, apart: (u, v) => Number(groups[u] !== groups[v]), placed: () => sortByKey(groups) };
}

export function fitToPoints(points: Points, random: Random): Record<Shape, PointFit[]> {
  const gaps = points.map((x) => Float64Array.from(points, (y) => gap(x, y)));
  const flat = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis] ?? 0)) as Drawing;
  const drawings = [flat, unrolled(gaps, Math.max(4, Math.round(points.length / 15)))];
  const around = drawings.map(aroundOrigin);
  const rings = around.map((start) => alongCurve(points, start, true));
  // A ring with a gap is a line, so each is also opened where its points are sparsest.
  const lines = [...drawings.map(([x]) => sortByValue(x)), around[0], ...rings.map((ring) => ring.cut())].map((start) =>
    alongCurve(points, start, false)
  );
  return {
    line: [
      ...lines,
      ...drawings.map(([x]): Fit => ({ apart: (u, v) => Math.abs(x[u] - x[v]), placed: () => sortByValue(x) })),
    ],
    ring: rings,
    blocks: [inClusters(points, gaps, random)],
    plane: drawings.map(onPlane),
  };
}
