import { gather, groupBy, type Groups, indicesWhere, maximum } from "../base/sorting.ts";
import type { Random } from "../numeric/random.ts";
import { EdgeSet } from "./edge_set.ts";

/** The edges of a simple graph. */
export interface SimpleEdges {
  vertexCount: number;
  sources: Uint32Array;
  targets: Uint32Array;
  directed?: boolean;
  /** With groups, edges swap only with others between the same two groups. */
  groups?: Int32Array;
}

/** Turns each edge so that its source has the lower group, in place, and sorts the edges by their two groups. */
export function classesOf(groups: Int32Array, sources: Uint32Array, targets: Uint32Array): Groups {
  const count = maximum(groups) + 1;
  sources.forEach((u, edge) => {
    if (groups[u] <= groups[targets[edge]]) return;
    sources[edge] = targets[edge];
    targets[edge] = u;
  });
  const { items } = groupBy(gather(groups, sources), count, groupBy(gather(groups, targets), count).items);
  const differs = (a: number, b: number): boolean =>
    groups[sources[a]] !== groups[sources[b]] || groups[targets[a]] !== groups[targets[b]];
  const starts = indicesWhere(
    items.length + 1,
    (i) => i === 0 || i === items.length || differs(items[i - 1], items[i]),
  );
  return { items, offsets: Int32Array.from(starts) };
}

/**
 * A Markov chain of edge swaps over the simple graphs with given degrees. A refused swap counts as a step, which makes
 * the chain symmetric: its stationary law is uniform, and it runs the same backwards.
 */
export class SwapChain {
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  readonly #start: SimpleEdges;
  readonly #present: EdgeSet;
  /** With groups: where the edges of each two groups begin. */
  readonly #classes: Int32Array | undefined;

  constructor(start: SimpleEdges) {
    this.#start = start;
    if (start.groups) {
      const [sources, targets] = [start.sources.slice(), start.targets.slice()];
      const { items, offsets } = classesOf(start.groups, sources, targets);
      this.#start = { ...start, sources: gather(sources, items), targets: gather(targets, items) };
      this.#classes = offsets;
    }
    this.sources = start.sources.slice();
    this.targets = start.targets.slice();
    this.#present = new EdgeSet(start.vertexCount, start.sources.length, start.directed);
  }

  /** Runs from the start again, for enough steps to pick each edge about 20 times. */
  run(random: Random): this {
    const { sources, targets } = this, count = sources.length;
    sources.set(this.#start.sources);
    targets.set(this.#start.targets);
    this.#present.fill(sources, targets);
    if (this.#classes) return this.#runWithin(this.#classes, this.#start.groups!, random);
    for (let step = count < 2 ? 0 : 10 * count + 100; step > 0; step--) {
      const first = random.below(count), pick = random.below(2 * count), second = pick >>> 1;
      if (!this.#start.directed) this.#swap(first, second, pick & 1);
      else if (random.below(4) > 0) this.#swap(first, second, 0);
      else this.#rotate(first, second, random.below(count));
    }
    return this;
  }

  /** No two classes compete for a pair of vertices, so each is a chain of its own. */
  #runWithin(offsets: Int32Array, groups: Int32Array, random: Random): this {
    for (let i = 0; i + 1 < offsets.length; i++) {
      const start = offsets[i];
      const count = offsets[i + 1] - start;
      const turns = Number(groups[this.sources[start]] === groups[this.targets[start]]);
      for (let step = count < 2 ? 0 : 10 * count + 4; step > 0; step--) {
        const pick = random.below(2 * count);
        this.#swap(start + random.below(count), start + (pick >>> 1), pick & turns);
      }
    }
    return this;
  }

  /** a-b, c-d become a-d, c-b. An undirected second edge may be turned first. */
  #swap(first: number, second: number, turn: number): void {
    const { sources, targets } = this, present = this.#present;
    const a = sources[first], b = targets[first], flip = (sources[second] ^ targets[second]) & -turn;
    const c = sources[second] ^ flip, d = targets[second] ^ flip;
    if (a === d || c === b || present.has(a, d) || present.has(c, b)) return;
    present.delete(a, b);
    present.delete(c, d);
    present.add(a, targets[first] = d);
    present.add(sources[second] = c, targets[second] = b);
  }

  /** Three arcs pass their targets on. Swaps of two alone can never reverse a directed triangle. */
  #rotate(...arcs: [number, number, number]): void {
    const { sources, targets } = this, present = this.#present;
    const moved = arcs.map((_, i) => targets[arcs[(i + 1) % 3]]);
    if (arcs.some((arc, i) => sources[arc] === moved[i] || present.has(sources[arc], moved[i]))) return;
    for (const arc of arcs) present.delete(sources[arc], targets[arc]);
    arcs.forEach((arc, i) => present.add(sources[arc], targets[arc] = moved[i]));
  }
}
