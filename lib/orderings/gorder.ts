import { Buckets } from "../base/buckets.ts";
import { sortByKey } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";
import type { Ordering } from "./ordering.ts";

/** Far enough below 0 that a placed vertex's score never climbs back. */
const PLACED = -(2 ** 30);

/**
 * Each unplaced vertex's score against the window. A vertex's bucket may be above its score but never below, so most
 * changes touch one number: its shortfall, the score less the bucket's key.
 */
class Scores {
  readonly #shortfalls: Int32Array;
  readonly #keys: Int32Array;
  readonly #buckets: Buckets;

  constructor(lastToFirst: Uint32Array, largest: number) {
    this.#shortfalls = new Int32Array(lastToFirst.length);
    this.#keys = new Int32Array(lastToFirst.length);
    this.#buckets = new Buckets(lastToFirst.length, largest);
    for (const v of lastToFirst) this.#buckets.insert(v, 0);
  }

  /** Adds 1 to the score of each vertex in a list. */
  raise({ offsets, neighbors }: Adjacency, owner: number): void {
    const shortfalls = this.#shortfalls;
    for (let slot = offsets[owner], end = offsets[owner + 1]; slot < end; slot++) {
      const v = neighbors[slot];
      if (shortfalls[v] < 0) shortfalls[v]++;
      else {
        this.#buckets.remove(v);
        this.#buckets.insert(v, ++this.#keys[v]);
      }
    }
  }

  lower({ offsets, neighbors }: Adjacency, owner: number): void {
    const shortfalls = this.#shortfalls;
    for (let slot = offsets[owner], end = offsets[owner + 1]; slot < end; slot++) shortfalls[neighbors[slot]]--;
  }

  takeBest(): number {
    for (;;) {
      const v = this.#buckets.pop(), shortfall = this.#shortfalls[v];
      this.#shortfalls[v] = shortfall === 0 ? PLACED : 0;
      if (shortfall === 0) return v;
      this.#buckets.insert(v, this.#keys[v] += shortfall);
    }
  }
}

export const GORDER: Ordering = {
  summary: "Gorder: each next vertex shares the most edges and in-neighbours with the last few",
  takes: ["window"],
  arrange(graph, { window = 5 }) {
    const n = graph.vertexCount, outgoing = adjacency(graph, "out"), incoming = adjacency(graph, "in");
    const outDegrees = listLengths(outgoing), inDegrees = listLengths(incoming);
    // As in the paper, the children of a huge hub are not counted as siblings, which would be quadratic.
    const huge = Math.max(Math.sqrt(n), 32);
    // A score counts each arc at most twice: as an edge of the vertex, and as a shared parent's arc into the window.
    const scores = new Scores(sortByKey(inDegrees, true).reverse(), 2 * outgoing.neighbors.length);
    const placed = new Uint32Array(n), { offsets, neighbors } = incoming;
    for (let position = 0; position < n; position++) {
      const u = placed[position] = scores.takeBest();
      if (position >= window) {
        const old = placed[position - window];
        scores.lower(outgoing, old);
        scores.lower(incoming, old);
        for (let slot = offsets[old]; slot < offsets[old + 1]; slot++) {
          if (outDegrees[neighbors[slot]] <= huge) scores.lower(outgoing, neighbors[slot]);
        }
      }
      scores.raise(outgoing, u);
      scores.raise(incoming, u);
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        if (outDegrees[neighbors[slot]] <= huge) scores.raise(outgoing, neighbors[slot]);
      }
    }
    return placed;
  },
};
