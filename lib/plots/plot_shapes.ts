import type { ShapeChance, ShapeScore } from "../fit/model.ts";
import type { Graph } from "../graph/graph.ts";
import { Chart } from "./chart.ts";
import { quantity, short } from "./parts.ts";
import { plotMatrices } from "./plot_matrices.ts";
import type { Spec } from "./spec.ts";
import { GREY } from "./theme.ts";

/** Each shape's chance, if there is a finding, above the matrix under each fit. */
export function plotShapes(
  chances: readonly ShapeChance[],
  scores: readonly ShapeScore[],
  network: boolean,
  graph: Graph,
  sequences: readonly Uint32Array[],
): Chart {
  const bars = {
    data: { values: chances.map(({ shape, chance }) => ({ shape, chance: short(chance) })) },
    width: 300,
    mark: { type: "bar", color: GREY, tooltip: true },
    encoding: {
      y: { field: "shape", type: "nominal", sort: null, title: null },
      x: quantity("chance", "chance", { scale: { domain: [0, 1] }, axis: { tickCount: 6 } }),
    },
  };
  const bins = graph.edgeCount > 5000 ? 100 : undefined;
  const panels = scores.map(({ shape }, i) => ({
    graph,
    sequence: sequences[i],
    title: shape,
    envelope: false,
    labels: false,
    weighted: network ? false : undefined,
    bins,
  }));
  const { concat } = plotMatrices(panels, { width: 80, letters: false }).spec;
  // At this size, numbers along the sides would run into each other, and say nothing.
  for (const { encoding } of concat.flatMap((panel: Spec) => panel.layer)) {
    for (const side of [encoding.x, encoding.y]) {
      if (side.axis) side.axis = null;
    }
  }
  return new Chart({
    description: "shapes compared",
    vconcat: [...chances.length > 0 ? [bars] : [], { hconcat: concat, spacing: 10 }],
  });
}
