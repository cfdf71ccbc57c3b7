import { FLAG } from "../../base/options.ts";
import { writeSequence } from "../../io/sequence_files.ts";
import { ORDER_RULES } from "../../orderings/ordering.ts";
import { hierarchy } from "../../report/hierarchy.ts";
import { SAMPLES } from "../../statistics/given/given_order.ts";
import { type Command, toJson, vertexCsv } from "../command.ts";
import { checkFigure, PLOT_FLAGS, restyled, saveFigure } from "../figures.ts";
import { flag, type Flags, pickValues } from "../flags.ts";
import { INPUT_FLAGS, inputGraphAndSequence, SEQUENCE_FLAGS } from "../input.ts";
import { chosenNotices, VERBOSE_FLAGS } from "../notices.ts";
import { AXIS_FLAGS, CHOICE_FLAGS, ORDER_OUT } from "../sequence.ts";

const { circular: _, ...OUTSIDE_FLAGS } = AXIS_FLAGS;

const OWN_FLAGS: Flags = {
  effort: flag(ORDER_RULES.effort, "N", "a multiplier on the search for the best order (1)"),
  samples: flag(SAMPLES, "N", "the random graphs (up to 999)"),
};

export const HIERARCHY: Command = {
  summary: "test whether the arcs follow one order, and rank the vertices",
  usage: "FILE",
  examples: ["hierarchy contests.csv --plot ranks.pdf", "hierarchy contests.csv --nodes animals.csv --by mass"],
  flags: {
    ...OWN_FLAGS,
    csv: flag(FLAG, undefined, "print a row for each vertex as CSV"),
    orderOut: ORDER_OUT,
    sequence: CHOICE_FLAGS.sequence,
    ...SEQUENCE_FLAGS,
    ...OUTSIDE_FLAGS,
    ...PLOT_FLAGS,
    ...INPUT_FLAGS,
    ...VERBOSE_FLAGS,
  },
  common: ["by", "nodes", "weighted", "plot"],
  async run([path], values, terminal) {
    checkFigure(values);
    const [graph, sequence] = await inputGraphAndSequence(path, values.sequence, values, { preferDirected: true });
    const { weighted, seed, threads } = values;
    const asked = pickValues(values, { ...OWN_FLAGS, ...OUTSIDE_FLAGS });
    const found = await hierarchy(graph, {
      ...asked,
      sequence,
      weighted,
      seed,
      threads,
      onProgress: terminal.progress,
    });
    await terminal.print(values.json ? toJson(found) : values.csv ? await vertexCsv(found.vertices) : String(found));
    terminal.notify(chosenNotices(found.notices, values.verbose));
    if (values.orderOut !== undefined) await writeSequence(graph, found.sequence, values.orderOut);
    await saveFigure(() => restyled(found.chart, values), values, terminal);
  },
};
