/** Searches that, reversed, eliminate a chordal graph without fill. Each gives its order of visits. */
import { adjacency } from "../graph/adjacency.ts";
import { maximumCardinalitySearch } from "../structure/chordal.ts";
import { lexBfs, minimalVisits } from "../structure/elimination.ts";
import type { Ordering } from "./ordering.ts";

function minimal(summary: string, lexicographic: boolean): Ordering {
  return {
    summary,
    work: ({ vertexCount: n, edgeCount: m }) => 10 * n * (n + m),
    arrange: (graph) => minimalVisits(adjacency(graph), lexicographic),
  };
}

export const LEXBFS: Ordering = {
  summary: "lexicographic breadth-first search",
  arrange: (graph) => lexBfs(adjacency(graph)),
};

export const MCS: Ordering = {
  summary: "maximum cardinality search",
  arrange: (graph) => maximumCardinalitySearch(adjacency(graph)),
};

export const LEXM: Ordering = minimal("LEX M: reversed, a minimal elimination order", true);
export const MCSM: Ordering = minimal("MCS-M: reversed, a minimal elimination order", false);
