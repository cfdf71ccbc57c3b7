import { groupBy, invert, mean, sum } from "../../base/sorting.ts";
import { listWeights } from "../../graph/lists.ts";
import { dot } from "../../numeric/vectors.ts";
import type { Level, Search } from "./level.ts";
import { drawPlace } from "./total_length.ts";

/**
 * Annealing from the melt, for graphs without geometry. In those, merging neighbours tells nothing of the best order, which
 * forms at temperatures of the order of N. The line is cut into a few bins, and each vertex in turn draws its bin with
 * Boltzmann's weights. A price on each bin keeps them equally full.
 */

const BINS = 24;

/** The first and the last temperature, in units of what a vertex can gain across the line. The order forms between them. */
const [HOT, COLD] = [0.09, 0.018];

/** What each vertex in a bin adds to its price, as a share of the temperature, where a bin holds 40. */
const STIFFNESS = 0.1;

export function meltWork({ lists }: Level): number {
  return (3 * BINS + 10) * lists.vertexCount + lists.neighbors.length;
}

/** The heat at which annealing by positions takes over from the bins. */
export function heatAfterMelt({ lists: { vertexCount: n, weights } }: Level): number {
  return 0.8 * COLD * n * Math.sqrt(dot(weights, weights) / n) / (sum(weights) / n);
}

/** Given a start, it melts that only in part. Takes O(N + M) time for each sweep. */
export function melt(level: Level, sweeps: number, search: Search, start?: Uint32Array): Uint32Array {
  const { vertexCount: n, offsets, neighbors, weights } = level.lists;
  const { random } = search;
  const bins = Int32Array.from(start ? invert(start) : random.permutation(n), (place) => place * BINS / n);
  const [prices, chances] = [0, 1].map(() => new Float64Array(BINS));
  // For each vertex, the weight of its edges to each bin.
  const links = new Float32Array(n * BINS);
  const strengths = listWeights(level.lists);
  const shift = (u: number, from: number, to: number): void => {
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      if (from >= 0) links[neighbors[slot] * BINS + from] -= weights[slot];
      links[neighbors[slot] * BINS + to] += weights[slot];
    }
  };
  bins.forEach((bin, u) => shift(u, -1, bin));
  // What a vertex can gain by its place grows as the root of its degree.
  const hot = start ? COLD + (HOT - COLD) * (0.15 + 0.35 * random.uniform()) : HOT;
  const unit = BINS * Math.sqrt(dot(weights, weights) / n);
  // Taking the mean weight off every pair changes all orders alike, and stops the vertices from crowding the middle.
  const density = mean(strengths) / (n - 1);
  const counts = new Float64Array(BINS);
  for (const bin of bins) counts[bin]++;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const temperature = unit * (hot + (COLD - hot) * sweep / sweeps);
    const stiffness = STIFFNESS * temperature * 40 * BINS / n;
    for (let u = 0; u < n; u++) {
      const from = bins[u];
      counts[from]--;
      let least = Infinity;
      for (let bin = 0, cost = 0, slope = density * (n - 1) - strengths[u]; bin < BINS; bin++) {
        const total = chances[bin] = cost + prices[bin] + stiffness * counts[bin];
        if (total < least) least = total;
        slope += 2 * (links[u * BINS + bin] - density * counts[bin]);
        cost += slope;
      }
      const to = bins[u] = drawPlace(chances, BINS, least, temperature, search);
      counts[to]++;
      if (to !== from) shift(u, from, to);
    }
    for (let bin = 0; bin < BINS; bin++) prices[bin] += 0.1 * stiffness * (counts[bin] - n / BINS);
  }
  search.work += sweeps * meltWork(level);
  return groupBy(bins, BINS).items;
}
