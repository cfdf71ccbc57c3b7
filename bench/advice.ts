/** The advice against hindsight, on graphs that its model was not fitted on. Each is scored after training on the others. */
import { scoreAdvice } from "../lib/performance/score_advice.ts";
import type { BenchmarkResults } from "../mod.ts";
import { MAIN_KERNELS, measure, SCORING } from "./advice_graphs.ts";
import { table } from "./harness.ts";

const stored = await measure(SCORING, 9);
const [header, ...rows] = scoreAdvice(stored).rows;
const row = table("Total time above the best choice in hindsight, mean of 45 cases a graph", ...header);
for (const cells of rows) row(...cells);

const main = stored.map(([name, results]): [string, BenchmarkResults] => [
  name,
  { ...results, summary: results.summary.filter(({ kernel }) => MAIN_KERNELS.includes(kernel)) },
]);
row(`the same for ${MAIN_KERNELS.join(", ")}`, ...scoreAdvice(main).rows.at(-1)!.slice(1));
