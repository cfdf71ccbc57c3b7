import { checkGraph, type Graph } from "../graph/graph.ts";
import { SAME } from "../statistics/core/costs.ts";
import { intervalOf } from "../statistics/given/interval.ts";
import { splitRefusal } from "../data/features.ts";
import { explainedBy } from "../analysis/causes.ts";
import { compareShapes, shapeRefusal, shapesAreQuick } from "./compare_shapes.ts";
import { conclusionOf, type Findings } from "../analysis/conclusion.ts";
import { type AnalyzeOptions, checkAnalysis } from "../analysis/options.ts";
import { planOf } from "../analysis/plan.ts";
import { makeReport, type Report } from "./report.ts";
import { runPlan } from "../analysis/run_plan.ts";

function shapesOf(findings: Findings): Findings["shapes"] {
  const { plan: { study, options: { seed, series } }, problem: { graph }, reordered } = findings;
  const { weighted } = study.edges;
  if (conclusionOf(findings) !== "structure" || explainedBy(findings).length > 0) return undefined;
  // The shapes know nothing of groups, and would find their own in a matrix that was computed from a few columns.
  if (reordered!.null === "blocks" || (study.kind === "data" && splitRefusal(study)) || shapeRefusal(graph, weighted)) {
    return undefined;
  }
  return shapesAreQuick(graph, weighted) ? compareShapes(graph, { seed, weighted, series }) : "costly";
}

/** {@link analyze} without the page, and perhaps without the shapes. */
export async function analyzeFully(
  graph: Graph,
  { report: _, ...options }: AnalyzeOptions,
  shapes = true,
): Promise<Report> {
  const findings = await runPlan(planOf(graph, options));
  const { problem, first } = findings;
  if (problem.axis.origin !== "fitted" && first!.null !== "envelope" && first === findings.rows[0].test) {
    findings.interval = intervalOf(problem, first.statistic === "same" ? SAME : options.statistic);
  }
  if (shapes) findings.shapes = shapesOf(findings);
  if (shapes && graph.directed) {
    findings.ranked = await (await import("./hierarchy.ts")).mayHaveHierarchy(graph, options.seed);
  }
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
