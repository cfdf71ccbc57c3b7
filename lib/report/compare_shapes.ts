import { SeqlocError } from "../base/errors.ts";
import { published, unpublished, withoutWayOut } from "../base/notices.ts";
import { checkOptions, FLAG, SEED } from "../base/options.ts";
import { gather, identity, invert } from "../base/sorting.ts";
import { rounded } from "../base/text.ts";
import { cellCount } from "../graph/cells.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { usesWeights } from "../graph/kind.ts";
import { subgraph } from "../graph/subgraph.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import { DEFAULT_SEED, PURPOSE, Random } from "../numeric/random.ts";
import type { Chart } from "../plots/chart.ts";
import { plotShapes } from "../plots/plot_shapes.ts";
import type { Cause } from "../statistics/core/result.ts";
import { crossValidate, type ShapeScore, type Validation } from "../fit/network/cross_validate.ts";
import { validateDense } from "../statistics/shapes/dense.ts";
import type { Shape } from "../fit/network/fits.ts";
import { type Study, studyOf } from "../data/study.ts";
import { withColumnsFollowing } from "../statistics/core/table_ruler.ts";
import { splitRefusal } from "../data/features.ts";
import { splitHalfChance } from "../statistics/fitted/split_half.ts";
import { explainedBy } from "../analysis/causes.ts";
import { cliquesRival } from "../analysis/cliques_rival.ts";
import { withDisplay } from "./display.ts";

