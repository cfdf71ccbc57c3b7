import { SeqlocError } from "../base/errors.ts";
import { codeOf, type Notice, published, routine, textOf, unpublished } from "../base/notices.ts";
import { DISPLAY, type Table, tableToHtml, tableToText } from "../base/table.ts";
import { counted, countedVertices, escapeMarkup, wrap } from "../base/text.ts";
import { withProvenance } from "../graph/axis.ts";
import { groupValues } from "../metrics/groups.ts";
import { order } from "../orderings/order.ts";
import { once } from "../plots/assets.ts";
import type { Chart } from "../plots/chart.ts";
import { drawsHeat, type MatrixPlotOptions, plotMatrix } from "../plots/plot_matrix.ts";
import { shownSequence } from "../statistics/problem.ts";
import { type Cause, resultsTable, type Rival, type TestResult } from "../statistics/result.ts";
import { explainedBy } from "./causes.ts";
import type { ShapeComparison } from "./compare_shapes.ts";
import { type Conclusion, conclusionOf, decidingTest, type Findings, showsLocality } from "./conclusion.ts";
import { imageTag } from "./display.ts";
import { verdictOf } from "./verdict.ts";

/** What {@link analyze} found. It draws itself as the last value of a notebook cell. */
export interface Report {
  /** The size of the graph as it was tested. */
  graph: { vertices: number; edges: number; rows?: number; columns?: number };
  /** What follows from the tests, given where the sequence came from. */
  conclusion: Conclusion;
  /** The ordinary causes that were tried and could not be ruled out. Only `local` or `structure` with none is a finding. */
  explainedBy: Cause[];
  /** The tests. The first is the one asked for. One that ignores the numbering may come last. */
  tests: TestResult[];
  /** The index in `tests` of the one that the conclusion rests on. */
  decidedBy: number;
  /** The tests of the ordinary causes. */
  rivals: Rival[];
  /** A 95% interval for the first test's H, unless the sequence follows the edges. */
  interval?: [number, number];
  /** After the conclusion `structure`: which shape it is, if that is within the default work. */
  shapes?: ShapeComparison;
  /** The conclusion and its grounds, in plain words. */
  verdict: string;
  /** The notices of all tests, each once. */
  notices: string[];
  /** The sequence that was tested. After a held-out test that found structure, the ordering of all the edges. */
  readonly sequence: Uint32Array;
  /** The adjacency matrix under that sequence. */
  readonly chart: Chart;
  /** The same chart with other options, such as `labels` or `groups`. */
  plot(options?: Omit<MatrixPlotOptions, "sequence">): Chart;
  /** The verdict and the table as text, without the rows that are no evidence. */
  toString(): string;
  /** The graph's size, the conclusion, the tests, the verdict and the notices. */
  toJSON(): object;
}

/** Each notice once. The verdict speaks for the rows that are no evidence. */
function noticesOf({ rows, notices }: Findings): string[] {
  const ofTests = rows.flatMap(({ test }) =>
    unpublished(test.notices).filter((notice) => codeOf(notice) !== "not-evidence").map((notice) =>
      codeOf(notice) === "no-variance" ? routine(`${test.null}: ${textOf(notice)}`) : notice
    )
  );
  return published([...ofTests, ...notices]);
}

/** The notices that the report's own text does not repeat. */
export function unsaidNotices(report: Report): Notice[] {
  return unpublished(report.notices).filter((notice) => codeOf(notice) !== "reading");
}

/** The rows that are evidence, if any are. */
export function tableOfTests(tests: readonly TestResult[]): Table {
  const valid = tests.filter((test) => test.evidence);
  return resultsTable(valid.length > 0 ? valid : tests);
}

export function headingOf(findings: Findings): string {
  const { edges, axis } = findings.problem;
  const { twoMode } = edges;
  const vertices = twoMode
    ? `${counted(twoMode.rows, "row")}, ${counted(twoMode.columns, "column")}`
    : countedVertices(edges.vertexCount);
  const size = `${vertices}, ${counted(edges.edgeCount, "edge")}`;
  const test = decidingTest(findings);
  const scale = test?.ordering && test.method === "monte-carlo"
    ? `Random graphs, ordered in the same way, average H = ${test.expected!.toFixed(3)}`
    : test?.expected === undefined
    ? "H is 1 by chance"
    : `Chance gives H = ${test.expected.toFixed(3)} on average`;
  return `${size}. ${scale}, and less is more local.${axis.attribute ? ` ${axis.attribute.reading}` : ""}`;
}

