import { UsageError } from "../../base/errors.ts";
import { oneOf, TEXT } from "../../base/options.ts";
import { ORDERINGS, rulesOfOrdering } from "../../orderings/order.ts";
import { sequenceFromAttribute } from "../../orderings/sequence_from_attribute.ts";
import { checkChartPath } from "../../plots/chart.ts";
import { analyze } from "../../report/analyze.ts";
import { STATISTICS } from "../../statistics/costs.ts";
import { NULLS, TEST_RULES } from "../../statistics/plan.ts";
import { type Command, toJson } from "../command.ts";
import { flag, type Flags, pickValues } from "../flags.ts";
import { INPUT_FLAGS, inputGraphAndSequence, ORDERING_FLAGS, PLOT_FLAGS, SEQUENCE_FLAGS } from "../input.ts";

const TEST_FLAGS: Flags = {
  statistic: flag(oneOf(Object.keys(STATISTICS)), "NAME", Object.keys(STATISTICS).join(" or ")),
  null: flag(TEST_RULES.null, "NAME", "the null that the verdict rests on (sequence; with --order, degree)"),
  method: flag(TEST_RULES.method, "NAME", "normal, monte-carlo or exact (whichever suits the graph)"),
  alternative: flag(TEST_RULES.alternative, "NAME", "less (default), greater or two-sided"),
  samples: flag(TEST_RULES.samples, "N", "Monte Carlo samples (as many as are quick)"),
  bandwidth: flag(TEST_RULES.bandwidth, "N", "the envelope's bandwidth (estimated)"),
};

export const TEST: Command = {
  summary: "test whether the edges are concentrated near the diagonal",
  usage: "FILE",
  flags: {
    sequence: flag(TEXT, "FILE", "test this sequence, not the file's own"),
    by: flag(TEXT, "ATTRIBUTE", "test the sequence of a vertex attribute"),
    order: flag(TEXT, "METHOD", "test how well the graph can be ordered by this method"),
    ...PLOT_FLAGS,
    ...TEST_FLAGS,
    ...SEQUENCE_FLAGS,
    ...INPUT_FLAGS,
    ...ORDERING_FLAGS,
  },
  lists: { "Nulls": NULLS, "Orderings": ORDERINGS },
  async run([path], values, terminal) {
    const { by, order: ordering, plot, seed, threads, weighted } = values,
      orderingOptions = pickValues(values, ORDERING_FLAGS);
    if ([values.sequence, by, ordering].filter((value) => value !== undefined).length > 1) {
      throw new UsageError("Give only one of --sequence, --by and --order.");
    }
    if (plot !== undefined) checkChartPath(plot);
    if (ordering !== undefined && "weighted" in rulesOfOrdering(ordering) && weighted) orderingOptions.weighted = true;
    const [graph, given] = await inputGraphAndSequence(path, values.sequence, values);
    const report = await analyze(graph, {
      ...pickValues(values, TEST_FLAGS),
      sequence: by === undefined ? given : sequenceFromAttribute(graph, by, { seed }),
      ordering,
      orderingOptions: Object.keys(orderingOptions).length > 0 ? orderingOptions : undefined,
      simple: !values.multigraph,
      weighted,
      seed,
      threads,
      onProgress: terminal.progress,
    });
    terminal.notify(report.notices);
    await terminal.print(values.json ? toJson(report) : String(report));
    if (plot === undefined) return;
    await report.chart.save(plot);
    terminal.notify([`The figure is in ${plot}.`]);
  },
};
