/** Weighted sums of the rows of a matrix, in single precision and four entries at a time. row_sums.wat has the loop. */
import { type Compiled, instantiate, memoryOf } from "./wasm.ts";

/** The length of a sum is a multiple of this. */
export const LANES = 16;

let memory: WebAssembly.Memory | undefined;
let kernel: Compiled | undefined;
let made = 0;

/** Room for a matrix and for a list of its rows. All share one memory, so each lasts until the next is made. */
export class RowSums {
  readonly matrix: Float32Array;
  /** The list: the rows' numbers and their weights. */
  readonly rows: Int32Array;
  readonly weights: Float32Array;
  readonly #sum: Float32Array;
  readonly #matrixAt: number;
  readonly #rowsAt: number;
  readonly #lag: number;
  readonly #kernel: Compiled;
  readonly #number = ++made;

  /** The matrix has `cells` entries, the list at most `listed` rows, and a sum at most `width` entries. */
  constructor(cells: number, listed: number, width: number) {
    memory ??= memoryOf(0);
    const bytes = 4 * (width + cells + 2 * listed);
    memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / 2 ** 16)));
    this.#kernel = kernel ??= instantiate("rowSums", memory);
    this.#matrixAt = 4 * width;
    this.#rowsAt = 4 * (width + cells);
    this.#lag = 4 * listed;
    this.#sum = new Float32Array(memory.buffer, 0, width);
    this.matrix = new Float32Array(memory.buffer, this.#matrixAt, cells);
    this.rows = new Int32Array(memory.buffer, this.#rowsAt, listed);
    this.weights = new Float32Array(memory.buffer, this.#rowsAt + this.#lag, listed);
  }

  /** Whether none has been made since. */
  get lasts(): boolean {
    return this.#number === made;
  }

  /**
   * The sum over the list from `first` to before `end`, in the first `width` entries of an array that the next call
   * overwrites. Row k starts at `origin` + k · `stride` in the matrix.
   */
  sum(first: number, end: number, width: number, origin = 0, stride = width): Float32Array {
    const list = this.#rowsAt;
    this.#kernel(list + 4 * first, list + 4 * end, this.#lag, this.#matrixAt + 4 * origin, 4 * stride, 4 * width, 0);
    return this.#sum;
  }
}
