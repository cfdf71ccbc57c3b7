import { UsageError } from "../../base/errors.ts";
import { FLAG, oneOf, real, TEXT } from "../../base/options.ts";
import { builtin } from "../../base/runtime.ts";
import { tableToText } from "../../base/table.ts";
import { wrap } from "../../base/text.ts";
import { readBenchmark } from "../../performance/benchmark_files.ts";
import { KERNELS } from "../../performance/kernels.ts";
import { adviceTable, recommendOrdering } from "../../performance/recommend_ordering.ts";
import { scoreAdvice } from "../../performance/score_advice.ts";
import type { BenchmarkResults } from "../../performance/timings.ts";
import { type Command, toJson } from "../command.ts";
import { flag } from "../flags.ts";
import { INPUT_FLAGS, inputGraph } from "../input.ts";

/** Each file, and each .json or .csv in each folder. */
async function readHistory(paths: readonly string[]): Promise<[string, BenchmarkResults][]> {
  const fs = await builtin("fs");
  const files = paths.flatMap((path) =>
    fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()
      ? fs.readdirSync(path).filter((name) => /\.(json|csv)$/i.test(name)).sort().map((name) => `${path}/${name}`)
      : [path]
  );
  return await Promise.all(
    files.map(async (
      file,
    ): Promise<[string, BenchmarkResults]> => [file.replace(/^.*\/|\.\w+$/g, ""), await readBenchmark(file)]),
  );
}

export const ADVISE: Command = {
  summary: "name the ordering that should save the most time",
  usage: "[FILE]",
  examples: ["advise graph.el -a pr --runs 100 --history results", "advise --history results --score"],
  flags: {
    kernel: flag(oneOf(Object.keys(KERNELS)), "NAME", "the kernel that is most like your work (pr)", { short: "a" }),
    runs: flag(real(1), "N", "how often it will run (100)"),
    history: flag(TEXT, "PATH", "results of seqloc bench to train on: a file or a folder", { many: true }),
    score: flag(FLAG, undefined, "score the advice on the history, leaving out one graph at a time"),
    ...INPUT_FLAGS,
  },
  lists: { "Kernels": KERNELS },
  common: ["directed"],
  async run([path], values, terminal) {
    const { kernel = "pr", runs = 100, score = false } = values;
    if (score === (path !== undefined)) throw new UsageError("Give a graph to advise on, or --score with --history.");
    const stored = await readHistory(values.history ?? []);
    if (score) {
      const table = scoreAdvice(stored);
      const [header, ...rows] = table.rows;
      return await terminal.print(
        values.json
          ? toJson(rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]]))))
          : tableToText(table),
      );
    }
    const graph = await inputGraph(path, values);
    const advice = recommendOrdering(graph, { kernel, runs, history: stored.map(([, results]) => results) });
    terminal.notify(graph.notices);
    await terminal.print(
      values.json ? toJson(advice) : `${wrap(advice.reason)}\n\n${tableToText({ rows: adviceTable(advice).rows })}`,
    );
  },
};
