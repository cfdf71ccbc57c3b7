import type { Findings } from "../../analysis/conclusion.ts";
import { CAUSES } from "../../analysis/rivals.ts";
import { sum } from "../../base/sorting.ts";
import { counted, countedVertices, grouped, rounded } from "../../base/text.ts";
import { VERSION } from "../../base/version.ts";
import type { DesignOptions } from "../../data/design.ts";
import { hasColumns, rowCount } from "../../graph/two_mode.ts";
import type { EdgeView } from "../../statistics/core/edge_view.ts";
import { provenanceOf } from "../../graph/axis.ts";
import { SHAPES } from "../../fit/shapes/shapes.ts";
import { recordOf } from "../../graph/graph.ts";
import { DEFAULT_SEED } from "../../numeric/random.ts";
import { MOST_CLUSTERED } from "../../plots/matrix/data_table.ts";
import { nameOfValues } from "../../plots/matrix/shown_cells.ts";
import { drawsHeat, drawsTable, type MatrixPlotOptions } from "../../plots/plot_matrix.ts";
import { describeMeasured, type Rival, statedP, type TestResult } from "../../statistics/core/result.ts";
import type { ShapeComparison } from "../compare_shapes.ts";
import type { Fitted } from "../fit_result.ts";
import { readingOf, unitsOf, wordsOfEvidence } from "../fit_words.ts";
import { shownTests } from "../report.ts";
import { describeChance, describeRivals } from "../verdict.ts";

/** The paragraph that a paper needs, and what it cites. */

const SOURCES = {
  locality: "T. Kawamoto and T. Kobayashi, Sequential locality of graphs and its hypothesis testing, arXiv:2111.11267.",
  chain: "J. Besag and P. Clifford, Generalized Monte Carlo significance tests, Biometrika 76, 633-642 (1989).",
  mantel:
    "N. Mantel, The detection of disease clustering and a generalized regression approach, Cancer Research 27, 209-220 (1967).",
  stopping: "J. Besag and P. Clifford, Sequential Monte Carlo p-values, Biometrika 78, 301-304 (1991).",
  leaves:
    "Z. Bar-Joseph, D. K. Gifford and T. S. Jaakkola, Fast optimal leaf ordering for hierarchical clustering, Bioinformatics 17, S22-S29 (2001).",
  spatial:
    "H. H. Wagner and S. Dray, Generating spatially constrained null models for irregularly spaced data using Moran spectral randomization methods, Methods in Ecology and Evolution 6, 1169-1178 (2015).",
};

export interface Methods {
  text: string;
  references: string[];
}

const cite = (source: keyof typeof SOURCES): string => ` \0${source}\0`;

/** The sources get their numbers in the order in which they are cited. */
function numbered(sentences: readonly string[]): Methods {
  const references: string[] = [];
  const text = sentences.filter(Boolean).join(" ").replace(
    new RegExp(`\0(${Object.keys(SOURCES).join("|")})\0`, "g"),
    (_, key) => {
      const source = SOURCES[key as keyof typeof SOURCES];
      return `[${references.includes(source) ? references.indexOf(source) + 1 : references.push(source)}]`;
    },
  );
  return { text, references };
}

