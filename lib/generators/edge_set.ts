import { type NumberSet, numberSet } from "../numeric/number_set.ts";

/** A set of edges, for the models that must not repeat one. */
export class EdgeSet {
  readonly #keys: NumberSet;
  readonly #vertexCount: number;
  readonly #directed: boolean;

  constructor(vertexCount: number, capacity: number, directed = false) {
    this.#keys = numberSet(vertexCount * vertexCount, capacity);
    this.#vertexCount = vertexCount;
    this.#directed = directed;
  }

  #key(u: number, v: number): number {
    return this.#directed ? u * this.#vertexCount + v : Math.min(u, v) * this.#vertexCount + Math.max(u, v);
  }

  has(u: number, v: number): boolean {
    return this.#keys.has(this.#key(u, v));
  }

  /** Returns false if the edge was there already. */
  add(u: number, v: number): boolean {
    return this.#keys.add(this.#key(u, v));
  }

  delete(u: number, v: number): void {
    this.#keys.delete(this.#key(u, v));
  }

  /** Replaces the contents. */
  fill(sources: Uint32Array, targets: Uint32Array): void {
    this.#keys.clear();
    for (let edge = 0; edge < sources.length; edge++) this.add(sources[edge], targets[edge]);
  }
}
