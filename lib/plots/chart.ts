import { UsageError } from "../base/errors.ts";
import { between, checkOptions, checkValue, isRecord, RECORD } from "../base/options.ts";
import { DISPLAY } from "../base/table.ts";
import { quote } from "../base/text.ts";
import { extensionOf, PATH } from "../io/files.ts";
import { recordsToCsv } from "../io/write_csv.ts";
import { type Chunks, writeWhole } from "../io/write_file.ts";
import { bundledFonts, type Fonts, fontsOf, noteGlyphs } from "./fonts.ts";
import { sizeOf } from "./panels.ts";
import { toBase64 } from "./raster.ts";
import { isPlainVegaLite, renderHtml, renderSvg, svgToPdf, svgToPng } from "./render.ts";
import type { Spec } from "./spec.ts";
import { THEME } from "./theme.ts";

/** Options of a saved or rendered chart. */
export interface ImageOptions {
  /** Pixels for each point. Default 4.17, which is 300 to the inch. */
  scale?: number;
  /** A .ttf, .otf or .ttc file to set all text in, for scripts that the bundled font lacks. */
  font?: string | URL;
}

const IMAGE_RULES = { scale: between(0), font: PATH };

function merge(base: Spec, changes: Spec): Spec {
  const changed = Object.entries(changes)
    .map(([key, value]) => [key, isRecord(value) && isRecord(base[key]) ? merge(base[key], value) : value]);
  return { ...base, ...Object.fromEntries(changed) };
}

/** Every inline table of a spec, in order. */
function tablesOf(part: unknown): object[][] {
  if (typeof part !== "object" || part === null) return [];
  return Object.entries(part).flatMap(([key, value]) =>
    key === "data" && Array.isArray(value?.values) ? [value.values] : tablesOf(value)
  );
}

/** A chart as SVG, and the fonts that it was laid out in. */
async function drawn(spec: Spec, { font }: ImageOptions): Promise<[string, Fonts]> {
  const fonts = await fontsOf(font);
  const family = `'${fonts[0].face.familyName.replace(/['"]/g, "")}', sans-serif`;
  return [await renderSvg(font === undefined ? spec : merge(spec, { config: { font: family } }), fonts), fonts];
}

const PRINT_SCALE = 300 / 72;

/** How a chart is written under each extension. A viewer of SVG or HTML falls back on fonts of its own. */
const OUTPUTS: Readonly<Record<string, (chart: Chart, options: ImageOptions, notices: string[]) => Promise<Chunks>>> = {
  svg: async ({ spec }, options) => [(await drawn(spec, options))[0], "\n"],
  async png({ spec }, options, notices) {
    const [svg, fonts] = await drawn(spec, options);
    notices.push(...await noteGlyphs(svg, fonts));
    return [await svgToPng(svg, options.scale ?? PRINT_SCALE, fonts)];
  },
  async pdf({ spec }, options, notices) {
    const [svg, fonts] = await drawn(spec, options);
    notices.push(...await noteGlyphs(svg, fonts));
    return [await svgToPdf(svg, fonts)];
  },
  html: async (
    { spec },
  ) => [await renderHtml(spec, String(spec.title?.text ?? spec.title ?? spec.description ?? "Chart"))],
  json: ({ spec }) => Promise.resolve([JSON.stringify(spec), "\n"]),
  csv({ spec }) {
    const tables = tablesOf(spec);
    return recordsToCsv(
      tables.flatMap((rows, i) => tables.length > 1 ? rows.map((row) => ({ table: i + 1, ...row })) : rows),
    );
  },
};

export function checkChartPath(path: string | URL): void {
  checkValue("The path", path, PATH);
  if (Object.hasOwn(OUTPUTS, extensionOf(path))) return;
  throw new UsageError(
    `Cannot save a chart as ${quote(String(path))}. End its name in .svg, .png, .pdf, .html, .vl.json or .csv.`,
  );
}

/**
 * A Vega-Lite spec in seqloc's theme. It draws itself as the last value of a notebook cell.
 *
 * @example
 * ```ts
 * import { loadNetwork, plotMatrix } from "seqloc";
 * const chart = plotMatrix(await loadNetwork("karate"));
 * chart.spec.title = "Zachary's karate club";
 * await chart.save("figures/karate.pdf");
 * ```
 */
export class Chart {
  /** Plain JSON, to change as you like. */
  spec: Spec;

  /** Gives any Vega-Lite spec the theme. The spec's own `config` wins. */
  constructor(spec: Spec) {
    checkValue("The spec", spec, RECORD);
    const config = merge(structuredClone(THEME), spec.config ?? {});
    this.spec = { $schema: "https://vega.github.io/schema/vega-lite/v6.json", ...spec, config };
  }

  /** The chart as SVG. */
  toSvg(): Promise<string> {
    return renderSvg(this.spec);
  }

  /** The chart as PNG. */
  async toPng(options: ImageOptions = {}): Promise<Uint8Array> {
    checkOptions("toPng", options, IMAGE_RULES);
    const [svg, fonts] = await drawn(this.spec, options);
    return await svgToPng(svg, options.scale ?? PRINT_SCALE, fonts);
  }

  /** Saves the chart as .svg, .png, .pdf, .html or .vl.json, or its data as .csv, whole or not at all. Returns notices of missing glyphs. */
  async save(path: string | URL, options: ImageOptions = {}): Promise<string[]> {
    checkChartPath(path);
    checkOptions("save", options, IMAGE_RULES);
    const notices: string[] = [];
    await writeWhole(path, await OUTPUTS[extensionOf(path)](this, options, notices));
    return notices;
  }

  /** The spec. */
  toJSON(): Spec {
    return this.spec;
  }
}

/** A PNG for the screen in base 64, and the width in CSS pixels to show it at. */
export async function screenImage(chart: Chart): Promise<{ png: string; width: number }> {
  const svg = await chart.toSvg();
  return { png: toBase64(await svgToPng(svg, 2, await bundledFonts())), width: Math.round(1.5 * sizeOf(svg)[0]) };
}

/** A spec larger than this would bloat a notebook, so it shows as its image alone. */
const MAX_LIVE_SPEC = 100_000;

Object.defineProperty(Chart.prototype, DISPLAY, {
  // Front ends draw Vega-Lite 5 at most, of which these charts use nothing newer, and GitHub draws only the image.
  async value(this: Chart): Promise<Record<string, unknown>> {
    const spec = { ...this.spec, $schema: "https://vega.github.io/schema/vega-lite/v5.json" };
    return {
      ...JSON.stringify(spec).length <= MAX_LIVE_SPEC && isPlainVegaLite(spec)
        ? { "application/vnd.vegalite.v5+json": spec }
        : {},
      "image/png": (await screenImage(this)).png,
      "text/plain": `Chart: ${this.spec.description ?? "Vega-Lite"}`,
    };
  },
});