/** What the figure and the viewer show, from the options that they are drawn with. */
function ofPicture(
  { problem: { graph, edges, axis }, first, reordered, plan }: Findings,
  look: MatrixPlotOptions,
  sequence?: Uint32Array,
): string {
  const observed = recordOf(graph).observations,
    tabled = drawsTable(graph, look),
    { branches } = provenanceOf(sequence);
  const scores = observed?.standardize ? `, as z-scores within its ${observed.standardize}` : "";
  const what = tabled
    ? `the data table${scores}`
    : hasColumns(graph)
    ? `the table${recordOf(graph).standardized ? ", as z-scores" : ""}`
    : drawsHeat(graph, { ...look, ...edges.weighted && { weighted: true } })
    ? `the matrix of each pair's ${nameOfValues(graph)}`
    : "the adjacency matrix";
  const likeness = observed ? ` of the rows' ${nameOfValues(graph)}` : "";
  const how = first
    ? axis.attribute ? `sorted by ${axis.attribute.name}` : "in the given order"
    : branches
    ? `in the optimal leaf order (${reordered!.ordering}) of a hierarchical clustering with ${
      plan.options.orderingOptions?.linkage ?? "complete"
    } linkage${likeness}${cite("leaves")}`
    : `in the ${reordered!.ordering} order${likeness}`;
  const columns = look.columnBy !== undefined
    ? `sorted by ${look.columnBy}`
    : look.columnOrder
    ? { peak: "sorted by their peaks", given: "in the given order" }[look.columnOrder] ??
      `in their ${look.columnOrder} order`
    : tabled && branches && observed!.data[0].length <= MOST_CLUSTERED
    ? "clustered with complete linkage"
    : undefined;
  return `The figure shows ${what}, ${how}${columns ? `, with the columns ${columns}` : ""}.`;
}

function ofDesign({ strata, subject }: DesignOptions): string[] {
  return [
    ...typeof strata === "string" ? [`The strata came from ${strata}.`] : [],
    ...typeof subject === "string" ? [`Rows with the same ${subject} were treated as one subject.`] : [],
  ];
}

export function methodsOfFit({ fit, data, evidence, model, options }: Fitted): Methods {
  const network = data.form === "network",
    gaps = recordOf(data.graph).gaps?.sources.length ??
      sum(recordOf(data.graph).observations?.missing?.map(({ length }) => length) ?? []);
  // Flags and advice are for the reader of the verdict, and not for that of a paper.
  const plain = (text: string): string => text.replace(/ \(--[^)]*\)/g, "").replace(/ If [^.]* add --\w+\./g, "");
  return numbered([
    `The order was sought with seqloc ${VERSION} (seed ${options.seed ?? DEFAULT_SEED})${cite("locality")}.`,
    plain(readingOf(data)).replace("Read as", "The data were read as"),
    gaps > 0 ? `Missing cells, of which there were ${grouped(gaps)}, were filled from the other cells.` : "",
    ...ofDesign(options),
    plain(wordsOfEvidence(data, evidence, {})),
    fit.shape === "none"
      ? ""
      : network
      ? `The vertices were placed under a model of ${SHAPES[model.shape].noun}.`
      : SHAPES[model.shape].method,
    fit.shape === "none"
      ? ""
      : options.shape || options.clusters
      ? `That shape${options.clusters ? `, with ${options.clusters} groups,` : ""} was imposed.`
      : fit.clear
      ? "The data settled that shape among five."
      : "The data did not settle the shape, and a line is the default.",
    fit.shape === "none"
      ? ""
      : "Each rank has a 90% range, which allows for how far it moves when the whole search is repeated without a fifth of the data.",
    fit.columns
      ? "Each column was tested against an order that was fitted without it, and Benjamini and Hochberg's method held the false discovery rate."
      : "",
    `The figure shows ${
      data.form === "table" ? "the columns that the order explains best, sorted by their peaks" : "the matrix"
    }, with the ${unitsOf(data)} in the fitted order.`,
  ]);
}

/** What the edges are, and which of their weights counted. */
function ofData({ graph, edges, repeats }: EdgeView): string[] {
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
  const how = method === "like strength"
    ? `orders in which vertices of like ${cause.slice(0, -1)} changed places, with the ${cause}' own effect taken out`
    : CAUSES[cause].compared;
  const chance = p < 1e-6 ? "p < 1e-6" : `p = ${rounded(p, 3)}`;
  return `The result was also compared with ${how} (${samples ? counted(samples, "sample") : method}, ${chance}).`;
}

