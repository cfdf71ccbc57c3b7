import { UsageError } from "../../base/errors.ts";
import { codeOf, unpublished } from "../../base/notices.ts";
import { oneOf, TEXT } from "../../base/options.ts";
import { recordOf } from "../../graph/graph.ts";
import { writeSequence } from "../../io/sequence_files.ts";
import { checkRecordsPath, writeRecords } from "../../io/write_records.ts";
import { colorings } from "../../plots/colorings.ts";
import { PANELS } from "../../plots/fit/plot_fit.ts";
import { FIT_RULES, fitFully } from "../../report/fit.ts";
import { flatColumns } from "../../report/fit_summary.ts";
import { type Command, toJson } from "../command.ts";
import { checkFigure, MATRIX_FLAGS, matrixLook, PLOT_FLAGS, saveFigure } from "../figures.ts";
import { flag, type Flags, pickValues, under } from "../flags.ts";
import { DATA_FLAGS, INPUT_FLAGS, inputGraph, SERIES } from "../input.ts";
import { chosenNotices, VERBOSE_FLAGS } from "../notices.ts";
import { AXIS_FLAGS, DESIGN_FLAGS, ORDER_OUT } from "../sequence.ts";

const OWN_FLAGS: Flags = {
  shape: flag(FIT_RULES.shape, "NAME", "fit this shape: line, ring, blocks, plane or tree"),
  clusters: flag(FIT_RULES.clusters, "K", "fit this many groups"),
  root: flag(TEXT, "NAME", "the end to start from: a row, or ATTRIBUTE=VALUE"),
  ...DESIGN_FLAGS,
  ...DATA_FLAGS,
  series: { ...SERIES, heading: "The test" },
  categories: AXIS_FLAGS.categories,
};

const {
  scale: _scale,
  envelope: _envelope,
  dendrogram: _dendrogram,
  table: _table,
  columnOrder: _order,
  columnBy: _by,
  ...FIGURE_FLAGS
} = MATRIX_FLAGS;

export const FIT_COMMAND: Command = {
  summary: "find the order, its shape and how sure each place is",
  usage: "FILE",
  examples: [
    "fit species.csv --plot species.pdf -o sites.csv",
    "fit cells.h5ad --root day=0 --columns-out genes.csv",
    "fit otus.tsv --transpose --nodes samples.csv --strata run --subject patient",
    "fit football --groups conference --report football.html",
  ],
  flags: {
    output: flag(TEXT, "FILE", "save each row's rank, range, coordinate and cluster", { short: "o" }),
    columnsOut: flag(TEXT, "FILE", "save each column's trend, share explained and q-value"),
    ...PLOT_FLAGS,
    panel: flag(oneOf(PANELS), "NAME", "draw one panel alone: map, ranges, matrix or trends"),
    ...FIGURE_FLAGS,
    ...under("The report", { report: flag(TEXT, "FILE.html", "write one page with everything"), orderOut: ORDER_OUT }),
    ...INPUT_FLAGS,
    ...OWN_FLAGS,
    ...VERBOSE_FLAGS,
  },
  common: ["nodes", "transpose", "plot", "groups", "report"],
  async run([path], values, terminal, line) {
    const { seed, threads, weighted, report, output, columnsOut } = values;
    const figure = {
      ...pickValues(values, { ...FIGURE_FLAGS, ...PLOT_FLAGS }),
      plot: values.plot ?? (report && "report.svg"),
    };
    checkFigure(figure);
    const panel: typeof PANELS[number] | undefined = values.panel;
    if (panel && values.plot === undefined) throw new UsageError("--panel needs --plot FILE.");
    for (const file of [output, columnsOut]) if (file !== undefined) checkRecordsPath(file);
    const graph = await inputGraph(path, { ...values, onProgress: terminal.progress });
    const look = matrixLook(figure);
    if (values.groups) {
      colorings(
        graph,
        values.groups.filter((name: string) => !recordOf(graph).observations?.columnAttributes?.[name]),
      );
    }
    const fitted = await fitFully(graph, {
      ...pickValues(values, OWN_FLAGS),
      seed,
      threads,
      weighted,
      report,
      onProgress: terminal.progress,
    }, look);
    const { fit } = fitted;
    if (!fit.columns && (columnsOut !== undefined || panel === "trends")) {
      throw new UsageError(
        `${panel === "trends" ? "--panel trends" : "--columns-out"} is for a table, and this has no columns.`,
      );
    }
    const next = [output, values.plot, report].every((file) => file === undefined) && fit.shape !== "none"
      ? "\n\nNext: Save every row with -o FILE.csv, and see the figure with --plot FILE.png."
      : "";
    if (output !== "-" && columnsOut !== "-") await terminal.print(values.json ? toJson(fit) : String(fit) + next);
    // That the table has rows and columns is no news here.
    const notices = unpublished(fit.notices).filter((notice) => !["reading", "two-mode"].includes(codeOf(notice)!));
    terminal.notify(chosenNotices(notices, values.verbose));
    if (output !== undefined) await writeRecords(fit.rows, output);
    if (columnsOut !== undefined) await writeRecords(flatColumns(fit.columns!), columnsOut);
    if (values.orderOut !== undefined) await writeSequence(graph, fit.sequence, values.orderOut);
    await saveFigure(() => panel ? fit.charts[panel]! : fit.chart, values, terminal);
    if (report === undefined) return;
    const files = [path, values.nodes, values.columns].filter((file) => file !== undefined);
    await (await import("../../report/page/fit_page.ts")).writeFitPage(report, fitted, { line, files, look });
    terminal.notify([`The report is in ${report}.`]);
  },
};
