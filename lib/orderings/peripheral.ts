import type { Adjacency } from "../graph/lists.ts";
import { breadthFirst } from "../graph/traversal.ts";

/** A breadth-first search of one component: its vertices by distance from the first. */
export interface Levels {
  visited: Uint32Array;
  distances: Int32Array;
  depth: number;
}

function levelsFrom(lists: Adjacency, root: number): Levels {
  const distances = new Int32Array(lists.vertexCount).fill(-1), visited = new Uint32Array(lists.vertexCount);
  breadthFirst(lists, root, distances, visited);
  return { visited, distances, depth: distances[visited[visited.length - 1]] };
}

/** The vertex of least degree among the farthest ones. */
export function farthest({ offsets }: Adjacency, { visited, distances, depth }: Levels): number {
  let best = visited[visited.length - 1];
  for (let i = visited.length - 1; i >= 0 && distances[visited[i]] === depth; i--) {
    const v = visited[i];
    if (offsets[v + 1] - offsets[v] <= offsets[best + 1] - offsets[best]) best = v;
  }
  return best;
}

/** George and Liu's pseudo-peripheral vertex of a connected graph: moves to a farthest vertex while that gains depth. */
export function peripheralLevels(lists: Adjacency, root = 0): Levels {
  let levels = levelsFrom(lists, root);
  // A few rounds are the rule; the bound keeps the exceptions linear.
  for (let round = 0; round < 8; round++) {
    const next = levelsFrom(lists, farthest(lists, levels));
    if (next.depth <= levels.depth) return next;
    levels = next;
  }
  return levels;
}
