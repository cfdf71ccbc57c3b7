import { gather, identity, invert, maximum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { type Adjacency, extractLists, listLengths } from "../graph/lists.ts";
import { select } from "../numeric/quantile.ts";
import { mirrorStretches } from "./mirror.ts";
import type { Ordering } from "./ordering.ts";
import { inRound } from "./rounds.ts";

/**
 * Recursive graph bisection (Dhulipala, Kabiljo, Karrer, Ottaviano, Pupyrev and Shalita 2016). Each neighbour list is to
 * be stored by its gaps. A list with d of its vertices among n costs about d·log(n/(d + 1)) bits there, so a stretch is
 * split in the way that gathers each list in one half.
 */

/** A stretch of the order, and how many times to halve it. */
interface Task {
  vertices: Uint32Array;
  depth: number;
}

const PASSES = 20;

/** The bits that a move must save, for each pass gone by. Without a toll, vertices that pull on each other swap for ever. */
const TOLL = 0.6;

class Splitter {
  /** For each list: its vertices in the left half and in the right, side by side. */
  readonly #counts: Int32Array;
  /** For each list: what one of its vertices saves by leaving the left half, and the right. */
  readonly #savings: Float32Array;
  readonly #touched: Int32Array;
  /** What a list's d-th vertex in a half takes off its cost. */
  readonly #worth: Float32Array;
  readonly #gains: Float32Array;
  readonly #sorted: Float32Array;

  constructor(readonly lists: Adjacency) {
    const n = lists.vertexCount;
    this.#counts = new Int32Array(2 * n);
    this.#savings = new Float32Array(2 * n);
    this.#touched = new Int32Array(n);
    this.#gains = new Float32Array(n);
    this.#sorted = new Float32Array(n);
    this.#worth = new Float32Array(maximum(listLengths(lists)) + 2).map((_, d) =>
      d && d * Math.log2(d + 1) - (d - 1) * Math.log2(d)
    );
  }

  #move(u: number, from: number): void {
    const { offsets, neighbors } = this.lists;
    const counts = this.#counts;
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      counts[2 * neighbors[slot] + from]--;
      counts[2 * neighbors[slot] + 1 - from]++;
    }
  }

  /** Counts each list's vertices in the two halves, and returns the number of lists that have any. */
  #count(vertices: Uint32Array, half: number): number {
    const { offsets, neighbors } = this.lists;
    const counts = this.#counts;
    let touched = 0;
    for (let i = 0; i < vertices.length; i++) {
      for (let slot = offsets[vertices[i]], end = offsets[vertices[i] + 1]; slot < end; slot++) {
        const list = 2 * neighbors[slot];
        if (counts[list] + counts[list + 1] === 0) this.#touched[touched++] = list;
        counts[list + Number(i >= half)]++;
      }
    }
    return touched;
  }

  /** How strongly each vertex is drawn to the left. */
  #weigh(vertices: Uint32Array, half: number, touched: number): void {
    const { offsets, neighbors } = this.lists;
    const [counts, savings, worth] = [this.#counts, this.#savings, this.#worth];
    for (let i = 0; i < touched; i++) {
      const list = this.#touched[i];
      savings[list] = worth[counts[list + 1] + 1] - worth[counts[list]];
      savings[list + 1] = worth[counts[list] + 1] - worth[counts[list + 1]];
    }
    for (let i = 0; i < vertices.length; i++) {
      const side = Number(i >= half);
      let gain = 0;
      for (let slot = offsets[vertices[i]], end = offsets[vertices[i] + 1]; slot < end; slot++) {
        gain += savings[2 * neighbors[slot] + side];
      }
      this.#gains[i] = side ? gain : -gain;
    }
  }

  /** Exchanges the vertices that gain most, a pass at a time, while that saves more than a toll that rises with each pass. */
  #halve(vertices: Uint32Array): number {
    const size = vertices.length;
    const half = size >> 1;
    const touched = this.#count(vertices, half);
    const gains = this.#gains;
    for (let pass = 0, moved = 1; pass < PASSES && moved > 0; pass++) {
      this.#weigh(vertices, half, touched);
      const toll = 1e-3 + TOLL * pass;
      for (let i = 0; i < size; i++) gains[i] += i < half ? toll : -toll;
      const sorted = this.#sorted.subarray(0, size);
      sorted.set(gains.subarray(0, size));
      const bar = select(sorted, size - half);
      moved = 0;
      for (let left = 0, right = half;; moved++) {
        while (left < half && gains[left] >= bar) left++;
        while (right < size && gains[right] < bar) right++;
        if (left === half || right === size) break;
        const u = vertices[left];
        this.#move(u, 0);
        this.#move(vertices[left++] = vertices[right], 1);
        vertices[right++] = u;
      }
    }
    for (let i = 0; i < touched; i++) this.#counts[this.#touched[i]] = this.#counts[this.#touched[i] + 1] = 0;
    return half;
  }

  /** The depth grows as log N. */
  arrange(vertices: Uint32Array, depth: number): void {
    if (vertices.length < 4 || depth === 0) return;
    const half = this.#halve(vertices);
    this.arrange(vertices.subarray(0, half), depth - 1);
    this.arrange(vertices.subarray(half), depth - 1);
  }
}

const splitters = new WeakMap<Adjacency, Splitter>();

export function runTask(lists: Adjacency, { vertices, depth }: Task): Uint32Array {
  if (!splitters.has(lists)) splitters.set(lists, new Splitter(lists));
  splitters.get(lists)!.arrange(vertices, depth);
  if (depth > 1) mirrorStretches(lists, vertices);
  return vertices;
}

/** After this many levels there are parts enough for the threads, and each is finished in one task. */
const SHARED_LEVELS = 4;

export const BISECTION: Ordering = {
  summary: "recursive graph bisection, which search engines use for compression",
  work: ({ vertexCount: n, edgeCount }) => 40 * (4 * n + edgeCount) * Math.log2(n + 1),
  *arrange(graph, _, { random, order }) {
    const n = graph.vertexCount;
    // Numbered by the start, the lists of a stretch lie close together in memory.
    const start = invert(order(graph, "rabbit", { seed: random.seed() }));
    const lists = extractLists(adjacency(graph), start, invert(start));
    const placed = identity(n);
    let parts = [placed];
    for (let level = 0; level <= SHARED_LEVELS; level++) {
      const last = level === SHARED_LEVELS;
      const tasks = parts.map((part) => ({ vertices: part.slice(), depth: last ? 32 : 1 }));
      const share = last ? 1 : (level + 1) / Math.max(SHARED_LEVELS + 1, Math.log2(n));
      const found = yield* inRound(
        { module: import.meta.url, run: runTask, common: lists, tasks },
        share,
        () => gather(start, placed),
      );
      parts.forEach((part, i) => part.set(found[i]));
      parts = parts.flatMap((part) => [part.subarray(0, part.length >> 1), part.subarray(part.length >> 1)]);
    }
    return gather(start, placed);
  },
};
