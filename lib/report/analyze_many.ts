import { headline, LEVEL } from "../analysis/causes.ts";
import { BUDGETS } from "../analysis/choose_method.ts";
import { type Conclusion, decidingTest, flawOf } from "../analysis/conclusion.ts";
import { ANALYZE_RULES, type AnalyzeOptions, checkAnalysis } from "../analysis/options.ts";
import { MORE, runOrderingStep, runSequenceStep } from "../analysis/run_plan.ts";
import { SeqlocError } from "../base/errors.ts";
import { type Notice, published, unpublished } from "../base/notices.ts";
import {
  checkOptions,
  checkValue,
  either,
  integer,
  isRecord,
  listOf,
  oneOf,
  other,
  RECORD,
  type Rules,
  TEXT,
} from "../base/options.ts";
import { showsAsTable, type Table } from "../base/table.ts";
import { grouped } from "../base/text.ts";
import { Graph } from "../graph/graph.ts";
import { nameOfFile, PATH } from "../io/files.ts";
import type { ReadOptions } from "../io/format.ts";
import { checkReading } from "../io/read_graph.ts";
import { readInput } from "../io/read_input.ts";
import { adjustChances, type Adjustment } from "../numeric/adjust.ts";
import { orderingWork } from "../orderings/order.ts";
import { attend, isUnattended } from "../parallel/attend.ts";
import { Crew } from "../parallel/crew.ts";
import { type Cause, formatP, leastP, type TestResult, trustedP } from "../statistics/core/result.ts";
import { GRAPH_NULLS } from "../statistics/fitted/null_graphs.ts";
import { analyzeFully } from "./analyze.ts";
import { findingsOf, type Report } from "./report.ts";

/** Options of {@link analyzeMany}: those of {@link analyze}, for every graph alike, and these. */
export interface ManyOptions extends Omit<AnalyzeOptions, "sequence" | "report" | "by"> {
  /** The attribute to sort by. Several give a row each, and are adjusted like so many graphs. */
  by?: string | readonly string[];
  /** How to read the files. */
  reading?: ReadOptions;
  /** "holm" (default) bounds the chance of any false finding, and "bh" their expected share. */
  adjust?: "holm" | "bh";
  /** The number of graphs in the whole study, if this call has only some of them. */
  comparisons?: number;
}

/** One graph's row. A graph that could not be read or tested has its `error`, and no numbers. */
export interface ManyRow {
  /** Its path, or else its index or key among the graphs. With one graph and several attributes, the attribute. */
  name: string;
  /** The attribute, where there are several. */
  by?: string;
  /** The conclusion after the adjustment. */
  conclusion?: Conclusion;
  /** The conclusion of this graph by itself. */
  unadjusted?: Conclusion;
  /** The ordinary causes that could not be ruled out. Only `local` or `structure` with none is a finding. */
  explainedBy: Cause[];
  /** The index of the deciding test among those that `analyze` gives for this graph. */
  decidedBy?: number;
  /** The number of vertices that were tested. */
  vertices?: number;
  /** The number of edges. */
  edges?: number;
  /** H, in the test that decides. */
  value?: number;
  /** Its standard score. */
  z?: number;
  /** Its p-value. A far tail of the normal method is replaced by the bound that can be trusted. */
  p?: number;
  /** The p-value adjusted for the number of graphs. */
  adjustedP?: number;
  /** The null of that test. */
  null?: string;
  /** Its method. */
  method?: string;
  /** What was set aside or assumed. */
  notices: string[];
  /** Why there is no result. */
  error?: string;
}

const { sequence: _sequence, report: _report, ...SHARED_RULES } = ANALYZE_RULES;

export const MANY_RULES: Rules<ManyOptions> = {
  ...SHARED_RULES,
  by: either(TEXT, listOf(TEXT)),
  reading: RECORD,
  adjust: oneOf(["holm", "bh"]),
  comparisons: integer(1),
};

interface Job {
  options: AnalyzeOptions;
  reading: ReadOptions;
  /** The p-value that a graph may need, to stand out among so many. */
  needed: number;
}

