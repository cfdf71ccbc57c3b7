/** Whether data have any order at all, by the test that suits them. No fitted order is ever tested on what made it. */
import { minimum } from "../base/sorting.ts";
import type { Data, DataOptions, TableData } from "../data/data.ts";
import { isClosed } from "../data/features.ts";
import { LEVEL_FROM, logarithmsOf } from "../data/scaling.ts";
import { isDense } from "../graph/cells.ts";
import { adopt, partsOf } from "../graph/graph.ts";
import type { WorkOptions } from "../parallel/run_samples.ts";
import { runSteps, type Steps, within } from "../parallel/steps.ts";
import type { Cause, Rival } from "../statistics/core/result.ts";
import { type HalvesTested, independentColumns } from "../statistics/fitted/split_half.ts";
import { LEVEL } from "./causes.ts";
import { type Conclusion, conclusionOf, type Findings } from "./conclusion.ts";
import { planOf } from "./plan.ts";
import { tryOnTable } from "./rivals.ts";
import { runPlan } from "./run_plan.ts";
import { testLargeTable } from "./table_causes.ts";

export interface Evidence {
  conclusion: Conclusion;
  rivals: Rival[];
  p: number;
  /** The test of a table, or the analysis of a network or a matrix. */
  halves?: HalvesTested;
  findings?: Findings;
}

export function* testTable(data: TableData, { seed, series, level }: DataOptions & { seed?: number }): Steps<Evidence> {
  const table = independentColumns(data.table, series), width = data.used.length;
  const halves = yield* within(testLargeTable(table, seed), 0, 0.6);
  // A few shares that sum to a constant go together whatever they are.
  const closed = halves.splits === 0 && isClosed(table.rows);
  const conclusion = halves.z === undefined || closed ? "undecided" : halves.p <= LEVEL ? "structure" : "none";
  const causes: Cause[] = level || data.scale || width < LEVEL_FROM ? ["missing"] : ["missing", "depth"];
  const rivals = conclusion === "structure" ? yield* within(tryOnTable(table, seed, causes), 0.6, 1) : [];
  return { conclusion, rivals, p: halves.p, halves };
}

export async function testData(data: Data, options: DataOptions & WorkOptions & { seed?: number }): Promise<Evidence> {
  if (data.form === "table") return await runSteps(testTable(data, options), options);
  const { seed, strata, subject, threads, signal, onProgress } = options;
  const { graph } = data,
    weights = data.log ? logarithmsOf([graph.weights!])[0] : undefined,
    least = minimum(weights ?? []);
  const tested = weights ? adopt({ ...partsOf(graph), weights: weights.map((weight) => weight - least) }) : graph;
  const weighted = data.form === "matrix" || (data.weighted && isDense(graph));
  const findings = await runPlan(
    planOf(tested, { ordering: "spectral", weighted, seed, strata, subject, threads, signal, onProgress }),
  );
  return { conclusion: conclusionOf(findings), rivals: findings.rivals, p: findings.reordered!.p, findings };
}
