import { SeqlocError, UsageError } from "../base/errors.ts";
import { FLAG, LIST, type Rules, TEXT } from "../base/options.ts";
import { gather, identity, invert } from "../base/sorting.ts";
import { counted, countedVertices, quote } from "../base/text.ts";
import { COLUMN_RULES, type ColumnOptions } from "../base/values/read_column.ts";
import { type Axis, axisOf } from "../graph/axis.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { hasSearchSignature } from "../graph/search_signature.ts";
import { subgraph } from "../graph/subgraph.ts";
import { type EdgeOptions, lengthTotals, type UndirectedEdges, undirectedEdges } from "../graph/undirected_edges.ts";
import { attributeAxis } from "../orderings/sequence_from_attribute.ts";
import { measureEdges, type Ruler, rulerOf } from "./ruler.ts";

/** Which sequence a test is about, and what is known of it. */
export interface SequenceOptions extends ColumnOptions {
  /** The position of each vertex. Default: the graph's own sequence. */
  sequence?: ArrayLike<number>;
  /** A vertex attribute to sort by. Ties share their mid-rank, and vertices without a value are left out. */
  by?: string;
  /** Whether the sequence is a ring, so that the last vertex stands next to the first. Default false. */
  circular?: boolean;
  /** States that the sequence was fixed without looking at the edges. Default false. */
  given?: boolean;
}

export const SEQUENCE_RULES: Rules<SequenceOptions> = {
  sequence: LIST,
  by: TEXT,
  ...COLUMN_RULES,
  circular: FLAG,
  given: FLAG,
};

/** A graph on an axis, ready to be tested. */
export interface Problem {
  axis: Axis;
  /** The graph of the vertices that have a place, with their positions among themselves. */
  graph: Graph;
  sequence: Uint32Array;
  edges: UndirectedEdges;
  ruler: Ruler;
  /** Entry k is the summed amount of the edges that are k steps long. */
  totals: Float64Array;
  notices: string[];
}

export const NOT_EVIDENCE = "The sequence was computed from this graph's own edges, so this p-value is not evidence " +
  "of structure. The valid test is testOptimizedLocality (--order).";

export const SEARCHED = "The vertices are numbered as by a search or by first appearance among the edges, so this " +
  "p-value is not evidence. If the sequence was fixed without looking at the edges, say so with given (--given).";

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

interface Pass {
  sequence: Uint32Array;
  totals?: Float64Array;
  searched?: boolean;
}

const latest = new WeakMap<UndirectedEdges, Pass>();

/** What passes over the edges found. Tests of one sequence in a row share them. */
function passOf(edges: UndirectedEdges, sequence: Uint32Array): Pass {
  if (!latest.get(edges)?.sequence.every((position, v) => position === sequence[v])) {
    latest.set(edges, { sequence: sequence.slice() });
  }
  return latest.get(edges)!;
}

function chooseAxis(graph: Graph, options: SequenceOptions & { seed?: number }): Axis {
  const { sequence, by, circular, given } = options;
  if (sequence && by !== undefined) throw new UsageError("Give a sequence or an attribute to sort by, not both.");
  const stray = by === undefined && Object.keys(COLUMN_RULES).find((key) => options[key as keyof ColumnOptions]);
  if (stray) throw new UsageError(`The option ${stray} says how to sort an attribute, and needs by (--by).`);
  if (!graph.ordered && !sequence && by === undefined) {
    throw new SeqlocError(
      "The graph has no sequence of its own: its vertices are names in order of first appearance, which is local by " +
        "construction. Give a sequence, or use testOptimizedLocality to test how well it can be ordered.",
    );
  }
  const axis = by === undefined ? axisOf(graph, sequence) : attributeAxis(graph, by, options);
  return { ...axis, circular, origin: given ? "outside" : axis.origin };
}

/** The graph without the vertices that have no place, and the axis of the others. */
function withoutAbsent(whole: Graph, axis: Axis): [Graph, Axis] {
  const { absent, sequence, ties } = axis;
  if (!absent) return [whole, axis];
  const kept = invert(sequence).filter((v) => !absent[v]);
  const graph = subgraph(whole, kept);
  const lacking = `${countedVertices(absent.length - kept.length)} without a value of ${quote(axis.attribute?.name)}`;
  if (kept.length < 3 || graph.edgeCount === 0) throw new SeqlocError(`Too little is left to test, with ${lacking}.`);
  const notice = `Left out: ${lacking}, and with them ${counted(whole.edgeCount - graph.edgeCount, "edge")}.`;
  const notices = [...axis.notices, notice];
  return [graph, { ...axis, sequence: identity(kept.length), ties: ties && gather(ties, kept), notices }];
}

export function poseProblem(whole: Graph, options: EdgeOptions & SequenceOptions & { seed?: number }): Problem {
  checkGraph(whole);
  let axis = chooseAxis(whole, options);
  const [graph, placed] = withoutAbsent(whole, axis);
  const { sequence } = placed;
  const edges = testableEdges(graph, options);
  const ruler = rulerOf(placed);
  const pass = passOf(edges, sequence);
  if (axis.origin === "unknown" && (pass.searched ??= hasSearchSignature(edges, sequence))) {
    axis = { ...axis, origin: "fitted", searched: true };
  }
  const totals = ruler.running ? measureEdges(ruler, edges, sequence) : pass.totals ??= lengthTotals(edges, sequence);
  const warning = axis.origin === "fitted" ? [axis.searched ? SEARCHED : NOT_EVIDENCE] : [];
  const notices = [...whole.notices, ...edges.notices, ...placed.notices, ...warning];
  return { axis, graph, sequence, edges, ruler, totals, notices };
}

/** S, W, and how far apart rounding could put two sums that equal S. */
export interface Observation {
  sum: number;
  weight: number;
  rounding: number;
}

/** Sums over the edges that are at most `upTo` steps long. */
export function observe({ totals, edges }: Problem, costs: Float64Array, upTo: number = costs.length - 1): Observation {
  let sum = 0;
  let weight = 0;
  let magnitude = 0;
  for (let k = 0; k <= upTo; k++) {
    sum += totals[k] * costs[k];
    magnitude += Math.abs(totals[k] * costs[k]);
    weight += totals[k];
  }
  return { sum, weight, rounding: 2 * (edges.edgeCount + 16) * Number.EPSILON * magnitude };
}
