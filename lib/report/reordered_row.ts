/** The row of a report that ignores the numbering: can the graph be ordered better than chance? */
import { SeqlocError } from "../base/errors.ts";
import { observedWork } from "../generators/observations.ts";
import { isDense, isFull } from "../graph/cells.ts";
import type { Graph } from "../graph/graph.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import { orderingWork } from "../orderings/order.ts";
import { keepsStrengths } from "../statistics/null_graphs.ts";
import { chainWork } from "../statistics/nulls/degree.ts";
import { observationsFor } from "../statistics/nulls/observations.ts";
import {
  graphNullOf,
  type OptimizedOptions,
  type OptimizedResult,
  testOptimizedLocality,
} from "../statistics/test_optimized_locality.ts";
import { affordableSamples, type Budget } from "./choose_method.ts";

/** With fewer pairs of edges than this, as in a nearly complete graph, the held-out test has little power. */
const FEW_PAIRS = 50;

/** Reorders random graphs if at least `fewest` are within the budget, and otherwise holds edges out. */
export async function testReordered(
  graph: Graph,
  options: OptimizedOptions,
  budget: Budget,
  [fewest, plenty]: [number, number],
): Promise<OptimizedResult> {
  const { ordering = "spectral", orderingOptions = {}, method } = options;
  if (method === "held-out" || options.samples) return await testOptimizedLocality(graph, options);
  // A caller's own ordering is of unknown cost.
  const name = graphNullOf(graph, options);
  const recomputed = name === "shuffle" || name === "shift";
  const edges = undirectedEdges(graph, options);
  const drawing = recomputed
    ? observedWork(observationsFor(graph, name))
    : (name === "er" || isFull(edges) || (isDense(edges) && keepsStrengths(graph, edges)) ? 0 : chainWork(edges)) +
      (keepsStrengths(graph, edges) ? 300 * edges.edgeCount : 0);
  const work = orderingWork(graph, typeof ordering === "function" ? "spectral" : ordering, orderingOptions) + drawing;
  const samples = affordableSamples(work, budget, fewest, plenty);
  if (samples) return await testOptimizedLocality(graph, { ...options, samples });
  const lastResort = affordableSamples(work, { ...budget, most: 10 * budget.most }, 19, plenty);
  // The cells of a computed matrix depend on one another, so none can be held out.
  if (method === "monte-carlo" || recomputed) {
    if (lastResort) return await testOptimizedLocality(graph, { ...options, samples: lastResort });
    const wayOut = recomputed ? "" : ", or use the method held-out";
    throw new SeqlocError(
      `Ordering 19 random graphs of this size is past the default work. Set samples (--samples)${wayOut}.`,
    );
  }
  const heldOut = await testOptimizedLocality(graph, { ...options, method: "held-out" });
  const weak = (heldOut.pairs ?? Infinity) < FEW_PAIRS;
  return weak && lastResort ? await testOptimizedLocality(graph, { ...options, samples: lastResort }) : heldOut;
}
