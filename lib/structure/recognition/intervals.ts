import { gather, groupBy, invert } from "../../base/sorting.ts";
import { type Adjacency, extractLists, findArc } from "../../graph/lists.ts";
import { consecutiveOrder, extentsOf, sortByExtent } from "../consecutive.ts";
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

interface Search {
  visited: Uint32Array;
  ranks: Uint32Array;
  /** Each vertex's latest earlier neighbour, or -1. */
  latest: Int32Array;
  /** The number of its earlier neighbours. */
  counts: Int32Array;
  hole?: Recognition;
}

/** A lexicographic search, and a hole if some vertex's earlier neighbours are no clique. */
function search(lists: Adjacency): Search {
  const { vertexCount, offsets, neighbors } = lists;
  const visited = lexBfs(lists);
  const ranks = invert(visited);
  const [latest, counts] = [new Int32Array(vertexCount).fill(-1), new Int32Array(vertexCount)];
  for (let u = 0; u < vertexCount; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      if (ranks[v] < ranks[u] && (counts[u]++ === 0 || ranks[v] > ranks[latest[u]])) latest[u] = v;
    }
  }
  for (const u of visited) {
    for (let slot = offsets[u]; counts[u] > 1 && slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      if (ranks[v] >= ranks[latest[u]] || findArc(lists, latest[u], v) >= 0) continue;
      return { visited, ranks, latest, counts, hole: refuted("hole", holeThrough(lists, u, latest[u], v)) };
    }
  }
  return { visited, ranks, latest, counts };
}

export function chordal(lists: Adjacency): Recognition {
  const { visited, hole } = search(lists);
  return hole ?? { member: true, order: Array.from(visited.reverse()) };
}

/** The maximal cliques must have an order in which those of each vertex are consecutive (Gilmore and Hoffman). */
export function interval(lists: Adjacency): Recognition {
  const { vertexCount, offsets, neighbors } = lists;
  const { visited, ranks, latest, counts, hole } = search(lists);
  if (hole) return hole;
  const maximal = new Uint8Array(vertexCount).fill(1);
  latest.forEach((parent, v) => parent >= 0 && counts[v] === counts[parent] + 1 && (maximal[parent] = 0));
  // Both the cliques and their members go by rank, which keeps what belongs together near in memory.
  const [members, cliques] = [0, 1].map(() => new Uint32Array(vertexCount + neighbors.length / 2));
  let [size, cliqueCount] = [0, 0];
  for (const u of visited) {
    if (!maximal[u]) continue;
    for (let slot = offsets[u]; slot <= offsets[u + 1]; slot++) {
      const rank = ranks[slot < offsets[u + 1] ? neighbors[slot] : u];
      if (rank > ranks[u]) continue;
      members[size] = rank;
      cliques[size++] = cliqueCount;
    }
    cliqueCount++;
  }
  const groups = groupBy(members.subarray(0, size), vertexCount);
  const memberships = {
    vertexCount,
    offsets: groups.offsets,
    neighbors: new Int32Array(gather(cliques, groups.items)),
  };
  const chain = consecutiveOrder(cliqueCount, memberships);
  if (!chain) return NO;
  const [firsts, lasts] = extentsOf(memberships, chain);
  return {
    member: true,
    intervals: Array.from(ranks, (rank) => [firsts[rank], lasts[rank]]),
    order: Array.from(gather(visited, sortByExtent([firsts, lasts]))),
  };
}

/** The matrix with its diagonal must have consecutive ones (Roberts): it is a band without holes. */
export function properInterval(lists: Adjacency): Recognition {
  const { vertexCount } = lists;
  const { visited, ranks, hole } = search(lists);
  if (hole) return hole;
  const ranked = extractLists(lists, visited, ranks);
  const offsets = ranked.offsets.map((offset, v) => offset + v);
  const neighbors = new Int32Array(offsets[vertexCount]);
  for (let v = 0; v < vertexCount; v++) {
    neighbors[offsets[v]] = v;
    for (let slot = ranked.offsets[v]; slot < ranked.offsets[v + 1]; slot++) {
      neighbors[slot + v + 1] = ranked.neighbors[slot];
    }
  }
  const order = consecutiveOrder(vertexCount, { vertexCount, offsets, neighbors });
  return order ? { member: true, order: order.map((rank) => visited[rank]) } : NO;
}
