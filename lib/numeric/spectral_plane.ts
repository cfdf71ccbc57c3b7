/** A graph drawn by its two leading eigenvectors. */
import { maximum, sortByValue } from "../base/sorting.ts";
import type { Adjacency } from "../graph/lists.ts";
import { fiedler, type FiedlerOptions } from "./fiedler.ts";
import { regularizedFiedler } from "./regularized_fiedler.ts";

/** The two leading eigenvectors, as coordinates in a plane. */
export function spectralPlane(
  lists: Adjacency,
  options: FiedlerOptions & { regularization?: number },
): [Float64Array, Float64Array] {
  const { regularization } = options;
  const next = (known: Float64Array[]): Float64Array =>
    regularization
      ? regularizedFiedler(lists, regularization, { ...options, known })
      : fiedler(lists, { ...options, known }).vector;
  const first = next([]);
  return [first, next([first])];
}

/** The vertices by their angle about the origin, starting after the widest gap. */
export function aroundOrigin([x, y]: Float64Array[]): Uint32Array {
  const angles = x.map((_, v) => Math.atan2(y[v], x[v]));
  const sorted = sortByValue(angles);
  const gaps = angles.map((_, i) => angles[sorted[i]] - angles[sorted.at(i - 1)!] + (i === 0 ? 2 * Math.PI : 0));
  const cut = gaps.indexOf(maximum(gaps));
  return sorted.map((_, i) => sorted[(cut + i) % sorted.length]);
}
