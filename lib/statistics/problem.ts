import { SeqlocError } from "../base/errors.ts";
import { countedVertices } from "../base/text.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { originOf, sequenceOrIdentity } from "../graph/sequence.ts";
import { type EdgeOptions, lengthTotals, type UndirectedEdges, undirectedEdges } from "../graph/undirected_edges.ts";

/** A graph under a sequence, ready to be tested. */
export interface Problem {
  edges: UndirectedEdges;
  sequence: Uint32Array;
  /** Entry k is the summed amount of the edges of length k. */
  totals: Float64Array;
  /** Whether the sequence is known to have been computed from these edges. */
  fitted: boolean;
  notices: string[];
}

export const NOT_EVIDENCE = "The sequence was computed from this graph's own edges, so this p-value is not evidence " +
  "of structure. The valid test is testOptimizedLocality (--order).";

/** The graph's edges as a test sees them, if there is anything to test. */
export function testableEdges(graph: Graph, options: EdgeOptions): UndirectedEdges {
  const edges = undirectedEdges(graph, options);
  if (graph.vertexCount < 3) {
    throw new SeqlocError(`A test needs at least 3 vertices, but the graph has ${countedVertices(graph.vertexCount)}.`);
  }
  if (edges.edgeCount === 0) {
    throw new SeqlocError("A test needs an edge between two vertices, but the graph has none.");
  }
  if (edges.total === 0) throw new SeqlocError("Every edge weighs 0, so there is nothing to test.");
  if (!(edges.total >= 1e-50 && edges.total <= 1e50)) {
    throw new SeqlocError(`The weights sum to ${edges.total}. Rescale them so that the sum is between 1e-50 and 1e50.`);
  }
  return edges;
}

const latest = new WeakMap<UndirectedEdges, Pick<Problem, "sequence" | "totals">>();

/** The one pass over the edges that a closed-form test needs. Tests of one sequence in a row share it. */
function totalsOf(edges: UndirectedEdges, sequence: Uint32Array): Float64Array {
  const known = latest.get(edges);
  if (known?.sequence.every((position, v) => position === sequence[v])) return known.totals;
  const totals = lengthTotals(edges, sequence);
  latest.set(edges, { sequence: sequence.slice(), totals });
  return totals;
}

export function poseProblem(graph: Graph, options: EdgeOptions & { sequence?: ArrayLike<number> }): Problem {
  checkGraph(graph);
  if (!graph.ordered && options.sequence === undefined) {
    throw new SeqlocError(
      "The graph has no sequence of its own: its vertices are names in order of first appearance, which is local by " +
        "construction. Give a sequence, or use testOptimizedLocality to test how well it can be ordered.",
    );
  }
  const edges = testableEdges(graph, options), sequence = sequenceOrIdentity(graph, options.sequence);
  const origin = originOf(options.sequence), fitted = origin.fittedTo === graph;
  const notices = [...graph.notices, ...edges.notices, ...origin.notices ?? [], ...fitted ? [NOT_EVIDENCE] : []];
  return { edges, sequence, totals: totalsOf(edges, sequence), fitted, notices };
}

/** S, W, and how far apart rounding could put two sums that equal S. */
export interface Observation {
  sum: number;
  weight: number;
  rounding: number;
}

/** Sums over the edges of length at most `upTo`. */
export function observe({ totals, edges }: Problem, costs: Float64Array, upTo: number = costs.length - 1): Observation {
  let sum = 0, weight = 0, magnitude = 0;
  for (let k = 1; k <= upTo; k++) {
    sum += totals[k] * costs[k];
    magnitude += totals[k] * Math.abs(costs[k]);
    weight += totals[k];
  }
  return { sum, weight, rounding: 2 * (edges.edgeCount + 16) * Number.EPSILON * magnitude };
}
