import { checkOptions, FLAG, LIST } from "../base/options.ts";
import { showsAsTable } from "../base/table.ts";
import { rounded } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { bandEntropy, estimateBandwidth, forEachBand } from "./bandwidth.ts";
import type { TestOptions } from "./plan.ts";
import { poseLine } from "./problem.ts";

/** The ORGM that fits a graph best under a sequence. */
export interface OrgmFit {
  /** The maximum-likelihood bandwidth, among the bands that are denser than the whole. N - 1 if there is none. */
  bandwidth: number;
  /** The density outside the band as a share of the density inside; 1 if there is no outside. */
  epsilon: number;
  /** The number of edges inside the band. */
  edgesInside: number;
  /** The log-likelihood at that bandwidth. */
  logLikelihood: number;
  /** Entry r is the log-likelihood at bandwidth r. Entry 0, like the last, is that of the uniform random graph. */
  logLikelihoods: Float64Array;
}

/**
 * Fits the ordered random graph model by maximum likelihood. Takes O(N + M) time.
 *
 * @example
 * ```ts
 * import { orgm } from "seqloc";
 * console.log(fitOrgm(orgm({ vertices: 100, edges: 600, bandwidth: 12, epsilon: 0.05 })).bandwidth); // 12
 * ```
 */
export function fitOrgm(graph: Graph, options: Pick<TestOptions, "sequence" | "simple"> = {}): OrgmFit {
  checkOptions("fitOrgm", options, { sequence: LIST, simple: FLAG });
  const { totals, ruler, edges: { simple } } = poseLine(graph, options);
  const bandwidth = estimateBandwidth(totals, simple), logLikelihoods = new Float64Array(totals.length);
  let epsilon = 1, edgesInside = 0;
  forEachBand(totals, ruler, (band, r) => {
    logLikelihoods[r] = 0 - bandEntropy(band, simple);
    if (r !== bandwidth) return;
    const { inside, pairsInside, edges, pairs } = band;
    edgesInside = inside;
    if (pairsInside < pairs) epsilon = (edges - inside) / (pairs - pairsInside) / (inside / pairsInside);
  });
  logLikelihoods[0] = logLikelihoods.at(-1)!;
  const summary = { bandwidth, epsilon, edgesInside, logLikelihood: logLikelihoods[bandwidth] };
  return showsAsTable({ ...summary, logLikelihoods }, () => ({
    rows: [Object.keys(summary), Object.values(summary).map((value) => rounded(value))],
  }));
}
