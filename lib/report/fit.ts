/** The front door: from data to their order, its shape, how sure each place is, and what drives it. */
import { categoriesOf } from "../analysis/categories.ts";
import { explainedBy, headline } from "../analysis/causes.ts";
import { checkPagePath } from "../analysis/options.ts";
import { batchBehind, tracksOf } from "../analysis/tracks.ts";
import { published } from "../base/notices.ts";
import { checkOptions, integer, oneOf, type Rules, SEED, TEXT } from "../base/options.ts";
import { arrayOf, invert, maximum, minimum, sortByValue } from "../base/sorting.ts";
import { COLUMN_RULES } from "../base/values/read_column.ts";
import { type Data, DATA_RULES } from "../data/prepare.ts";
import { type Described, fitColumns, type Parts } from "../fit/describe/columns.ts";
import { partsOf } from "../fit/describe/curves.ts";
import type { FittedRow, RankedRow, Wanted } from "../fit/model.ts";
import { SHAPES } from "../fit/shapes/shapes.ts";
import { withProvenance } from "../graph/axis.ts";
import { attributeOf, checkGraph, type Graph } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
import { rowsFirst } from "../graph/two_mode.ts";
import { PATH } from "../io/files.ts";
import { GROUPS } from "../metrics/groups.ts";
import { sequenceOfAll } from "../orderings/fit.ts";
import { attend, isUnattended } from "../parallel/attend.ts";
import { WORK_RULES } from "../parallel/run_samples.ts";
import { runSteps, type Steps, within } from "../parallel/steps.ts";
import { namesAttributes } from "../plots/colorings.ts";
import { short } from "../plots/parts.ts";
import { panelsOf, plotFit } from "../plots/fit/plot_fit.ts";
import type { MatrixPlotOptions } from "../plots/plot_matrix.ts";
import { showTable } from "../plots/show_table.ts";
import { withDisplay } from "./display.ts";
import { findOrder, type FoundOrder } from "./find_order.ts";
import { DRIFT, noticesOfFit, wordsOfNothing } from "./fit_notices.ts";
import type { Fit, FitOptions, Fitted, GroupTraits } from "./fit_result.ts";
import { summaryOfFit } from "./fit_summary.ts";
import { readingOf, wordsOfEvidence, wordsOfShape, wordsOfTotals } from "./fit_words.ts";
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

/** What drives the order, what follows it, and what sets its clusters and branches apart. */
function* explain(
  { data, model, ranking, found }: FoundOrder,
  options: FitOptions,
): Steps<Pick<Fit, "columns" | "tracks" | "attributes" | "clusters" | "branches"> & { drifting?: boolean }> {
  const branches = found ? model.branches : undefined;
  const parts: Parts = {
    clusters: found ? partsOf({ ranks: ranking.ranks, groups: ranking.clusters, closed: false }) : [],
    branches: branches ? partsOf({ ...ranking, branches, closed: false }) : [],
  };
  const { columns, drifting, markers } = data.form === "table"
    ? yield* within(fitColumns(data, model, ranking, found, parts, options.seed), 0, 0.75)
    : {} as Partial<Described>;
  const traitsOf = (kind: keyof Parts): GroupTraits[] =>
    categoriesOf(data, parts[kind], options).map((categories, k) => {
      const marked = markers?.[kind][k];
      const [high, low] = [marked?.high, marked?.low].map((some = []) => some.map((j) => columns![j].name));
      return { size: parts[kind][k].length, high, low, categories };
    });
  return {
    columns,
    drifting,
    clusters: traitsOf("clusters").map((traits, k) => ({ cluster: k + 1, ...traits })),
    branches: branches && traitsOf("branches").map((traits, k) => ({ ...branches[k], ...traits })),
    ...yield* within(tracksOf(data, ranking, model, options), 0.75, 1),
  };
}

/** The rows of the graph that was given. One that was left out has only its name. */
function withUnranked(graph: Graph, { kept, count }: Data, ranked: RankedRow[]): FittedRow[] {
  if (!kept) return ranked;
  const none = {
    rank: null,
    low: null,
    high: null,
    coordinate: null,
    second: null,
    group: null,
    cluster: null,
    certainty: null,
  };
  const rows = arrayOf(
    graph.vertexCount - kept.length + count,
    (v): FittedRow => ({ name: labelOf(graph, v), ...none }),
  );
  ranked.forEach((row, v) => rows[kept[v]] = row);
  return rows;
}

