import type { Random } from "../numeric/random.ts";
import { EdgeSet } from "./edge_set.ts";

/** The edges of a simple graph. */
export interface SimpleEdges {
  vertexCount: number;
  sources: Uint32Array;
  targets: Uint32Array;
  directed?: boolean;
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

  constructor(start: SimpleEdges) {
    this.#start = start;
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
    for (let step = count < 2 ? 0 : 10 * count + 100; step > 0; step--) {
      const first = random.below(count), pick = random.below(2 * count), second = pick >>> 1;
      if (!this.#start.directed) this.#swap(first, second, pick & 1);
      else if (random.below(4) > 0) this.#swap(first, second, 0);
      else this.#rotate(first, second, random.below(count));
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
