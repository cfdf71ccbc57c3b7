import { hasNotice } from "../../base/notices.ts";
import { isList } from "../../base/options.ts";
import { builtin } from "../../base/runtime.ts";
import { invert } from "../../base/sorting.ts";
import { tableToHtml } from "../../base/table.ts";
import { escapeMarkup, printable } from "../../base/text.ts";
import { VERSION } from "../../base/version.ts";
import type { Graph } from "../../graph/graph.ts";
import { labelOf } from "../../graph/sequence_from_labels.ts";
import { readBytes } from "../../io/files.ts";
import { recordsToCsv } from "../../io/write_csv.ts";
import { writeWhole } from "../../io/write_file.ts";
import type { Chart } from "../../plots/chart.ts";
import { lengthsChart } from "../../plots/plot_lengths.ts";
import { drawsHeat, type MatrixPlotOptions } from "../../plots/plot_matrix.ts";
import { plotNull } from "../../plots/plot_null.ts";
import { sizeOf } from "../../plots/render.ts";
import { outcomesOf, pose, prepare, type TestOptions } from "../../statistics/given/given_order.ts";
import { normalOutcomes } from "../../statistics/fitted/held_out.ts";
import { tabulate } from "../../statistics/given/null_distribution.ts";
import { poseProblem } from "../../statistics/core/problem.ts";
import { splitRefusal } from "../../data/features.ts";
import { groundsOf, headline } from "../../analysis/causes.ts";
import { affordableSamples, BUDGETS } from "../../analysis/choose_method.ts";
import { compareShapes, type ShapeComparison, shapeRefusal, shapesAreQuick } from "../compare_shapes.ts";
import { decidingTest, type Findings } from "../../analysis/conclusion.ts";
import type { AnalyzeOptions } from "../../analysis/options.ts";
import { findingsOf, headingOf, type Report, tableOfTests } from "../report.ts";
import { matrixData } from "./matrix_data.ts";
import { methodsOf } from "./methods.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";

/** A report as one page that needs no network. */

/** How the command line came by the report. */
export interface Call {
  line: string[];
  files: string[];
  look: MatrixPlotOptions;
}

const paragraph = (text: string, name = ""): string =>
  `<p${name && ` class="${name}"`}>${escapeMarkup(printable(text))}</p>`;
const list = (tag: string, items: readonly string[]): string =>
  `<${tag}>${items.map((item) => `<li>${escapeMarkup(printable(item))}</li>`).join("")}</${tag}>`;
const saver = (file: string, words: string): string => `<button data-save="${file}">${words}</button>`;

