import {
  checkOptions,
  either,
  FLAG,
  integer,
  isList,
  isRecord,
  oneOf,
  other,
  type Rules,
  TEXT,
} from "../base/options.ts";
import { invert, maximum } from "../base/sorting.ts";
import { grouped } from "../base/text.ts";
import { checkHasWeights } from "../graph/adjacency.ts";
import { provenanceOf } from "../graph/axis.ts";
import { type Graph, recordOf } from "../graph/graph.ts";
import { usesWeights } from "../data/dataset.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { tiesOf } from "../graph/ties.ts";
import { rowsFirst } from "../graph/two_mode.ts";
import { GROUPS, type VertexGroups } from "../metrics/groups.ts";
import { Chart } from "./chart.ts";
import { type Coloring, colorings, isColor, namesAttributes, NO_GROUP } from "./colorings.ts";
import { literal } from "./formulas.ts";
import { edgeLayers, MAX_UNBINNED } from "./matrix/cells.ts";
import { asTable, type ColumnOrderOptions, withColumnOrder } from "./matrix/data_table.ts";
import { type Frame, isBinned, labelLayer, type MatrixSide, positionChannel } from "./matrix/frame.ts";
import { heatLayers, type HeatOptions, PALETTES } from "./matrix/heat.ts";
import { gapLayer, STRIP_DEPTH, stripLayer, stripTitles, TREE_DEPTH, treeLayer } from "./matrix/margins.ts";
import { backwardLayers, envelopeLayer, envelopeOf } from "./matrix/overlays.ts";
import { captioned, CHART_RULES, type ChartOptions, LABEL_ROOM, labelSpacing, shortened } from "./parts.ts";
import { placed, PLACING_RULES, type PlacingOptions } from "./placing.ts";
import type { Spec } from "./spec.ts";
import { INK, PAGE_HEIGHT, PAGE_WIDTH } from "./theme.ts";

/** Options of {@link plotMatrix}. */
export interface MatrixPlotOptions extends ChartOptions, PlacingOptions, HeatOptions, ColumnOrderOptions {
  /** The colours of groups, by their names, such as `{ control: "grey", treated: "#d55e00" }`. */
  colors?: Readonly<Record<string, string>>;
  /** Whether to shade the envelope, where a band is denser than the rest, or a curved one from `fitEnvelope`. Default true. */
  envelope?: boolean | { coefficients: readonly number[] };
  /** The envelope's bandwidth. Default: the maximum-likelihood estimate. */
  bandwidth?: number;
  /** What to colour the vertices by: an attribute, a list of attributes, or a value for each vertex. Numbers get a ramp. */
  groups?: VertexGroups;
  /** Whether to name the rows and columns. Default: where there are labels, and room for them. */
  labels?: boolean;
  /** The cells along each side. Default: one for each vertex up to 1,000, or as many as keep the file small. */
  bins?: number;
  /** Whether to draw a heat map of the weights. Default: for a matrix of `values`, a two-mode table and a dense graph. */
  weighted?: boolean;
  /** Whether to draw the dendrogram of a sequence from `olo`. Default true. */
  dendrogram?: boolean;
  /** Whether to mark the arcs that run backward, below the diagonal. Default false. */
  backward?: boolean;
  /** Whether a heat map has gaps between groups that are each in one piece. Default true. */
  gaps?: boolean;
  /** For a graph read with `observations`: whether to draw the data table itself. Default: if it was standardised, or `groups` describe its columns. */
  table?: boolean;
}

export const MATRIX_RULES: Rules<MatrixPlotOptions> = {
  ...PLACING_RULES,
  envelope: either(FLAG, other("a result of fitEnvelope", (value) => isRecord(value) && isList(value.coefficients))),
  bandwidth: integer(1),
  groups: GROUPS,
  labels: FLAG,
  bins: integer(1, 2000),
  weighted: FLAG,
  scale: oneOf(["linear", "log"]),
  dendrogram: FLAG,
  backward: FLAG,
  gaps: FLAG,
  table: FLAG,
  palette: oneOf(Object.keys(PALETTES)),
  legendTitle: TEXT,
  numbers: FLAG,
  range: other(
    "two numbers, the lower first",
    (ends) => Array.isArray(ends) && ends.length === 2 && ends.every(Number.isFinite) && ends[0] < ends[1],
  ),
  colors: other(
    "names with their colours, such as red or #d55e00",
    (value) => isRecord(value) && Object.values(value).every(isColor),
  ),
  columnOrder: TEXT,
  columnBy: TEXT,
  ...CHART_RULES,
};

/** The most that the sides of a matrix may take of a page, beside what stands around them. */
type Room = Record<"x" | "y", number>;

