import { checkOptions, FLAG } from "../base/options.ts";
import { identity, indicesWhere } from "../base/sorting.ts";
import { adjacency, checkHasWeights, weightedAdjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";
import { findRoot } from "../searches/components.ts";
import { around } from "./tools.ts";
import { heaviestMates } from "./weighted_matching.ts";

/** Edmonds' search for augmenting paths, which shrinks each odd cycle to its base. */
class Matcher {
  readonly mates: Int32Array;
  readonly #parents: Int32Array;
  readonly #bases: Uint32Array;
  /** 1 for outer and 2 for inner. A tree that found no path can never help again, and stays inner for good. */
  readonly #kinds: Uint8Array;
  readonly #stamps: Int32Array;
  #stamp = 0;

  constructor(readonly lists: Adjacency) {
    const n = lists.vertexCount;
    this.mates = new Int32Array(n).fill(-1);
    this.#parents = new Int32Array(n);
    this.#bases = identity(n);
    this.#kinds = new Uint8Array(n);
    this.#stamps = new Int32Array(n);
  }

  #commonBase(u: number, v: number): number {
    for (this.#stamp++;; [u, v] = [v, u]) {
      if (u < 0) continue;
      u = findRoot(this.#bases, u);
      if (this.#stamps[u] === this.#stamp) return u;
      this.#stamps[u] = this.#stamp;
      u = this.mates[u] < 0 ? -1 : this.#parents[this.mates[u]];
    }
  }

  /** Walks from u to the base, and lists the vertices on the way. */
  #shrink(u: number, across: number, base: number, queue: number[], members: number[]): void {
    for (; findRoot(this.#bases, u) !== base; u = this.#parents[across]) {
      this.#parents[u] = across;
      across = this.mates[u];
      if (this.#kinds[across] === 2) queue.push(across);
      this.#kinds[across] = 1;
      members.push(u, across);
    }
  }

  augmentFrom(root: number): void {
    const { mates, lists: { offsets, neighbors } } = this;
    const [kinds, parents, bases] = [this.#kinds, this.#parents, this.#bases];
    const queue = [root];
    const reached = [root];
    kinds[root] = 1;
    for (const u of queue) {
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        let v = neighbors[slot];
        if (kinds[v] === 1 && findRoot(bases, u) !== findRoot(bases, v)) {
          const base = this.#commonBase(u, v);
          const members: number[] = [];
          this.#shrink(u, v, base, queue, members);
          this.#shrink(v, u, base, queue, members);
          for (const member of members) bases[findRoot(bases, member)] = base;
        }
        if (kinds[v] !== 0) continue;
        parents[v] = u;
        if (mates[v] >= 0) {
          kinds[v] = 2;
          kinds[mates[v]] = 1;
          queue.push(mates[v]);
          reached.push(v, mates[v]);
          continue;
        }
        while (v >= 0) {
          const freed = mates[parents[v]];
          mates[mates[v] = parents[v]] = v;
          v = freed;
        }
        for (const w of reached) kinds[bases[w] = w] = 0;
        return;
      }
    }
    for (const w of reached) kinds[w] = 2;
  }
}

/** Karp and Sipser's start: a vertex with one free neighbour takes it, which is never wrong. Otherwise any vertex takes any. */
function matchGreedily({ lists, mates }: Matcher): void {
  const degrees = listLengths(lists);
  const forced = Array.from(indicesWhere(degrees.length, (v) => degrees[v] === 1));
  for (let next = 0; next < degrees.length || forced.length > 0;) {
    const u = forced.pop() ?? next++;
    const v = mates[u] < 0 ? around(lists, u).find((w) => mates[w] < 0) : undefined;
    if (v === undefined) continue;
    mates[mates[u] = v] = u;
    for (const end of [u, v]) for (const w of around(lists, end)) if (--degrees[w] === 1) forced.push(w);
  }
}

export function matesOf(lists: Adjacency): Int32Array {
  const matcher = new Matcher(lists);
  matchGreedily(matcher);
  for (let v = 0; v < lists.vertexCount; v++) if (matcher.mates[v] < 0) matcher.augmentFrom(v);
  return matcher.mates;
}

/**
 * A largest set of edges of which no two share a vertex, as pairs, in a bipartite graph or any other. With `weighted`, a
 * heaviest one. Takes O(NM) time at worst, and mostly little more than linear; with weights, about NM.
 */
export function maximumMatching(graph: Graph, options: { weighted?: boolean } = {}): [number, number][] {
  checkOptions("maximumMatching", options, { weighted: FLAG });
  if (options.weighted) checkHasWeights(graph);
  const mates = options.weighted ? heaviestMates(weightedAdjacency(graph, "total", "sum")) : matesOf(adjacency(graph));
  return Array.from(indicesWhere(mates.length, (v) => mates[v] > v), (v) => [v, mates[v]]);
}
