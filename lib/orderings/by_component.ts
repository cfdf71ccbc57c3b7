import { gather } from "../base/sorting.ts";
import { type Adjacency, extractLists } from "../graph/adjacency.ts";
import { breadthFirst } from "../searches/traversal.ts";

/**
 * Arranges each component by itself, and puts them one after another in the order of their first vertices. `arrange`
 * gets a component of three or more vertices, renumbered breadth first, and what its vertices were called.
 */
export function byComponent(
  lists: Adjacency,
  arrange: (component: Adjacency, vertices: Uint32Array) => Uint32Array,
): Uint32Array {
  const n = lists.vertexCount, distances = new Int32Array(n).fill(-1);
  const placed = new Uint32Array(n), rank = new Uint32Array(n);
  for (let root = 0, end = 0; end < n; root++) {
    if (distances[root] >= 0) continue;
    const start = end;
    end = breadthFirst(lists, root, distances, placed, start);
    if (end - start < 3) continue;
    for (let i = start; i < end; i++) rank[placed[i]] = i;
    const vertices = placed.subarray(start, end);
    placed.set(gather(vertices, arrange(extractLists(lists, vertices, rank, start), vertices)), start);
  }
  return placed;
}
