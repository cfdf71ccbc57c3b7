import { checkOptions, FLAG } from "../base/options.ts";
import { maximum } from "../base/sorting.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import { GROUPS } from "../metrics/groups.ts";
import { Chart } from "./chart.ts";
import { colorings } from "./colorings.ts";
import {
  captioned,
  CHART_RULES,
  type ChartOptions,
  LABEL_ROOM,
  labelSpacing,
  quantity,
  short,
  shownLabel,
} from "./parts.ts";
import { placed, PLACING_RULES, type PlacingOptions } from "./placing.ts";
import type { MatrixPlotOptions } from "./plot_matrix.ts";
import type { Spec } from "./spec.ts";
import { INK } from "./theme.ts";

const MAX_SIZE = 3000, SEGMENTS = 16;

/** The vertices on a line and each edge as an arc as high as it is long. For up to 3,000 vertices and as many edges. */
export function plotArcs(
  whole: Graph,
  asked: PlacingOptions & Pick<MatrixPlotOptions, "groups" | "labels" | keyof ChartOptions> = {},
): Chart {
  checkOptions("plotArcs", asked, { ...PLACING_RULES, groups: GROUPS, labels: FLAG, ...CHART_RULES });
  const [graph, options] = placed(whole, asked);
  const sequence = sequenceOrIdentity(graph, options.sequence),
    { vertexCount: n, sources, targets } = undirectedEdges(graph);
  checkLimit(Math.max(n, sources.length), MAX_SIZE, "vertices or edges in an arc diagram", "Use plotMatrix.");
  const width = options.width ?? (options.groups === undefined ? 440 : 350), height = Math.round(width / 4);
  const labelled = options.labels ?? (graph.labels !== undefined && width / n >= LABEL_ROOM);
  const [groups] = colorings(graph, options.groups);
  const { every, fontSize } = labelSpacing(n, width);
  const arcs = Array.from(sources, (u, edge) => {
    const from = sequence[u], to = sequence[targets[edge]];
    return { edge, from: Math.min(from, to), length: Math.abs(from - to) };
  });
  const data = {
    values: Array.from(
      sequence,
      (x, v) => ({
        x,
        label: shownLabel(graph, v),
        ...groups && { group: groups.continuous ? Number(groups.names[v]) : groups.names[v] },
      }),
    ),
  };
  const axis = labelled ? null : { domain: false, offset: 4, format: "d", tickMinStep: 1, tickCount: 8 };
  const x = quantity("x", "position", { scale: { domain: [-0.5, n - 0.5], nice: false, zero: false }, axis });
  const y = quantity("y", "edge length", {
    scale: { domain: [0, maximum(arcs.map((arc) => arc.length), 1)] },
    axis: { tickCount: 4, offset: 4 },
  });
  const angle = `PI * datum.step / ${SEGMENTS}`;
  const layer: Spec[] = [{
    data: { values: arcs },
    transform: [
      { calculate: `sequence(0, ${SEGMENTS + 1})`, as: "step" },
      { flatten: ["step"] },
      { calculate: `datum.from + datum.length * (1 - cos(${angle})) / 2`, as: "x" },
      { calculate: `datum.length * sin(${angle})`, as: "y" },
    ],
    mark: {
      type: "line",
      color: INK,
      strokeWidth: arcs.length > 500 ? 0.3 : 0.5,
      opacity: short(Math.min(0.4, 150 / arcs.length + 0.02)),
      interpolate: "catmull-rom",
    },
    encoding: { x, y, detail: { field: "edge" }, order: { field: "step", type: "quantitative" } },
  }, {
    data,
    mark: { type: "point", size: Math.round(Math.min(25, (width / n) ** 2 + 2)), color: INK },
    encoding: { x, y: { value: height }, tooltip: { field: "label" }, ...groups && { color: groups.color } },
  }];
  if (labelled) {
    const mark = { type: "text", align: "right", angle: 270, fontSize };
    layer.push({
      data: { values: data.values.filter(({ x }) => x % every === 0) },
      mark,
      encoding: { x, y: { value: height + 5 }, text: { field: "label" } },
    });
  }
  return new Chart({
    description: "arc diagram",
    ...captioned(options.title, labelled && every > 1 ? `one vertex in ${every} is named` : undefined),
    width,
    height,
    layer,
  });
}
