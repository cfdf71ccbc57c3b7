/** Just enough of an assembler for WebAssembly to write one function of whole numbers over a memory. */

export const I32 = 0x7f, V128 = 0x7b;
export const INT_ADD = 0x6a, INT_BELOW = 0x49;
export const ZERO: number[] = [0xfd, 0x0c, ...new Array<number>(16).fill(0)];

export const get = (local: number): number[] => [0x20, local];
export const set = (local: number): number[] => [0x21, local];
export const tee = (local: number): number[] => [0x22, local];

/** For 0 to 8,191. */
export const constant = (value: number): number[] => [0x41, value & 0x7f | 0x80, value >> 7];

/** Runs the body, then adds the step to a local, until that has reached the bound. */
export function repeat(body: number[], local: number, step: number[], bound: number): number[] {
  return [0x03, 0x40, ...body, ...get(local), ...step, INT_ADD, ...tee(local), ...get(bound), INT_BELOW, 0x0d, 0, 0x0b];
}

/** A module of one function with so many integer parameters and locals, then vector locals. It returns an integer. */
export function moduleOf(
  [parameters, integers, vectors]: [number, number, number],
  body: number[],
): Uint8Array<ArrayBuffer> {
  const sized = (bytes: number[]): number[] => [bytes.length & 0x7f | 0x80, bytes.length >> 7, ...bytes];
  const [F, M] = ["f", "m"].map((name) => [1, name.charCodeAt(0)]);
  const sections: [id: number, content: number[]][] = [
    [1, [1, 0x60, parameters, ...new Array<number>(parameters).fill(I32), 1, I32]],
    [2, [1, ...M, ...M, 2, 0, 0]],
    [3, [1, 0]],
    [7, [1, ...F, 0, 0]],
    [10, [1, ...sized([2, integers, I32, vectors, V128, ...body, 0x0b])]],
  ];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  return Uint8Array.from([...header, ...sections.flatMap(([id, content]) => [id, ...sized(content)])]);
}

export type Compiled = (...integers: number[]) => number;

export function instantiate(bytes: Uint8Array<ArrayBuffer>, memory: WebAssembly.Memory): Compiled {
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { m: { m: memory } }).exports.f as Compiled;
}

export function memoryOf(bytes: number): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: Math.ceil(bytes / 2 ** 16) + 1 });
}