/** What {@link compareShapes} found. It draws itself as the last value of a notebook cell. */
export interface ShapeComparison {
  /** The shape that predicts held-out edges best: "none" if none beats the degrees, and "unclear" if the best are level. */
  shape: Shape | "none" | "unclear";
  /** Every shape that does about as well as the best. */
  level: Shape[];
  /** "cliques", if random cliques could explain the graph. No shape is then named. */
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

const NAMES: Record<Shape, string> = { line: "a line", ring: "a ring", blocks: "blocks", plane: "a plane" };

const FEWEST_EDGES = 30;

/** What a shape means for the rows of a table. */
const OF_ROWS: Record<Shape, string> = {
  line: "a line (a gradient)",
  ring: "a ring (a cycle)",
  blocks: "blocks (clusters)",
  plane: "a plane (two gradients)",
};

function wordsFor({ shape, leaders, level }: Validation, held: Held): string {
  const [best, others] = [leaders, level.filter((each) => !leaders.includes(each))].map((shapes) =>
    shapes.map((each) => (held === "edges" ? NAMES : OF_ROWS)[each]).join(" and ")
  );
  const answer = `The ${held} that were hidden from the fits are predicted ${
    shape === "unclear" ? "about as well" : "best"
  } by ${best}.`;
  return `${answer}${
    others && ` About as good, but less simple: ${others}.`
  } The choice is only among line, ring, blocks and plane.`;
}

/** What is hidden from the fits. */
type Held = "columns" | "cells" | "edges";

/** The fewest rows on which the shapes of a table or a matrix can be told apart. */
const FEWEST_ROWS = 10;

function heldIn(study: Study): Held {
  const { edges, kind, dense } = study;
  if (!splitRefusal(study) && (kind !== "presences" || dense)) return "columns";
  return edges.weighted && dense && !edges.twoMode ? "cells" : "edges";
}

/** Counts and values are used, and so are any weights where nearly every pair has one. */
function studyOfShapes(graph: Graph, weighted: boolean | undefined): Study {
  const crowded = graph.weights && undirectedEdges(graph).edgeCount > 0.6 * cellCount(graph);
  return studyOf(graph, { weighted: usesWeights(graph, weighted ?? (crowded || undefined), "order") });
}

/** Why the shapes cannot be compared, if so. */
export function shapeRefusal(graph: Graph, weighted?: boolean): string | undefined {
  const edges = undirectedEdges(graph, { weighted: false });
  const rows = graph.twoMode?.rows ?? graph.vertexCount;
  if (edges.edgeCount < FEWEST_EDGES) {
    return `Shapes are compared on at least ${FEWEST_EDGES} edges, but there are ${edges.edgeCount}.`;
  }
  if (heldIn(studyOfShapes(graph, weighted)) !== "edges") {
    return rows < FEWEST_ROWS
      ? `Shapes are compared on at least ${FEWEST_ROWS} rows, but there are ${rows}.`
      : undefined;
  }
  if (edges.edgeCount <= 0.6 * cellCount(edges)) return undefined;
  return "Without weights, shapes are told by which pairs are joined, and nearly all are.";
}

/** Whether the comparison takes a few seconds at most, or so many times as long. */
export function shapesAreQuick(graph: Graph, weighted?: boolean, times = 1): boolean {
  return heldIn(studyOfShapes(graph, weighted)) !== "edges" ||
    undirectedEdges(graph, { weighted: false }).edgeCount <= times * 30_000;
}

/** Options of {@link compareShapes}. */
export interface ShapeOptions {
  /** Whether the weights of a table or a dense matrix count. Default: for counts and for declared values. */
  weighted?: boolean;
  /** Whether the columns of a table are a time series. Default: guessed. */
  series?: boolean;
  /** The seed. */
  seed?: number;
}

/** A comparison with why it names no shape, if so, and the graph with a sequence for each fit. */
interface Compared {
  found: Validation;
  none?: string;
  shown(): [Graph, Uint32Array[]];
}

const UNREPEATED = "No order of the rows repeats from one half of the columns to the other.";
const MARGINS =
  " The table's margins (the totals of its rows and columns) explain what it shows, as in a nested table.";

/** A shape needs an order that repeats, at a level that leaves room for the choice among four. */
function whyUnrepeated(study: Study, { series, seed = DEFAULT_SEED }: ShapeOptions): string | undefined {
  return splitHalfChance(study, series, seed) <= 0.03 ? undefined : UNREPEATED + (study.edges.twoMode ? MARGINS : "");
}

function compareOnEdges(study: Study, options: ShapeOptions, random: Random): Compared {
  const { graph } = study;
  const splittable = graph.twoMode && !splitRefusal(study) && cellCount(graph) <= 1e5;
  const given = undirectedEdges(graph, { weighted: false });
  // A fit breaks its ties by number, and the numbering may know of the held-out edges.
  const numbers = random.permutation(graph.vertexCount);
  const found = crossValidate({
    ...given,
    sources: gather(numbers, given.sources),
    targets: gather(numbers, given.targets),
  }, random);
  return {
    found,
    none: found.shape === "none"
      ? "No shape predicts held-out edges clearly better than the degrees alone."
      : splittable
      ? whyUnrepeated(study, options)
      : undefined,
    shown: () => [graph, found.fits.map((fit) => gather(invert(fit.placed()), numbers))],
  };
}

function compareOnValues(
  study: Study,
  held: Held,
  options: ShapeOptions,
  random: Random,
): Compared {
  const { chosen, ...found } = validateDense(study, options.series, random);
  const { graph } = study;
  const best = found.scores.find(({ shape }) => shape === found.shape)!;
  const faint = best.gain > Math.max(0.01, 3 * best.error)
    ? undefined
    : "No shape predicts hidden cells clearly better than the strengths of the rows alone.";
  const shown = (): [Graph, Uint32Array[]] => {
    const columns = identity(graph.twoMode?.columns ?? 0).map((column) => graph.twoMode!.rows + column);
    const part = subgraph(graph, [...chosen, ...columns]);
    return [part, found.fits.map((fit) => withColumnsFollowing(part, invert(fit.placed())))];
  };
  return { found, none: held === "columns" ? whyUnrepeated(study, options) : faint, shown };
}

/**
 * Says whether a graph, a table or a matrix is a line, a ring, blocks or a plane. Each is fitted to a part of the data
 * and scored on the rest, in a way that the degrees cannot help. The numbering plays no part. It takes 5 to 10 s for
 * 100,000 edges. docs/shapes.md has the method.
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
  const random = new Random(options.seed, PURPOSE.split);
  const refusal = shapeRefusal(graph, options.weighted);
  if (refusal) throw new SeqlocError(refusal);
  const study = studyOfShapes(graph, options.weighted);
  const held = heldIn(study);
  const { found, none, shown } = held === "edges"
    ? compareOnEdges(study, options, random)
    : compareOnValues(study, held, options, random);
  const rival = held === "edges" && !none ? cliquesRival(graph, options.seed) : undefined;
  const causes = explainedBy({ rivals: rival ? [rival] : [] });
  const why = causes.length > 0
    ? `Random cliques, as from shared events, could explain this graph (p = ${rounded(rival!.p, 3)}).`
    : none;
  const shape = why ? "none" : found.shape;
  const computed = !why && held === "cells"
    ? " If the matrix was computed from data, give that table instead (--observations)."
    : "";
  const verdict = `${shape}: ${why ?? wordsFor(found, held)}${computed}`;
  const { scores } = found;
  const rows = [
    ["shape", "gain", "error"],
    ...scores.map(({ shape, gain, error }) => [shape, gain.toFixed(3), error.toFixed(3)]),
  ];
  const { notices } = held === "edges" ? undirectedEdges(graph, { weighted: false }) : study.edges;
  const own = published([...unpublished(graph.notices), ...notices.map(withoutWayOut)]);
  return withDisplay({ shape, level: why ? [] : found.level, explainedBy: causes, scores, verdict, notices: own }, {
    text: verdict,
    table: { rows },
    draw: () => plotShapes(scores, held, ...shown()),
  });
}
