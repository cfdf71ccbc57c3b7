/** What a fit found, in plain words. */
import { explainedBy, LEVEL } from "../analysis/causes.ts";
import { flawOf } from "../analysis/conclusion.ts";
import type { Evidence } from "../analysis/evidence.ts";
import { maximum } from "../base/sorting.ts";
import { counted, countedVertices, grouped, listed } from "../base/text.ts";
import type { Data, TableData } from "../data/data.ts";
import type { DesignOptions } from "../data/design.ts";
import { FEWEST_COLUMNS } from "../data/features.ts";
import { levelMatters } from "../data/scaling.ts";
import type { Model, Shape } from "../fit/model.ts";
import { median } from "../numeric/quantile.ts";
import { shortened } from "../plots/parts.ts";
import { statedBareP, statedP } from "../statistics/core/result.ts";
import type { Fit } from "./fit_result.ts";
import { describeRivals, ofComputing, wordsOfCauses, wordsOfDesign } from "./verdict.ts";

/** How the data were taken, in one line, with the flags that change it. */
export function readingOf(data: Data): string {
  if (data.form === "network") {
    const weights = !data.graph.weights
      ? ""
      : data.weighted
      ? ", by the logarithms of their weights"
      : ", without their weights";
    return `Read as a network of ${countedVertices(data.count)} and ${
      counted(data.graph.edgeCount, "edge")
    }${weights} (--kind).`;
  }
  const log = data.log ? "logarithms taken" : "no logarithms";
  if (data.form === "matrix") {
    return `Read as ${data.kind} among ${counted(data.count, "row")}, ${log} (--kind, --log).`;
  }
  const kind = data.kind === "counts" && data.cells.some((row) => row.some((value) => value % 1))
    ? "amounts, like counts"
    : data.kind;
  const level = `${data.kind === "measurements" ? "levels" : "totals"} of the rows ${
    data.level ? "kept" : "taken out"
  }`;
  return `Read as ${grouped(data.count)} × ${grouped(data.headings.length)} ${kind}: ${log}, columns ${
    data.scale ? "brought to one scale" : "not rescaled"
  }, ${level} (--kind, --log, --scale, --level).`;
}

export function unitsOf(data: Data): string {
  return data.form === "network" ? "vertices" : "rows";
}

const OF_NETWORKS: Readonly<Record<Shape, string>> = {
  line: "a line",
  ring: "a ring",
  blocks: "blocks",
  plane: "a plane",
};

/** The shape as a sentence. It claims the best score only for a shape that has it. */
export function wordsOfShape(
  data: Data,
  { shape, choice, groups, bent, rivals }: Pick<Model, "shape" | "choice" | "groups" | "bent" | "rivals">,
): string {
  const count = groups && counted(maximum(groups) + 1, "group");
  const found = {
    line: `lie along one gradient (a line)${bent ? ", which bends" : ""}`,
    ring: "lie around a cycle (a ring)",
    blocks: `fall into ${count ?? "groups"} (blocks)`,
    plane: "spread in two directions (a plane), and their order follows the stronger",
  }[shape];
  const others = choice?.level.filter((other) => other !== shape).map((other) => OF_NETWORKS[other]) ?? [];
  const doubt = choice?.camps
    ? " That is because few edges cross between two camps, and not by the shapes' scores."
    : others.length > 0
    ? ` Edges that were hidden from the fits are predicted about as well by ${others.join(" or ")}.`
    : "";
  const joint = rivals?.length
    ? " Little joins some of its stretches, which fit about as well in another order. The ranges allow for both."
    : "";
  return `The ${unitsOf(data)} ${found}.${doubt}${joint}`;
}

/** A p-value from the normal scores of permutations, whose far tail is not to be read closely. */
function statedTail(p: number): string {
  return p < 1e-18 ? "p < 1e-6" : p < 1e-4 ? "p < 0.001" : statedBareP(p);
}

