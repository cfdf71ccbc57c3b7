/** The data in the fitted order, with a strip for the groups. */
import { arrayOf, identity } from "../../base/sorting.ts";
import { grouped } from "../../base/text.ts";
import type { Data, TableData } from "../../data/prepare.ts";
import { zScores } from "../../data/measures.ts";
import { logarithmsOf } from "../../data/scaling.ts";
import { adopt, type Graph, partsOf, recordOf } from "../../graph/graph.ts";
import { pickRows } from "../../graph/pick.ts";
import { attributesOfSides } from "../../graph/two_mode.ts";
import { uniqueNames } from "../../io/columns.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import { type Coloring, colorings, namesAttributes } from "../colorings.ts";
import { MAX_UNBINNED } from "../matrix/cells.ts";
import { tableOfRows } from "../../graph/two_mode.ts";
import { captioned, LABEL_ROOM } from "../parts.ts";
import { type MatrixPlotOptions, matrixSpec } from "../plot_matrix.ts";
import type { Spec } from "../spec.ts";
import { GREY, INK, PALE, PALETTE } from "../theme.ts";
import { mainColumns, type Shown } from "./shown.ts";

/** A table of up to this many columns is drawn whole. Of a wider one, this many are drawn. */
const WHOLE = 100;
const MOST_COLUMNS = 60;

/** A heat map of up to this many columns leaves room for the trends beside it. */
const FEW_COLUMNS = 24;

/** Some columns as a table to draw, in the order of their peaks, its sequence, and those columns. `show` turns cells into what is drawn. */
export function tableInOrder(
  data: TableData,
  { rows, columns }: Shown,
  some: readonly number[],
  show = (picked: Float64Array[]): Float64Array[] => picked,
): [Graph, Uint32Array, Uint32Array] {
  const { graph, count } = data;
  const all = columns!, chosen = Uint32Array.from(some).sort((a, b) => all[a].peak - all[b].peak || a - b);
  const ofColumns = recordOf(graph).observations?.columnAttributes ??
    pickRows(graph.attributes, identity(graph.vertexCount - count).map((j) => count + j));
  const table = tableOfRows(show(data.table.block(undefined, chosen)), {
    labels: [...rows.map(({ name }) => name), ...Array.from(chosen, (j) => all[j].name)],
    attributes: attributesOfSides(
      { rows: count, columns: chosen.length },
      graph.attributes,
      pickRows(ofColumns, chosen),
    ),
  });
  return [table, Uint32Array.from([...rows.map(({ rank }) => rank - 1), ...chosen.map((_, i) => count + i)]), chosen];
}

/** Each column over the ninetieth centile of its cells above 0. Its highest would leave all others pale. */
function relativeAmounts(rows: Float64Array[]): Float64Array[] {
  const highs = columnsOf(rows).map((column) => column.filter((value) => value > 0).sort()).map((found) =>
    found[Math.floor(0.9 * found.length)] ?? 1
  );
  return rows.map((row) => row.map((value, j) => value / highs[j]));
}

/** Each column is on a scale of its own, so that the picture shows its change and not its abundance. */
function scaleOf({ kind, log }: TableData): [(rows: Float64Array[]) => Float64Array[], MatrixPlotOptions] {
  if (kind === "presences") {
    return [(rows) => rows, { palette: "greys", range: [0, 1], numbers: false, legendTitle: "share present" }];
  }
  if (kind !== "measurements" && !log) {
    return [relativeAmounts, {
      palette: "greys",
      range: [0, 1],
      numbers: false,
      legendTitle: "amount over its 90th centile",
    }];
  }
  return [(rows) => zScores(log ? logarithmsOf(rows) : rows, "columns"), {
    palette: "blue-red",
    range: [-2.5, 2.5],
    numbers: false,
    legendTitle: log ? "z-score of log" : "z-score",
  }];
}

export interface HeatMap {
  spec: Spec;
  /** Whether another panel fits beside it. */
  narrow: boolean;
  /** The colouring of its first strip, which the map shares, and the colour of each branch. */
  coloring?: Coloring;
  branchColors?: string[];
}

