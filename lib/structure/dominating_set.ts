import { Buckets } from "../base/buckets.ts";
import { maximum } from "../base/sorting.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";

/**
 * A greedy dominating set, as a 1 for each member: it keeps taking the vertex that covers the most uncovered ones,
 * counting itself. Takes O(N + M) time.
 */
export function dominatingSet(lists: Adjacency): Uint8Array {
  const { vertexCount, offsets, neighbors } = lists, gains = listLengths(lists).map((degree) => degree + 1);
  const buckets = new Buckets(vertexCount, maximum(gains));
  const chosen = new Uint8Array(vertexCount), covered = new Uint8Array(vertexCount);
  for (let v = vertexCount - 1; v >= 0; v--) buckets.insert(v, gains[v]);
  const cover = (u: number): void => {
    covered[u] = 1;
    gains[u]--;
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) gains[neighbors[slot]]--;
  };
  for (let key = buckets.topKey(); key > 0; key = buckets.topKey()) {
    const u = buckets.pop();
    // Gains only fall, so a vertex is moved to its true bucket only when it comes up.
    if (gains[u] < key) {
      buckets.insert(u, gains[u]);
      continue;
    }
    chosen[u] = 1;
    if (!covered[u]) cover(u);
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) if (!covered[neighbors[slot]]) cover(neighbors[slot]);
  }
  return chosen;
}
