import { printable } from "../base/text.ts";
import { Chart, type Spec } from "./chart.ts";
import { captioned, quantity, short, shortened } from "./parts.ts";
import { BLUE, INK } from "./theme.ts";

const MAX_RANGES = 2000;

/** For each vertex, the range of its resampled positions against its own. */
export function plotRanges(
  vertices: readonly { label: string; position: number; low: number; high: number }[],
  ordering: string,
): Chart {
  const n = vertices.length;
  const values = vertices.filter((_, i) => i % Math.ceil(n / MAX_RANGES) === 0).map((vertex) => ({
    ...vertex,
    label: shortened(vertex.label),
  }));
  const along = { scale: { domain: [-0.5, n - 0.5], nice: false, zero: false }, axis: { tickCount: 5, format: "d" } };
  const x = quantity("position", `position under ${printable(ordering)}`, along);
  const y = (field: string): Spec => quantity(field, "resampled position", along);
  return new Chart({
    description: "stability of the positions",
    ...captioned(undefined, "bars: 90% of the resampled positions"),
    width: 200,
    height: 200,
    data: { values },
    layer: [
      {
        mark: {
          type: "rule",
          color: BLUE,
          strokeWidth: short(Math.min(2, 160 / values.length)),
          tooltip: { content: "data" },
        },
        encoding: { x, y: y("low"), y2: { field: "high" } },
      },
      { mark: { type: "line", color: INK, strokeWidth: 0.6 }, encoding: { x, y: y("position") } },
    ],
  });
}
