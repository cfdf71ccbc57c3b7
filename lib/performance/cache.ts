import { SeqlocError } from "../base/errors.ts";

/** One level of a cache. */
export interface CacheLevel {
  /** Such as "L1". */
  name: string;
  /** Its capacity in bytes. */
  size: number;
  /** The lines in each set. */
  ways: number;
}

/** A set-associative cache that evicts the least recently used line. Only its misses reach the next level. */
export class Cache {
  accesses = 0;
  misses = 0;
  /** The lines of each set, most recent first. */
  readonly #lines: Float64Array;
  readonly #ways: number;
  readonly #sets: number;

  constructor({ name, size, ways }: CacheLevel, lineSize: number, readonly next?: Cache) {
    this.#ways = ways;
    this.#sets = size / (ways * lineSize);
    if (!Number.isInteger(this.#sets)) {
      throw new SeqlocError(
        `The size of ${name}, ${size}, must be a multiple of its ways times the line size, ${ways * lineSize}.`,
      );
    }
    this.#lines = new Float64Array(size / lineSize).fill(-1);
  }

  access(line: number): void {
    const lines = this.#lines, first = (line - Math.floor(line / this.#sets) * this.#sets) * this.#ways | 0;
    this.accesses++;
    for (let slot = first, end = first + this.#ways, carried = line; slot < end; slot++) {
      const held = lines[slot];
      lines[slot] = carried;
      if (held === line) return;
      carried = held;
    }
    this.misses++;
    this.next?.access(line);
  }
}