async function figureOf(name: string, chart: Chart): Promise<string> {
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

/** The null of the test that decides. It is sampled again where that is quick, and else drawn from z as a normal curve. */
function nullChart(findings: Findings): Chart | undefined {
  const test = decidingTest(findings);
  if (!test || hasNotice(test, "no-variance")) return undefined;
  if (test === findings.reordered) return plotNull(findings.reordered);
  const own = findings.rows.find((row) => row.test === test)!.step.options as TestOptions;
  const posed = pose(findings.problem, own);
  const samples = test.samples ?? affordableSamples(posed.sampleWork, BUDGETS.other, 999, 9999);
  const { moments, scale, shift, observed } = posed;
  if (samples || test.method === "exact") {
    const sampled = prepare(posed, {
      ...own,
      method: test.method === "exact" ? "exact" : "monte-carlo",
      samples: Math.min(samples ?? 1, 9999),
    });
    return plotNull({ ...tabulate(outcomesOf(sampled)!, observed.rounding, scale, shift), test });
  }
  return moments &&
    plotNull({
      ...tabulate(normalOutcomes(moments.mean, Math.sqrt(moments.variance)), 0, scale, shift),
      test: { ...test, method: "normal" },
    }, { title: "Normal approximation" });
}

async function checksumOf(parts: Uint8Array[]): Promise<string> {
  const digest = await crypto.subtle.digest(
    "SHA-256",
    await new Blob(parts as Uint8Array<ArrayBuffer>[]).arrayBuffer(),
  );
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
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

function commandOf(options: AnalyzeOptions, call?: Call): string {
  const word = (text: string): string => /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  if (call) return `seqloc ${call.line.map(word).join(" ")}`;
  const { signal: _signal, onProgress: _onProgress, ...own } = options;
  const shown = (key: string, value: unknown): string =>
    typeof value === "function" || (isList(value) && value.length > 50)
      ? key
      : `${key}: ${JSON.stringify(isList(value) ? Array.from(value) : value)}`;
  return `await analyze(graph, { ${
    Object.entries(own).filter(([, value]) => value !== undefined).map(([key, value]) => shown(key, value)).join(", ")
  } });`;
}

async function shapeSection(
  report: Report,
  { seed, series }: AnalyzeOptions,
): Promise<{ html: string; shapes?: ShapeComparison }> {
  const { problem: { graph }, plan } = findingsOf(report);
  const { weighted } = plan.study.edges;
  const reason = plan.study.kind === "data" && splitRefusal(plan.study)
    ? "Shapes are not compared, since any matrix that is computed from a few columns has one."
    : shapeRefusal(graph, weighted) ??
      (shapesAreQuick(graph, weighted, 4)
        ? undefined
        : "The graph is too large to compare shapes unasked. Run seqloc shape.");
  if (reason) return { html: paragraph(reason) };
  const shapes = report.shapes ?? compareShapes(graph, { seed, weighted, series });
  return {
    shapes,
    html: paragraph(shapes.verdict) + await figureOf("shape", shapes.chart) + saver("shape.csv", "Save the scores"),
  };
}

/** Past this, the list of vertices would outweigh the page. */
const MAX_LISTED = 30_000;

async function filesOf(report: Report, shapes?: ShapeComparison): Promise<Record<string, string>> {
  const { whole } = findingsOf(report).problem;
  const csv = async (records: readonly object[]): Promise<string> => (await recordsToCsv(records)).join("");
  const tests = report.tests.map((test) =>
    Object.fromEntries(Object.entries(test).filter(([, value]) => typeof value !== "object"))
  );
  const origin = report.conclusion === "structure" || findingsOf(report).problem.axis.origin === "fitted"
    ? { origin: "fitted" }
    : {};
  const listed = whole.vertexCount <= MAX_LISTED &&
    Array.from(invert(report.sequence), (v, position) => ({ vertex: labelOf(whole, v), position, ...origin }));
  return {
    "tests.csv": await csv(tests),
    ...shapes && { "shape.csv": await csv(shapes.scores) },
    ...listed && { "sequence.csv": await csv(listed) },
  };
}

export async function writePage(
  path: string | URL,
  report: Report,
  options: AnalyzeOptions,
  call?: Call,
): Promise<void> {
  const findings = findingsOf(report);
  const { problem } = findings;
  const { title, ...look } = call?.look ?? {};
  const shape = await shapeSection(report, options);
  const methods = methodsOf({ ...findings, shapes: shape.shapes });
  const nulls = nullChart(findings);
  const shown = findings.first
    ? problem
    : poseProblem(problem.whole, { sequence: report.sequence, circular: options.circular, weighted: options.weighted });
  const data = { matrix: matrixData(report, look, options.seed), files: await filesOf(report, shape.shapes) };
  const name = title ?? call?.files[0] ?? "Sequential locality";
  const reads = problem.graph.directed ? "Edges run from row to column. " : "";
  const printed = report.plot({
    ...look,
    ...problem.graph.edgeCount > 20_000 && { bins: look.bins ?? (drawsHeat(problem.graph, look) ? 300 : 60) },
  });
  await writeWhole(path, [
    `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">`,
    `<title>${
      escapeMarkup(printable(name))
    }: ${report.conclusion}</title><link rel="icon" href="data:,"><style>${STYLE}</style></head><body>\n`,
    paragraph(name, "quiet"),
    `<h1>Conclusion: ${headline(report.conclusion, report.explainedBy)}</h1>`,
    paragraph(groundsOf(report.verdict), "verdict"),
    paragraph(headingOf(findings), "quiet"),
    `<div class="scroll">${tableToHtml(tableOfTests(report.tests))}</div>${saver("tests.csv", "Save the table")}\n`,
    `<h2>The matrix</h2><label>Order <select id="order"></select></label><button id="in">Zoom in</button><button id="out">Zoom out</button>`,
    `<span id="zoom" class="quiet"></span> <input id="search" type="search" placeholder="Find a name" aria-label="Find a name">`,
    `<button id="select" aria-pressed="false">Select a block</button>`,
    `<div class="viewer"><canvas id="matrix" tabindex="0" role="application" aria-label="the matrix; arrow keys move, plus and minus zoom"></canvas>`,
    `<canvas id="overview" role="img" aria-label="the whole matrix, with the part in view"></canvas></div>`,
    `<p id="status" class="quiet" aria-live="polite"></p><p id="legend" class="quiet"></p>`,
    paragraph(
      `${reads}Double-click, pinch, or press + and − to zoom. Drag or use the arrow keys to move, and hold Shift to select. ` +
        "An order that was computed from the edges shows a band in noise too.",
      "quiet",
    ),
    `<button id="names" data-save="names.csv">Save the block's names</button><button id="block" data-save="block.csv">Save the block</button>`,
    saver("view.png", "Save this view") +
    ("sequence.csv" in data.files ? saver("sequence.csv", "Save the tested order") : ""),
    `<details><summary>The tested matrix as a figure for a paper</summary>${await figureOf(
      "matrix",
      printed,
    )}</details>\n`,
    `<h2>Against chance</h2><div class="figures">${nulls ? await figureOf("null", nulls) : ""}${await figureOf(
      "lengths",
      lengthsChart(shown, {}),
    )}</div>\n`,
    `<h2>The shape</h2>${shape.html}\n`,
    `<h2>Notices</h2>${report.notices.length > 0 ? list("ul", report.notices) : paragraph("Nothing was set aside.")}\n`,
    `<h2>Methods</h2><div id="methods">${paragraph(methods.text)}${
      list("ol", methods.references)
    }</div><button id="copy">Copy</button>\n`,
    `<h2>To make it again</h2>${paragraph("SHA-256 of the input:")}`,
    `<pre>${
      (await checksums(problem.whole, call?.files ?? [])).map((line) => escapeMarkup(printable(line))).join("\n")
    }</pre>`,
    `${paragraph(`With seqloc ${VERSION}:`)}<pre>${
      escapeMarkup(printable(commandOf(options, call)))
    }</pre><div id="tip" hidden></div>\n`,
    `<script type="application/json" id="data">${
      JSON.stringify(data).replaceAll("<", "\\u003c")
    }</script>\n<script>${SCRIPT}</script></body></html>\n`,
  ]);
}
