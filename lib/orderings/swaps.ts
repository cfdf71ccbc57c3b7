import { UsageError } from "../base/errors.ts";
import { invert } from "../base/sorting.ts";
import type { Adjacency } from "../graph/lists.ts";
import type { OrderOptions } from "./ordering.ts";

/** Whether the objective is the sum of the logarithms of the lengths, rather than of the lengths. */
export function isLogarithmic(method: string, { objective = "totalLength" }: OrderOptions): boolean {
  if (objective === "totalLength" || objective === "logLength") return objective === "logLength";
  throw new UsageError(`The objective of ${method} must be totalLength or logLength.`);
}

/** An arrangement in which any two vertices can change places. */
export class Swaps {
  readonly positions: Uint32Array;
  readonly #costs: Float64Array;

  constructor(readonly lists: Adjacency, readonly placed: Uint32Array, logarithmic: boolean) {
    this.positions = invert(placed);
    this.#costs = new Float64Array(placed.length).map((_, length) => logarithmic && length ? Math.log(length) : length);
  }

  #moving(u: number, partner: number): number {
    const { positions, lists: { offsets, neighbors, weights } } = this, costs = this.#costs;
    const from = positions[u], to = positions[partner];
    let change = 0;
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      const at = positions[neighbors[slot]];
      if (at !== to) change += (costs[Math.abs(at - to)] - costs[Math.abs(at - from)]) * (weights ? weights[slot] : 1);
    }
    return change;
  }

  /** What swapping two vertices would add to the objective. Takes time in proportion to their degrees. */
  change(u: number, v: number): number {
    return this.#moving(u, v) + this.#moving(v, u);
  }

  swap(u: number, v: number): void {
    const { positions, placed } = this, from = positions[u];
    placed[positions[u] = positions[v]] = u;
    placed[positions[v] = from] = v;
  }
}
