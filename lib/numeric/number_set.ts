/** A set of whole numbers below a known bound: a bit for each where that is small, a hash table otherwise. */
export interface NumberSet {
  has(value: number): boolean;
  /** Returns false if the value was there already. */
  add(value: number): boolean;
  /** The value must be there. */
  delete(value: number): void;
  clear(): void;
}

class BitSet implements NumberSet {
  readonly #words: Int32Array;

  constructor(bound: number) {
    this.#words = new Int32Array(Math.ceil(bound / 32));
  }

  has(value: number): boolean {
    return (this.#words[value >>> 5] & (1 << value)) !== 0;
  }

  add(value: number): boolean {
    const word = this.#words[value >>> 5];
    this.#words[value >>> 5] = word | (1 << value);
    return (word & (1 << value)) === 0;
  }

  delete(value: number): void {
    this.#words[value >>> 5] &= ~(1 << value);
  }

  clear(): void {
    this.#words.fill(0);
  }
}

const EMPTY = -1;

/** Open addressing with linear probing, at most half full. */
class HashSet implements NumberSet {
  readonly #slots: Float64Array;
  readonly #shift: number;

  constructor(capacity: number) {
    const bits = Math.max(2, Math.ceil(Math.log2(2 * capacity + 1)));
    this.#slots = new Float64Array(2 ** bits).fill(EMPTY);
    this.#shift = 32 - bits;
  }

  #home(value: number): number {
    const folded = Math.imul(value | 0, 0x9e3779b1) ^ ((value / 2 ** 32) | 0);
    return Math.imul(folded ^ (folded >>> 15), 0x85ebca6b) >>> this.#shift;
  }

  #find(value: number): number {
    const slots = this.#slots, mask = slots.length - 1;
    let slot = this.#home(value);
    while (slots[slot] !== value && slots[slot] !== EMPTY) slot = (slot + 1) & mask;
    return slot;
  }

  has(value: number): boolean {
    return this.#slots[this.#find(value)] === value;
  }

  add(value: number): boolean {
    const slot = this.#find(value);
    if (this.#slots[slot] === value) return false;
    this.#slots[slot] = value;
    return true;
  }

  delete(value: number): void {
    const slots = this.#slots, mask = slots.length - 1;
    let hole = this.#find(value);
    // Later entries of the run move back into the hole, so that no search stops short of them.
    for (let slot = (hole + 1) & mask; slots[slot] !== EMPTY; slot = (slot + 1) & mask) {
      if (((slot - this.#home(slots[slot])) & mask) < ((slot - hole) & mask)) continue;
      slots[hole] = slots[slot];
      hole = slot;
    }
    slots[hole] = EMPTY;
  }

  clear(): void {
    this.#slots.fill(EMPTY);
  }
}

/** An empty set for up to `capacity` numbers below `bound`, in O(capacity) memory. */
export function numberSet(bound: number, capacity: number): NumberSet {
  // Bits are several times as quick, so they may take more room while they fit in the processor's cache.
  const room = Math.max(512 * capacity + 4096, Math.min(4096 * capacity, 2 ** 26));
  return bound <= Math.min(2 ** 31, room) ? new BitSet(bound) : new HashSet(capacity);
}
