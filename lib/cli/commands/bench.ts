import { SeqlocError, UsageError } from "../../base/errors.ts";
import { between, FLAG, integer, oneOf, TEXT } from "../../base/options.ts";
import { tableToText } from "../../base/table.ts";
import { printable } from "../../base/text.ts";
import { NETWORKS } from "../../io/load_network.ts";
import { KERNELS } from "../../performance/kernels.ts";
import { writeResultsTable } from "../../performance/results_table.ts";
import { type BenchmarkResults, timingsTable } from "../../performance/timings.ts";
import { plotBenchmark } from "../../plots/plot_benchmark.ts";
import { benchmark, USUAL_ORDERINGS } from "../../report/benchmark.ts";
import { shareOptions } from "../../report/compare_orderings.ts";
import { type Command, toJson } from "../command.ts";
import { checkFigure, PLOT_FLAGS, saveFigure } from "../figures.ts";
import { flag, pickValues } from "../flags.ts";
import { INPUT_FLAGS, inputGraph, ORDERING_FLAGS } from "../input.ts";

/** No ordering has a dot or a slash in its name. */
function namesGraph(word: string): boolean {
  return /[./\\]/.test(word) || Object.hasOwn(NETWORKS, word);
}

/** The files' own names, with their folders where those alone tell them apart. */
function shortNames(paths: string[]): string[] {
  const stems = paths.map((path) => path.replace(/^.*[/\\]/, "").replace(/(?<=.)\.[^.]*(\.gz)?$/, ""));
  return new Set(stems).size === stems.length ? stems : paths.map((path) => path.replace(/[/\\]/g, "_"));
}

export const BENCH: Command = {
  summary: "time graph kernels under orderings",
  usage: "FILE [FILE...] [METHOD...]",
  examples: [
    "bench edges.el rcm gorder -a pr -a bfs -o runs.csv",
    "bench graphs/*.el -A --time-limit 60 -o results --table results.tex",
  ],
  flags: {
    kernel: flag(oneOf(Object.keys(KERNELS)), "NAME", "a kernel to time (pr)", { short: "a", many: true }),
    all: flag(FLAG, undefined, "time every kernel", { short: "A" }),
    repeat: flag(integer(1, 1e4), "N", "the rounds (10)", { short: "l" }),
    output: flag(TEXT, "FILE", "store the runs as .json or else CSV, and resume them; for many graphs, a folder", {
      short: "o",
    }),
    order: flag(TEXT, "METHOD...", `the orderings to compare with the input's (${USUAL_ORDERINGS.join(" ")})`, {
      many: true,
    }),
    windows: flag(integer(1), "LIST", "sweep Gorder's window, as in 1,5,64", { many: true }),
    timeLimit: flag(between(0, 1e6), "SECONDS", "skip an ordering, or a kernel, that takes longer"),
    table: flag(TEXT, "FILE", "write the median times of all graphs, as .tex or else CSV"),
    ...PLOT_FLAGS,
    ...ORDERING_FLAGS,
    ...INPUT_FLAGS,
  },
  lists: { "Kernels": KERNELS },
  common: ["directed", "plot"],
  async run([path, ...more], values, terminal) {
    const { repeat, seed, output, windows = [] } = values,
      named: string[] = [...values.order ?? [], ...more.filter((word) => !namesGraph(word))];
    const paths = [...new Set([path, ...more.filter(namesGraph)])];
    if (values.all && values.kernel) throw new UsageError("Give -a or -A, not both.");
    if (output === "-") {
      throw new UsageError("The runs are stored in a file, to be resumed. For standard output, use --json.");
    }
    // Here --table names a file of times, and is no flag of a figure.
    const { table, ...others } = values;
    checkFigure(others);
    const methods = named.length + windows.length > 0 ? named : USUAL_ORDERINGS;
    const orderings = [
      ...shareOptions(methods, pickValues(values, ORDERING_FLAGS)).map((options, i) => ({
        method: methods[i],
        ...options,
      })),
      ...windows.map((window: number) => ({ method: "gorder", window })),
    ];
    const kernels = values.all ? Object.keys(KERNELS) : values.kernel;
    const many = paths.length > 1;
    const names = shortNames(paths);
    const done: [string, BenchmarkResults][] = [];
    for (const [i, each] of paths.entries()) {
      try {
        const graph = await inputGraph(each, values);
        terminal.notify(graph.notices);
        const results = many && output !== undefined ? `${output}/${names[i]}.json` : output;
        const found = await benchmark(graph, {
          kernels,
          orderings,
          repeat,
          seed,
          results,
          timeLimit: values.timeLimit,
          onProgress: terminal.progress,
        });
        done.push([names[i], found]);
        if (!values.json) {
          await terminal.print(`${many ? `\n${printable(names[i])}\n` : ""}${tableToText(timingsTable(found))}`);
        }
      } catch (error) {
        if (!many || !(error instanceof SeqlocError) || error instanceof UsageError) throw error;
        terminal.notify([`Left out: ${each}. ${error.message}`]);
      }
    }
    if (done.length === 0) throw new SeqlocError("None of the graphs could be timed.");
    const all = many ? Object.fromEntries(done) : done[0][1];
    if (values.json) await terminal.print(toJson(all));
    if (table !== undefined) await writeResultsTable(done, table);
    await saveFigure(() => plotBenchmark(all, { title: values.title, width: values.width }), values, terminal);
  },
};
