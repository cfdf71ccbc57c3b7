import { SeqlocError } from "../base/errors.ts";
import { counted, countedVertices } from "../base/text.ts";
import { type Adjacency, listWeights } from "../graph/adjacency.ts";
import { withUnitWeights } from "./coarsen.ts";
import { davidson } from "./davidson.ts";
import { lanczos } from "./lanczos.ts";
import type { Eigenpair } from "./laplacian.ts";
import { Random } from "./random.ts";

export interface FiedlerOptions {
  normalized?: boolean;
  tolerance?: number;
  maxIterations?: number;
  /** Whether to take the last iterate as it is, where the solver has not converged. */
  rough?: boolean;
}

/** Up to this size, building a multigrid costs more than it saves. */
const SMALL = 300;

/**
 * The second eigenpair of L x = λ D x (normalized) or L x = λ x, for a connected graph of at least two vertices. The
 * normalized x is the Fiedler vector of the normalized Laplacian, divided by the root of the degree. The start is
 * fixed, so a repeated eigenvalue gives the same vector of its eigenspace every time.
 */
export function fiedler(graph: Adjacency, options: FiedlerOptions = {}): Eigenpair {
  const { normalized = true, tolerance = 1e-9, maxIterations = 5000 } = options;
  const n = graph.vertexCount, lists = withUnitWeights(graph), random = new Random();
  const masses = normalized ? listWeights(lists) : new Float64Array(n).fill(1);
  const start = (): Float64Array => new Float64Array(n).map(() => random.uniform() - 0.5);
  const pair = (n <= SMALL ? lanczos(lists, masses, start(), tolerance, maxIterations) : undefined) ??
    davidson(lists, masses, start(), tolerance, maxIterations, options.rough);
  if (pair) return pair;
  throw notConverged(n, maxIterations);
}

export function notConverged(vertexCount: number, maxIterations: number): SeqlocError {
  return new SeqlocError(
    `The Fiedler vector of a component of ${countedVertices(vertexCount)} did not converge in ` +
      `${counted(maxIterations, "iteration")}. Raise maxIterations or tolerance, or use another ordering.`,
  );
}
