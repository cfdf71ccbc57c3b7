import { FLAG } from "../../base/options.ts";
import { runSteps } from "../../parallel/steps.ts";
import { shapesOf } from "../../report/compare_shapes.ts";
import { type Command, toJson } from "../command.ts";
import { checkFigure, PLOT_FLAGS, restyled, saveFigure } from "../figures.ts";
import { flag } from "../flags.ts";
import { INPUT_FLAGS, inputGraph } from "../input.ts";
import { chosenNotices, VERBOSE_FLAGS } from "../notices.ts";

export const SHAPE: Command = {
  summary: "say whether a graph is a line, a ring, blocks or a plane",
  usage: "FILE",
  examples: ["shape football", "shape edges.csv --plot shape.pdf"],
  flags: {
    series: flag(FLAG, undefined, "a table's columns are a time series (--no-series: they are not)"),
    ...PLOT_FLAGS,
    ...INPUT_FLAGS,
    ...VERBOSE_FLAGS,
  },
  common: ["values", "observations", "neighbors", "weighted", "plot"],
  async run([path], values, terminal) {
    checkFigure(values);
    const found = await runSteps(
      shapesOf(await inputGraph(path, values), { seed: values.seed, weighted: values.weighted, series: values.series }),
      { onProgress: terminal.progress },
    );
    await terminal.print(values.json ? toJson(found) : String(found));
    terminal.notify(chosenNotices(found.notices, values.verbose));
    await saveFigure(() => restyled(found.chart, values), values, terminal);
  },
};
