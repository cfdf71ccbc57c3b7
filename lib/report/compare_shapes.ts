/** The shape alone, from the same choice that `fit` makes. */
import { explainedBy, LEVEL } from "../analysis/causes.ts";
import { cliquesRival } from "../analysis/cliques_rival.ts";
import { testTable } from "../analysis/evidence.ts";
import { SeqlocError } from "../base/errors.ts";
import { published, routine, unpublished, withoutWayOut } from "../base/notices.ts";
import { checkOptions, FLAG, SEED } from "../base/options.ts";
import { identity, invert } from "../base/sorting.ts";
import { rounded } from "../base/text.ts";
import { dataOf, formOf, type MatrixData, type NetworkData, type TableData } from "../data/data.ts";
import type { DesignOptions } from "../data/design.ts";
import { fitData } from "../fit/fit_data.ts";
import { choiceOfContest, contestOf, CROWDED, FEWEST_EDGES } from "../fit/network/fit_network.ts";
import type { Choice, Model, Shape, ShapeScore } from "../fit/model.ts";
import { cellCount } from "../graph/cells.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { subgraph } from "../graph/subgraph.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import { DEFAULT_SEED, PURPOSE, Random } from "../numeric/random.ts";
import { sequenceOfRanks } from "../orderings/fit.ts";
import { finishSteps, type Steps, within } from "../parallel/steps.ts";
import type { Chart } from "../plots/chart.ts";
import { plotShapes } from "../plots/plot_shapes.ts";
import { gaugeFor } from "../statistics/core/gauge.ts";
import { type Cause, type Rival, statedBareP, type TestResult } from "../statistics/core/result.ts";
import { heldOutTest } from "../statistics/fitted/held_out.ts";
import { withDisplay } from "./display.ts";
import { readingOf, wordsOfEvidence, wordsOfShape } from "./fit_words.ts";

/** What {@link compareShapes} found. It draws itself as the last value of a notebook cell. */
export interface ShapeComparison {
  /** The shape: "none" where the data have no order, and "unclear" if two shapes predict a network's edges equally well. */
  shape: Shape | "none" | "unclear";
  /** The shape, and any that the data hardly tell from it. */
  level: Shape[];
  /** The ordinary causes that could explain the data. No shape is then named. */
  explainedBy: Cause[];
  /** The scores of line, ring, blocks and plane. */
  scores: ShapeScore[];
  /** The answer in plain words. */
  verdict: string;
  /** What was set aside. */
  notices: string[];
  /** The scores, and the matrix under each fit. */
  readonly chart: Chart;
  /** The verdict and the scores as text. */
  toString(): string;
}

/** Options of {@link compareShapes}. */
export interface ShapeOptions {
  /** Whether the weights of a table or a dense matrix count. Default true. */
  weighted?: boolean;
  /** Whether the columns of a table are a time series. Default: guessed. */
  series?: boolean;
  /** The seed. */
  seed?: number;
}

/** The fewest rows on which the shapes of a table or a matrix can be told apart. */
const FEWEST_ROWS = 10;

/** Why the shapes cannot be compared, if so. */
export function shapeRefusal(graph: Graph, weighted?: boolean): string | undefined {
  const edges = undirectedEdges(graph, { weighted: false }), rows = graph.twoMode?.rows ?? graph.vertexCount;
  if (edges.edgeCount < FEWEST_EDGES) {
    return `Shapes are compared on at least ${FEWEST_EDGES} edges, but there are ${edges.edgeCount}.`;
  }
  if (formOf(graph, { weighted }) !== "network") {
    return rows < FEWEST_ROWS
      ? `Shapes are compared on at least ${FEWEST_ROWS} rows, but there are ${rows}.`
      : undefined;
  }
  if (edges.edgeCount <= CROWDED * cellCount(edges)) return undefined;
  return "Without weights, shapes are told by which pairs are joined, and nearly all are.";
}

/** Whether the comparison takes a few seconds at most, or so many times as long. */
export function shapesAreQuick(graph: Graph, weighted?: boolean, times = 1): boolean {
  return formOf(graph, { weighted }) !== "network" ||
    undirectedEdges(graph, { weighted: false }).edgeCount <= times * 30_000;
}

/** A choice, with why it names no shape, if so. */
interface Compared extends Pick<Model, "groups" | "bent"> {
  choice: Choice;
  rivals: Rival[];
  none?: string;
  unclear?: boolean;
}

