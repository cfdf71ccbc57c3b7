/** Pieces that several charts use. */
import { between, type Rules, TEXT } from "../base/options.ts";
import { printable } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { groupValues, type VertexGroups } from "../metrics/groups.ts";
import type { Spec } from "./chart.ts";
import { GREY, INK, PALE, PALETTE } from "./theme.ts";

/** Options of every chart. */
export interface ChartOptions {
  /** The title. */
  title?: string;
  /** The width of the plot in points, without its axes and legend. */
  width?: number;
}

export const CHART_RULES: Rules<ChartOptions> = { title: TEXT, width: between(0, 10_000) };

export function titled(title: string | undefined): Spec {
  return title === undefined ? {} : { title: printable(title) };
}

/** A quantitative channel. */
export function quantity(field: string, title: string | null, more: Spec = {}): Spec {
  return { field, type: "quantitative", title, ...more };
}

/** Six digits are more than a chart can show, and keep specs small and alike on every machine. */
export function short(value: number): number {
  return Number(value.toPrecision(6));
}

export function shortened(text: string): string {
  const label = printable(text);
  return label.length > 32 ? `${[...label].slice(0, 30).join("")}…` : label;
}

export function shownLabel(graph: Graph, vertex: number): string {
  return shortened(labelOf(graph, vertex));
}

export const NO_GROUP = "(none)";
export const BETWEEN = "(between groups)";
const OTHERS = "(others)";

/** Each vertex's group as text, and the colour channel of the field "group". */
export interface Coloring {
  names: string[];
  color: Spec;
}

/** Past twelve groups, the smallest share one colour. With `between`, the legend also has the edges that join two groups. */
export function coloring(graph: Graph, groups: VertexGroups, between = false): Coloring {
  const all = Array.from(groupValues(graph, groups), (value) => printable(String(value ?? NO_GROUP)));
  const sizes = new Map<string, number>();
  for (const name of all) if (name !== NO_GROUP) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  const largest = [...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)!).slice(0, PALETTE.length);
  const shown = largest.sort((a, b) => Number(a) - Number(b) || (a < b ? -1 : 1));
  const names = all.map((name) => name === NO_GROUP || shown.includes(name) ? name : OTHERS);
  // A side of a table that has no groups gets no strip.
  const { rows } = graph.twoMode ?? { rows: 0 };
  const lacking = [names.slice(0, rows), names.slice(rows)].some((side) =>
    side.includes(NO_GROUP) && (!rows || side.some((name) => name !== NO_GROUP))
  );
  const greys = [[OTHERS, INK, sizes.size > shown.length], [NO_GROUP, PALE, lacking], [BETWEEN, GREY, between]].filter((
    [, , used],
  ) => used);
  const scale = {
    domain: [...shown, ...greys.map(([name]) => name)],
    range: [...PALETTE.slice(0, shown.length), ...greys.map(([, color]) => color)],
  };
  const title = typeof groups === "string" ? printable(groups) : "group";
  return { names, color: { field: "group", type: "nominal", title, scale, legend: { symbolType: "square" } } };
}

/** A title with a line of facts below it. Either may be missing. */
export function captioned(title: string | undefined, facts: string | undefined): Spec {
  if (facts === undefined) return titled(title);
  return {
    title: title ? { text: printable(title), subtitle: facts } : { text: facts, fontWeight: "normal", fontSize: 8 },
  };
}
