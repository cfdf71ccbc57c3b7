/** Small positive definite systems, stored row by row. */

/** Replaces the lower triangle by its Cholesky factor L, and returns the logarithm of the determinant. */
export function factorize(matrix: Float64Array, size: number): number {
  let logDeterminant = 0;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let left = matrix[i * size + j];
      for (let k = 0; k < j; k++) left -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = j < i
        ? left / matrix[j * size + j]
        : Math.sqrt(Math.max(left, 1e-12 * matrix[i * size + i], 1e-300));
    }
    logDeterminant += 2 * Math.log(matrix[i * size + i]);
  }
  return logDeterminant;
}

/** L⁻¹x, in place. Its squared length is x′A⁻¹x. */
export function solveLower(factor: Float64Array, x: Float64Array): Float64Array {
  for (let i = 0, size = x.length; i < size; i++) {
    let left = x[i];
    for (let k = 0; k < i; k++) left -= factor[i * size + k] * x[k];
    x[i] = left / factor[i * size + i];
  }
  return x;
}

/** A⁻¹x, in place. */
export function solveFactored(factor: Float64Array, x: Float64Array): Float64Array {
  solveLower(factor, x);
  for (let size = x.length, i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) x[i] -= factor[k * size + i] * x[k];
    x[i] /= factor[i * size + i];
  }
  return x;
}
