/** The figure of a fit: the rows on a map, their ranges, and the data in the fitted order. */
import { arrayOf, evenlyChosen, identity } from "../base/sorting.ts";
import { grouped } from "../base/text.ts";
import type { Data, TableData } from "../data/data.ts";
import { pickColumns } from "../data/features.ts";
import { zScores } from "../data/measures.ts";
import { logarithmsOf } from "../data/scaling.ts";
import type { FittedColumn } from "../fit/columns.ts";
import type { FittedRow, Model } from "../fit/model.ts";
import { adopt, type Graph, partsOf, recordOf } from "../graph/graph.ts";
import { pickRows } from "../graph/pick.ts";
import { attributesOfSides } from "../graph/two_mode.ts";
import { uniqueNames } from "../io/columns.ts";
import { Chart } from "./chart.ts";
import { type Coloring, colorings, namesAttributes } from "./colorings.ts";
import { tableOfRows } from "./matrix/data_table.ts";
import { captioned, distinctNames, quantity, short, shortened } from "./parts.ts";
import { type MatrixPlotOptions, matrixSpec } from "./plot_matrix.ts";
import type { Spec } from "./spec.ts";
import { BLUE, INK } from "./theme.ts";

/** What the figure shows of a fit. */
interface Shown {
  shape: string;
  rows: readonly FittedRow[];
  columns?: readonly FittedColumn[];
  sequence: Uint32Array;
}

/** The most that are drawn: points on the map, named ranges, and columns of the heat map. */
const MOST_POINTS = 3000, MOST_RANGES = 20, MOST_COLUMNS = 30;
const SIDE = 120;

function mapSpec({ rows }: Shown, { points, path }: NonNullable<Model["map"]>, coloring: Coloring | undefined): Spec {
  const values = evenlyChosen([...rows.keys()], MOST_POINTS).map((v) => ({
    name: shortened(rows[v].name),
    x: short(points[v][0]),
    y: short(points[v][1]),
    group: !coloring ? rows[v].rank : coloring.continuous ? Number(coloring.names[v]) : coloring.names[v],
  }));
  const axis = { labels: false, ticks: false }, scale = { zero: false, nice: false, padding: 5 };
  const place = {
    x: quantity("x", "first direction", { axis, scale }),
    y: quantity("y", "second direction", { axis, scale }),
  };
  const byRank = quantity("group", "rank", {
    scale: { scheme: "viridis", domain: [1, rows.length] },
    legend: { gradientLength: 50, tickCount: 3 },
  });
  const size = short(Math.max(2, Math.min(20, 2500 / values.length)));
  const dots = {
    data: { values },
    mark: { type: "point", size },
    encoding: { ...place, color: coloring ? { ...coloring.color, legend: null } : byRank, tooltip: { field: "name" } },
  };
  const curve = path && {
    data: { values: path.map(([x, y], step) => ({ x: short(x), y: short(y), step })) },
    mark: { type: "line", color: INK, strokeWidth: 1 },
    encoding: { ...place, order: { field: "step", type: "quantitative" } },
  };
  return { width: SIDE, height: SIDE, layer: curve ? [dots, curve] : [dots] };
}

/** Some rows by name, each with its rank and its range. A range that wraps round a ring is drawn in two parts. */
export function namedRanges(
  rows: readonly Pick<FittedRow, "name" | "rank" | "low" | "high">[],
  most = MOST_RANGES,
): Spec {
  const n = rows.length, chosen = evenlyChosen(rows.toSorted((a, b) => a.rank - b.rank), most);
  const names = distinctNames(chosen.map(({ name }) => name));
  const values = chosen.flatMap(({ rank, low, high }, at) =>
    (low <= high ? [[low, high]] : [[low, n], [1, high]]).map(([from, to]) => ({
      at,
      name: names[at],
      rank,
      low: from,
      high: to,
    }))
  );
  const x = (field: string): Spec =>
    quantity(field, "rank, with its 90% range", {
      scale: { domain: [0.5, n + 0.5], nice: false, zero: false },
      axis: { tickCount: 4, format: "d" },
    });
  const y = {
    field: "at",
    type: "ordinal",
    title: null,
    axis: { labelExpr: `${JSON.stringify(names)}[datum.value]`, labelFontSize: 6.5, ticks: false, domain: false },
  };
  return {
    ...captioned(undefined, n > chosen.length ? `${chosen.length} of the ${grouped(n)} rows` : undefined),
    width: SIDE,
    height: 7.5 * chosen.length,
    data: { values },
    layer: [
      { mark: { type: "rule", color: BLUE, strokeWidth: 2 }, encoding: { y, x: x("low"), x2: { field: "high" } } },
      { mark: { type: "point", color: INK, size: 8 }, encoding: { y, x: x("rank") } },
    ],
  };
}

