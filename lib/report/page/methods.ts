import { counted, countedVertices, rounded } from "../../base/text.ts";
import { VERSION } from "../../base/version.ts";
import { recordOf } from "../../graph/graph.ts";
import { isPlainSpectral } from "../../statistics/fitted/optimized_sampler.ts";
import { type Rival, statedP, type TestResult } from "../../statistics/core/result.ts";
import type { Study } from "../../data/study.ts";
import type { Findings } from "../../analysis/conclusion.ts";
import type { AnalyzeOptions } from "../../analysis/options.ts";
import { describeChance, describeRivals } from "../verdict.ts";

/** The paragraph that a paper needs, and what it cites. */

const SOURCES = {
  locality: "T. Kawamoto and T. Kobayashi, Sequential locality of graphs and its hypothesis testing, arXiv:2111.11267.",
  chain: "J. Besag and P. Clifford, Generalized Monte Carlo significance tests, Biometrika 76, 633-642 (1989).",
  mantel:
    "N. Mantel, The detection of disease clustering and a generalized regression approach, Cancer Research 27, 209-220 (1967).",
  stopping: "J. Besag and P. Clifford, Sequential Monte Carlo p-values, Biometrika 78, 301-304 (1991).",
  spatial:
    "H. H. Wagner and S. Dray, Generating spatially constrained null models for irregularly spaced data using Moran spectral randomization methods, Methods in Ecology and Evolution 6, 1169-1178 (2015).",
};

/** What the edges are, and which of their weights counted. */
function ofData({ graph, edges, repeats }: Study): string[] {
  const observed = recordOf(graph).observations;
  const { threshold, neighbors, negative } = observed ?? recordOf(graph).trimmed ?? {};
  const distances = graph.values === "distance";
  return [
    observed &&
    `The matrix holds the ${observed.measure} ${distances ? "distance" : "similarity"} between the rows of a table of ${
      counted(observed.data[0].length, "column")
    }${observed.standardize ? `, whose ${observed.standardize} were standardised` : ""}.`,
    negative && negative !== "keep" &&
    `Negative entries were ${negative === "zero" ? "set to 0" : "replaced by their size"}.`,
    threshold !== undefined && `Entries ${distances ? "above" : "smaller in size than"} ${threshold} were left out.`,
    neighbors && `Only the edges from each vertex to its ${neighbors} nearest were kept.`,
    edges.weighted &&
    (distances
      ? "Each distance was turned into a weight by subtracting it from a common bound."
      : "Each edge counted by its weight."),
    !edges.weighted && graph.weights && "The weights were set aside.",
    repeats && "An edge counted as often as it was repeated.",
    graph.directed && "The edges' direction was set aside.",
  ].filter((sentence) => typeof sentence === "string");
}

function ofRival({ cause, method, p, samples }: Rival): string {
  if (method === "without isolated vertices") {
    return `Without the vertices that have no edge, the same test gave p = ${rounded(p, 3)}.`;
  }
  const how = cause === "cliques"
    ? "random unions of cliques with the sizes and memberships of a cover of the graph"
    : method === "like strength"
    ? `orders in which vertices of like ${cause.slice(0, -1)} changed places, with the ${cause}' own effect taken out`
    : "random graphs with the same degrees";
  const chance = p < 1e-6 ? "p < 1e-6" : `p = ${rounded(p, 3)}`;
  return `The result was also compared with ${how} (${samples ? counted(samples, "sample") : method}, ${chance}).`;
}

function howComputed({ method, samples, seed, pairs, ordering, splits }: TestResult): string {
  if (splits) {
    return `from the normal scores of permutation tests on both halves of ${
      counted(splits, "random split")
    } (seed ${seed})`;
  }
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
  const noise = test.expected === undefined ? "" : ` against a mean of ${test.expected.toFixed(3)} under the null`;
  const side =
    { less: "one-sided", greater: "one-sided, for longer edges", "two-sided": "two-sided" }[test.alternative];
  return `The p-value was computed ${howComputed(test)}: H = ${test.value.toFixed(3)}${noise}, z = ${
    test.z.toFixed(2)
  }, ${statedP(test)} (${side}).`;
}