/** A score that all the columns share looks just like a nuisance of depth, and only the user knows which it is. */
function wordsOfLevels({ cells, kind }: TableData, blamed: boolean): string {
  const levels = kind === "measurements" ? "levels" : "totals";
  const fact = blamed
    ? ""
    : levelMatters(cells)
    ? ` The rows do differ in their ${levels}, but that was not counted as an order.`
    : ` What the rows' ${levels} account for does not count here.`;
  return `${fact} If the ${levels} are the order that you seek, add --level.`;
}

/** What the test found, and what it assumes. */
export function wordsOfEvidence(
  data: Data,
  { conclusion, rivals, halves, findings }: Evidence,
  options: DesignOptions,
): string {
  const design = wordsOfDesign(options, halves?.among),
    causes = wordsOfCauses(rivals),
    found = conclusion === "structure";
  if (findings) {
    const test = findings.reordered!, { study } = findings.plan;
    if (conclusion === "undecided") return `No test could decide, as ${flawOf(test) ?? "the weights were set aside"}.`;
    return `The ${unitsOf(data)} ${found ? "can" : "cannot"} be put in a better order than those of ${
      describeRivals(test, study)
    } (${statedP(test)}).${design}${causes}${found ? ofComputing(study) : ""}`;
  }
  const { p, splits, series } = halves!;
  if (conclusion === "undecided") {
    return "No test could decide, as the columns are too few, or are tied to each other by their sum.";
  }
  if (splits === 0) {
    return `The columns ${found ? "go" : "do not go"} together more than independent ones would (${
      statedBareP(p)
    }).${design}${causes}${
      found
        ? ""
        : ` With fewer than ${FEWEST_COLUMNS} columns, the test sees only what makes two of them rise or fall together.`
    }`;
  }
  const assumed = series
    ? " The columns were taken for a time series, and only what is new in each was tested (--no-series)."
    : found
    ? " That assumes the columns to be separate measurements."
    : "";
  const margins =
    data.form === "table" && (found ? explainedBy({ rivals }).includes("depth") : data.table.reading !== "points")
      ? wordsOfLevels(data, found)
      : "";
  return `The order that half of the columns give ${found ? "repeats" : "does not clearly repeat"} in the other half (${
    statedTail(p)
  }).${assumed}${design}${causes}${margins}`;
}

/** How sure the places are, what drives the order, and what follows it. */
export function summaryOfFit(
  data: Data,
  { shape, rows, columns, tracks }: Pick<Fit, "shape" | "rows" | "columns" | "tracks">,
): string[] {
  if (shape === "none") return [];
  const n = rows.length, width = median(rows.map(({ low, high }) => (high - low + n) % n + 1));
  const members: number[] = [];
  for (const { group } of rows) if (group) members[group - 1] = (members[group - 1] ?? 0) + 1;
  const sizes = members.map((size) => grouped(size));
  const driving = (columns ?? []).filter(({ p }) => p <= LEVEL).sort((a, b) => b.explained - a.explained);
  const named = driving.slice(0, 5).map(({ name, explained }) =>
    `${shortened(name)} (${Math.round(100 * explained)}%)`
  );
  return [
    sizes.length > 0
      ? `The groups have ${listed(sizes, 15)} ${unitsOf(data)}.`
      : `The usual 90% range of a rank spans ${grouped(width)} of the ${grouped(n)} places.`,
    ...!columns ? [] : driving.length === 0 ? ["No single column stands out from chance."] : [
      `Of the ${grouped(columns.length)} columns, ${counted(driving.length, "changes", "change")} with the ${
        sizes.length > 0 ? "groups" : "order"
      }. ` +
      `It explains the most of ${named.join(", ")}.`,
    ],
    ...tracks.length === 0 ? [] : [
      `Attributes that follow it, with their strength from 0 to 1: ${
        listed(tracks.map(({ attribute, strength }) => `${shortened(attribute)} (${strength.toFixed(2)})`), 5)
      }.`,
    ],
  ];
}
