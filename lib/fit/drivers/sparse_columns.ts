/** The columns of a large table, which are judged in time proportional to their entries. */
import { identity } from "../../base/sorting.ts";
import type { TableData } from "../../data/data.ts";
import { sparseBlock, type SparseTable, turned } from "../../data/sparse_table.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import { sparseFeatures } from "../space/sparse_cloud.ts";
import { chanceOfHeights } from "./follows.ts";
import type { Judged } from "./judged.ts";
import type { Projected } from "./profiles.ts";

/** The rows are placed without some of the columns in so many directions. */
const DIRECTIONS = 12;

/** A column's products with the terms, which are given row by row. With `matrix`, also their squares and products. */
function projectedSparse(
  { width: n, offsets, columns, values }: SparseTable,
  j: number,
  byRow: Float64Array[],
  matrix?: Float64Array,
): Projected {
  const size = byRow[0]?.length ?? 0, heights = new Float64Array(size), [first, end] = [offsets[j], offsets[j + 1]];
  let total = 0, squares = 0;
  for (let i = first; i < end; i++) total += values[i], squares += values[i] * values[i];
  const centre = total / n;
  for (let i = first; i < end && size > 0; i++) {
    const value = values[i], terms = byRow[columns[i]], weight = value * (value - 2 * centre);
    for (let a = 0; a < size; a++) heights[a] += value * terms[a];
    for (let a = 0; matrix && a < size; a++) {
      for (let b = 0, part = weight * terms[a], at = a * size; b <= a; b++) matrix[at + b] += part * terms[b];
    }
  }
  // Had every cell been 0, the orthonormal terms would have given this.
  for (let a = 0; matrix && a < size; a++) matrix[a * size + a] += centre * centre;
  return { heights, squares: Math.max(0, squares - (1 + 1e-12) * total * centre), n };
}

/** The terms must be centred within any batches, since the columns are not. */
export function sparseColumns(data: TableData, chosen: readonly number[], batches: Int32Array | undefined): Judged {
  const { sparse, top, scaled } = data.large!, raw = turned(sparseBlock(sparse, chosen, identity(sparse.width)));
  const views = (data.level || data.kind === "measurements" ? [false] : [false, true]).map((relative) => {
    const valueOf = scaled(relative), values = new Float64Array(raw.values.length);
    for (let j = 0, i = 0; j < sparse.width; j++) {
      for (; i < raw.offsets[j + 1]; i++) values[i] = valueOf(raw.values[i], chosen[raw.columns[i]], j);
    }
    return { ...raw, values };
  });
  const features = sparseFeatures(data, batches);
  const byRowOf = (terms: readonly Float64Array[]): Float64Array[] => terms.length > 0 ? columnsOf(terms) : [];
  return {
    used: top,
    bundles: () => identity(top.length),
    cloudOf: (columns) => features.cloudOf(chosen, columns, DIRECTIONS),
    projector(terms) {
      const byRow = byRowOf(terms);
      return (j) => projectedSparse(views.at(-1)!, j, byRow);
    },
    tester(terms, smooth) {
      const byRow = byRowOf(terms), matrix = new Float64Array(terms.length ** 2);
      return (j) =>
        Math.max(
          ...views.map((view) => chanceOfHeights(projectedSparse(view, j, byRow, matrix.fill(0)), matrix, smooth)),
        );
    },
  };
}
