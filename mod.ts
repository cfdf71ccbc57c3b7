/**
 * seqloc: are the edges of a graph really concentrated near the diagonal, or does it only look so?
 *
 * @example
 * ```ts
 * import { analyze, loadNetwork } from "seqloc";
 * console.log(String(await analyze(await loadNetwork("karate"))));
 * ```
 *
 * @module
 */

// Graphs and sequences
export { SeqlocError } from "./lib/base/errors.ts";
export { type Attributes, Graph, type GraphOptions, type Origin, type TwoMode } from "./lib/graph/graph.ts";
export type { Direction } from "./lib/graph/lists.ts";
export type { EdgeOptions } from "./lib/graph/undirected_edges.ts";
export { namesInOrder, sequenceFromVertexOrder, toVertexOrder } from "./lib/graph/sequence.ts";
export { sequenceFromLabels } from "./lib/graph/sequence_from_labels.ts";
export { type AttributeOptions, sequenceFromAttribute } from "./lib/orderings/sequence_from_attribute.ts";
export type { ColumnOptions } from "./lib/base/values/read_column.ts";
export type { Known } from "./lib/base/options.ts";
export { dendrogram } from "./lib/graph/axis.ts";
export type { Branch } from "./lib/graph/dendrogram.ts";
export { relabel } from "./lib/graph/relabel.ts";

// The order itself
export { fit } from "./lib/report/fit.ts";
export type { Fit, FitOptions, GroupTraits } from "./lib/report/fit_result.ts";
export type { FittedColumn } from "./lib/fit/describe/columns.ts";
export type { HeldCategory } from "./lib/analysis/categories.ts";
export type { Track, TriedAttribute } from "./lib/analysis/tracks.ts";
export type { DataKind } from "./lib/data/dataset.ts";
export type { DataOptions, Preparation } from "./lib/data/prepare.ts";
export type { Family } from "./lib/data/kinds.ts";
export type { DesignOptions } from "./lib/data/design.ts";

export type { FittedRow } from "./lib/fit/model.ts";

// Tests
export { analyze } from "./lib/report/analyze.ts";
export type { AnalyzeOptions } from "./lib/analysis/options.ts";
export { analyzeMany, type ManyOptions } from "./lib/report/analyze_many.ts";
export type { ManyRow } from "./lib/report/many_rows.ts";
export { type Hierarchy, hierarchy, type HierarchyOptions } from "./lib/report/hierarchy.ts";
export type { Report } from "./lib/report/report.ts";
export { testLocality, testLocalityAsync } from "./lib/statistics/given/test_locality.ts";
export { compareShapes, type ShapeComparison, type ShapeOptions } from "./lib/report/compare_shapes.ts";
export type { Shape, ShapeChance, ShapeScore, TreeBranch } from "./lib/fit/model.ts";
export {
  type Localization,
  localize,
  type LocalizeOptions,
  type LocalLengths,
  type OddEdge,
} from "./lib/report/localize.ts";
export { type Stability, stability, type StabilityOptions } from "./lib/report/stability.ts";
export type { Conclusion } from "./lib/analysis/conclusion.ts";
export type { TestOptions } from "./lib/statistics/given/given_order.ts";
export type { SequenceOptions } from "./lib/statistics/core/problem.ts";
export type { GraphNull } from "./lib/statistics/fitted/null_graphs.ts";
export type { Cause, Measured, Rival, TestResult } from "./lib/statistics/core/result.ts";
export type { Statistic } from "./lib/statistics/core/costs.ts";
export type { Alternative } from "./lib/statistics/core/tails.ts";
export type { Progress, WorkOptions } from "./lib/parallel/run_samples.ts";
export {
  type OptimizedOptions,
  type OptimizedResult,
  testOptimizedLocality,
} from "./lib/statistics/fitted/test_optimized_locality.ts";
export { type NullDistribution, nullDistribution } from "./lib/statistics/given/null_distribution.ts";
export { fitOrgm, type OrgmFit } from "./lib/statistics/given/fit_orgm.ts";
export { type EnvelopeFit, fitEnvelope } from "./lib/statistics/given/fit_envelope.ts";
export { type Continuity, labelContinuity } from "./lib/statistics/given/label_continuity.ts";
export { edgesForPower, orgmMoments, power, type PowerOptions } from "./lib/statistics/given/power.ts";
export {
  type AuthorsH1,
  type AuthorsHG,
  type AuthorsOptions,
  SequentialLocality,
  type SequentialLocalityInput,
} from "./lib/statistics/given/sequential_locality.ts";

