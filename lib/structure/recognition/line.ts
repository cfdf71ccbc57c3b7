import { maximum } from "../../base/sorting.ts";
import { type Adjacency, findArc } from "../../graph/lists.ts";
import { around, componentsOf, induced } from "../tools.ts";
import { NO, type Recognition } from "./answer.ts";

/** Line graphs, by Krausz's partition of the edges into cliques with each vertex in at most two. Takes O(M log N) time. */

/** From one clique, the others are forced: a vertex's remaining edges are its second. Those of v are at 2v and 2v + 1. */
function partitionFrom(lists: Adjacency, first: number[]): Int32Array | undefined {
  const { vertexCount, offsets, neighbors } = lists;
  const cliquesOf = new Int32Array(2 * vertexCount).fill(-1);
  const covered = new Uint8Array(neighbors.length);
  const queue: number[] = [];
  let count = 0;
  const add = (clique: number[]): boolean => {
    for (const u of clique) {
      for (const v of clique) {
        const slot = findArc(lists, u, v);
        if (u !== v && (slot < 0 || covered[slot]++)) return false;
      }
      if (cliquesOf[2 * u + 1] >= 0) return false;
      if (cliquesOf[2 * u] < 0) queue.push(u);
      cliquesOf[cliquesOf[2 * u] < 0 ? 2 * u : 2 * u + 1] = count;
    }
    count++;
    return true;
  };
  if (!add(first)) return undefined;
  for (const u of queue) {
    const rest = [u];
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) if (!covered[slot]) rest.push(neighbors[slot]);
    if (cliquesOf[2 * u + 1] >= 0 ? rest.length > 1 : !add(rest)) return undefined;
  }
  return cliquesOf;
}

/** The clique of an edge holds its ends' common neighbours, but for one at most. */
function rootOfComponent(lists: Adjacency): Int32Array | undefined {
  if (lists.vertexCount === 1) return Int32Array.of(0, 1);
  const second = lists.neighbors[0];
  const common = Array.from(around(lists, 0)).filter((v) => findArc(lists, second, v) >= 0);
  const odd = common.filter((v, i) => i === 0 || findArc(lists, common[0], v) < 0).slice(0, 2);
  for (const left of [-1, ...odd]) {
    const found = partitionFrom(lists, [0, second, ...common.filter((v) => v !== left)]);
    if (found) return found;
  }
  return undefined;
}

export function lineGraph(lists: Adjacency): Recognition {
  const numbers = new Int32Array(lists.vertexCount).fill(-1);
  const rootEdges = new Array<[number, number]>(lists.vertexCount);
  let base = 0;
  for (const vertices of componentsOf(lists)) {
    const own = rootOfComponent(induced(lists, vertices, numbers));
    if (!own) return NO;
    vertices.forEach((v, i) => rootEdges[v] = [base + own[2 * i], base + own[2 * i + 1]]);
    base += 1 + maximum(own);
  }
  return { member: true, rootEdges };
}
