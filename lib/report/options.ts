/** What a caller may ask of an analysis. */
import { UsageError } from "../base/errors.ts";
import { checkOptions, oneOf, type Rules } from "../base/options.ts";
import { extensionOf, PATH } from "../io/files.ts";
import { WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import {
  checkGroups,
  checkTakesBandwidth,
  METHODS,
  nullOf,
  TEST_RULES,
  type TestOptions,
} from "../statistics/given_order.ts";
import type { TestResult } from "../statistics/result.ts";
import { OPTIMIZED_RULES, type OptimizedOptions, orderingOptionsOf } from "../statistics/test_optimized_locality.ts";

/** Options of {@link analyze}. Give `sequence`, `by` or `ordering`, or none of them for the graph's own sequence. */
export interface AnalyzeOptions
  extends Omit<TestOptions, "method">, WorkOptions, Pick<OptimizedOptions, "ordering" | "orderingOptions"> {
  /** How to compute the p-value. "held-out" is for an ordering. Default: whichever suits the graph. */
  method?: TestResult["method"];
  /** Where to write the whole report as one HTML page. */
  report?: string | URL;
}

export const ANALYZE_RULES: Rules<AnalyzeOptions> = {
  ...TEST_RULES,
  method: oneOf([...METHODS, "held-out"]),
  ordering: OPTIMIZED_RULES.ordering,
  orderingOptions: OPTIMIZED_RULES.orderingOptions,
  report: PATH,
  ...WORK_RULES,
};

/** Checks what can be checked without a graph. */
export function checkAnalysis(options: AnalyzeOptions): void {
  checkOptions("analyze", options, ANALYZE_RULES);
  const { ordering, bandwidth, null: name, report } = options;
  if ((options.sequence !== undefined || options.by !== undefined) && ordering) {
    throw new UsageError("Give a sequence or an ordering, not both.");
  }
  if (name) checkTakesBandwidth(name, bandwidth);
  if (ordering) orderingOptionsOf(options as OptimizedOptions);
  else checkGroups(nullOf(options as TestOptions), options);
  if (report !== undefined && !/^html?$/.test(extensionOf(report))) {
    throw new UsageError("The report is a web page. End its name in .html.");
  }
}
