import { SeqlocError, UsageError } from "../base/errors.ts";
import { checkOptions, oneOf, type Rules } from "../base/options.ts";
import { counted } from "../base/text.ts";
import { provenanceOf } from "../graph/axis.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { usesWeights } from "../graph/ties.ts";
import { order } from "../orderings/order.ts";
import { WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import { GRAPH_NULLS, type GraphNull } from "../statistics/null_graphs.ts";
import { checkGroups, checkTakesBandwidth, METHODS, nullOf, TEST_RULES, type TestOptions } from "../statistics/plan.ts";
import { groupsOf, poseProblem, type Problem, testableEdges } from "../statistics/problem.ts";
import type { TestResult } from "../statistics/result.ts";
import {
  graphNullOf,
  OPTIMIZED_RULES,
  type OptimizedOptions,
  type OptimizedResult,
  orderingOptionsOf,
} from "../statistics/test_optimized_locality.ts";
import { BUDGETS } from "./choose_method.ts";
import { showsLocality } from "./conclusion.ts";
import { MORE, rowsFor, runRows } from "./given_rows.ts";
import { testReordered } from "./reordered_row.ts";
import { makeReport, type Report } from "./report.ts";

/** Options of {@link analyze}. Give `sequence`, `by` or `ordering`, or none of them for the graph's own sequence. */
export interface AnalyzeOptions
  extends Omit<TestOptions, "method">, WorkOptions, Pick<OptimizedOptions, "ordering" | "orderingOptions"> {
  /** How to compute the p-value. "held-out" is for an ordering. Default: whichever suits the graph. */
  method?: TestResult["method"];
}

export const ANALYZE_RULES: Rules<AnalyzeOptions> = {
  ...TEST_RULES,
  method: oneOf([...METHODS, "held-out"]),
  ordering: OPTIMIZED_RULES.ordering,
  orderingOptions: OPTIMIZED_RULES.orderingOptions,
  ...WORK_RULES,
};

function sharedOptions(
  { statistic, seed, weighted, circular, samples, threads, signal, onProgress }: AnalyzeOptions,
): OptimizedOptions {
  return { statistic, seed, weighted, circular, samples, threads, signal, onProgress };
}

async function analyzeOrdering(graph: Graph, options: AnalyzeOptions, notices: string[]): Promise<Report> {
  const { ordering = "spectral", alternative, simple, method } = options;
  const orderingOptions = orderingOptionsOf(
    { ...options, weighted: usesWeights(graph, options.weighted) } as OptimizedOptions,
  );
  if (method && method !== "monte-carlo" && method !== "held-out") {
    throw new UsageError(
      `An optimised sequence can only be tested by monte-carlo or held-out, not by the method ${method}.`,
    );
  }
  if (options.given) throw new UsageError("An ordering looks at the edges, so its sequence cannot be given.");
  const edges = testableEdges(graph, options);
  if (options.strata !== undefined || options.side) {
    throw new UsageError(
      "The options strata and side are for a given sequence. With an ordering, use the null blocks.",
    );
  }
  const asked = GRAPH_NULLS.includes(options.null!) ? options.null as GraphNull : undefined;
  const name = asked ?? (edges.edgeCount > edges.sources.length ? "er" : graphNullOf(graph, {}));
  if (options.null && !asked) {
    notices.push(`The null ${options.null} cannot judge an optimised sequence, so ${name} does.`);
  }
  const own = {
    ...sharedOptions(options),
    ordering,
    orderingOptions,
    alternative,
    simple,
    method,
    null: name,
    groups: options.groups,
  };
  const reordered = await testReordered(graph, own, BUDGETS.optimized, [199, 999]);
  if (!options.samples && reordered.samples! < 999) {
    notices.push(`To bound the work, ${counted(reordered.samples!, "random graph")} were ordered. ${MORE}`);
  }
  const plain = { ...options, method: undefined, groups: undefined };
  const problem = poseProblem(graph, { ...plain, sequence: reordered.sequence });
  const rows = rowsFor(problem, { statistic: options.statistic ?? "H1", null: asked ? undefined : options.null }, true);
  const tests = [reordered, ...await runRows(problem, rows, plain, true, notices)];
  // The held-out test ordered only some of the edges. Where there is something to see, the picture deserves them all.
  const whole = reordered.method === "held-out" && showsLocality(reordered) && typeof ordering !== "function"
    ? () => order(graph, ordering, { ...orderingOptions, seed: options.seed })
    : undefined;
  return makeReport({ problem, tests, reordered }, notices, whole);
}

/** Whether the graph has structure at all, whatever its numbering. Undefined if that cannot be tested. */
async function testWithoutNumbering(
  problem: Problem,
  options: AnalyzeOptions,
  notices: string[],
): Promise<OptimizedResult | undefined> {
  // The caller's samples and statistic are meant for the sequence, where each sample is far cheaper.
  const own = { ...sharedOptions(options), samples: undefined, statistic: undefined };
  // What the first test allows for, this one must allow for too.
  const groups = options.groups ?? options.strata;
  const within = groups === undefined ? {} : { null: "blocks" as const, groups: groupsOf(problem, groups) };
  try {
    return await testReordered(problem.graph, { ...own, ...within }, BUDGETS.check, [39, 199]);
  } catch (error) {
    if (!(error instanceof SeqlocError)) throw error;
    notices.push(`Left out: the test that ignores the numbering. ${error.message}`);
  }
}

async function analyzeSequence(graph: Graph, options: AnalyzeOptions): Promise<Report> {
  const { method } = options;
  if (method === "held-out") throw new UsageError("The method held-out tests an ordering. Name one (--order).");
  if (options.orderingOptions) throw new UsageError("orderingOptions need an ordering.");
  const plain = { ...options, method };
  const problem = poseProblem(graph, plain);
  const { origin } = problem.axis;
  const brief = origin === "fitted" && provenanceOf(options.sequence).fittedTo === graph;
  const notices: string[] = [];
  const tests = await runRows(problem, rowsFor(problem, plain, brief), plain, brief, notices);
  if (tests.length === 0) throw new SeqlocError(notices[0]);
  const [first] = tests;
  const needed = origin === "fitted" || (origin === "unknown" && showsLocality(first));
  const reordered = needed ? await testWithoutNumbering(problem, options, notices) : undefined;
  const stratified = options.strata !== undefined;
  return makeReport(
    { problem, tests: reordered ? [...tests, reordered] : tests, first, reordered, stratified },
    notices,
  );
}

/**
 * The main job: tests a graph's sequential locality, picks the methods, and says what follows. What a small p shows
 * depends on where the sequence came from, so unless that is known to be outside the graph, the conclusion also rests
 * on {@link testOptimizedLocality}. The default work is bounded, at any size.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * const report = await analyze(await loadNetwork("flights"), { by: "longitude" });
 * console.log(report.conclusion); // local
 * ```
 */
export async function analyze(graph: Graph, options: AnalyzeOptions = {}): Promise<Report> {
  checkGraph(graph);
  checkOptions("analyze", options, ANALYZE_RULES);
  const { ordering, bandwidth, null: name } = options;
  const sequenced = options.sequence !== undefined || options.by !== undefined;
  if (sequenced && ordering) throw new UsageError("Give a sequence or an ordering, not both.");
  if (name) checkTakesBandwidth(name, bandwidth);
  if (!ordering) checkGroups(nullOf(options as TestOptions), options);
  if (ordering) return await analyzeOrdering(graph, options, []);
  if (sequenced || graph.ordered || options.given) return await analyzeSequence(graph, options);
  return await analyzeOrdering(graph, options, ["With no sequence to test, the spectral ordering is used."]);
}
