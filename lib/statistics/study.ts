/** The study: what the data are, decided once from a graph and the caller's options. */
import { hasUnevenStrengths } from "../generators/strengths.ts";
import { isDense, isFull } from "../graph/cells.ts";
import { type Graph, recordOf } from "../graph/graph.ts";
import { type Kind, kindOf } from "../graph/kind.ts";
import { hasNegativeWeights } from "../graph/ties.ts";
import type { EdgeOptions, UndirectedEdges } from "../graph/undirected_edges.ts";
import { testableEdges } from "./problem.ts";

export interface Study {
  graph: Graph;
  /** The kind as it is studied: a table whose counts are set aside is one of presences. */
  kind: Kind;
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
}

function studiedKind(graph: Graph, edges: UndirectedEdges): Kind {
  const kind = kindOf(graph);
  if (kind === "data") return kind;
  if (!edges.weighted) return edges.twoMode ? "presences" : "network";
  // Loops and repeats may have made it look denser or sparser than its pairs are.
  return kind === "matrix" || kind === "network" ? (isDense(edges) ? "matrix" : "network") : kind;
}

export function studyOf(graph: Graph, options: EdgeOptions): Study {
  const edges = testableEdges(graph, options);
  const kind = studiedKind(graph, edges);
  const suspect = edges.weighted ? kind !== "network" : recordOf(graph).matrix === true;
  return {
    graph,
    kind,
    edges,
    dense: isDense(edges),
    full: isFull(edges),
    repeats: edges.edgeCount > edges.sources.length,
    keepsStrengths: edges.weighted && kind !== "network" && (kind !== "matrix" || hasUnevenStrengths(edges)),
    maybeComputed: !edges.twoMode && kind !== "data" && (suspect || hasNegativeWeights(graph)),
  };
}
