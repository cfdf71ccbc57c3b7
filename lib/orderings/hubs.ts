/** Light orderings that gather the hubs and otherwise keep the order as it stands. A hub has above the mean degree. */
import { sortByKey, sum } from "../base/sorting.ts";
import type { Graph } from "../graph/graph.ts";
import { degrees } from "../metrics/degrees.ts";
import type { Ordering, OrderOptions } from "./ordering.ts";

function keysByDegree(graph: Graph, { direction }: OrderOptions, key: (degree: number, mean: number) => number) {
  const all = degrees(graph, { direction }), mean = sum(all) / all.length;
  return all.map((degree) => key(degree, mean));
}

function grouping(summary: string, key: (degree: number, mean: number) => number): Ordering {
  return {
    summary,
    takes: ["direction"],
    arrange: (graph, options) => sortByKey(keysByDegree(graph, options, key), true),
  };
}

const isHub = (degree: number, mean: number): number => Number(degree > mean);

export const HUBSORT: Ordering = grouping("hubs first, by degree", (degree, mean) => degree > mean ? degree : 0);

export const HUBCLUSTER: Ordering = grouping("hubs first, as they stand", isHub);

export const DBG: Ordering = grouping("degree-based grouping: eight classes that double in degree", (degree, mean) => {
  let group = 0;
  for (let bound = mean / 2; group < 7 && degree >= bound; bound *= 2) group++;
  return group;
});

export const CORDER: Ordering = {
  summary: "an equal share of the hubs at the head of each cache-sized bin",
  takes: ["direction", "binSize"],
  arrange(graph, options) {
    const { binSize = 1024 } = options, n = graph.vertexCount, keys = keysByDegree(graph, options, isHub);
    const hubCount = sum(keys), sorted = sortByKey(keys, true), placed = new Uint32Array(n);
    for (let start = 0, hub = 0, other = hubCount; start < n; start += binSize) {
      const end = Math.min(start + binSize, n), due = Math.round(hubCount * end / n);
      for (let position = start; position < end; position++) placed[position] = sorted[hub < due ? hub++ : other++];
    }
    return placed;
  },
};
