/** Curves and phase diagrams, straight from the runs of a simulation. */
import { SeqlocError } from "../base/errors.ts";
import { checkOptions, isRecord, oneOf, other, real, required, type Rule, TEXT } from "../base/options.ts";
import { maximum, minimum } from "../base/sorting.ts";
import { listed, printable, quote } from "../base/text.ts";
import { checkLimit } from "../graph/limits.ts";
import { Chart } from "../plots/chart.ts";
import { captioned, CHART_RULES, type ChartOptions, quantity, short, titled } from "../plots/parts.ts";
import { MATRIX_RULES } from "../plots/plot_matrix.ts";
import type { Spec } from "../plots/spec.ts";
import { GREY, INK, PALETTE } from "../plots/theme.ts";
import { FIELDS, isRate, summarize } from "./summarize.ts";

/** Options of {@link plotCurves}. */
export interface CurveOptions extends ChartOptions {
  /** The setting along the bottom. */
  x: string;
  /** The result whose mean is drawn. */
  y: string;
  /** The settings that each get a curve. */
  by?: string | readonly string[];
  /** Where to draw a dashed line across, such as 0.05 for a test's level. */
  line?: number;
  /** What theory expects, from the settings `x` and `by`. It is drawn as the curve, and the runs as points. */
  // deno-lint-ignore no-explicit-any
  theory?: (settings: any) => number;
  /** The axes with a log scale. */
  log?: "x" | "y" | "both";
  /** Words for the fields, such as `{ epsilon: "density ratio $\\epsilon$" }`. */
  labels?: Readonly<Record<string, string>>;
}

/** Options of {@link plotGrid}. */
export interface GridOptions extends ChartOptions, Pick<CurveOptions, "x" | "labels"> {
  /** The setting along the side. */
  y: string;
  /** The result whose mean is the colour. */
  value: string;
  /** The ends of the colour scale. Default: 0 and 1 for a rate, and else the means' own range. */
  range?: readonly number[];
  /** Draw a line where the mean crosses this value. */
  contour?: number;
}

export const LABELS: Rule = other(
  "words for the fields",
  (value) => isRecord(value) && Object.values(value).every(TEXT.accepts),
);
export const LOG: Rule = oneOf(["x", "y", "both"]);
export const LOG_OF_NOTHING = "A log scale cannot show 0 or less.";

export const RULES = {
  ...CHART_RULES,
  x: required(TEXT),
  y: required(TEXT),
  labels: LABELS,
};

export const titleOf = ({ labels = {} }: Pick<CurveOptions, "labels">, field: string): string =>
  printable(Object.hasOwn(labels, field) ? labels[field] : field);
export const textOf = (value: unknown): string =>
  typeof value === "number" ? String(short(value)) : printable(String(value));
const finite = (value: number): number | null => Number.isFinite(value) ? short(value) : null;

/** The distinct values as text: numbers rising, and others as they first appear. */
function levelsOf(values: readonly unknown[]): string[] {
  return [
    ...new Set((values.every(Number.isFinite) ? values.toSorted((a, b) => Number(a) - Number(b)) : values).map(textOf)),
  ];
}

const SYMBOLS = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross"];

/** The channels that tell the values of the field "curve" apart. */
export function apartBy(title: string, domain: readonly string[]): Spec {
  const [color, shape] = [PALETTE, SYMBOLS].map((range) => ({
    field: "curve",
    type: "nominal",
    title,
    scale: { domain, range: domain.map((_, i) => range[i % range.length]) },
  }));
  return { color, shape };
}

/** Enough places for a smooth curve over the range of some settings. Between whole numbers that are all there are, they stay whole. */
function stepsOver(values: readonly number[], log: boolean): number[] {
  const [low, high] = [minimum(values, Infinity), maximum(values, -Infinity)];
  if (values.every(Number.isInteger) && values.length > high - low) return values.toSorted((a, b) => a - b);
  return Array.from({ length: 101 }, (_, i) => log ? low * (high / low) ** (i / 100) : low + (high - low) * i / 100);
}