/** A side grows until its names fit, if the page has room for that. */
export function frameOf(graph: Graph, options: MatrixPlotOptions, defaultWidth: number, room?: Room): Frame {
  const sequence = rowsFirst(graph, sequenceOrIdentity(graph, options.sequence));
  const vertices = invert(sequence);
  const { rows, columns } = graph.twoMode ?? { rows: vertices.length, columns: vertices.length };
  // Cells are square, unless that would make a table a thin strip.
  const shareOf = (count: number): number => Math.max(count / Math.max(rows, columns), 0.4) || 1;
  const grown = (count: number, usual: number, most = 0, pitch = 7.5): number =>
    count * LABEL_ROOM <= most || options.labels ? Math.max(usual, Math.min(most, pitch * count)) : usual;
  const across = options.numbers ? 22 : graph.twoMode ? 10 : 6.5;
  const width = Math.round(options.width ?? grown(columns, defaultWidth * shareOf(columns), room?.x, across));
  const usual = (options.width ?? defaultWidth * shareOf(columns)) * shareOf(rows) / shareOf(columns);
  const height = !graph.twoMode ? width : Math.round(grown(rows, usual, options.width ? 0 : room?.y));
  const start = vertices.length - columns;
  return {
    graph,
    sequence,
    table: graph.twoMode !== undefined,
    rows: { channel: "y", vertices: vertices.subarray(0, rows), start: 0, bins: rows, length: height },
    columns: { channel: "x", vertices: vertices.subarray(start), start, bins: columns, length: width },
  };
}

function roomOnPage(graph: Graph, strips: Coloring[], tree: boolean, heat: boolean): Room {
  const longest = (texts: readonly string[]): number =>
    maximum(texts.slice(0, 5000).map((text) => shortened(text).length));
  const names = 3.7 * longest(graph.labels ?? ["0000"]);
  const entries = strips.flatMap(({ color }) => [color.title, ...color.scale.domain.map(String)]);
  const legend = heat || strips.length > 0 ? 30 + 4.6 * Math.max(14, longest(entries)) : 0;
  const around = 24 + names + strips.length * STRIP_DEPTH + (tree ? TREE_DEPTH : 0);
  return { x: PAGE_WIDTH - around - legend, y: PAGE_HEIGHT - around - 20 };
}

export function drawsHeat(graph: Graph, { weighted, scale, palette, range }: MatrixPlotOptions): boolean {
  if (weighted || scale) checkHasWeights(graph);
  return usesWeights(graph, weighted ?? ((scale ?? palette ?? range) && graph.weights && true || undefined), "picture");
}

export function drawsTable(graph: Graph, { table, groups, columnOrder, columnBy }: MatrixPlotOptions): boolean {
  const { standardize, data, columnAttributes = {} } = recordOf(graph).observations ?? {};
  return table ??
    ((standardize ?? (data && (columnOrder ?? columnBy))) !== undefined ||
      [groups].flat().some((name) => typeof name === "string" && Object.hasOwn(columnAttributes, name)));
}

/** The strips of a side. A square matrix without colours has them on one side, which is enough. */
function stripsOf({ graph, rows }: Frame, side: MatrixSide, all: Coloring[], heat: boolean): Coloring[] {
  if (!graph.twoMode) return side === rows || heat ? all : [];
  return all.filter(({ names }) => side.vertices.some((v) => names[v] !== NO_GROUP));
}

/** Gives every annotation its own scale and one legend, clear of whatever stands right of the matrix. */
function settleLegends(layer: Spec[], offset: number, separate: boolean): Spec {
  const titles = new Set<string>();
  for (const { encoding } of layer) {
    for (const name of ["fill", "color"].filter((name) => encoding[name]?.legend)) {
      const { title, legend } = encoding[name];
      encoding[name] = {
        ...encoding[name],
        legend: separate && titles.has(name + title) ? null : { ...legend, offset },
      };
      titles.add(name + title);
    }
  }
  return separate ? { resolve: { scale: { color: "independent" }, legend: { color: "independent" } } } : {};
}

