/** What a result does and does not show, in plain words. */
import { explainedBy, headline, LEVEL, nameOfCause } from "../analysis/causes.ts";
import {
  type Conclusion,
  decidingTest,
  type Findings,
  flawOf,
  onlyWeightsTell,
  showsLocality,
  wentLow,
} from "../analysis/conclusion.ts";
import { CAUSES } from "../analysis/rivals.ts";
import type { Batch } from "../analysis/tracks.ts";
import { counted, printable, quote, rounded, shellWord } from "../base/text.ts";
import type { DesignOptions } from "../data/design.ts";
import { REGULARIZATION } from "../orderings/spectral.ts";
import type { EdgeView } from "../statistics/core/edge_view.ts";
import type { Axis } from "../graph/axis.ts";
import { pairCount } from "../graph/pairs.ts";
import type { VertexGroups } from "../metrics/groups.ts";
import { type Problem, subjectsIn } from "../statistics/core/problem.ts";
import {
  describeMeasured,
  leastP,
  type Rival,
  statedBareP,
  statedP,
  type TestResult,
} from "../statistics/core/result.ts";
import { pairsAt } from "../statistics/core/ruler.ts";
import { smoothIn } from "../statistics/core/space.ts";
import { NULLS } from "../statistics/given/given_order.ts";
import { variesWithin } from "../statistics/nulls/subjects.ts";

/** Past this z, edges are clearly longer than chance. */
const CLEARLY = 3;

const LONGER =
  " That usually means that the weights are distances, or that the vertices are of two kinds (two modes) " +
  "with the edges between them.";

const RANKED =
  " The arcs' directions play no part in this, and they do follow an order: see hierarchy (seqloc hierarchy).";

const BACKWARDS = " The rows and the columns may run in opposite directions.";

function quoteP(test: TestResult, interval?: [number, number]): string {
  const range = interval ? `, 95% interval ${interval.map((end) => end.toFixed(3)).join(" to ")}` : "";
  const least = test.samples && !test.splits && test.p <= leastP(test) * (1 + 1e-9)
    ? `, the least that ${counted(test.samples, "sample")} can give`
    : "";
  const noise = test.expected === undefined ? "" : ` against their average of ${test.expected.toFixed(3)}`;
  const mantel = test.mantelR === undefined || test.ordering ? "" : `, Mantel's r = ${test.mantelR.toFixed(3)}`;
  return `H = ${test.value.toFixed(3)}${range}${test.ordering ? noise : noise.replace("their", "an")}${mantel}, ${
    statedP(test)
  }${least}`;
}

const RIVALS: Readonly<Record<string, string>> = {
  degree: "random graphs with the same degrees",
  er: "random graphs with the same numbers of vertices and edges",
  blocks: "random graphs with the same degrees towards each group",
  cliques: "random unions of cliques like its own",
  shuffle: "matrices computed from shuffled observations",
  shift: "matrices computed from series that are turned by random lags",
};

const MORE_THAN_LABELS =
  " That is more than these labels explain. Labels that are wrong or too coarse give this result too.";

/** A matrix cannot show whether one column of the table behind it made its order, and a threshold hides its geometry. */
export function ofComputing({ maybeComputed, nearlyFull }: EdgeView): string {
  if (!maybeComputed) return "";
  return nearlyFull
    ? " That is a statement about this matrix, and not about any table that it was computed from."
    : " If these are the strongest correlations or the least distances of some data, test the whole matrix or the data " +
      "instead, since noise gives this result too.";
}

export function describeRivals(test: TestResult, { keepsStrengths }: EdgeView): string {
  return keepsStrengths && test.null === "degree"
    ? "random matrices whose rows and columns are as strong"
    : RIVALS[test.null];
}

function rivalsOf(test: TestResult, view: EdgeView): string {
  const numbers = test.method === "held-out"
    ? `on edges that the ordering did not see, ${quoteP({ ...test, ...test.measured })}`
    : quoteP(test);
  return `${describeRivals(test, view)} (${numbers})`;
}

export function wordsOfFewColumns(p: number): string {
  return p <= LEVEL
    ? `The columns go together, or fall into clumps, more than noise would (${statedBareP(p)}).`
    : `There is no evidence that the columns go together, or fall into clumps (${statedBareP(p)}).`;
}

