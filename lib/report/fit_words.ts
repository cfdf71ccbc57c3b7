/** What a fit found, in plain words. */
import { explainedBy, LEVEL } from "../analysis/causes.ts";
import { flawOf } from "../analysis/conclusion.ts";
import type { Evidence } from "../analysis/evidence.ts";
import { byKey, evenlyChosen, maximum } from "../base/sorting.ts";
import { counted, countedVertices, grouped, listed, quote } from "../base/text.ts";
import type { Data, TableData } from "../data/prepare.ts";
import type { DesignOptions } from "../data/design.ts";
import { FEWEST_COLUMNS } from "../data/features.ts";
import { levelMatters } from "../data/scaling.ts";
import { LEAST_EXPLAINED } from "../fit/describe/columns.ts";
import { FAIR_CHANCE } from "../fit/resample/uncertainty.ts";
import type { Model, RankedRow, Shape } from "../fit/model.ts";
import { SHAPES } from "../fit/shapes/shapes.ts";
import { median } from "../numeric/quantile.ts";
import { shortened } from "../plots/parts.ts";
import { statedBareP, statedP } from "../statistics/core/result.ts";
import type { FitOptions, RankedFit } from "./fit_result.ts";
import { describeRivals, ofComputing, wordsOfCauses, wordsOfDesign, wordsOfFewColumns } from "./verdict.ts";

/** How the data were taken, in one line, with the flags that change it. */
export function readingOf(data: Data): string {
  if (data.form === "network") {
    const weights = !data.graph.weights ? "" : data.weighted ? ", with their weights" : ", without their weights";
    return `Read as a network of ${countedVertices(data.count)} and ${
      counted(data.graph.edgeCount, "edge")
    }${weights} (--kind).`;
  }
  const log = data.log ? "logarithms taken" : "no logarithms";
  if (data.form === "matrix") {
    return `Read as ${data.kind} among ${counted(data.count, "row")}, ${log}${
      data.balanced ? ", totals of the rows taken out" : ""
    } (--kind, --log, --level).`;
  }
  const kind = data.kind === "counts" && data.cells.some((row) => row.some((value) => value % 1))
    ? "amounts, like counts"
    : data.kind;
  const level = `${data.kind === "measurements" ? "levels" : "totals"} of the rows ${
    data.level ? "kept" : "taken out"
  }`;
  const { used, sample, count, headings } = data;
  const top = data.chosenFrom
    ? ` The order comes from the ${grouped(used.length)} columns that vary most (--top-columns).`
    : "";
  const tested = sample.length < count ? ` The test saw ${grouped(sample.length)} of the rows.` : "";
  return `Read as ${grouped(count)} × ${grouped(headings.length)} ${kind}: ${log}, columns ${
    data.scale ? "brought to one scale" : "not rescaled"
  }, ${level} (--kind, --log, --scale, --level).${top}${tested}`;
}

