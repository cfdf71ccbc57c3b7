/** What a result does and does not show, in plain words. */
import { hasNotice } from "../base/notices.ts";
import { counted, quote, rounded } from "../base/text.ts";
import type { Axis } from "../graph/axis.ts";
import { pairCount } from "../graph/pairs.ts";
import { NULLS } from "../statistics/given_order.ts";
import type { Problem } from "../statistics/problem.ts";
import { leastP, statedP, type TestResult } from "../statistics/result.ts";
import { pairsAt } from "../statistics/ruler.ts";
import type { Study } from "../statistics/study.ts";
import { shapeRefusal } from "./compare_shapes.ts";
import { type Conclusion, decidingTest, type Findings, flawOf, LEVEL, wentLow } from "./conclusion.ts";

/** Past this z, edges are clearly longer than chance. */
const CLEARLY = 3;

const LONGER =
  " That usually means that the weights are distances, or that the vertices are of two kinds (two modes) " +
  "with the edges between them.";

const BACKWARDS = " The rows and the columns may run in opposite directions.";

function quoteP(test: TestResult, interval?: [number, number]): string {
  const range = interval ? `, 95% interval ${interval.map((end) => end.toFixed(3)).join(" to ")}` : "";
  const least = test.samples && test.p <= leastP(test) * (1 + 1e-9)
    ? `, the least that ${counted(test.samples, "sample")} can give`
    : "";
  const noise = test.expected === undefined ? "" : ` where noise reaches ${test.expected.toFixed(3)}`;
  return `H = ${test.value.toFixed(3)}${range}${noise}, ${statedP(test)}${least}`;
}

const RIVALS: Readonly<Record<string, string>> = {
  degree: "random graphs with the same degrees",
  er: "random graphs with the same numbers of vertices and edges",
  blocks: "random graphs with the same degrees towards each group",
  shuffle: "matrices computed from shuffled observations",
  shift: "matrices computed from series that are turned by random lags",
};

const MORE_THAN_LABELS =
  " That is more than these labels explain. Labels that are wrong or too coarse give this result too.";

/** The cells of a computed matrix hang together even if the data are noise. */
function ofComputing({ maybeComputed }: Study): string {
  if (!maybeComputed) return "";
  return " If the matrix was computed from data, as correlations and distances are, noise gives this result too, with or " +
    "without a threshold: test the data table instead (--observations).";
}

export function describeRivals(test: TestResult, { keepsStrengths }: Study): string {
  return keepsStrengths && test.null === "degree"
    ? "random matrices whose rows and columns are as strong"
    : RIVALS[test.null];
}

function rivalsOf(test: TestResult, study: Study): string {
  return `${describeRivals(test, study)} (${test.method === "held-out" ? "on held-out edges, " : ""}${quoteP(test)})`;
}

function ofShapes(shapes: Findings["shapes"]): string {
  const open = "The test does not say which: communities give this result as well as a band does.";
  if (shapes === undefined) return open;
  if (shapes === "costly") return `${open} To find out, run compareShapes (seqloc shape).`;
  return shapes.verdict.replace(/^\w+: /, "");
}

function ofReordered(test: TestResult, { plan: { study }, problem, shapes }: Findings): string {
  const how = `Under the ${test.ordering} ordering, this graph`;
  if (test.p > LEVEL) {
    return `${how} does not stand out from ${
      rivalsOf(test, study)
    }. Any band in its matrix could be an ordering's own doing. ` +
      "That does not prove that there is no structure: the test may lack the power" +
      (shapeRefusal(problem.edges) ? "." : ", and compareShapes (seqloc shape) can find what one ordering misses.");
  }
  if (!wentLow(test)) return `${how} orders worse than ${rivalsOf(test, study)}.`;
  if (test.null === "blocks") return `${how} orders better than ${rivalsOf(test, study)}.${MORE_THAN_LABELS}`;
  const hubs = test.null === "er" ? ", if only hubs" : "";
  return `${how} orders better than ${rivalsOf(test, study)}. It has structure that they lack${hubs}. ${
    ofShapes(shapes)
  }${ofComputing(study)}`;
}

function whyFitted({ searched }: Axis): string {
  const cause = searched
    ? "The vertices are numbered as a search or their first appearance would number them"
    : "The sequence was computed from these same edges";
  return ` ${cause}, which makes even noise look local, so the sequence itself is not tested. If it was fixed ` +
    "without looking at the edges, say so with given (--given).";
}

