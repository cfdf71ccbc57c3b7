import { groupBy, invert, mean, minimum, sortByValue } from "../../base/sorting.ts";
import { type Adjacency, listOwners, listWeights } from "../../graph/lists.ts";
import { leidenPartition } from "../../metrics/communities.ts";
import { sumByGroup } from "../../numeric/coarsen.ts";
import { median } from "../../numeric/quantile.ts";
import { Random } from "../../numeric/random.ts";
import { aroundOrigin } from "../../numeric/spectral_plane.ts";
import type { Shape } from "../model.ts";
import { stripsOf } from "../space/strips.ts";
import { joinedPieces } from "./pieces.ts";
import { type Drawing, drawingsOf } from "./starts.ts";

/** The four shapes, each fitted to a graph in a few ways. */

export interface Fit {
  /** How far apart the shape puts two vertices. Only the order of these numbers counts. */
  apart(u: number, v: number): number;
  /** The vertices in an order that shows the fit. */
  placed(): Uint32Array;
}

/** The step from one position to another: on a ring of this period, the shorter way round. */
function stepBetween(from: number, to: number, period: number): number {
  const step = to - from;
  return step > period / 2 ? step - period : step < -period / 2 ? step + period : step;
}

/** Moves each vertex to the middle of its nearer neighbours, and ranks them again. Far neighbours count as noise. */
function settle({ vertexCount: n, offsets, neighbors }: Adjacency, start: Uint32Array, period: number): Uint32Array {
  let positions = invert(start);
  for (let round = 0; round < 6; round++) {
    const sample = new Float64Array(Math.min(n, 500)).map((_, i) => {
      const u = Math.floor(i * n / Math.min(n, 500));
      const degree = offsets[u + 1] - offsets[u];
      return degree ? Math.abs(stepBetween(positions[u], positions[neighbors[offsets[u] + i % degree]], period)) : NaN;
    });
    const reach = 4 * (median(sample.filter((length) => length > 0)) || 1);
    const moved = new Float64Array(n).map((_, u) => {
      let pull = 0;
      let weights = 0;
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        const step = stepBetween(positions[u], positions[neighbors[slot]], period);
        const weight = 1 / (1 + (step / reach) ** 4);
        pull += weight * step;
        weights += weight;
      }
      // A part of the step keeps the two sides of a bipartite graph from trading places.
      const place = positions[u] + 0.8 * (pull / weights || 0);
      return period < Infinity ? (place + period) % period : place;
    });
    positions = invert(sortByValue(moved));
  }
  return positions;
}

/** The ring, opened where the fewest edges pass. */
function cutOpen({ vertexCount: n, offsets, neighbors }: Adjacency, positions: Uint32Array): Uint32Array {
  const ring = invert(positions);
  let best = 0;
  for (let place = 0, passing = 0, least = 0; place < n; place++) {
    const u = ring[place];
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const step = stepBetween(place, positions[neighbors[slot]], n);
      if (2 * Math.abs(step) < n) passing += Math.sign(step);
    }
    if (passing >= least) continue;
    least = passing;
    best = place + 1;
  }
  return ring.map((_, place) => ring[(best + place) % n]);
}

function alongAxis(positions: Uint32Array, period: number): Fit {
  return {
    apart: (u, v) => Math.abs(stepBetween(positions[u], positions[v], period)),
    placed: () => invert(positions),
  };
}

/** Two vertices are nearer the smaller the block that they share. */
function inBlocks(lists: Adjacency, resolution: number, random: Random): Fit {
  const { groups, count } = leidenPartition(lists, resolution, random, true);
  const volumes = sumByGroup(listWeights(lists), { groups: Int32Array.from(groups), count });
  return {
    apart: (u, v) => groups[u] === groups[v] ? volumes[groups[u]] : Infinity,
    placed: () => groupBy(groups, count).items,
  };
}

/** The odds that a pair at no distance is an edge and not one of the random pairs drawn beside it. */
const ODDS = 8;
const RANDOM_PAIRS = 3;
const EPOCHS = 20;

/** Stochastic gradient steps that tell edges from random pairs of ends by odds of ODDS / (1 + distance²)². */
function inPlane(lists: Adjacency, start: Drawing, random: Random): Fit {
  const { neighbors } = lists;
  const owners = listOwners(lists);
  const lengthOf = (slot: number): number =>
    Math.hypot(...start.map((axis) => axis[owners[slot]] - axis[neighbors[slot]]));
  const unit = median(Array.from({ length: 200 }, () => lengthOf(random.below(neighbors.length)))) || 1;
  const [x, y] = start.map((axis) => axis.map((value) => value / unit + 0.01 * random.uniform()));
  const steps = EPOCHS * neighbors.length / 2;
  for (let step = 0; step < steps; step++) {
    const rate = 0.15 * (1 - step / steps);
    const slot = random.below(neighbors.length);
    const u = owners[slot];
    for (let draw = 0; draw <= RANDOM_PAIRS; draw++) {
      const v = neighbors[draw === 0 ? slot : random.below(neighbors.length)];
      const dx = x[v] - x[u];
      const dy = y[v] - y[u];
      const spread = 1 + dx * dx + dy * dy;
      const pull = rate * 4 / spread * (Number(draw === 0) - ODDS / (ODDS + spread * spread));
      x[u] += pull * dx;
      y[u] += pull * dy;
      x[v] -= pull * dx;
      y[v] -= pull * dy;
    }
  }
  return {
    apart: (u, v) => (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2,
    placed: () => stripsOf(Array.from(x, (first, v) => [first, y[v]])),
  };
}

/** How much lower the mean log length must be for a ring's start to count as unfolded. Without a margin, planted planes passed for rings. */
const UNFOLDED = 0.08;

/** A ring can imitate a line, so each is also started from the other. Takes O((N + M) log N) time, and that of the triangles. */
export function fitShapes(lists: Adjacency, random: Random): Record<Exclude<Shape, "tree">, Fit[]> {
  const n = lists.vertexCount, owners = listOwners(lists), joined = joinedPieces(lists, new Random());
  const { spectral, paths } = drawingsOf(lists);
  // Shortcuts fold a spectral start, and one from pieces then joins the others.
  const withUnfolded = (others: Uint32Array[], period: number): Uint32Array[] => {
    const costOf = (positions: Uint32Array): number => {
      const { apart } = alongAxis(positions, period);
      return mean(Float64Array.from(owners, (u, slot) => Math.log(apart(u, lists.neighbors[slot]))));
    };
    const own = joined(period === n).map((start) => settle(lists, sortByValue(start), period)), costs = own.map(costOf);
    const [best] = sortByValue(costs);
    return own.length > 0 && (period > n || costs[best] < minimum(others.map(costOf), Infinity) - UNFOLDED)
      ? [...others, own[best]]
      : others;
  };
  const rings = withUnfolded(spectral.map((drawing) => settle(lists, aroundOrigin(drawing), n)), n);
  const starts = [...spectral.map(([x]) => sortByValue(x)), ...rings.map((ring) => cutOpen(lists, ring))];
  const lines = withUnfolded(starts.map((start) => settle(lists, start, Infinity)), Infinity);
  return {
    line: lines.map((positions) => alongAxis(positions, Infinity)),
    ring: [...rings, ...lines.slice(0, spectral.length), ...lines.slice(starts.length)].map((positions) =>
      alongAxis(positions, n)
    ),
    blocks: [0.5, 1, 2.5].map((resolution) => inBlocks(lists, resolution, random)),
    plane: [spectral[0], ...paths].map((drawing) => inPlane(lists, drawing, random)),
  };
}