/** Samples enough for the 5% level cannot reach a twentieth of that. A test that stops at its least p goes on. */
async function sharpened(report: Report, { options, needed }: Job): Promise<TestResult | undefined> {
  const findings = findingsOf(report);
  const test = decidingTest(findings);
  if (!test || flawOf(test)) return undefined;
  if (test.splits !== undefined) return test;
  const doubtful = test.method === "normal" && test.p < 1e-4 && trustedP(test) > needed;
  if (!doubtful && (test.samples === undefined || leastP(test) <= needed / 2 || test.p > 5 * leastP(test))) return test;
  if (options.samples) return test;
  const samples = Math.ceil((test.alternative === "two-sided" ? 8 : 4) / needed);
  const { step } = findings.rows.find((row) => row.test === test)!;
  const { problem, plan: { view } } = findings;
  const work = { threads: options.threads, signal: options.signal };
  if (step.of === "sequence") {
    return await runSequenceStep(
      problem,
      { ...step, options: { ...step.options, method: "monte-carlo", samples } },
      work,
    );
  }
  // An ordering that could not afford 999 samples cannot afford more.
  const each = orderingWork(problem.graph, "spectral", {}) + GRAPH_NULLS.degree.work(view);
  const dear = step.free ? 999 * each > BUDGETS.optimized.most : test.samples! < 999;
  const more = dear && step.role === "leading" && view.kind !== "data" ? { method: "held-out" as const } : { samples };
  return (await runOrderingStep(problem.graph, { ...step, options: { ...step.options, ...more } }, work)).at(-1);
}

/** A row as it travels between threads, where its notices keep their ranks. */
type Sent = Omit<ManyRow, "notices"> & { notices: Notice[] };

type Task = [name: string, source: string | URL | Graph, by?: string];

/** The same for a worker and for the calling thread. */
export async function runTask(shared: Job, [name, source, by]: Task): Promise<Sent> {
  const job = by === undefined ? shared : { ...shared, options: { ...shared.options, by } };
  try {
    const graph = source instanceof Graph ? source : await readInput(source, job.reading);
    const report = await analyzeFully(graph, job.options, false);
    const test = await sharpened(report, job);
    const { vertices, edges } = report.graph;
    const numbers = test && { value: test.value, z: test.z, p: trustedP(test), null: test.null, method: test.method };
    const coarse = test && leastP(test) > job.needed
      ? [`With so few samples, no p-value can stand out among these graphs. ${MORE}`]
      : [];
    return {
      name,
      by,
      unadjusted: report.conclusion,
      explainedBy: report.explainedBy,
      decidedBy: report.decidedBy,
      vertices,
      edges,
      ...numbers,
      notices: [...unpublished(report.notices), ...coarse],
    };
  } catch (error) {
    if (!(error instanceof SeqlocError)) throw error;
    return { name, by, explainedBy: [], notices: [], error: error.message };
  }
}

/** The rows with their adjusted p-values and conclusions. Those without a p-value are no test, and do not count. */
export function adjustRows(rows: readonly Sent[], method: Adjustment = "holm", comparisons = 0): ManyRow[] {
  const tested = rows.filter((row) => row.p !== undefined);
  const adjusted = adjustChances(tested.map((row) => row.p!), method, Math.max(comparisons, tested.length));
  const chances = new Map(tested.map((row, i) => [row, adjusted[i]]));
  return rows.map((row) => {
    const adjustedP = chances.get(row);
    const { name, unadjusted, vertices, edges, value, z, p, method, notices, error } = row;
    const conclusion = adjustedP! > LEVEL ? "none" : unadjusted;
    return {
      name,
      conclusion,
      unadjusted,
      vertices,
      edges,
      value,
      z,
      p,
      adjustedP,
      null: row.null,
      method,
      notices: published(notices),
      error,
      explainedBy: row.explainedBy,
      decidedBy: row.decidedBy,
      ...row.by !== undefined && { by: row.by },
    };
  });
}

