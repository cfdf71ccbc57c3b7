import { UsageError } from "../base/errors.ts";
import { FLAG, TEXT } from "../base/options.ts";
import { type Chart, checkChartPath } from "../plots/chart.ts";
import { PALETTES } from "../plots/matrix/heat.ts";
import { captioned, CHART_RULES } from "../plots/parts.ts";
import { MATRIX_RULES, type MatrixPlotOptions } from "../plots/plot_matrix.ts";
import type { Terminal } from "./command.ts";
import { flag, type Flags, pickValues, under, type Values } from "./flags.ts";

/** The flags of a figure, and saving one. */

/** What every figure takes. */
export const LOOK_FLAGS: Flags = under("The figure", {
  title: flag(TEXT, "TEXT", "its title"),
  width: flag(CHART_RULES.width, "POINTS", "the width of its plot, without axes and legend"),
  font: flag(TEXT, "FILE", "a .ttf, .otf or .ttc, for scripts that the bundled font lacks"),
});

export const PLOT_FLAGS: Flags = {
  ...under("The figure", { plot: flag(TEXT, "FILE", "save a figure: .png, .svg, .pdf, .html or .vl.json") }),
  ...LOOK_FLAGS,
};

export const MATRIX_FLAGS: Flags = under("The figure", {
  labels: flag(FLAG, undefined, "name the vertices (where there is room; --no-labels: never)"),
  groups: flag(TEXT, "ATTRIBUTE", "colour the vertices by it; give it again for more strips", { repeats: true }),
  palette: flag(MATRIX_RULES.palette, "NAME", Object.keys(PALETTES).join(", ")),
  range: flag(MATRIX_RULES.range, "LOW,HIGH", "the ends of the colour scale", {
    parse: (text) => text.split(",").map((end) => end.trim() ? Number(end) : NaN),
  }),
  colors: flag(MATRIX_RULES.colors, "NAME=COLOUR,…", "the colours of groups", {
    parse: (text) =>
      Object.fromEntries(
        Array.from(text.matchAll(/(.+?)(?:=([^,=]*)(?:,|$)|$)/g), ([, name, color]) => [name.trim(), color?.trim()]),
      ),
  }),
  columnOrder: flag(TEXT, "METHOD", "the order of a table's columns: peak, given or an ordering"),
  columnBy: flag(TEXT, "ATTRIBUTE", "sort a table's columns by it"),
  legendTitle: flag(TEXT, "TEXT", "the title of the colour bar"),
  numbers: flag(FLAG, undefined, "print the values in the cells (where they fit)"),
  gaps: flag(FLAG, undefined, "leave gaps between groups (--no-gaps: do not)"),
  table: flag(FLAG, undefined, "with --observations, draw the data table itself"),
  envelope: flag(FLAG, undefined, "mark the densest band (--no-envelope: do not)"),
  scale: flag(MATRIX_RULES.scale, "NAME", "a heat map's scale: linear or log"),
  bins: flag(MATRIX_RULES.bins, "N", "the cells along each side"),
  dendrogram: flag(FLAG, undefined, "draw the tree of olo (--no-dendrogram: do not)"),
});

/** The options of a matrix plot that were given. */
export function matrixLook(values: Values): MatrixPlotOptions {
  const { font: _, ...look } = pickValues(values, { ...MATRIX_FLAGS, ...LOOK_FLAGS });
  return look.groups?.length === 1 ? { ...look, groups: look.groups[0] } : look;
}

/** Before any long work: a figure's flags need a figure, and that a name that can be saved. */
export function checkFigure(values: Values, path: string | undefined = values.plot): void {
  if (path !== undefined) return checkChartPath(path);
  const stray = Object.keys(pickValues(values, { ...MATRIX_FLAGS, ...LOOK_FLAGS })).find((key) => key !== "groups");
  if (stray) throw new UsageError(`--${stray} is for a figure. Name one with --plot FILE.`);
}

/** For a chart that was drawn without the flags. */
export function restyled(chart: Chart, { title, width }: Values): Chart {
  const { spec } = chart;
  const subtitle = spec.title?.fontWeight === "normal" ? spec.title.text : undefined;
  if (title !== undefined) Object.assign(spec, captioned(title, subtitle));
  for (const part of spec.vconcat ?? [spec]) if (width !== undefined && part.width) part.width = width;
  return chart;
}

export async function saveFigure(
  draw: () => Chart | Promise<Chart>,
  values: Values,
  terminal: Terminal,
  path: string | undefined = values.plot,
): Promise<void> {
  if (path === undefined) return;
  terminal.notify([...await (await draw()).save(path, { font: values.font }), `The figure is in ${path}.`]);
}
