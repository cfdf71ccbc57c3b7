import { UsageError } from "../../base/errors.ts";
import { FLAG, oneOf, TEXT } from "../../base/options.ts";
import { checkOrdering, ORDERINGS } from "../../orderings/order.ts";
import { checkChartPath } from "../../plots/chart.ts";
import { analyze, ANALYZE_RULES } from "../../report/analyze.ts";
import { STATISTICS } from "../../statistics/costs.ts";
import { NULLS, TEST_RULES } from "../../statistics/plan.ts";
import { SEARCHED } from "../../statistics/problem.ts";
import { type Command, toJson } from "../command.ts";
import { flag, type Flags, pickValues } from "../flags.ts";
import { INPUT_FLAGS, inputGraphAndSequence, ORDERING_FLAGS, PLOT_FLAGS, SEQUENCE_FLAGS } from "../input.ts";

const TEST_FLAGS: Flags = {
  by: flag(TEXT, "ATTRIBUTE", "test the order of a vertex attribute"),
  levels: flag(TEXT, "LIST", "its categories in their order, as in low,medium,high", { many: true }),
  dateOrder: flag(TEST_RULES.dateOrder, "NAME", "dmy or mdy, if its dates leave a doubt"),
  decimal: flag(TEST_RULES.decimal, "NAME", "point or comma, if its numbers leave a doubt"),
  circular: flag(FLAG, undefined, "the sequence is a ring, as months, hours and angles are"),
  given: flag(FLAG, undefined, "the sequence was fixed without looking at the edges"),
  side: flag(TEST_RULES.side, "SIDE", "in a two-mode table, test only the rows or the columns"),
  strata: flag(TEXT, "ATTRIBUTE", "vertices change places only within these groups"),
  statistic: flag(oneOf(Object.keys(STATISTICS)), "NAME", Object.keys(STATISTICS).join(" or ")),
  null: flag(TEST_RULES.null, "NAME", "the null that the verdict rests on (sequence; with --order, degree)"),
  method: flag(ANALYZE_RULES.method, "NAME", "normal, monte-carlo, exact, switch or held-out (whichever suits)"),
  alternative: flag(TEST_RULES.alternative, "NAME", "less (default), greater or two-sided"),
  samples: flag(TEST_RULES.samples, "N", "Monte Carlo samples (as many as are quick)"),
  bandwidth: flag(TEST_RULES.bandwidth, "N", "the envelope's bandwidth (estimated)"),
};

export const TEST: Command = {
  summary: "test whether the edges are concentrated near the diagonal",
  usage: "FILE",
  flags: {
    sequence: flag(TEXT, "FILE", "test this sequence, not the file's own"),
    order: flag(TEXT, "METHOD", "test how well the graph can be ordered by this method"),
    ...PLOT_FLAGS,
    groups: flag(TEXT, "ATTRIBUTE", "groups to colour, and those of the null blocks"),
    ...TEST_FLAGS,
    ...SEQUENCE_FLAGS,
    ...INPUT_FLAGS,
    ...ORDERING_FLAGS,
  },
  lists: { "Nulls": NULLS, "Orderings": ORDERINGS },
  async run([path], values, terminal) {
    const { by, order: ordering, plot, seed, threads, weighted } = values;
    const orderingOptions = pickValues(values, ORDERING_FLAGS);
    if ([values.sequence, by, ordering].filter((value) => value !== undefined).length > 1) {
      throw new UsageError("Give only one of --sequence, --by and --order.");
    }
    if (plot !== undefined) checkChartPath(plot);
    if (ordering !== undefined) checkOrdering(ordering, orderingOptions);
    const [graph, sequence] = await inputGraphAndSequence(path, values.sequence, values);
    const report = await analyze(graph, {
      ...pickValues(values, TEST_FLAGS),
      groups: values.null === "blocks" ? values.groups : undefined,
      sequence,
      ordering,
      orderingOptions: Object.keys(orderingOptions).length > 0 ? orderingOptions : undefined,
      simple: !values.multigraph,
      weighted,
      seed,
      threads,
      onProgress: terminal.progress,
    });
    const text = values.json ? toJson(report) : String(report);
    // What the report says itself need not be said twice.
    const said = values.json ? "" : text.replaceAll("\n", " ");
    terminal.notify(report.notices.filter((notice) => notice !== SEARCHED && !said.includes(notice)));
    await terminal.print(text);
    if (plot === undefined) return;
    await report.plot({ groups: values.groups }).save(plot);
    terminal.notify([`The figure is in ${plot}.`]);
  },
};
