/** What a fit found, in plain words. */
import { explainedBy } from "../analysis/causes.ts";
import { flawOf } from "../analysis/conclusion.ts";
import type { Evidence } from "../analysis/evidence.ts";
import { maximum } from "../base/sorting.ts";
import { counted, countedVertices, grouped, quote } from "../base/text.ts";
import { ranksOf } from "../data/measures.ts";
import type { Data, TableData } from "../data/prepare.ts";
import type { DesignOptions } from "../data/design.ts";
import { levelMatters } from "../data/scaling.ts";
import { rowTotals } from "../data/sparse_table.ts";
import type { Model, RankedRow } from "../fit/model.ts";
import { SHAPES } from "../fit/shapes/shapes.ts";
import { median } from "../numeric/quantile.ts";
import { correlation } from "../numeric/vectors.ts";
import { statedBareP, statedP } from "../statistics/core/result.ts";
import type { FitOptions } from "./fit_result.ts";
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
    data.scale ? "brought to one scale" : data.kind === "measurements" ? "not rescaled" : "partly rescaled"
  }, ${level} (--kind, --log, --scale, --level).${top}${tested}`;
}

export function unitsOf(data: Data): string {
  return data.form === "network" ? "vertices" : "rows";
}

export function usualWidth(rows: readonly RankedRow[]): number {
  return median(rows.map(({ low, high }) => (high - low + rows.length) % rows.length + 1));
}

/** An order does not repeat if the usual range spans more than this share of the places. */
const VAGUE = 1 / 2;

/** The shape if it is clear, and the number of clusters. `rows` are given where the ranks are reported. */
export function wordsOfShape(
  data: Data,
  model: Model,
  rows?: readonly RankedRow[],
  asked: Pick<FitOptions, "shape" | "clusters" | "root"> = {},
): string {
  const { shape, clear, clusters, parts, branches } = model;
  const units = unitsOf(data);
  const count = maximum(clusters.labels) + 1;
  if (parts && parts.count > 1 && !asked.clusters) {
    const large = parts.count < parts.components ? `Each of the ${parts.count} large ones` : "Each";
    const groups = shape === "blocks" ? ` They make ${counted(count, "group")} (blocks).` : "";
    return `The network has ${
      grouped(parts.components)
    } components. ${large} has its own order, and which of them comes first means nothing.${groups}`;
  }
  const { describe, noun } = SHAPES[shape];
  const first = rows && branches && rows.find(({ rank }) => rank === 1)!;
  return [
    clear
      ? `The ${units} ${describe(model)}.`
      : asked.shape !== undefined || asked.clusters !== undefined
      ? `The ${units} were fitted as ${noun}, as asked. The data alone do not settle that shape.`
      : asked.root !== undefined
      ? `The ${units} are ordered along a line from the root. If you expect a cycle or branches, add --shape ring or tree.`
      : `The data do not settle the shape, so the ${units} are ordered along a line. If you expect a cycle, groups or branches, add --shape ring, blocks or tree.`,
    branches && branches.filter(({ parent }) => parent === null).length > 1 &&
    `The root's ${units} lie on several branches, which are ranked together.`,
    first && asked.root === undefined &&
    `The root was put at the end of the longest arm, where ${quote(first.name)} is. Name another with --root.`,
    rows && !model.groups && usualWidth(rows) > VAGUE * rows.length &&
    "The order changes much when a part of the data is left out, so do not rely on single ranks.",
    rows && !model.groups && `The best division has ${counted(count, "cluster")}.`,
  ].filter(Boolean).join(" ");
}

/** An order is that of the totals if its rank correlation with them is above this. */
const SAME_AS_TOTALS = 0.9;

/** Where the rows' totals were kept and the order is little else, it may be only that of the depth of sampling. */
export function wordsOfTotals(data: Data, ranks: Uint32Array): string {
  if (data.form !== "table" || !data.level || data.kind === "measurements") return "";
  const agreement = Math.abs(correlation(ranksOf(rowTotals(data.table.entries)), Float64Array.from(ranks)));
  if (agreement < SAME_AS_TOTALS) return "";
  return ` The order is that of the rows' totals (ρ = ${
    agreement.toFixed(2)
  }). If those only reflect the depth of sampling, add --no-level.`;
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
    const stated = `${thinned ? "on its heavier edges, " : ""}${p === test.p ? statedP(test) : statedTail(p)}`;
    const claim = `he ${data.form} can be ordered better than ${describeRivals(test, view)} (${stated}).`;
    const scope = found && explainedBy({ rivals }).length === 0 ? ofComputing(view) : "";
    return `${found ? "T" : "There is no evidence that t"}${claim}${design}${causes}${scope}`;
  }
  const { splits, series } = halves!;
  if (conclusion === "undecided") {
    return "No test could decide, as the columns are too few, or are tied to each other by their sum.";
  }
  const margins = data.form === "table" && (!found || explainedBy({ rivals }).includes("depth"))
    ? wordsOfLevels(data, found)
    : "";
  if (splits === 0) {
    return `${wordsOfFewColumns(p)}${design}${causes}${margins}`;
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
