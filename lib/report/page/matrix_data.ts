import { cellsOf } from "../../data/table.ts";
import { spreadOf } from "../../data/features.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import { identity, invert, mean } from "../../base/sorting.ts";
import { printable, rounded } from "../../base/text.ts";
import { attractionOf } from "../../graph/attraction.ts";
import { provenanceOf } from "../../graph/axis.ts";
import { cellCount } from "../../graph/cells.ts";
import { adopt, type Graph, partsOf } from "../../graph/graph.ts";
import { tiesOf } from "../../graph/ties.ts";
import { rowsFirst } from "../../graph/two_mode.ts";
import { order } from "../../orderings/order.ts";
import { quickSpectral } from "../../orderings/spectral.ts";
import { type Coloring, colorings } from "../../plots/colorings.ts";
import { asTable, withColumnOrder } from "../../plots/matrix/data_table.ts";
import { type Frame, type MatrixSide, startOfBin, withBins } from "../../plots/matrix/frame.ts";
import { colorOfMissing, colorsOf, meanCells, shadesOf, type Shading, shadingOf } from "../../plots/matrix/heat.ts";
import { twigsOf } from "../../plots/matrix/margins.ts";
import { absentOf, diagonalOf, nameOfValues, withGapsAsEdges } from "../../plots/matrix/shown_cells.ts";
import { shortened, shownLabel } from "../../plots/parts.ts";
import { drawsHeat, drawsTable, frameOf, type MatrixPlotOptions } from "../../plots/plot_matrix.ts";
import { rasterUrl, toBase64 } from "../../plots/raster.ts";
import { shownSequence } from "../../statistics/core/problem.ts";
import { findingsOf, type Report } from "../report.ts";
import type { Legend, SentMatrix, SentOrder } from "./viewer/state.ts";

/** What the page needs to draw the matrix under several orders. */

/** With more edges or vertices, the page holds a picture of each order in place of the graph, and stays under 5 MB. */
const MAX_EDGES_SENT = 130_000;
const MAX_VERTICES_SENT = 30_000;
/** Up to this many vertices, it still holds their names under the tested order. */
const MAX_NAMED = 100_000;
const PICTURE_BINS = 700;

/** The tested order, and a few to see it beside. */
export function ordersOf(report: Report, seed: number | undefined): [name: string, sequence: Uint32Array][] {
  const { plan, problem, first, reordered } = findingsOf(report);
  const { graph, axis, edges: { weighted } } = problem;
  const name = axis.attribute ? `by ${axis.attribute.name}` : first ? "as tested" : reordered!.ordering;
  const spectral = (): Uint32Array =>
    rowsFirst(graph, quickSpectral(weighted ? attractionOf(graph) : tiesOf(graph), weighted));
  const second = weighted && plan.view.dense && graph.vertexCount <= 2000 ? "olo" : "rcm";
  const others: [string, () => Uint32Array][] = [
    ["spectral", spectral],
    ...first ? [] : [["as in the file", () => identity(graph.vertexCount)] as [string, () => Uint32Array]],
    [second, () => order(graph, second, { seed })],
  ];
  const rest = others.filter(([other]) => other !== name).slice(0, 2);
  return [
    [name, first ? shownSequence(problem) : report.sequence],
    ...rest.map(([other, find]): [string, Uint32Array] => [other, find()]),
  ];
}

