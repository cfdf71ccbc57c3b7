import { firstAbove, invert, maximum, sortByValue } from "../../base/sorting.ts";
import { cached } from "../../graph/cache.ts";
import { type Adjacency, listLengths, type WeightedAdjacency } from "../../graph/lists.ts";
import { median } from "../../numeric/quantile.ts";
import type { Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";

/**
 * Annealing for the least backward weight. A move takes one vertex out and puts it back anywhere, with odds that fall
 * exponentially in the weight that the place turns backward.
 */

/** Places that are this many temperatures worse than the best are never taken. */
const HOPELESS = 10;

/** The odds of a place, in steps of a fraction of the temperature. `Math.exp` would take three quarters of a search. */
const STEPS = 64;
const ODDS = Float64Array.from({ length: HOPELESS * STEPS }, (_, step) => Math.exp(-step / STEPS));

/** Draws an index by its cost. The costs are overwritten. */
function drawPlace(costs: Float64Array, count: number, least: number, heat: number, random: Random): number {
  const scale = Math.min(STEPS / heat, Number.MAX_VALUE);
  let total = 0;
  for (let i = 0; i < count; i++) {
    const step = (costs[i] - least) * scale;
    costs[i] = step < HOPELESS * STEPS ? total += ODDS[step | 0] : total;
  }
  return firstAbove(costs, total * random.uniform(), 0, count - 1);
}

type Sweep = (placed: Uint32Array, heat: number, random: Random) => void;

/** Tries every position, along a row of the matrix. */
function denseSweep({ vertexCount: n, offsets, neighbors, weights }: WeightedAdjacency): Sweep {
  const matrix = new Float64Array(n * n);
  for (let u = 0; u < n; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) matrix[u * n + neighbors[slot]] = weights[slot];
  }
  const costs = new Float64Array(n);
  return (placed, heat, random) => {
    for (let v = 0; v < n; v++) {
      const from = placed.indexOf(v), row = v * n;
      let least = costs[from] = 0;
      for (let at = from + 1, cost = 0; at < n; at++) {
        if ((costs[at] = cost += matrix[row + placed[at]]) < least) least = cost;
      }
      for (let at = from - 1, cost = 0; at >= 0; at--) {
        if ((costs[at] = cost -= matrix[row + placed[at]]) < least) least = cost;
      }
      const to = drawPlace(costs, n, least, heat, random);
      if (to > from) placed.copyWithin(from, from + 1, to + 1);
      else placed.copyWithin(to + 1, to, from);
      placed[to] = v;
    }
  };
}

/** Tries the gaps between a vertex's neighbours. Positions are fractions for the length of a sweep, so no other vertex moves. */
function sparseSweep(lists: WeightedAdjacency): Sweep {
  const { vertexCount: n, offsets } = lists;
  // Each list is kept sorted by position, so that sorting it again is quick.
  const [neighbors, weights] = [lists.neighbors.slice(), lists.weights.slice()];
  const most = maximum(listLengths(lists)) + 1;
  const [costs, near] = [new Float64Array(most), new Float64Array(most)];
  const places = new Float64Array(n);
  const sortList = (start: number, degree: number): void => {
    for (let i = 0; i < degree; i++) near[i] = places[neighbors[start + i]];
    if (degree > 100) {
      const sorted = sortByValue(near.subarray(0, degree));
      for (
        const values of [
          neighbors.subarray(start, start + degree),
          weights.subarray(start, start + degree),
          near.subarray(0, degree),
        ]
      ) {
        const before = values.slice();
        sorted.forEach((from, i) => values[i] = before[from]);
      }
    }
    for (let i = 1; i < degree; i++) {
      const place = near[i], neighbor = neighbors[start + i], weight = weights[start + i];
      let at = i;
      for (; at > 0 && near[at - 1] > place; at--) {
        near[at] = near[at - 1];
        neighbors[start + at] = neighbors[start + at - 1];
        weights[start + at] = weights[start + at - 1];
      }
      near[at] = place;
      neighbors[start + at] = neighbor;
      weights[start + at] = weight;
    }
  };
  return (placed, heat, random) => {
    placed.forEach((v, position) => places[v] = position);
    for (let v = 0; v < n; v++) {
      const start = offsets[v], degree = offsets[v + 1] - start;
      sortList(start, degree);
      let least = costs[0] = 0;
      for (let i = 0, cost = 0; i < degree; i++) if ((costs[i + 1] = cost += weights[start + i]) < least) least = cost;
      const gap = drawPlace(costs, degree + 1, least, heat, random);
      const low = gap > 0 ? near[gap - 1] : Math.min(0, near[0]) - 1,
        high = gap < degree ? near[gap] : Math.max(n, near[degree - 1]) + 1;
      places[v] = low + (high - low) * (0.01 + 0.98 * random.uniform());
    }
    placed.set(sortByValue(places));
  };
}

function isCrowded({ vertexCount: n, neighbors }: Adjacency): boolean {
  return n <= 2000 && n * n < 20 * neighbors.length + 2000;
}

/** Roughly the nanoseconds of one sweep. */
export function sweepWork(lists: Adjacency): number {
  const n = lists.vertexCount;
  return isCrowded(lists) ? 4 * n * n + 150 * n : 40 * lists.neighbors.length + 300 * n;
}

/** The weight that runs backward when the vertices stand in this order. */
export function backwardOf(
  { vertexCount, offsets, neighbors, weights }: WeightedAdjacency,
  placed: Uint32Array,
): number {
  const positions = invert(placed);
  let total = 0;
  for (let u = 0; u < vertexCount; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (weights[slot] > 0 && positions[neighbors[slot]] < positions[u]) total += weights[slot];
    }
  }
  return total;
}

/** Cools from `heat` times the root mean square of the weights, in place, and ends with sweeps that only improve. */
export function anneal(
  lists: WeightedAdjacency,
  placed: Uint32Array,
  sweeps: number,
  heat: number,
  random: Random,
): Uint32Array {
  const sweep = isCrowded(lists) ? cached(lists, "sweep", () => denseSweep(lists)) : sparseSweep(lists);
  const sizes = lists.weights.map(Math.abs);
  const usual = Math.sqrt(dot(sizes, sizes) / sizes.length);
  // Where the weights differ widely, the light ones settle at a far lower temperature.
  const end = Math.min(
    heat * usual,
    0.15 * Math.sqrt(usual * median(sizes.filter((_, i) => i % Math.ceil(sizes.length / 200) === 0))),
  );
  const cold = Math.max(2, Math.ceil(sweeps / 12));
  for (let left = sweeps; left > 0; left--) {
    sweep(placed, left > cold ? end * (heat * usual / end) ** ((left - cold) / (sweeps - cold)) : 0, random);
  }
  return placed;
}
