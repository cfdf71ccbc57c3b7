import { SeqlocError, UsageError } from "../base/errors.ts";
import { published, routine, unpublished } from "../base/notices.ts";
import {
  checkOptions,
  either,
  FLAG,
  FUNCTION,
  listOf,
  oneOf,
  RECORD,
  type Rules,
  SEED,
  TEXT,
} from "../base/options.ts";
import { identity, sum } from "../base/sorting.ts";
import { showsAsTable } from "../base/table.ts";
import { isAutocorrelated } from "../generators/observations.ts";
import { withProvenance } from "../graph/axis.ts";
import { checkGraph, type Graph, recordOf } from "../graph/graph.ts";
import { usesWeights } from "../graph/kind.ts";
import { sidesOfModes } from "../graph/two_mode.ts";
import { EDGE_RULES, type EdgeOptions, type UndirectedEdges } from "../graph/undirected_edges.ts";
import { GROUPS, type VertexGroups } from "../metrics/groups.ts";
import { DEFAULT_SEED, PURPOSE, Random } from "../numeric/random.ts";
import { checkOrdering, type Method, rulesOfOrdering } from "../orderings/order.ts";
import type { OrderOptions } from "../orderings/ordering.ts";
import { runSamples, WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import { nameOf, STATISTIC, type Statistic } from "./costs.ts";
import { gaugeOf, isPortable } from "./gauge.ts";
import { checkGroups, NO_VARIANCE, SAMPLES } from "./given_order.ts";
import { type Finding, heldOutTest } from "./held_out.ts";
import { type NullDistribution, tabulate } from "./null_distribution.ts";
import { GRAPH_NULLS, type GraphNull, type GraphSource, sourceOf } from "./null_graphs.ts";
import { checkSimple } from "./nulls/degree.ts";
import { createSampler, type Input, SAMPLER_MODULE, treat, type Treatment } from "./optimized_sampler.ts";
import { groupsOf } from "./problem.ts";
import { resultsTable, type TestResult } from "./result.ts";
import { rulerOf } from "./ruler.ts";
import { studyOf } from "./study.ts";
import { tableRulerOf } from "./table_ruler.ts";
import { ALTERNATIVE, type Alternative, countedTails, pValue, sampleZ } from "./tails.ts";

/** Options of {@link testOptimizedLocality}. A function among them keeps the work on one thread. */
export interface OptimizedOptions extends EdgeOptions, WorkOptions {
  /** An ordering's name, a chain of them, or a function that returns a sequence. Default "spectral". */
  ordering?: Method | ((graph: Graph, seed: number) => ArrayLike<number>);
  /** Options for a named ordering. */
  orderingOptions?: Omit<OrderOptions, "seed" | "start">;
  /**
   * "degree" (default), "er", "blocks", or a function that draws a graph from the observed one and a seed. A matrix read
   * with `observations` has "shuffle" or, for autocorrelated series, "shift".
   */
  null?: GraphNull;
  /** The groups of the null `blocks`. */
  groups?: VertexGroups;
  /** The cost of an edge's length. Default "H1". */
  statistic?: Statistic;
  /** "monte-carlo" (default) reorders random graphs. "held-out" orders three quarters of the edges and tests the rest. */
  method?: "monte-carlo" | "held-out";
  /** Whether lengths are measured around a ring. Default false. */
  circular?: boolean;
  /** What counts as extreme. Default "less". */
  alternative?: Alternative;
  /** The number of graphs drawn from the null. Default 999. */
  samples?: number;
  /** The seed. */
  seed?: number;
}

/** What {@link testOptimizedLocality} found. */
export interface OptimizedResult extends TestResult {
  /** The ordering's name, or "custom". */
  ordering: string;
  /** The H that noise reaches under it. */
  expected: number;
  /** The sequence found for the observed graph, or for its training edges. */
  sequence: Uint32Array;
  /** The values of H that the null's graphs reached, or their normal approximation for held-out edges. */
  distribution: Pick<NullDistribution, "values" | "probabilities">;
}

export const OPTIMIZED_RULES: Rules<OptimizedOptions> = {
  ordering: either(either(TEXT, listOf(TEXT)), FUNCTION),
  orderingOptions: RECORD,
  null: either(oneOf(GRAPH_NULLS), FUNCTION),
  groups: GROUPS,
  statistic: STATISTIC,
  method: oneOf(["monte-carlo", "held-out"]),
  circular: FLAG,
  alternative: ALTERNATIVE,
  samples: SAMPLES,
  seed: SEED,
  ...EDGE_RULES,
  ...WORK_RULES,
};

/** The ordering's options, checked. A test that uses the weights orders with them too, if the ordering can. */
export function orderingOptionsOf(
  { ordering = "spectral", orderingOptions = {}, weighted }: OptimizedOptions,
): OrderOptions {
  if ("start" in orderingOptions || "seed" in orderingOptions) {
    throw new UsageError("orderingOptions cannot hold start or seed: every graph is relabelled and seeded at random.");
  }
  if (orderingOptions.withinGroups !== undefined) {
    throw new UsageError("An ordering within groups cannot be tested. To test beyond the groups, use the null blocks.");
  }
  if (typeof ordering === "function") return orderingOptions;
  checkOrdering(ordering, orderingOptions);
  const follows = weighted && "weighted" in rulesOfOrdering(ordering);
  return follows ? { ...orderingOptions, weighted: orderingOptions.weighted ?? true } : orderingOptions;
}

/** The null that suits the graph, unless the caller names one. */
export function graphNullOf(graph: Graph, options: Pick<OptimizedOptions, "null">): GraphNull {
  const observations = recordOf(graph).observations;
  return options.null ?? (!observations ? "degree" : isAutocorrelated(observations) ? "shift" : "shuffle");
}

async function reorderRandomGraphs(
  edges: UndirectedEdges,
  treatment: Treatment,
  source: GraphSource,
  options: OptimizedOptions,
): Promise<Finding> {
  const { alternative = "less", samples = 999, seed = DEFAULT_SEED } = options;
  const { simple, weighted } = edges;
  // Shuffled data give fewer or weaker ties. By their own measure those would order better than any real structure.
  const magnitude = "observations" in source ? edges.magnitude : undefined;
  const input: Input = { ...treatment, view: { simple, weighted }, source, magnitude, seed };
  const [sequence, observed] = treat(edges, input, new Random(seed, PURPOSE.sample));
  const portable = typeof treatment.ordering !== "function" && typeof source !== "function" &&
    isPortable(treatment.gauge);
  const values = await runSamples(
    createSampler(input),
    samples,
    options,
    portable ? { module: SAMPLER_MODULE, input } : undefined,
  );
  const rounding = 4 * (edges.edgeCount + 16) * Number.EPSILON * Math.abs(observed);
  return {
    sequence,
    observed,
    expected: sum(values) / samples,
    z: sampleZ(values, observed, rounding),
    ...pValue(countedTails(values, observed, rounding, 1), alternative),
    outcomes: { values },
    rounding,
  };
}

/**
 * Tests whether a graph can be ordered better than random graphs can. The observed graph and every graph of the null
 * get the same treatment: relabel at random, run the ordering, compute H. That keeps the p-value valid, where an
 * ordinary test of an optimised sequence rejects nearly all pure noise. Communities give a small p as well as bands do.
 * Takes the ordering's time for each sample, or once with the method `held-out`, which serves at any size.
 *
 * @example
 * ```ts
 * import { loadNetwork } from "seqloc";
 * const result = await testOptimizedLocality(await loadNetwork("dolphins"), { ordering: "spectral", samples: 99 });
 * console.log(result.p); // 0.01, the least that 99 samples can give
 * ```
 */
export async function testOptimizedLocality(graph: Graph, options: OptimizedOptions = {}): Promise<OptimizedResult> {
  checkGraph(graph);
  checkOptions("testOptimizedLocality", options, OPTIMIZED_RULES);
  const orderingOptions = orderingOptionsOf({ ...options, weighted: usesWeights(graph, options.weighted) });
  options.signal?.throwIfAborted();
  const { ordering = "spectral", statistic = "H1", method = "monte-carlo", circular } = options;
  const { alternative = "less", samples = 999, seed = DEFAULT_SEED } = options;
  const { twoMode } = graph;
  const name = graphNullOf(graph, options);
  checkGroups(name, options);
  const study = studyOf(graph, options);
  const { edges } = study;
  const axis = { sequence: identity(graph.vertexCount), circular };
  const gauge = gaugeOf(statistic, twoMode ? tableRulerOf(twoMode, axis) : rulerOf(axis));
  const { mean } = gauge;
  const treatment = { ordering, orderingOptions, gauge };
  const groups = name === "blocks" ? groupsOf({ whole: graph }, options.groups!) : twoMode && sidesOfModes(twoMode);
  const notices = [...unpublished(graph.notices), ...edges.notices];
  const drawn = name === "degree" || name === "er" || name === "blocks";
  if (edges.weighted && drawn) {
    if (edges.edgeCount !== edges.sources.length || name === "blocks") {
      const what = name === "blocks" ? "weights" : "the weights of a multigraph";
      throw new SeqlocError(`The null ${name} cannot use ${what}. Leave out one of the two options.`);
    }
    const how = name === "degree" && study.keepsStrengths
      ? "so as to keep each vertex's strength"
      : "at random over its edges";
    notices.push(routine(`Each graph of the null gets the observed weights, dealt ${how}.`));
  }
  if (name === "degree" || name === "blocks") checkSimple(edges);
  if (method === "held-out" && !drawn) {
    throw new UsageError("The method held-out draws no graphs, so its null must be degree, er or blocks.");
  }
  const found = method === "held-out"
    ? heldOutTest(edges, treatment, { uniform: name === "er", groups, alternative, seed })
    : await reorderRandomGraphs(edges, treatment, sourceOf(study, name, groups, seed), options);
  if (found.z === undefined) notices.push(NO_VARIANCE);
  return showsAsTable<OptimizedResult>({
    statistic: nameOf(statistic),
    null: typeof name === "string" ? name : "custom",
    method,
    alternative,
    value: found.observed / mean,
    z: found.z ?? 0,
    p: found.p,
    log10P: found.log10P,
    evidence: true,
    notices: published(notices),
    ...method === "monte-carlo" ? { samples } : found.pairs === undefined ? {} : { pairs: found.pairs },
    seed,
    ordering: typeof ordering === "function" ? "custom" : [ordering].flat().join("+"),
    expected: found.expected / mean,
    sequence: withProvenance(found.sequence, { fittedTo: graph }),
    distribution: tabulate(found.outcomes, found.rounding, mean),
  }, (result) => resultsTable([result], result.notices));
}
