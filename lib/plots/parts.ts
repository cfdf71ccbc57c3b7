/** Pieces that several charts use. */
import { between, type Rules, TEXT } from "../base/options.ts";
import { printable } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { groupValues, type VertexGroups } from "../metrics/groups.ts";
import type { Spec } from "./chart.ts";
import { PALETTE } from "./theme.ts";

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

export function shownLabel(graph: Graph, vertex: number): string {
  const label = printable(labelOf(graph, vertex));
  return label.length > 32 ? `${[...label].slice(0, 30).join("")}…` : label;
}

/** Each vertex's group as text, and the colour channel of the field "group". Past twelve, colours repeat without a legend. */
export function coloring(graph: Graph, groups: VertexGroups): { names: string[]; color: Spec } {
  const values = groupValues(graph, groups), nameOf = (value: unknown): string => printable(String(value ?? "(none)"));
  const order = (a: unknown, b: unknown): number => Number(a) - Number(b) || (nameOf(a) < nameOf(b) ? -1 : 1);
  const domain = [...new Set([...new Set(Array.from(values))].sort(order).map(nameOf))];
  const title = typeof groups === "string" ? printable(groups) : "group";
  return {
    names: Array.from(values, nameOf),
    color: domain.length > PALETTE.length
      ? { field: "group", type: "nominal", legend: null }
      : { field: "group", type: "nominal", title, scale: { domain }, legend: { symbolType: "square" } },
  };
}

/** A title with a line of facts below it. Either may be missing. */
export function captioned(title: string | undefined, facts: string | undefined): Spec {
  if (facts === undefined) return titled(title);
  return {
    title: title ? { text: printable(title), subtitle: facts } : { text: facts, fontWeight: "normal", fontSize: 8 },
  };
}
