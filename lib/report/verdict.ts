/** What a result does and does not show, in plain words. */
import { counted } from "../base/text.ts";
import { NO_VARIANCE, NULLS } from "../statistics/plan.ts";
import { NOT_EVIDENCE } from "../statistics/problem.ts";
import { formatP, leastP, type TestResult } from "../statistics/result.ts";

const LEVEL = 0.05;

function quoteP(test: TestResult): string {
  const least = test.samples && test.p <= leastP(test) * (1 + 1e-9)
    ? `, the least that ${counted(test.samples, "sample")} can give`
    : "";
  return `H = ${test.value.toFixed(3)}, p = ${formatP(test)}${least}`;
}

function wentLow(test: TestResult): boolean {
  return test.alternative === "less" || (test.alternative === "two-sided" && test.z < 0);
}

function ofOptimized(test: TestResult): string {
  const rivals = `random graphs with the same ${test.null === "degree" ? "degrees" : "numbers of vertices and edges"}`;
  const how = `Under the ${test.ordering} ordering`, facts = `(${quoteP(test)})`;
  if (test.p > LEVEL) {
    return `${how}, this graph does not stand out from ${rivals}, ordered the same way ${facts}. Any band in its matrix ` +
      "could be the ordering's own doing. That does not prove that there is no structure: the test may lack the power.";
  }
  if (!wentLow(test)) return `${how}, this graph orders worse than ${rivals}, ordered the same way ${facts}.`;
  return `${how}, this graph orders better than ${rivals}, ordered the same way ${facts}. It has structure that they ` +
    `lack. The test does not say which: communities give this result as well as a band does${
      test.null === "er" ? ", and so can hubs" : ""
    }.`;
}

function ofGiven(test: TestResult, others: readonly TestResult[]): string {
  const chance = `by chance, where ${NULLS[test.null as keyof typeof NULLS].summary} (${quoteP(test)})`;
  const costs = test.statistic === "custom", [low, high] = costs ? ["cheaper", "dearer"] : ["shorter", "longer"];
  if (test.p > LEVEL) {
    const sought = { less: low, greater: high, "two-sided": `${low} or ${high}` }[test.alternative];
    return `There is no evidence that the edges are ${sought} under this sequence than ${chance}. ` +
      "That says nothing of other sequences, and a small effect may have been missed.";
  }
  const degree = others.find((other) => other.null === "degree" && other.statistic === test.statistic);
  const hubs = !degree || degree.notices.includes(NO_VARIANCE)
    ? ""
    : degree.p <= LEVEL
    ? " The degrees alone do not explain it."
    : ` The positions of the hubs could explain it: the null degree is not rejected (p = ${formatP(degree)}).`;
  return `Under this sequence the edges are ${
    wentLow(test) ? low : high
  } than ${chance}.${hubs} This is evidence only if ` +
    "the sequence was fixed without looking at the edges: a file numbered by a crawl or by an ordering does not qualify.";
}

/** The verdict rests on the first test, at the 5% level. */
export function verdictOf([test, ...others]: readonly TestResult[]): string {
  if (test.notices.includes(NOT_EVIDENCE)) {
    return "No verdict: the sequence was computed from these same edges, which makes even pure noise look local. " +
      "Only a test that reorders every random graph too can show structure.";
  }
  if (!test.evidence) {
    return "No verdict: this test rejects too often with an estimated bandwidth. Give one beforehand.";
  }
  if (test.notices.includes(NO_VARIANCE)) return "No verdict: every outcome of the null gives the same value.";
  if (leastP(test) > LEVEL) {
    return `No verdict: ${counted(test.samples!, "sample")} cannot reach the 5% level. Ask for more.`;
  }
  return test.ordering ? ofOptimized(test) : ofGiven(test, others);
}
