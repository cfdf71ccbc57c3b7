import { mean, sum } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { allCells, isDense } from "../../graph/cells.ts";
import { dot } from "../../numeric/vectors.ts";
import type { Statistic } from "../core/costs.ts";
import { costByPositions, gaugeOf, meanCost, totalCost } from "../core/gauge.ts";
import type { Problem } from "../core/problem.ts";
import { placesOf } from "../core/ruler.ts";

/** How sure H is. */

/**
 * A 95% interval for the H that graphs from the same source have on average. Its variance is the larger of two: that of
 * edges that come independently, and that which lets edges at one vertex vary together. A subject's
 * vertices count as one. `shared` is a further variance, that of H under the null of smooth maps.
 */
export function intervalOf(
  problem: Problem,
  statistic: Statistic = "H1",
  subjects?: Int32Array,
  shared = 0,
): [number, number] | undefined {
  const { edges, edges: { vertexCount, total, magnitude }, sequence } = problem;
  if (problem.table?.follower || edges.sources.length < 5) return undefined;
  // An amount that every cell has moves H not at all, so in a dense matrix only what differs from it can add variance.
  const { sources, targets, amounts } = isDense(edges) ? allCells(edges) : edges;
  const usual = isDense(edges) ? total / sources.length : 0;
  const marks = usual !== 0 && !problem.table && statistic === "H1" && !problem.ruler.circular &&
    placesOf(problem.ruler, sequence);
  const opening = new Float64Array(marks ? 2 * vertexCount : 0);
  const gauge = gaugeOf(statistic, problem.table ? problem.table : problem.ruler);
  const cost = costByPositions(gauge);
  const value = meanCost(totalCost(gauge, problem.edges, sequence), { total, magnitude }, gauge.mean) / gauge.mean;
  const byVertex = new Float64Array(vertexCount);
  let squares = 0;
  let fourths = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    const amount = amounts ? amounts[edge] : 1;
    const relative = cost(sequence[sources[edge]], sequence[targets[edge]]) / gauge.mean;
    const influence = ((amount - usual) * (relative - 1) - Math.abs(amount) * (value - 1)) / magnitude;
    byVertex[sources[edge]] += influence;
    byVertex[targets[edge]] += influence;
    if (marks) {
      const [first, second] = [marks[sources[edge]], marks[targets[edge]]];
      opening[Math.min(first, second)] += amount - usual;
      opening[Math.max(first, second)] -= amount - usual;
    }
    squares += influence * influence;
    fourths += (influence * influence) ** 2;
  }
  if (marks) {
    // A vertex also lengthens, by one rank, every edge that passes over it.
    let passing = 0;
    const over = opening.map((change) => (passing += change) - change / 2);
    const effects = byVertex.map((_, v) => over[marks[v]] / gauge.mean / magnitude);
    const centre = mean(effects);
    effects.forEach((effect, v) => byVertex[v] += effect - centre);
  }
  const bySubject = subjects
    ? Float64Array.from(membersOf(subjects), (rows) => sum(Array.from(rows, (v) => byVertex[v])))
    : byVertex;
  const variance = Math.max(squares, dot(bySubject, bySubject) - squares) + shared;
  if (!(variance > 0)) return undefined;
  // Student's t, roughly, on as many terms as the variance effectively rests on.
  const terms = Math.min(
    squares * squares / fourths,
    dot(bySubject, bySubject) ** 2 / sum(bySubject.map((own) => own ** 4)) || Infinity,
  );
  const reach = (1.96 + 2.4 / terms + 3 / terms ** 2) * Math.sqrt(variance);
  return [value - reach, value + reach];
}
