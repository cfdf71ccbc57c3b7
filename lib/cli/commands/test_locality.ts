import { ANALYZE_RULES, type AnalyzeOptions, checkAnalysis } from "../../analysis/options.ts";
import { UsageError } from "../../base/errors.ts";
import { oneOf, TEXT } from "../../base/options.ts";
import { quote, wrap } from "../../base/text.ts";
import { attributeOf, type Graph, recordOf } from "../../graph/graph.ts";
import { writeSequence } from "../../io/sequence_files.ts";
import { colorings } from "../../plots/colorings.ts";
import { analyzeFully } from "../../report/analyze.ts";
import { type Report, summaryOf, unsaidNotices } from "../../report/report.ts";
import { STATISTICS } from "../../statistics/core/costs.ts";
import { TEST_RULES } from "../../statistics/given/given_order.ts";
import { type Continuity, labelContinuity } from "../../statistics/given/label_continuity.ts";
import { type Command, type Terminal, toJson } from "../command.ts";
import { checkFigure, MATRIX_FLAGS, matrixLook, PLOT_FLAGS, saveFigure } from "../figures.ts";
import { flag, type Flags, pickValues, under, type Values } from "../flags.ts";
import {
  DATA_FLAGS,
  INPUT_FLAGS,
  inputGraphAndSequence,
  ORDERING_FLAGS,
  readingOf,
  ROW_FLAGS,
  SERIES,
} from "../input.ts";
import { chosenNotices, VERBOSE_FLAGS } from "../notices.ts";
import { AXIS_FLAGS, CHOICE_FLAGS, DESIGN_FLAGS, ORDER_OUT, orderingOptionsIn } from "../sequence.ts";

const TEST_FLAGS: Flags = under("The test", {
  null: flag(ANALYZE_RULES.null, "NAME", "the null that the verdict rests on (sequence; with --order, degree)"),
  ...DESIGN_FLAGS,
  space: flag(TEXT, "X,Y", "allow for smoothness in these coordinates, or in this time"),
  series: SERIES,
  side: flag(TEST_RULES.side, "SIDE", "in a two-mode table, test only the rows or the columns"),
  statistic: flag(oneOf(Object.keys(STATISTICS)), "NAME", Object.keys(STATISTICS).join(" or ")),
  method: flag(ANALYZE_RULES.method, "NAME", "normal, monte-carlo, exact, switch, held-out or split-half"),
  alternative: flag(TEST_RULES.alternative, "NAME", "less (default), greater or two-sided"),
  samples: flag(TEST_RULES.samples, "N", "Monte Carlo samples (as many as are quick)"),
  bandwidth: flag(TEST_RULES.bandwidth, "N", "the envelope's bandwidth (estimated)"),
});

function analysisIn(values: Values): AnalyzeOptions {
  const orderingOptions = orderingOptionsIn(values);
  const { seed, threads, weighted, report } = values;
  return {
    ...pickValues(values, { ...TEST_FLAGS, ...AXIS_FLAGS, ...DATA_FLAGS }),
    scale: typeof values.scale === "boolean" ? values.scale : undefined,
    by: values.by?.[0],
    groups: values.null === "blocks" ? values.groups?.[0] : undefined,
    ordering: values.order,
    orderingOptions: Object.keys(orderingOptions).length > 0 ? orderingOptions : undefined,
    simple: !values.multigraph,
    weighted,
    seed,
    threads,
    report,
  };
}

async function testMany(
  paths: string[],
  { report, ...options }: AnalyzeOptions,
  values: Values,
  terminal: Terminal,
): Promise<void> {
  const single = Object.entries({ sequence: values.sequence, plot: values.plot, "order-out": values.orderOut, report })
    .find(([, value]) => value !== undefined);
  if (single) throw new UsageError(`--${single[0]} is for one graph and one attribute at a time.`);
  const { analyzeMany } = await import("../../report/analyze_many.ts");
  const { adjust, comparisons } = values;
  const rows = await analyzeMany(paths, {
    ...options,
    by: values.by,
    reading: readingOf(values),
    adjust,
    comparisons,
    onProgress: terminal.progress,
  });
  await (await import("../rows.ts")).printRows(rows, values, terminal);
}

