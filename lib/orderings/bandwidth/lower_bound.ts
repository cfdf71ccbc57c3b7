import { maximum } from "../../base/sorting.ts";
import { type Adjacency, listLengths } from "../../graph/lists.ts";
import { breadthFirst } from "../../graph/traversal.ts";

/** The searches may take this many steps in all. */
const MAX_STEPS = 3e7;

/**
 * No order of a connected graph has a smaller bandwidth. The vertices within k steps of any vertex fit into 2k bandwidths,
 * and those within k steps of the first vertex into k (Caprara and Salazar-González). The second needs a search from
 * every vertex, and so is left out on a large graph.
 */
export function bandwidthLowerBound(lists: Adjacency): number {
  const n = lists.vertexCount;
  const searches = Math.min(n, Math.max(3, Math.floor(MAX_STEPS / (n + lists.neighbors.length))));
  const [distances, visited] = [new Int32Array(n), new Uint32Array(n)];
  let aroundAny = Math.ceil(maximum(listLengths(lists)) / 2);
  let aroundFirst = Infinity;
  for (let search = 0; search < searches; search++) {
    breadthFirst(lists, Math.floor(search * n / searches), distances.fill(-1), visited);
    let crowd = 0;
    for (let i = 1; i < n; i++) if (i > crowd * distances[visited[i]]) crowd = Math.ceil(i / distances[visited[i]]);
    aroundAny = Math.max(aroundAny, Math.ceil(crowd / 2));
    aroundFirst = Math.min(aroundFirst, crowd);
  }
  return searches === n ? Math.max(aroundAny, aroundFirst) : aroundAny;
}
