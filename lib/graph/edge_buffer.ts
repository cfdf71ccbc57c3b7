import { checkLimit, MAX_EDGES } from "./limits.ts";

/** Collects edges whose number is not known ahead. */
export class EdgeBuffer {
  count = 0;
  #sources: Uint32Array;
  #targets: Uint32Array;
  #weights: Float64Array | undefined;

  constructor(capacity = 64) {
    this.#sources = new Uint32Array(Math.max(1, Math.ceil(capacity)));
    this.#targets = new Uint32Array(this.#sources.length);
  }

  /** Once any edge has a weight, those without one weigh 1. */
  add(source: number, target: number, weight?: number): void {
    if (this.count === this.#sources.length) this.#grow();
    if (weight !== undefined) (this.#weights ??= new Float64Array(this.#sources.length).fill(1))[this.count] = weight;
    this.#sources[this.count] = source;
    this.#targets[this.count++] = target;
  }

  finish(): { sources: Uint32Array; targets: Uint32Array; weights?: Float64Array } {
    // A little slack costs less than a copy.
    const cut = this.count > 0.8 * this.#sources.length ? "subarray" : "slice";
    return {
      sources: this.#sources[cut](0, this.count),
      targets: this.#targets[cut](0, this.count),
      weights: this.#weights?.[cut](0, this.count),
    };
  }

  #grow(): void {
    checkLimit(this.count + 1, MAX_EDGES, "edges");
    const size = Math.min(2 * this.count, MAX_EDGES);
    const grown = <T extends Uint32Array | Float64Array>(old: T, fresh: T): T => (fresh.set(old), fresh);
    this.#sources = grown(this.#sources, new Uint32Array(size));
    this.#targets = grown(this.#targets, new Uint32Array(size));
    this.#weights &&= grown(this.#weights, new Float64Array(size).fill(1));
  }
}
