import { maximum } from "../base/sorting.ts";
import { addScaled, dot, scale } from "./vectors.ts";
import {
  type Compiled,
  constant,
  get,
  instantiate,
  INT_ADD,
  memoryOf,
  moduleOf,
  repeat,
  set,
  tee,
  ZERO,
} from "./wasm.ts";

/**
 * A sieve for near rows, in WebAssembly's four-wide single precision. It scores four rows against eight at a time, and
 * comes back to JavaScript only when some score passes its row's bar.
 */

const [ROWS, PANEL] = [4, 8];

/** The parameters, then the locals: two offsets, the panel's two vectors, a spare one and the eight sums. */
const [QUERY, AT, END, QUERY_END, BARS, STEP, NEXT, LEFT, RIGHT, SPARE, ...SUMS] = Array.from(
  { length: 18 },
  (_, i) => i,
);

const vector = (...code: number[]): number[] => [0xfd, ...code];
const [ADD, MULTIPLY, FUSED] = [vector(0xe4, 1), vector(0xe6, 1), vector(0x85, 2)];
const [AT_LEAST, OR, ANY] = [vector(0x46), vector(0x50), vector(0x53)];
const load = (base: number, offset: number): number[] => [...get(base), ...vector(0, 4, offset)];
const splat = (base: number, offset: number): number[] => [...get(base), ...vector(9, 2, offset)];

/** Returns the end of the first panel with a score that passes, and leaves its scores after the bars. Else returns 0. */
function assemble(fused: boolean): Uint8Array<ArrayBuffer> {
  const accumulate = (sum: number, i: number): number[] => [
    ...i % 2 === 0 ? [...splat(STEP, 2 * i), ...tee(SPARE)] : get(SPARE),
    ...get(i % 2 ? RIGHT : LEFT),
    ...fused ? [...get(sum), ...FUSED] : [...MULTIPLY, ...get(sum), ...ADD],
    ...set(sum),
  ];
  const oneColumn = [
    [...load(NEXT, 0), ...set(LEFT), ...load(NEXT, 16), ...set(RIGHT)],
    SUMS.flatMap(accumulate),
    [...get(NEXT), ...constant(4 * PANEL), INT_ADD, ...set(NEXT)],
  ].flat();
  const passes = SUMS.flatMap((sum, i) => [...get(sum), ...splat(BARS, 4 * (i >> 1)), ...AT_LEAST, ...i > 0 ? OR : []]);
  const keep = SUMS.flatMap((
    sum,
    i,
  ) => [...get(BARS), ...constant(16), INT_ADD, ...get(sum), ...vector(0x0b, 4, 16 * i)]);
  const [IF, RETURN, CLOSE] = [[0x04, 0x40], 0x0f, 0x0b];
  const onePanel = [
    [...SUMS.flatMap((sum) => [...ZERO, ...set(sum)]), ...get(QUERY), ...set(STEP)],
    repeat(oneColumn, STEP, constant(4 * ROWS), QUERY_END),
    [...passes, ...ANY, ...IF, ...keep, ...get(NEXT), RETURN, CLOSE],
  ].flat();
  return moduleOf([5, 2, 11], [...get(AT), ...set(NEXT), ...repeat(onePanel, NEXT, constant(0), END), ...constant(0)]);
}

/** Scores u against v by x·y, or by x·y − |y|²/2, which is greatest for the nearest. */
export class Sieve {
  /** More than rounding can move a score. */
  readonly slack: number;
  readonly #heap: Float32Array;
  readonly #kernel: Compiled;
  readonly #width: number;
  readonly #count: number;

  constructor(rows: readonly Float64Array[], readonly distances: boolean) {
    const [count, width] = [this.#count, this.#width] = [rows.length, rows[0].length + 1];
    const centre = new Float64Array(width - 1);
    if (distances) { for (const row of rows) addScaled(centre, 1 / count, row); }
    const moved = (row: Float64Array): Float64Array => row.map((value, j) => value - centre[j]);
    const reach = Math.sqrt(maximum(rows.map((row) => dot(moved(row), moved(row))))) || 1;
    const memory = memoryOf(4 * (count + 3 * PANEL) * width + 256);
    const heap = this.#heap = new Float32Array(memory.buffer);
    rows.forEach((row, v) => {
      const own = moved(row);
      scale(own, 1 / reach);
      own.forEach((value, j) => heap[this.#cell(v, j)] = value);
      heap[this.#cell(v, width - 1)] = distances ? -dot(own, own) / 2 : 0;
    });
    this.slack = 4 * (width + 4) * 2 ** -24;
    // Where the processor's fused multiply-add is on offer, it is twice as fast.
    this.#kernel = instantiate(WebAssembly.validate(assemble(true)) ? assemble(true) : assemble(false), memory);
  }

  #cell(v: number, column: number): number {
    return (v - v % PANEL) * this.#width + column * PANEL + v % PANEL;
  }

  /** Offers each row from `first` to `end` every row whose score reaches its bar. `offer` returns the new bar. */
  scan(first: number, end: number, offer: (u: number, v: number, score: number) => number): void {
    const [heap, width, count] = [this.#heap, this.#width, this.#count];
    const query = PANEL * Math.ceil(count / PANEL) * width;
    const bars = query + ROWS * width;
    const allBars = new Float32Array(end - first + ROWS).fill(Infinity).fill(-Infinity, 0, end - first);
    // A stretch of panels stays in the cache while all the rows pass over it.
    const stretch = PANEL * width * Math.ceil(6000 / width);
    for (let start = 0; start < query; start += stretch) {
      const stop = 4 * Math.min(query, start + stretch);
      for (let u = first; u < end; u += ROWS) {
        for (let i = 0; i < ROWS; i++) {
          const from = this.#cell(Math.min(u + i, count - 1), 0);
          for (let j = 0; j + 1 < width; j++) heap[query + ROWS * j + i] = heap[from + PANEL * j];
          heap[bars - ROWS + i] = 1;
          heap[bars + i] = allBars[u - first + i];
        }
        for (let at = 4 * start; at < stop && (at = this.#kernel(4 * query, at, stop, 4 * bars, 4 * bars));) {
          const panel = at / 4 / width - PANEL;
          for (let k = 0; k < ROWS * PANEL; k++) {
            const i = k >> 3, v = panel + (k & 7), score = heap[bars + ROWS + k];
            if (score >= heap[bars + i] && v < count && v !== u + i) heap[bars + i] = offer(u + i, v, score);
          }
        }
        for (let i = 0; i < ROWS; i++) allBars[u - first + i] = heap[bars + i];
      }
    }
  }
}
