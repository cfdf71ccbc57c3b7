/** Curves and phase diagrams, straight from the runs of a simulation. */
import { SeqlocError } from "../base/errors.ts";
import { checkOptions, isRecord, oneOf, other, real, required, TEXT } from "../base/options.ts";
import { maximum, minimum } from "../base/sorting.ts";
import { printable } from "../base/text.ts";
import { checkLimit } from "../graph/limits.ts";
import { Chart } from "../plots/chart.ts";
import { CHART_RULES, type ChartOptions, quantity, short, titled } from "../plots/parts.ts";
import { MATRIX_RULES } from "../plots/plot_matrix.ts";
import type { Spec } from "../plots/spec.ts";
import { GREY, PALETTE } from "../plots/theme.ts";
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
}

const RULES = {
  ...CHART_RULES,
  x: required(TEXT),
  y: required(TEXT),
  labels: other("words for the fields", (value) => isRecord(value) && Object.values(value).every(TEXT.accepts)),
};

const titleOf = ({ labels = {} }: Pick<CurveOptions, "labels">, field: string): string =>
  printable(Object.hasOwn(labels, field) ? labels[field] : field);
const textOf = (value: unknown): string => typeof value === "number" ? String(short(value)) : printable(String(value));
const finite = (value: number): number | null => Number.isFinite(value) ? short(value) : null;

/** The distinct values as text: numbers rising, and others as they first appear. */
function levelsOf(values: readonly unknown[]): string[] {
  return [
    ...new Set((values.every(Number.isFinite) ? values.toSorted((a, b) => Number(a) - Number(b)) : values).map(textOf)),
  ];
}

const SYMBOLS = ["circle", "square", "triangle-up", "diamond", "triangle-down", "cross"];

/** The mean of a result against a setting, with its 95% interval. Curves differ in both colour and symbol. */
export function plotCurves(runs: readonly object[], options: CurveOptions): Chart {
  checkOptions("plotCurves", options, {
    ...RULES,
    by: FIELDS,
    line: real(-Number.MAX_VALUE),
    log: oneOf(["x", "y", "both"]),
  });
  const by = [options.by ?? []].flat(), rows = summarize(runs, { by: [...by, options.x], of: options.y });
  const keys = rows.map((row) => by.length === 1 ? row[by[0]] : by.map((name) => textOf(row[name])).join(", ")),
    curves = levelsOf(keys);
  checkLimit(curves.length, PALETTE.length, "curves", "Try plotGrid.");
  const numeric = rows.every((row) => Number.isFinite(row[options.x])),
    [logX, logY] = ["x", "y"].map((axis) => [axis, "both"].includes(options.log!));
  if (rows.some((row) => (logX && !(row[options.x] > 0)) || (logY && row.mean <= 0))) {
    throw new SeqlocError("A log scale cannot show 0 or less.");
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
  const apart = (range: readonly string[]): Spec => ({
    field: "curve",
    type: "nominal",
    title: by.map((name) => titleOf(options, name)).join(", "),
    scale: { domain: curves, range: curves.map((_, i) => range[i % range.length]) },
  });
  const [color, shape] = by.length > 0 ? [{ color: apart(PALETTE) }, { shape: apart(SYMBOLS) }] : [];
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
      { mark: { type: "rule", strokeWidth: 0.8 }, encoding: { x, y: y("low"), y2: { field: "high" }, ...color } },
      ...numeric ? [{ mark: "line", encoding: { x, y: y("mean"), ...color } }] : [],
      { mark: { type: "point", size: 14 }, encoding: { x, y: y("mean"), ...color, ...shape } },
    ],
  });
}

/** A phase diagram: the mean of a result for each combination of two settings. */
export function plotGrid(runs: readonly object[], options: GridOptions): Chart {
  checkOptions("plotGrid", options, { ...RULES, value: required(TEXT), range: MATRIX_RULES.range });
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
  return new Chart({
    description: "phase diagram",
    ...titled(options.title),
    width: options.width ?? 140,
    height: options.width ?? 140,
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
  });
}
