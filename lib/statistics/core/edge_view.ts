/** A graph as the tests of its edges see it. What a table is, and how it is prepared, is for lib/data to say. */
import { SeqlocError } from "../../base/errors.ts";
import { countedVertices } from "../../base/text.ts";
import { type Dataset, datasetOf, type Declared } from "../../data/dataset.ts";
import { hasUnevenStrengths } from "../../generators/strengths.ts";
import { cellCount, isDense, isFull } from "../../graph/cells.ts";
import { type Graph, recordOf } from "../../graph/graph.ts";
import { hasNegativeWeights } from "../../graph/ties.ts";
import { hasColumns } from "../../graph/two_mode.ts";
import { type EdgeOptions, type UndirectedEdges, undirectedEdges } from "../../graph/undirected_edges.ts";

export interface EdgeView {
  graph: Graph;
  dataset: Dataset;
  /** Whether the edges were computed from a data table, which is at hand. */
  observed: boolean;
  edges: UndirectedEdges;
  /** Whether enough cells are filled to treat the empty ones as values of 0, and whether all are. */
  dense: boolean;
  full: boolean;
  /** Whether some pair is joined more than once, and that counts. */
  repeats: boolean;
  /** Whether the weights are those of a matrix whose rows and columns may merely differ in strength. */
  keepsStrengths: boolean;
  /** Whether it looks computed from data that are not at hand, so that its cells may hang together even in noise. */
  maybeComputed: boolean;
  /** Whether so few cells are empty that no threshold can have been applied. */
  nearlyFull: boolean;
}

/** The graph's edges as a test sees them, if there is anything to test. */
export function testableEdges(graph: Graph, options: EdgeOptions): UndirectedEdges {
  const edges = undirectedEdges(graph, options);
  if (graph.vertexCount < 3) {
    throw new SeqlocError(`A test needs at least 3 vertices, but the graph has ${countedVertices(graph.vertexCount)}.`);
  }
  if (edges.edgeCount === 0) {
    throw new SeqlocError("A test needs an edge between two vertices, but the graph has none.");
  }
  if (edges.magnitude === 0) throw new SeqlocError("Every edge weighs 0, so there is nothing to test.");
  if (!(edges.magnitude >= 1e-50 && edges.magnitude <= 1e50)) {
    throw new SeqlocError(
      `The weights sum to ${edges.magnitude}. Rescale them so that the sum is between 1e-50 and 1e50.`,
    );
  }
  return edges;
}

export function edgeViewOf(graph: Graph, options: EdgeOptions & Pick<Declared, "kind">): EdgeView {
  const edges = testableEdges(graph, options);
  const observed = recordOf(graph).observations !== undefined;
  const dense = isDense(edges);
  // Weights are the cells of a table, or values, or else merely stand on ties that may be dense.
  const areValues = hasColumns(graph) || graph.values !== undefined;
  const areCorrelations = edges.weighted && edges.amounts!.every((amount) => Math.abs(amount) <= 1 + 1e-6);
  const suspect = edges.weighted
    ? graph.values === "distance" || (areCorrelations && (areValues || dense))
    : recordOf(graph).matrix === true;
  return {
    graph,
    get dataset(): Dataset {
      return datasetOf(graph, options);
    },
    observed,
    edges,
    dense,
    full: isFull(edges),
    repeats: edges.edgeCount > edges.sources.length,
    keepsStrengths: edges.weighted && (areValues || (dense && hasUnevenStrengths(edges))),
    maybeComputed: !hasColumns(graph) && !observed && (suspect || hasNegativeWeights(graph)),
    nearlyFull: edges.sources.length >= 0.95 * cellCount(edges),
  };
}
