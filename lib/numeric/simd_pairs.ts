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

/** Sums over the entries of two rows, for many pairs, in WebAssembly's two-wide instructions. They are assembled here. */

/** What is summed: x·y, (x − y)² or |x − y|. */
export type Term = "product" | "square" | "absolute";

/** The function's five parameters, then its locals: an offset, a spare vector and four sums. */
const [ROW, OTHER, END, STRIDE, OUT, AT, SPARE, ...SUMS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

const [ABSOLUTE, ADD, SUBTRACT, MULTIPLY] = [0xec, 0xf0, 0xf1, 0xf2].map((code) => [0xfd, code, 1]);
const lane = (index: number): number[] => [0xfd, 0x21, index];
const [FLOAT_ADD, FLOAT_STORE] = [[0xa0], [0x39, 3, 0]];
const load = (base: number, offset: number): number[] => [...get(base), ...get(AT), INT_ADD, 0xfd, 0, 4, offset];

const TERMS: Record<Term, number[]> = {
  product: MULTIPLY,
  square: [...SUBTRACT, ...tee(SPARE), ...get(SPARE), ...MULTIPLY],
  absolute: [...SUBTRACT, ...ABSOLUTE],
};

/** One row against each row from OTHER to END. Four sums let the processor overlap the additions. */
function assemble(term: Term): Uint8Array<ArrayBuffer> {
  const accumulate = SUMS.flatMap((
    sum,
    i,
  ) => [...get(sum), ...load(ROW, 16 * i), ...load(OTHER, 16 * i), ...TERMS[term], ...ADD, ...set(sum)]);
  const onePair = [
    [...SUMS.flatMap((sum) => [...ZERO, ...set(sum)]), ...constant(0), ...set(AT)],
    repeat(accumulate, AT, constant(64), STRIDE),
    [...get(OUT), ...SUMS.flatMap(get), ...ADD, ...ADD, ...ADD, ...tee(SPARE), ...lane(0), ...get(SPARE), ...lane(1)],
    [...FLOAT_ADD, ...FLOAT_STORE, ...get(OUT), ...constant(8), INT_ADD, ...set(OUT)],
  ].flat();
  return moduleOf([5, 1, 5], [...repeat(onePair, OTHER, get(STRIDE), END), ...constant(0)]);
}

let memory: WebAssembly.Memory | undefined;
const kernels: Partial<Record<Term, Compiled>> = {};

/**
 * A function from a row u, or any vector, to its sums with each row from `first` on. The function and its result last
 * until the next call of either. It takes O(NT) time for rows of T entries.
 */
export function sumsWithRow(
  rows: readonly Float64Array[],
  term: Term,
): (u: number | Float64Array, first: number) => Float64Array {
  const n = rows.length;
  const width = 8 * Math.ceil(rows[0].length / 8) || 8, size = (n + 1) * width + n;
  memory ??= memoryOf(0);
  memory.grow(Math.max(0, Math.ceil((8 * size - memory.buffer.byteLength) / 2 ** 16)));
  const kernel = kernels[term] ??= instantiate(assemble(term), memory);
  const heap = new Float64Array(memory.buffer, 0, size).fill(0);
  rows.forEach((row, v) => heap.set(row, v * width));
  const [stride, end] = [8 * width, 8 * width * n];
  return (u, first) => {
    if (typeof u !== "number") heap.set(u, n * width);
    kernel(typeof u === "number" ? u * stride : end, first * stride, end, stride, end + stride);
    return heap.subarray((n + 1) * width, size - first);
  };
}

/** The sums for all pairs of rows u < v, row by row. Takes O(N²T) time. */
export function sumsOfPairs(rows: readonly Float64Array[], term: Term): Float64Array {
  const n = rows.length;
  const sumsOf = sumsWithRow(rows, term);
  const sums = new Float64Array(n * (n - 1) / 2);
  for (let u = 0, filled = 0; u + 1 < n; filled += n - ++u) sums.set(sumsOf(u, u + 1), filled);
  return sums;
}
