import { printable } from "../base/text.ts";
import { Chart } from "./chart.ts";
import { captioned, quantity, short, shortened } from "./parts.ts";
import { namedRanges } from "./fit/ranges.ts";
import type { Spec } from "./spec.ts";
import { BLUE, INK } from "./theme.ts";

const MAX_RANGES = 2000, MOST_NAMED = 50;

interface Range {
  label: string;
  position: number;
  low: number;
  high: number;
  side?: string;
}

/** For each vertex, the range of its resampled positions against its own. */
export function plotRanges(vertices: readonly Range[], ordering: string): Chart {
  const rows = vertices.filter(({ side }) => side !== "column");
  const columns = vertices.slice(rows.length).map(({ position, low, high, ...rest }) => (
    { ...rest, position: position - rows.length, low: low - rows.length, high: high - rows.length }
  ));
  const panels = columns.length > 0
    ? { hconcat: [rows, columns].map((side) => rangesSpec(side, ordering)) }
    : rangesSpec(rows, ordering);
  return new Chart({
    description: "stability of the positions",
    ...captioned(undefined, ordering === "fit" ? undefined : "bars: 90% of the resampled positions"),
    ...panels,
  });
}

function rangesSpec(vertices: readonly Range[], ordering: string): Spec {
  const n = vertices.length;
  if (n <= MOST_NAMED) {
    return namedRanges(
      vertices.map(({ label, position, low, high }) => ({
        name: label,
        rank: position + 1,
        low: low + 1,
        high: high + 1,
      })),
      n,
    );
  }
  const values = vertices.filter((_, i) => i % Math.ceil(n / MAX_RANGES) === 0).map((vertex) => ({
    ...vertex,
    label: shortened(vertex.label),
  }));
  const along = { scale: { domain: [-0.5, n - 0.5], nice: false, zero: false }, axis: { tickCount: 5, format: "d" } };
  const x = quantity(
    "position",
    `position${vertices[0].side ? ` of a ${vertices[0].side}` : ""} under ${printable(ordering)}`,
    along,
  );
  const y = (field: string): Spec => quantity(field, "resampled position", along);
  return ({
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
