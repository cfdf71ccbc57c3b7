import { counted, countedVertices } from "../../base/text.ts";
import { VERSION } from "../../base/version.ts";
import { statedP, type TestResult } from "../../statistics/result.ts";
import type { Findings } from "../conclusion.ts";
import { describeChance, describeRivals } from "../verdict.ts";

/** The paragraph that a paper needs, and what it cites. */

const SOURCES = {
  locality: "T. Kawamoto and T. Kobayashi, Sequential locality of graphs and its hypothesis testing, arXiv:2111.11267.",
  chain: "J. Besag and P. Clifford, Generalized Monte Carlo significance tests, Biometrika 76, 633-642 (1989).",
  mantel:
    "N. Mantel, The detection of disease clustering and a generalized regression approach, Cancer Research 27, 209-220 (1967).",
};

function howComputed({ method, samples, seed, pairs, ordering }: TestResult): string {
  if (method === "exact") return "exactly, over all outcomes";
  if (method === "normal") return "by the normal approximation with the exact mean and variance";
  if (method === "monte-carlo") {
    return `from ${counted(samples!, "Monte Carlo sample")}${
      ordering ? ", each ordered in the same way" : ""
    } (seed ${seed})`;
  }
  const how = pairs === undefined
    ? "the normal approximation"
    : `a conditional test on ${counted(pairs, "random pair")} of edges`;
  return `by ${how}${
    method === "held-out" ? ", on the quarter of the edges that the ordering did not see" : ""
  } (seed ${seed})`;
}

function resultOf(test: TestResult): string {
  const noise = test.expected === undefined ? "" : ` against ${test.expected.toFixed(3)} under the null`;
  const side =
    { less: "one-sided", greater: "one-sided, for longer edges", "two-sided": "two-sided" }[test.alternative];
  return `The p-value was computed ${howComputed(test)}: H = ${test.value.toFixed(3)}${noise}, z = ${
    test.z.toFixed(2)
  }, ${statedP(test)} (${side}).`;
}

export function methodsOf(findings: Findings): { text: string; references: string[] } {
  const { problem: { edges, axis, whole }, first, reordered, shapes, interval } = findings;
  const references = [SOURCES.locality];
  const cite = (source: string): string =>
    ` [${references.includes(source) ? references.indexOf(source) + 1 : references.push(source)}]`;
  const chained = (test: TestResult): string =>
    test.method === "monte-carlo" && /degree|blocks/.test(test.null) && !edges.weighted ? cite(SOURCES.chain) : "";
  const { statistic } = findings.rows[0].test;
  const cost = { H1: "length", HG: "value of −ln(1 − length/N)" }[statistic] ?? "cost";
  const size = edges.twoMode
    ? `${edges.twoMode.rows} × ${edges.twoMode.columns} table`
    : `graph of ${countedVertices(edges.vertexCount)}`;
  const sentences = [
    `Sequential locality [1] was tested with seqloc ${VERSION} on a ${size} with ${
      counted(edges.edgeCount, `${edges.weighted ? "weighted " : ""}edge`)
    }.`,
    `The statistic H is the edges' mean ${cost} relative to that of all pairs, where a length is the distance between two vertices' ranks${
      axis.circular ? " around a ring" : ""
    }.`,
  ];
  if (first && axis.origin !== "fitted") {
    const order = axis.attribute
      ? `were ranked by ${axis.attribute.name}, with ties at their mid-rank`
      : "were taken in their given order";
    const mantel = first.null === "sequence" && whole.values ? `, which is Mantel's test${cite(SOURCES.mantel)}` : "";
    sentences.push(
      `The vertices ${order}.`,
      `Under the null, ${describeChance(findings)}${mantel}${chained(first)}.`,
      resultOf(first),
    );
    if (interval) sentences.push(`A 95% interval for H is ${interval.map((end) => end.toFixed(3)).join(" to ")}.`);
  }
  if (reordered) {
    const why = first ? "Since that order may depend on the edges, the" : "The";
    sentences.push(
      `${why} vertices were ordered by the ${reordered.ordering} method and compared with ${
        describeRivals(reordered, findings.plan.study)
      }${chained(reordered)}.`,
      resultOf(reordered),
    );
  }
  if (typeof shapes === "object") {
    const gains = shapes.scores.map(({ shape, gain }) => `${shape} ${gain.toFixed(3)}`).join(", ");
    sentences.push(
      `Four shapes were compared by their cross-validated gain in log-likelihood (${gains}; choice: ${shapes.shape}).`,
    );
  }
  return { text: sentences.join(" "), references };
}
