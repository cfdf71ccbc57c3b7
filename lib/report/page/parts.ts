/** The parts that every report page has. */
import { groundsOf, headline } from "../../analysis/causes.ts";
import type { Conclusion } from "../../analysis/conclusion.ts";
import { checksumOf } from "../../base/checksum.ts";
import { isList } from "../../base/options.ts";
import { builtin } from "../../base/runtime.ts";
import { escapeMarkup, printable, shellWord } from "../../base/text.ts";
import { VERSION } from "../../base/version.ts";
import type { Graph } from "../../graph/graph.ts";
import { readBytes } from "../../io/files.ts";
import { recordsToCsv } from "../../io/write_csv.ts";
import { writeWhole } from "../../io/write_file.ts";
import type { WorkOptions } from "../../parallel/run_samples.ts";
import type { Chart } from "../../plots/chart.ts";
import { sizeOf } from "../../plots/panels.ts";
import type { MatrixPlotOptions } from "../../plots/plot_matrix.ts";
import type { Cause } from "../../statistics/core/result.ts";
import type { Methods } from "./methods.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";
import type { SentMatrix, SentTable } from "./viewer/state.ts";

/** How the command line came by the report. */
export interface Call {
  line: string[];
  files: string[];
  look: MatrixPlotOptions;
}

export const paragraph = (text: string, name = ""): string =>
  `<p${name && ` class="${name}"`}>${escapeMarkup(printable(text))}</p>`;
export const saver = (file: string, words: string): string => `<button data-save="${file}">${words}</button>`;

export async function figureOf(name: string, chart: Chart): Promise<string> {
  // Several pictures on one page must not share the names of their gradients.
  // Coordinates in full would be half of the page.
  const svg = (await chart.toSvg()).replace(/(?<= id="|="url\(#)def/g, name)
    .replace(/<path [^>]*>/g, (path) => path.replace(/(\.\d{3})\d+/g, "$1").replace(' aria-hidden="true"', ""));
  const enlarged = svg.replace(
    "<svg ",
    `<svg role="img" aria-label="${chart.spec.description}" style="width:${Math.round(1.6 * sizeOf(svg)[0])}px" `,
  );
  return `<figure>${enlarged}${saver(`${name}.svg`, "Save SVG")}${saver(`${name}.png`, "Save PNG")}</figure>`;
}

/** As sha256sum prints them. Standard input and a bundled network cannot be read again, so their edges stand in. */
async function checksums(graph: Graph, files: string[]): Promise<string[]> {
  const { statSync } = await builtin("fs");
  const stored = files.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  const lines = await Promise.all(stored.map(async (path) => `${await checksumOf([await readBytes(path)])}  ${path}`));
  if (stored.length > 0 && stored[0] === files[0]) return lines;
  const arrays = [graph.sources, graph.targets, graph.weights ?? new Uint8Array()];
  const edges = await checksumOf(
    arrays.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
  );
  return [`${edges}  (the edges as read)`, ...lines];
}

function commandOf(name: string, options: WorkOptions, call?: Call): string {
  if (call) return `seqloc ${call.line.map(shellWord).join(" ")}`;
  const { signal: _signal, onProgress: _onProgress, ...own } = options;
  const shown = (key: string, value: unknown): string =>
    typeof value === "function" || (isList(value) && value.length > 50)
      ? key
      : `${key}: ${JSON.stringify(isList(value) ? Array.from(value) : value)}`;
  return `await ${name}(graph, { ${
    Object.entries(own).filter(([, value]) => value !== undefined).map(([key, value]) => shown(key, value)).join(", ")
  } });`;
}

export async function csvOf(records: readonly object[]): Promise<string> {
  return (await recordsToCsv(records)).join("");
}

/** The matrix to explore. The readout stands above it, where it is always in view. */
export function viewerOf(matrix: SentMatrix, withFacts = false): string {
  const reads = !matrix.mirrored && !matrix.table ? "Edges run from row to column. " : "";
  return [
    `<h2>The matrix</h2><div><div class="bar"><label>Order <select id="order"></select></label><button id="in">Zoom in</button><button id="out">Zoom out</button>`,
    `<span id="zoom" class="quiet"></span> <input id="search" type="search" placeholder="Find a name, or row, column" aria-label="Find a name, or a row and a column">`,
    `<button id="select" aria-pressed="false">Select a block</button><p id="status" class="quiet" aria-live="polite"></p><p id="facts" aria-live="polite"${
      withFacts ? "" : " hidden"
    }></p></div>`,
    `<div class="viewer"><canvas id="matrix" tabindex="0" role="application" aria-label="the matrix; arrow keys move, plus and minus zoom"></canvas>`,
    `<div><canvas id="overview" role="img" aria-label="the whole matrix, with the part in view"></canvas><p id="legend" class="quiet"></p></div></div></div>`,
    paragraph(
      `${reads}Double-click, pinch, or press + and − to zoom. Drag or use the arrow keys to move. Hold Shift to select, and press Escape to let go. ` +
        "An order that was computed from the data shows a band in noise too.",
      "quiet",
    ),
    `<button id="names" data-save="names.csv">Save the block's names</button><button id="block" data-save="block.csv">Save the block</button>`,
    saver("view.png", "Save this view"),
  ].join("");
}

export interface Page {
  graph: Graph;
  conclusion: Conclusion;
  explainedBy: Cause[];
  verdict: string;
  /** The markup between the verdict and the notices. */
  body: string[];
  notices: readonly string[];
  methods: Methods;
  matrix: SentMatrix;
  tables?: SentTable[];
  /** What its buttons save, by name. */
  files: Record<string, string>;
}

/** `name` and `options` are those of the function that made it. */
export async function savePage(
  path: string | URL,
  page: Page,
  name: string,
  options: WorkOptions,
  call?: Call,
): Promise<void> {
  const { conclusion, notices, methods, matrix, tables, files } = page,
    title = call?.look.title ?? call?.files[0] ?? "Sequential locality";
  const text = (own: string): string => escapeMarkup(printable(own));
  await writeWhole(path, [
    `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">`,
    `<title>${text(title)}: ${conclusion}</title><link rel="icon" href="data:,"><style>${STYLE}</style></head><body>\n`,
    paragraph(title, "quiet"),
    `<h1>Conclusion: ${headline(conclusion, page.explainedBy)}</h1>`,
    paragraph(groundsOf(page.verdict), "verdict"),
    ...page.body,
    `<h2>Notices</h2>${
      notices.length > 0
        ? `<ul>${notices.map((notice) => `<li>${text(notice)}</li>`).join("")}</ul>`
        : paragraph("Nothing was set aside.")
    }\n`,
    // The numbers are text, so that they are copied too.
    `<h2>Methods</h2><div id="methods">${paragraph(methods.text)}${
      methods.references.map((source, i) => paragraph(`[${i + 1}] ${source}`, "quiet")).join("")
    }</div><button id="copy">Copy</button>\n`,
    `<h2>To make it again</h2>${paragraph("SHA-256 of the input:")}`,
    `<pre>${(await checksums(page.graph, call?.files ?? [])).map(text).join("\n")}</pre>`,
    `${paragraph(`With seqloc ${VERSION}:`)}<pre>${
      text(commandOf(name, options, call))
    }</pre><div id="tip" hidden></div>\n`,
    `<script type="application/json" id="data">${
      JSON.stringify({ matrix, tables, files }).replaceAll("<", "\\u003c")
    }</script>\n<script>${SCRIPT}</script></body></html>\n`,
  ]);
}