/** What the test that ignores the numbering found, as a sentence about the data. */
function ofOrdering(test: TestResult, view: EdgeView): string {
  const outcome = test.p > LEVEL ? 0 : wentLow(test) ? 1 : 2;
  if (test.splits === 0) return wordsOfFewColumns(test.p);
  if (!test.splits) {
    const verb = ["does not stand out from", "orders better than", "orders worse than"][outcome];
    const regularised = outcome === 1 && test.measured?.name === "regularised order";
    const grounds = outcome > 0 && test.measured && test.method !== "held-out" ? ` ${describeMeasured(test)}` : "";
    const plain = regularised
      ? ` H is that of the plain order, which is drawn and saved. For the other, add --regularization ${REGULARIZATION}.`
      : "";
    const name = `${regularised ? "regularised " : ""}${test.ordering}`;
    return `Under the ${name} ordering, this graph ${verb} ${rivalsOf(test, view)}.${grounds}${plain}`;
  }
  const verb = ["does not clearly repeat", "repeats", "is reversed"][outcome];
  const series = test.series
    ? " The columns were taken for a time series, and only what is new in each counted. If they are not one, say so (--no-series)."
    : "";
  return `The order that half of the columns give to the rows ${verb} in the other half (neighbours there correlate by ${
    (1 - test.value).toFixed(3)
  }, and by ${(1 - test.expected!).toFixed(3)} in chance orders; ${statedP(test)}).${series}`;
}

export function wordsOfCauses(rivals: readonly Rival[]): string {
  return rivals.map(({ cause, method, p: chance, samples }) => {
    // Sampling stops once a cause is ruled out, so p may be the least possible. That of the cliques may be doubled.
    const isLeast = samples && Math.round(chance * (samples + 1)) <= (cause === "cliques" ? 2 : 1);
    const p = isLeast ? statedBareP(chance).replace("=", "≤") : statedBareP(chance);
    if (method === "without isolated vertices") {
      return ` It vanishes without the vertices that have no edge (${p}). If they do not belong, leave them out (--drop-isolated).`;
    }
    const name = nameOfCause(cause).replace(/^./, (letter) => letter.toUpperCase());
    return chance > LEVEL
      ? ` ${name} (${CAUSES[cause].what}) could give as much (${p}).`
      : ` ${name} alone ${cause === "depth" || cause === "geometry" ? "does" : "do"} not explain it (${p}).`;
  }).join("");
}

const ofCauses = ({ rivals }: Findings): string => wordsOfCauses(rivals);

/** What categories are called that come from the design of a study, and not from what it is about. */
const SUBJECTS = /patient|subject|donor|participant|person|individual|animal|mouse|host/i;
const BATCHES = /batch|(^|[^a-z])(run|lane|lab)([^a-z]|$)|plate|chip|flow.?cell|instrument|operator|machine/i;

/** Names a category that accounts for most of a found order. Advice is given only if its name asks for it. */
export function wordsOfBatch(batch: Batch | undefined): string {
  if (!batch) return "";
  const name = shellWord(printable(batch.name));
  const advice = SUBJECTS.test(batch.name)
    ? ` If its rows are repeated measures, add --subject ${name}.`
    : BATCHES.test(batch.name)
    ? ` If it is a batch, add --strata ${name}.`
    : "";
  const percent = Math.round(100 * batch.share);
  return ` The attribute ${quote(batch.name)} explains ${percent}% of the variance of the ranks.${advice}`;
}

export function wordsOfDesign({ strata, subject }: DesignOptions, among: TestResult["among"]): string {
  const name = (groups: VertexGroups): string => typeof groups === "string" ? ` of ${quote(groups)}` : "";
  const subjects = subject === undefined
    ? ""
    : among === "subjects"
    ? ` The order is that of whole subjects${
      name(subject)
    }, each taken by its mean. To seek one within them, pass them as strata (--strata) instead.`
    : ` The order was sought within the subjects${
      name(subject)
    }, so whatever sets whole subjects apart, such as a treatment, was taken out and is not seen here. To see it, fit each subject's mean, or one row of each.`;
  return (strata === undefined ? "" : ` What the batches${name(strata)} account for was taken out first.`) + subjects;
}

const WHICH_SHAPE = "Communities give this result as well as a band does. To see which it is, run seqloc fit.";

