import { checkOptions, checkValue, isRecord, other } from "../base/options.ts";
import type { OrgmFit } from "../statistics/given/fit_orgm.ts";
import { Chart } from "./chart.ts";
import { captioned, CHART_RULES, type ChartOptions, quantity, short } from "./parts.ts";
import { INK } from "./theme.ts";

const POINTS = 400;

/** The ORGM's log-likelihood at each bandwidth, above that of the uniform random graph, with the estimate marked. */
export function plotLikelihood(fit: OrgmFit, options: ChartOptions = {}): Chart {
  checkValue("The fit", fit, other("a result of fitOrgm", (value) => isRecord(value) && "logLikelihoods" in value));
  checkOptions("plotLikelihood", options, CHART_RULES);
  const { logLikelihoods: logs, bandwidth: best, epsilon } = fit, last = logs.length - 1;
  // Narrow bands are sampled more densely, since the peak is sharpest there.
  const sampled = Array.from({ length: POINTS }, (_, i) => [1 + i / (POINTS - 1) * (last - 1), last ** (i / POINTS)]);
  const point = (bandwidth: number): object => ({ bandwidth, gain: short(logs[bandwidth] - logs[0]) });
  const values = [...new Set([best, ...sampled.flat().map(Math.round)])].sort((a, b) => a - b).map(point);
  const encoding = {
    x: quantity("bandwidth", "bandwidth r", { scale: { nice: false }, axis: { tickCount: 5 } }),
    y: quantity("gain", "log-likelihood above uniform", { axis: { tickCount: 4 } }),
  };
  return new Chart({
    description: "likelihood by bandwidth",
    ...captioned(
      options.title,
      fit.p > 0.05
        ? "no better than noise would give"
        : `r = ${best} (95%: ${fit.bandwidthInterval.join(" to ")}), ε = ${Number(epsilon.toPrecision(2))}`,
    ),
    width: options.width ?? 200,
    layer: [
      { data: { values }, mark: { type: "line", tooltip: true }, encoding },
      { data: { values: [point(best)] }, mark: { type: "point", color: INK, tooltip: true }, encoding },
    ],
  });
}
