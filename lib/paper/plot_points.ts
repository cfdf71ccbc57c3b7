/** A scatter plot of records. */
import { SeqlocError } from "../base/errors.ts";
import { checkOptions, checkValue, listOf, RECORD, TEXT } from "../base/options.ts";
import { counted, listed, quote } from "../base/text.ts";
import { checkLimit } from "../graph/limits.ts";
import { Chart } from "../plots/chart.ts";
import { captioned, quantity, short } from "../plots/parts.ts";
import { labelsLayer, paddedEnds, placeLabels } from "../plots/point_labels.ts";
import { INK, PALETTE } from "../plots/theme.ts";
import { apartBy, type CurveOptions, LOG, LOG_OF_NOTHING, RULES, textOf, titleOf } from "./plot_runs.ts";

/** Options of {@link plotPoints}. */
export interface PointOptions extends Pick<CurveOptions, "title" | "width" | "labels" | "log"> {
  /** The field along the bottom. */
  x: string;
  /** The field along the side. */
  y: string;
  /** The field whose text stands beside each point. */
  label?: string;
  /** The field whose values each get a colour and a symbol. */
  by?: string;
}

/** Placing names takes time in the square of their number, and no more would fit. */
const MOST_LABELS = 500;

/**
 * A scatter plot. Its labels cover neither each other nor a point, and a line above it counts any that found no room.
 *
 * @example
 * ```ts
 * const graphs = [{ name: "karate", vertices: 34, edges: 78 }, { name: "football", vertices: 115, edges: 613 }];
 * await plotPoints(graphs, { x: "vertices", y: "edges", label: "name" }).save("figures/sizes.pdf");
 * ```
 */
export function plotPoints(records: readonly object[], options: PointOptions): Chart {
  checkValue("The records", records, listOf(RECORD));
  checkOptions("plotPoints", options, { ...RULES, label: TEXT, by: TEXT, log: LOG });
  const all = records as Record<string, number>[],
    { label, by } = options,
    fields = [...new Set(all.flatMap(Object.keys))];
  const unknown = [options.x, options.y, label, by].find((field) => field !== undefined && !fields.includes(field));
  if (unknown !== undefined) {
    throw new SeqlocError(`No record has ${quote(unknown)}. They have: ${listed(fields.map(quote))}.`);
  }
  const rows = all.filter((row) => Number.isFinite(row[options.x]) && Number.isFinite(row[options.y]));
  if (rows.length === 0) {
    throw new SeqlocError(`No record has numbers for both ${quote(options.x)} and ${quote(options.y)}.`);
  }
  const values = rows.map((row) => ({
    x: short(row[options.x]),
    y: short(row[options.y]),
    ...label !== undefined && { text: textOf(row[label] ?? "") },
    ...by !== undefined && { curve: textOf(row[by]) },
  }));
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const log = [axis, "both"].includes(options.log!), stretch = log ? Math.log : (value: number): number => value;
    if (log && values.some((point) => point[axis] <= 0)) throw new SeqlocError(LOG_OF_NOTHING);
    const [low, high] = paddedEnds(values.map((point) => stretch(point[axis])), label ? 0.12 : 0.06);
    const scale = {
      domain: log ? [low, high].map(Math.exp).map(short) : [low, high],
      zero: false,
      nice: false,
      ...log && { type: "log" },
    };
    return {
      channel: quantity(axis, titleOf(options, options[axis]), { scale, axis: { tickCount: log ? 3 : 5 } }),
      shareOf: (value: number): number => (stretch(value) - low) / (high - low),
    };
  });
  const kinds = [...new Set(values.map(({ curve }) => curve!))];
  checkLimit(kinds.length, PALETTE.length, "colours", `Leave out by, or give it a field with fewer values.`);
  const width = options.width ?? 200, height = Math.round(0.8 * width), place = { x: x.channel, y: y.channel };
  const named = values.flatMap(({ x, y, text }) => text ? [{ x, y, text }] : []);
  const placed = placeLabels(named.slice(0, MOST_LABELS), values, {
    width,
    height,
    shareOf: { x: x.shareOf, y: y.shareOf },
  });
  const facts = [
    ...placed.length < named.length ? [`no room for ${counted(named.length - placed.length, "label")}`] : [],
    ...rows.length < all.length ? [`left out: ${counted(all.length - rows.length, "record")} without numbers`] : [],
  ];
  return new Chart({
    description: "scatter plot",
    ...captioned(options.title, facts.join("; ") || undefined),
    width,
    height,
    // A framed plot keeps its size in a figure, and so its labels their places.
    ...label !== undefined && { view: { stroke: INK, strokeWidth: 0.6 } },
    layer: [
      {
        data: { values },
        mark: "point",
        encoding: { ...place, ...by !== undefined && apartBy(titleOf(options, by), kinds) },
      },
      ...placed.length > 0 ? [labelsLayer(placed, place)] : [],
    ],
  });
}
