import { indicesWhere, invert, maximum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, listLengths, listOwners } from "../graph/lists.ts";
import { peel } from "../metrics/core_numbers.ts";
import { matesOf } from "./matching.ts";
import { around, complement, componentsOf, induced, rising, sidesIfBipartite, stepCounter } from "./tools.ts";

/** The largest clique, independent set and their kin. Each takes exponential time at worst, and stops after a few seconds. */

/** Branch and bound with a greedy colouring as the bound (Tomita), on sets of bits. Returns a clique larger than `beat`, or []. */
function largestAbove(lists: Adjacency, beat: number, spend: (steps: number) => void): number[] {
  const n = lists.vertexCount;
  const words = (n + 31) >> 5;
  const rows = new Int32Array(n * words);
  listOwners(lists).forEach((u, slot) => rows[u * words + (lists.neighbors[slot] >> 5)] |= 1 << lists.neighbors[slot]);
  const clique: number[] = [];
  let best: number[] = [];
  const search = (candidates: Int32Array): void => {
    if (clique.length > beat) beat = (best = clique.slice()).length;
    const [uncolored, free] = [candidates.slice(), candidates.slice()];
    const colored: number[] = [];
    for (let color = 1; uncolored.some(Boolean); color++) {
      free.set(uncolored);
      for (let word = 0; word < words; word++) {
        while (free[word]) {
          const v = 32 * word + 31 - Math.clz32(free[word] & -free[word]);
          uncolored[word] ^= 1 << v;
          free[word] ^= 1 << v;
          for (let rest = word; rest < words; rest++) free[rest] &= ~rows[v * words + rest];
          colored.push(v, color);
        }
      }
    }
    spend(200 + colored.length * (words + 4));
    while (colored.length > 0 && clique.length + colored.pop()! > beat) {
      const v = colored.pop()!;
      clique.push(v);
      search(candidates.map((bits, word) => bits & rows[v * words + word]));
      clique.pop();
      candidates[v >> 5] ^= 1 << v;
    }
  };
  search(new Int32Array(words).map((_, word) => n - 32 * word >= 32 ? -1 : 2 ** (n - 32 * word) - 1));
  return best;
}

/** Each clique lies among the later neighbours of its first vertex in the degeneracy order, and those are few. */
export function largestClique(lists: Adjacency, spend: (steps: number) => void): number[] {
  const { removed, cores } = peel(lists);
  checkLimit(maximum(cores), 2000, "neighbours in the densest core of a search for a clique");
  const ranks = invert(removed);
  const numbers = new Int32Array(lists.vertexCount).fill(-1);
  let best: number[] = Array.from(removed.subarray(0, 1));
  for (const u of removed.reverse()) {
    if (cores[u] < best.length) break;
    const later = around(lists, u).filter((v) => ranks[v] > ranks[u]).sort((a, b) => ranks[b] - ranks[a]);
    if (later.length < best.length) continue;
    const found = largestAbove(induced(lists, later, numbers), best.length - 1, spend);
    if (found.length > 0) best = [u, ...found.map((i) => later[i])];
  }
  return rising(best);
}

/** The vertices of a largest clique. Sparse graphs of millions of edges are within reach. */
export function maximumClique(graph: Graph): number[] {
  return largestClique(adjacency(graph), stepCounter("a largest clique", 2e9));
}

/** König's theorem: of one side, the vertices that alternating paths reach from its unmatched ones; of the other, the rest. */
function independentInBipartite(lists: Adjacency, sides: Int32Array): number[] {
  const mates = matesOf(lists);
  const reached = new Set(indicesWhere(sides.length, (v) => sides[v] === 0 && mates[v] < 0));
  for (const u of reached) for (const v of sides[u] === 0 ? around(lists, u) : [mates[u]]) reached.add(v);
  return Array.from(indicesWhere(sides.length, (v) => reached.has(v) === (sides[v] === 0)));
}

/** The vertices of a largest set without an edge. Trees and bipartite graphs may be of any size. */
export function maximumIndependentSet(graph: Graph): number[] {
  const lists = adjacency(graph);
  const degrees = listLengths(lists);
  const chosen: number[] = [];
  const settled = new Set<number>();
  // A vertex with one neighbour at most is in some largest set.
  for (const leaves = Array.from(indicesWhere(degrees.length, (v) => degrees[v] <= 1)); leaves.length > 0;) {
    const u = leaves.pop()!;
    if (settled.has(u)) continue;
    chosen.push(u);
    for (const v of [u, ...around(lists, u).filter((v) => !settled.has(v))]) {
      settled.add(v);
      for (const w of around(lists, v)) if (--degrees[w] === 1) leaves.push(w);
    }
  }
  const spend = stepCounter("a largest independent set", 2e9);
  const numbers = new Int32Array(graph.vertexCount).fill(-1);
  for (const vertices of componentsOf(lists, settled)) {
    const part = induced(lists, vertices, numbers);
    const sides = sidesIfBipartite(part);
    for (const i of sides ? independentInBipartite(part, sides) : largestClique(complement(part), spend)) {
      chosen.push(vertices[i]);
    }
  }
  return rising(chosen);
}

/** The fewest vertices that touch every edge: those outside a largest independent set. */
export function minimumVertexCover(graph: Graph): number[] {
  const independent = new Set(maximumIndependentSet(graph));
  return Array.from(indicesWhere(graph.vertexCount, (v) => !independent.has(v)));
}

/** Every set that has each vertex in it or beside it, and stops doing so without any one member. For up to 100 vertices and a million sets. */
export function minimalDominatingSets(graph: Graph): number[][] {
  const lists = adjacency(graph);
  const n = graph.vertexCount;
  checkLimit(n, 100, "vertices for a list of dominating sets");
  const closed = Array.from({ length: n }, (_, v) => [v, ...around(lists, v)]);
  const [covers, barred] = [new Int32Array(n), new Uint8Array(n)];
  const spend = stepCounter("dominating sets");
  const [found, members]: [number[][], number[]] = [[], []];
  const search = (): void => {
    spend(50 + n + lists.neighbors.length);
    if (!members.every((u) => closed[u].some((v) => covers[v] === 1))) return;
    const open = covers.indexOf(0);
    if (open < 0) return checkLimit(found.push(rising(members)), 1e6, "minimal dominating sets");
    const choices = closed[open].filter((v) => !barred[v]);
    for (const u of choices) {
      members.push(u);
      for (const v of closed[u]) covers[v]++;
      search();
      for (const v of closed[u]) covers[v]--;
      barred[members.pop()!] = 1;
    }
    for (const u of choices) barred[u] = 0;
  };
  search();
  return found;
}
