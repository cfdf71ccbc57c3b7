import {
  checkOptions,
  checkValue,
  either,
  FLAG,
  integer,
  isList,
  isRecord,
  LIST,
  listOf,
  oneOf,
  other,
  RECORD,
  type Rules,
} from "../base/options.ts";
import { invert } from "../base/sorting.ts";
import { printable } from "../base/text.ts";
import { checkHasWeights } from "../graph/adjacency.ts";
import { provenanceOf } from "../graph/axis.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { usesWeights } from "../graph/kind.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { tiesOf } from "../graph/ties.ts";
import { rowsFirst } from "../graph/two_mode.ts";
import { lengthTotals, undirectedEdges } from "../graph/undirected_edges.ts";
import { GROUPS, type VertexGroups } from "../metrics/groups.ts";
import { envelopeReach } from "../numeric/envelope_curve.ts";
import { estimateBandwidth } from "../statistics/bandwidth.ts";
import { Chart, type Spec } from "./chart.ts";
import { edgeLayers, MAX_UNBINNED } from "./matrix/cells.ts";
import {
  type Frame,
  isBinned,
  labelLayer,
  type MatrixSide,
  positionChannel,
  STRIP_DEPTH,
  stripLayer,
  TREE_DEPTH,
  treeLayer,
} from "./matrix/frame.ts";
import { heatLayers } from "./matrix/heat.ts";
import { captioned, CHART_RULES, type ChartOptions, coloring, NO_GROUP, short, titled } from "./parts.ts";
import { INK, ORANGE, PAGE_WIDTH } from "./theme.ts";

/** Options of {@link plotMatrix}. */
export interface MatrixPlotOptions extends ChartOptions {
  /** The position of each vertex. Default: the graph's own sequence. One sorted by an attribute names the axes after it. */
  sequence?: ArrayLike<number>;
  /** Whether to shade the envelope, where a band is denser than the rest, or a curved one from `fitEnvelope`. Default true. */
  envelope?: boolean | { coefficients: readonly number[] };
  /** The envelope's bandwidth. Default: the maximum-likelihood estimate. */
  bandwidth?: number;
  /** Groups of vertices to colour. */
  groups?: VertexGroups;
  /** Whether to name the rows and columns. Default: where there are labels, and room for them. */
  labels?: boolean;
  /** The cells along each side. Default: one for each vertex up to 1,000, or as many as keep the file small. */
  bins?: number;
  /** Whether to draw a heat map of the weights. Default: for a matrix of `values`, a two-mode table and a dense graph. */
  weighted?: boolean;
  /** A heat map's scale. Default: "log" where a few values dwarf the others. Signed values get a diverging one. */
  scale?: "linear" | "log";
  /** Whether to draw the dendrogram of a sequence from `olo`. Default true. */
  dendrogram?: boolean;
  /** Whether to mark the arcs that run backward, below the diagonal. Default false. */
  backward?: boolean;
}

export const MATRIX_RULES: Rules<MatrixPlotOptions> = {
  sequence: LIST,
  envelope: either(FLAG, other("a result of fitEnvelope", (value) => isRecord(value) && isList(value.coefficients))),
  bandwidth: integer(1),
  groups: GROUPS,
  labels: FLAG,
  bins: integer(1, 2000),
  weighted: FLAG,
  scale: oneOf(["linear", "log"]),
  dendrogram: FLAG,
  backward: FLAG,
  ...CHART_RULES,
};

/** How far the envelope reaches from the diagonal at some points along it, and what to call it. */
function envelopeOf(
  { graph, sequence }: Frame,
  options: MatrixPlotOptions,
  heat: boolean,
): { points: Spec[]; words: string } | undefined {
  const { envelope = !heat || options.bandwidth !== undefined } = options;
  const n = graph.vertexCount;
  if (!envelope || graph.twoMode) return undefined;
  if (envelope !== true) {
    const upper = Array.from({ length: 201 }, (_, i) => {
      const along = i / 200 * 2 * (n - 1);
      const reach = envelopeReach(envelope.coefficients, n, along) + 0.5;
      return { x: short((along + 1 + reach) / 2), y: short((along + 1 - reach) / 2) };
    });
    return { points: [...upper, ...upper.map(({ x, y }) => ({ x: y, y: x })).reverse()], words: "the curved envelope" };
  }
  const edges = undirectedEdges(graph, { weighted: false });
  const bandwidth = options.bandwidth ?? (edges.edgeCount && estimateBandwidth(lengthTotals(edges, sequence), true));
  if (options.bandwidth === undefined && !(bandwidth > 0 && bandwidth < n - 1)) return undefined;
  const reach = Math.min(bandwidth + 0.5, n);
  const corners = [[0, 0], [reach, 0], [n, n - reach], [n, n], [n - reach, n], [0, reach]];
  return { points: corners.map(([x, y]) => ({ x, y })), words: `lengths up to ${bandwidth}` };
}