/** {@link fit} without the page. A benchmark may give other `weights`, or ask for less `detail`. */
export async function fitFully(
  given: Graph,
  options: FitOptions,
  look: MatrixPlotOptions = {},
  internal: Pick<Wanted, "weights" | "detail"> = {},
): Promise<Fitted> {
  checkGraph(given);
  checkOptions("fit", options, FIT_RULES);
  if (options.report !== undefined) checkPagePath(options.report);
  for (const name of options.categories ?? []) attributeOf(given, name);
  const steps = function* () {
    const order = yield* within(findOrder(given, options, internal), 0, 0.8);
    return { ...order, ...yield* within(explain(order, options), 0.8, 1) };
  };
  const { data, evidence, found, model, ranking, columns, drifting, clusters, branches, tracks, attributes } =
    await runSteps(
      steps(),
      options,
    );
  const { graph, count: n } = data;
  const { ranks, lows, highs, coordinates, groups } = ranking;
  const causes = explainedBy(evidence);
  const [least, most] = [minimum(model.seconds, Infinity), maximum(model.seconds, -Infinity)];
  const numbered = (label: number | undefined): number | null => label === undefined || label < 0 ? null : label + 1;
  const rows = arrayOf(n, (v) => ({
    name: labelOf(graph, v),
    rank: ranks[v] + 1,
    low: lows[v] + 1,
    high: highs[v] + 1,
    coordinate: short(coordinates[v]),
    second: short((model.seconds[v] - least) / (most - least) || 0),
    group: numbered(groups?.[v]),
    cluster: found ? numbered(ranking.clusters[v]) : null,
    certainty: found && ranking.clusters[v] >= 0 ? Number(model.clusters.certainties[v].toFixed(3)) : null,
  }));
  const sequence = graph.vertexCount > n && columns
    ? Uint32Array.from([...ranks, ...invert(sortByValue(columns.map(({ peak }) => peak))).map((at) => n + at)])
    : rowsFirst(graph, ranks);
  const batch = found && options.strata === undefined ? batchBehind(graph, ranks, options) : undefined;
  const tested = wordsOfEvidence(data, evidence, options);
  const grounds = found
    ? `${tested} ${wordsOfShape(data, model, rows, options)}${wordsOfTotals(data, ranks)}${wordsOfBatch(batch)}`
    : `${tested} So no shape is named, and the ranks are not to be relied on. ${await wordsOfNothing(
      data,
      options.seed,
    )}`;
  const facts = {
    conclusion: evidence.conclusion,
    explainedBy: causes,
    p: evidence.p,
    shape: found ? model.shape : "none" as const,
    clear: found && model.clear,
    shapes: found ? model.chances.map(({ shape, chance }) => ({ shape, chance: Number(chance.toFixed(4)) })) : [],
    ...branches && { branches },
    clusters,
    kind: data.kind,
    rows: showTable(withUnranked(given, data, rows)),
    ...columns && {
      columns: showTable(
        columns.map((column) => ({ ...column, peak: short(column.peak), explained: short(column.explained) })),
      ),
    },
    tracks,
    attributes: showTable(attributes),
    sequence: withProvenance(sequenceOfAll(given, data, sequence), { fittedTo: given }),
    verdict: `${headline(evidence.conclusion, causes)}: ${grounds}`,
    notices: published([
      { text: readingOf(data), code: "reading" },
      ...drifting ? [DRIFT] : [],
      ...noticesOfFit(data, model, ranking, evidence, options),
    ]),
  };
  const shown = { ...facts, rows, sequence };
  const colours = look.groups ?? options.groups;
  const ofKept = data.kept && typeof colours === "object" && !namesAttributes(graph, colours);
  const style = { ...look, groups: ofKept ? Array.from(data.kept!.subarray(0, n), (v) => colours[v]) : colours };
  const displayed = withDisplay(facts, {
    text: facts.verdict,
    more: [readingOf(data), ...summaryOfFit(data, shown)],
    draw: () => plotFit(data, shown, model.map, style),
  });
  const fit = Object.defineProperty(displayed, "charts", { get: () => panelsOf(data, shown, model.map, style) }) as Fit;
  return { fit, ranked: shown, data, model, evidence, options: { ...options, groups: style.groups } };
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
