import { identity, sortByKey } from "../base/sorting.ts";
import { Tally } from "../base/tally.ts";
import { adjacency } from "../graph/adjacency.ts";
import { listLengths } from "../graph/lists.ts";
import { findRoot } from "../searches/components.ts";
import type { Ordering } from "./ordering.ts";

/**
 * Each vertex, by rising degree, merges into the neighbouring community that gains the most modularity. A community is
 * a chain of vertices, and a merge appends one chain to another, which lays out the tree of merges depth first.
 */
export const RABBIT: Ordering = {
  summary: "Rabbit order: nested communities, found in one pass",
  arrange(graph) {
    const lists = adjacency(graph), { vertexCount: n, offsets, neighbors } = lists, degrees = listLengths(lists);
    const parents = identity(n), volumes = Float64Array.from(degrees), links = new Tally(n);
    const next = new Int32Array(n).fill(-1), tails = identity(n), done = new Uint8Array(n);
    // The links that a vertex inherits wait, as community and weight in turn, until its own turn comes.
    const inherited = new Map<number, number[]>();
    for (const u of sortByKey(degrees)) {
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) links.add(findRoot(parents, neighbors[slot]), 1);
      const waiting = inherited.get(u) ?? [];
      for (let i = 0; i < waiting.length; i += 2) links.add(findRoot(parents, waiting[i]), waiting[i + 1]);
      inherited.delete(u);
      done[u] = 1;
      let best = u, most = 0;
      for (let i = 0; i < links.count; i++) {
        const v = links.keys[i], gain = links.sums[v] - volumes[u] * volumes[v] / neighbors.length;
        if (v !== u && gain > most) most = gain, best = v;
      }
      if (best !== u) {
        parents[u] = best;
        volumes[best] += volumes[u];
        next[tails[best]] = u;
        tails[best] = tails[u];
      }
      if (!done[best]) {
        const heir = inherited.get(best) ?? [];
        for (let i = 0; i < links.count; i++) {
          const v = links.keys[i];
          if (v !== u && v !== best) heir.push(v, links.sums[v]);
        }
        if (heir.length > 0) inherited.set(best, heir);
      }
      links.clear();
    }
    const placed = new Uint32Array(n);
    for (let root = 0, position = 0; root < n; root++) {
      if (parents[root] === root) { for (let v = root; v >= 0; v = next[v]) placed[position++] = v; }
    }
    return placed;
  },
};
