import { gather, identity, invert } from "../base/sorting.ts";
import { type Adjacency, extractLists } from "../graph/lists.ts";
import { breadthFirstForest } from "../graph/traversal.ts";

interface Piece {
  /** Its lists, renumbered breadth first. */
  component: Adjacency;
  /** What its vertices were called: the stretch of `placed` from `start` on. */
  vertices: Uint32Array;
  start: number;
}

/** Fills `placed` with the components in the order of their first vertices, and yields those of three or more. */
export function* splitComponents(lists: Adjacency, placed: Uint32Array): Generator<Piece> {
  const n = lists.vertexCount;
  const { distances } = breadthFirstForest(lists, identity(n), undefined, placed);
  const rank = invert(placed);
  for (let start = 0, end = 1; start < n; start = end++) {
    while (end < n && distances[placed[end]] > 0) end++;
    const vertices = placed.subarray(start, end);
    if (vertices.length >= 3) yield { component: extractLists(lists, vertices, rank, start), vertices, start };
  }
}

/** Arranges each component by itself, and puts them one after another. */
export function byComponent(
  lists: Adjacency,
  arrange: (component: Adjacency, vertices: Uint32Array) => Uint32Array,
): Uint32Array {
  const placed = new Uint32Array(lists.vertexCount);
  for (const { component, vertices } of splitComponents(lists, placed)) {
    vertices.set(gather(vertices, arrange(component, vertices)));
  }
  return placed;
}
