/** The front door: from data to their order, its shape, how sure each place is, and what drives it. */
import { explainedBy, headline } from "../analysis/causes.ts";
import { testData } from "../analysis/evidence.ts";
import { checkPagePath } from "../analysis/options.ts";
import { batchBehind, tracksOf } from "../analysis/tracks.ts";
import { SeqlocError, UsageError } from "../base/errors.ts";
import { suggestion } from "../base/nearest.ts";
import { published, unpublished } from "../base/notices.ts";
import { checkOptions, integer, oneOf, type Rules, SEED, TEXT } from "../base/options.ts";
import { arrayOf, evenlyChosen, indicesWhere, invert, maximum, mean, minimum, sortByValue } from "../base/sorting.ts";
import { counted, listed, quote } from "../base/text.ts";
import { COLUMN_RULES } from "../base/values/read_column.ts";
import { type Data, DATA_RULES, dataOf } from "../data/data.ts";
import { longTableOf, sequenceInList } from "../data/long_table.ts";
import { rowsDrift } from "../data/series.ts";
import { fitColumns } from "../fit/columns.ts";
import { fitData, rankingOf } from "../fit/fit_data.ts";
import { SHAPES } from "../fit/model.ts";
import { withProvenance } from "../graph/axis.ts";
import { attributeOf, checkGraph, type Graph } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { rowsFirst } from "../graph/two_mode.ts";
import { PATH } from "../io/files.ts";
import { GROUPS } from "../metrics/groups.ts";
import { attend, isUnattended } from "../parallel/attend.ts";
import { WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import { runSteps } from "../parallel/steps.ts";
import { short, shortened } from "../plots/parts.ts";
import { plotFit } from "../plots/plot_fit.ts";
import type { MatrixPlotOptions } from "../plots/plot_matrix.ts";
import { showTable } from "../plots/show_table.ts";
import { withDisplay } from "./display.ts";
import type { Fit, FitOptions, Fitted } from "./fit_result.ts";
import { readingOf, summaryOfFit, wordsOfEvidence, wordsOfShape } from "./fit_words.ts";
import { wordsOfBatch } from "./verdict.ts";

export const FIT_RULES: Rules<FitOptions> = {
  ...DATA_RULES,
  ...WORK_RULES,
  categories: COLUMN_RULES.categories,
  shape: oneOf(SHAPES),
  clusters: integer(2, 1000),
  root: TEXT,
  groups: GROUPS,
  report: PATH,
  seed: SEED,
};

function rowsOfRoot({ graph, count }: Data, root: string): Uint32Array {
  const named = indicesWhere(count, (v) => labelOf(graph, v) === root), at = root.indexOf("=");
  if (named.length > 0) return named;
  if (at < 0) {
    const near = suggestion(root, arrayOf(Math.min(count, 50_000), (v) => labelOf(graph, v)));
    throw new SeqlocError(`No row is called ${quote(root)}.${near} A root is a row's name, or ATTRIBUTE=VALUE.`);
  }
  const [name, value] = [root.slice(0, at), root.slice(at + 1)], values = attributeOf(graph, name);
  const rows = indicesWhere(count, (v) => String(values[v]) === value || (value !== "" && values[v] === Number(value)));
  if (rows.length > 0) return rows;
  const known = [...new Set(values.slice(0, count))].filter((own) => own !== null).map(quote);
  throw new SeqlocError(`No row has ${quote(value)} for ${quote(name)}. Its values are ${listed(known)}.`);
}

/** A root is at an end if it lies within this share of the ranks from one. */
const NEAR_END = 0.3;

/** {@link fit} without the page. */
export async function fitFully(given: Graph, options: FitOptions, look: MatrixPlotOptions = {}): Promise<Fitted> {
  checkGraph(given);
  checkOptions("fit", options, FIT_RULES);
  const graph = options.kind === "network" ? given : longTableOf(given) ?? given;
  const { seed, signal, clusters } = options;
  if (clusters && (options.shape ?? "blocks") !== "blocks") {
    throw new UsageError("The option clusters is for the shape blocks.");
  }
  if (options.report !== undefined) checkPagePath(options.report);
  for (const name of options.categories ?? []) attributeOf(graph, name);
  const stage = (from: number, to: number): WorkOptions => ({
    signal,
    onProgress: ({ done, total }) =>
      options.onProgress?.({ done: Math.round(100 * (from + (to - from) * done / total)), total: 100 }),
  });
  const data = dataOf(graph, options), root = options.root === undefined ? undefined : rowsOfRoot(data, options.root);
  if (data.count < 3) throw new SeqlocError(`A fit needs at least 3 rows, but there are ${data.count}.`);
  const evidence = await testData(data, { ...options, ...stage(0, 0.3) });
  const causes = explainedBy(evidence), found = evidence.conclusion === "structure" && causes.length === 0;
  const wanted = { shape: options.shape ?? (found || clusters ? undefined : "line"), clusters };
  const model = await runSteps(fitData(data, wanted, seed, evidence.halves?.among), stage(0.3, 0.8));
  const ranking = rankingOf(model, root, seed), { ranks, lows, highs, coordinates, groups } = ranking, n = data.count;
  const columns = data.form === "table"
    ? await runSteps(fitColumns(data, model, ranking, found, seed), stage(0.8, 0.95))
    : undefined;
  const tracks = await runSteps(tracksOf(data, ranking, model.shape === "ring", options), stage(0.95, 1));
  const [least, most] = [minimum(model.seconds, Infinity), maximum(model.seconds, -Infinity)];
  const rows = arrayOf(n, (v) => ({
    name: labelOf(graph, v),
    rank: ranks[v] + 1,
    low: found ? lows[v] + 1 : 1,
    high: found ? highs[v] + 1 : n,
    coordinate: short(coordinates[v]),
    second: short((model.seconds[v] - least) / (most - least) || 0),
    group: groups && groups[v] >= 0 ? groups[v] + 1 : null,
  }));
  const sequence = graph.twoMode && columns
    ? Uint32Array.from([...ranks, ...invert(sortByValue(columns.map(({ peak }) => peak))).map((at) => n + at)])
    : rowsFirst(graph, ranks);
  const notices = [...unpublished(graph.notices), ...data.notices];
  if (root && model.shape !== "ring" && mean(Array.from(root, (v) => ranks[v])) > NEAR_END * n) {
    notices.push(
      `The root ${quote(options.root)} is not at an end of the order, which starts from the end that is nearer to it.`,
    );
  }
  if (found && data.form === "table" && rowsDrift(data.table.rows)) {
    notices.push(
      "In the file, each row stays close to the one before, as in a time series. Columns that merely drift then give " +
        "an order too, and all seem to change with it. To see what they share beyond that, fit each row's change from the last.",
    );
  }
  if (clusters && maximum(groups!) + 1 !== clusters) {
    notices.push(`The data give ${counted(maximum(groups!) + 1, "group")}, and not ${clusters}.`);
  }
  const asked = options.shape || clusters ? " That shape was asked for, and not chosen." : "";
  const batch = found && options.strata === undefined ? batchBehind(graph, ranks, options) : undefined;
  const tested = wordsOfEvidence(data, evidence, options);
  const verdict = `${headline(evidence.conclusion, causes)}: ${
    found
      ? `${wordsOfShape(data, model)}${asked} ${tested}${wordsOfBatch(batch)}`
      : `${tested} So no shape is named, and the ranks are not to be relied on. A weak order may have been missed.`
  }`;
  const facts = {
    ...{
      conclusion: evidence.conclusion,
      explainedBy: causes,
      p: evidence.p,
      shape: found ? model.shape : "none" as const,
      kind: data.kind,
    },
    rows: showTable(rows),
    ...columns &&
      {
        columns: showTable(columns.map((own) => ({ ...own, peak: short(own.peak), explained: short(own.explained) }))),
      },
    tracks,
    sequence: withProvenance(graph === given ? sequence : sequenceInList(given, graph, sequence), { fittedTo: given }),
    verdict,
    notices: published([{ text: readingOf(data), code: "reading" }, ...notices]),
  };
  const sorted = rows.toSorted((a, b) => a.rank - b.rank);
  const shown = groups
    ? sorted.filter((row, i) => row.group !== sorted[i - 1]?.group).slice(0, 12)
    : evenlyChosen(sorted.slice(0, -1), 5).concat(sorted.at(-1)!);
  const members = (group: number | null): string =>
    listed(sorted.filter((row) => row.group === group).map(({ name }) => shortened(name)), 4);
  const fit = withDisplay(facts, {
    text: verdict,
    more: [readingOf(data), summaryOfFit(data, facts).join(" ")].filter(Boolean),
    table: !found ? undefined : {
      rows: groups ? [["group", "members"], ...shown.map(({ group }) => [String(group ?? "none"), members(group)])] : [
        ["name", "rank", "90% range"],
        ...shown.map(({ name, rank, low, high }) => [shortened(name), String(rank), `${low} to ${high}`]),
      ],
    },
    draw: () => plotFit(data, facts, model.map, { ...look, groups: look.groups ?? options.groups }),
  });
  return { fit, data, model, evidence, options };
}

/**
 * Finds the order in a table, a matrix or a network, and says whether it is real: its shape, each row's rank with a
 * range, any groups, and what drives it. docs/fit.md has the method.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * const found = await fit(await loadNetwork("football"));
 * console.log(found.shape, found.tracks[0].attribute); // blocks conference
 * ```
 */
export async function fit(graph: Graph, options: FitOptions = {}): Promise<Fit> {
  if (isUnattended(options)) return await attend(options, (own) => fit(graph, own));
  const fitted = await fitFully(graph, options);
  if (options.report !== undefined) await (await import("./page/fit_page.ts")).writeFitPage(options.report, fitted);
  return fitted.fit;
}
