import type { WeightedAdjacency } from "../graph/lists.ts";
import { applyLaplacian, type Eigenpair } from "./laplacian.ts";
import { multigrid } from "./multigrid.ts";
import { symmetricEigen } from "./symmetric_eigen.ts";
import { addScaled, dot, multiplyEntries, scale } from "./vectors.ts";

const BASIS_SIZE = 10;
const KEPT_AT_RESTART = 3;

function combine(basis: Float64Array[], coefficients: Float64Array, into: Float64Array): Float64Array {
  into.fill(0);
  coefficients.forEach((coefficient, i) => addScaled(into, coefficient, basis[i]));
  return into;
}

/** The best few Ritz vectors and what the previous iterate adds to them, as orthonormal coefficients. */
function restartCoefficients(pairs: Eigenpair[], previous: Float64Array): Float64Array[] {
  const kept = pairs.slice(0, KEPT_AT_RESTART).map((pair) => pair.vector);
  const extra = new Float64Array(pairs.length);
  extra.set(previous);
  for (let pass = 0; pass < 2; pass++) {
    for (const vector of kept) addScaled(extra, -dot(extra, vector), vector);
    const norm = Math.sqrt(dot(extra, extra));
    if (norm < 1e-14) return kept;
    scale(extra, 1 / norm);
  }
  return [...kept, extra];
}

/**
 * The least eigenpair of a large connected graph after the trivial and any `known` ones, or undefined if it does not converge: generalized Davidson with
 * Stathopoulos and Saad's "+k" restart, preconditioned by multigrid. Each iteration takes O(N + M) time, and their
 * number depends on how well λ₂ is separated from λ₃, not on how small it is. If `rough`, the last iterate
 * is returned as it is.
 */
export function davidson(
  lists: WeightedAdjacency,
  masses: Float64Array,
  start: Float64Array,
  tolerance: number,
  maxIterations: number,
  rough = false,
  known: readonly Float64Array[] = [],
): Eigenpair | undefined {
  const n = lists.vertexCount, solve = multigrid(lists), fresh = (): Float64Array => new Float64Array(n);
  const [x, residual, work] = [fresh(), fresh(), fresh()];
  const constant = fresh().fill(1);
  scale(constant, 1 / Math.sqrt(dot(constant, masses)));
  const basis: Float64Array[] = [], spare: Float64Array[] = [], projected: number[][] = [];
  let previous: Float64Array = new Float64Array(0), next = fresh();

  /** Makes the vector a unit one, orthogonal to the basis and the constants. A second pass follows a heavy loss. */
  const orthonormalize = (vector: Float64Array): void => {
    for (let pass = 0; pass < 3; pass++) {
      const before = dot(multiplyEntries(vector, masses, work), vector);
      for (const other of [constant, ...known, ...basis]) addScaled(vector, -dot(work, other), other);
      const after = dot(multiplyEntries(vector, masses, work), vector);
      scale(vector, 1 / Math.sqrt(after));
      if (after > 1e-2 * before) return;
    }
  };

  const extend = (vector: Float64Array): void => {
    orthonormalize(vector);
    basis.push(vector);
    applyLaplacian(lists, vector, work);
    const column = basis.map((other) => dot(other, work));
    projected.forEach((row, i) => row.push(column[i]));
    projected.push(column);
  };

  // A rough vector in the basis would drown a tiny λ₂ in its rounding errors, so the start is smoothed first.
  orthonormalize(start);
  solve(multiplyEntries(start, masses, residual), next);
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    extend(next);
    const pairs = symmetricEigen(projected);
    applyLaplacian(lists, combine(basis, pairs[0].vector, x), residual);
    const value = dot(x, residual);
    if (rough && (iteration === maxIterations - 1 || !(value > 0))) return { value, vector: x };
    if (!(value > 0)) return undefined;
    addScaled(residual, -value, multiplyEntries(x, masses, work));
    // The known vectors are not exact, and their error is none of this one's.
    for (const other of known) addScaled(residual, -dot(residual, other), multiplyEntries(other, masses, work));
    solve(residual, next = spare.pop() ?? fresh());
    // The residual's norm under the inverse of L measures the error against λ₂ itself, however small that is.
    if (Math.abs(dot(residual, next)) <= tolerance * tolerance * value) return { value, vector: x };

    if (basis.length < BASIS_SIZE) {
      previous = pairs[0].vector;
      continue;
    }
    const kept = restartCoefficients(pairs, previous).map((mix) => combine(basis, mix, spare.pop() ?? fresh()));
    spare.push(...basis.splice(0));
    projected.length = 0;
    kept.forEach(extend);
    previous = Float64Array.of(1);
  }
  return undefined;
}
