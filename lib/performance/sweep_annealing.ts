import { checkOptions, integer, listOf, oneOf, real, type Rules, SEED } from "../base/options.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { measureLayout } from "../orderings/measure_layout.ts";
import { order } from "../orderings/order.ts";

/** Options of {@link sweepAnnealing}. */
export interface AnnealingSweepOptions {
  /** The values of S. Default: M times 1, 10 and 100. */
  steps?: readonly number[];
  /** The values of k. Default: 0, and M/N times 0.1 to 1,000. */
  energies?: readonly number[];
  /** The measure to minimise. Default "totalLength". */
  objective?: "totalLength" | "logLength";
  /** The seed. */
  seed?: number;
}

/** What annealing reached with one choice of its parameters. */
export interface AnnealingPoint {
  /** S, the number of swaps tried. */
  steps: number;
  /** k, the standard energy. */
  energy: number;
  /** The objective at the end. */
  cost: number;
}

const RULES: Rules<AnnealingSweepOptions> = {
  steps: listOf(integer(1)),
  energies: listOf(real(0)),
  objective: oneOf(["totalLength", "logLength"]),
  seed: SEED,
};

/** Runs the ordering `annealing` from the graph's own order, for every pair of steps and energy. */
export function sweepAnnealing(graph: Graph, options: AnnealingSweepOptions = {}): AnnealingPoint[] {
  checkGraph(graph);
  checkOptions("sweepAnnealing", options, RULES);
  const { objective = "totalLength", seed } = options,
    m = Math.max(1, graph.edgeCount),
    unit = m / (graph.vertexCount || 1);
  const { steps: counts = [m, 10 * m, 100 * m], energies = [0, 0.1, 1, 10, 100, 1000].map((k) => k * unit) } = options;
  return counts.flatMap((steps) =>
    energies.map((energy) => {
      const sequence = order(graph, "annealing", { steps, energy, objective, seed });
      return { steps, energy, cost: measureLayout(graph, sequence)[objective] };
    })
  );
}
