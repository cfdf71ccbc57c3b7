import { identity, invert } from "../../base/sorting.ts";
import { rounded } from "../../base/text.ts";
import { attractionOf } from "../../graph/attraction.ts";
import { adopt, partsOf } from "../../graph/graph.ts";
import { tiesOf } from "../../graph/ties.ts";
import { rowsFirst } from "../../graph/two_mode.ts";
import { order } from "../../orderings/order.ts";
import { quickSpectral } from "../../orderings/spectral.ts";
import { startOfBin, withBins } from "../../plots/matrix/frame.ts";
import { meanCells, shadesOf, type Shading, shadingOf } from "../../plots/matrix/heat.ts";
import { coloring, shownLabel } from "../../plots/parts.ts";
import { drawsHeat, frameOf, type MatrixPlotOptions } from "../../plots/plot_matrix.ts";
import { rasterUrl, sampleRamp, toBase64 } from "../../plots/raster.ts";
import { shownSequence } from "../../statistics/problem.ts";
import { findingsOf, type Report } from "../report.ts";

/** What the page needs to draw the matrix under several orders. */

/** With more edges or vertices, the page holds a picture of each order in place of the graph, and stays under 5 MB. */
const MAX_EDGES_SENT = 130_000;
const MAX_VERTICES_SENT = 30_000;
const PICTURE_BINS = 700;

/** The tested order, and a few to see it beside. */
function ordersOf(report: Report, seed: number | undefined): [name: string, sequence: Uint32Array][] {
  const { plan, problem, first, reordered } = findingsOf(report);
  const { graph, axis, edges: { weighted } } = problem;
  const name = axis.attribute ? `by ${axis.attribute.name}` : first ? "as tested" : reordered!.ordering;
  const spectral = (): Uint32Array =>
    rowsFirst(graph, quickSpectral(weighted ? attractionOf(graph) : tiesOf(graph), weighted));
  const second = weighted && plan.study.dense && graph.vertexCount <= 2000 ? "olo" : "rcm";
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

function encoded(values: Uint16Array | Float32Array | Uint8Array): string {
  return toBase64(new Uint8Array(values.buffer));
}

export function matrixData(report: Report, look: MatrixPlotOptions, seed?: number): object {
  const { problem: { graph: given, edges } } = findingsOf(report);
  const heat = drawsHeat(given, { ...look, weighted: edges.weighted || undefined });
  const graph = heat && given.values === "distance" ? given : tiesOf(given);
  const { vertexCount: n, twoMode, directed, weights } = graph;
  const sent = graph.edgeCount <= MAX_EDGES_SENT && n <= MAX_VERTICES_SENT;
  const groups = typeof look.groups === "string" ? coloring(graph, look.groups) : undefined;
  const common = {
    ...twoMode ?? { rows: n, columns: n },
    mirrored: !directed && !twoMode,
    twoMode: twoMode !== undefined,
  };
  const orders = ordersOf(report, seed);
  const legendOf = ({ type, domain, range }: Shading, title: string): object => ({
    title: title + (type === "log" ? ", log scale" : ""),
    ends: domain.map((end) => rounded(end, 3)),
    range,
  });
  if (sent) {
    const shading = heat ? shadingOf(graph, weights!, look.scale) : undefined;
    return {
      ...common,
      labels: Array.from(identity(n), (v) => shownLabel(graph, v)),
      sources: encoded(Uint16Array.from(graph.sources)),
      targets: encoded(Uint16Array.from(graph.targets)),
      weights: weights && encoded(Float32Array.from(weights)),
      ...shading &&
        {
          shades: encoded(shadesOf(weights!, shading)),
          palette: sampleRamp(shading.range, 255).map((rgb) => `rgb(${rgb})`),
        },
      groups: groups &&
        { ...groups.color.scale, of: groups.names.map((name) => groups.color.scale.domain.indexOf(name)) },
      orders: orders.map(([name, sequence]) => ({
        name,
        vertices: encoded(Uint16Array.from(invert(sequence))),
        legend: shading && legendOf(shading, graph.values ?? "weight"),
      })),
    };
  }
  const counted = heat
    ? graph
    : adopt({ ...partsOf(graph), weights: new Float64Array(graph.edgeCount).fill(1), values: undefined });
  return {
    ...common,
    orders: orders.map(([name, sequence]) => {
      const frame = withBins(frameOf(counted, { sequence }, 1), PICTURE_BINS);
      const values = meanCells(frame);
      const shading = shadingOf(counted, values, heat ? look.scale : "log");
      // A bin with one edge must still show.
      const range = heat ? shading.range : shading.range.slice(1);
      const spans = [frame.rows, frame.columns].map((side) =>
        Array.from(
          { length: side.bins },
          (_, bin) =>
            [...new Set([startOfBin(side, bin), startOfBin(side, bin + 1) - 1])].map((at) =>
              shownLabel(graph, side.vertices[at])
            ).join(" … "),
        )
      );
      const picture = rasterUrl(shadesOf(values, shading), frame.columns.bins, [
        [255, 255, 255],
        ...sampleRamp(range, 255),
      ]);
      return {
        name,
        picture,
        spans,
        legend: legendOf(
          { ...shading, range },
          heat ? `mean ${graph.values ?? "weight"}` : "share of the pairs joined",
        ),
      };
    }),
  };
}
