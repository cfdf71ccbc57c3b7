/** The biplot of a fit: the rows on a map, the curve through them, the main columns, and arrows for the attributes. */
import { byKey, maximum, mean, sum } from "../../base/sorting.ts";
import type { Data } from "../../data/prepare.ts";
import type { Model } from "../../fit/model.ts";
import { recordOf } from "../../graph/graph.ts";
import { correlation } from "../../numeric/vectors.ts";
import type { Coloring } from "../colorings.ts";
import { quantity, short, shortened } from "../parts.ts";
import { labelsLayer, type Named, paddedEnds, placeLabels } from "../point_labels.ts";
import type { Spec } from "../spec.ts";
import { GREY, INK } from "../theme.ts";
import { mapCurves } from "./map_curves.ts";
import { hasPlace, mainColumns, rowsInOrder, type Shown } from "./shown.ts";

/** The most that are drawn: points, names of rows, columns and arrows. */
const MOST_POINTS = 3000, MOST_NAMES = 60, MOST_COLUMNS = 6, MOST_ARROWS = 4, MOST_CENTROIDS = 12;
export const MAP_SIDE = 175;
const COLUMN_INK = "#a3250c";

type Points = Model["map"]["points"];

/** The centre of each value of a category: of the one that colours the map, or else of the first that follows the order. */
function centroidsOf(
  { graph }: Data,
  fit: Shown,
  points: Points,
  rows: readonly number[],
  coloring?: Coloring,
): Named[] {
  const names = [...coloring ? [coloring.title] : [], ...fit.tracks.map(({ attribute }) => attribute)];
  for (const name of names.filter((each) => Object.hasOwn(graph.attributes, each))) {
    const values = graph.attributes[name];
    const members = byKey(rows.filter((v) => values[v] !== null), (v) => values[v]);
    if (
      members.size > MOST_CENTROIDS ||
      (name !== coloring?.title && [...members.keys()].every((value) => typeof value === "number"))
    ) continue;
    return Array.from(members, ([value, own]) => {
      const [x, y] = [0, 1].map((k) => mean(own.map((v) => points[v][k])));
      return { x, y, text: typeof value === "string" ? value : `${name}=${value}` };
    });
  }
  return [];
}

/** Each main column at the centre of the rows in which it is high. */
function columnsOn(data: Data, fit: Shown, points: Points, rows: readonly number[]): Named[] {
  if (data.form !== "table" || fit.shape === "none") return [];
  const chosen = mainColumns(fit, MOST_COLUMNS), cells = data.table.block(undefined, Uint32Array.from(chosen));
  return chosen.flatMap((j, k) => {
    const values = rows.map((v) => cells[v][k]), usual = mean(values.filter(Number.isFinite));
    const weights = values.map((value) => value > usual ? value - usual : 0), total = sum(weights);
    const [x, y] = [0, 1].map((k) => sum(rows.map((v, i) => weights[i] * points[v][k])) / total);
    return total > 0 ? [{ x, y, text: data.headings[j] }] : [];
  });
}

/** An arrow's steps along the axes are the attribute's correlations with them, from the origin. At 1 they would nearly reach the frame. */
function arrowsOf({ graph }: Data, fit: Shown, points: Points, rows: readonly number[], ends: number[][]): Named[] {
  return fit.tracks.flatMap(({ attribute }) => {
    const values = graph.attributes[attribute] ?? [], known = rows.filter((v) => typeof values[v] === "number");
    if (recordOf(graph).declared?.[attribute] || new Set(known.map((v) => values[v])).size < 3) return [];
    const [x, y] = ends.map(([low, high], k) => {
      const r = correlation(
        Float64Array.from(known, (v) => values[v] as number),
        Float64Array.from(known, (v) => points[v][k]),
      ) || 0;
      return 0.9 * r * Math.min(-low, high);
    });
    return [{ x, y, text: attribute }];
  }).slice(0, MOST_ARROWS);
}

