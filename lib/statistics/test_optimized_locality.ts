import { SeqlocError, UsageError } from "../base/errors.ts";
import { checkOptions, either, FUNCTION, listOf, oneOf, RECORD, type Rules, SEED, TEXT } from "../base/options.ts";
import { showsAsTable } from "../base/table.ts";
import { quote } from "../base/text.ts";
import { checkGraph, Graph } from "../graph/graph.ts";
import { withOrigin } from "../graph/sequence.ts";
import { EDGE_RULES, type EdgeOptions, type UndirectedEdges } from "../graph/undirected_edges.ts";
import { DEFAULT_SEED, PURPOSE, Random } from "../numeric/random.ts";
import { checkOrdering } from "../orderings/order.ts";
import type { OrderOptions } from "../orderings/ordering.ts";
import { runSamples, WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import { chanceCost, costTable, nameOf, STATISTIC, type Statistic } from "./costs.ts";
import { type NullDistribution, tabulate } from "./null_distribution.ts";
import { checkSimple, hubOf } from "./nulls/degree.ts";
import { createSampler, type Input, SAMPLER_MODULE, treat } from "./optimized_sampler.ts";
import { NO_VARIANCE, SAMPLES } from "./plan.ts";
import { testableEdges } from "./problem.ts";
import { resultsTable, type TestResult } from "./result.ts";
import { ALTERNATIVE, type Alternative, countedTails, pValue, sampleZ } from "./tails.ts";

/** Options of {@link testOptimizedLocality}. A function among them keeps the work on one thread. */
export interface OptimizedOptions extends EdgeOptions, WorkOptions {
  /** An ordering's name, a chain of them, or a function that returns a sequence. Default "spectral". */
  ordering?: string | readonly string[] | ((graph: Graph, seed: number) => ArrayLike<number>);
  /** Options for a named ordering. */
  orderingOptions?: Omit<OrderOptions, "seed" | "start">;
  /** "degree" (default), "er", or a function that draws a graph on as many vertices from the observed one and a seed. */
  null?: "degree" | "er" | ((graph: Graph, seed: number) => Graph);
  /** The cost of an edge's length. Default "H1". */
  statistic?: Statistic;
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
  /** The sequence found for the observed graph. */
  sequence: Uint32Array;
  /** The values of H that the null's graphs reached. */
  distribution: Pick<NullDistribution, "values" | "probabilities">;
}

export const OPTIMIZED_RULES: Rules<OptimizedOptions> = {
  ordering: either(either(TEXT, listOf(TEXT)), FUNCTION),
  orderingOptions: RECORD,
  null: either(oneOf(["degree", "er"]), FUNCTION),
  statistic: STATISTIC,
  alternative: ALTERNATIVE,
  samples: SAMPLES,
  seed: SEED,
  ...EDGE_RULES,
  ...WORK_RULES,
};

export function checkOrderingChoice({ ordering = "spectral", orderingOptions = {} }: OptimizedOptions): void {
  if (typeof ordering !== "function") checkOrdering(ordering, orderingOptions);
  if ("start" in orderingOptions || "seed" in orderingOptions) {
    throw new UsageError("orderingOptions cannot hold start or seed: every graph is relabelled and seeded at random.");
  }
}

function sourceOf(graph: Graph, edges: UndirectedEdges, options: OptimizedOptions, seed: number): Input["source"] {
  const { null: draw = "degree" } = options;
  if (draw === "er") return { vertices: edges.vertexCount, edges: edges.edgeCount };
  if (draw === "degree") {
    checkSimple(edges);
    return hubOf(edges, seed);
  }
  return (sampleSeed) => {
    const drawn = draw(graph, sampleSeed);
    if (!(drawn instanceof Graph)) throw new SeqlocError(`The null must return a Graph, not ${quote(drawn)}.`);
    if (drawn.vertexCount !== graph.vertexCount) {
      throw new SeqlocError(`The null drew a graph of ${drawn.vertexCount} vertices, not ${graph.vertexCount}.`);
    }
    try {
      testableEdges(drawn, options);
    } catch (cause) {
      throw new SeqlocError(`The null drew a graph that cannot be tested. ${(cause as Error).message}`);
    }
    return drawn;
  };
}

/**
 * Tests whether a graph can be ordered better than random graphs can. The observed graph and every graph of the null
 * get the same treatment: relabel at random, run the ordering, compute H. That keeps the p-value valid, where an
 * ordinary test of an optimised sequence rejects nearly all pure noise. Communities give a small p as well as bands do.
 * Takes the ordering's time for each sample.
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
  checkOrderingChoice(options);
  options.signal?.throwIfAborted();
  const { ordering = "spectral", orderingOptions = {}, null: name = "degree", statistic = "H1" } = options;
  const { alternative = "less", samples = 999, seed = DEFAULT_SEED, simple = true, weighted = false } = options;
  const edges = testableEdges(graph, options),
    costs = costTable(statistic, graph.vertexCount),
    mean = chanceCost(costs);
  const notices = [...graph.notices, ...edges.notices], dealsWeights = weighted && typeof name === "string";
  if (dealsWeights && edges.edgeCount !== edges.sources.length) {
    throw new SeqlocError(`The null ${name} cannot use the weights of a multigraph. Leave out one of the two options.`);
  }
  if (dealsWeights) notices.push("Each graph of the null gets the observed weights, dealt at random over its edges.");
  const input: Input = {
    ordering,
    orderingOptions,
    costs,
    view: { simple, weighted },
    source: sourceOf(graph, edges, options, seed),
    weights: dealsWeights ? edges.amounts : undefined,
    seed,
  };
  const [sequence, observed] = treat(edges, input, new Random(seed, PURPOSE.sample));
  const portable = typeof ordering !== "function" && typeof name !== "function";
  const values = await runSamples(
    createSampler(input),
    samples,
    options,
    portable ? { module: SAMPLER_MODULE, input } : undefined,
  );

  const rounding = 4 * (edges.edgeCount + 16) * Number.EPSILON * Math.abs(observed),
    z = sampleZ(values, observed, rounding);
  if (z === undefined) notices.push(NO_VARIANCE);
  return showsAsTable<OptimizedResult>({
    statistic: nameOf(statistic),
    null: typeof name === "string" ? name : "custom",
    method: "monte-carlo",
    alternative,
    value: observed / mean,
    z: z ?? 0,
    ...pValue(countedTails(values, observed, rounding, 1), alternative),
    evidence: true,
    notices,
    samples,
    seed,
    ordering: typeof ordering === "function" ? "custom" : [ordering].flat().join("+"),
    sequence: withOrigin(sequence, { fittedTo: graph }),
    distribution: tabulate({ values }, rounding, mean),
  }, (result) => resultsTable([result], result.notices));
}
