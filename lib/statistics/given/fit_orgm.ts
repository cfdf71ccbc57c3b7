import { published } from "../../base/notices.ts";
import { checkOptions, FLAG, LIST } from "../../base/options.ts";
import { showsAsTable } from "../../base/table.ts";
import { rounded } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Band, bandEntropy, estimateBandwidth, forEachBand, isAllowed } from "./bandwidth.ts";
import type { TestOptions } from "./given_order.ts";
import { poseLine } from "../core/problem.ts";

/** The ORGM that fits a graph best under a sequence. */
export interface OrgmFit {
  /** The maximum-likelihood bandwidth, among the bands that are denser than the whole. N - 1 if there is none. */
  bandwidth: number;
  /** A 95% interval: from the least to the greatest bandwidth whose log-likelihood is within 3.68 of the best. */
  bandwidthInterval: [number, number];
  /** A bound on the chance that a uniform graph has as good a band somewhere. It is no evidence for a fitted sequence. */
  p: number;
  /** What was set aside, and whether noise would give such a band. */
  notices: string[];
  /** The density outside the band as a share of the density inside; 1 if there is no outside. */
  epsilon: number;
  /** The number of edges inside the band. */
  edgesInside: number;
  /** The log-likelihood at that bandwidth. */
  logLikelihood: number;
  /** Entry r is the log-likelihood at bandwidth r. Entry 0, like the last, is that of the uniform random graph. */
  logLikelihoods: Float64Array;
}

/** The likelihood falls in steps from a sharp edge, so the usual drop of 1.92 would cover only 83 to 91%. */
const DROP = 3.68;

/** The chance that the best of all bands in a uniform graph has this likelihood ratio, by Miller and Siegmund's formula. */
function chanceOfBand({ inside, pairsInside, edges, pairs }: Band, vertexCount: number, simple: boolean): number {
  const term = (count: number, expected: number): number => count && count * Math.log(count / expected);
  const divergence = (total: number, within: number): number =>
    term(within, total * pairsInside / pairs) + term(total - within, total * (1 - pairsInside / pairs));
  const ratio = divergence(edges, inside) +
    (simple ? divergence(pairs - edges, pairsInside - inside) : -divergence(pairs + edges, pairsInside + inside));
  const z = Math.sqrt(2 * Math.max(0, ratio));
  // The bands run from one diagonal to all but the corner that holds a single edge.
  const span = Math.log(vertexCount / 2 * Math.min(edges, pairs));
  return z < 1.5 ? 1 : Math.min(1, Math.exp(-ratio) / Math.sqrt(2 * Math.PI) * ((z - 1 / z) * span / 2 + 2 / z));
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
  const { totals, ruler, edges: { simple }, notices } = poseLine(graph, { ...options, weighted: false });
  const bandwidth = estimateBandwidth(totals, simple), logLikelihoods = new Float64Array(totals.length);
  let epsilon = 1;
  let edgesInside = 0;
  let p = 1;
  const allowed: number[] = [];
  forEachBand(totals, ruler, (band, r) => {
    logLikelihoods[r] = 0 - bandEntropy(band, simple);
    if (isAllowed(band)) allowed.push(r);
    if (r !== bandwidth) return;
    p = chanceOfBand(band, totals.length, simple);
    const { inside, pairsInside, edges, pairs } = band;
    edgesInside = inside;
    if (pairsInside < pairs) epsilon = (edges - inside) / (pairs - pairsInside) / (inside / pairsInside);
  });
  logLikelihoods[0] = logLikelihoods.at(-1)!;
  const summary = { bandwidth, epsilon, edgesInside, logLikelihood: logLikelihoods[bandwidth] };
  const near = allowed.filter((r) => logLikelihoods[r] >= summary.logLikelihood - DROP);
  const noise = `The band is no better than noise would give (p = ${rounded(p, 2)}), so its bandwidth means little.`;
  const fit: OrgmFit = {
    ...summary,
    bandwidthInterval: [near[0], near.at(-1)!],
    p,
    notices: published(p > 0.05 ? [...notices, noise] : notices),
    logLikelihoods,
  };
  return showsAsTable(fit, () => ({
    rows: [[...Object.keys(summary), "95% interval"], [
      ...Object.values(summary).map((value) => rounded(value)),
      fit.bandwidthInterval.join(" to "),
    ]],
    notes: fit.notices,
  }));
}
