import { invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";

/** A tree decomposition with one bag for each vertex, and one tree for each component. */
export interface TreeDecomposition {
  /** Bag v holds v and then the neighbours it has when it is eliminated, in the order of the sequence. */
  bags: number[][];
  /** The parent of each bag, or -1 for a root. */
  parents: Int32Array;
  /** The size of the largest bag, less 1: an upper bound on the treewidth. */
  width: number;
}

const MAX_ENTRIES = 5e7;

/**
 * The tree decomposition made by eliminating the vertices along a sequence, position 0 first, each time joining the
 * remaining neighbours. The ordering `mcsm+reverse` adds a minimal set of edges. Takes time in proportion to the bags'
 * total size, which may be at most 50 million.
 */
export function treeDecomposition(graph: Graph, sequence?: ArrayLike<number>): TreeDecomposition {
  const positions = sequenceOrIdentity(graph, sequence), { vertexCount, offsets, neighbors } = adjacency(graph);
  const bags = Array.from({ length: vertexCount }, (_, v) => [v]);
  const parents = new Int32Array(vertexCount).fill(-1), lastIn = new Int32Array(vertexCount).fill(-1);
  let entries = vertexCount, width = vertexCount > 0 ? 0 : -1;
  // A vertex lies in the bags on the way up the elimination tree from each of its earlier neighbours.
  for (const u of invert(positions)) {
    lastIn[u] = u;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (positions[neighbors[slot]] > positions[u]) continue;
      for (let v = neighbors[slot]; lastIn[v] !== u; v = parents[v], entries++) {
        width = Math.max(width, bags[v].push(lastIn[v] = u) - 1);
        if (parents[v] < 0) parents[v] = u;
      }
    }
    checkLimit(entries - vertexCount, MAX_ENTRIES, "entries in the bags", "Try a sequence that adds fewer edges.");
  }
  return { bags, parents, width };
}
