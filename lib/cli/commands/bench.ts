import { UsageError } from "../../base/errors.ts";
import { FLAG, integer, oneOf, TEXT } from "../../base/options.ts";
import { tableToText } from "../../base/table.ts";
import { ORDERINGS } from "../../orderings/order.ts";
import { KERNELS } from "../../performance/kernels.ts";
import { timingsTable } from "../../performance/timings.ts";
import { plotBenchmark } from "../../plots/plot_benchmark.ts";
import { benchmark, USUAL_ORDERINGS } from "../../report/benchmark.ts";
import { shareOptions } from "../../report/compare_orderings.ts";
import { type Command, toJson } from "../command.ts";
import { checkFigure, PLOT_FLAGS, saveFigure } from "../figures.ts";
import { flag, pickValues } from "../flags.ts";
import { INPUT_FLAGS, inputGraph, ORDERING_FLAGS } from "../input.ts";

export const BENCH: Command = {
  summary: "time graph kernels under orderings",
  usage: "FILE [METHOD...]",
  examples: ["bench edges.el rcm gorder -a pr -a bfs -o runs.csv"],
  flags: {
    kernel: flag(oneOf(Object.keys(KERNELS)), "NAME", "a kernel to time (pr)", { short: "a", many: true }),
    all: flag(FLAG, undefined, "time every kernel", { short: "A" }),
    repeat: flag(integer(1, 1e4), "N", "the rounds (10)", { short: "l" }),
    output: flag(TEXT, "FILE", "store the runs as .json or else CSV, and resume what it holds", { short: "o" }),
    order: flag(TEXT, "METHOD...", `the orderings to compare with the input's (${USUAL_ORDERINGS.join(" ")})`, {
      many: true,
    }),
    windows: flag(integer(1), "LIST", "sweep Gorder's window, as in 1,5,64", { many: true }),
    ...PLOT_FLAGS,
    ...ORDERING_FLAGS,
    ...INPUT_FLAGS,
  },
  lists: { "Kernels": KERNELS, "Orderings": ORDERINGS },
  async run([path, ...more], values, terminal) {
    const { repeat, seed, output, windows = [] } = values, named: string[] = [...values.order ?? [], ...more];
    if (values.all && values.kernel) throw new UsageError("Give -a or -A, not both.");
    if (output === "-") {
      throw new UsageError("The runs are stored in a file, to be resumed. For standard output, use --json.");
    }
    checkFigure(values);
    const methods = named.length + windows.length > 0 ? named : USUAL_ORDERINGS;
    const orderings = [
      ...shareOptions(methods, pickValues(values, ORDERING_FLAGS)).map((options, i) => ({
        method: methods[i],
        ...options,
      })),
      ...windows.map((window: number) => ({ method: "gorder", window })),
    ];
    const graph = await inputGraph(path, values), kernels = values.all ? Object.keys(KERNELS) : values.kernel;
    terminal.notify(graph.notices);
    const results = await benchmark(graph, {
      kernels,
      orderings,
      repeat,
      seed,
      results: output,
      onProgress: terminal.progress,
    });
    await terminal.print(values.json ? toJson(results) : tableToText(timingsTable(results)));
    await saveFigure(() => plotBenchmark(results, { title: values.title, width: values.width }), values, terminal);
  },
};
