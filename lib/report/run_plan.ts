/** Runs the steps of a plan, each within its budget. */
import { SeqlocError } from "../base/errors.ts";
import { type Notice, textOf } from "../base/notices.ts";
import { counted } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { orderingWork } from "../orderings/order.ts";
import type { WorkOptions } from "../parallel/run_samples.ts";
import { conclude, outcomesAsync, pose, prepare } from "../statistics/given_order.ts";
import { drawingWork } from "../statistics/null_graphs.ts";
import { poseProblem, type Problem } from "../statistics/problem.ts";
import type { TestResult } from "../statistics/result.ts";
import { studyOf } from "../statistics/study.ts";
import {
  graphNullOf,
  type OptimizedOptions,
  type OptimizedResult,
  testOptimizedLocality,
} from "../statistics/test_optimized_locality.ts";
import { affordableSamples, BUDGETS, chooseMethod, type MethodChoice } from "./choose_method.ts";
import { type Findings, showsLocality } from "./conclusion.ts";
import type { OrderingStep, Plan, SequenceStep, Step } from "./plan.ts";

export const MORE = "Ask for more with samples (--samples).";

export async function runSequenceStep(
  problem: Problem,
  { role, options }: SequenceStep,
  work: WorkOptions,
): Promise<TestResult> {
  const leading = role === "leading";
  const posed = pose(problem, options);
  const usable = leading || posed.moments || options.method === "monte-carlo" || options.method === "switch";
  const asked: Partial<MethodChoice> = role === "void"
    ? { method: posed.moments ? "normal" : undefined }
    : { method: usable ? options.method : undefined, samples: options.samples };
  const choice = chooseMethod(posed, asked, leading ? BUDGETS.first : BUDGETS.other);
  if (!choice || (leading && asked.method && choice.method !== asked.method)) {
    throw new SeqlocError("Sampling it on a graph this large is past the default work. Set samples (--samples).");
  }
  const test = prepare(role === "void" ? { ...posed, doubt: undefined } : posed, { ...options, ...choice });
  return conclude(test, await outcomesAsync(test, work));
}

/** With fewer pairs of edges than this, as in a nearly complete graph, the held-out test has little power. */
const FEW_PAIRS = 50;

/** Reorders random graphs if enough of them are within the budget, and otherwise holds edges out. */
export async function runOrderingStep(
  graph: Graph,
  { role, options }: OrderingStep,
  work: WorkOptions,
): Promise<OptimizedResult> {
  const { ordering = "spectral", orderingOptions = {}, method } = options;
  const run = (more: OptimizedOptions): Promise<OptimizedResult> =>
    testOptimizedLocality(graph, { ...options, ...work, ...more });
  if (method === "held-out" || options.samples) return await run({});
  const [budget, fewest, plenty] = role === "leading" ? [BUDGETS.optimized, 199, 999] : [BUDGETS.check, 39, 199];
  const name = graphNullOf(graph, options);
  // A caller's own ordering is of unknown cost.
  const each = orderingWork(graph, typeof ordering === "function" ? "spectral" : ordering, orderingOptions) +
    drawingWork(studyOf(graph, options), name);
  const samples = affordableSamples(each, budget, fewest, plenty);
  if (samples) return await run({ samples });
  const lastResort = affordableSamples(each, { ...budget, most: 10 * budget.most }, 19, plenty);
  // The cells of a computed matrix depend on one another, so none can be held out.
  const recomputed = name === "shuffle" || name === "shift";
  if (method === "monte-carlo" || recomputed) {
    if (lastResort) return await run({ samples: lastResort });
    const wayOut = recomputed ? "" : ", or use the method held-out";
    throw new SeqlocError(
      `Ordering 19 random graphs of this size is past the default work. Set samples (--samples)${wayOut}.`,
    );
  }
  const heldOut = await run({ method: "held-out" });
  return (heldOut.pairs ?? Infinity) < FEW_PAIRS && lastResort ? await run({ samples: lastResort }) : heldOut;
}

function noteFewSamples({ role, options }: Step, test: TestResult): Notice[] {
  if (role !== "leading" || options.samples || !(test.samples! < 999)) return [];
  return [`To bound the work, the null ${test.null} got ${counted(test.samples!, "sample")}. ${MORE}`];
}

function nameOfStep({ of, options }: Step): string {
  if (of === "ordering") return "the test that ignores the numbering";
  return `${typeof options.statistic === "string" ? options.statistic : "H"} under ${options.null}`;
}

/** A step that cannot be run is an error if it leads, and otherwise a notice. */
export async function runPlan(plan: Plan): Promise<Findings> {
  const { study, options: { threads, signal, onProgress } } = plan;
  const work = { threads, signal, onProgress };
  const findings = { plan, problem: plan.problem, rows: [], notices: [...plan.notices] } as Partial<
    Findings
  > as Findings;
  for (const step of plan.steps) {
    if (step.role === "check" && findings.problem.axis.origin !== "fitted" && !showsLocality(findings.first)) continue;
    try {
      let test: TestResult;
      if (step.of === "ordering") {
        test = findings.reordered = await runOrderingStep(findings.problem?.graph ?? study.graph, step, work);
        findings.problem ??= poseProblem(study.graph, { ...plan.options, sequence: findings.reordered.sequence });
      } else {
        test = await runSequenceStep(findings.problem, step, work);
        if (plan.problem) findings.first ??= test;
      }
      findings.rows.push({ step, test });
      findings.notices.push(...noteFewSamples(step, test));
    } catch (error) {
      if (step.role === "leading" || !(error instanceof SeqlocError)) throw error;
      findings.notices.push({
        text: `Left out: ${nameOfStep(step)}. ${error.message}`,
        routine: step.of === "sequence",
      });
    }
  }
  if (findings.rows.length === 0) throw new SeqlocError(textOf(findings.notices[0]));
  return findings;
}
