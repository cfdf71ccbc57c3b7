/** What kind of data a graph holds. Tests, orderings and plots all ask here. */
import { isDense } from "./cells.ts";
import { type Graph, recordOf } from "./graph.ts";

/**
 * - `network`: ties between vertices, perhaps with weights.
 * - `matrix`: weights in a good share of all cells, with no word on what they are.
 * - `values`: similarities or distances.
 * - `presences`: a two-mode table of filled and empty cells.
 * - `counts`: a two-mode table of amounts.
 * - `data`: values that were computed from a data table, which is at hand.
 */
export type Kind = "network" | "matrix" | "values" | "presences" | "counts" | "data";

export function kindOf(graph: Graph): Kind {
  if (recordOf(graph).observations) return "data";
  if (graph.twoMode) return graph.weights ? "counts" : "presences";
  if (graph.values) return "values";
  return graph.weights && isDense(graph) ? "matrix" : "network";
}

/** The kinds whose weights count unasked, by what they are wanted for. Declared `values` count everywhere. */
const WEIGHED: Readonly<Record<"named test" | "order" | "picture", readonly Kind[]>> = {
  "named test": [],
  order: ["counts"],
  picture: ["counts", "matrix"],
};

/** Whether weights count: as the caller says, or else by the kind. A test that seqloc chooses uses those of the order. */
export function usesWeights(
  graph: Graph,
  weighted: boolean | undefined,
  use: keyof typeof WEIGHED = "named test",
): boolean {
  return weighted ?? (graph.values !== undefined || WEIGHED[use].includes(kindOf(graph)));
}
