import { minimum, sum } from "../base/sorting.ts";
import { type Extent, isDense } from "../graph/cells.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import { strengthsOf } from "../graph/undirected_edges.ts";
import { dot } from "./vectors.ts";

/**
 * What the strengths of a matrix's rows and columns explain of its cells: Tukey's model μ + a + b + γab. With γ = 1/μ
 * the strengths multiply, with γ = 0 they add, and other values are a product plus a constant.
 */
export interface StrengthFit {
  mean: number;
  effects: Float64Array;
  interaction: number;
}

export function expectedIn({ mean, effects, interaction }: StrengthFit, u: number, v: number): number {
  return mean + effects[u] + effects[v] + interaction * effects[u] * effects[v];
}

/** For each vertex, the sum of a value over the other ends of its cells that are not hidden. */
function sumOverPartners({ twoMode }: Extent, hidden: Pairs | undefined, values: Float64Array): Float64Array {
  const [first, second] = [sum(values.subarray(0, twoMode?.rows)), sum(values.subarray(twoMode?.rows))];
  const totals = values.map((own, v) => !twoMode ? first - own : v < twoMode.rows ? second : first);
  for (let cell = 0; hidden && cell < hidden.sources.length; cell++) {
    totals[hidden.sources[cell]] -= values[hidden.targets[cell]];
    totals[hidden.targets[cell]] -= values[hidden.sources[cell]];
  }
  return totals;
}

/** The least-squares step for γ, and its standard score, which allows for noise that differs from cell to cell. */
function interactionStep(
  edges: Extent & Required<Pairs>,
  hidden: Pairs | undefined,
  fit: StrengthFit,
): [step: number, z: number] {
  const { sources, targets, amounts } = edges;
  const { mean, effects, interaction } = fit;
  const squares = effects.map((effect) => effect * effect);
  const partners = sumOverPartners(edges, hidden, effects);
  const size = dot(squares, sumOverPartners(edges, hidden, squares)) / 2;
  let score = -(mean * dot(effects, partners) / 2 + dot(squares, partners) + interaction * size);
  let variance = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    const product = effects[sources[edge]] * effects[targets[edge]];
    score += amounts[edge] * product;
    if (amounts[edge] !== 0) {
      variance += ((amounts[edge] - expectedIn(fit, sources[edge], targets[edge])) * product) ** 2;
    }
  }
  return [score / size || 0, score / Math.sqrt(variance) || 0];
}

/** Half steps settle in about this many rounds, where whole ones would swing. */
const ROUNDS = 16;

/** Fits every cell that is not `hidden`. Cells that are not listed hold 0, and so must hidden ones. Takes O(N + M) time. */
export function fitStrengths(edges: Extent & Required<Pairs>, hidden?: Pairs): StrengthFit {
  const n = edges.vertexCount;
  const strengths = strengthsOf(edges);
  const counts = sumOverPartners(edges, hidden, new Float64Array(n).fill(1));
  const mean = sum(strengths) / sum(counts) || 0;
  const fit = { mean, effects: new Float64Array(n), interaction: minimum(strengths) < 0 || mean === 0 ? 0 : 1 / mean };
  const matchStrengths = (): void => {
    const partners = sumOverPartners(edges, hidden, fit.effects);
    fit.effects = fit.effects.map((effect, v) => {
      const slope = Math.max(counts[v] + fit.interaction * partners[v], counts[v] / 20);
      return slope > 0 ? (effect + (strengths[v] - counts[v] * mean - partners[v]) / slope) / 2 : 0;
    });
  };
  for (let round = 0; round < ROUNDS; round++) matchStrengths();
  // A free γ is at the mercy of the few heaviest cells, so it moves only where the matrix demands that.
  if (!isDense(edges) || Math.abs(interactionStep(edges, hidden, fit)[1]) < 2) return fit;
  for (let round = 0; round < ROUNDS; round++) {
    fit.interaction += interactionStep(edges, hidden, fit)[0];
    matchStrengths();
  }
  return fit;
}
