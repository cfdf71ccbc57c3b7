import { checkOptions, LIST } from "../../base/options.ts";
import { showsAsTable } from "../../base/table.ts";
import { rounded } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import { checkLimit } from "../../graph/limits.ts";
import { pairCount } from "../../graph/pairs.ts";
import { fitCurve, marksOf, MAX_ENVELOPE_VERTICES } from "../../numeric/envelope_curve.ts";
import { Random } from "../../numeric/random.ts";
import { ORDER_RULES } from "../../orderings/ordering.ts";
import { poseLine } from "../core/problem.ts";

/** The curved envelope that fits a graph best under a sequence. */
export interface EnvelopeFit {
  /** The aₖ of b(s) = √2 Σ aₖ sin²(πks / (2(N − 1))). A pair is inside if |i − j| ≤ b(i + j). */
  coefficients: number[];
  /** M_in ln p_in + M_out ln p_out − M. It is no test: an order fitted to noise raises it too. */
  logLikelihood: number;
  /** The number of edges inside. */
  edgesInside: number;
  /** The number of pairs inside. */
  pairsInside: number;
  /** p_in, the share of the pairs inside that are edges. */
  densityInside: number;
  /** p_out. */
  densityOutside: number;
}

/**
 * Fits Ochi and Kawamoto's curved envelope (arXiv:2210.08989) by maximum likelihood, exactly for one term and by a
 * search for more. The ordering `envelope` fits the sequence too, and `plotMatrix` can shade the result.
 *
 * @example
 * ```ts
 * import { loadNetwork, order, plotMatrix } from "seqloc";
 * const graph = await loadNetwork("karate");
 * const sequence = order(graph, "envelope", { terms: 2, effort: 0.1 });
 * const envelope = fitEnvelope(graph, { sequence, terms: 2 });
 * await plotMatrix(graph, { sequence, envelope }).save("figures/envelope.png");
 * ```
 */
export function fitEnvelope(graph: Graph, options: { sequence?: ArrayLike<number>; terms?: number } = {}): EnvelopeFit {
  checkOptions("fitEnvelope", options, { sequence: LIST, terms: ORDER_RULES.terms });
  const { edges, sequence } = poseLine(graph, { sequence: options.sequence, weighted: false });
  const { vertexCount: n, edgeCount } = edges;
  checkLimit(n, MAX_ENVELOPE_VERTICES, "vertices under a curved envelope", "fitOrgm fits a straight one.");
  const tries = Math.max(40, Math.min(3000, 3e6 / (n + edgeCount)));
  const { coefficients, ...fit } = fitCurve(n, options.terms ?? 1, marksOf(edges, sequence), tries, new Random());
  const densityInside = fit.edgesInside / fit.pairsInside || 0;
  const densityOutside = (edgeCount - fit.edgesInside) / (pairCount(n) - fit.pairsInside) || 0;
  return showsAsTable({ coefficients: Array.from(coefficients), ...fit, densityInside, densityOutside }, (result) => ({
    rows: [
      Object.keys(result),
      Object.values(result).map((value) => [value].flat().map((each) => rounded(each)).join(", ")),
    ],
  }));
}