function ofHubs(test: TestResult, tests: readonly TestResult[]): string {
  const degree = tests.find((other) =>
    other !== test && other.null === "degree" && other.statistic === test.statistic && !other.ordering
  );
  if (!degree || hasNotice(degree, "no-variance")) return "";
  if (degree.p <= LEVEL) return " The degrees alone do not explain it.";
  return ` The positions of the hubs could explain it: the null degree is not rejected (${statedP(degree)}).`;
}

/** Categories stand in alphabetical order, which means nothing. What can be said is whether edges stay within them. */
function ofCategories(problem: Problem, chance: string): string | undefined {
  const { axis, edges } = problem;
  if (axis.attribute?.ordered !== false) return undefined;
  const name = quote(axis.attribute.name);
  const order = "This says nothing of the order of the categories: to test one, give it with levels (--levels).";
  if (problem.table || !problem.ruler.marks || edges.magnitude > edges.total) {
    return `With the vertices sorted by the text of ${name}, the edges are shorter than ${chance}. ${order}`;
  }
  const { totals, ruler } = problem;
  const within = totals[0] / edges.total;
  const expected = pairsAt(ruler, 0) / pairCount(ruler.vertexCount);
  const percent = (share: number): string => `${rounded(100 * share, 3)}%`;
  const shares = `${percent(within)} of the ${edges.weighted ? "weight" : "edges"} within a category, against ${
    percent(expected)
  } of the pairs`;
  return within > expected
    ? `Like links to like in ${name}, with ${shares}. The edges are shorter than ${chance}. ${order}`
    : `The edges depend on ${name}, though like does not link to like (${shares}): they are shorter than ${chance}. ${order}`;
}

function ofOrigin({ plan: { study }, problem, reordered }: Findings, conclusion: Conclusion): string {
  if (problem.axis.origin === "outside") return "";
  if (conclusion === "local") {
    return ` Fitting cannot explain it: whatever its numbering, the graph orders better than ${
      rivalsOf(reordered!, study)
    }.${ofComputing(study)}`;
  }
  const check = flawOf(reordered) ? "could not run" : `finds nothing (${statedP(reordered!)})`;
  return " This is evidence only if the sequence was fixed without looking at the edges, since an ordering or a crawl " +
    `does the same to noise. The test that ignores the numbering ${check}. If it was so fixed, say so with given (--given).`;
}

export function describeChance({ problem, first, plan }: Findings): string {
  const name = first!.null as keyof typeof NULLS;
  const moved = problem.table ? problem.side ?? "rows and the columns" : "vertices";
  const follows = problem.table?.follower
    ? `, with each of the ${problem.table.follower} at the middle of its entries`
    : "";
  const random = `the ${moved} stand in random order${plan.options.strata !== undefined ? " within their strata" : ""}`;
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

function ofSequence(findings: Findings, conclusion: Conclusion): string {
  const { problem, rows } = findings;
  const test = findings.first!;
  const { attribute, circular } = problem.axis;
  const chance = `by chance, where ${describeChance(findings)} (${quoteP(test, findings.interval)})`;
  const [subject, low, high] = wordsFor(problem, test);
  const under = `${attribute ? `in the order of ${quote(attribute.name)}` : "under this sequence"}${
    circular ? ", as a ring" : ""
  }`;
  const causes = test.statistic === "custom" || problem.whole.values ? "" : problem.table ? BACKWARDS : LONGER;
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
    : ofCategories(problem, chance) ?? plain;
  return finding + (test.null === "blocks" ? MORE_THAN_LABELS : "") + ofHubs(test, rows.map((row) => row.test)) +
    ofOrigin(findings, conclusion);
}

/** The conclusion, and then what it rests on, at the 5% level. */
export function verdictOf(findings: Findings, conclusion: Conclusion): string {
  const { problem, first, reordered } = findings;
  const { axis, edges, whole } = problem;
  const unweighed = whole.weights && !edges.weighted && findings.plan.study.full
    ? " Every cell is filled, so only the weights can tell: pass --values similarity or --values distance."
    : "";
  const fitted = axis.origin === "fitted";
  const reason = conclusion === "undecided"
    ? `No verdict, as ${flawOf(decidingTest(findings))}.${unweighed}`
    : fitted
    ? ofReordered(reordered!, findings)
    : ofSequence(findings, conclusion);
  return `${conclusion}: ${reason}${fitted && first ? whyFitted(axis) : ""}`;
}
