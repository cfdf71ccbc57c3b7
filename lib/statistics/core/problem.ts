import { SeqlocError, UsageError } from "../../base/errors.ts";
import { type Notice, unpublished } from "../../base/notices.ts";
import { FLAG, LIST, oneOf, type Rules, TEXT } from "../../base/options.ts";
import { gather, identity, indicesWhere, invert, maximum } from "../../base/sorting.ts";
import { counted, countedVertices, quote } from "../../base/text.ts";
import { COLUMN_RULES, type ColumnOptions, readColumn } from "../../base/values/read_column.ts";
import { type DesignOptions, subjectsOf } from "../../data/design.ts";
import { testableEdges } from "./edge_view.ts";
import { type Axis, axisOf, withProvenance } from "../../graph/axis.ts";
import { aboveBaseline } from "./baseline.ts";
import { attributeOf, checkGraph, type Graph, recordOf, type TwoMode } from "../../graph/graph.ts";
import { hasSearchSignature } from "../../graph/search_signature.ts";
import { subgraph } from "../../graph/subgraph.ts";
import { rowsFirst } from "../../graph/two_mode.ts";
import { type EdgeOptions, lengthTotals, type UndirectedEdges } from "../../graph/undirected_edges.ts";
import { groupsWithinModes, groupValues, type VertexGroups } from "../../metrics/groups.ts";
import { inFours } from "../../numeric/like_values.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { attributeAxis, type Spelling } from "../../orderings/sequence_from_attribute.ts";
import { measureEdges, type Ruler, rulerOf } from "./ruler.ts";
import { follow, type Side, type TableRuler, tableRulerOf } from "./table_ruler.ts";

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
  /** In a two-mode table, the side whose order is in question. The other stays as it is. Default: both. */
  side?: "rows" | "columns";
}

export const SEQUENCE_RULES: Rules<SequenceOptions> = {
  sequence: LIST,
  by: TEXT,
  ...COLUMN_RULES,
  circular: FLAG,
  given: FLAG,
  side: oneOf(["rows", "columns"]),
};

/** A graph on an axis, ready to be tested. */
export type Problem = LineProblem | TableProblem;

interface Placed {
  axis: Axis;
  /** The graph of the vertices that have a place, with their positions among themselves. */
  graph: Graph;
  sequence: Uint32Array;
  edges: UndirectedEdges;
  notices: Notice[];
  /** The graph with any vertices that have no place, and the vertex of it that each of `graph` is. */
  whole: Graph;
  kept?: Uint32Array;
}

export interface LineProblem extends Placed {
  ruler: Ruler;
  /** Entry k is the summed amount of the edges that are k steps long. */
  totals: Float64Array;
  table?: undefined;
}

export interface TableProblem extends Placed {
  table: TableRuler;
  side?: Side;
}