function ofReordered(test: TestResult, findings: Findings): string {
  const { view } = findings.plan;
  const found = ofOrdering(test, view) + wordsOfDesign(findings.plan.options, test.among);
  if (test.p > LEVEL) {
    const margins = view.dataset.form === "table" && !view.observed && test.null !== "er" && test.splits !== 0
      ? " Its margins (the totals of its rows and columns) can explain what it shows."
      : "";
    return `${found}${margins} Any band in its picture could be an ordering's own doing, though a weak order may have been missed.`;
  }
  if (!wentLow(test)) return found;
  if (test.null === "blocks") return found + MORE_THAN_LABELS;
  if (explainedBy(findings).length > 0) return found + ofCauses(findings);
  const assumed = test.splits && !test.series ? " That assumes the columns to be independent measurements." : "";
  return `${found}${assumed}${ofCauses(findings)} ${WHICH_SHAPE}${wordsOfBatch(findings.batch)}${
    test.splits !== undefined ? "" : ofComputing(view)
  }`;
}

function whyFitted({ searched }: Axis): string {
  const cause = searched
    ? "The vertices are numbered as a search or their first appearance would number them"
    : "The sequence was computed from these same edges";
  return ` ${cause}, which makes even noise look local, so the sequence itself is not tested. If it was fixed ` +
    "without looking at the edges, say so with given (--given).";
}

/** Categories stand in alphabetical order, which means nothing. What can be said is whether edges stay within them. */
function ofCategories(problem: Problem, test: TestResult, chance: string): string | undefined {
  const { axis, edges } = problem;
  if (axis.attribute?.ordered !== false) return undefined;
  const name = quote(axis.attribute.name);
  const order = "This says nothing of the order of the categories: to test one, give it with levels (--levels).";
  const same = test.statistic === "same";
  if (problem.table || !problem.ruler.marks || edges.magnitude > edges.total || (same && problem.whole.values)) {
    return same
      ? `Members of one category of ${name} are more alike than ${chance}. ${order}`
      : `With the vertices sorted by the text of ${name}, the edges are shorter than ${chance}. ${order}`;
  }
  const { totals, ruler } = problem;
  const within = totals[0] / edges.total;
  const expected = pairsAt(ruler, 0) / pairCount(ruler.vertexCount);
  const percent = (share: number): string => `${rounded(100 * share, 3)}%`;
  const shares = `${percent(within)} of the ${edges.weighted ? "weight" : "edges"} within a category, against ${
    percent(expected)
  } of the pairs`;
  return within > expected
    ? `Like links to like in ${name}, with ${shares}. ${
      same ? "That is more" : "The edges are shorter"
    } than ${chance}. ${order}`
    : `The edges depend on ${name}, though like does not link to like (${shares}): they are shorter than ${chance}. ${order}`;
}

function ofOrigin({ plan: { view }, problem, reordered }: Findings, conclusion: Conclusion): string {
  if (problem.axis.origin === "outside") return "";
  if (conclusion === "local") {
    return ` Fitting cannot explain it, since ${
      problem.axis.attribute?.ordered === false ? "" : "ordered noise is less local and "
    }the data have structure whatever their numbering (${statedP(reordered!)}).${ofComputing(view)}`;
  }
  const check = flawOf(reordered) ? "could not run" : `finds nothing (${statedP(reordered!)})`;
  return " This is evidence only if the sequence was fixed without looking at the edges, since an ordering or a crawl " +
    `does the same to noise. The test that ignores the numbering ${check}. If it was so fixed, say so with given (--given).`;
}

export function describeChance({ problem, first, plan }: Findings): string {
  const name = first!.null as keyof typeof NULLS;
  const moved = problem.table ? problem.side ?? "rows and the columns" : "vertices";
  const follows = problem.table?.follower && first!.statistic !== "same"
    ? `, with each of the ${problem.table.follower} at the middle of its entries`
    : "";
  const subjects = subjectsIn(problem, plan.options), within = subjects && variesWithin(problem, subjects);
  const bounds = [...within ? ["subjects"] : [], ...plan.options.strata !== undefined ? ["strata"] : []].join(" and ");
  const random = `${subjects && !within ? "whole subjects" : `the ${moved}`} stand in random order${
    bounds && ` within their ${bounds}`
  }`;
  return (name === "sequence" ? random : NULLS[name].summary) + follows;
}

