/** Sums over the entries of two rows, for many pairs, in WebAssembly's two-wide instructions. They are assembled here. */

/** What is summed: x·y, (x − y)² or |x − y|. */
export type Term = "product" | "square" | "absolute";

/** The function's five parameters, then its locals: an offset, a spare vector and four sums. */
const [ROW, OTHER, END, STRIDE, OUT, AT, SPARE, ...SUMS] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

const [I32, V128] = [0x7f, 0x7b];
const get = (local: number): number[] => [0x20, local];
const set = (local: number): number[] => [0x21, local];
const tee = (local: number): number[] => [0x22, local];
/** For 0 to 127. */
const constant = (value: number): number[] => [0x41, value | 0x80, 0];
const [INT_ADD, INT_BELOW] = [0x6a, 0x49];
const [ABSOLUTE, ADD, SUBTRACT, MULTIPLY] = [0xec, 0xf0, 0xf1, 0xf2].map((code) => [0xfd, code, 1]);
const ZERO = [0xfd, 0x0c, ...new Array<number>(16).fill(0)];
const lane = (index: number): number[] => [0xfd, 0x21, index];
const [FLOAT_ADD, FLOAT_STORE] = [[0xa0], [0x39, 3, 0]];
const load = (base: number, offset: number): number[] => [...get(base), ...get(AT), INT_ADD, 0xfd, 0, 4, offset];

/** Runs the body, then adds the step to a local, until that has reached the bound. */
function repeat(body: number[], local: number, step: number[], bound: number): number[] {
  return [0x03, 0x40, ...body, ...get(local), ...step, INT_ADD, ...tee(local), ...get(bound), INT_BELOW, 0x0d, 0, 0x0b];
}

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
  const sized = (bytes: number[]): number[] => [bytes.length & 0x7f | 0x80, bytes.length >> 7, ...bytes];
  const [F, M] = ["f", "m"].map((name) => [1, name.charCodeAt(0)]);
  const sections: [id: number, content: number[]][] = [
    [1, [1, 0x60, 5, I32, I32, I32, I32, I32, 0]],
    [2, [1, ...M, ...M, 2, 0, 0]],
    [3, [1, 0]],
    [7, [1, ...F, 0, 0]],
    [10, [1, ...sized([2, 1, I32, 5, V128, ...repeat(onePair, OTHER, get(STRIDE), END), 0x0b])]],
  ];
  return Uint8Array.from([
    0,
    0x61,
    0x73,
    0x6d,
    1,
    0,
    0,
    0,
    ...sections.flatMap(([id, content]) => [id, ...sized(content)]),
  ]);
}

type Kernel = (row: number, other: number, end: number, stride: number, out: number) => void;

let memory: WebAssembly.Memory | undefined;
const kernels: Partial<Record<Term, Kernel>> = {};

/** The sums for all pairs of rows u < v, row by row. Takes O(N²T) time for rows of T entries. */
export function sumsOfPairs(rows: readonly Float64Array[], term: Term): Float64Array {
  const n = rows.length;
  const width = 8 * Math.ceil(rows[0].length / 8) || 8;
  memory ??= new WebAssembly.Memory({ initial: 1 });
  memory.grow(Math.max(0, Math.ceil((8 * n * (width + 1) - memory.buffer.byteLength) / 2 ** 16)));
  const kernel = kernels[term] ??= new WebAssembly.Instance(new WebAssembly.Module(assemble(term)), {
    m: { m: memory },
  }).exports.f as Kernel;
  const heap = new Float64Array(memory.buffer, 0, n * (width + 1)).fill(0);
  rows.forEach((row, v) => heap.set(row, v * width));
  const sums = new Float64Array(n * (n - 1) / 2);
  const [stride, end] = [8 * width, 8 * width * n];
  for (let u = 0, filled = 0; u + 1 < n; filled += n - ++u) {
    kernel(u * stride, (u + 1) * stride, end, stride, end);
    sums.set(heap.subarray(n * width, n * width + n - 1 - u), filled);
  }
  return sums;
}
