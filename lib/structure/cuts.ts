/** The edges and vertices that hold a component together, by Hopcroft and Tarjan's low points. */
import { identity, invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { depthFirstForest } from "../graph/traversal.ts";
import { around } from "./tools.ts";

/** A depth-first forest. `low` is the earliest rank that a subtree touches, other than along its own tree edge. */
function lowPoints(graph: Graph): { parents: Int32Array; ranks: Uint32Array; low: Uint32Array } {
  const lists = adjacency(graph), { offsets, neighbors } = lists;
  const { visited, parents } = depthFirstForest(lists, identity(graph.vertexCount));
  const ranks = invert(visited), low = ranks.slice();
  for (let u = 0; u < low.length; u++) {
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      if (neighbors[slot] !== parents[u]) low[u] = Math.min(low[u], ranks[neighbors[slot]]);
    }
  }
  for (let i = visited.length - 1; i > 0; i--) {
    const u = visited[i];
    low[parents[u]] = Math.min(low[parents[u]], low[u]);
  }
  return { parents, ranks, low };
}

/**
 * The indices of the edges whose removal would split a component, direction aside. A repeated edge is no bridge.
 * Takes O(N + M) time.
 */
export function bridges(graph: Graph): Uint32Array {
  const { parents, ranks, low } = lowPoints(graph), { sources, targets } = graph;
  const NONE = -1, SEVERAL = -2, found = new Int32Array(graph.vertexCount).fill(NONE);
  const hanging = new Uint8Array(graph.vertexCount).map((_, v) => Number(parents[v] !== v && low[v] === ranks[v]));
  const note = (child: number, parent: number, edge: number): void => {
    if (hanging[child] && parents[child] === parent) found[child] = found[child] === NONE ? edge : SEVERAL;
  };
  for (let edge = 0; edge < sources.length; edge++) {
    note(sources[edge], targets[edge], edge);
    note(targets[edge], sources[edge], edge);
  }
  return new Uint32Array(found.filter((edge) => edge >= 0)).sort();
}

/** The vertices whose removal would split a component, direction aside. Takes O(N + M) time. */
export function cutVertices(graph: Graph): Uint32Array {
  const { parents, ranks, low } = lowPoints(graph), cutOff = new Int32Array(graph.vertexCount);
  parents.forEach((parent, v) => {
    // A root cuts off each of its subtrees from the others, so it needs two.
    if (parent === v) cutOff[v]--;
    else if (low[v] >= ranks[parent]) cutOff[parent]++;
  });
  return identity(graph.vertexCount).filter((v) => cutOff[v] > 0);
}

/**
 * Each block hangs from one vertex, its `head`, and is the `own` block of its others. A root of the search has none, which
 * is -1. An edge lies in the higher of its ends' own blocks.
 */
export function blockForest(graph: Graph): { heads: number[]; own: Int32Array } {
  const { parents, ranks, low } = lowPoints(graph);
  const { offsets } = adjacency(graph);
  const heads: number[] = [];
  const own = new Int32Array(graph.vertexCount).fill(-1);
  for (const v of invert(ranks)) {
    const parent = parents[v];
    if (parent !== v) own[v] = low[v] >= ranks[parent] ? heads.push(parent) - 1 : own[parent];
    else if (offsets[v] === offsets[v + 1]) heads.push(v);
  }
  return { heads, own };
}

/** The blocks: the vertices of each largest part that no one vertex splits. A lone vertex is a block. Takes O(N + M) time. */
export function blocks(graph: Graph): number[][] {
  const { heads, own } = blockForest(graph);
  const found = heads.map((head) => [head]);
  own.forEach((block, v) => block >= 0 && found[block].push(v));
  for (const block of found) block.sort((u, v) => u - v);
  return found;
}

/**
 * Schmidt's ear decomposition, with each ear as a walk. Each starts and ends on the ears before it, or is a cycle that starts
 * a part of its own. Together they hold every edge but the bridges. Takes O(N + M) time.
 */
export function ears(graph: Graph): number[][] {
  const lists = adjacency(graph);
  const { parents, ranks } = lowPoints(graph);
  const used = new Uint8Array(graph.vertexCount);
  const found: number[][] = [];
  for (const u of invert(ranks)) {
    for (let v of around(lists, u)) {
      if (ranks[v] < ranks[u] || parents[v] === u) continue;
      const ear = [u, v];
      for (used[u] = 1; !used[v]; ear.push(v = parents[v])) used[v] = 1;
      found.push(ear);
    }
  }
  return found;
}
