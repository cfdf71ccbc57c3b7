import { SeqlocError, UsageError } from "../base/errors.ts";
import { counted } from "../base/text.ts";
import { observationsOf } from "../generators/observations.ts";
import { provenanceOf } from "../graph/axis.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { usesWeights } from "../graph/ties.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import { order } from "../orderings/order.ts";
import { intervalOf } from "../statistics/interval.ts";
import { GRAPH_NULLS, type GraphNull } from "../statistics/null_graphs.ts";
import { groupsOf, poseProblem, type Problem, testableEdges } from "../statistics/problem.ts";
import { graphNullOf, type OptimizedOptions, orderingOptionsOf } from "../statistics/test_optimized_locality.ts";
import { BUDGETS } from "./choose_method.ts";
import { compareShapes, shapeRefusal, SHAPES_UP_TO } from "./compare_shapes.ts";
import { conclusionOf, type Findings, showsLocality } from "./conclusion.ts";
import { MORE, rowsFor, runRows } from "./given_rows.ts";
import { type AnalyzeOptions, checkAnalysis } from "./options.ts";
import { testReordered } from "./reordered_row.ts";
import { makeReport, type Report } from "./report.ts";

function sharedOptions(
  { statistic, seed, weighted, circular, samples, threads, signal, onProgress }: AnalyzeOptions,
): OptimizedOptions {
  return { statistic, seed, weighted, circular, samples, threads, signal, onProgress };
}

interface Draft {
  findings: Findings;
  notices: string[];
  findBetter?: () => Uint32Array;
}

function withShapes(findings: Findings, { seed }: AnalyzeOptions): Findings {
  const { problem: { graph, whole }, reordered } = findings;
  // The shapes know nothing of groups, and would find their own in any computed matrix.
  if (conclusionOf(findings) !== "structure" || reordered!.null === "blocks" || observationsOf(whole)) return findings;
  const edges = undirectedEdges(graph, { weighted: false });
  if (shapeRefusal(edges)) return findings;
  return { ...findings, shapes: edges.edgeCount <= SHAPES_UP_TO ? compareShapes(graph, { seed }) : "costly" };
}

async function analyzeOrdering(graph: Graph, options: AnalyzeOptions, notices: string[]): Promise<Draft> {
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
  return { findings: { problem, tests, reordered, reorderedWith: own }, notices, findBetter: whole };
}

/** Whether the graph has structure at all, whatever its numbering. Empty if that cannot be tested. */
async function testWithoutNumbering(
  problem: Problem,
  options: AnalyzeOptions,
  notices: string[],
): Promise<Pick<Findings, "reordered" | "reorderedWith">> {
  // The caller's samples and statistic are meant for the sequence, where each sample is far cheaper.
  const own = { ...sharedOptions(options), samples: undefined, statistic: undefined };
  // What the first test allows for, this one must allow for too.
  const groups = options.groups ?? options.strata;
  const within = groups === undefined ? {} : { null: "blocks" as const, groups: groupsOf(problem, groups) };
  const reorderedWith = { ...own, ...within };
  try {
    return { reordered: await testReordered(problem.graph, reorderedWith, BUDGETS.check, [39, 199]), reorderedWith };
  } catch (error) {
    if (!(error instanceof SeqlocError)) throw error;
    notices.push(`Left out: the test that ignores the numbering. ${error.message}`);
    return {};
  }
}

async function analyzeSequence(graph: Graph, options: AnalyzeOptions): Promise<Draft> {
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
  const { reordered, reorderedWith } = needed ? await testWithoutNumbering(problem, options, notices) : {};
  const stratified = options.strata !== undefined;
  const interval = origin === "fitted" || first.null === "envelope"
    ? undefined
    : intervalOf(problem, options.statistic);
  const findings = {
    problem,
    tests: reordered ? [...tests, reordered] : tests,
    first,
    reordered,
    reorderedWith,
    stratified,
    interval,
  };
  return { findings, notices };
}

/** {@link analyze} without the page, and perhaps without the shapes. */
export async function analyzeFully(
  graph: Graph,
  { report: _, ...options }: AnalyzeOptions,
  shapes = true,
): Promise<Report> {
  const sequenced = options.sequence !== undefined || options.by !== undefined || graph.ordered || options.given;
  const { findings, notices, findBetter } = options.ordering || !sequenced
    ? await analyzeOrdering(
      graph,
      options,
      options.ordering ? [] : ["With no sequence to test, the spectral ordering is used."],
    )
    : await analyzeSequence(graph, options);
  return makeReport(shapes ? withShapes(findings, options) : findings, notices, findBetter);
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
  checkAnalysis(options);
  const report = await analyzeFully(graph, options);
  if (options.report !== undefined) {
    await (await import("./page/write_page.ts")).writePage(options.report, report, options);
  }
  return report;
}