// Orderings
export { type Chain, type Method, order, type OrderingName } from "./lib/orderings/order.ts";
export { type AsyncOrderOptions, orderAsync } from "./lib/orderings/order_async.ts";
export type { OrderOptions } from "./lib/orderings/ordering.ts";
export { type LayoutMeasures, measureLayout, type MeasureOptions } from "./lib/orderings/measure_layout.ts";
export type { Criteria } from "./lib/orderings/seriation/criteria.ts";
export { gorderScore } from "./lib/orderings/gorder_score.ts";
export { agreement } from "./lib/orderings/agreement.ts";
export { compareOrderings, type Comparison } from "./lib/report/compare_orderings.ts";

// Models
export { generate, type ModelName, type Models } from "./lib/generators/generate.ts";
export type { ModelOptions, ModelParameters } from "./lib/generators/model.ts";
export { orgm, type OrgmParameters } from "./lib/generators/orgm.ts";
export { surrogate, type SurrogateOptions } from "./lib/generators/surrogate.ts";

// Metrics
export { adjustedRand } from "./lib/metrics/adjusted_rand.ts";
export { density } from "./lib/metrics/density.ts";
export { type DegreeOptions, degrees, neighborDegrees, strengths } from "./lib/metrics/degrees.ts";
export { reciprocity } from "./lib/metrics/reciprocity.ts";
export { assortativity } from "./lib/metrics/assortativity.ts";
export { type Clustering, clustering, triangles } from "./lib/metrics/triangles.ts";
export { richClub } from "./lib/metrics/rich_club.ts";
export { matchingIndex } from "./lib/metrics/matching_index.ts";
export { type ComponentOptions, components, largestComponent, type Partition } from "./lib/searches/components.ts";
export { distances, type PathOptions } from "./lib/searches/distances.ts";
export { type AllPairsOptions, diameter, meanPathLength } from "./lib/metrics/path_lengths.ts";
export { coreNumbers } from "./lib/metrics/core_numbers.ts";
export { pageRank, type PageRankOptions } from "./lib/metrics/page_rank.ts";
export { betweenness } from "./lib/metrics/betweenness.ts";
export { communities, type CommunityOptions } from "./lib/metrics/communities.ts";
export type { VertexGroups } from "./lib/metrics/groups.ts";
export { modularity } from "./lib/metrics/modularity.ts";
export { hubness, participation, type RoleOptions } from "./lib/metrics/roles.ts";
export { subgraph } from "./lib/graph/subgraph.ts";
export { symmetrize } from "./lib/graph/symmetrize.ts";
export { type MatrixOptions, spectrum, toMatrix } from "./lib/metrics/matrices.ts";

// Searches and walks
export { type TopologicalSort, topologicalSort } from "./lib/searches/topological_sort.ts";
export { bipartition } from "./lib/structure/bipartition.ts";
export { bridges, cutVertices } from "./lib/structure/cuts.ts";
export { isChordal } from "./lib/structure/chordal.ts";
export { greedyColoring } from "./lib/structure/greedy_coloring.ts";
export { maximalCliques } from "./lib/structure/maximal_cliques.ts";
export { type TreeDecomposition, treeDecomposition } from "./lib/structure/tree_decomposition.ts";
export { Walk } from "./lib/searches/walk.ts";
export { shortestPath } from "./lib/searches/shortest_path.ts";
export { randomWalk, type RandomWalkOptions } from "./lib/searches/random_walk.ts";

