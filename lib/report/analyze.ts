import { checkGraph, type Graph } from "../graph/graph.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import { intervalOf } from "../statistics/interval.ts";
import { compareShapes, shapeRefusal, SHAPES_UP_TO } from "./compare_shapes.ts";
import { conclusionOf, type Findings } from "./conclusion.ts";
import { type AnalyzeOptions, checkAnalysis } from "./options.ts";
import { planOf } from "./plan.ts";
import { makeReport, type Report } from "./report.ts";
import { runPlan } from "./run_plan.ts";

function shapesOf(findings: Findings): Findings["shapes"] {
  const { plan: { study, options }, problem: { graph }, reordered } = findings;
  // The shapes know nothing of groups, and would find their own in any computed matrix.
  if (conclusionOf(findings) !== "structure" || reordered!.null === "blocks" || study.kind === "data") return undefined;
  const edges = undirectedEdges(graph, { weighted: false });
  if (shapeRefusal(edges)) return undefined;
  return edges.edgeCount <= SHAPES_UP_TO ? compareShapes(graph, { seed: options.seed }) : "costly";
}

/** {@link analyze} without the page, and perhaps without the shapes. */
export async function analyzeFully(
  graph: Graph,
  { report: _, ...options }: AnalyzeOptions,
  shapes = true,
): Promise<Report> {
  const findings = await runPlan(planOf(graph, options));
  const { problem, first } = findings;
  if (problem.axis.origin !== "fitted" && first!.null !== "envelope") {
    findings.interval = intervalOf(problem, options.statistic);
  }
  if (shapes) findings.shapes = shapesOf(findings);
  return makeReport(findings);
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
