import { sum } from "../base/sorting.ts";
import { dot } from "../numeric/vectors.ts";
import type { Statistic } from "./costs.ts";
import { costByPositions, gaugeOf, meanCost, totalCost } from "./gauge.ts";
import type { Problem } from "./problem.ts";

/** How sure H is. */

/**
 * A 95% interval for the H that graphs from the same source have on average. Its variance is the larger of two: that of
 * edges that come independently, and that which lets edges at one vertex vary together. Takes O(N + M) time.
 */
export function intervalOf(problem: Problem, statistic: Statistic = "H1"): [number, number] | undefined {
  const { edges: { vertexCount, sources, targets, amounts, total, magnitude }, sequence } = problem;
  if (problem.table?.follower || sources.length < 5) return undefined;
  const gauge = gaugeOf(statistic, problem.table ? problem.table : problem.ruler);
  const cost = costByPositions(gauge);
  const value = meanCost(totalCost(gauge, problem.edges, sequence), { total, magnitude }, gauge.mean) / gauge.mean;
  const byVertex = new Float64Array(vertexCount);
  let squares = 0;
  let fourths = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    const amount = amounts ? amounts[edge] : 1;
    const relative = cost(sequence[sources[edge]], sequence[targets[edge]]) / gauge.mean;
    const influence = (amount * (relative - 1) - Math.abs(amount) * (value - 1)) / magnitude;
    byVertex[sources[edge]] += influence;
    byVertex[targets[edge]] += influence;
    squares += influence * influence;
    fourths += (influence * influence) ** 2;
  }
  const variance = Math.max(squares, dot(byVertex, byVertex) - squares);
  if (!(variance > 0)) return undefined;
  // Student's t, roughly, on as many terms as the variance effectively rests on.
  const terms = Math.min(
    squares * squares / fourths,
    dot(byVertex, byVertex) ** 2 / sum(byVertex.map((own) => own ** 4)) || Infinity,
  );
  const reach = (1.96 + 2.4 / terms + 3 / terms ** 2) * Math.sqrt(variance);
  return [value - reach, value + reach];
}