export function unitsOf(data: Data): string {
  return data.form === "network" ? "vertices" : "rows";
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function sizesOf(labels: Iterable<number | null>): number[] {
  const sizes: number[] = [];
  for (const label of labels) if (label) sizes[label - 1] = (sizes[label - 1] ?? 0) + 1;
  return Array.from(sizes, (size) => size ?? 0);
}

function usualWidth(rows: readonly RankedRow[]): number {
  return median(rows.map(({ low, high }) => (high - low + rows.length) % rows.length + 1));
}

/** An order does not repeat if the usual range spans more than this share of the places. */
const VAGUE = 1 / 2;

/** The shape, its rival if it has one, and what the clusters are. `rows` are given where the ranks are reported. */
export function wordsOfShape(
  data: Data,
  model: Model,
  rows?: readonly RankedRow[],
  asked: Pick<FitOptions, "shape" | "clusters" | "root"> = {},
): string {
  const { shape, chances, clusters, rivals, parts, branches } = model, units = unitsOf(data);
  const count = maximum(clusters.labels) + 1, imposed = asked.shape !== undefined || asked.clusters !== undefined;
  if (parts && parts.count > 1 && !asked.clusters) {
    const groups = shape === "blocks" ? ` They make ${counted(count, "group")} (blocks).` : "";
    return `The network has ${parts.count} components that nothing joins. Each has its own order, and which of them comes first means nothing.${groups}`;
  }
  const vague = rows && !model.groups && usualWidth(rows) > VAGUE * rows.length;
  const rival = chances.find((other) => other.shape !== shape && other.chance >= FAIR_CHANCE);
  const first = rows && branches && rows.find(({ rank }) => rank === 1)!;
  return [
    vague &&
    `The order of the ${units} hardly repeats when it is found again from other parts of the data, so do not rely on single ranks.`,
    `The ${units} ${SHAPES[shape].describe(model)}.`,
    imposed && "That shape was asked for, and not chosen.",
    rival &&
    `They could also be ${SHAPES[rival.shape].noun}, with a chance of ${
      percent(rival.chance)
    } (--shape ${rival.shape}).`,
    first && asked.root === undefined &&
    `The root was put at the end of the longest arm, where ${quote(first.name)} is. Name another with --root.`,
    rows && !vague && !model.groups && rivals?.length &&
    "Parts of the order fit about as well another way, and the ranges allow for both.",
    rows && !branches &&
    (shape !== "blocks"
      ? `No clear gaps part them, so their ${counted(count, "cluster")} only cut a continuum.`
      : chances[0].shape === "blocks"
      ? "Gaps part the groups."
      : "The groups may only cut a continuum."),
  ].filter(Boolean).join(" ");
}

/** A p-value from the normal scores of permutations, whose far tail is not to be read closely. */
function statedTail(p: number): string {
  return p < 1e-18 ? "p < 1e-6" : p < 1e-4 ? "p < 0.001" : statedBareP(p);
}

/** A score that all the columns share looks just like a nuisance of depth, and only the user knows which it is. */
function wordsOfLevels({ cells, kind, level }: TableData, blamed: boolean): string {
  const levels = kind === "measurements" ? "levels" : "totals";
  if (blamed) return ` If the ${levels} are the order that you seek, and no nuisance, add --level.`;
  if (level || !levelMatters(cells)) return "";
  return ` The rows do differ in their ${levels}, but that was not counted as an order. If it is the one that you seek, add --level.`;
}

/** What the test found, and what it assumes. */
export function wordsOfEvidence(
  data: Data,
  { conclusion, rivals, halves, findings, thinned, p }: Evidence,
  options: DesignOptions,
): string {
  const design = wordsOfDesign(options, halves?.among),
    causes = wordsOfCauses(rivals),
    found = conclusion === "structure";
  if (findings) {
    const test = findings.reordered!, { view } = findings.plan;
    if (conclusion === "undecided") return `No test could decide, as ${flawOf(test) ?? "the weights were set aside"}.`;
    return `The ${unitsOf(data)} ${found ? "can" : "cannot"} be put in a better order than those of ${
      describeRivals(test, view)
    } (${thinned ? "on its heavier edges, " : ""}${p === test.p ? statedP(test) : statedTail(p)}).${design}${causes}${
      found ? ofComputing(view) : ""
    }`;
  }
  const { splits, series } = halves!;
  if (conclusion === "undecided") {
    return "No test could decide, as the columns are too few, or are tied to each other by their sum.";
  }
  const margins = data.form === "table" && (!found || explainedBy({ rivals }).includes("depth"))
    ? wordsOfLevels(data, found)
    : "";
  if (splits === 0) {
    const blind = found
      ? ""
      : ` With fewer than ${FEWEST_COLUMNS} columns, the test cannot see groups that only one column shows.`;
    return `${wordsOfFewColumns(p)}${design}${causes}${blind}${margins}`;
  }
  const assumed = series
    ? " The columns were taken for a time series, and only what is new in each was tested (--no-series)."
    : found
    ? " That assumes the columns to be separate measurements."
    : "";
  return `The order that half of the columns give ${found ? "repeats" : "does not clearly repeat"} in the other half (${
    statedTail(p)
  }).${assumed}${design}${causes}${margins}`;
}

/** How sure the places are, what drives the order, and what follows it. `tried` is the number of attributes. */
export function summaryOfFit(
  data: Data,
  { shape, rows, columns, tracks }: Pick<RankedFit, "shape" | "rows" | "columns" | "tracks">,
  tried: number,
): string[] {
  if (shape === "none") return [];
  const sizes = sizesOf(rows.map(({ group }) => group)).map((size) => grouped(size));
  const [one, many] = SHAPES[shape].part ?? ["", ""];
  const driving = (columns ?? []).filter(({ q }) => q <= LEVEL).sort((a, b) => b.explained - a.explained);
  const named = driving.filter(({ explained }) => explained >= LEAST_EXPLAINED).slice(0, 4).map((
    { name, explained, trend, cluster, branch },
    i,
  ) =>
    `${shortened(name)} (${percent(explained)}${i === 0 ? " of its variance" : ""}; ${
      sizes.length > 0 ? `highest in ${one} ${branch ?? cluster}` : trend
    })`
  );
  const followers = tracks.map(({ attribute, strength, sign }) =>
    `${shortened(attribute)} (${strength.toFixed(2)}${sign ? `; ${sign > 0 ? "rises" : "falls"}` : ""})`
  );
  return [
    sizes.length === 2
      ? `${one[0].toUpperCase()}${one.slice(1)} 1 has ${sizes[0]} ${unitsOf(data)}, and ${one} 2 has ${sizes[1]}.`
      : sizes.length > 0
      ? `The ${many} have these numbers of ${unitsOf(data)}: ${listed(sizes, 15)}.`
      : `The usual 90% range of a rank spans ${grouped(usualWidth(rows))} of the ${grouped(rows.length)} places.`,
    columns &&
    (driving.length === 0
      ? "No single column stands out from chance."
      : `Of the ${grouped(columns.length)} columns, ${counted(driving.length, "changes", "change")} with the ${
        sizes.length > 0 ? many : "order"
      }, at a false discovery rate of 5%. Best explained: ${named.join(", ")}.`),
    tried > 0 &&
    (tracks.length === 0
      ? `Of ${counted(tried, "attribute")} tried, none follows the order.`
      : `Of ${counted(tried, "attribute")} tried, ${
        counted(tracks.length, "follows", "follow")
      } the order, with a strength from 0 to 1: ${listed(followers, 5)}.`),
  ].filter((sentence) => typeof sentence === "string");
}

/** A few rows along the order, or the first members of each group, as a small table. */
export function previewOf({ rows, shape }: Pick<RankedFit, "rows" | "shape">): string[][] {
  const sorted = rows.toSorted((a, b) => a.rank - b.rank);
  if (!rows.some(({ group }) => group)) {
    const shown = evenlyChosen(sorted.slice(0, -1), 5).concat(sorted.at(-1)!);
    return [
      ["name", "rank", "90% range"],
      ...shown.map(({ name, rank, low, high }) => [shortened(name), String(rank), `${low} to ${high}`]),
    ];
  }
  const groups = [...byKey(sorted, ({ group }) => group)].slice(0, 12);
  return [
    [SHAPES[shape as Shape].part![0], "members"],
    ...groups.map((
      [group, members],
    ) => [String(group ?? "none"), listed(members.map(({ name }) => shortened(name)), 4)]),
  ];
}
