/** The sum of the logarithms of the lengths, minimised by swaps and short slides. Every vertex fills one position. */
import { sum } from "../../base/sorting.ts";
import { Swaps } from "../swaps.ts";
import { centres, type Objective, type Search } from "./level.ts";

/** Slides a vertex some places to one side, and back to the best place on the way. */
function slide(swaps: Swaps, u: number, step: number, reach: number, allowance: number, search: Search): void {
  const { placed, positions, lists: { offsets } } = swaps, from = positions[u], degree = offsets[u + 1] - offsets[u];
  let best = from, least = allowance;
  for (let place = from + step, change = 0; reach-- > 0 && place >= 0 && place < placed.length; place += step) {
    const v = placed[place], otherDegree = offsets[v + 1] - offsets[v];
    // A hub is left to move by itself, or its many neighbours would each pay for its degree.
    if (otherDegree > 8 * degree + 32) break;
    search.work += 8 + degree + otherDegree;
    change += swaps.change(u, v);
    swaps.swap(u, v);
    if (change <= least) least = change, best = place;
  }
  while (positions[u] !== best) swaps.swap(u, placed[positions[u] - step]);
}

export const LOG_LENGTH: Objective = {
  sumsCuts: false,

  cost(level, placed) {
    const { offsets, neighbors, weights } = level.lists, x = centres(level, placed);
    let total = 0;
    for (let u = 0; u < x.length; u++) {
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        if (neighbors[slot] > u) total += weights[slot] * Math.log(Math.abs(x[u] - x[neighbors[slot]]));
      }
    }
    return total;
  },

  anneal({ lists }, placed, sweeps, heat, search) {
    const { vertexCount: n, offsets, neighbors } = lists, { random } = search, swaps = new Swaps(lists, placed, true);
    const unit = 0.06 * sum(lists.weights) / n;
    for (let sweep = 1; sweep <= sweeps; sweep++) {
      const temperature = heat * unit * Math.max(0, 1 - sweep / (0.9 * sweeps));
      const allowance = (): number => temperature && -temperature * Math.log((random.bits() + 1) / 2 ** 32);
      for (let u = 0; u < n; u++) {
        const degree = offsets[u + 1] - offsets[u], bits = random.bits(), side = bits & 1 ? 1 : -1;
        if (degree === 0) continue;
        slide(swaps, u, side, 1 + ((bits >> 1) & 3), allowance(), search);
        const place = swaps.positions[neighbors[offsets[u] + random.below(degree)]] + side * (1 + ((bits >> 3) & 1));
        if (place < 0 || place >= n) continue;
        const v = placed[place], otherDegree = offsets[v + 1] - offsets[v];
        if (otherDegree > 8 * degree + 32) continue;
        search.work += 40 + degree + otherDegree;
        if (swaps.change(u, v) <= allowance()) swaps.swap(u, v);
      }
    }
  },
};
