/** Sums by key, for a few keys at a time out of many. Clearing takes time in proportion to the keys touched. */
export class Tally {
  /** The first `count` entries are the keys touched, in order. */
  readonly keys: Int32Array;
  readonly sums: Float64Array;
  count = 0;

  constructor(keyCount: number) {
    this.keys = new Int32Array(keyCount);
    this.sums = new Float64Array(keyCount);
  }

  /** The amount must not be negative. */
  add(key: number, amount: number): void {
    if (this.sums[key] === 0 && amount > 0) this.keys[this.count++] = key;
    this.sums[key] += amount;
  }

  clear(): void {
    while (this.count > 0) this.sums[this.keys[--this.count]] = 0;
  }
}
