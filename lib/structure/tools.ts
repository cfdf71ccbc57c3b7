import { gather, identity, indicesWhere, sortRange } from "../base/sorting.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, findArc, listOwners } from "../graph/lists.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import { breadthFirst, breadthFirstForest } from "../graph/traversal.ts";

/** What the topics of graph theory share. */

export function around({ offsets, neighbors }: Adjacency, v: number): Int32Array {
  return neighbors.subarray(offsets[v], offsets[v + 1]);
}

export function rising(vertices: Iterable<number>): number[] {
  return Array.from(Uint32Array.from(vertices).sort());
}

export function sortedPair(u: number, v: number): [number, number] {
  return u < v ? [u, v] : [v, u];
}

export function isClique(lists: Adjacency, vertices: readonly number[]): boolean {
  return vertices.every((u, i) => vertices.every((v, j) => j <= i || findArc(lists, u, v) >= 0));
}

/** Each edge once, with its smaller end first. */
export function edgesOfLists(lists: Adjacency): Pairs {
  const owners = listOwners(lists);
  const slots = indicesWhere(owners.length, (slot) => owners[slot] < lists.neighbors[slot]);
  return {
    sources: gather(owners, slots),
    targets: gather(lists.neighbors, slots),
    amounts: lists.weights && Float64Array.from(slots, (slot) => lists.weights![slot]),
  };
}

/** The sorted lists of the subgraph in which `vertices[i]` is i. `numbers` is scratch space that holds -1 throughout. */
export function induced(
  lists: Adjacency,
  vertices: ArrayLike<number>,
  numbers: Int32Array = new Int32Array(lists.vertexCount).fill(-1),
): Adjacency {
  const offsets = new Int32Array(vertices.length + 1);
  let room = 0;
  for (let i = 0; i < vertices.length; i++) {
    numbers[vertices[i]] = i;
    room += lists.offsets[vertices[i] + 1] - lists.offsets[vertices[i]];
  }
  const neighbors = new Int32Array(room);
  let size = 0;
  for (let i = 0; i < vertices.length; offsets[++i] = size) {
    for (let slot = lists.offsets[vertices[i]]; slot < lists.offsets[vertices[i] + 1]; slot++) {
      if (numbers[lists.neighbors[slot]] >= 0) neighbors[size++] = numbers[lists.neighbors[slot]];
    }
    sortRange(neighbors, offsets[i], size);
  }
  for (let i = 0; i < vertices.length; i++) numbers[vertices[i]] = -1;
  return { vertexCount: vertices.length, offsets, neighbors: neighbors.subarray(0, size) };
}

export function complement(lists: Adjacency): Adjacency {
  const n = lists.vertexCount;
  checkLimit(n, 2000, "vertices for work on the complement");
  const offsets = new Int32Array(n + 1);
  const neighbors = new Int32Array(n * (n - 1) - lists.neighbors.length);
  for (let u = 0, size = 0; u < n; offsets[++u] = size) {
    for (let v = 0, slot = lists.offsets[u]; v < n; v++) {
      if (slot < lists.offsets[u + 1] && lists.neighbors[slot] === v) slot++;
      else if (v !== u) neighbors[size++] = v;
    }
  }
  return { vertexCount: n, offsets, neighbors };
}

/** The vertices of each component, breadth first, among those that are not `barred`. */
export function componentsOf(lists: Adjacency, barred: Iterable<number> = []): Uint32Array[] {
  const n = lists.vertexCount;
  const [distances, visited] = [new Int32Array(n).fill(-1), new Uint32Array(n)];
  for (const v of barred) distances[v] = 0;
  const found: Uint32Array[] = [];
  for (let root = 0, end = 0; root < n; root++) {
    if (distances[root] < 0) {
      found.push(visited.subarray(end, end = breadthFirst(lists, root, distances, visited, end)));
    }
  }
  return found;
}

/** Counts the steps of work that may grow fast, and refuses it after a few seconds' worth. */
export function stepCounter(what: string, limit = 1e9): (steps: number) => void {
  let taken = 0;
  return (steps) => checkLimit(taken += steps, limit, `steps of the search for ${what}`);
}

/** 0 or 1 for each vertex, if every edge joins the two. */
export function sidesIfBipartite(lists: Adjacency): Int32Array | undefined {
  const sides = breadthFirstForest(lists, identity(lists.vertexCount)).distances.map((distance) => distance & 1);
  return listOwners(lists).some((u, slot) => sides[u] === sides[lists.neighbors[slot]]) ? undefined : sides;
}
