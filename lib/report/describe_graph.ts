import { maximum, sum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { type Graph, recordOf } from "../graph/graph.ts";
import { labelOf } from "../graph/sequence_from_labels.ts";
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

/** The first rows and columns of what was read as a matrix or a table, with their names. */
export function cornerOf(graph: Graph): string[][] | undefined {
  const { observations, matrix } = recordOf(graph);
  if (!matrix && !graph.twoMode) return undefined;
  const first = graph.twoMode?.rows ?? 0;
  const [height, width] = [first || graph.vertexCount, observations?.data[0].length ?? graph.vertexCount - first];
  const cells = Array.from(
    { length: Math.min(4, height) },
    (_, i) => Array.from({ length: Math.min(6, width) }, (_, j) => observations?.data[i][j] ?? 0),
  );
  for (let edge = 0; !observations && edge < graph.edgeCount; edge++) {
    const [u, v] = [graph.sources[edge], graph.targets[edge]];
    if (u >= 6 && v >= 6) continue;
    for (const [i, j] of graph.directed ? [[u, v]] : [[u, v], [v, u]]) {
      if (cells[i]?.[j - first] !== undefined) cells[i][j - first] = graph.weights?.[edge] ?? 1;
    }
  }
  const heading = (j: number): string =>
    observations ? observations.headings?.[j] ?? String(j + 1) : labelOf(graph, first + j);
  return [
    ["", ...cells[0]?.map((_, j) => heading(j)) ?? []],
    ...cells.map((row, i) => [labelOf(graph, i), ...row.map((value) => String(Number(value.toPrecision(6))))]),
  ];
}
