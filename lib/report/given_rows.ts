/** The rows of a report that test a sequence as it stands. */
import { SeqlocError } from "../base/errors.ts";
import { counted } from "../base/text.ts";
import type { WorkOptions } from "../parallel/run_samples.ts";
import { conclude, outcomesAsync, plan, pose, type TestOptions } from "../statistics/plan.ts";
import type { Problem } from "../statistics/problem.ts";
import type { TestResult } from "../statistics/result.ts";
import { BUDGETS, chooseMethod, type MethodChoice } from "./choose_method.ts";

export type Row = Pick<TestOptions, "statistic" | "null">;

export const MORE = "Ask for more with samples (--samples).";

/** The test asked for, or else an overview of what applies. */
export function rowsFor({ edges, table }: Problem, options: TestOptions, brief: boolean): Row[] {
  const { statistic, null: name = options.method === "switch" ? "degree" : undefined } = options;
  const simple = edges.edgeCount === edges.sources.length;
  const overview = [
    "sequence",
    "er",
    ...simple && !brief ? ["degree"] : [],
    ...table ? [] : ["envelope"],
  ] as Row["null"][];
  const nulls = name ? [name] : edges.weighted || options.strata !== undefined ? overview.slice(0, 1) : overview;
  const rows = nulls.map((each) => ({ statistic: statistic ?? "H1", null: each }));
  return statistic ? rows : [...rows, { statistic: "HG", null: nulls[0] }];
}

/**
 * Runs each row. One that cannot be run is an error if it is the first, and otherwise a notice. `brief` rows are known
 * to be no evidence, and so are not worth sampling for.
 */
export async function runRows(
  problem: Problem,
  rows: Row[],
  options: TestOptions & WorkOptions,
  brief: boolean,
  notices: string[],
): Promise<TestResult[]> {
  const tests: TestResult[] = [];
  for (const row of rows) {
    const first = row === rows[0] && !brief;
    const own = { ...options, ...row, bandwidth: row.null === "envelope" ? options.bandwidth : undefined };
    try {
      const posed = pose(problem, own);
      const usable = first || posed.moments || options.method === "monte-carlo" || options.method === "switch";
      const asked: Partial<MethodChoice> = brief
        ? { method: posed.moments ? "normal" : undefined }
        : { method: usable ? options.method : undefined, samples: options.samples };
      const choice = chooseMethod(posed, asked, first ? BUDGETS.first : BUDGETS.other);
      if (!choice || (first && asked.method && choice.method !== asked.method)) {
        throw new SeqlocError("Sampling it on a graph this large is past the default work. Set samples (--samples).");
      }
      const test = plan(brief ? { ...posed, doubt: undefined } : posed, { ...own, ...choice });
      tests.push(conclude(test, await outcomesAsync(test, options)));
      if (first && !options.samples && test.method === "monte-carlo" && test.samples < 999) {
        notices.push(`To bound the work, the null ${row.null} got ${counted(test.samples, "sample")}. ${MORE}`);
      }
    } catch (error) {
      if (first || !(error instanceof SeqlocError)) throw error;
      const statistic = typeof row.statistic === "string" ? row.statistic : "H";
      notices.push(`Left out: ${statistic} under ${row.null}. ${error.message}`);
    }
  }
  return tests;
}
