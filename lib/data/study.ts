/** The study: what the data are, decided once from a graph and the caller's options. */
import { SeqlocError } from "../base/errors.ts";
import type { Notice } from "../base/notices.ts";
import { countedVertices, grouped } from "../base/text.ts";
import { hasUnevenStrengths } from "../generators/strengths.ts";
import { cached } from "../graph/cache.ts";
import { isDense, isFull } from "../graph/cells.ts";
import { type Graph, recordOf } from "../graph/graph.ts";
import { type Kind, kindOf } from "../graph/kind.ts";
import { hasNegativeWeights } from "../graph/ties.ts";
import { type EdgeOptions, type UndirectedEdges, undirectedEdges } from "../graph/undirected_edges.ts";
import { cellsOf, headingsOf, MOST_CELLS, usableColumns } from "./data.ts";
import { type DataTable, FEWEST_COLUMNS, isClosed } from "./features.ts";
import { MEASURES } from "./measures.ts";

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

function studiedKind(graph: Graph, edges: UndirectedEdges): Kind {
  const kind = kindOf(graph);
  if (kind === "data") return kind;
  if (!edges.weighted) return edges.twoMode ? "presences" : "network";
  // Loops and repeats may have made it look denser or sparser than its pairs are.
  return kind === "matrix" || kind === "network" ? (isDense(edges) ? "matrix" : "network") : kind;
}

/** Why the study has no table whose columns could be split, if so. */
export function splitRefusal({ graph, edges: { twoMode } }: Study): string | undefined {
  const data = recordOf(graph).observations?.data;
  const { rows, columns } = twoMode ?? { rows: data?.length, columns: data?.[0].length };
  if (!rows || !columns) return "it needs a two-mode table or a data table (--observations)";
  if (columns < FEWEST_COLUMNS || rows < 6) return `it needs at least 6 rows and ${FEWEST_COLUMNS} columns`;
  return twoMode && rows * columns > MOST_CELLS ? `it takes at most ${grouped(MOST_CELLS)} cells` : undefined;
}

/** The study's table as its measure compares the rows, and what was decided about its columns. */
export function dataTableOf({ graph, edges }: Study): DataTable & { notices: Notice[] } {
  return cached(edges, "table", () => {
    const cells = cellsOf(graph, edges.weighted || !edges.twoMode), notices: Notice[] = [];
    const { rows, bundles } = usableColumns(cells, headingsOf(graph, cells[0].length), notices);
    const measure = recordOf(graph).observations?.measure;
    const table = { rows, bundles, notices };
    if (!measure) return { ...table, reading: edges.magnitude > edges.total ? "profiles" : "amounts" };
    if (MEASURES[measure].ofAmounts) return { ...table, reading: "amounts" };
    return { ...table, reading: isClosed(rows) || MEASURES[measure].values === "similarity" ? "profiles" : "points" };
  });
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
