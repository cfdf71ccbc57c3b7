import { SeqlocError } from "../base/errors.ts";
import { maximum } from "../base/sorting.ts";
import { counted, countedVertices } from "../base/text.ts";
import { type Adjacency, listWeights, type WeightedAdjacency } from "../graph/lists.ts";
import { isLong } from "../graph/traversal.ts";
import { withUnitWeights } from "./coarsen.ts";
import { davidson } from "./davidson.ts";
import { lanczos, type LanczosOptions, settledVectors } from "./lanczos.ts";
import type { Eigenpair } from "./laplacian.ts";
import { applyLaplacian } from "./laplacian.ts";
import { DEFAULT_SEED, Random } from "./random.ts";
import { multiplyEntries } from "./vectors.ts";

export interface FiedlerOptions {
  normalized?: boolean;
  tolerance?: number;
  maxIterations?: number;
  /** Whether to take the last iterate as it is, where the solver has not converged. */
  rough?: boolean;
  /** Eigenvectors that were found before. The next one is sought. */
  known?: readonly Float64Array[];
}

/** Up to this size, building a multigrid costs more than it saves. */
const SMALL = 300;

/** An iteration with a multigrid costs about this many steps of Lanczos' method. */
const STEPS_PER_CYCLE = 4;

/** From this mean degree on, a graph seldom has the dangling paths that slow Lanczos' method down. */
const WELL_JOINED = 8;

/** Whether every vertex is a few steps from the others, so that a multigrid has no long paths to shorten. */
function isCompact(lists: Adjacency): boolean {
  return lists.neighbors.length >= WELL_JOINED * lists.vertexCount && !isLong(lists);
}

/** Undefined if it does not converge, unless a rough vector will do. */
function byLanczos(
  lists: WeightedAdjacency,
  masses: Float64Array,
  start: Float64Array,
  options: LanczosOptions & Pick<FiedlerOptions, "known" | "rough">,
): Eigenpair | undefined {
  const roots = masses.map(Math.sqrt);
  const inverses = roots.map((root) => 1 / root);
  const work = new Float64Array(masses.length);
  const apply = (x: Float64Array, into: Float64Array): void => {
    applyLaplacian(lists, multiplyEntries(x, inverses, work), into);
    multiplyEntries(into, inverses, into);
  };
  const norm = 2 * maximum(listWeights(lists).map((strength, v) => strength / masses[v]));
  const settled = settledVectors(roots, options.known);
  const { value, vector, converged } = lanczos({ apply, norm, settled }, start, options);
  // An eigenvalue within rounding of 0 cannot be told from the ones next to it.
  const usable = (converged || options.rough) && value >= 1e-11 * norm;
  return usable ? { value, vector: multiplyEntries(vector, inverses, vector) } : undefined;
}

/**
 * The second eigenpair of L x = λ D x (normalized) or L x = λ x, for a connected graph of at least two vertices. The
 * normalized x is the Fiedler vector of the normalized Laplacian, divided by the root of the degree. The start is
 * fixed, so a repeated eigenvalue gives the same vector of its eigenspace every time.
 */
export function fiedler(graph: Adjacency, options: FiedlerOptions = {}): Eigenpair {
  const { normalized = true, tolerance = 1e-9, maxIterations = 5000, known = [] } = options;
  const n = graph.vertexCount, lists = withUnitWeights(graph), random = new Random(DEFAULT_SEED, 0, known.length);
  const masses = normalized ? listWeights(lists) : new Float64Array(n).fill(1);
  const start = (): Float64Array => new Float64Array(n).map(() => random.uniform() - 0.5);
  // A dense graph has no long paths for a multigrid to shorten.
  const direct = n <= SMALL || lists.neighbors.length > 0.2 * n * n;
  const steps = Math.min(direct ? maxIterations : STEPS_PER_CYCLE * maxIterations, 2 * SMALL);
  const limits = { tolerance, maxIterations: steps, known, reorthogonalized: direct, rough: options.rough && !direct };
  const pair = (direct || isCompact(lists) ? byLanczos(lists, masses, start(), limits) : undefined) ??
    davidson(lists, masses, start(), tolerance, maxIterations, options.rough, known);
  if (pair) return pair;
  throw notConverged(n, maxIterations);
}

export function notConverged(vertexCount: number, maxIterations: number): SeqlocError {
  return new SeqlocError(
    `The Fiedler vector of a component of ${countedVertices(vertexCount)} did not converge in ` +
      `${counted(maxIterations, "iteration")}. Raise maxIterations or tolerance, or use another ordering.`,
  );
}