/** Why a test of a fitted sequence is void. */
function noteFitted({ origin, searched }: Axis): Notice[] {
  if (origin !== "fitted") return [];
  const text = searched
    ? "The vertices are numbered as by a search or by first appearance among the edges, so this p-value is not " +
      "evidence. If the sequence was fixed without looking at the edges, say so with given (--given)."
    : "The sequence was computed from this graph's own edges, so this p-value is not evidence of structure. " +
      "The valid test is testOptimizedLocality (--order).";
  return [{ text, code: "not-evidence" }];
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

export function chooseAxis(graph: Graph, options: ProblemOptions): Axis {
  const { sequence, by, circular, given } = options;
  if (sequence && by !== undefined) throw new UsageError("Give a sequence or an attribute to sort by, not both.");
  const stray = by === undefined &&
    Object.keys(COLUMN_RULES).find((key) => key !== "categories" && options[key as keyof ColumnOptions]);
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

/** The graph without the vertices that have no place, the axis of the others, and which those are. */
function withoutAbsent(whole: Graph, axis: Axis): [Graph, Axis, Uint32Array?] {
  const { absent, sequence, ties } = axis;
  if (!absent?.includes(1)) return [whole, axis];
  const kept = invert(sequence).filter((v) => !absent[v]);
  const graph = subgraph(whole, kept);
  const lacking = `${countedVertices(absent.length - kept.length)} without a value of ${quote(axis.attribute?.name)}`;
  if (kept.length < 3 || graph.edgeCount === 0) throw new SeqlocError(`Too little is left to test, with ${lacking}.`);
  const notice = `Left out: ${lacking}, and with them ${counted(whole.edgeCount - graph.edgeCount, "edge")}.`;
  const notices = [...axis.notices, notice];
  return [graph, { ...axis, sequence: identity(kept.length), ties: ties && gather(ties, kept), notices }, kept];
}

export type ProblemOptions = EdgeOptions & SequenceOptions & Spelling & { seed?: number };

/** Where an attribute describes one side alone, the other follows it or, if the caller names a side, stays as it is. */
function poseTable(whole: Graph, { rows }: TwoMode, chosen: Axis, options: ProblemOptions): TableProblem {
  const lacking = (["rows", "columns"] as const).find((side) =>
    chosen.absent?.subarray(...side === "rows" ? [0, rows] : [rows]).every(Boolean)
  );
  const isLacking = (v: number): boolean => lacking === (v < rows ? "rows" : "columns");
  if (lacking && lacking === options.side) {
    throw new SeqlocError(
      `The ${lacking} have no values of ${quote(chosen.attribute?.name)}, so they have no order to test.`,
    );
  }
  const n = whole.vertexCount;
  const sequence = rowsFirst(whole, chosen.sequence).map((position, v) => isLacking(v) ? v : position);
  const absent = chosen.absent?.map((mark, v) => isLacking(v) ? 0 : mark);
  const axis = { ...chosen, sequence, absent, ties: chosen.ties?.map((tie, v) => isLacking(v) ? n + v : tie) };
  const [graph, placed, kept] = withoutAbsent(whole, axis);
  const above = lacking && !options.side && options.weighted !== false ? aboveBaseline(graph, lacking) : undefined;
  const edges = testableEdges(above ?? graph, options);
  const table = tableRulerOf(graph.twoMode!, placed, options.side ? undefined : lacking);
  const notices = [
    ...unpublished(whole.notices),
    ...edges.notices,
    ...placed.notices,
    ...above ? [`These are measurements, so only what stands above the median of each of the ${lacking} counts.`] : [],
    ...noteFitted(axis),
  ];
  const side = options.side ?? (lacking && (lacking === "rows" ? "columns" : "rows"));
  return { axis, whole, kept, graph, sequence: placed.sequence, edges, table, side, notices };
}

export function poseProblem(whole: Graph, options: ProblemOptions): Problem {
  checkGraph(whole);
  const { twoMode } = whole;
  return twoMode ? poseTable(whole, twoMode, chooseAxis(whole, options), options) : poseLine(whole, options);
}

/** The problem with all vertices on one line, whatever their modes. */
export function poseLine(whole: Graph, options: ProblemOptions): LineProblem {
  checkGraph(whole);
  if (options.side) throw new UsageError("The option side is for a two-mode table (--two-mode).");
  let axis = chooseAxis(whole, options);
  const [graph, placed, kept] = withoutAbsent(whole, axis);
  const { sequence } = placed;
  const edges = testableEdges(graph, options);
  const ruler = rulerOf(placed);
  const pass = passOf(edges, sequence);
  if (axis.origin === "unknown" && (pass.searched ??= hasSearchSignature(edges, sequence))) {
    axis = { ...axis, origin: "fitted", searched: true };
  }
  const totals = ruler.running ? measureEdges(ruler, edges, sequence) : pass.totals ??= lengthTotals(edges, sequence);
  const modes = whole.twoMode ? ["The rows and the columns of this two-mode table are put on one line."] : [];
  const notices = [...unpublished(whole.notices), ...edges.notices, ...placed.notices, ...modes, ...noteFitted(axis)];
  return { axis, whole, kept, graph, sequence, edges, ruler, totals, notices };
}

/** S, W, and how far apart rounding could put two sums that equal S. */
export interface Observation {
  sum: number;
  weight: number;
  rounding: number;
}

/** Sums over the edges that are at most `upTo` steps long. */
export function observe(
  { totals, edges }: LineProblem,
  costs: Float64Array,
  upTo: number = costs.length - 1,
): Observation {
  let sum = 0;
  let weight = 0;
  let magnitude = 0;
  for (let k = 0; k <= upTo; k++) {
    sum += totals[k] * costs[k];
    magnitude += Math.abs(totals[k] * costs[k]);
    weight += totals[k];
  }
  // Signed weights cancel within a total, but their rounding does not.
  if (edges.magnitude > edges.total) magnitude = edges.magnitude * maximum(costs.map(Math.abs));
  return { sum, weight, rounding: roundingOf(edges, magnitude) };
}

export function roundingOf({ edgeCount }: UndirectedEdges, magnitude: number): number {
  return 2 * (edgeCount + 16) * Number.EPSILON * magnitude;
}

/** The groups of the vertices that are tested. Rows and columns never share one. */
export function groupsOf({ whole, kept }: Pick<Problem, "whole" | "kept">, groups: VertexGroups): Int32Array {
  const all = groupsWithinModes(whole, groups).groups;
  return Int32Array.from(kept ? gather(all, kept) : all);
}

/** Where a tested vertex stands. Tied vertices share a place. */
export function placeOfVertex(problem: Problem, vertex: number): number {
  const position = problem.sequence[vertex];
  return (problem.table ? problem.table.places : problem.ruler.marks)?.[position] ?? position;
}

export function subjectsIn(problem: Problem, { subject }: DesignOptions): Int32Array | undefined {
  return subject === undefined ? undefined : groupsOf(problem, subjectsOf(problem.whole, subject));
}

/** The vertices whose order is in question. */
export function moversOf(problem: Problem): Uint32Array {
  const { table, edges } = problem;
  return indicesWhere(edges.vertexCount, (v) => !table || problem.side !== (v < table.rows ? "columns" : "rows"));
}

/** An attribute of the tested vertices as numbers, with NaN where it is missing. Undefined if it is text. */
export function numbersOf(
  { whole, kept }: Pick<Problem, "whole" | "kept">,
  name: string,
  values = attributeOf(whole, name),
): Float64Array | undefined {
  if (recordOf(whole).declared?.[name]) return undefined;
  const { keys, ordered } = readColumn(name, values, {});
  return !ordered ? undefined : kept ? Float64Array.from(kept, (v) => keys[v]) : keys;
}

/** The strata. If they are numbers of which many occur only once, they are a covariate, and neighbours in it go in fours. */
export function strataOf(problem: Problem, strata: VertexGroups, seed?: number): Int32Array {
  const groups = groupsOf(problem, strata);
  const movers = moversOf(problem);
  const sizes = new Uint32Array(maximum(groups) + 1);
  for (const v of movers) sizes[groups[v]]++;
  const alone = movers.filter((v) => sizes[groups[v]] === 1).length / movers.length;
  if (movers.length < 8 || alone <= 1 / 4) return groups;
  const values = numbersOf(
    problem,
    typeof strata === "string" ? strata : "strata",
    Array.from(groupValues(problem.whole, strata)),
  );
  // Whole numbers may name households or litters, of which many have one member.
  if (!values || (alone <= 3 / 4 && !values.some((value) => value % 1))) return groups;
  const random = new Random(seed, PURPOSE.ties, 1);
  const isRow = (v: number): boolean => v < (problem.table?.rows ?? Infinity);
  const known = movers.filter((v) => !Number.isNaN(values[v]));
  [known.filter(isRow), known.filter((v) => !isRow(v))].flatMap((side) => inFours(values, side, random))
    .forEach((four, i) => four.forEach((v) => groups[v] = sizes.length + i));
  return groups;
}

/** The tested vertices in the order to draw them in, with the name of any attribute that sorts them. */
export function shownSequence(problem: Problem): Uint32Array {
  const { table, edges, sequence, axis: { attribute } } = problem;
  if (!table?.follower) return withProvenance(sequence.slice(), { attribute });
  const places = table.places.map((_, v) => table.places[sequence[v]]);
  follow(table, edges, places);
  const sorted = invert(sequence).sort((u, v) => places[u] - places[v]);
  return withProvenance(rowsFirst(edges, invert(sorted)), { attribute });
}
