import { UsageError } from "../base/errors.ts";
import { maximum, minimum, sum } from "../base/sorting.ts";
import { listed, printable, quote } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { rowCount } from "../graph/two_mode.ts";
import { groupValues, type VertexGroups } from "../metrics/groups.ts";
import { literal } from "./formulas.ts";
import { quantity, short } from "./parts.ts";
import type { Spec } from "./spec.ts";
import { GREY, INK, PALE, PALETTE } from "./theme.ts";

/** The colours of groups, and of continuous attributes. */

export const NO_GROUP = "(none)";
export const BETWEEN = "(between groups)";
const OTHERS = "(others)";

/** Each vertex's group as text, and the colour channel of the field "group". */
export interface Coloring {
  /** The name of what is coloured by, as plain text. */
  title: string;
  names: string[];
  color: Spec;
  /** Whether the groups are numbers along a ramp. */
  continuous?: boolean;
}

/** Whether a list holds the names of several attributes, and not a value for each vertex. */
export function namesAttributes(graph: Graph, groups: unknown): groups is string[] {
  return Array.isArray(groups) && groups.every((name) => typeof name === "string") &&
    (groups.length !== graph.vertexCount || groups.every((name) => Object.hasOwn(graph.attributes, name)));
}

/** Light to dark, in hues that no heat map here uses. */
const RAMPS = [["#f0f7ec", "#1b7837"], ["#f5f0f7", "#5e2a7e"], ["#fdf3e1", "#9a5b00"], ["#f2f2f2", "#252525"]];

function shadedBy(values: unknown[], title: string, turn: number): Coloring | undefined {
  const numbers = values.filter((value) => value !== null) as number[];
  const distinct = new Set(numbers).size;
  if (!numbers.every(Number.isFinite) || distinct <= (numbers.every(Number.isInteger) ? PALETTE.length : 5)) {
    return undefined;
  }
  const scale = {
    domain: [minimum(numbers, Infinity), maximum(numbers, -Infinity)],
    range: RAMPS[turn % RAMPS.length],
    interpolate: "rgb",
  };
  const color = quantity("group", literal(title), { scale, legend: { tickCount: 3, gradientLength: 40 } });
  return {
    title,
    names: values.map((value) => value === null ? NO_GROUP : String(short(value as number))),
    color,
    continuous: true,
  };
}

const COLOR_NAMES = new Set(
  ("black white grey gray silver red darkred maroon firebrick tomato salmon pink orange gold yellow olive green darkgreen " +
    "forestgreen lime teal cyan turquoise blue navy darkblue lightblue skyblue steelblue purple violet magenta brown tan")
    .split(" "),
);

export function isColor(value: unknown): boolean {
  return typeof value === "string" && (/^#([\da-f]{3}){1,2}$/i.test(value) || COLOR_NAMES.has(value));
}

/** A colouring for each annotation. Each takes colours that those before it have not, unless `colors` has some for it. */
export function colorings(
  graph: Graph,
  groups: VertexGroups | undefined,
  between = false,
  colors: Readonly<Record<string, string>> = {},
): Coloring[] {
  const all: Coloring[] = [];
  for (const each of groups === undefined ? [] : namesAttributes(graph, groups) ? groups : [groups]) {
    const values = Array.from(groupValues(graph, each), (value) => value ?? null);
    const title = typeof each === "string" ? printable(each) : "group";
    const taken = sum(
      all.map(({ color, continuous }) =>
        continuous ? 0 : color.scale.range.filter((own: string) => PALETTE.includes(own)).length
      ),
    );
    all.push(
      shadedBy(values, title, all.filter(({ continuous }) => continuous).length) ??
        coloring(graph, values, title, between && all.length === 0, taken),
    );
  }
  const scales = all.filter(({ continuous }) => !continuous).map(({ color }) => color.scale);
  for (const [name, color] of Object.entries(colors)) {
    const own = scales.filter(({ domain }) => domain.includes(name));
    if (own.length === 0) {
      const known = scales.length > 0
        ? `The groups are ${listed(scales.flatMap(({ domain }) => domain))}.`
        : "Name the groups with groups (--groups).";
      throw new UsageError(`There is a colour for ${quote(name)}, which is no group. ${known}`);
    }
    for (const { domain, range } of own) range[domain.indexOf(name)] = color;
  }
  return all;
}

/** Past twelve groups, the smallest share one colour. With `between`, the legend also has the edges that join two groups. */
function coloring(graph: Graph, values: unknown[], title: string, between: boolean, taken: number): Coloring {
  const all = values.map((value) => printable(String(value ?? NO_GROUP)));
  const sizes = new Map<string, number>();
  for (const name of all) if (name !== NO_GROUP) sizes.set(name, (sizes.get(name) ?? 0) + 1);
  const largest = [...sizes.keys()].sort((a, b) => sizes.get(b)! - sizes.get(a)!).slice(0, PALETTE.length);
  const shown = largest.sort((a, b) => Number(a) - Number(b) || (a < b ? -1 : 1));
  const names = all.map((name) => name === NO_GROUP || shown.includes(name) ? name : OTHERS);
  // A side of a table that has no groups gets no strip.
  const rows = rowCount(graph);
  const lacking = [names.slice(0, rows), names.slice(rows)].some((side) =>
    side.includes(NO_GROUP) && (rows === names.length || side.some((name) => name !== NO_GROUP))
  );
  const greys = [[OTHERS, INK, sizes.size > shown.length], [NO_GROUP, PALE, lacking], [BETWEEN, GREY, between]].filter((
    [, , used],
  ) => used);
  const scale = {
    domain: [...shown, ...greys.map(([name]) => name)],
    range: [...shown.map((_, i) => PALETTE[(taken + i) % PALETTE.length]), ...greys.map(([, color]) => color)],
  };
  return {
    title,
    names,
    color: { field: "group", type: "nominal", title: literal(title), scale, legend: { symbolType: "square" } },
  };
}
