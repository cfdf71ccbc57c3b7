import { maximum } from "../base/sorting.ts";
import { type Adjacency, listLengths } from "./lists.ts";

/**
 * Searches breadth first from a source, through the vertices whose distance is still -1. Appends them to the queue at
 * `start`, and returns the queue's new end. Takes time in proportion to what it reaches.
 */
export function breadthFirst(
  { offsets, neighbors }: Adjacency,
  source: number,
  distances: Int32Array,
  queue: Uint32Array,
  start = 0,
): number {
  let end = start;
  queue[end++] = source;
  distances[source] = 0;
  for (let head = start; head < end; head++) {
    const u = queue[head], further = distances[u] + 1;
    for (let slot = offsets[u], last = offsets[u + 1]; slot < last; slot++) {
      const v = neighbors[slot];
      if (distances[v] >= 0) continue;
      distances[v] = further;
      queue[end++] = v;
    }
  }
  return end;
}

/** Searches from each root in turn that is not yet reached. Takes O(N + M) time. */
export function breadthFirstForest(
  lists: Adjacency,
  roots: Uint32Array,
  distances: Int32Array = new Int32Array(lists.vertexCount).fill(-1),
  visited: Uint32Array = new Uint32Array(lists.vertexCount),
): { visited: Uint32Array; distances: Int32Array } {
  for (let i = 0, end = 0; end < lists.vertexCount; i++) {
    const root = roots[i];
    if (distances[root] < 0) end = breadthFirst(lists, root, distances, visited, end);
  }
  return { visited, distances };
}

/** The vertices in depth-first preorder, and the parent of each. A root is its own parent. Takes O(N + M) time. */
export function depthFirstForest(
  { vertexCount, offsets, neighbors }: Adjacency,
  roots: Uint32Array,
): { visited: Uint32Array; parents: Int32Array } {
  const visited = new Uint32Array(vertexCount), parents = new Int32Array(vertexCount).fill(-1);
  const stack = new Int32Array(2 * vertexCount);
  for (let i = 0, count = 0; count < vertexCount; i++) {
    let u = roots[i], slot = offsets[u], top = 0;
    if (parents[u] >= 0) continue;
    parents[u] = visited[count++] = u;
    for (;;) {
      const end = offsets[u + 1];
      while (slot < end && parents[neighbors[slot]] >= 0) slot++;
      if (slot < end) {
        const v = neighbors[slot];
        stack[top++] = parents[v] = u;
        stack[top++] = slot + 1;
        u = visited[count++] = v;
        slot = offsets[u];
      } else if (top > 0) {
        slot = stack[--top];
        u = stack[--top];
      } else break;
    }
  }
  return { visited, parents };
}

/** Whether the graph is in pieces, or far longer than a random one, whose depth is about ln N / ln of its branching. */
export function isLong(lists: Adjacency): boolean {
  const n = lists.vertexCount;
  const degrees = listLengths(lists);
  const distances = new Int32Array(n).fill(-1);
  const visited = new Uint32Array(n);
  const reached = breadthFirst(lists, degrees.indexOf(maximum(degrees)), distances, visited);
  const branching = Math.max(1.5, lists.neighbors.length / n);
  const half = distances[visited[reached >> 1]];
  return 2 * reached < degrees.filter(Boolean).length || half > 1.5 * Math.log(n) / Math.log(branching) + 1;
}
