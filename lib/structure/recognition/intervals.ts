import { indicesWhere, invert } from "../../base/sorting.ts";
import { type Adjacency, findArc } from "../../graph/adjacency.ts";
import { consecutiveOrder, extentOf } from "../consecutive.ts";
import { lexBfs } from "../elimination.ts";
import { around } from "../tools.ts";
import { NO, type Recognition, refuted } from "./answer.ts";

/** Chordal graphs, and those of intervals. All take O((N + M) log N) time. */

/** A shortest path between two earlier neighbours of u that keeps clear of its others. A lexicographic search has one. */
function holeThrough(lists: Adjacency, u: number, from: number, to: number): number[] {
  const parents = new Int32Array(lists.vertexCount).fill(-1);
  for (const v of [u, ...around(lists, u)]) if (v !== to) parents[v] = u;
  const queue = [from];
  for (const v of queue) {
    for (const next of around(lists, v)) {
      if (parents[next] >= 0) continue;
      parents[next] = v;
      queue.push(next);
    }
  }
  const hole = [to];
  while (hole.at(-1) !== u) hole.push(parents[hole.at(-1)!]);
  return hole;
}

/** For each vertex its latest earlier neighbour, or -1, and the number of its earlier ones. */
function earlierNeighbors(
  { vertexCount, offsets, neighbors }: Adjacency,
  ranks: Uint32Array,
): [Int32Array, Int32Array] {
  const [latest, counts] = [new Int32Array(vertexCount).fill(-1), new Int32Array(vertexCount)];
  for (let u = 0; u < vertexCount; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      if (ranks[v] > ranks[u]) continue;
      if (counts[u]++ === 0 || ranks[v] > ranks[latest[u]]) latest[u] = v;
    }
  }
  return [latest, counts];
}

export function chordal(lists: Adjacency): Recognition {
  const visited = lexBfs(lists);
  const ranks = invert(visited);
  const [latest] = earlierNeighbors(lists, ranks);
  for (const u of visited) {
    const stranger = latest[u] < 0
      ? undefined
      : around(lists, u).find((v) => ranks[v] < ranks[latest[u]] && findArc(lists, latest[u], v) < 0);
    if (stranger !== undefined) return refuted("hole", holeThrough(lists, u, latest[u], stranger));
  }
  return { member: true, order: Array.from(visited).reverse() };
}

/** The maximal cliques must have an order in which those of each vertex are consecutive (Gilmore and Hoffman). */
export function interval(lists: Adjacency): Recognition {
  const answer = chordal(lists);
  if (!answer.member) return answer;
  const ranks = invert(answer.order!.reverse());
  const [latest, counts] = earlierNeighbors(lists, ranks);
  const maximal = new Uint8Array(lists.vertexCount).fill(1);
  latest.forEach((parent, v) => parent >= 0 && counts[v] === counts[parent] + 1 && (maximal[parent] = 0));
  const cliques = indicesWhere(maximal.length, (v) => maximal[v] === 1);
  const memberships = Array.from(maximal, (): number[] => []);
  cliques.forEach((u, clique) => {
    memberships[u].push(clique);
    for (const v of around(lists, u)) if (ranks[v] < ranks[u]) memberships[v].push(clique);
  });
  const chain = consecutiveOrder(cliques.length, memberships);
  if (!chain) return NO;
  const positions = invert(chain);
  const intervals = memberships.map((own) => extentOf(own, positions));
  return {
    member: true,
    intervals,
    order: Array.from(ranks.keys()).sort((u, v) =>
      intervals[u][0] - intervals[v][0] || intervals[u][1] - intervals[v][1]
    ),
  };
}

/** The matrix with its diagonal must have consecutive ones (Roberts): it is a band without holes. */
export function properInterval(lists: Adjacency): Recognition {
  const order = consecutiveOrder(
    lists.vertexCount,
    Array.from({ length: lists.vertexCount }, (_, v) => [v, ...around(lists, v)]),
  );
  if (order) return { member: true, order };
  const answer = chordal(lists);
  return answer.member ? NO : answer;
}
