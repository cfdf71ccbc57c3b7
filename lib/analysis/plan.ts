/** The plan: the tests of an analysis as data. It is made once, and then run, repeated with more samples, or described. */
import { SeqlocError, UsageError } from "../base/errors.ts";
import { type Notice, routine } from "../base/notices.ts";
import { once } from "../base/once.ts";
import { quote } from "../base/text.ts";
import { withoutBatches } from "../data/batches.ts";
import { preparationOf, tableDataOf } from "../data/prepare.ts";
import { datasetOf, splitRefusal } from "../data/dataset.ts";
import { designOf } from "../data/design.ts";
import { extentOf, hasColumns } from "../graph/two_mode.ts";
import { DEFAULT_SEED } from "../numeric/random.ts";
import { type EdgeView, edgeViewOf } from "../statistics/core/edge_view.ts";
import { provenanceOf } from "../graph/axis.ts";
import { adopt, type Graph, recordOf } from "../graph/graph.ts";
import { usesWeights } from "../data/dataset.ts";
import type { UndirectedEdges } from "../graph/undirected_edges.ts";
import type { VertexGroups } from "../metrics/groups.ts";
import { followsArcs } from "../orderings/hierarchy/feedback.ts";
import { order, ordersByWeight, rulesOfOrdering } from "../orderings/order.ts";
import { SAME } from "../statistics/core/costs.ts";
import { groupsOf, poseProblem, type Problem, strataOf, subjectsIn } from "../statistics/core/problem.ts";
import type { Cause } from "../statistics/core/result.ts";
import { GRAPH_NULLS, type GraphNull } from "../statistics/fitted/null_graphs.ts";
import { asksFewColumns } from "../statistics/fitted/split_half.ts";
import { graphNullOf, type OptimizedOptions, orderingOptionsOf } from "../statistics/fitted/test_optimized_locality.ts";
import { nullOf, type TestOptions } from "../statistics/given/given_order.ts";
import { looksComputed } from "./computed_attribute.ts";
import type { AnalyzeOptions } from "./options.ts";

/** A test of the sequence as it stands. With an ordering, that is the sequence which the ordering found. */
export interface SequenceStep {
  of: "sequence";
  /** A `void` row is known to be no evidence, and so is not worth sampling for. */
  role: "leading" | "context" | "void";
  options: TestOptions;
  /** The problem to test, if it is not the one that is shown. */
  problem?: Problem;
}

/** A test that ignores the numbering: asked for, or as a check on a sequence that may follow the edges. */
export interface OrderingStep {
  of: "ordering";
  role: "leading" | "check";
  options: OptimizedOptions;
  /** Whether the caller left the test to seqloc. */
  free: boolean;
  /** The graph to test, if it is not the plan's own. */
  graph?: Graph;
  /** What `order` gives for a named ordering, computed on first use. */
  reported?: () => Uint32Array | undefined;
}

export type Step = SequenceStep | OrderingStep;

export interface Plan {
  view: EdgeView;
  options: AnalyzeOptions;
  /** The graph on the sequence that was given, unless an ordering is to find one. */
  problem?: Problem;
  steps: Step[];
  /** The ordinary causes to try, should the steps find something. */
  causes: Cause[];
  notices: Notice[];
}

/** A caller who names none of these gets the best test that there is. */
function isFree({ null: name, method, statistic }: AnalyzeOptions): boolean {
  return name === undefined && method === undefined && statistic === undefined;
}

/** The test asked for, or else an overview of what applies. */
function sequenceSteps({ edges, repeats }: EdgeView, options: TestOptions, brief: boolean): SequenceStep[] {
  const { statistic } = options;
  const named = options.null !== undefined || nullOf(options) !== "sequence";
  const nulls: TestOptions["null"][] = [nullOf(options)];
  if (!named && !edges.weighted && (options.strata ?? options.subject) === undefined) {
    nulls.push("er");
    if (!repeats && !brief) nulls.push("degree");
    if (!hasColumns(edges) && statistic !== SAME) nulls.push("envelope");
  }
  const rows = nulls.map((each): TestOptions => ({ statistic: statistic ?? "H1", null: each }));
  if (!statistic) rows.push({ statistic: "HG", null: nulls[0] });
  // The repeats of one tie are not independent, as these nulls would take them to be.
  const isVoid = ({ null: name }: TestOptions): boolean => brief || (repeats && name !== nulls[0]);
  return rows.map((row, i) => ({
    of: "sequence",
    role: isVoid(row) ? "void" : i === 0 ? "leading" : "context",
    options: { ...options, ...row, bandwidth: row.null === "envelope" ? options.bandwidth : undefined },
  }));
}

/** A multigraph as its ties, each weighed by its repeats. */
function weighedTies({ edges }: EdgeView): Graph {
  return adopt({ ...extentOf(edges), sources: edges.sources, targets: edges.targets, weights: edges.amounts });
}