function howComputed({ method, samples, seed, pairs, ordering, splits }: TestResult): string {
  if (splits === 0) {
    return `from ${counted(samples!, "shuffle")} of each column, as the columns are too few to split (seed ${seed})`;
  }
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
  }, ${statedP(test)} (${side}). ${describeMeasured(test)}`.trimEnd();
}

function measuresOf({ measures }: TestResult): string {
  if (!measures) return "";
  const also = measures > 2 ? ", the latter under a regularised spectral order too" : "";
  return ` Positions were measured both by rank and by the share of the degrees that precede them${also}. ` +
    "H is by rank, and p allows for having taken the best measure.";
}

export function methodsOf(
  findings: Findings,
  look: MatrixPlotOptions = {},
  sequence?: Uint32Array,
  shapes?: ShapeComparison,
): Methods {
  const { problem: { graph, edges, axis, whole }, first, reordered, interval } = findings;
  const chained = (test: TestResult): string =>
    test.method === "monte-carlo" && /degree|blocks/.test(test.null) && !edges.weighted ? cite("chain") : "";
  const { view, options } = findings.plan;
  const { statistic } = first ?? reordered!;
  const cost = { H1: "length", HG: "value of −ln(1 − length/N)" }[statistic] ?? "cost";
  const size = hasColumns(edges)
    ? `${rowCount(edges)} × ${edges.vertexCount - rowCount(edges)} table`
    : `graph of ${countedVertices(edges.vertexCount)}`;
  // The halves of a table's columns are compared directly, and no matrix is tested.
  const observed = recordOf(graph).observations, halved = !first && reordered!.splits && observed;
  const tested = halved
    ? `table of ${counted(observed.data.length, "row")} and ${counted(observed.data[0].length, "column")}`
    : `${size} with ${counted(edges.edgeCount, `${edges.weighted ? "weighted " : ""}edge`)}`;
  const sentences = [
    `Sequential locality${cite("locality")} was tested with seqloc ${VERSION} on a ${tested}.`,
    ...halved && drawsTable(graph, look) ? [] : ofData(view),
    ...ofDesign(options),
  ];
  if (statistic === "same") {
    sentences.push("The statistic H measures how much of the weight joins different categories.");
  } else if (statistic !== "neighbours") {
    const ranks = hasColumns(edges) ? "the relative ranks of an entry's row and column" : "two vertices' ranks";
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
    const mantel = first.null === "sequence" && whole.values ? `, which is Mantel's test${cite("mantel")}` : "";
    sentences.push(
      `The ${findings.problem.table ? findings.problem.side ?? "rows and the columns" : "vertices"} ${order}.`,
      ...options.space
        ? [
          `The vertices were placed by ${
            [options.space].flat().join(", ")
          }, and the null is Moran spectral randomization${cite("spatial")}.`,
        ]
        : [],
      `Under the null, ${describeChance(findings)}${mantel}${chained(first)}.`,
      resultOf(first),
    );
    if (interval) sentences.push(`A 95% interval for H is ${interval.map((end) => end.toFixed(3)).join(" to ")}.`);
  }
  if (reordered) {
    const why = first ? "Since that order may depend on the edges, the" : "The";
    const stopped = reordered.measures && !options.samples
      ? ` Sampling stopped once the answer was settled${cite("stopping")}.`
      : "";
    const measures = measuresOf(reordered);
    sentences.push(
      reordered.splits
        ? `${why} rows were ordered by half of the columns${
          reordered.series ? ", taken as a time series and freed of their autocorrelation" : ""
        }. ` +
          "H is 1 less the correlation, in the other half, between rows that are near in that order."
        : `${why} vertices were ordered by the ${reordered.ordering} method and compared with ${
          describeRivals(reordered, view)
        }${chained(reordered)}.${measures}${stopped}`,
      resultOf(reordered),
    );
  }
  for (
    const test of shownTests(findings.rows.map(({ test }) => test)).filter((test) =>
      test !== first && test !== reordered
    )
  ) {
    sentences.push(`${test.statistic} was also tested under the ${test.null} null. ${resultOf(test)}`);
  }
  sentences.push(...findings.rivals.map(ofRival));
  if (shapes) {
    const gains = shapes.scores.map(({ shape, gain }) => `${shape} ${gain.toFixed(3)}`).join(", ");
    sentences.push(
      `The shapes were compared (gains: ${gains}; choice: ${shapes.shape}).`,
    );
  }
  return numbered([...sentences, ofPicture(findings, look, sequence)]);
}