/** A panel keeps its width, where a figure of its own may grow. */
export function matrixSpec(whole: Graph, asked: MatrixPlotOptions, panelWidth?: number, panelHeight?: number): Spec {
  let [graph, options] = placed(whole, asked);
  if (drawsTable(graph, options)) {
    const listed = isList(options.groups) && !namesAttributes(graph, options.groups)
      ? Array.from(options.groups)
      : undefined;
    const [table, sequence] = asTable(graph, options.sequence, options);
    const groups = listed ? [...listed, ...new Array(table.twoMode!.columns).fill(null)] : options.groups;
    [graph, options] = [table, { ...options, sequence, groups, weighted: true }];
  } else options = { ...options, sequence: withColumnOrder(graph, options.sequence, options) };
  const heat = drawsHeat(graph, options);
  const inCells = !heat && !graph.twoMode && graph.vertexCount <= MAX_UNBINNED && !options.bins;
  const strips = colorings(graph, options.groups, inCells, options.colors);
  const { attribute, branches } = provenanceOf(options.sequence);
  const tree = options.dendrogram === false ? undefined : branches;
  const named = options.labels ?? (graph.labels !== undefined && (!attribute || graph.twoMode !== undefined));
  const room = panelWidth === undefined && (named || options.numbers)
    ? roomOnPage(graph, strips, tree !== undefined, heat)
    : undefined;
  const unbinned = frameOf(
    heat && graph.values === "distance" ? graph : tiesOf(graph),
    panelHeight ? { width: panelWidth, ...options } : options,
    panelWidth ?? 200,
    room,
  );
  if (panelHeight && graph.twoMode) unbinned.rows.length = panelHeight;
  const groups = strips[0]?.continuous ? undefined : strips[0];
  const [cells, frame, ofCells = []]: [Spec[], Frame, string[]?] = heat
    ? heatLayers(unbinned, options.bins, options)
    : edgeLayers(unbinned, options.bins, groups);
  const { rows, columns } = frame;
  const envelope = envelopeOf(frame, options, heat);
  // A shade would be hidden by a picture or by bins, and would change the colour of a group.
  const outlined = heat || isBinned(frame) || groups !== undefined || cells[0].mark.type === "image";
  const around = envelope ? [envelopeLayer(envelope.points, outlined)] : [];
  const layer = [
    ...outlined ? [...cells, ...around] : [...around, ...cells],
    ...options.backward ? backwardLayers(frame, heat) : [],
  ];
  const everyOf = (side: MatrixSide): number => labelSpacing(side.vertices.length, side.length).every;
  const sortedBy = (side: MatrixSide): boolean =>
    attribute !== undefined && side.vertices.some((v) => graph.attributes[attribute.name]?.[v] !== null);
  const labelled = (side: MatrixSide): boolean =>
    options.labels ?? (named && everyOf(side) === 1 && side.bins === side.vertices.length && !sortedBy(side));
  const beside = [rows, columns].map((side) => {
    const own = stripsOf(frame, side, strips, heat);
    const treed = tree && (graph.twoMode || side === columns);
    layer.push(...own.map((strip, i) => stripLayer(frame, side, strip, i)));
    if (own.length > 0 && (strips.length > 1 || graph.twoMode) && (graph.twoMode || side === rows)) {
      layer.push(stripTitles(frame, side, own));
    }
    if (treed) layer.push(treeLayer(frame, side, tree, own.length * STRIP_DEPTH));
    if (labelled(side)) layer.push(labelLayer(frame, side));
    return own.length * STRIP_DEPTH + (treed ? TREE_DEPTH : 0);
  });
  for (const side of heat && options.gaps !== false ? [rows, columns] : []) {
    const own = stripsOf(frame, side, strips, heat);
    layer.push(...own.flatMap((strip) => gapLayer(frame, side, strip, own.length)).slice(0, 1));
  }
  for (const side of [rows, columns]) {
    const position = positionChannel(frame, side, labelled(side), attribute?.name);
    for (const { encoding } of layer) if (encoding[side.channel].field) Object.assign(encoding[side.channel], position);
  }
  const thinned = (graph.twoMode ? [rows, columns] : [rows]).filter((side) => labelled(side) && everyOf(side) > 1);
  const facts = [
    ...ofCells,
    ...graph.directed && labelled(rows) ? ["edges run from row to column"] : [],
    ...options.backward ? ["orange: arcs that run backward"] : [],
    ...options.labels && attribute ? [`sorted by ${literal(attribute.name)}`] : [],
    ...thinned.map((side) =>
      `one ${!graph.twoMode ? "vertex" : side === rows ? "row" : "column"} in ${grouped(everyOf(side))} is named`
    ),
    ...envelope ? [`${outlined ? "dashed" : "shaded"}: ${envelope.words}`] : [],
  ];
  return {
    ...captioned(options.title, facts.join("; ") || undefined),
    ...settleLegends(layer, beside[0] + 10, strips.length > 1),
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
 * import { loadNetwork } from "seqloc";
 * const books = await loadNetwork("polbooks");
 * await plotMatrix(books, { ordering: "spectral", groups: "leaning" }).save("figures/books.png");
 * ```
 */
export function plotMatrix(graph: Graph, options: MatrixPlotOptions = {}): Chart {
  checkOptions("plotMatrix", options, MATRIX_RULES);
  return new Chart({ description: "adjacency matrix", ...matrixSpec(graph, options) });
}