/** A network is compared with those that keep its groups. From a matrix, what the groups account for is taken out. */
function beyondGroups(
  view: EdgeView,
  options: OptimizedOptions,
  groups: VertexGroups,
): Pick<OrderingStep, "options" | "graph"> {
  const { graph, edges, dense, observed } = view;
  if (!observed && !(edges.weighted && dense)) {
    return { options: { ...options, null: "blocks", groups, weighted: false } };
  }
  return { options, graph: withoutBatches(graph, designOf(graph, { strata: groups }).strata) };
}

/** The best test of an ordering for this kind of data, with a word on what it assumes if that is more than usual. */
function freeTest(view: EdgeView, options: OptimizedOptions): [Pick<OrderingStep, "options" | "graph">, Notice[]] {
  const { strata, subject, ...plain } = options, designed = (strata ?? subject) !== undefined;
  const { dataset } = view;
  const refusal = splitRefusal(dataset);
  // Only the split-half test leaves gaps out, knows of batches and subjects, and lets the totals of answers count.
  const table = dataset.form === "table" &&
    (view.observed || view.edges.weighted || designed || recordOf(view.graph).gaps !== undefined ||
      (!refusal && tableDataOf(view.graph, preparationOf(options)).levelCounts));
  const { ordering = "spectral", orderingOptions = {} } = options;
  if (table && (!refusal || asksFewColumns(dataset, { ordering, orderingOptions }))) {
    return [{ options: { ...options, method: "split-half" } }, []];
  }
  if (designed) return [beyondGroups(view, plain, (subject ?? strata)!), []];
  if (view.repeats) {
    const notice = routine("The repeats of a tie count as its weight, since they are not independent evidence.");
    return [{ options: { ...options, simple: true, weighted: true }, graph: weighedTies(view) }, [notice]];
  }
  const assumes = view.observed
    ? "that the rows are alike in scale and the cells independent"
    : "that counts of like expectation vary alike";
  const notice = `The split-half test cannot run, as ${refusal}. The test in its place assumes ${assumes}.`;
  return [{ options }, table ? [notice] : []];
}

/** Cliques can only be told in a graph of one mode whose cells are not all weighed. */
function causesOfOrdering({ observed, edges, dense, nearlyFull, maybeComputed }: EdgeView, name: unknown): Cause[] {
  const cliques = !observed && !hasColumns(edges) && !(edges.weighted && dense) && name !== "cliques" &&
    name !== "blocks";
  const causes: Cause[] = name === "er" ? [causeOfHubs(edges)] : [];
  if (cliques) causes.push("cliques");
  if (maybeComputed && nearlyFull && edges.weighted) causes.push("geometry");
  return causes;
}

export function causeOfHubs({ weighted }: UndirectedEdges): Cause {
  return weighted ? "strengths" : "degrees";
}

/** The order that is drawn and saved. A test orders the graph under random numbers, and so may find another. */
function orderAsNamed(view: EdgeView, options: AnalyzeOptions, tested?: Graph): Uint32Array | undefined {
  const { ordering = "spectral", orderingOptions, seed = DEFAULT_SEED } = options;
  if (typeof ordering === "function") return undefined;
  const designed = (options.strata ?? options.subject) !== undefined;
  const graph = designed && tested ? tested : view.graph;
  const weighted = view.edges.weighted || (usesWeights(graph, undefined) && !graph.values ? false : options.weighted);
  try {
    return order(graph, ordering, {
      ..."weighted" in rulesOfOrdering(ordering) && { weighted },
      ...orderingOptions,
      seed,
    });
  } catch (error) {
    // A solver that gives up leaves the sequence that was tested.
    if (!(error instanceof SeqlocError)) throw error;
  }
}

function planOrdering(view: EdgeView, options: AnalyzeOptions): Plan {
  const { ordering = "spectral", statistic, alternative, method, samples, seed, simple, circular, series } = options;
  const { strata, subject } = options, { weighted } = view.edges;
  const orderingOptions = orderingOptionsOf({ ...options, weighted } as OptimizedOptions);
  if (method && method !== "monte-carlo" && method !== "held-out" && method !== "split-half") {
    throw new UsageError(
      `An optimised sequence can only be tested by monte-carlo, held-out or split-half, not by the method ${method}.`,
    );
  }
  if (typeof ordering !== "function" && followsArcs(ordering)) {
    throw new UsageError(
      `These tests set direction aside. To test the ordering ${ordering}, use hierarchy (seqloc hierarchy).`,
    );
  }
  if (options.given) throw new UsageError("An ordering looks at the edges, so its sequence cannot be given.");
  if (options.side || options.space !== undefined) {
    throw new UsageError(
      "The options space and side are for a given sequence (--by). With an ordering, allow for regions with --strata.",
    );
  }
  const notices = options.ordering ? [] : [routine("With no sequence to test, the spectral ordering is used.")];
  const free = isFree(options) && (alternative ?? "less") === "less";
  const asked = Object.hasOwn(GRAPH_NULLS, options.null ?? "") ? options.null as GraphNull : undefined;
  const name = asked ??
    (free || method === "split-half" ? undefined : view.repeats ? "er" : graphNullOf(view.graph, { series }));
  if (options.null && !asked) {
    notices.push(`The null ${options.null} cannot judge an optimised sequence, so ${name ?? method} does.`);
  }
  const shared = { statistic, alternative, samples, seed, simple, weighted, circular };
  const own = {
    ...shared,
    ordering,
    orderingOptions,
    method,
    null: name,
    groups: options.groups,
    series,
    strata,
    subject,
    ...preparationOf(options),
  };
  const [test, remarks]: ReturnType<typeof freeTest> = free ? freeTest(view, own) : [{ options: own }, []];
  const reported = once(() => orderAsNamed(view, options, test.graph));
  const found = {
    ...shared,
    statistic: statistic ?? "H1",
    null: asked ? undefined : options.null,
    bandwidth: options.bandwidth,
  };
  return {
    view,
    options,
    notices: [...notices, ...remarks],
    steps: [
      { of: "ordering", role: "leading", free, reported, ...test },
      ...sequenceSteps(view, found as TestOptions, true),
    ],
    causes: causesOfOrdering(view, test.options.null ?? name),
  };
}