function envelopeLayer(points: Spec[], outlined: boolean): Spec {
  const look = outlined
    ? { stroke: INK, strokeWidth: 0.6, strokeDash: [2, 1.5] }
    : { fill: ORANGE, fillOpacity: 0.22, strokeWidth: 0 };
  return {
    data: { values: points.map((point, step) => ({ ...point, step })) },
    mark: { type: "line", interpolate: "linear-closed", ...look },
    encoding: { x: { field: "x" }, y: { field: "y" }, order: { field: "step", type: "quantitative" } },
  };
}

/** With labels and a legend beside it, a matrix of this side still fits a page. */
const WIDEST = 300;

/** The least room that a label needs, in points. */
const LABEL_ROOM = 5.5;

export function frameOf(graph: Graph, options: MatrixPlotOptions, defaultWidth: number): Frame {
  const sequence = rowsFirst(graph, sequenceOrIdentity(graph, options.sequence));
  const vertices = invert(sequence);
  const { rows, columns } = graph.twoMode ?? { rows: vertices.length, columns: vertices.length };
  const longer = Math.max(rows, columns);
  const room = options.labels ? Math.min(WIDEST, Math.max(defaultWidth, 6 * longer)) : defaultWidth;
  // Cells are square, unless that would make a table a thin strip.
  const shareOf = (count: number): number => Math.max(count / longer, 0.4) || 1;
  const width = options.width ?? Math.round(room * shareOf(columns));
  const start = vertices.length - columns;
  return {
    graph,
    sequence,
    rows: {
      channel: "y",
      vertices: vertices.subarray(0, rows),
      start: 0,
      bins: rows,
      length: Math.round(width * shareOf(rows) / shareOf(columns)),
    },
    columns: { channel: "x", vertices: vertices.subarray(start), start, bins: columns, length: width },
  };
}

export function drawsHeat(graph: Graph, { weighted, scale }: MatrixPlotOptions): boolean {
  if (weighted || scale) checkHasWeights(graph);
  return usesWeights(graph, weighted ?? (scale && graph.weights && true), "picture");
}

function matrixSpec(graph: Graph, options: MatrixPlotOptions, defaultWidth: number): Spec {
  checkGraph(graph);
  const heat = drawsHeat(graph, options);
  const whole = frameOf(heat && graph.values === "distance" ? graph : tiesOf(graph), options, defaultWidth);
  const groups = options.groups === undefined
    ? undefined
    : coloring(graph, options.groups, !heat && !graph.twoMode && graph.vertexCount <= MAX_UNBINNED && !options.bins);
  const [cells, frame] = heat
    ? heatLayers(whole, options.bins, options.scale)
    : edgeLayers(whole, options.bins, groups);
  const { rows, columns } = frame;
  const envelope = envelopeOf(frame, options, heat);
  // A shade would be hidden by a picture or by bins, and would change the colour of a group.
  const outlined = heat || isBinned(frame) || groups !== undefined || cells[0].mark.type === "image";
  const around = envelope ? [envelopeLayer(envelope.points, outlined)] : [];
  const layer = outlined ? [...cells, ...around] : [...around, ...cells];
  const { attribute, branches } = provenanceOf(options.sequence);
  const tree = options.dendrogram === false ? undefined : branches;
  const striped = (side: MatrixSide): boolean =>
    groups !== undefined &&
    (graph.twoMode ? side.vertices.some((v) => groups.names[v] !== NO_GROUP) : side === rows || heat);
  const labelled = (side: MatrixSide): boolean =>
    side.bins === side.vertices.length &&
    (options.labels ?? (graph.labels !== undefined && side.length / side.bins >= LABEL_ROOM && !attribute));
  for (const side of [rows, columns]) {
    if (striped(side)) layer.push(stripLayer(frame, side, groups!));
    if (tree && (graph.twoMode || side === columns)) {
      layer.push(treeLayer(frame, side, tree, striped(side) ? STRIP_DEPTH : 0));
    }
    if (labelled(side)) layer.push(labelLayer(frame, side));
  }
  for (const side of [rows, columns]) {
    const position = positionChannel(frame, side, labelled(side), attribute?.name);
    for (const { encoding } of layer) if (encoding[side.channel].field) Object.assign(encoding[side.channel], position);
  }
  const beside = (striped(rows) ? STRIP_DEPTH : 0) + (tree && graph.twoMode ? TREE_DEPTH : 0);
  for (const { encoding: { fill, color } } of layer) {
    for (const channel of [fill, color]) if (channel?.legend) channel.legend.offset = beside + 10;
  }
  const facts = [
    ...graph.directed && labelled(rows) ? ["edges run from row to column"] : [],
    ...options.labels && attribute ? [`sorted by ${printable(attribute.name)}`] : [],
    ...envelope ? [`${outlined ? "dashed" : "shaded"}: ${envelope.words}`] : [],
  ];
  return {
    ...captioned(options.title, facts.join("; ") || undefined),
    width: columns.length,
    height: rows.length,
    view: { stroke: INK, strokeWidth: 0.6 },
    layer,
  };
}