/** How well the tested sequence keeps the groups together. */
function continuityOf(graph: Graph, report: Report, { groups: all, seed }: Values): Continuity | undefined {
  const groups = all?.[0];
  if (graph.twoMode || !Object.hasOwn(graph.attributes, groups) || colorings(graph, groups)[0].continuous) {
    return undefined;
  }
  return labelContinuity(graph, groups, { sequence: report.sequence, seed });
}

export const TEST: Command = {
  summary: "test whether an order is real: one that you have, or the best that can be found",
  usage: "FILE [FILE...]",
  examples: [
    "test edges.csv --nodes vertices.csv --by age --report age.html",
    "test football --order spectral --groups conference --plot football.pdf",
    "test distances.csv --values distance --given",
    "test species.csv --nodes sites.csv --by depth --by ph --space x,y",
    "test genes.csv --observations correlation --order olo --plot heat.pdf",
    "test week*.graphml --by age --adjust bh --csv",
  ],
  flags: {
    ...CHOICE_FLAGS,
    by: { ...CHOICE_FLAGS.by, help: "sort by a vertex attribute; give it again for a row on each", repeats: true },
    ...TEST_FLAGS,
    ...under("The report", { report: flag(TEXT, "FILE.html", "write one page with everything"), orderOut: ORDER_OUT }),
    ...PLOT_FLAGS,
    ...DATA_FLAGS,
    ...MATRIX_FLAGS,
    scale: {
      ...MATRIX_FLAGS.scale,
      orSwitch: true,
      help: "a heat map's scale: linear or log. Alone, it brings a table's columns to one scale, as in fit",
    },
    groups: {
      ...MATRIX_FLAGS.groups,
      help: "colour the vertices by this attribute; also the groups of the null blocks",
    },
    ...ROW_FLAGS,
    ...INPUT_FLAGS,
    levels: {
      ...CHOICE_FLAGS.levels,
      help: "the categories of --by in their order or, without it, a table's answers in words",
    },
    ...VERBOSE_FLAGS,
    ...Object.fromEntries(Object.entries(ORDERING_FLAGS).filter(([key]) => !/group/i.test(key))),
  },
  common: [
    "by",
    "nodes",
    "order",
    "given",
    "values",
    "observations",
    "twoMode",
    "weighted",
    "space",
    "plot",
    "groups",
    "report",
    "seed",
    "verbose",
  ],
  async run(paths, given, terminal, line) {
    const options = analysisIn(given), values = options.scale === undefined ? given : { ...given };
    if (options.scale !== undefined) delete values.scale;
    checkFigure(values);
    checkAnalysis(options);
    if (paths.length > 1 || values.by?.length > 1 || Object.keys(pickValues(values, ROW_FLAGS)).length > 0) {
      return await testMany(paths, options, values, terminal);
    }
    const [graph, sequence] = await inputGraphAndSequence(paths[0], values.sequence, values);
    const ofColumns = recordOf(graph).observations?.columnAttributes ?? {};
    for (const name of values.groups ?? []) if (!Object.hasOwn(ofColumns, name)) attributeOf(graph, name);
    const report = await analyzeFully(graph, { ...options, sequence, onProgress: terminal.progress });
    const continuity = continuityOf(graph, report, values);
    const kept = continuity &&
      `The groups of ${quote(values.groups[0])} have a continuity error of ${
          continuity.error.toFixed(3)
        }, where 0 is ` +
        `unbroken and chance gives ${continuity.expected.toFixed(3)} (p = ${Number(continuity.p.toPrecision(3))}).`;
    const text = values.json
      ? toJson({ ...report.toJSON(), continuity })
      : (values.verbose ? String(report) : summaryOf(report)) + (kept ? `\n\n${wrap(kept)}` : "");
    await terminal.print(text);
    terminal.notify(chosenNotices(values.json ? report.notices : unsaidNotices(report), values.verbose));
    await saveFigure(() => report.plot(matrixLook(values)), values, terminal);
    if (values.orderOut !== undefined) await writeSequence(graph, report.sequence, values.orderOut);
    if (values.report === undefined) return;
    const { writePage } = await import("../../report/page/write_page.ts");
    const files = [paths[0], values.nodes, values.columns, values.sequence].filter((path) => path !== undefined);
    await writePage(values.report, report, { ...options, sequence }, { line, files, look: matrixLook(values) });
    terminal.notify([`The report is in ${values.report}.`]);
  },
};