/** What is measured, and the words for more and for less local. */
function wordsFor({ whole, edges, table }: Problem, test: TestResult): [subject: string, low: string, high: string] {
  if (test.statistic === "custom") return ["edges", "cheaper", "dearer"];
  const values = whole.values === "distance"
    ? "small distances"
    : whole.values || edges.magnitude > edges.total
    ? "high values"
    : undefined;
  const subject = edges.weighted ? values : undefined;
  return subject || table
    ? [subject ?? "entries", "nearer to the diagonal", "farther from the diagonal"]
    : ["edges", "shorter", "longer"];
}

function ofSpace({ problem, plan: { options } }: Findings): string {
  const names = problem.axis.attribute && options.space === undefined && smoothIn(problem);
  if (!names) return "";
  return ` ${quote(problem.axis.attribute!.name)} changes smoothly with ${
    names.map(quote).join(" and ")
  }, and two unrelated smooth ` +
    `things often look related. Allow for that with --space ${printable(names.join(","))}.`;
}

function ofSequence(findings: Findings, conclusion: Conclusion): string {
  const { problem } = findings;
  const test = findings.first!;
  const { attribute, circular } = problem.axis;
  const chance = `by chance, where ${describeChance(findings)} (${quoteP(test, findings.interval)})`;
  const [subject, low, high] = wordsFor(problem, test);
  const under = `${attribute ? `in the order of ${quote(attribute.name)}` : "under this sequence"}${
    circular ? ", as a ring" : ""
  }`;
  const causes = test.statistic === "custom" || problem.whole.values ? "" : problem.table ? BACKWARDS : LONGER;
  if (test.statistic === "same" && !showsLocality(test)) {
    const unlike = test.z > CLEARLY && (test.p > 0.99 || test.p <= LEVEL);
    return unlike
      ? `Members of one category of ${quote(attribute!.name)} are clearly less alike than ${chance}.`
      : `There is no evidence that members of one category of ${
        quote(attribute!.name)
      } are more alike than ${chance}. ` +
        "If the categories have an order, give it with levels (--levels).";
  }
  if (test.p > LEVEL) {
    const sought = { less: low, greater: high, "two-sided": `${low} or ${high}` }[test.alternative];
    const start = `There is no evidence that the ${subject} are ${sought} ${under} than ${chance}.`;
    if (test.alternative === "less" && test.z > CLEARLY && test.p > 0.99) {
      return `${start} They are clearly ${high} than chance (z = ${test.z.toFixed(1)}).${causes}`;
    }
    const levels = attribute?.ordered === false
      ? " The values are sorted as text: give their order with levels (--levels)."
      : "";
    return `${start} That says nothing of other sequences, and a small effect may have been missed.${levels}`;
  }
  if (!wentLow(test)) return `The ${subject} are ${high} ${under} than ${chance}.${causes}`;
  const plain = `The ${subject} are ${low} ${under} than ${chance}.`;
  const finding = test.null === "levels"
    ? `${plain} So the order of the categories matters.`
    : ofCategories(problem, test, chance) ?? plain;
  return finding + (test.null === "blocks" ? MORE_THAN_LABELS : "") + ofCauses(findings) + ofSpace(findings) +
    ofOrigin(findings, conclusion);
}

/** The conclusion, and then what it rests on, at the 5% level. */
export function verdictOf(findings: Findings, conclusion: Conclusion): string {
  const { problem, first, reordered } = findings;
  const { axis, edges, whole } = problem;
  const unweighed = onlyWeightsTell(findings) || (whole.weights && !edges.weighted && findings.plan.view.full)
    ? " Every cell is filled, or nearly, so only the weights can tell: pass --values similarity or --values distance."
    : "";
  const reason = conclusion === "undecided"
    ? `No verdict, as ${flawOf(decidingTest(findings)) ?? "the weights were set aside"}.${unweighed}`
    : decidingTest(findings) === reordered
    ? ofReordered(reordered!, findings)
    : ofSequence(findings, conclusion);
  const unproven = conclusion === "structure" && axis.origin !== "fitted"
    ? ` The sequence itself is local too (${
      statedP(first!)
    }), but is not shown to be more so than an ordering makes noise. If it ` +
      "was fixed without looking at the edges, say so with given (--given)."
    : "";
  return `${headline(conclusion, explainedBy(findings))}: ${reason}${
    axis.origin === "fitted" && first ? whyFitted(axis) : unproven
  }${findings.ranked ? RANKED : ""}`;
}
