import { groupBy } from "../base/sorting.ts";
import { Tally } from "../base/tally.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Ordering } from "./ordering.ts";

/** Each vertex in turn joins the bin with the greatest (1 + its neighbours there) × (room left there). */
export const LDG: Ordering = {
  summary: "linear deterministic greedy: streams the vertices into bins beside their neighbours",
  takes: ["binSize"],
  arrange(graph, { binSize = 64 }) {
    const { vertexCount, offsets, neighbors } = adjacency(graph), binCount = Math.ceil(vertexCount / binSize);
    const bins = new Int32Array(vertexCount), loads = new Int32Array(binCount), links = new Tally(binCount);
    for (let u = 0, emptiest = 0, leastLoad = 0; u < vertexCount; u++, links.clear()) {
      while (loads[emptiest] > leastLoad) if (++emptiest === binCount) emptiest = 0, leastLoad++;
      for (let slot = offsets[u]; slot < offsets[u + 1] && neighbors[slot] < u; slot++) {
        links.add(bins[neighbors[slot]], 1);
      }
      let best = emptiest, most = binSize - leastLoad;
      for (let i = 0; i < links.count; i++) {
        const bin = links.keys[i], score = (1 + links.sums[bin]) * (binSize - loads[bin]);
        if (score > most) most = score, best = bin;
      }
      loads[bins[u] = best]++;
    }
    return groupBy(bins, binCount).items;
  },
};
