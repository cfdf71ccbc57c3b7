/** A min-heap of vertices whose keys can fall. Each operation takes O(log N) time. */
export class Heap {
  size = 0;
  readonly #items: Int32Array;
  readonly #keys: Float64Array;
  /** One more than each vertex's slot, or 0 if it is not in the heap. */
  readonly #slots: Int32Array;

  constructor(capacity: number) {
    this.#items = new Int32Array(capacity);
    this.#keys = new Float64Array(capacity);
    this.#slots = new Int32Array(capacity);
  }

  #put(slot: number, item: number, key: number): void {
    this.#items[slot] = item;
    this.#keys[slot] = key;
    this.#slots[item] = slot + 1;
  }

  /** Inserts a vertex, or lowers its key. */
  lower(item: number, key: number): void {
    let slot = this.#slots[item] > 0 ? this.#slots[item] - 1 : this.size++;
    for (let parent = (slot - 1) >> 2; slot > 0 && this.#keys[parent] > key; parent = (slot - 1) >> 2) {
      this.#put(slot, this.#items[parent], this.#keys[parent]);
      slot = parent;
    }
    this.#put(slot, item, key);
  }

  /** Takes out a vertex with the least key. */
  pop(): number {
    const keys = this.#keys, first = this.#items[0], size = --this.size, item = this.#items[size], key = keys[size];
    let slot = 0;
    for (let child = 1; child < size; child = 4 * slot + 1) {
      const end = Math.min(child + 4, size);
      for (let other = child + 1; other < end; other++) if (keys[other] < keys[child]) child = other;
      if (keys[child] >= key) break;
      this.#put(slot, this.#items[child], keys[child]);
      slot = child;
    }
    this.#put(slot, item, key);
    this.#slots[first] = 0;
    return first;
  }
}