export function manyTable(rows: readonly ManyRow[]): Table {
  const shown = (value: number | undefined, format: (value: number) => string): string =>
    value === undefined ? "" : format(value);
  const chance = (p: number): string => p < 1e-6 ? "< 1e-6" : formatP({ p, log10P: Math.log10(p) });
  return {
    rows: [
      [
        rows[0]?.by === rows[0]?.name ? "attribute" : "graph",
        "conclusion",
        "vertices",
        "edges",
        "H",
        "z",
        "p",
        "adjusted p",
      ],
      ...rows.map((row) => [
        row.by === undefined || row.by === row.name ? row.name : `${row.name} by ${row.by}`,
        headline(row.conclusion ?? "error", row.conclusion === "none" ? [] : row.explainedBy),
        shown(row.vertices, grouped),
        shown(row.edges, grouped),
        shown(row.value, (value) => value.toFixed(3)),
        shown(row.z, (z) => z.toFixed(2)),
        shown(row.p, chance),
        shown(row.adjustedP, chance),
      ]),
    ],
    notes: rows.filter((row) => row.error).map(({ name, error }) =>
      error!.includes(name) ? error! : `${name}: ${error}`
    ),
  };
}

/**
 * Analyzes many graphs alike, and adjusts their p-values for their number. Files are shared among all cores. One that
 * cannot be read or tested is a row with its error, and stops nothing.
 *
 * @example
 * ```ts
 * const rows = await analyzeMany(["data/lysozyme.csv", "data/none.csv"], { given: true });
 * console.log(rows[0].conclusion, rows[1].error); // local, and that there is no such file
 * ```
 */
export async function analyzeMany(
  graphs: readonly (string | URL | Graph)[] | Readonly<Record<string, string | URL | Graph>>,
  options: ManyOptions = {},
): Promise<ManyRow[]> {
  if (isUnattended(options)) return await attend(options, (own) => analyzeMany(graphs, own));
  const source = either(PATH, other("a Graph", (value) => value instanceof Graph));
  checkValue(
    "The graphs",
    isRecord(graphs) && !(graphs instanceof Graph) ? Object.values(graphs) : graphs,
    listOf(source),
  );
  checkOptions("analyzeMany", options, MANY_RULES);
  const { reading = {}, adjust, comparisons = 0, onProgress, threads, signal, by, ...rest } = options;
  const several = typeof by === "object" && by.length > 1 ? [...new Set(by)] : undefined;
  const own = { ...rest, by: [by].flat()[0] };
  await checkReading("The reading", reading);
  checkAnalysis(own);
  const named = Object.entries(graphs).map(([key, each]): Task => [
    Array.isArray(graphs) && !(each instanceof Graph) ? nameOfFile(each) : key,
    each,
  ]);
  // One file for several attributes is read once.
  if (several && named.length === 1 && !(named[0][1] instanceof Graph)) {
    named[0][1] = await readInput(named[0][1], reading);
  }
  const tasks = !several
    ? named
    : named.flatMap(([name, each]) =>
      several.map((attribute): Task => [named.length > 1 ? name : attribute, each, attribute])
    );
  // Only paths and plain options can be sent to a worker. Otherwise each graph in turn has all the threads.
  const portable = tasks.length > 1 && tasks.every(([, each]) => typeof each === "string" && each !== "-") &&
    [...Object.values(own), reading.nodes].every((value) => typeof value !== "function" && !(value instanceof URL));
  const job = {
    options: portable ? { ...own, threads: 1 } : { ...own, threads, signal },
    reading,
    needed: LEVEL / Math.max(comparisons, tasks.length),
  };
  const crew = new Crew({ threads: portable ? threads : 1, signal });
  let done = 0;
  try {
    const rows = await crew.run(
      { module: import.meta.url, run: runTask, common: job, tasks },
      () => onProgress?.({ done: ++done, total: tasks.length }),
    );
    return showsAsTable(adjustRows(rows, adjust, comparisons), manyTable);
  } finally {
    crew.close();
  }
}
