import { maximum, sum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { countLoops } from "../graph/undirected_edges.ts";
import { countRepeats } from "../io/describe.ts";
import { assortativity } from "../metrics/assortativity.ts";
import { coreNumbers } from "../metrics/core_numbers.ts";
import { degrees } from "../metrics/degrees.ts";
import { density } from "../metrics/density.ts";
import { chooseSources, summarizeDistances } from "../metrics/path_lengths.ts";
import { reciprocity } from "../metrics/reciprocity.ts";
import { clustering } from "../metrics/triangles.ts";
import { featuresOf } from "../performance/features.ts";
import { components } from "../searches/components.ts";

/** The steps that the searches, and the count of triangles, may take before an estimate stands in. */
const SEARCH_STEPS = 5e7, TRIANGLE_STEPS = 2e9;

/** The metrics that are cheap at any size, and the names of those that had to be estimated. */
export function describeGraph(graph: Graph, seed?: number): { facts: Record<string, unknown>; estimated: string[] } {
  const { vertexCount: n, edgeCount, directed } = graph, all = degrees(graph), weak = components(graph);
  const lists = adjacency(graph, "out"),
    samples = Math.max(3, Math.floor(SEARCH_STEPS / (n + lists.neighbors.length + 1)));
  const paths = summarizeDistances(lists, chooseSources(lists, { samples, seed })),
    degeneracy = maximum(coreNumbers(graph));
  const triangles = degeneracy * edgeCount <= TRIANGLE_STEPS ? clustering(graph) : undefined;
  const closure = (): number => featuresOf(graph).closure * all.filter((degree) => degree > 1).length / n;
  const facts = {
    vertices: n,
    edges: edgeCount,
    ...graph.twoMode,
    directed,
    weighted: graph.weights !== undefined,
    loops: countLoops(graph),
    repeatedEdges: countRepeats(graph),
    isolatedVertices: all.filter((degree) => degree === 0).length,
    density: density(graph),
    meanDegree: sum(all) / n,
    maxDegree: maximum(all),
    components: weak.count,
    largestComponent: maximum(weak.sizes),
    ...directed ? { strongComponents: components(graph, { strong: true }).count, reciprocity: reciprocity(graph) } : {},
    assortativity: assortativity(graph),
    meanClustering: triangles?.mean ?? closure(),
    transitivity: triangles?.transitivity ?? NaN,
    degeneracy,
    meanPathLength: paths.mean,
    diameter: paths.longest,
    attributes: Object.keys(graph.attributes),
  };
  return {
    facts,
    estimated: [...triangles ? [] : ["meanClustering"], ...samples < n ? ["meanPathLength", "diameter"] : []],
  };
}
