import { maximum } from "../base/sorting.ts";
import type { Eigenpair } from "./laplacian.ts";
import { rotate } from "./symmetric_eigen.ts";
import { addScaled, dot, scale } from "./vectors.ts";

/** All eigenvectors of a large symmetric matrix, by Householder's reflections and implicit QL steps. Takes O(n³) time. */

/** Reduces the rows, in place, and returns the tridiagonal matrix with the basis in which it is so. */
function tridiagonalize(rows: Float64Array[]): { diagonal: Float64Array; beside: Float64Array; basis: Float64Array[] } {
  const n = rows.length;
  const beside = new Float64Array(n);
  const mirrors: Float64Array[] = [];
  for (let k = 0; k + 1 < n; k++) {
    const mirror = rows[k].slice(k + 1);
    beside[k] = (mirror[0] > 0 ? -1 : 1) * Math.sqrt(dot(mirror, mirror));
    mirror[0] -= beside[k];
    scale(mirror, Math.sqrt(2 / (dot(mirror, mirror) || 1)));
    mirrors.push(mirror);
    const rest = rows.slice(k + 1).map((row) => row.subarray(k + 1));
    const image = Float64Array.from(rest, (row) => dot(row, mirror));
    addScaled(image, -dot(image, mirror) / 2, mirror);
    rest.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] -= mirror[i] * image[j] + image[i] * mirror[j];
    });
  }
  const basis = rows.map((_, i) => {
    const vector = new Float64Array(n).fill(1, i, i + 1);
    for (let k = i - 1; k >= 0; k--) {
      const part = vector.subarray(k + 1);
      addScaled(part, -dot(part, mirrors[k]), mirrors[k]);
    }
    return vector;
  });
  return { diagonal: Float64Array.from(rows, (row, i) => row[i]), beside, basis };
}

/** The rows are used up. The pairs come in no particular order. */
export function allEigenpairs(rows: Float64Array[]): Eigenpair[] {
  const { diagonal, beside, basis } = tridiagonalize(rows);
  const tiny = Number.EPSILON * (maximum(diagonal.map(Math.abs)) + maximum(beside.map(Math.abs)));
  for (let first = 0; first < rows.length;) {
    let last = first;
    while (Math.abs(beside[last]) > tiny) last++;
    if (last === first) {
      first++;
      continue;
    }
    const ratio = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
    let carried = diagonal[last] - diagonal[first] +
      beside[first] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
    let [sin, cos, moved] = [1, 1, 0];
    for (let i = last - 1; i >= first; i--) {
      const [across, along] = [sin * beside[i], cos * beside[i]];
      const length = beside[i + 1] = Math.hypot(across, carried);
      [sin, cos] = length > 0 ? [across / length, carried / length] : [0, 1];
      const lower = diagonal[i + 1] - moved;
      const turned = (diagonal[i] - lower) * sin + 2 * cos * along;
      moved = sin * turned;
      diagonal[i + 1] = lower + moved;
      carried = cos * turned - along;
      rotate(basis[i], basis[i + 1], cos, sin);
    }
    diagonal[first] -= moved;
    beside[first] = carried;
    beside[last] = 0;
  }
  return basis.map((vector, i) => ({ value: diagonal[i], vector }));
}
