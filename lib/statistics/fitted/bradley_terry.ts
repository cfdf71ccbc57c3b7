/** The test that takes every contest as independent: Bradley and Terry's strengths against equal ones. */
import { sum } from "../../base/sorting.ts";
import type { Graph } from "../../graph/graph.ts";
import { chiSquareTail } from "../../numeric/chi_square.ts";
import { components } from "../../searches/components.ts";

/** Zermelo's iteration is slow where somebody never lost, but the likelihood is near its top by then. */
const ROUNDS = 500;

/** The likelihood ratio's p-value. `wins` has the number of wins for each arc. Takes O(M) time. */
export function chanceOfEqualStrengths(graph: Graph, wins: Float64Array): number {
  const { vertexCount, sources, targets } = graph;
  const counts = wins.map((count, arc) => sources[arc] === targets[arc] ? 0 : count);
  const won = new Float64Array(vertexCount);
  counts.forEach((count, arc) => won[sources[arc]] += count);
  let strengths = new Float64Array(vertexCount).fill(1);
  const together = (arc: number): number => strengths[sources[arc]] + strengths[targets[arc]];
  for (let round = 0; round < ROUNDS; round++) {
    const expected = new Float64Array(vertexCount);
    counts.forEach((count, arc) => {
      for (const end of [sources[arc], targets[arc]]) expected[end] += count && count / together(arc);
    });
    strengths = won.map((own, v) => own / expected[v] || 0);
  }
  const gain = sum(counts.map((count, arc) => count && count * Math.log(2 * strengths[sources[arc]] / together(arc))));
  return chiSquareTail(2 * gain, vertexCount - components(graph).count);
}
