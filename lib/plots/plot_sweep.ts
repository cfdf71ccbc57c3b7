import { checkOptions, checkValue, isRecord, listOf, other } from "../base/options.ts";
import type { AnnealingPoint } from "../performance/sweep_annealing.ts";
import type { KernelSummary } from "../performance/timings.ts";
import { Chart } from "./chart.ts";
import { captioned, CHART_RULES, type ChartOptions, quantity, short } from "./parts.ts";
import type { Spec } from "./spec.ts";

const POINTS = listOf(
  other("a row of sweepWindow or sweepAnnealing", (row) => isRecord(row) && ("window" in row || "energy" in row)),
);

function windowSpec(points: readonly (KernelSummary & { window: number })[]): Spec {
  const values = points.map(({ window, seconds, low, high }) => (
    { window, median: short(1000 * seconds), low: short(1000 * low), high: short(1000 * high) }
  ));
  const x = quantity("window", "Gorder's window", {
    scale: { type: "log", nice: false, padding: 8 },
    axis: { values: values.map((row) => row.window), format: "d" },
  });
  const y = (field: string): Spec =>
    quantity(field, `time of ${points[0].kernel} (ms)`, {
      scale: { zero: false },
      axis: { tickCount: 5 },
    });
  return {
    data: { values },
    height: 150,
    layer: [
      { mark: { type: "area", opacity: 0.2 }, encoding: { x, y: y("low"), y2: { field: "high" } } },
      { mark: { type: "line", point: true, tooltip: { content: "data" } }, encoding: { x, y: y("median") } },
    ],
  };
}

function annealingSpec(points: readonly AnnealingPoint[]): Spec {
  const steps = { field: "steps", type: "nominal", title: "steps S", legend: { format: ".2~s" } };
  return {
    data: { values: points.map(({ steps, energy, cost }) => ({ steps, energy: short(energy), cost: short(cost) })) },
    encoding: {
      x: {
        field: "energy",
        type: "ordinal",
        title: "standard energy k",
        axis: { labelAngle: 0, labelExpr: "format(datum.value, datum.value < 1000 ? '.2~r' : '.2~s')" },
      },
      y: quantity("cost", "final energy", { scale: { zero: false }, axis: { format: "~s", tickCount: 5 } }),
      color: steps,
    },
    layer: [{ mark: "line" }, { mark: { type: "point", tooltip: true }, encoding: { shape: steps } }],
  };
}

/** The rows of `sweepWindow` as time over the window, or those of `sweepAnnealing` as the final energy over k and S. */
export function plotSweep(
  points: readonly AnnealingPoint[] | readonly (KernelSummary & { window: number })[],
  options: ChartOptions = {},
): Chart {
  checkValue("The sweep", points, POINTS);
  checkOptions("plotSweep", options, CHART_RULES);
  const spec = "window" in points[0]
    ? windowSpec(points as Parameters<typeof windowSpec>[0])
    : annealingSpec(points as AnnealingPoint[]);
  const key = "window" in points[0] ? "line: median; shaded: its 90% interval" : undefined;
  return new Chart({
    description: "parameter sweep",
    ...captioned(options.title, key),
    width: options.width ?? 200,
    ...spec,
  });
}
