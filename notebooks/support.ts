/** What the notebooks share. */
import { Chart, type Spec } from "../mod.ts";
import { captioned } from "../lib/plots/parts.ts";
import { sizeOf } from "../lib/plots/render.ts";
import { PAGE_WIDTH } from "../lib/plots/theme.ts";
import { showTable } from "../lib/plots/show_table.ts";
import { illegible } from "./legibility.ts";

/** Set SEQLOC_QUICK to run the notebooks at a reduced size. */
export const QUICK: boolean = Deno.env.has("SEQLOC_QUICK");

/** Returns the chart, for the cell to show. Under `deno task figures` it is also saved, with its data. */
export async function figure(name: string, chart: Chart): Promise<Chart> {
  const folder = Deno.env.get("SEQLOC_FIGURES");
  if (!folder) return chart;
  const svg = await chart.toSvg();
  const faults = await illegible(svg);
  claim(`${name} is at most 180 mm wide`, sizeOf(svg)[0] <= PAGE_WIDTH);
  claim(`${name} is legible (${faults.slice(0, 3).join(", ")})`, faults.length === 0);
  for (const ending of ["pdf", "svg", "png", "csv"]) await chart.save(`${folder}/${name}.${ending}`);
  return chart;
}

/** Returns the rows as a table. Under `deno task figures` they are also saved as CSV. */
export async function table<T extends object>(name: string, rows: T[]): Promise<T[]> {
  const folder = Deno.env.get("SEQLOC_FIGURES");
  if (folder) await new Chart({ data: { values: rows } }).save(`${folder}/${name}.csv`);
  return showTable(rows);
}

/**
 * Checks something that the prose says. With your own data it may not hold, and that is only a remark. The tasks that
 * build the figures and the notebooks set SEQLOC_STRICT, which makes it an error.
 */
export function claim(text: string, holds: boolean): void {
  if (holds) return;
  if (Deno.env.has("SEQLOC_STRICT")) throw new Error(`This does not hold: ${text}.`);
  console.log(`For this data the text is wrong in saying that ${text}.`);
}

/** 1, 2, ..., count. */
export function seeds(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i + 1);
}

export function mean(values: readonly (number | boolean)[]): number {
  return values.reduce<number>((total, value) => total + Number(value), 0) / values.length;
}

export function sd(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) * values.length / (values.length - 1));
}

/** Hides each legend of a panel whose entries have all been shown. */
function hideRepeats(panel: Spec, shown: Set<string>): void {
  const channels = (panel.layer ?? [panel]).flatMap((layer: Spec) => Object.values<Spec>(layer.encoding ?? {}))
    .filter((channel: Spec) => channel.legend && typeof channel.scale?.domain?.[0] === "string");
  const entries: string[] = channels.flatMap((channel: Spec) => channel.scale.domain);
  if (entries.every((entry) => shown.has(entry))) { for (const channel of channels) channel.legend = null; }
  for (const entry of entries) shown.add(entry);
}

/** Charts side by side, with one legend for a row. They keep their own scales, unless `shared` names those to share. */
export function panels(charts: readonly Chart[], columns: number, shared: readonly string[] = []): Chart {
  const concat = charts.map(({ spec: { $schema: _schema, config: _config, ...spec } }) => structuredClone(spec));
  const shown = new Set<string>();
  concat.forEach((panel, i) => {
    if (i % columns === 0) shown.clear();
    hideRepeats(panel, shown);
  });
  const own = ["color", "fill", "stroke", "shape"].filter((channel) => !shared.includes(channel));
  return new Chart({
    concat,
    columns,
    resolve: { scale: Object.fromEntries(own.map((channel) => [channel, "independent"])) },
  });
}

/** A line above a chart that says what its marks are, so that the figure stands without the prose. */
export function caption(text: string): object {
  return captioned(undefined, text);
}

/** A quantitative channel of Vega-Lite. */
export function axis(field: string, title: string, more: object = {}): object {
  return { field, type: "quantitative", title, ...more };
}

/** Colour and shape for the same field, so that series also differ in grey. Given its values, Vega-Lite 5 too draws one legend. */
export function series(rows: Spec[], field: string, title: string): { color: object; shape: object } {
  const channel = { field, type: "nominal", title, scale: { domain: [...new Set(rows.map((row) => row[field]))] } };
  return { color: channel, shape: channel };
}

let exported: string | undefined;

/** The path of a real data set. scripts/export_real.R names the Debian packages that they come from. */
export function realData(name: string): string {
  if (!exported) {
    const folder = exported = Deno.makeTempDirSync();
    addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
    const { success, stderr } = new Deno.Command("Rscript", { args: ["../scripts/export_real.R", folder] })
      .outputSync();
    if (!success) throw new Error(`R could not write the data: ${new TextDecoder().decode(stderr)}`);
  }
  return `${exported}/${name}.csv`;
}