/** `keyed` says whether the colouring needs a legend here. */
export function mapSpec(
  data: Data,
  fit: Shown,
  { points, shares }: Model["map"],
  coloring: Coloring | undefined,
  keyed: boolean,
): Spec {
  const { rows } = fit,
    drawn = rowsInOrder(fit, MOST_POINTS).filter((v) => hasPlace(fit, rows[v])).sort((a, b) => a - b);
  const ends = [0, 1].map((k) => paddedEnds([0, ...drawn.map((v) => points[v][k])], 0.09));
  // Both axes have one scale, unless that would make the map a thin strip.
  const spans = ends.map(([low, high]) => high - low);
  const [width, height] = spans.map((span) => Math.round(MAP_SIDE * Math.max(0.65, span / maximum(spans))));
  const [x, y] = ["first", "second"].map((word, k) =>
    quantity(
      "xy"[k],
      `${word} direction${shares ? `, ${Math.round(100 * shares[k])}%${k ? "" : " of the variance"}` : ""}`,
      {
        axis: { tickCount: 4, labelFontSize: 7, domain: false, titleFontSize: 8 },
        scale: { domain: ends[k], zero: false, nice: false },
      },
    )
  );
  const [shareX, shareY] = ends.map(([low, high]) => (value: number): number => (value - low) / (high - low));
  const place = { x, y }, canvas = { width, height, shareOf: { x: shareX, y: shareY } };
  const values = drawn.map((v) => ({
    text: shortened(rows[v].name),
    x: short(points[v][0]),
    y: short(points[v][1]),
    group: !coloring ? rows[v].rank : coloring.continuous ? Number(coloring.names[v]) : coloring.names[v],
  }));
  const byRank = quantity("group", "rank", {
    scale: { scheme: "viridis", domain: [1, rows.length] },
    legend: { gradientLength: 50, values: [1, rows.length], format: ",d", offset: 6 },
  });
  const color = coloring
    ? { ...coloring.color, ...!keyed && { legend: null } }
    : fit.shape === "none"
    ? { value: GREY }
    : byRank;
  const size = short(Math.max(3, Math.min(20, 3500 / values.length)));
  const [columns, arrows] = [columnsOn(data, fit, points, drawn), arrowsOf(data, fit, points, drawn, ends)];
  const few = values.length <= MOST_NAMES ? values : [], taken: Parameters<typeof placeLabels>[3] = [];
  const centroids = centroidsOf(data, fit, points, drawn, coloring);
  const marks = [...centroids, ...columns, ...arrows];
  const [ofCentroids, ofArrows, ofColumns] = [centroids, arrows, columns].map((named) =>
    placeLabels(named, [...marks, ...few], canvas, taken)
  );
  const names = placeLabels(data.graph.labels ? few : [], [...few, ...marks], canvas, taken);
  const curves = fit.branches || fit.shape === "line" || fit.shape === "ring" ? mapCurves(fit, points) : [];
  const heads = ofArrows.map(({ x, y }) => ({
    x,
    y,
    x0: 0,
    y0: 0,
    angle: short(180 / Math.PI * Math.atan2(x * width / spans[0], y * height / spans[1])),
  }));
  const halo = { stroke: "white", strokeWidth: 1.6, strokeOpacity: 0.85, strokeJoin: "round" };
  const zero = { type: "rule", color: GREY, strokeWidth: 0.4, strokeDash: [2, 2] };
  const layers: Spec[] = [
    { data: { values: [{ x: 0 }] }, mark: zero, encoding: { x } },
    { data: { values: [{ y: 0 }] }, mark: zero, encoding: { y } },
    { data: { values }, mark: { type: "point", size }, encoding: { ...place, color, tooltip: { field: "text" } } },
    {
      data: {
        values: curves.flatMap((curve, branch) =>
          curve.map(([x, y], step) => ({ x: short(x), y: short(y), step, branch }))
        ),
      },
      mark: { type: "line", color: INK, strokeWidth: 1, clip: true },
      encoding: { ...place, order: { field: "step", type: "quantitative" }, detail: { field: "branch" } },
    },
    {
      data: { values: heads },
      mark: { type: "rule", color: INK, strokeWidth: 0.5 },
      encoding: { ...place, x2: { field: "x0" }, y2: { field: "y0" } },
    },
    {
      data: { values: heads },
      mark: { type: "point", shape: "wedge", size: 60, color: INK, angle: { expr: "datum.angle" } },
      encoding: place,
    },
    {
      data: { values: ofColumns },
      mark: { type: "point", shape: "cross", size: 12, color: COLUMN_INK },
      encoding: place,
    },
    {
      data: { values: ofCentroids },
      mark: { type: "point", shape: "diamond", size: 22, fill: "white", stroke: INK, strokeWidth: 0.8 },
      encoding: place,
    },
    labelsLayer(names, place, { color: "#555555" }),
    labelsLayer(ofColumns, place, halo),
    labelsLayer(ofColumns, place, { color: COLUMN_INK }),
    labelsLayer(ofArrows, place, halo),
    labelsLayer(ofArrows, place),
    labelsLayer(ofCentroids, place, { ...halo, fontWeight: "bold" }),
    labelsLayer(ofCentroids, place, { fontWeight: "bold" }),
  ];
  return {
    width,
    height,
    view: { stroke: INK, strokeWidth: 0.6 },
    layer: layers.filter(({ data }) => data.values.length > 0),
  };
}