/** The mean of a result against a setting, with its 95% interval. Curves differ in both colour and symbol. */
export function plotCurves(runs: readonly object[], options: CurveOptions): Chart {
  checkOptions("plotCurves", options, {
    ...RULES,
    by: FIELDS,
    line: real(-Number.MAX_VALUE),
    log: LOG,
    theory: other("a function of the settings", (value) => typeof value === "function"),
  });
  const by = [options.by ?? []].flat(), rows = summarize(runs, { by: [...by, options.x], of: options.y });
  const keys = rows.map((row) => by.length === 1 ? row[by[0]] : by.map((name) => textOf(row[name])).join(", ")),
    curves = levelsOf(keys);
  checkLimit(curves.length, PALETTE.length, "curves", "Try plotGrid.");
  const numeric = rows.every((row) => Number.isFinite(row[options.x])),
    [logX, logY] = ["x", "y"].map((axis) => [axis, "both"].includes(options.log!));
  if (rows.some((row) => (logX && !(row[options.x] > 0)) || (logY && row.mean <= 0))) {
    throw new SeqlocError(LOG_OF_NOTHING);
  }
  const values = rows.map((row, i) => ({
    x: numeric ? row[options.x] : textOf(row[options.x]),
    curve: textOf(keys[i]),
    mean: finite(row.mean),
    low: logY && row.low <= 0 ? finite(row.mean) : finite(row.low),
    high: finite(row.high),
  }));
  const x = numeric
    ? quantity("x", titleOf(options, options.x), {
      scale: { zero: false, nice: false, padding: 5, ...logX && { type: "log" } },
      axis: { tickCount: 4 },
    })
    : { field: "x", type: "ordinal", title: titleOf(options, options.x), sort: null, axis: { labelAngle: 0 } };
  const scale = logY ? { type: "log" } : isRate(runs, options.y) ? { domain: [0, 1] } : { zero: false };
  const y = (field: string): Spec => quantity(field, titleOf(options, options.y), { scale, axis: { tickCount: 5 } });
  const { color, shape } = by.length > 0
    ? apartBy(by.map((name) => titleOf(options, name)).join(", "), curves)
    : {} as Spec;
  if (options.theory && !numeric) throw new SeqlocError(`A curve from theory needs numbers in ${quote(options.x)}.`);
  const line = options.theory && curves.flatMap((curve) => {
    const own = rows.filter((_, i) => textOf(keys[i]) === curve),
      settings = Object.fromEntries(by.map((name) => [name, own[0][name]]));
    return stepsOver(own.map((row) => row[options.x]), logX).map((at) => {
      const mean = options.theory!({ ...settings, [options.x]: at });
      return { x: short(at), curve, mean: logY && mean <= 0 ? null : finite(mean) };
    });
  });
  if (line?.every(({ mean }) => mean === null)) {
    throw new SeqlocError(
      `The theory gave no number. It is told only these settings: ${listed([...by, options.x].map(quote))}.`,
    );
  }
  const level = {
    data: { values: [{}] },
    mark: { type: "rule", color: GREY, strokeDash: [4, 2] },
    encoding: { y: { datum: options.line, type: "quantitative" } },
  };
  return new Chart({
    description: "means with their 95% intervals",
    ...titled(options.title),
    width: options.width ?? 180,
    data: { values },
    layer: [
      ...options.line === undefined ? [] : [level],
      { mark: { type: "rule", strokeWidth: 0.8 }, encoding: { x, y: y("low"), y2: { field: "high" }, color } },
      ...numeric ? [{ ...line && { data: { values: line } }, mark: "line", encoding: { x, y: y("mean"), color } }] : [],
      { mark: { type: "point", size: 14 }, encoding: { x, y: y("mean"), color, shape } },
    ],
  });
}

