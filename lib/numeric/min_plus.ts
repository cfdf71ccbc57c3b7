/** Products of blocks of matrices in which sums stand for products, and the least for the sum. */

/** A stretch of rows or columns, from its first to before its end. */
export type Span = [start: number, end: number];

/** Sorting repays itself only where each list is this long and serves this many sums. */
const SORTED_FROM = 20;

/** Works on matrices of n × n, row by row. */
export class MinPlus {
  /** For each sorted line: its indices, roughly by value, and the least value from each on. */
  #items = new Int32Array(0);
  #bounds = new Float64Array(0);
  readonly #counts: Int32Array;

  constructor(readonly n: number) {
    this.#counts = new Int32Array(n + 2);
  }

  /** A bucket sort of `size` values from `from` on, into the lists from `slot` on. */
  #sort(values: Float64Array, from: number, size: number, slot: number): void {
    const items = this.#items;
    const bounds = this.#bounds;
    const counts = this.#counts.fill(0, 0, size + 1);
    let low = Infinity;
    let high = -Infinity;
    for (let k = from; k < from + size; k++) {
      if (values[k] < low) low = values[k];
      if (values[k] > high) high = values[k];
    }
    const scale = high - low > 1e-300 ? (size - 1) / (high - low) : 0;
    for (let k = 0; k < size; k++) counts[((values[from + k] - low) * scale | 0) + 1]++;
    for (let k = 1; k < size; k++) counts[k] += counts[k - 1];
    for (let k = 0; k < size; k++) items[slot + counts[(values[from + k] - low) * scale | 0]++] = k;
    for (let at = slot + size - 1, least = Infinity; at >= slot; at--) {
      if (values[from + items[at]] < least) least = values[from + items[at]];
      bounds[at] = least;
    }
  }

  /** Tries the k from the least of either term up, until the two next terms together cannot win (Fagin's threshold). */
  #leastOfSorted(x: Float64Array, xFrom: number, y: Float64Array, yFrom: number, size: number, slot: number): number {
    const items = this.#items;
    const bounds = this.#bounds;
    let least = Infinity;
    for (let at = 0; at < size && bounds[at] + bounds[slot + at] < least; at++) {
      const first = x[xFrom + items[at]] + y[yFrom + items[at]];
      const second = x[xFrom + items[slot + at]] + y[yFrom + items[slot + at]];
      if (first < least) least = first;
      if (second < least) least = second;
    }
    return least;
  }

  /** For each i of `rows` and j of `columns`, the least x[i][k] + y[j][k] over the k of `middle`. */
  multiply([x, y]: Float64Array[], [rows, middle, columns]: Span[], into: Float64Array, mirrored: boolean): void {
    const { n } = this;
    const size = middle[1] - middle[0];
    const width = columns[1] - columns[0];
    const sorted = Math.min(rows[1] - rows[0], size, width) >= SORTED_FROM;
    if (sorted && this.#items.length < size * (width + 1)) {
      this.#items = new Int32Array(2 * size * (width + 1));
      this.#bounds = new Float64Array(this.#items.length);
    }
    for (let j = 0; sorted && j < width; j++) this.#sort(y, (columns[0] + j) * n + middle[0], size, size * (j + 1));
    for (let i = rows[0]; i < rows[1]; i++) {
      const xFrom = i * n + middle[0];
      if (sorted) this.#sort(x, xFrom, size, 0);
      for (let j = columns[0]; j < columns[1]; j++) {
        const yFrom = j * n + middle[0];
        const least = sorted
          ? this.#leastOfSorted(x, xFrom, y, yFrom, size, size * (j - columns[0] + 1))
          : leastOfAll(x, xFrom, y, yFrom, size);
        into[i * n + j] = least;
        if (mirrored) into[j * n + i] = least;
      }
    }
  }
}

function leastOfAll(x: Float64Array, xFrom: number, y: Float64Array, yFrom: number, size: number): number {
  let least = Infinity;
  for (let k = 0; k < size; k++) if (x[xFrom + k] + y[yFrom + k] < least) least = x[xFrom + k] + y[yFrom + k];
  return least;
}
