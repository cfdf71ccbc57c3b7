import { DISPLAY, tableToHtml, tableToText } from "../base/table.ts";
import { counted, countedVertices, escapeMarkup, wrap } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { type Chart, screenImage } from "../plots/chart.ts";
import { plotMatrix } from "../plots/plot_matrix.ts";
import { NO_VARIANCE } from "../statistics/plan.ts";
import { NOT_EVIDENCE } from "../statistics/problem.ts";
import { resultsTable, type TestResult } from "../statistics/result.ts";
import { verdictOf } from "./verdict.ts";

/** What {@link analyze} found. It draws itself as the last value of a notebook cell. */
export interface Report {
  /** The size of the graph as it was tested. */
  graph: { vertices: number; edges: number };
  /** The tests. The verdict rests on the first. */
  tests: TestResult[];
  /** What the first test does and does not show, in plain words. */
  verdict: string;
  /** The notices of all tests, each once. */
  notices: string[];
  /** The sequence that was tested. */
  sequence: Uint32Array;
  /** The adjacency matrix under that sequence. */
  readonly chart: Chart;
  /** The table and the verdict as text. */
  toString(): string;
  /** The graph's size, the tests without their arrays, the verdict and the notices. */
  toJSON(): object;
}

const MARKED =
  'The rows marked "not evidence" test the optimised sequence as if it had been given. They reject pure noise too.';

export function makeReport(
  graph: Graph,
  edges: number,
  sequence: Uint32Array,
  tests: TestResult[],
  extra: string[],
): Report {
  const all = tests.flatMap((test) =>
    test.notices.map((text) => {
      if (text === NOT_EVIDENCE) return tests[0].evidence ? MARKED : text;
      return text === NO_VARIANCE ? `${test.null}: ${text}` : text;
    })
  );
  const notices = [...new Set([...all, ...extra])], verdict = verdictOf(tests);
  const facts = { graph: { vertices: graph.vertexCount, edges }, tests, verdict, notices };
  const size = `${countedVertices(graph.vertexCount)}, ${counted(edges, "edge")}`, table = resultsTable(tests);
  const heading = `${size}. H is 1 by chance, and less is more local.`;
  let chart: Chart | undefined;
  const report: Report = {
    ...facts,
    sequence,
    get chart(): Chart {
      const bandwidth = tests.find((test) => test.bandwidth)?.bandwidth;
      return chart ??= plotMatrix(graph, {
        sequence,
        bandwidth: bandwidth! < graph.vertexCount - 1 ? bandwidth : undefined,
      });
    },
    toString: () => `${heading}\n\n${tableToText(table)}\n\n${wrap(verdict)}`,
    toJSON: () => ({
      ...facts,
      tests: tests.map((test) =>
        "sequence" in test ? { ...test, sequence: Array.from(sequence), distribution: undefined } : test
      ),
    }),
  };
  const display = async (): Promise<Record<string, string>> => {
    const { png, width } = await screenImage(report.chart);
    const html = `<p>${heading}</p>${tableToHtml(table)}<p><b>${escapeMarkup(verdict)}</b></p>` +
      notices.map((notice) => `<p><small>${escapeMarkup(notice)}</small></p>`).join("") +
      `<img alt="The adjacency matrix under the tested sequence" width="${width}" src="data:image/png;base64,${png}">`;
    return { "text/plain": String(report), "text/html": html };
  };
  return Object.defineProperty(report, DISPLAY, { value: display });
}