/** The pieces of the line where a grid of values crosses a level, by marching squares. A cell's middle is at its index plus a half. */
function contourOf(grid: readonly number[][], level: number): Record<string, number>[] {
  return grid.slice(1).flatMap((column, i) =>
    column.slice(1).flatMap((_, j) => {
      const corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]].map(([x, y]) => ({
        x,
        y,
        off: grid[x][y] - level,
      }));
      if (corners.some(({ off }) => Number.isNaN(off))) return [];
      const crossings = corners.flatMap((from, k) => {
        const to = corners[(k + 1) % 4], share = from.off / (from.off - to.off);
        return from.off < 0 === to.off < 0
          ? []
          : [[from.x + share * (to.x - from.x) + 0.5, from.y + share * (to.y - from.y) + 0.5].map(short)];
      });
      return crossings.flatMap(([x, y], k) =>
        k % 2 ? [] : [{ x, y, x2: crossings[k + 1][0], y2: crossings[k + 1][1] }]
      );
    })
  );
}

/** A phase diagram: the mean of a result for each combination of two settings. */
export function plotGrid(runs: readonly object[], options: GridOptions): Chart {
  checkOptions("plotGrid", options, {
    ...RULES,
    value: required(TEXT),
    range: MATRIX_RULES.range,
    contour: real(-Number.MAX_VALUE),
  });
  const rows = summarize(runs, { by: [options.x, options.y], of: options.value }),
    means = rows.map(({ mean }) => mean).filter(Number.isFinite);
  const domain = options.range ??
    (isRate(runs, options.value) ? [0, 1] : [minimum(means, Infinity), maximum(means, -Infinity)].map(short));
  const side = (field: "x" | "y"): Spec => ({
    field,
    type: "ordinal",
    title: titleOf(options, options[field]),
    scale: { domain: levelsOf(rows.map((row) => row[options[field]])), reverse: field === "y" },
    axis: { labelAngle: 0, labelOverlap: true, labelSeparation: 2, domain: false },
  });
  const cells = {
    data: {
      values: rows.map((row) => ({ x: textOf(row[options.x]), y: textOf(row[options.y]), mean: finite(row.mean) })),
    },
    mark: { type: "rect", width: { band: 1.02 }, height: { band: 1.02 } },
    encoding: {
      x: side("x"),
      y: side("y"),
      fill: quantity("mean", titleOf(options, options.value), {
        scale: { domain, clamp: true },
        legend: { tickCount: 3 },
      }),
    },
  };
  const frame = { description: "phase diagram", width: options.width ?? 140, height: options.width ?? 140 };
  if (options.contour === undefined) return new Chart({ ...frame, ...titled(options.title), ...cells });
  const [xs, ys] = [cells.encoding.x, cells.encoding.y].map(({ scale }) => scale.domain as string[]);
  const meanAt = new Map(cells.data.values.map(({ x, y, mean }) => [`${x}\n${y}`, mean]));
  const pieces = contourOf(xs.map((x) => ys.map((y) => meanAt.get(`${x}\n${y}`) ?? NaN)), options.contour);
  const [x, y] = [xs, ys].map(({ length }, k) =>
    quantity("xy"[k], null, { scale: { domain: [0, length], nice: false }, axis: null })
  );
  // The line is dark within light, to show on either end of the colours.
  const lines = ([["white", 2.2], [INK, 0.9]] as const).map(([color, strokeWidth]) => ({
    data: { values: pieces },
    mark: { type: "rule", color, strokeWidth, strokeCap: "round" },
    encoding: { x, y, x2: { field: "x2" }, y2: { field: "y2" } },
  }));
  return new Chart({
    ...frame,
    ...captioned(
      options.title,
      `${pieces.length > 0 ? "line: where it crosses" : "it does not cross"} ${textOf(options.contour)}`,
    ),
    layer: [cells, { layer: lines }],
    resolve: { scale: { x: "independent", y: "independent" } },
  });
}
