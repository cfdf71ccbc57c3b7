import { Chart } from "./chart.ts";
import { literal } from "./formulas.ts";
import { quantity, short, shortened } from "./parts.ts";
import type { Spec } from "./spec.ts";
import { BLUE, GREY, PALE } from "./theme.ts";

const MAX_POINTS = 3000;

interface Scored {
  z: number;
  p: number;
}

/** The standard scores of the vertices and of the windows along a sequence, with those that stand out marked. */
export function plotWhere(
  vertices: readonly (Scored & { label: string; position: number })[],
  windows: readonly (Scored & { start: number; end: number })[],
  title = "position",
): Chart {
  const domain = ["shorter than chance (adjusted p ≤ 0.05)", "not shown to be"];
  const rowOf = ({ z, p }: Scored, position: number): Spec => ({
    position,
    z: short(z),
    finding: domain[Number(p > 0.05)],
  });
  const step = Math.ceil(vertices.length / MAX_POINTS);
  const points = vertices.filter((_, i) => i % step === 0).map((vertex) => ({
    ...rowOf(vertex, vertex.position),
    label: shortened(vertex.label),
  }));
  const color = {
    field: "finding",
    type: "nominal",
    title: null,
    scale: { domain, range: [BLUE, GREY] },
    legend: { orient: "bottom" },
  };
  const panel = (values: Spec[], name: string, last: boolean): Spec => {
    const x = quantity("position", last ? literal(title) : null, {
      scale: { domain: [0, vertices.length], nice: false },
      axis: { tickCount: 6 },
    });
    const y = quantity("z", `z of ${name}`, { axis: { tickCount: 4 } });
    return {
      width: 320,
      height: 80,
      data: { values },
      layer: [
        {
          data: { values: [{}] },
          mark: { type: "rule", color: PALE },
          encoding: { y: { datum: 0, type: "quantitative" } },
        },
        ...last ? [{ mark: { type: "line", color: PALE }, encoding: { x, y } }] : [],
        { mark: { type: "point", size: last ? 14 : 7, tooltip: { content: "data" } }, encoding: { x, y, color } },
      ],
    };
  };
  const middles = windows.map((window) => rowOf(window, (window.start + window.end) / 2));
  return new Chart({
    description: "locality along the sequence",
    vconcat: [panel(points, step > 1 ? `one vertex in ${step}` : "a vertex", false), panel(middles, "a window", true)],
    spacing: 8,
  });
}
