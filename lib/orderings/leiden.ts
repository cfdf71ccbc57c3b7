import { gather, groupBy, invert, sortByKey } from "../base/sorting.ts";
import { listsFor } from "../graph/adjacency.ts";
import { adopt } from "../graph/graph.ts";
import { leidenPartition } from "../metrics/communities.ts";
import type { Ordering } from "./ordering.ts";

export const LEIDEN: Ordering = {
  summary: "Leiden communities as blocks, largest first, with another ordering inside each",
  takes: ["within", "resolution", "weighted"],
  work: ({ vertexCount, edgeCount }) => 1500 * (vertexCount + edgeCount),
  arrange(graph, { within = "bfs", resolution = 1, weighted }, { random, order }) {
    const { groups, count, sizes } = leidenPartition(listsFor(graph, "total", weighted), resolution, random);
    const blocks = gather(invert(sortByKey(sizes, true)), groups);
    const { offsets, items: placed } = groupBy(blocks, count), ranks = invert(placed);
    const { sources, targets, directed } = graph;
    // Edges between blocks go in a last group of their own.
    const edges = groupBy(sources.map((u, edge) => blocks[u] === blocks[targets[edge]] ? blocks[u] : count), count + 1);
    for (let block = 0; block < count && offsets[block + 1] - offsets[block] > 1; block++) {
      const vertices = placed.subarray(offsets[block], offsets[block + 1]);
      const own = edges.items.subarray(edges.offsets[block], edges.offsets[block + 1]);
      const local = (ends: Uint32Array): Uint32Array => own.map((edge) => ranks[ends[edge]] - offsets[block]);
      const inside = adopt({
        vertexCount: vertices.length,
        sources: local(sources),
        targets: local(targets),
        directed,
      });
      vertices.set(gather(vertices, invert(order(inside, within, { seed: random.seed() }))));
    }
    return placed;
  },
};