function* compareOnEdges(data: NetworkData, seed: number | undefined): Steps<Compared> {
  const contest = yield* contestOf(data, new Random(seed, PURPOSE.split));
  const rival = contest.shape === "none" ? undefined : cliquesRival(data.graph, seed);
  const none = contest.shape === "none"
    ? "No shape predicts held-out edges clearly better than the degrees alone."
    : rival && rival.p > LEVEL
    ? `Random cliques, as from shared events, could explain this graph (p = ${rounded(rival.p, 3)}).`
    : undefined;
  return { choice: choiceOfContest(contest), rivals: rival ? [rival] : [], none, unclear: contest.shape === "unclear" };
}

/** `test` has found an order already, if it is given. */
function* compareOnRows(
  data: TableData | MatrixData,
  options: ShapeOptions & DesignOptions,
  test?: TestResult,
): Steps<Compared> {
  const evidence = data.form === "table" && !test ? yield* within(testTable(data, options), 0, 0.4) : undefined;
  const { choice, groups, bent } = yield* within(fitData(data, {}, options.seed, test?.among), 0.4, 1);
  const compared = { choice: choice!, groups, bent, rivals: evidence?.rivals ?? [] };
  if (evidence) {
    const found = evidence.conclusion === "structure" && explainedBy(evidence).length === 0;
    return { ...compared, none: found ? undefined : wordsOfEvidence(data, evidence, {}) };
  }
  if (test) return compared;
  const edges = undirectedEdges(data.graph, { weighted: true });
  const treatment = { ordering: "spectral", orderingOptions: { weighted: true }, gauge: gaugeFor(edges) };
  const { p } = heldOutTest(edges, treatment, {
    uniform: false,
    alternative: "less",
    seed: options.seed ?? DEFAULT_SEED,
  });
  return {
    ...compared,
    none: p <= LEVEL
      ? undefined
      : `No order predicts hidden cells better than the rows' strengths do (${statedBareP(p)}).`,
  };
}

/** {@link compareShapes}, in steps. */
export function* shapesOf(
  graph: Graph,
  options: ShapeOptions & DesignOptions,
  test?: TestResult,
): Steps<ShapeComparison> {
  const refusal = shapeRefusal(graph, options.weighted);
  if (refusal) throw new SeqlocError(refusal);
  const data = dataOf(graph, options), network = data.form === "network";
  const { choice, rivals, none, unclear, ...facts } = yield* network
    ? compareOnEdges(data, options.seed)
    : compareOnRows(data, options, test);
  const shape = none ? "none" : unclear ? "unclear" : choice.shape, { scores } = choice;
  const computed = data.form === "matrix" && !test
    ? " If the matrix was computed from data, give that table instead."
    : "";
  const verdict = `${shape}: ${none ?? wordsOfShape(data, { ...facts, shape: choice.shape, choice }) + computed}`;
  const edges = network
    ? undirectedEdges(graph, { weighted: false }).notices.map(withoutWayOut)
    : [routine(readingOf(data))];
  const notices = published([...unpublished(graph.notices), ...edges, ...data.notices]);
  const draw = (): Chart => {
    const { rows, placed } = choice.orders();
    const columns = network ? [] : identity(graph.twoMode?.columns ?? 0).map((column) => graph.twoMode!.rows + column);
    const part = network ? graph : subgraph(data.graph, [...rows, ...columns]);
    return plotShapes(scores, network, part, placed.map((each) => sequenceOfRanks(part, invert(each))));
  };
  const meaning = network
    ? "The gain is how much better than the degrees alone a shape predicts edges that its fit did not see."
    : "The gain is the share of the variance that a shape accounts for. A freer shape has more, so it does not decide.";
  return withDisplay({
    shape,
    level: none ? [] : choice.level,
    explainedBy: explainedBy({ rivals }),
    scores,
    verdict,
    notices,
  }, {
    text: verdict,
    table: {
      rows: [
        ["shape", "gain", "error"],
        ...scores.map(({ shape, gain, error }) => [shape, gain.toFixed(3), error.toFixed(3)]),
      ],
      notes: [meaning],
    },
    draw,
  });
}

/**
 * Says whether a graph, a table or a matrix is a line, a ring, blocks or a plane, as {@link fit} does, and gives each
 * shape's score. The numbering plays no part. It takes 5 to 10 s for 100,000 edges. docs/fit.md has the method.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * console.log(compareShapes(await loadNetwork("football")).shape); // blocks
 * ```
 */
export function compareShapes(graph: Graph, options: ShapeOptions = {}): ShapeComparison {
  checkGraph(graph);
  checkOptions("compareShapes", options, { seed: SEED, weighted: FLAG, series: FLAG });
  return finishSteps(shapesOf(graph, options));
}
