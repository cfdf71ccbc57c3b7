import { checkOptions } from "../base/options.ts";
import { sortRange } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { ORDER_RULES, type OrderOptions } from "./ordering.ts";

/**
 * What Gorder maximises: over the pairs of vertices at most `window` positions apart, the edges between them plus their
 * common in-neighbours. An undirected edge counts as one in each direction. Takes O(M log N) time.
 */
export function gorderScore(
  graph: Graph,
  sequence?: ArrayLike<number>,
  options: Pick<OrderOptions, "window"> = {},
): number {
  checkOptions("gorderScore", options, { window: ORDER_RULES.window });
  const { window = 5 } = options, positions = sequenceOrIdentity(graph, sequence);
  const { vertexCount, offsets, neighbors } = adjacency(graph, "out"), children = neighbors.map((v) => positions[v]);
  let score = 0;
  for (let u = 0; u < vertexCount; u++) {
    sortRange(children, offsets[u], offsets[u + 1]);
    for (let slot = offsets[u], first = slot; slot < offsets[u + 1]; slot++) {
      while (children[slot] - children[first] > window) first++;
      score += slot - first + Number(Math.abs(children[slot] - positions[u]) <= window);
    }
  }
  return score;
}