export function heatMapOf(data: Data, fit: Shown, look: MatrixPlotOptions): HeatMap {
  const { rows } = fit, table = data.form === "table" ? data : undefined, [show, scale] = table ? scaleOf(table) : [];
  const some = table && table.headings.length <= WHOLE ? [...table.headings.keys()] : mainColumns(fit, MOST_COLUMNS);
  const [whole, sequence] = table ? tableInOrder(table, fit, some, show) : [data.graph, fit.sequence];
  const [own, given] = uniqueNames([fit.branches ? "branch" : "group", "given"], Object.keys(whole.attributes));
  const named = look.groups === undefined || typeof look.groups === "string" || namesAttributes(whole, look.groups);
  const attributes = {
    ...whole.attributes,
    [own]: arrayOf(whole.vertexCount, (v) => rows[v]?.group ? String(rows[v].group) : null),
    ...!named && { [given]: arrayOf(whole.vertexCount, (v) => look.groups![v] ?? null) },
  };
  const graph = adopt({ ...partsOf(whole), attributes });
  const strips = [
    ...named ? [look.groups ?? []].flat() as string[] : [given],
    ...rows.some(({ group }) => group !== null) ? [own] : [],
  ];
  const groups = strips.length > 0 ? strips : undefined;
  // Where the palette cannot tell all groups of two strips apart, the fit's own take two greys in turn.
  const domains = strips.length > 1
    ? colorings(graph, groups).filter(({ continuous }) => !continuous).map(({ color }) =>
      color.scale.domain as string[]
    )
    : [];
  const crowded = !fit.branches && rows.some(({ group }) => group) && domains.flat().length > PALETTE.length;
  const greys = (crowded ? domains.at(-1)! : []).filter((name) =>
    Number(name) && domains.flat().indexOf(name) === domains.flat().lastIndexOf(name)
  );
  const colors = { ...Object.fromEntries(greys.map((name) => [name, Number(name) % 2 ? INK : PALE])), ...look.colors };
  const narrow = table !== undefined && some.length <= FEW_COLUMNS;
  // The rows get their names where those fit.
  const side = fit.shape === "none" ? 175 : 260;
  const height = !table ? side : rows.length * LABEL_ROOM <= 330 ? Math.max(200, rows.length * LABEL_ROOM) : 240;
  const width = !table ? side : narrow ? 150 : Math.max(350, LABEL_ROOM * some.length);
  const options = {
    envelope: false,
    gaps: false,
    ...scale,
    ...look,
    colors,
    groups,
    sequence,
    weighted: data.form === "network" ? undefined : true,
  };
  const matrix = matrixSpec(graph, options, width, height);
  // Two greys in turn would tell nothing in a legend.
  for (const { encoding } of crowded ? matrix.layer : []) {
    if (encoding.color?.title === own) encoding.color.legend = null;
  }
  // Ranks count from 1.
  for (const { encoding } of matrix.layer) {
    for (const channel of [encoding.x, encoding.y].filter((channel) => channel.title && channel.axis)) {
      Object.assign(channel, {
        title: "rank",
        axis: { ...channel.axis, labelExpr: "datum.value ? datum.label : '1'" },
      });
    }
  }
  const fill = table && matrix.layer.find(({ encoding }: Spec) => encoding?.fill?.field === "value")?.encoding.fill;
  // Where each cell is drawn by itself, presences have two colours.
  if (table?.kind === "presences" && rows.length <= MAX_UNBINNED && !look.legendTitle) {
    const labelExpr = "datum.value ? 'present' : 'absent'";
    fill.legend = {
      ...fill.legend,
      type: "symbol",
      values: [1, 0],
      symbolType: "square",
      symbolStrokeColor: GREY,
      symbolStrokeWidth: 0.4,
      labelExpr,
      title: null,
    };
  } else if (fill?.title.length > 16) fill.title = fill.title.match(/.{1,12}(\s|$)|.{1,12}/gu);
  const part = table && some.length < table.headings.length
    ? `the ${some.length} of ${grouped(table.headings.length)} columns that change most`
    : undefined;
  // The legend says what white is.
  const caption = [part, matrix.title?.text?.replace(/(; )?white: 0/, "")].filter(Boolean).join("; ");
  if (table && look.title === undefined) matrix.title = captioned(undefined, caption || undefined).title;
  const all = colorings(graph, groups, false, colors);
  const { domain, range } = all.at(-1)?.color.scale ?? {};
  const branchColors = fit.branches?.map(({ group }) => range[domain.indexOf(String(group))] ?? GREY);
  return { spec: matrix, narrow, coloring: all[0], branchColors };
}