/**
 * The adjacency matrix under a sequence, with the envelope shaded, or a heat map of its values. A large graph is binned, so that its chart stays
 * small. Takes O(N + M) time.
 *
 * @example
 * ```ts
 * import { loadNetwork, order } from "seqloc";
 * const books = await loadNetwork("polbooks");
 * await plotMatrix(books, { sequence: order(books, "spectral"), groups: "leaning" }).save("figures/books.png");
 * ```
 */
export function plotMatrix(graph: Graph, options: MatrixPlotOptions = {}): Chart {
  checkOptions("plotMatrix", options, MATRIX_RULES);
  return new Chart({ description: "adjacency matrix", ...matrixSpec(graph, options, 200) });
}

/** Gives the panels that count edges in bins one scale. Returns whether all panels then have the same. */
function shareFill(panels: Spec[]): boolean {
  const fills = panels.flatMap((panel) => panel.layer).map((layer) => layer.encoding?.fill).filter((fill) =>
    fill?.scale
  );
  const counts = fills.filter((fill) => fill.field === "edges");
  const ends = counts.flatMap((fill) => fill.scale.domain);
  for (const { scale } of counts) scale.domain = [Math.min(...ends), Math.max(...ends)];
  return new Set(fills.map((fill) => JSON.stringify(fill.scale))).size < 2;
}

/** Small multiples of {@link plotMatrix}: one panel for each graph and its options, three in a row by default. */
export function plotMatrices(
  panels: readonly (MatrixPlotOptions & { graph: Graph })[],
  options: ChartOptions & { columns?: number } = {},
): Chart {
  checkValue("The panels", panels, listOf(RECORD));
  checkOptions("plotMatrices", options, { ...CHART_RULES, columns: integer(1) });
  // A row of panels must fit a page, with the legend and the labels that it has.
  const hasLegend = ({ graph, ...own }: typeof panels[number]): boolean =>
    own.groups !== undefined || drawsHeat(graph, own) || graph.vertexCount > (own.bins ?? MAX_UNBINNED);
  const beside = panels.some(hasLegend) ? 110 : 0;
  const labelled = panels.some(({ labels, graph }) => labels || (graph.labels && graph.vertexCount < 45));
  const { columns = labelled ? 2 : 3 } = options;
  const room = Math.floor(
    (PAGE_WIDTH - 12 - beside) / Math.min(columns, panels.length) - (labelled ? 110 : beside ? 58 : 52),
  );
  const concat = panels.map(({ graph, ...own }) => {
    checkOptions("A panel", own, MATRIX_RULES);
    const width = own.width ?? options.width ?? Math.max(50, Math.min(room, own.labels ? room : 125));
    return matrixSpec(graph, own.labels ? { ...own, width } : own, width);
  });
  // Panels share a legend where they colour by the same groups.
  const alike = new Set(panels.map((panel) => panel.groups).filter((groups) => groups !== undefined)).size < 2;
  return new Chart({
    description: "adjacency matrices",
    ...titled(options.title),
    columns,
    concat,
    resolve: { scale: { color: alike ? "shared" : "independent", fill: shareFill(concat) ? "shared" : "independent" } },
  });
}