/** Categories without an order are tested as same against different. */
function stepsOfCategories(view: EdgeView, options: AnalyzeOptions, usual: SequenceStep[]): SequenceStep[] {
  const problem = poseProblem(view.graph, { ...options, byAppearance: true });
  if (problem.table ? !problem.table.follower : !problem.ruler.marks) return usual;
  const steps = sequenceSteps(view, { ...options as TestOptions, statistic: SAME }, false);
  return steps.map((step) => ({ ...step, problem }));
}

function planSequence(view: EdgeView, options: AnalyzeOptions): Plan {
  const { method, seed, weighted, circular, series } = options;
  if (method === "held-out" || method === "split-half" || options.null === "cliques") {
    throw new UsageError(`The ${method ? `method ${method}` : "null cliques"} tests an ordering. Name one (--order).`);
  }
  if (options.orderingOptions) throw new UsageError("orderingOptions need an ordering.");
  const problem = poseProblem(view.graph, options);
  const notices: Notice[] = [];
  const computed = !options.given && problem.axis.origin === "outside" ? looksComputed(problem) : undefined;
  if (computed) {
    problem.axis = { ...problem.axis, origin: "unknown" };
    notices.push({
      text: `${quote(options.by)} ${computed}, so it may have been computed from the edges.`,
      wayOut: "If it was not, say so with given (--given).",
    });
  }
  const { origin, attribute } = problem.axis;
  const brief = origin === "fitted" && provenanceOf(options.sequence).fittedTo === view.graph;
  const usual = sequenceSteps(view, options as TestOptions, brief);
  const categories = options.by !== undefined && attribute?.ordered === false && isFree(options) && !options.bandwidth;
  const steps: Step[] = categories ? stepsOfCategories(view, options, usual) : usual;
  // Under the null spatial, categories are compared by centred indicators, on which the strengths have no effect.
  const centred = steps.some(({ options }) => options.statistic === SAME) && options.space !== undefined && view.dense;
  const causes = origin === "fitted" || centred ? [] : [causeOfHubs(view.edges)];
  if (origin !== "outside") {
    // This test keeps the first one's strata. Each of its samples needs an ordering, so it draws fewer.
    const groups = options.groups !== undefined
      ? groupsOf(problem, options.groups)
      : options.strata === undefined
      ? undefined
      : strataOf(problem, options.strata, seed);
    const own = { seed, weighted, circular, series, ...preparationOf(options) };
    const subject = subjectsIn(problem, options);
    const [test] = options.groups !== undefined
      ? [{ options: { ...own, null: "blocks" as const, groups } }]
      : freeTest(edgeViewOf(problem.graph, own), { ...own, strata: groups, subject });
    steps.push({ of: "ordering", role: "check", free: true, ...test });
    causes.push(...causesOfOrdering(view, test.options.null));
  }
  return { view, options, problem, steps, causes, notices };
}

export function planOf(given: Graph, asked: AnalyzeOptions): Plan {
  const graph = asked.kind === "distances" || asked.kind === "similarities" ? datasetOf(given, asked).graph : given;
  const chosen = isFree(asked) || asked.method === "split-half";
  const { ordering, weighted } = asked;
  // Some orderings use any weights unasked, and the order that is tested must be theirs.
  const follows = ordering && typeof ordering !== "function" && asked.simple !== false &&
    ordersByWeight(graph, ordering, weighted);
  const options = chosen && (follows || usesWeights(graph, weighted)) ? { ...asked, weighted: true } : asked;
  const view = edgeViewOf(graph, options);
  const sequenced = options.sequence !== undefined || options.by !== undefined || graph.ordered || options.given;
  const ordered = options.ordering || !sequenced ||
    (options.method === "split-half" && !options.sequence && !options.by);
  return ordered ? planOrdering(view, options) : planSequence(view, options);
}
