import { maximum, mean } from "../../base/sorting.ts";
import type { Adjacency } from "../../graph/lists.ts";
import { symmetricEigen } from "../../numeric/symmetric_eigen.ts";
import { addScaled, dot } from "../../numeric/vectors.ts";
import { breadthFirst } from "../../graph/traversal.ts";

/** Classical scaling of the path lengths to a few pivots that lie far apart (Brandes and Pich). */
export function scalePaths(lists: Adjacency, count: number): Float64Array[] {
  const n = lists.vertexCount;
  const nearest = new Float64Array(n).fill(n);
  const columns = Array.from({ length: Math.min(n, 16) }, () => {
    const distances = new Int32Array(n).fill(-1);
    breadthFirst(lists, nearest.indexOf(maximum(nearest)), distances, new Uint32Array(n));
    distances.forEach((length, v) => nearest[v] = Math.min(nearest[v], length));
    const squares = Float64Array.from(distances, (length) => length * length);
    const centre = mean(squares);
    return squares.map((square) => square - centre);
  });
  const means = new Float64Array(n);
  for (const column of columns) addScaled(means, 1 / columns.length, column);
  for (const column of columns) addScaled(column, -1, means);
  return symmetricEigen(columns.map((a) => columns.map((b) => dot(a, b)))).slice(-count).reverse().map(
    ({ value, vector }) => {
      const axis = new Float64Array(n);
      columns.forEach((column, i) => addScaled(axis, vector[i] * (value > 0 ? value ** -0.25 : 0), column));
      return axis;
    },
  );
}
