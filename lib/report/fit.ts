/** The front door: from data to their order, its shape, how sure each place is, and what drives it. */
import { explainedBy, headline } from "../analysis/causes.ts";
import { isFinding, testData } from "../analysis/evidence.ts";
import { checkPagePath } from "../analysis/options.ts";
import { batchBehind, tracksOf } from "../analysis/tracks.ts";
import { SeqlocError, UsageError } from "../base/errors.ts";
import { suggestion } from "../base/nearest.ts";
import { published } from "../base/notices.ts";
import { checkOptions, integer, oneOf, type Rules, SEED, TEXT } from "../base/options.ts";
import { arrayOf, indicesWhere, invert, maximum, minimum, sortByValue } from "../base/sorting.ts";
import { listed, quote } from "../base/text.ts";
import { COLUMN_RULES } from "../base/values/read_column.ts";
import { type Data, DATA_RULES, dataOf } from "../data/data.ts";
import { longTableOf, sequenceInList } from "../data/long_table.ts";
import type { Weights } from "../fit/choose.ts";
import { fitColumns } from "../fit/drivers/columns.ts";
import { fitData } from "../fit/fit_data.ts";
import { rankingOf } from "../fit/ranking.ts";
import { SHAPES } from "../fit/shapes/shapes.ts";
import { withProvenance } from "../graph/axis.ts";
import { attributeOf, checkGraph, type Graph } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { rowsFirst } from "../graph/two_mode.ts";
import { PATH } from "../io/files.ts";
import { GROUPS } from "../metrics/groups.ts";
import { attend, isUnattended } from "../parallel/attend.ts";
import { WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import { runSteps } from "../parallel/steps.ts";
import { short } from "../plots/parts.ts";
import { panelsOf, plotFit } from "../plots/fit/plot_fit.ts";
import type { MatrixPlotOptions } from "../plots/plot_matrix.ts";
import { showTable } from "../plots/show_table.ts";
import { withDisplay } from "./display.ts";
import { noticesOfFit, wordsOfNothing } from "./fit_notices.ts";
import type { Fit, FitOptions, Fitted } from "./fit_result.ts";
import { previewOf, readingOf, summaryOfFit, wordsOfEvidence, wordsOfShape } from "./fit_words.ts";
import { wordsOfBatch } from "./verdict.ts";

export const FIT_RULES: Rules<FitOptions> = {
  ...DATA_RULES,
  ...WORK_RULES,
  categories: COLUMN_RULES.categories,
  shape: oneOf(Object.keys(SHAPES)),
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

/** {@link fit} without the page. `weights` stand in for the chooser's own. */
export async function fitFully(
  given: Graph,
  options: FitOptions,
  look: MatrixPlotOptions = {},
  weights?: Weights,
): Promise<Fitted> {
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
  const data = dataOf(graph, options), n = data.count;
  const root = options.root === undefined ? undefined : rowsOfRoot(data, options.root);
  if (n < 3) throw new SeqlocError(`A fit needs at least 3 rows, but there are ${n}.`);

  const evidence = await testData(data, { ...options, ...stage(0, 0.25) });
  const causes = explainedBy(evidence), found = isFinding(evidence);
  const wanted = { shape: options.shape ?? (found || clusters ? undefined : "line"), clusters, root, weights };
  const model = await runSteps(fitData(data, wanted, seed, evidence.halves?.among), stage(0.25, 0.8));
  const ranking = rankingOf(model, root, seed), { ranks, lows, highs, coordinates, groups } = ranking;
  const columns = data.form === "table"
    ? await runSteps(fitColumns(data, model, ranking, found, seed), stage(0.8, 0.95))
    : undefined;
  const { tracks, tried } = await runSteps(tracksOf(data, ranking, model, options), stage(0.95, 1));

  const [least, most] = [minimum(model.seconds, Infinity), maximum(model.seconds, -Infinity)];
  const numbered = (label: number | undefined): number | null => label === undefined || label < 0 ? null : label + 1;
  const rows = arrayOf(n, (v) => ({
    name: labelOf(graph, v),
    rank: ranks[v] + 1,
    low: found ? lows[v] + 1 : 1,
    high: found ? highs[v] + 1 : n,
    coordinate: short(coordinates[v]),
    second: short((model.seconds[v] - least) / (most - least) || 0),
    group: numbered(groups?.[v]),
    cluster: found ? numbered(ranking.clusters[v]) : null,
    certainty: found && ranking.clusters[v] >= 0 ? Number(model.clusters.certainties[v].toFixed(3)) : null,
  }));
  const sequence = graph.twoMode && columns
    ? Uint32Array.from([...ranks, ...invert(sortByValue(columns.map(({ peak }) => peak))).map((at) => n + at)])
    : rowsFirst(graph, ranks);
  const batch = found && options.strata === undefined ? batchBehind(graph, ranks, options) : undefined;
  const tested = wordsOfEvidence(data, evidence, options);
  const grounds = found
    ? `${wordsOfShape(data, model, rows, options)} ${tested}${wordsOfBatch(batch)}`
    : `${tested} So no shape is named, and the ranks are not to be relied on. ${await wordsOfNothing(data, seed)}`;
  const facts = {
    conclusion: evidence.conclusion,
    explainedBy: causes,
    p: evidence.p,
    shape: found ? model.shape : "none" as const,
    shapes: found ? model.chances.map(({ shape, chance }) => ({ shape, chance: Number(chance.toFixed(4)) })) : [],
    ...found && model.branches && { branches: model.branches },
    kind: data.kind,
    rows: showTable(rows),
    ...columns && {
      columns: showTable(
        columns.map((column) => ({ ...column, peak: short(column.peak), explained: short(column.explained) })),
      ),
    },
    tracks,
    sequence: withProvenance(graph === given ? sequence : sequenceInList(given, graph, sequence), { fittedTo: given }),
    verdict: `${headline(evidence.conclusion, causes)}: ${grounds}`,
    notices: published([
      { text: readingOf(data), code: "reading" },
      ...noticesOfFit(data, model, ranking, evidence, options, root),
    ]),
  };
  const shown = { ...facts, sequence }, style = { ...look, groups: look.groups ?? options.groups };
  const displayed = withDisplay(facts, {
    text: facts.verdict,
    more: [readingOf(data), summaryOfFit(data, facts, tried).join(" ")].filter(Boolean),
    table: found ? { rows: previewOf(facts) } : undefined,
    draw: () => plotFit(data, shown, model.map, style),
  });
  const fit = Object.defineProperty(displayed, "charts", { get: () => panelsOf(data, shown, model.map, style) }) as Fit;
  return { fit, data, model, evidence, options, tried };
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