/** The columns that the order explains best, as a table to draw, and its sequence. Measurements are z-scores. */
export function drivingTable(data: TableData, { rows, columns }: Shown, most = MOST_COLUMNS): [Graph, Uint32Array] {
  const { graph, count, cells, log, kind } = data, all = columns!;
  const real = [...all.keys()].filter((j) => all[j].p <= 0.05);
  const best = (real.length > 1 && most < all.length ? real : [...all.keys()]).sort((a, b) =>
    all[b].explained - all[a].explained
  );
  const chosen = Uint32Array.from(best.slice(0, most)).sort((a, b) => all[a].peak - all[b].peak || a - b);
  const picked = pickColumns(cells, chosen),
    measured = kind === "measurements" && (most < Infinity || (data.scale && !log));
  const values = measured ? zScores(log ? logarithmsOf(picked) : picked, "columns") : picked;
  const ofColumns = recordOf(graph).observations?.columnAttributes ??
    pickRows(graph.attributes, identity(graph.vertexCount - count).map((j) => count + j));
  const table = tableOfRows(values, {
    labels: [...rows.map(({ name }) => name), ...Array.from(chosen, (j) => all[j].name)],
    record: { standardized: measured },
    attributes: attributesOfSides(
      { rows: count, columns: chosen.length },
      graph.attributes,
      pickRows(ofColumns, chosen),
    ),
  });
  return [table, Uint32Array.from([...rows.map(({ rank }) => rank - 1), ...chosen.map((_, i) => count + i)])];
}

export function plotFit(data: Data, fit: Shown, map: Model["map"], { title, ...look }: MatrixPlotOptions): Chart {
  const { rows, shape } = fit,
    [whole, sequence] = data.form === "table" ? drivingTable(data, fit) : [data.graph, fit.sequence];
  const [own] = uniqueNames(["group"], Object.keys(whole.attributes)),
    grouping = rows.some(({ group }) => group !== null);
  const attributes = {
    ...whole.attributes,
    [own]: arrayOf(whole.vertexCount, (v) => rows[v]?.group ? String(rows[v].group) : null),
  };
  const asked = look.groups === undefined || namesAttributes(whole, look.groups) || typeof look.groups === "string"
    ? look.groups
    : undefined;
  const given = asked === undefined && look.groups !== undefined
    ? { given: arrayOf(whole.vertexCount, (v) => look.groups![v] ?? null) }
    : undefined;
  const graph = adopt({ ...partsOf(whole), attributes: { ...attributes, ...given } });
  const strips = [...[asked ?? (given ? "given" : [])].flat() as string[], ...grouping ? [own] : []];
  const groups = strips.length > 0 ? strips : undefined;
  const shown = data.form === "table" && graph.twoMode!.columns < data.headings.length
    ? `the ${graph.twoMode!.columns} of ${grouped(data.headings.length)} columns that the order explains best`
    : undefined;
  const legendTitle = data.form === "table" && data.kind !== "measurements"
    ? { counts: "count", proportions: "share", presences: "presence" }[data.kind]
    : data.form === "table" && data.log
    ? "z-score of log"
    : undefined;
  const size = data.form === "table" ? { x: Math.max(60, 6.5 * graph.twoMode!.columns), y: 290 } : { x: 165, y: 165 };
  const matrix = matrixSpec(
    graph,
    {
      envelope: false,
      legendTitle,
      ...look,
      groups,
      sequence,
      weighted: data.form === "network" ? undefined : true,
    },
    size.x,
    size.y,
  );
  if (shown) Object.assign(matrix, captioned(undefined, [shown, matrix.title?.text].filter(Boolean).join("; ")));
  const path = map?.path && shape !== "none" ? [...map.path, ...shape === "ring" ? [map.path[0]] : []] : undefined;
  const side = [
    ...map ? [mapSpec(fit, { ...map, path }, colorings(graph, groups, false, look.colors)[0])] : [],
    ...shape === "none" ? [] : [namedRanges(rows)],
  ];
  const apart = {
    resolve: {
      scale: { color: "independent", fill: "independent" },
      legend: { color: "independent", fill: "independent" },
    },
  };
  return new Chart({
    description: "the fitted order",
    ...captioned(
      title,
      shape === "none" ? "No order was found, so any pattern here may be the sorting's own doing." : undefined,
    ),
    hconcat: side.length > 0 ? [{ vconcat: side, ...apart }, matrix] : [matrix],
    ...apart,
  });
}
