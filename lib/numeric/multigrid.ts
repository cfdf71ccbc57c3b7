/** An approximate inverse of a connected graph's Laplacian: aggregation multigrid with Notay's K-cycle. */
import { maximum } from "../base/sorting.ts";
import { listWeights, type WeightedAdjacency } from "../graph/lists.ts";
import { contract, type Grouping } from "./coarsen.ts";
import { applyLaplacian } from "./laplacian.ts";
import { addScaled, dot, scale } from "./vectors.ts";

/** Writes an approximate solution of L x = b into x. The entries of b sum to 0. */
export type Solver = (b: Float64Array, x: Float64Array) => void;

const COARSEST = 64;

/** Each level is visited twice as often as the one above, so it must be well under half its size. */
const SHRINKAGE = 0.34;

/** Pairs vertices along heavy edges. One left without a partner joins its heaviest neighbour, so N at least halves. */
function pairUp({ vertexCount, offsets, neighbors, weights }: WeightedAdjacency): Grouping {
  const groups = new Int32Array(vertexCount).fill(-1);
  let count = 0;
  for (let u = 0; u < vertexCount; u++) {
    if (groups[u] >= 0) continue;
    let heaviest = offsets[u], free = -1;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (weights[slot] > weights[heaviest]) heaviest = slot;
      if (groups[neighbors[slot]] < 0 && (free < 0 || weights[slot] > weights[free])) free = slot;
    }
    const partner = neighbors[free >= 0 && weights[free] >= weights[heaviest] / 4 ? free : heaviest];
    if (groups[partner] < 0) groups[partner] = count++;
    groups[u] = groups[partner];
  }
  return { groups, count };
}

/** Gaussian elimination that keeps each pivot a sum of weights, and so never subtracts. The last vertex is held at 0. */
function directSolver({ vertexCount: n, offsets, neighbors, weights }: WeightedAdjacency): Solver {
  const links = new Float64Array(n * n), pivots = new Float64Array(n);
  for (let u = 0; u < n; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) links[u * n + neighbors[slot]] = weights[slot];
  }
  for (let k = 0; k < n - 1; k++) {
    for (let i = k + 1; i < n; i++) pivots[k] += links[k * n + i];
    for (let i = k + 1; i < n; i++) {
      for (let j = i + 1; j < n; j++) links[i * n + j] += links[k * n + i] * links[k * n + j] / pivots[k];
    }
  }
  return (b, x) => {
    x.set(b);
    for (let k = 0; k < n - 1; k++) {
      x[k] /= pivots[k];
      for (let i = k + 1; i < n; i++) x[i] += links[k * n + i] * x[k];
    }
    x[n - 1] = 0;
    for (let k = n - 2; k >= 0; k--) {
      let total = 0;
      for (let i = k + 1; i < n; i++) total += links[k * n + i] * x[i];
      x[k] += total / pivots[k];
    }
  };
}

/** Two steps of conjugate gradients around a cycle, which keeps its quality from fading with the number of levels. */
function accelerated(lists: WeightedAdjacency, cycle: Solver): Solver {
  const [image, residual, second] = [0, 1, 2].map(() => new Float64Array(lists.vertexCount));
  return (b, x) => {
    cycle(b, x);
    applyLaplacian(lists, x, image);
    const energy = dot(x, image);
    if (!(energy > 0)) return;
    const step = dot(x, b) / energy;
    residual.set(b);
    addScaled(residual, -step, image);
    cycle(residual, second);
    const overlap = dot(second, image);
    applyLaplacian(lists, second, image);
    const whole = dot(second, image), fresh = whole - overlap * overlap / energy;
    const secondStep = fresh > 1e-10 * whole ? dot(second, residual) / fresh : 0;
    scale(x, step - secondStep * overlap / energy);
    addScaled(x, secondStep, second);
  };
}

/** One Gauss-Seidel sweep: forward if the step is 1, backward if it is -1. */
function sweep(lists: WeightedAdjacency, inverse: Float64Array, b: Float64Array, x: Float64Array, step: number): void {
  const { vertexCount, offsets, neighbors, weights } = lists;
  for (let u = step > 0 ? 0 : vertexCount - 1; u >= 0 && u < vertexCount; u += step) {
    let total = b[u];
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) total += weights[slot] * x[neighbors[slot]];
    x[u] = total * inverse[u];
  }
}

/** `reference` is the size of the nearest accelerated level above. With `everyLevel`, no pairing skips its smoothing. */
function cycleOf(lists: WeightedAdjacency, reference: number, everyLevel: boolean): Solver {
  const n = lists.vertexCount;
  if (n <= COARSEST) return directSolver(lists);
  const { groups, count } = pairUp(lists);
  let coarse = contract(lists, { groups, count });
  const tooLarge = (): boolean => coarse.neighbors.length > SHRINKAGE * reference;
  while (!everyLevel && coarse.vertexCount > COARSEST && tooLarge()) {
    const further = pairUp(coarse);
    for (let v = 0; v < n; v++) groups[v] = further.groups[groups[v]];
    coarse = contract(coarse, further);
  }
  const solveCoarse = tooLarge() || coarse.vertexCount <= COARSEST
    ? cycleOf(coarse, reference, everyLevel)
    : accelerated(coarse, cycleOf(coarse, coarse.neighbors.length, everyLevel));
  const inverse = listWeights(lists).map((strength) => 1 / strength), image = new Float64Array(n);
  const coarseB = new Float64Array(coarse.vertexCount), coarseX = new Float64Array(coarse.vertexCount);
  return (b, x) => {
    sweep(lists, inverse, b, x.fill(0), 1);
    applyLaplacian(lists, x, image);
    coarseB.fill(0);
    for (let v = 0; v < n; v++) coarseB[groups[v]] += b[v] - image[v];
    solveCoarse(coarseB, coarseX);
    for (let v = 0; v < n; v++) x[v] += coarseX[groups[v]];
    sweep(lists, inverse, b, x, -1);
  };
}

/** Builds the levels in O(N + M) time for most graphs. Each call of the solver takes O(N + M). */
export function multigrid(lists: WeightedAdjacency): Solver {
  // Where weights differ widely, pairing twice in a row would join clusters that no smoothing can tell apart again.
  const heaviest = maximum(lists.weights);
  return cycleOf(lists, lists.neighbors.length, lists.weights.some((weight) => weight < heaviest / 100));
}
