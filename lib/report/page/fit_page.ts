/** A fit as one page that needs no network. */
import { namesAttributes } from "../../plots/colorings.ts";
import { tableInOrder } from "../../plots/fit/heat_map.ts";
import type { Fitted } from "../fit_result.ts";
import { summaryOfFit } from "../fit_words.ts";
import { matrixData } from "./matrix_data.ts";
import { methodsOfFit } from "./methods.ts";
import { type Call, csvOf, figureOf, paragraph, savePage, saver, viewerOf } from "./parts.ts";

/** Past this many rows, their table would outweigh the page. */
const MOST_ROWS = 30_000;

export async function writeFitPage(path: string | URL, fitted: Fitted, call?: Call): Promise<void> {
  const { fit, data, options } = fitted, look = { groups: options.groups, ...call?.look };
  const [graph, sequence] = data.form === "table"
    ? tableInOrder(data, fit, [...data.headings.keys()])
    : [data.graph, fit.sequence];
  const matrix = matrixData(graph, [["as fitted", sequence], [
    "rows as in the file",
    Uint32Array.from(sequence, (at, v) => v < data.count ? v : at),
  ]], {
    ...look,
    groups: typeof look.groups === "string" || namesAttributes(graph, look.groups) ? look.groups : undefined,
    weighted: data.form !== "network" || undefined,
  });
  const files = {
    ...fit.rows.length <= MOST_ROWS && { "rows.csv": await csvOf(fit.rows) },
    ...fit.columns && { "columns.csv": await csvOf(fit.columns) },
  };
  const body = [
    ...summaryOfFit(data, fit, fitted.tried).map((sentence) => paragraph(sentence)),
    paragraph(
      "p is the chance of so clear an order in data that have none. A rank's range is where the row could stand, nine times in ten.",
      "quiet",
    ),
    await figureOf("fit", fit.chart),
    ...Object.keys(files).map((name) => saver(name, `Save the ${name.slice(0, -4)}`)),
    viewerOf(matrix),
  ];
  await savePage(
    path,
    { ...fit, graph: data.graph, body, methods: methodsOfFit(fitted), matrix, files },
    "fit",
    options,
    call,
  );
}
