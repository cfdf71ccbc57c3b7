import { SeqlocError } from "../../base/errors.ts";
import { graphOfEntries, uncompressed } from "../arrays.ts";
import { concatenate } from "../files.ts";
import type { Format } from "../format.ts";
import { readTable } from "../tables/read_table.ts";
import { rowsOf } from "../tables/rows.ts";
import { chooseMatrix, graphOfArray } from "./workspace.ts";

/** MATLAB's .mat up to version 7, which is a list of tagged elements. Later ones are HDF5. */

const [UINT8, MATRIX, COMPRESSED] = [2, 14, 15];
const [STRUCT, SPARSE, FIRST_NUMERIC, LAST_NUMERIC] = [2, 5, 6, 15];

/** By an element's type: its width in bytes, and how a DataView reads it. */
const TYPES = {
  1: [1, "getInt8"],
  2: [1, "getUint8"],
  3: [2, "getInt16"],
  4: [2, "getUint16"],
  5: [4, "getInt32"],
  6: [4, "getUint32"],
  7: [4, "getFloat32"],
  9: [8, "getFloat64"],
  12: [8, "getBigInt64"],
  13: [8, "getBigUint64"],
} as const;

interface Tagged {
  type: number;
  bytes: Uint8Array;
  little: boolean;
}

const CUT_SHORT = "The MATLAB file is damaged or cut short.";

function* elementsOf(bytes: Uint8Array, little: boolean): Generator<Tagged> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + 8 <= bytes.length;) {
    const tag = view.getUint32(at, little);
    // Up to four bytes of data share a word with their tag.
    const [type, size, start] = tag >>> 16
      ? [tag & 0xffff, tag >>> 16, at + 4]
      : [tag, view.getUint32(at + 4, little), at + 8];
    if (start + size > bytes.length) throw new SeqlocError(CUT_SHORT);
    yield { type, bytes: bytes.subarray(start, start + size), little };
    at = type === COMPRESSED ? start + size : at + 8 * Math.ceil((start + size - at) / 8);
  }
}

function numbersIn(element: Tagged | undefined): Float64Array {
  const [width, read] = TYPES[element?.type as keyof typeof TYPES] ?? [];
  if (!element || !width) throw new SeqlocError(CUT_SHORT);
  const view = new DataView(element.bytes.buffer, element.bytes.byteOffset, element.bytes.length);
  return new Float64Array(Math.floor(view.byteLength / width)).map((_, i) =>
    Number(view[read](i * width, element.little))
  );
}

interface Variable {
  shape: number[];
  sparse: boolean;
  logical: boolean;
  parts: Tagged[];
}

/** Adds a real matrix, or those among a struct's fields, as the SuiteSparse collection's Problem.A is. */
function gatherMatrices(
  { bytes, little }: Tagged,
  into: Map<string, Variable>,
  skipped: string[],
  path?: string,
): void {
  const [flags, size, title, ...parts] = elementsOf(bytes, little);
  if (!title) return;
  const word = numbersIn(flags)[0];
  const [kind, complex] = [word & 0xff, word & 0x800];
  const name = path ?? new TextDecoder().decode(title.bytes);
  // The workspace of saved functions has no name.
  if (name === "") return;
  if (kind > LAST_NUMERIC) return void skipped.push(name);
  const shape = Array.from(numbersIn(size));
  if (kind === STRUCT && parts.length > 2 && name.split(".").length < 5) {
    const width = numbersIn(parts[0])[0];
    parts.slice(2, 2 + parts[1].bytes.length / width).forEach((field, i) => {
      const key = new TextDecoder().decode(parts[1].bytes.subarray(i * width, (i + 1) * width)).split("\0")[0];
      gatherMatrices(field, into, skipped, `${name}.${key}`);
    });
  } else if ((kind === SPARSE || kind >= FIRST_NUMERIC) && !complex && shape.length === 2) {
    if (shape[0] * shape[1] > 2) into.set(name, { shape, sparse: kind === SPARSE, logical: (word & 0x200) > 0, parts });
  } else skipped.push(name);
}

export const MATLAB: Format = {
  extensions: ["mat"],
  sheets: true,
  recognizes: ({ start }) => String.fromCharCode(...start.subarray(0, 10)) === "MATLAB 5.0",
  async read(source, options) {
    // Text is saved under this extension too.
    if (!MATLAB.recognizes!(source)) return readTable(source, await rowsOf(source, options.delimiter), options);
    const { Unzlib } = await import("npm:fflate@0.8.4");
    const little = source.bytes[126] === "I".charCodeAt(0);
    const inflated = ({ bytes }: Tagged): Uint8Array => {
      const chunks: Uint8Array[] = [];
      const stream = new Unzlib((chunk) => (source.expand(2 * chunk.length, "variables"), chunks.push(chunk)));
      try {
        for (let at = 0; at < bytes.length; at += 2 ** 14) {
          stream.push(bytes.subarray(at, at + 2 ** 14), at + 2 ** 14 >= bytes.length);
        }
      } catch (cause) {
        throw cause instanceof SeqlocError ? cause : new SeqlocError(CUT_SHORT, { cause });
      }
      return concatenate(chunks);
    };
    const variables = new Map<string, Variable>(), skipped: string[] = [];
    for (const element of elementsOf(source.bytes.subarray(128), little)) {
      const [own] = element.type === COMPRESSED ? elementsOf(inflated(element), little) : [element];
      if (own?.type === MATRIX) gatherMatrices(own, variables, skipped);
    }
    const { shape, sparse, logical, parts } = variables.get(chooseMatrix(variables, skipped, options, source.notices))!;
    if (sparse) {
      // MATLAB tags the bytes of a logical matrix as doubles.
      return graphOfEntries(
        source,
        shape,
        uncompressed(
          numbersIn(parts[1]),
          numbersIn(parts[0]),
          numbersIn(logical ? { ...parts[2], type: UINT8 } : parts[2]),
          true,
        ),
        options,
      );
    }
    const values = numbersIn(parts[0]);
    if (values.length < shape[0] * shape[1]) throw new SeqlocError(CUT_SHORT);
    return graphOfArray(source, shape, (i, j) => values[j * shape[0] + i], options);
  },
};
