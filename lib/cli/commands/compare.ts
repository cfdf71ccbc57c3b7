import { FLAG, TEXT } from "../../base/options.ts";
import { tableToText } from "../../base/table.ts";
import { noteZeros } from "../../graph/ties.ts";
import { noteWeights, ORDERINGS } from "../../orderings/order.ts";
import { checkChartPath } from "../../plots/chart.ts";
import { plotMatrices } from "../../plots/plot_matrix.ts";
import { compareOrderings, comparisonTable } from "../../report/compare_orderings.ts";
import { type Command, toJson } from "../command.ts";
import { flag, pickValues } from "../flags.ts";
import { INPUT_FLAGS, inputGraph, ORDERING_FLAGS, PLOT_FLAGS } from "../input.ts";

export const COMPARE: Command = {
  summary: "show orderings side by side",
  usage: "FILE [METHOD...]",
  flags: {
    criteria: flag(FLAG, undefined, "show the criteria of seriation (for a matrix of --values)"),
    groups: flag(TEXT, "ATTRIBUTE", "groups to colour, and to see kept together"),
    ...PLOT_FLAGS,
    ...ORDERING_FLAGS,
    ...INPUT_FLAGS,
  },
  lists: { "Orderings": ORDERINGS },
  async run([path, ...methods], values, terminal) {
    const { plot, seed, weighted } = values;
    if (plot !== undefined) checkChartPath(plot);
    const graph = await inputGraph(path, values);
    const options = {
      ...pickValues(values, ORDERING_FLAGS),
      seed,
      weighted,
      criteria: values.criteria,
      groups: values.groups,
    };
    const rows = compareOrderings(graph, methods.length > 0 ? methods : undefined, options);
    const notices = [
      ...graph.notices,
      ...noteZeros(graph),
      ...noteWeights(graph, rows.map((row) => row.ordering), weighted),
    ];
    const orderings = rows.map(({ sequence: _, ...row }) => row),
      size = { vertices: graph.vertexCount, edges: graph.edgeCount };
    terminal.notify(notices);
    await terminal.print(
      values.json ? toJson({ graph: size, orderings, notices }) : tableToText(comparisonTable(rows)),
    );
    if (plot === undefined) return;
    await plotMatrices(rows.map(({ ordering, sequence }) => ({ graph, sequence, title: ordering, envelope: false })))
      .save(plot);
  },
};