function encoded(values: Uint16Array | Uint32Array | Float32Array | Float64Array | Uint8Array): string {
  return toBase64(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
}

function legendOf({ type, domain, range }: Shading, title: string): Legend {
  return {
    title: title + (type === "log" ? ", log scale" : ""),
    names: domain.map((end) => rounded(end, 3)),
    colors: range,
    ramp: true,
  };
}

const cssRamp = (stops: readonly string[]): string[] => colorsOf(stops).map((rgb) => `rgb(${rgb})`);

function stripOf({ title, names, color: { scale }, continuous }: Coloring): SentMatrix["strips"][number] {
  if (!continuous) {
    const of = encoded(Uint8Array.from(names, (name) => scale.domain.indexOf(name)));
    return { legend: { title, names: scale.domain, colors: scale.range }, colors: scale.range, of };
  }
  const shading = { ...scale, type: "linear" };
  return {
    legend: legendOf(shading, title),
    colors: cssRamp(scale.range),
    of: encoded(shadesOf(Float64Array.from(names, Number), shading)),
  };
}

/** What stands along the axes under a sequence, columns first. */
function marginsOf({ graph, rows, columns }: Frame, sequence: Uint32Array): Pick<SentOrder, "trees" | "attribute"> {
  const { branches, attribute } = provenanceOf(sequence);
  const values = attribute && graph.attributes[attribute.name];
  const shown = (value: unknown): string =>
    typeof value === "number" && value % 1 ? rounded(value, 4) : shortened(String(value ?? ""));
  const along = ({ vertices }: MatrixSide, count = Math.min(vertices.length, 3000)): string[] =>
    Array.from({ length: count }, (_, i) => shown(values![vertices[Math.floor(i * vertices.length / count)]]));
  return {
    trees: branches && [columns, rows].map((side) => twigsOf(side, branches, 1000)),
    attribute: values && { name: shortened(attribute.name), values: [columns, rows].map((side) => along(side)) },
  };
}

function pictureOf(
  graph: Graph,
  sequence: Uint32Array,
  heat: boolean,
  look: MatrixPlotOptions,
): Pick<SentOrder, "picture" | "spans" | "legend"> {
  const counted = heat
    ? graph
    : adopt({ ...partsOf(graph), weights: new Float64Array(graph.edgeCount).fill(1), values: undefined });
  const frame = withBins(frameOf(counted, { sequence }, 1), PICTURE_BINS);
  const { values, missing } = meanCells(frame);
  const shading = shadingOf(counted, values, heat ? look : { scale: "log" });
  // A bin with one edge must still show.
  const range = heat ? shading.range : shading.range.slice(1);
  const spans = [frame.columns, frame.rows].map((side) =>
    Array.from(
      { length: side.bins },
      (_, bin) =>
        [...new Set([startOfBin(side, bin), startOfBin(side, bin + 1) - 1])].map((at) =>
          shownLabel(graph, side.vertices[at])
        ).join(" … "),
    )
  );
  const picture = rasterUrl(shadesOf(values, shading, missing), frame.columns.bins, colorsOf(range));
  return {
    picture,
    spans,
    legend: legendOf({ ...shading, range }, heat ? `mean ${nameOfValues(graph)}` : "share of the pairs joined"),
  };
}

/** A table's entries as z-scores within their columns, and the mean and the spread of each. A cell without an edge is 0. */
function scoresOf(graph: Graph, { sources, targets, weights }: Graph): [Graph, [number, number][]] {
  const scales = columnsOf(cellsOf(graph)).map((column): [number, number] => {
    const known = column.includes(NaN) ? column.filter(Number.isFinite) : column;
    return [mean(known), spreadOf(known) || 1];
  });
  const scores = weights!.map((value, edge) => {
    const [centre, spread] = scales[Math.max(sources[edge], targets[edge]) - graph.twoMode!.rows];
    return (value - centre) / spread;
  });
  return [
    adopt({
      vertexCount: graph.vertexCount,
      twoMode: graph.twoMode,
      labels: graph.labels,
      sources,
      targets,
      weights: scores,
      record: { standardized: true },
    }),
    scales,
  ];
}

/** The table with an edge for every cell, so that a 0 has a colour of its own. */
function withEveryCell(graph: Graph): Graph {
  if (graph.weights && graph.edgeCount === cellCount(graph)) return graph;
  const { rows, columns } = graph.twoMode!, cells = cellsOf(graph), all = identity(rows * columns);
  const [sources, targets] = [all.map((cell) => cell / columns), all.map((cell) => rows + cell % columns)];
  return adopt({
    ...partsOf(graph),
    edgeAttributes: {},
    sources,
    targets,
    weights: new Float64Array(all.length).map((_, cell) => cells[sources[cell]][cell % columns]),
  });
}

/** With `scored`, a two-mode table is coloured by z-scores, and keeps its own values for the readout. */
export function matrixData(
  tested: Graph,
  sequences: [name: string, sequence: Uint32Array][],
  look: MatrixPlotOptions,
  scored = false,
): SentMatrix {
  const tabled = drawsTable(tested, look);
  const orders = sequences.map(([name, own]) => ({
    name,
    drawn: tabled ? asTable(tested, own, look) : [tested, withColumnOrder(tested, own, look) as Uint32Array] as const,
  }));
  const [given] = orders[0].drawn;
  const heat = drawsHeat(given, { ...look, weighted: look.weighted || tabled || undefined });
  const ties = heat && given.values === "distance" ? given : tiesOf(given),
    graph = scored ? withEveryCell(given) : heat ? withGapsAsEdges(ties) : ties;
  const [colored, scales] = scored ? scoresOf(given, graph) : [graph];
  const { vertexCount: n, twoMode, directed, weights } = graph;
  const sent = graph.edgeCount <= MAX_EDGES_SENT && n <= MAX_VERTICES_SENT;
  const named = sent || (n <= MAX_NAMED && JSON.stringify(graph.labels ?? "").length < 8 * MAX_NAMED);
  const own = heat ? diagonalOf(graph) : undefined, absent = absentOf(graph);
  const empty = Math.max(0, cellCount(graph) - graph.edgeCount);
  const shading = heat && sent
    ? shadingOf(
      colored,
      own === undefined
        ? colored.weights!.filter((value) => !scored || !Number.isNaN(value))
        : Float64Array.from([own, ...weights!]),
      look,
      empty,
    )
    : undefined;
  const palette = shading && cssRamp(shading.range);
  const colorOf = (value: number): string => palette![shadesOf(Float64Array.of(value), shading!)[0]];
  const missing = sent && weights ? Uint8Array.from(weights, (weight) => Number(Number.isNaN(weight))) : undefined;
  const narrow = weights?.every((weight) => Object.is(Math.fround(weight), weight));
  return {
    ...twoMode ?? { rows: n, columns: n },
    values: nameOfValues(given),
    absent,
    background: shading && absent === "0" ? colorOf(0) : "white",
    missing: shading && missing!.includes(1) ? colorOfMissing(shading.range)[0] : undefined,
    mirrored: !directed && !twoMode,
    table: twoMode !== undefined,
    labels: named ? graph.labels?.map((label) => printable(label).slice(0, 200)) : undefined,
    strips: named ? colorings(graph, look.groups, false, look.colors).map(stripOf) : [],
    ...sent && {
      sources: encoded(Uint16Array.from(graph.sources)),
      targets: encoded(Uint16Array.from(graph.targets)),
      weights: weights && encoded(narrow ? Float32Array.from(weights) : weights),
      narrow,
      scales,
      shades: shading && encoded(shadesOf(colored.weights!, shading, missing)),
      palette,
      diagonal: own !== undefined ? { value: own, color: colorOf(own) } : undefined,
    },
    orders: orders.map(({ name, drawn: [, sequence] }, i) => ({
      name,
      vertices: sent || (named && i === 0) ? encoded(invert(sequence)) : undefined,
      ...marginsOf(frameOf(graph, { sequence }, 1), sequence),
      ...sent
        ? { legend: shading && legendOf(shading, look.legendTitle ?? nameOfValues(colored)) }
        : pictureOf(scored ? colored : ties, sequence, heat, look),
    })),
  };
}