function measuresOf(
  { ordering, positions, regularization }: TestResult,
  { orderingOptions = {} }: AnalyzeOptions,
): string {
  if (!positions) return "";
  const also = isPlainSpectral({ ordering: ordering!, orderingOptions })
    ? ", the latter under a regularised spectral order too"
    : "";
  return ` Positions were measured both by rank and by the share of the degrees that precede them${also}. ` +
    `H is by ${positions}${regularization ? " under the regularised order" : ""}, and p allows for that choice.`;
}

export function methodsOf(findings: Findings): { text: string; references: string[] } {
  const { problem: { edges, axis, whole }, first, reordered, shapes, interval } = findings;
  const references = [SOURCES.locality];
  const cite = (source: string): string =>
    ` [${references.includes(source) ? references.indexOf(source) + 1 : references.push(source)}]`;
  const chained = (test: TestResult): string =>
    test.method === "monte-carlo" && /degree|blocks/.test(test.null) && !edges.weighted ? cite(SOURCES.chain) : "";
  const { study, options } = findings.plan;
  const { statistic } = first ?? reordered!;
  const cost = { H1: "length", HG: "value of −ln(1 − length/N)" }[statistic] ?? "cost";
  const size = edges.twoMode
    ? `${edges.twoMode.rows} × ${edges.twoMode.columns} table`
    : `graph of ${countedVertices(edges.vertexCount)}`;
  const sentences = [
    `Sequential locality [1] was tested with seqloc ${VERSION} on a ${size} with ${
      counted(edges.edgeCount, `${edges.weighted ? "weighted " : ""}edge`)
    }.`,
    ...ofData(study),
  ];
  if (statistic === "same") {
    sentences.push("The statistic H measures how much of the weight joins different categories.");
  } else if (statistic !== "neighbours") {
    const ranks = edges.twoMode ? "the relative ranks of an entry's row and column" : "two vertices' ranks";
    sentences.push(
      `The statistic H is the edges' mean ${cost} relative to that of all pairs, where a length is the distance between ${ranks}${
        axis.circular ? " around a ring" : ""
      }.`,
    );
  }
  if (first && axis.origin !== "fitted") {
    const order = statistic === "same"
      ? `were grouped by ${axis.attribute!.name}`
      : axis.attribute
      ? `were ranked by ${axis.attribute.name}, with ties at their mid-rank`
      : "were taken in their given order";
    const mantel = first.null === "sequence" && whole.values ? `, which is Mantel's test${cite(SOURCES.mantel)}` : "";
    sentences.push(
      `The ${findings.problem.table ? findings.problem.side ?? "rows and the columns" : "vertices"} ${order}.`,
      ...typeof options.strata === "string" ? [`The strata came from ${options.strata}.`] : [],
      ...options.space
        ? [`The vertices were placed by ${[options.space].flat().join(", ")}${cite(SOURCES.spatial)}.`]
        : [],
      `Under the null, ${describeChance(findings)}${mantel}${chained(first)}.`,
      resultOf(first),
    );
    if (interval) sentences.push(`A 95% interval for H is ${interval.map((end) => end.toFixed(3)).join(" to ")}.`);
  }
  if (reordered) {
    const why = first ? "Since that order may depend on the edges, the" : "The";
    const stopped = reordered.positions && !options.samples
      ? ` Sampling stopped once the answer was settled${cite(SOURCES.stopping)}.`
      : "";
    const measures = measuresOf(reordered, options);
    sentences.push(
      reordered.splits
        ? `${why} rows were ordered by half of the columns${
          reordered.series ? ", taken as a time series and freed of their autocorrelation" : ""
        }. ` +
          "H is 1 less the correlation, in the other half, between rows that are near in that order."
        : `${why} vertices were ordered by the ${reordered.ordering} method and compared with ${
          describeRivals(reordered, study)
        }${chained(reordered)}.${measures}${stopped}`,
      resultOf(reordered),
    );
  }
  sentences.push(...findings.rivals.map(ofRival));
  if (typeof shapes === "object") {
    const gains = shapes.scores.map(({ shape, gain }) => `${shape} ${gain.toFixed(3)}`).join(", ");
    sentences.push(
      `Four shapes were compared by their cross-validated gain (${gains}; choice: ${shapes.shape}).`,
    );
  }
  return { text: sentences.join(" "), references };
}
