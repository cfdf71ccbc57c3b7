/** What a result does and does not show, in plain words. */
import { counted, quote, rounded } from "../base/text.ts";
import type { Axis } from "../graph/axis.ts";
import { pairCount } from "../graph/pairs.ts";
import { NO_VARIANCE, NULLS } from "../statistics/plan.ts";
import type { Problem } from "../statistics/problem.ts";
import { leastP, statedP, type TestResult } from "../statistics/result.ts";
import { pairsAt } from "../statistics/ruler.ts";
import { type Conclusion, decidingTest, type Findings, flawOf, LEVEL, wentLow } from "./conclusion.ts";

/** Past this z, edges are clearly longer than chance. */
const CLEARLY = 3;

const LONGER =
  " That usually means that the weights are distances, or that the vertices are of two kinds (two modes) " +
  "with the edges between them.";

function quoteP(test: TestResult): string {
  const least = test.samples && test.p <= leastP(test) * (1 + 1e-9)
    ? `, the least that ${counted(test.samples, "sample")} can give`
    : "";
  const noise = test.expected === undefined ? "" : ` where noise reaches ${test.expected.toFixed(3)}`;
  return `H = ${test.value.toFixed(3)}${noise}, ${statedP(test)}${least}`;
}

function rivalsOf(test: TestResult): string {
  const rivals = `random graphs with the same ${test.null === "degree" ? "degrees" : "numbers of vertices and edges"}`;
  return `${rivals} (${test.method === "held-out" ? "on held-out edges, " : ""}${quoteP(test)})`;
}

function ofReordered(test: TestResult): string {
  const how = `Under the ${test.ordering} ordering, this graph`;
  if (test.p > LEVEL) {
    return `${how} does not stand out from ${
      rivalsOf(test)
    }. Any band in its matrix could be an ordering's own doing. ` +
      "That does not prove that there is no structure: the test may lack the power.";
  }
  if (!wentLow(test)) return `${how} orders worse than ${rivalsOf(test)}.`;
  return `${how} orders better than ${rivalsOf(test)}. It has structure that they lack. The test does not say which: ` +
    `communities give this result as well as a band does${test.null === "er" ? ", and so can hubs" : ""}.`;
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
  if (!degree || degree.notices.includes(NO_VARIANCE)) return "";
  if (degree.p <= LEVEL) return " The degrees alone do not explain it.";
  return ` The positions of the hubs could explain it: the null degree is not rejected (${statedP(degree)}).`;
}

/** Categories stand in alphabetical order, which means nothing. What can be said is whether edges stay within them. */
function ofCategories({ axis, totals, ruler, edges }: Problem, chance: string): string | undefined {
  if (axis.attribute?.ordered !== false) return undefined;
  const name = quote(axis.attribute.name);
  const order = "This says nothing of the order of the categories: to test one, give it with levels (--levels).";
  if (!ruler.marks) {
    return `With the vertices sorted by the text of ${name}, the edges are shorter than ${chance}. ${order}`;
  }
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

function ofOrigin({ problem: { axis }, reordered }: Findings, conclusion: Conclusion): string {
  if (axis.origin === "outside") return "";
  if (conclusion === "local") {
    return ` Fitting cannot explain it: whatever its numbering, the graph orders better than ${rivalsOf(reordered!)}.`;
  }
  const check = flawOf(reordered) ? "could not run" : `finds nothing (${statedP(reordered!)})`;
  return " This is evidence only if the sequence was fixed without looking at the edges, since an ordering or a crawl " +
    `does the same to noise. The test that ignores the numbering ${check}. If it was so fixed, say so with given (--given).`;
}

function ofSequence(findings: Findings, conclusion: Conclusion): string {
  const { problem, tests } = findings;
  const test = findings.first!;
  const { attribute, circular } = problem.axis;
  const chance = `by chance, where ${NULLS[test.null as keyof typeof NULLS].summary} (${quoteP(test)})`;
  const [low, high] = test.statistic === "custom" ? ["cheaper", "dearer"] : ["shorter", "longer"];
  const under = `${attribute ? `in the order of ${quote(attribute.name)}` : "under this sequence"}${
    circular ? ", as a ring" : ""
  }`;
  const causes = test.statistic === "custom" ? "" : LONGER;
  if (test.p > LEVEL) {
    const sought = { less: low, greater: high, "two-sided": `${low} or ${high}` }[test.alternative];
    const start = `There is no evidence that the edges are ${sought} ${under} than ${chance}.`;
    if (test.alternative === "less" && test.z > CLEARLY && test.p > 0.99) {
      return `${start} They are clearly ${high} than chance (z = ${test.z.toFixed(1)}).${causes}`;
    }
    const levels = attribute?.ordered === false
      ? " The values are sorted as text: give their order with levels (--levels)."
      : "";
    return `${start} That says nothing of other sequences, and a small effect may have been missed.${levels}`;
  }
  if (!wentLow(test)) return `The edges are ${high} ${under} than ${chance}.${causes}`;
  const finding = ofCategories(problem, chance) ?? `The edges are ${low} ${under} than ${chance}.`;
  return finding + ofHubs(test, tests) + ofOrigin(findings, conclusion);
}

/** The conclusion, and then what it rests on, at the 5% level. */
export function verdictOf(findings: Findings, conclusion: Conclusion): string {
  const { problem: { axis }, first, reordered } = findings;
  const fitted = axis.origin === "fitted";
  const reason = conclusion === "undecided"
    ? `No verdict, as ${flawOf(decidingTest(findings))}.`
    : fitted
    ? ofReordered(reordered!)
    : ofSequence(findings, conclusion);
  return `${conclusion}: ${reason}${fitted && first ? whyFitted(axis) : ""}`;
}