/** The tested matrix. Groups that are one value for each vertex follow the vertices that were kept. */
function chartOf({ problem, rows }: Findings, better: Uint32Array | undefined, options: MatrixPlotOptions): Chart {
  const { graph, edges, kept, whole } = problem;
  const values = typeof options.groups === "object" && kept && groupValues(whole, options.groups);
  const shared = {
    ...options,
    ...edges.weighted && { weighted: true },
    ...values && { groups: Array.from(kept!, (v) => values[v]) },
  };
  if (better || problem.table) return plotMatrix(graph, { ...shared, sequence: better ?? shownSequence(problem) });
  const { ruler } = problem;
  const bandwidth = rows.find(({ test }) => test.bandwidth)?.test.bandwidth;
  // With ties or on a ring, the envelope is no band about the diagonal.
  return plotMatrix(graph, {
    ...ruler.running && { envelope: false },
    bandwidth: bandwidth! < ruler.longest && !drawsHeat(graph, shared) ? bandwidth : undefined,
    ...shared,
    sequence: shownSequence(problem),
  });
}

/** The held-out test ordered only some of the edges. Where there is something to see, the picture deserves them all. */
function betterSequence({ plan, rows: [{ step, test }] }: Findings): Uint32Array | undefined {
  if (step.of !== "ordering" || test.method !== "held-out" || !showsLocality(test)) return undefined;
  const { ordering = "spectral", orderingOptions, seed } = step.options;
  try {
    return typeof ordering === "function" ? undefined : order(plan.study.graph, ordering, { ...orderingOptions, seed });
  } catch (error) {
    // A solver that gives up leaves the sequence that was tested.
    if (!(error instanceof SeqlocError)) throw error;
  }
}

const behind = new WeakMap<Report, Findings>();

/** What a report was made from. */
export function findingsOf(report: Report): Findings {
  return behind.get(report)!;
}

export function makeReport(findings: Findings): Report {
  const { graph, edges, axis } = findings.problem;
  const tests = findings.rows.map(({ test }) => test);
  const conclusion = conclusionOf(findings);
  const verdict = verdictOf(findings, conclusion);
  const notices = noticesOf(findings);
  const facts = {
    graph: { vertices: edges.vertexCount, edges: edges.edgeCount, ...edges.twoMode },
    conclusion,
    explainedBy: explainedBy(findings),
    decidedBy: Math.max(0, tests.indexOf(decidingTest(findings)!)),
    tests,
    rivals: findings.rivals,
    ...findings.interval && { interval: findings.interval },
    ...typeof findings.shapes === "object" && { shapes: findings.shapes },
    verdict,
    notices,
  };
  const table = tableOfTests(tests);
  const heading = headingOf(findings);
  const tested = withProvenance(
    axis.sequence,
    axis.origin === "fitted" ? { fittedTo: graph } : axis.attribute ? axis : {},
  );
  const better = once(() => betterSequence(findings));
  let chart: Chart | undefined;
  const report: Report = {
    ...facts,
    get sequence(): Uint32Array {
      return better() ?? tested;
    },
    get chart(): Chart {
      return chart ??= report.plot();
    },
    plot: (options = {}) => chartOf(findings, better(), options),
    toString: () => `${wrap(verdict)}\n\n${wrap(heading)}\n\n${tableToText(table)}`,
    toJSON: () => ({
      ...facts,
      tests: tests.map((test) =>
        "sequence" in test
          ? { ...test, sequence: Array.from(test.sequence as Uint32Array), distribution: undefined }
          : test
      ),
    }),
  };
  behind.set(report, findings);
  const display = async (): Promise<Record<string, string>> => {
    const html = `<p><b>${escapeMarkup(verdict)}</b></p><p>${escapeMarkup(heading)}</p>${tableToHtml(table)}` +
      unsaidNotices(report).map((notice) => `<p><small>${escapeMarkup(textOf(notice))}</small></p>`).join("") +
      await imageTag(report.chart);
    return { "text/plain": String(report), "text/html": html };
  };
  return Object.defineProperty(report, DISPLAY, { value: display });
}
