/** A sparse matrix times several vectors at once, which reads the matrix far less often than one at a time would. */
import { LANES, RowSums } from "./row_sums.ts";

/** A matrix as its entries, row by row. Without values, each entry is 1. */
export interface Compressed {
  offsets: Int32Array;
  columns: Int32Array | Uint32Array;
  values?: Float32Array | Float64Array;
}

/** The matrix is copied about this many entries at a time. */
const CHUNK = 1 << 14;

/** The matrix times each vector, in single precision. The `images` may be the vectors themselves. */
export function timesEach(
  { offsets, columns, values }: Compressed,
  vectors: readonly Float64Array[],
  images: Float64Array[] = vectors.map(() => new Float64Array(offsets.length - 1)),
): Float64Array[] {
  const height = offsets.length - 1;
  const length = vectors[0]?.length ?? 0;
  const width = LANES * Math.ceil(vectors.length / LANES);
  if (width === 0) return images;
  let room = CHUNK;
  for (let row = 0; row < height; row++) room = Math.max(room, offsets[row + 1] - offsets[row]);
  const sums = new RowSums(length * width, room, width);
  const { matrix } = sums;
  for (let j = 0; j < length; j++) {
    for (let k = 0; k < width; k++) matrix[j * width + k] = k < vectors.length ? vectors[k][j] : 0;
  }
  if (!values) sums.weights.fill(1);
  let start = 0;
  let copied = 0;
  for (let row = 0; row < height; row++) {
    if (offsets[row + 1] > copied) {
      start = offsets[row];
      copied = Math.min(start + room, offsets[height]);
      sums.rows.set(columns.subarray(start, copied));
      if (values) sums.weights.set(values.subarray(start, copied));
    }
    const sum = sums.sum(offsets[row] - start, offsets[row + 1] - start, width);
    for (let k = 0; k < images.length; k++) images[k][row] = sum[k];
  }
  return images;
}
