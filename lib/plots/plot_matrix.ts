import { checkOptions, checkValue, FLAG, integer, LIST, listOf, RECORD, type Rules } from "../base/options.ts";
import { invert, maximum } from "../base/sorting.ts";
import type { Graph } from "../graph/graph.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { lengthTotals, undirectedEdges } from "../graph/undirected_edges.ts";
import { GROUPS, type VertexGroups } from "../metrics/groups.ts";
import { estimateBandwidth } from "../statistics/bandwidth.ts";
import { Chart, type Spec } from "./chart.ts";
import { captioned, CHART_RULES, type ChartOptions, coloring, quantity, short, shownLabel, titled } from "./parts.ts";
import { GREY, INK, ORANGE } from "./theme.ts";

/** Options of {@link plotMatrix}. */
export interface MatrixPlotOptions extends ChartOptions {
  /** The position of each vertex. Default: the graph's own sequence. */
  sequence?: ArrayLike<number>;
  /** Whether to shade the envelope, where a band is denser than the rest. Default true. */
  envelope?: boolean;
  /** The envelope's bandwidth. Default: the maximum-likelihood estimate. */
  bandwidth?: number;
  /** Groups of vertices to colour. */
  groups?: VertexGroups;
  /** Whether to name the rows and columns. Default: where there are labels, and room for them. */
  labels?: boolean;
  /** The cells along each side. Default: one for each vertex, or as many as keep the file small. */
  bins?: number;
}

const RULES: Rules<MatrixPlotOptions> = {
  sequence: LIST,
  envelope: FLAG,
  bandwidth: integer(1),
  groups: GROUPS,
  labels: FLAG,
  bins: integer(1, 2000),
  ...CHART_RULES,
};

const MAX_CELLS = 10_000;

function countCells(
  { vertexCount: n, sources, targets, directed }: Graph,
  sequence: Uint32Array,
  bins: number,
): Uint32Array {
  const counts = new Uint32Array(bins * bins), binOf = sequence.map((position) => position * bins / n);
  for (let edge = 0; edge < sources.length; edge++) {
    const row = binOf[sources[edge]], column = binOf[targets[edge]];
    counts[row * bins + column]++;
    if (!directed && sources[edge] !== targets[edge]) counts[column * bins + row]++;
  }
  return counts;
}

/** The finest of a few grids that has few enough filled cells. */
function chooseGrid(graph: Graph, sequence: Uint32Array, given?: number): { bins: number; counts: Uint32Array } {
  const n = graph.vertexCount, choices = given ? [given] : [n <= 400 ? n : 200, 100];
  for (let i = 0;; i++) {
    const bins = Math.min(choices[i], n), counts = countCells(graph, sequence, bins);
    if (i === choices.length - 1 || counts.filter(Boolean).length <= MAX_CELLS) return { bins, counts };
  }
}

function envelopeOf(
  graph: Graph,
  sequence: Uint32Array,
  { envelope = true, bandwidth }: MatrixPlotOptions,
): number | undefined {
  if (!envelope || bandwidth !== undefined) return envelope ? bandwidth : undefined;
  const edges = undirectedEdges(graph),
    estimate = edges.edgeCount && estimateBandwidth(lengthTotals(edges, sequence), true);
  return estimate > 0 && estimate < graph.vertexCount - 1 ? estimate : undefined;
}

function envelopeLayer(n: number, bandwidth: number, outlined: boolean): Spec {
  const reach = Math.min(bandwidth + 0.5, n), corners = [0, reach, n - reach, n].sort((a, b) => a - b);
  return {
    data: { values: corners.map((x) => ({ x, y: Math.max(0, x - reach), y2: Math.min(n, x + reach) })) },
    mark: {
      type: "area",
      orient: "vertical",
      ...outlined ? { fillOpacity: 0, stroke: ORANGE, strokeWidth: 0.7 } : { color: ORANGE, opacity: 0.22 },
    },
    encoding: { x: { field: "x" }, y: { field: "y" }, y2: { field: "y2" } },
  };
}

function commonest(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].reduce((best, entry) => entry[1] > best[1] ? entry : best)[0];
}

const RECTANGLE = { x: { field: "x" }, x2: { field: "x2" }, y: { field: "y" }, y2: { field: "y2" } };

