import type { Eigenpair } from "./laplacian.ts";

export function rotate(x: Float64Array, y: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < x.length; i++) {
    const first = x[i];
    x[i] = cos * first - sin * y[i];
    y[i] = sin * first + cos * y[i];
  }
}

/**
 * All eigenpairs of a small symmetric matrix, rising. Jacobi's rotations find a tiny eigenvalue beside large ones to
 * full relative precision, which a long path needs. Takes O(n³) time.
 */
export function symmetricEigen(matrix: readonly ArrayLike<number>[]): Eigenpair[] {
  const n = matrix.length, rows = matrix.map((row) => Float64Array.from(row));
  const vectors = rows.map((_, i) => new Float64Array(n).fill(1, i, i + 1));
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const pp = rows[p][p], qq = rows[q][q], pq = rows[p][q];
        if (pq * pq <= 1e-32 * Math.abs(pp * qq)) continue;
        turned = true;
        const theta = (qq - pp) / (2 * pq);
        const tan = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        rotate(rows[p], rows[q], cos, tan * cos);
        rotate(vectors[p], vectors[q], cos, tan * cos);
        rows[p][p] = pp - tan * pq;
        rows[q][q] = qq + tan * pq;
        rows[p][q] = rows[q][p] = 0;
        for (let i = 0; i < n; i++) rows[i][p] = rows[p][i], rows[i][q] = rows[q][i];
      }
    }
  }
  return vectors.map((vector, i) => ({ value: rows[i][i], vector })).sort((a, b) => a.value - b.value);
}
