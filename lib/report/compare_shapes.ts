import { SeqlocError } from "../base/errors.ts";
import { published, unpublished, withoutWayOut } from "../base/notices.ts";
import { checkOptions, SEED } from "../base/options.ts";
import { gather, invert } from "../base/sorting.ts";
import { cellCount } from "../graph/cells.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { type UndirectedEdges, undirectedEdges } from "../graph/undirected_edges.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import type { Chart } from "../plots/chart.ts";
import { plotShapes } from "../plots/plot_shapes.ts";
import { crossValidate, type ShapeScore, type Validation } from "../statistics/shapes/cross_validate.ts";
import type { Shape } from "../statistics/shapes/fits.ts";
import { withDisplay } from "./display.ts";

/** What {@link compareShapes} found. It draws itself as the last value of a notebook cell. */
export interface ShapeComparison {
  /** The shape that predicts held-out edges best: "none" if none beats the degrees, and "unclear" if the best are level. */
  shape: Shape | "none" | "unclear";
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

function wordsFor({ shape, leaders }: Validation): string {
  const best = leaders.map((leader) => NAMES[leader]).join(" and ");
  const answer = shape === "none"
    ? "No shape predicts held-out edges clearly better than the degrees alone."
    : shape === "unclear"
    ? `Held-out edges are predicted about as well by ${best}.`
    : `Held-out edges are predicted best by ${best}.`;
  return `${answer} The choice is only among line, ring, blocks and plane.`;
}

/** Why the shapes cannot be compared on these edges, if so. */
export function shapeRefusal(edges: UndirectedEdges): string | undefined {
  if (edges.edgeCount < FEWEST_EDGES) {
    return `Shapes are compared on at least ${FEWEST_EDGES} edges, but there are ${edges.edgeCount}.`;
  }
  if (edges.edgeCount <= 0.6 * cellCount(edges)) return undefined;
  return "Shapes are told by which pairs are joined, and nearly all are. Keep each vertex's nearest (--neighbors), or set a threshold (--threshold).";
}

/**
 * Says whether a graph is a line, a ring, blocks or a plane. Each is fitted to four fifths of the edges and scored on
 * the rest, in a way that the degrees cannot help. The numbering and the weights play no part. It takes 5 to 10 s for
 * 100,000 edges. docs/shapes.md has the method.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * console.log(compareShapes(await loadNetwork("football")).shape); // blocks
 * ```
 */
export function compareShapes(graph: Graph, options: { seed?: number } = {}): ShapeComparison {
  checkGraph(graph);
  checkOptions("compareShapes", options, { seed: SEED });
  const random = new Random(options.seed, PURPOSE.split);
  const { notices, ...given } = undirectedEdges(graph, { weighted: false });
  const refusal = shapeRefusal({ ...given, notices });
  if (refusal) throw new SeqlocError(refusal);
  // A fit breaks its ties by number, and the numbering may know of the held-out edges.
  const numbers = random.permutation(graph.vertexCount);
  const found = crossValidate({
    ...given,
    notices,
    sources: gather(numbers, given.sources),
    targets: gather(numbers, given.targets),
  }, random);
  const { shape, scores, fits } = found;
  const verdict = `${shape}: ${wordsFor(found)}`;
  const rows = [
    ["shape", "gain", "error"],
    ...scores.map(({ shape, gain, error }) => [shape, gain.toFixed(3), error.toFixed(3)]),
  ];
  const own = published([...unpublished(graph.notices), ...notices.map(withoutWayOut)]);
  return withDisplay({ shape, scores, verdict, notices: own }, {
    text: verdict,
    table: { rows },
    draw: () => plotShapes(graph, scores, fits.map((fit) => gather(invert(fit.placed()), numbers))),
  });
}

/** Up to this many edges, the shapes take a few seconds at most. */
export const SHAPES_UP_TO = 30_000;
