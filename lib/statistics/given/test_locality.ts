import { checkOptions } from "../../base/options.ts";
import type { Graph } from "../../graph/graph.ts";
import { WORK_RULES, type WorkOptions } from "../../parallel/run_samples.ts";
import { conclude, outcomesAsync, outcomesOf, pose, prepare, TEST_RULES, type TestOptions } from "./given_order.ts";
import { poseProblem } from "../core/problem.ts";
import type { TestResult } from "../core/result.ts";

/**
 * Tests whether the edges are shorter under a sequence than chance would make them (Kawamoto and Kobayashi,
 * arXiv:2111.11267). The sequence must not have been computed from these edges: for that, use
 * {@link testOptimizedLocality}. The normal method takes O(N + M) time, and so does each Monte Carlo sample.
 *
 * @example
 * ```ts
 * import { orgm } from "seqloc";
 * const graph = orgm({ vertices: 50, edges: 200, bandwidth: 10, epsilon: 0.25 });
 * console.log(testLocality(graph, { null: "er" }).p < 0.001); // true
 * ```
 */
export function testLocality(graph: Graph, options: TestOptions = {}): TestResult {
  checkOptions("testLocality", options, TEST_RULES);
  const test = prepare(pose(poseProblem(graph, options), options), options);
  return conclude(test, outcomesOf(test));
}

/** {@link testLocality} with its samples drawn on every core, with progress and cancellation. The result is the same. */
export async function testLocalityAsync(graph: Graph, options: TestOptions & WorkOptions = {}): Promise<TestResult> {
  checkOptions("testLocalityAsync", options, { ...TEST_RULES, ...WORK_RULES });
  const test = prepare(pose(poseProblem(graph, options), options), options);
  return conclude(test, await outcomesAsync(test, options));
}