function matrixSpec(graph: Graph, options: MatrixPlotOptions, defaultWidth: number): Spec {
  const sequence = sequenceOrIdentity(graph, options.sequence), vertices = invert(sequence), n = graph.vertexCount;
  const { bins, counts } = chooseGrid(graph, sequence, options.bins), binned = bins < n;
  const width = options.width ?? (options.labels ? Math.max(defaultWidth, 6 * bins) : defaultWidth);
  const labelled = !binned && (options.labels ?? (graph.labels !== undefined && width / n >= 5.5));
  const groups = options.groups === undefined ? undefined : coloring(graph, options.groups);
  const start = (bin: number): number => Math.ceil(bin * n / bins),
    labelAt = (bin: number): string => shownLabel(graph, vertices[bin]);
  const groupAt = Array.from(
    { length: groups ? bins : 0 },
    (_, bin) => commonest(Array.from(vertices.subarray(start(bin), start(bin + 1)), (v) => groups!.names[v])),
  );

  const cells: Spec[] = [];
  counts.forEach((edges, cell) => {
    if (edges === 0) return;
    const row = Math.floor(cell / bins), column = cell % bins;
    if (binned) return void cells.push({ x: short(column * n / bins), y: short(row * n / bins), edges });
    const group = groups && groupAt[row] === groupAt[column] ? { group: groupAt[row] } : {};
    cells.push({ x: column, y: row, row: labelAt(row), column: labelAt(column), ...group });
  });
  // A hair's overlap keeps seams from showing between the bins, and a cell under 0.8 points would fade in print.
  const side = short(binned ? 1.04 * n / bins : Math.max(1, 0.8 * n / width));
  const cellLayer = (values: Spec[], mark: Spec, encoding: Spec): Spec => ({
    data: { values },
    transform: ["x", "y"].map((axis) => ({ calculate: `min(datum.${axis} + ${side}, ${n})`, as: `${axis}2` })),
    mark: { type: "rect", ...mark },
    encoding: { ...RECTANGLE, ...encoding },
  });
  const tooltip = [{ field: "row" }, { field: "column" }], bandwidth = envelopeOf(graph, sequence, options);
  // Bins would hide a shade, so there the envelope is drawn over them as an outline.
  const envelope = bandwidth === undefined ? [] : [envelopeLayer(n, bandwidth, binned)], layer = binned ? [] : envelope;
  if (binned) {
    const most = Math.max(2, maximum(counts)),
      fewest = cells.reduce((least, { edges }) => Math.min(least, edges), most);
    const scale = {
      type: "log",
      domain: [Math.min(fewest, most / 2), most],
      range: ["#d0d0d0", "#000000"],
      nice: false,
    };
    const fill = quantity("edges", "edges in a cell", { scale, legend: { format: "~s", tickCount: 3 } });
    layer.push(cellLayer(cells, {}, { fill, tooltip: [{ field: "edges" }] }), ...envelope);
  } else layer.push(cellLayer(cells.filter((cell) => !("group" in cell)), { color: groups ? GREY : INK }, { tooltip }));
  if (groups) {
    const { color } = groups, strip = groupAt.map((group, bin) => ({ y: start(bin), y2: start(bin + 1), group }));
    if (!binned) layer.push(cellLayer(cells.filter((cell) => "group" in cell), {}, { color, tooltip }));
    layer.push({
      data: { values: strip },
      mark: "rect",
      encoding: {
        y: RECTANGLE.y,
        y2: RECTANGLE.y2,
        x: { value: width + 2 },
        x2: { value: width + 7 },
        color,
        tooltip: { field: "group" },
      },
    });
  }
  if (labelled) {
    const data = { values: Array.from(vertices, (_, at) => ({ at: at + 0.5, label: labelAt(at) })) },
      text = { field: "label" };
    const mark = { type: "text", align: "right", fontSize: short(Math.min(8, width / n)) };
    layer.push(
      { data, mark, encoding: { text, x: { value: -3 }, y: { field: "at" } } },
      { data, mark: { ...mark, angle: 270 }, encoding: { text, x: { field: "at" }, y: { value: width + 3 } } },
    );
  }
  const axis = labelled
    ? null
    : { tickCount: 4, labelExpr: `format(datum.value, '${n < 1e4 ? "d" : "~s"}')`, tickMinStep: 1, domain: false };
  const position = (reverse: boolean): Spec => (
    { type: "quantitative", title: "position", axis, scale: { domain: [0, Math.max(n, 1)], nice: false, reverse } }
  );
  for (const { encoding } of layer) {
    for (const key of ["x", "y"]) {
      if (encoding[key].field) encoding[key] = { ...encoding[key], ...position(key === "y") };
    }
  }
  return {
    ...captioned(
      options.title,
      bandwidth === undefined ? undefined : `${binned ? "outlined" : "shaded"}: lengths up to ${bandwidth}`,
    ),
    width,
    height: width,
    view: { stroke: INK, strokeWidth: 0.6 },
    layer,
  };
}

/**
 * The adjacency matrix under a sequence, with the envelope shaded. A large graph is binned, so that its chart stays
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
  checkOptions("plotMatrix", options, RULES);
  return new Chart({ description: "adjacency matrix", ...matrixSpec(graph, options, 200) });
}

/** Small multiples of {@link plotMatrix}: one panel for each graph and its options, three in a row by default. */
export function plotMatrices(
  panels: readonly (MatrixPlotOptions & { graph: Graph })[],
  options: ChartOptions & { columns?: number } = {},
): Chart {
  checkValue("The panels", panels, listOf(RECORD));
  checkOptions("plotMatrices", options, { ...CHART_RULES, columns: integer(1) });
  const concat = panels.map(({ graph, ...own }) => {
    checkOptions("A panel", own, RULES);
    return matrixSpec(graph, own, options.width ?? 125);
  });
  // Panels share a legend where they colour by the same groups.
  const alike = new Set(panels.map((panel) => panel.groups).filter((groups) => groups !== undefined)).size < 2;
  return new Chart({
    description: "adjacency matrices",
    ...titled(options.title),
    columns: options.columns ?? 3,
    concat,
    ...alike ? {} : { resolve: { scale: { color: "independent" } } },
  });
}
