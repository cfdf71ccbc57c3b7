/** numpy's .npy and .npz, and the sparse matrices that scipy saves in the latter. Nothing is ever unpickled. */
import { SeqlocError } from "../../base/errors.ts";
import { identity } from "../../base/sorting.ts";
import { counted, quote } from "../../base/text.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { checkSize } from "../../graph/limits.ts";
import { DAMAGED, graphOfCondensed, graphOfDense, graphOfEntries } from "../arrays.ts";
import type { Format, Found, Reading } from "../format.ts";
import { chooseSheet } from "../sheets.ts";
import type { Source } from "../source.ts";
import { readTable } from "../tables/read_table.ts";
import { rowsOnDemand } from "../tables/rows.ts";
import { isNpz, isZip, openArchive } from "../zip.ts";

interface NumpyArray {
  shape: number[];
  size: number;
  /** The entry at an index in row-major order. */
  at(index: number): number;
  /** The entries of an array of text. */
  text?(index: number): string;
}

const READERS: Readonly<Record<string, (view: DataView, at: number, little: boolean) => number>> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u8: (view, at, little) =>
    view.getUint32(at + (little ? 4 : 0), little) * 2 ** 32 + view.getUint32(at + (little ? 0 : 4), little),
  i8: (view, at, little) =>
    view.getInt32(at + (little ? 4 : 0), little) * 2 ** 32 + view.getUint32(at + (little ? 0 : 4), little),
  f2(view, at, little) {
    const bits = view.getUint16(at, little);
    const exponent = (bits >> 10) & 31;
    const size = exponent === 31
      ? NaN
      : exponent === 0
      ? (bits & 1023) * 2 ** -24
      : (1024 + (bits & 1023)) * 2 ** (exponent - 25);
    return bits >> 15 ? -size : size;
  },
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

function isNpy(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 6)) === "\x93NUMPY";
}

function parseArray(bytes: Uint8Array | undefined): NumpyArray {
  if (!bytes || bytes.length < 12 || !isNpy(bytes)) {
    throw new SeqlocError("An array is missing, or has no header of numpy's.");
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 4096)));
  const [, order, kind, count] = /'descr':\s*'([<>|=])([a-zA-Z])(\d*)'/.exec(header) ?? [];
  const read = READERS[kind + count];
  if (!read && !(Number(count) > 0 && (kind === "U" || kind === "S"))) {
    throw new SeqlocError(
      "The array holds objects, records or complex numbers. Save plain numbers, or a sparse matrix with scipy.sparse.save_npz.",
    );
  }
  const shape = (/'shape':\s*\(([^)]*)\)/.exec(header)?.[1].match(/\d+/g) ?? []).map(Number);
  const size = shape.reduce((product, length) => product * length, 1);
  const width = Number(count) * (kind === "U" ? 4 : 1);
  if (start + size * width > bytes.length) {
    throw new SeqlocError(
      `Its header calls for ${counted(size, "entry", "entries")}, but it has fewer. Is the file cut short?`,
    );
  }
  const byColumn = /'fortran_order':\s*True/.test(header) && shape.length === 2;
  const offset = (index: number): number =>
    start + width * (byColumn ? index % shape[1] * shape[0] + Math.floor(index / shape[1]) : index);
  const little = order !== ">";
  if (read) return { shape, size, at: (index) => read(view, offset(index), little) };
  const text = (index: number): string => {
    const codes = Array.from(
      { length: Number(count) },
      (_, i) => kind === "U" ? view.getUint32(offset(index) + 4 * i, little) : bytes[offset(index) + i],
    );
    return codes.map((code) => code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "").join("");
  };
  return { shape, size, at: () => NaN, text };
}

/** A narrow array may be a list of edges, so it is judged as any table is. */
function readDense(source: Source, { shape, size, at, text }: NumpyArray, options: Reading): Found {
  const condensed = shape.length === 1 && !text && graphOfCondensed(source, size, at, options);
  if (condensed) return condensed;
  if (shape.length !== 2 || size === 0) {
    throw new SeqlocError(
      `The array has the shape (${shape.join(", ")}), but a matrix or a list of edges has rows and columns.`,
    );
  }
  const [height, width] = shape;
  const cell = text ?? ((index: number): string => {
    const value = at(index);
    if (Number.isInteger(value) && !Number.isSafeInteger(value) && Math.abs(value) < 2 ** 64) {
      throw new SeqlocError(`The entry ${value} is too large to be kept exactly. Save the array as CSV.`);
    }
    return String(value);
  });
  // PyTorch Geometric keeps its edges in two rows, however few they are.
  const ends = height === 2 && (width > 4 || (width === 4 && identity(size).every((i) => Number.isInteger(at(i))) &&
    identity(size).some((i) => at(i) > 1))) &&
    options.format !== "matrix" && !options.twoMode &&
    !options.observations;
  if (ends) source.notices.push("The two rows are read as the sources and the targets of the edges.");
  if (ends || text || width <= 8) {
    const cellsAt = ends
      ? (i: number): string[] => [cell(i), cell(width + i)]
      : (i: number): string[] => Array.from({ length: width }, (_, j) => cell(i * width + j));
    return readTable(source, rowsOnDemand(ends ? width : height, cellsAt), {
      ...text ? {} : { header: false },
      ...options,
    });
  }
  return graphOfDense(source, shape, (i, j) => at(i * width + j), options);
}

