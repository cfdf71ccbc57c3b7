/** The Fiedler vector after τ/N is added to every entry of the adjacency matrix (Amini, Chen, Bickel and Levina 2013). */
import { maximum, sum } from "../base/sorting.ts";
import { type Adjacency, listWeights } from "../graph/lists.ts";
import { type FiedlerOptions, notConverged } from "./fiedler.ts";
import { leastOfTridiagonal } from "./lanczos.ts";
import { DEFAULT_SEED, Random } from "./random.ts";
import { addScaled, dot, scale } from "./vectors.ts";

/** Lanczos' recurrence without reorthogonalization, which needs three vectors however long it runs. */
class Recurrence {
  current: Float64Array;
  #previous: Float64Array;
  #next: Float64Array;
  #length = 0;

  constructor(readonly apply: (x: Float64Array, into: Float64Array) => void, readonly settled: Float64Array[]) {
    const [trivial] = settled;
    const random = new Random(DEFAULT_SEED, 0, settled.length - 1);
    this.current = trivial.map(() => random.uniform() - 0.5);
    this.#previous = new Float64Array(trivial.length);
    this.#next = new Float64Array(trivial.length);
    this.#normalize(this.current);
  }

  #normalize(vector: Float64Array): number {
    for (const other of this.settled) addScaled(vector, -dot(vector, other), other);
    const length = Math.sqrt(dot(vector, vector));
    scale(vector, 1 / length);
    return length;
  }

  /** Moves on, and returns the entries of the tridiagonal matrix on and beside the diagonal. */
  step(): [number, number] {
    const next = this.#next;
    this.apply(this.current, next);
    addScaled(next, -this.#length, this.#previous);
    const diagonal = dot(next, this.current);
    addScaled(next, -diagonal, this.current);
    this.#length = this.#normalize(next);
    [this.#previous, this.current, this.#next] = [this.current, next, this.#previous];
    return [diagonal, this.#length];
  }
}

/** The most entries of the basis that are kept. */
const MOST_KEPT = 2e7;

/**
 * The vector for a τ that is the given share of the mean degree. The added entries join all components, and keep the
 * vector from settling on a dangling tree of a sparse graph. Each iteration takes O(N + M) time.
 */
export function regularizedFiedler(graph: Adjacency, share: number, options: FiedlerOptions): Float64Array {
  const { normalized = true, tolerance = 1e-9, maxIterations = 5000, rough } = options;
  const { vertexCount: n, offsets, neighbors, weights } = graph;
  const strengths = listWeights(graph);
  const tau = share * (sum(strengths) / n || 1);
  const roots = strengths.map((strength) => normalized ? Math.sqrt(strength + tau) : 1);
  const settled = [roots.slice(), ...(options.known ?? []).map((vector) => vector.map((entry, v) => entry * roots[v]))];
  for (const vector of settled) scale(vector, 1 / Math.sqrt(dot(vector, vector)));
  const work = new Float64Array(n);
  const apply = (x: Float64Array, into: Float64Array): void => {
    for (let v = 0; v < n; v++) work[v] = x[v] / roots[v];
    const everywhere = tau * sum(work) / n;
    for (let u = 0, slot = 0; u < n; u++) {
      let total = everywhere;
      const end = offsets[u + 1];
      if (weights) { for (; slot < end; slot++) total += weights[slot] * work[neighbors[slot]]; }
      else for (; slot < end; slot++) total += work[neighbors[slot]];
      into[u] = ((strengths[u] + tau) * work[u] - total) / roots[u];
    }
  };
  const norm = normalized ? 2 : 2 * maximum(strengths) + tau;
  const diagonal: number[] = [];
  const beside: number[] = [];
  const search = new Recurrence(apply, settled);
  const basis: Float64Array[] = [];
  for (let size = 1, nextCheck = 8;; size++) {
    if (size * n <= MOST_KEPT) basis.push(search.current.slice());
    [diagonal[size - 1], beside[size - 1]] = search.step();
    const exhausted = beside[size - 1] <= 1e-12 * norm;
    if (!exhausted && size < nextCheck && size < maxIterations) continue;
    nextCheck = Math.ceil(1.1 * size) + 3;
    const { value, vector } = leastOfTridiagonal(Float64Array.from(diagonal), Float64Array.from(beside), size, norm);
    const converged = exhausted || beside[size - 1] * Math.abs(vector[size - 1]) <= tolerance * value;
    if (!converged && size < maxIterations) continue;
    if (!converged && !rough) throw notConverged(n, maxIterations);
    // A basis that was too large to keep is made again by the same recurrence.
    const replay = basis.length < size ? new Recurrence(apply, settled) : undefined;
    const result = new Float64Array(n);
    for (let i = 0; i < size; i++) {
      if (i > 0) replay?.step();
      addScaled(result, vector[i], replay?.current ?? basis[i]);
    }
    return result.map((entry, v) => entry / roots[v]);
  }
}