/** Graph theory: recognition, decompositions, matchings, colourings and polynomials. */
export * as structure from "./lib/structure/mod.ts";

// Speed
export { benchmark, type BenchmarkOptions, sweepWindow } from "./lib/report/benchmark.ts";
export type { BenchmarkResults, KernelRun, KernelSummary } from "./lib/performance/timings.ts";
export {
  type Advice,
  type AdviceOptions,
  type Expectation,
  recommendOrdering,
} from "./lib/performance/recommend_ordering.ts";
export type { GraphFeatures } from "./lib/performance/features.ts";
export { type CacheCounts, type CacheOptions, simulateCache } from "./lib/performance/simulate_cache.ts";
export type { CacheLevel } from "./lib/performance/cache.ts";
export { type AnnealingPoint, type AnnealingSweepOptions, sweepAnnealing } from "./lib/performance/sweep_annealing.ts";

// Files and other libraries
export { parseGraph, readGraph } from "./lib/io/read_graph.ts";
export type { ReadOptions } from "./lib/io/format.ts";
export type { ValueOptions } from "./lib/graph/values.ts";
export type { Measure } from "./lib/graph/record.ts";
export { writeGraph, type WriteOptions } from "./lib/io/write_graph.ts";
export { readSequence, writeSequence } from "./lib/io/sequence_files.ts";
export type { SequenceFileOptions } from "./lib/io/sequence_format.ts";
export { readBenchmark } from "./lib/performance/benchmark_files.ts";
export { loadNetwork, type NetworkName } from "./lib/io/load_network.ts";
export type { FormatName } from "./lib/io/format.ts";
export { fromRecords, type RecordOptions } from "./lib/io/from_records.ts";
export { fromMatrix, type FromMatrixOptions } from "./lib/io/from_matrix.ts";
export { fromGraphology, toGraphology } from "./lib/io/graphology.ts";

// Charts
export { Chart, type ImageOptions } from "./lib/plots/chart.ts";
export type { Spec } from "./lib/plots/spec.ts";
export type { ColumnOrderOptions } from "./lib/plots/matrix/data_table.ts";
export type { ChartOptions } from "./lib/plots/parts.ts";
export type { PlacingOptions } from "./lib/plots/placing.ts";
export type { HeatOptions } from "./lib/plots/matrix/heat.ts";
export { type MatrixPlotOptions, plotMatrix } from "./lib/plots/plot_matrix.ts";
export { plotMatrices } from "./lib/plots/plot_matrices.ts";
export { plotArcs } from "./lib/plots/plot_arcs.ts";
export { plotLengths } from "./lib/plots/plot_lengths.ts";
export { plotNull } from "./lib/plots/plot_null.ts";
export { plotLikelihood } from "./lib/plots/plot_likelihood.ts";
export { plotPower, type PowerPlotOptions } from "./lib/plots/plot_power.ts";
export { type BenchmarkPlotOptions, plotBenchmark } from "./lib/plots/plot_benchmark.ts";
export { plotSweep } from "./lib/plots/plot_sweep.ts";

// A paper
export { plotPoints, type PointOptions } from "./lib/paper/plot_points.ts";
export { type Library, type Settings, simulate, type SimulateOptions } from "./lib/paper/simulate.ts";
export { type Field, summarize, type Summary, type SummaryOptions } from "./lib/paper/summarize.ts";
export { type PaperTable, table, type TableOptions } from "./lib/paper/table.ts";
export type { RecordPlotOptions } from "./lib/paper/fields.ts";
export { type CurveOptions, plotCurves } from "./lib/paper/plot_curves.ts";
export { type GridOptions, plotGrid } from "./lib/paper/plot_grid.ts";
export { figure, type FigureOptions } from "./lib/paper/figure.ts";