function readSparse(
  source: Source,
  array: (name: string) => NumpyArray,
  format: string | undefined,
  options: Reading,
): Found {
  const [shape, data] = [array("shape"), array("data")];
  const damaged = new SeqlocError(DAMAGED);
  const get = ({ at, size }: NumpyArray, index: number): number => {
    if (!(index >= 0 && index < size)) throw damaged;
    return at(index);
  };
  const [rows, columns] = [get(shape, 0), get(shape, 1)];
  if (![rows, columns].every((size) => Number.isInteger(size) && size >= 0)) throw damaged;
  checkSize(Math.max(rows, columns), data.size);
  const entries = new EdgeBuffer(data.size);
  const add = (row: number, column: number, index: number): void => {
    const value = get(data, index);
    if (!(row >= 0 && row < rows && column >= 0 && column < columns) || entries.count === data.size) throw damaged;
    if (value !== 0 || options.values === "distance") entries.add(row, column, value);
  };
  if (format === "coo") {
    const [row, column] = [array("row"), array("col")];
    for (let i = 0; i < data.size; i++) add(get(row, i), get(column, i), i);
  } else if (format === "csr" || format === "csc") {
    const [starts, indices] = [array("indptr"), array("indices")];
    for (let major = 0, i = 0; major < (format === "csr" ? rows : columns); major++) {
      for (const end = get(starts, major + 1); i < end; i++) {
        add(format === "csr" ? major : get(indices, i), format === "csr" ? get(indices, i) : major, i);
      }
    }
  } else if (format === "dia") {
    const offsets = array("offsets");
    const width = data.size / offsets.size;
    for (let i = 0; i < data.size; i++) {
      const column = i % width;
      const row = column - get(offsets, Math.floor(i / width));
      if (row >= 0 && row < rows && column < columns) add(row, column, i);
    }
  } else if (format === "bsr") {
    const [starts, indices] = [array("indptr"), array("indices")];
    const [, height, width] = data.shape;
    for (let major = 0, block = 0; major * height < rows; major++) {
      for (const end = get(starts, major + 1); block < end; block++) {
        const left = get(indices, block) * width;
        for (let i = 0; i < height * width; i++) {
          add(major * height + Math.floor(i / width), left + i % width, block * height * width + i);
        }
      }
    }
  } else throw new SeqlocError(`The sparse format ${quote(format)} is not read. Save the matrix after .tocsr().`);
  return graphOfEntries(source, [rows, columns], {
    weights: new Float64Array(),
    ...entries.count > 0 ? entries.finish() : { sources: new Uint32Array(), targets: new Uint32Array() },
  }, options);
}

export const NUMPY: Format = {
  extensions: ["npy", "npz"],
  sheets: true,
  recognizes: (source) => isNpy(source.start) || isNpz(source),
  async read(source, options) {
    if (!isZip(source)) return readDense(source, parseArray(source.bytes), options);
    const archive = await openArchive(source.bytes);
    const names = archive.names.map((name) => name.replace(/\.npy$/, ""));
    const array = (name: string): NumpyArray => parseArray(archive.read(`${name}.npy`));
    if (["format", "shape", "data"].every((name) => names.includes(name))) {
      return readSparse(source, array, array("format").text?.(0), options);
    }
    // Benchmarks of graph learning keep several matrices in one file, as adj_data, adj_indices and so on.
    const prefixes = names.flatMap((name) => /^(.+[._])indptr$/.exec(name)?.[1] ?? []);
    const choices = [
      ...prefixes.map((prefix) => prefix.slice(0, -1)),
      ...names.filter((name) => !prefixes.some((prefix) => name.startsWith(prefix))),
    ];
    const name = chooseSheet(
      choices,
      options.sheet,
      "arrays",
      source.notices,
      choices.find((each) => /^adj/.test(each)),
    );
    const prefix = prefixes[choices.indexOf(name)];
    return prefix
      ? readSparse(
        source,
        (part) => array(prefix + part),
        names.includes(`${prefix}format`) ? array(`${prefix}format`).text?.(0) : "csr",
        options,
      )
      : readDense(source, array(name), options);
  },
};
