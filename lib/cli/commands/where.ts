import { FLAG } from "../../base/options.ts";
import { localize, LOCALIZE_RULES } from "../../report/localize.ts";
import { type Command, toJson, vertexCsv } from "../command.ts";
import { checkFigure, PLOT_FLAGS, restyled, saveFigure } from "../figures.ts";
import { flag, type Flags } from "../flags.ts";
import { INPUT_FLAGS, ORDERING_FLAGS } from "../input.ts";
import { chosenNotices, VERBOSE_FLAGS } from "../notices.ts";
import { CHOICE_FLAGS, inputOnAxis } from "../sequence.ts";

const OWN_FLAGS: Flags = {
  span: flag(LOCALIZE_RULES.span, "N", "the positions in a window (a tenth of them)"),
  samples: flag(LOCALIZE_RULES.samples, "N", "the random sequences that adjust the p-values (999)"),
  csv: flag(FLAG, undefined, "print a row for each vertex as CSV"),
};

export const WHERE: Command = {
  summary: "say where a sequence is local, and which edges defy it",
  usage: "FILE",
  examples: ["where flights --by longitude --plot where.pdf", "where edges.csv --nodes vertices.csv --by age --csv"],
  flags: { ...OWN_FLAGS, ...CHOICE_FLAGS, ...PLOT_FLAGS, ...INPUT_FLAGS, ...VERBOSE_FLAGS, ...ORDERING_FLAGS },
  common: ["by", "nodes", "given", "weighted", "plot"],
  async run([path], values, terminal) {
    checkFigure(values);
    const [graph, axis] = await inputOnAxis(path, values, terminal);
    const found = localize(graph, { ...axis, span: values.span, samples: values.samples, seed: values.seed });
    await terminal.print(values.json ? toJson(found) : values.csv ? await vertexCsv(found.vertices) : String(found));
    terminal.notify(chosenNotices(found.notices, values.verbose));
    await saveFigure(() => restyled(found.chart, values), values, terminal);
  },
};
