import { SeqlocError, UsageError } from "../base/errors.ts";
import { checkOptions, type Rules } from "../base/options.ts";
import { counted } from "../base/text.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { withOrigin } from "../graph/sequence.ts";
import { order, orderingWork } from "../orderings/order.ts";
import { WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import { chainWork } from "../statistics/nulls/degree.ts";
import {
  checkTakesBandwidth,
  conclude,
  outcomesAsync,
  plan,
  pose,
  TEST_RULES,
  type TestOptions,
} from "../statistics/plan.ts";
import { poseProblem, type Problem, testableEdges } from "../statistics/problem.ts";
import type { TestResult } from "../statistics/result.ts";
import {
  checkOrderingChoice,
  OPTIMIZED_RULES,
  type OptimizedOptions,
  testOptimizedLocality,
} from "../statistics/test_optimized_locality.ts";
import { affordableSamples, BUDGETS, chooseMethod } from "./choose_method.ts";
import { makeReport, type Report } from "./report.ts";

/** Options of {@link analyze}. Give `sequence` or `ordering`, or neither for the graph's own sequence. */
export interface AnalyzeOptions
  extends TestOptions, WorkOptions, Pick<OptimizedOptions, "ordering" | "orderingOptions"> {}

const RULES: Rules<AnalyzeOptions> = {
  ...TEST_RULES,
  ordering: OPTIMIZED_RULES.ordering,
  orderingOptions: OPTIMIZED_RULES.orderingOptions,
  ...WORK_RULES,
};

type Row = Pick<TestOptions, "statistic" | "null">;

const MORE = "Ask for more with samples (--samples).";

/** The tests of a given sequence: the one asked for, or else an overview of what applies. */
function rowsFor({ edges, fitted }: Problem, { statistic, null: name }: TestOptions): Row[] {
  const simple = edges.edgeCount === edges.sources.length;
  const overview = ["sequence", "er", ...simple && !fitted ? ["degree"] : [], "envelope"] as Row["null"][];
  const nulls = name ? [name] : edges.weighted ? overview.slice(0, 1) : overview;
  const rows = nulls.map((each) => ({ statistic: statistic ?? "H1", null: each }));
  return statistic ? rows : [...rows, { statistic: "HG", null: nulls[0] }];
}

/** Runs each row. One that cannot be run is an error if the verdict rests on it, and otherwise a notice. */
async function runRows(
  problem: Problem,
  rows: Row[],
  options: AnalyzeOptions,
  notices: string[],
): Promise<TestResult[]> {
  const tests: TestResult[] = [];
  for (const row of rows) {
    const first = row === rows[0] && !problem.fitted;
    const own = { ...options, ...row, bandwidth: row.null === "envelope" ? options.bandwidth : undefined };
    try {
      const posed = pose(problem, own);
      // A p-value that is not evidence is not worth sampling for.
      const asked = problem.fitted ? { method: posed.moments ? "normal" as const : undefined } : options;
      const choice = chooseMethod(posed, asked, first ? BUDGETS.first : BUDGETS.other);
      if (!choice) {
        throw new SeqlocError("Sampling it on a graph this large is past the default work. Set samples (--samples).");
      }
      const test = plan(problem.fitted ? { ...posed, doubt: undefined } : posed, { ...own, ...choice });
      tests.push(conclude(test, await outcomesAsync(test, options)));
      if (first && !options.samples && test.method === "monte-carlo" && test.samples < 999) {
        notices.push(`To bound the work, the null ${row.null} got ${counted(test.samples, "sample")}. ${MORE}`);
      }
    } catch (error) {
      if (first || !(error instanceof SeqlocError)) throw error;
      notices.push(
        `Left out: ${typeof row.statistic === "string" ? row.statistic : "H"} under ${row.null}. ${error.message}`,
      );
    }
  }
  return tests;
}

async function analyzeOrdering(graph: Graph, options: AnalyzeOptions, notices: string[]): Promise<Report> {
  const { ordering = "spectral", orderingOptions = {}, statistic, alternative, seed, simple, weighted } = options;
  checkOrderingChoice({ ordering, orderingOptions });
  if (options.method && options.method !== "monte-carlo") {
    throw new UsageError(
      `An optimised sequence can only be tested by monte-carlo, not by the method ${options.method}.`,
    );
  }
  const edges = testableEdges(graph, options), repeats = edges.edgeCount > edges.sources.length;
  const asked = options.null === "er" || options.null === "degree" ? options.null : undefined;
  const name = asked ?? (repeats ? "er" : "degree");
  if (options.null && !asked) {
    notices.push(`The null ${options.null} cannot judge an optimised sequence, so ${name} does.`);
  }
  const named = typeof ordering !== "function";
  const work = orderingWork(graph, named ? ordering : "spectral", orderingOptions) +
    (name === "degree" ? chainWork(edges) : 0);
  // A caller's own ordering is of unknown cost, and is always tested.
  const samples = options.samples ?? affordableSamples(work, BUDGETS.optimized, 19, 999) ?? (named ? undefined : 19);
  const tests: TestResult[] = [];
  let sequence: Uint32Array;
  if (samples) {
    const { threads, signal, onProgress } = options;
    const shared = {
      ordering,
      orderingOptions,
      statistic,
      alternative,
      seed,
      simple,
      weighted,
      threads,
      signal,
      onProgress,
    };
    const optimized = await testOptimizedLocality(graph, { ...shared, null: name, samples });
    tests.push(optimized);
    sequence = optimized.sequence;
    if (!options.samples && samples < 999) {
      notices.push(`To bound the work, ${counted(samples, "random graph")} were ordered. ${MORE}`);
    }
  } else {
    sequence = order(graph, ordering as string, { ...orderingOptions, seed });
    notices.push(
      "The valid test orders at least 19 random graphs of this size, which is past the default work. To run it, set samples (--samples 19).",
    );
  }
  const problem = poseProblem(graph, { ...options, sequence: withOrigin(sequence, { fittedTo: graph }) });
  const rows = rowsFor(problem, { statistic: statistic ?? "H1", null: asked ? undefined : options.null });
  tests.push(...await runRows(problem, rows, options, notices));
  return makeReport(graph, edges.edgeCount, sequence, tests, notices);
}

/**
 * The main job: tests a graph's sequential locality, picks the method, and says what the result shows. With `ordering`,
 * or for a graph without a sequence of its own, the verdict rests on {@link testOptimizedLocality}. The default work is
 * bounded on a large graph, and a notice says how to ask for more.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * const report = await analyze(await loadNetwork("dolphins"), { ordering: "spectral", samples: 99 });
 * console.log(String(report));
 * ```
 */
export async function analyze(graph: Graph, options: AnalyzeOptions = {}): Promise<Report> {
  checkGraph(graph);
  checkOptions("analyze", options, RULES);
  const { sequence, ordering, bandwidth, null: name } = options, notices: string[] = [];
  if (sequence && ordering) throw new UsageError("Give a sequence or an ordering, not both.");
  if (name) checkTakesBandwidth(name, bandwidth);
  if (!sequence && !ordering && !graph.ordered) {
    notices.push("With no sequence to test, the spectral ordering is used.");
  }
  if (ordering || (!sequence && !graph.ordered)) return await analyzeOrdering(graph, options, notices);
  if (options.orderingOptions) throw new UsageError("orderingOptions need an ordering.");
  const problem = poseProblem(graph, options),
    tests = await runRows(problem, rowsFor(problem, options), options, notices);
  if (tests.length === 0) throw new SeqlocError(notices[0]);
  return makeReport(graph, problem.edges.edgeCount, problem.sequence, tests, notices);
}
