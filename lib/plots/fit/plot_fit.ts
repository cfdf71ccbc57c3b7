/** The figure of a fit: the rows on a map, their ranges, the data in the fitted order, and the main columns along it. */
import type { Data } from "../../data/prepare.ts";
import type { Model } from "../../fit/model.ts";
import { Chart } from "../chart.ts";
import { captioned } from "../parts.ts";
import type { MatrixPlotOptions } from "../plot_matrix.ts";
import type { Spec } from "../spec.ts";
import { certaintySpec } from "./certainty.ts";
import { heatMapOf } from "./heat_map.ts";
import { MAP_SIDE, mapSpec } from "./map.ts";
import { rangesSpec } from "./ranges.ts";
import type { Shown } from "./shown.ts";
import { hasPlace } from "./shown.ts";
import { trendsSpec } from "./trends.ts";

export const PANELS = ["map", "ranges", "matrix", "trends"] as const;

type Panels<T> = Record<"map" | "ranges" | "matrix", T> & { trends?: T };

const APART = {
  resolve: {
    scale: { color: "independent", fill: "independent" },
    legend: { color: "independent", fill: "independent" },
  },
};

/** The panels, and whether the trends fit beside the matrix. */
function specsOf(
  data: Data,
  fit: Shown,
  points: Model["map"],
  look: MatrixPlotOptions,
  alone: boolean,
): [Panels<Spec>, boolean] {
  const { spec: matrix, narrow, coloring, branchColors } = heatMapOf(data, fit, look);
  const map = mapSpec(data, fit, points, coloring, alone);
  const placed = fit.rows.filter((row) => hasPlace(fit, row));
  const sureness = fit.shape === "blocks" && !alone ? certaintySpec : rangesSpec;
  const ranges = sureness(placed, fit.rows.length, 2 * MAP_SIDE - 15 - map.width, map.height);
  const trends = data.form === "table" ? trendsSpec(data, fit, narrow && !alone, branchColors) : undefined;
  return [{ map, ranges, matrix, ...trends && { trends } }, narrow];
}

const warningOf = ({ shape }: Shown): string | undefined =>
  shape === "none" ? "No order was found, so any pattern here may be the sorting's own doing." : undefined;

/** Each panel by itself. */
export function panelsOf(
  data: Data,
  fit: Shown,
  map: Model["map"],
  { title, ...look }: MatrixPlotOptions,
): Panels<Chart> {
  const charts = Object.entries(specsOf(data, fit, map, look, true)[0]).map(([name, spec]) => [
    name,
    new Chart({
      description: `the ${name} of a fit`,
      ...spec,
      ...captioned(title, warningOf(fit) ?? spec.title?.text),
    }),
  ]);
  return Object.fromEntries(charts);
}

export function plotFit(data: Data, fit: Shown, points: Model["map"], { title, ...look }: MatrixPlotOptions): Chart {
  const [{ map, ranges, matrix, trends }, narrow] = specsOf(data, fit, points, look, false);
  const below = !trends ? [[matrix]] : narrow ? [[matrix, trends]] : [[matrix], [trends]];
  const lines = fit.shape !== "none"
    ? [[map, ranges], ...below]
    : narrow || !trends
    ? [[map, matrix]]
    : [[map], [matrix]];
  const letterOf = (panel: Spec): string => "abcd"[lines.flat().indexOf(panel)];
  const lettered = (panel: Spec): Spec => ({
    title: { text: letterOf(panel), fontSize: 10, frame: "bounds", offset: 0 },
    vconcat: [panel],
    ...APART,
  });
  return new Chart({
    description: "the fitted order",
    ...captioned(title, warningOf(fit)),
    vconcat: lines.map((panels) => ({ hconcat: panels.map(lettered), ...APART })),
    spacing: 8,
    ...APART,
  });
}
