import { maximum } from "../base/sorting.ts";
import { listWeights, type WeightedAdjacency } from "../graph/lists.ts";
import { applyLaplacian, type Eigenpair } from "./laplacian.ts";
import { addScaled, dot, multiplyEntries, scale } from "./vectors.ts";

/** Factors T - shift·I as L D Lᵀ into `pivots`, and tells whether it is positive definite. */
function factor(diagonal: Float64Array, beside: Float64Array, shift: number, pivots: Float64Array): boolean {
  let pivot = pivots[0] = diagonal[0] - shift;
  for (let i = 1; i < pivots.length && pivot > 0; i++) {
    pivot = pivots[i] = diagonal[i] - shift - beside[i - 1] * beside[i - 1] / pivot;
  }
  return pivot > 0;
}

/** The least eigenpair of the leading part of a tridiagonal matrix, by bisection and inverse iteration. */
export function leastOfTridiagonal(
  diagonal: Float64Array,
  beside: Float64Array,
  size: number,
  norm: number,
): Eigenpair {
  const pivots = new Float64Array(size);
  let low = -1e-12 * norm, high = diagonal[0];
  while (high - low > 1e-15 * norm) {
    const middle = (low + high) / 2;
    if (factor(diagonal, beside, middle, pivots)) low = middle;
    else high = middle;
  }
  factor(diagonal, beside, low - 1e-15 * norm, pivots);
  // The entries beside the diagonal are positive, so the wanted vector alternates in sign.
  const vector = new Float64Array(size).map((_, i) => i % 2 ? -1 : 1);
  for (let round = 0; round < 2; round++) {
    for (let i = 1; i < size; i++) vector[i] -= beside[i - 1] / pivots[i - 1] * vector[i - 1];
    vector[size - 1] /= pivots[size - 1];
    for (let i = size - 2; i >= 0; i--) vector[i] = (vector[i] - beside[i] * vector[i + 1]) / pivots[i];
    scale(vector, 1 / Math.sqrt(dot(vector, vector)));
  }
  return { value: (low + high) / 2, vector };
}

/**
 * The least eigenpair of a connected graph after the trivial and any `known` ones, or undefined if it does not converge: Lanczos with full
 * reorthogonalization, which ends after N - 1 steps at the latest. With k steps it takes O(kM + k²N) time.
 */
export function lanczos(
  lists: WeightedAdjacency,
  masses: Float64Array,
  start: Float64Array,
  tolerance: number,
  maxIterations: number,
  known: readonly Float64Array[] = [],
): Eigenpair | undefined {
  const n = lists.vertexCount;
  const steps = Math.min(n - 1 - known.length, maxIterations);
  const inverseRoots = masses.map((mass) => 1 / Math.sqrt(mass)), work = new Float64Array(n);
  const norm = 2 * maximum(listWeights(lists).map((strength, v) => strength / masses[v]));
  const diagonal = new Float64Array(steps), beside = new Float64Array(steps);
  const storage = new Float64Array(n * (steps + 1)), trivial = masses.map(Math.sqrt);
  const settled = [trivial, ...known.map((vector) => vector.map((entry, v) => entry / inverseRoots[v]))];
  for (const vector of settled) scale(vector, 1 / Math.sqrt(dot(vector, vector)));
  const basis: Float64Array[] = [];
  const orthogonalize = (vector: Float64Array): number => {
    for (const other of settled) addScaled(vector, -dot(vector, other), other);
    for (const other of basis) addScaled(vector, -dot(vector, other), other);
    return Math.sqrt(dot(vector, vector));
  };

  let current = start, length = orthogonalize(start);
  for (let step = 0; step < steps; step++) {
    scale(current, 1 / length);
    basis.push(current);
    const next = storage.subarray(n * step, n * step + n);
    applyLaplacian(lists, multiplyEntries(current, inverseRoots, work), next);
    multiplyEntries(next, inverseRoots, next);
    addScaled(next, -(diagonal[step] = dot(next, current)), current);
    if (step > 0) addScaled(next, -length, basis[step - 1]);
    length = beside[step] = orthogonalize(next);
    current = next;

    const exhausted = step === n - 1 - settled.length || length <= 1e-13 * norm;
    if (!exhausted && step < steps - 1 && (step < 23 || step % 8 !== 7)) continue;
    const { value, vector } = leastOfTridiagonal(diagonal, beside, step + 1, norm);
    if (!exhausted && length * Math.abs(vector[step]) > tolerance * value) continue;
    // An eigenvalue within rounding of 0 cannot be told from the ones next to it.
    if (value < 1e-11 * norm) return undefined;
    work.fill(0);
    vector.forEach((coefficient, i) => addScaled(work, coefficient, basis[i]));
    return { value, vector: multiplyEntries(work, inverseRoots, work) };
  }
  return undefined;
}
