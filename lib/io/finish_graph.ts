import { computeEdges, fillGaps, recordObservations } from "../generators/observations.ts";
import { adopt, type Graph } from "../graph/graph.ts";
import { shapeValues } from "../graph/values.ts";
import type { Found, ReadOptions } from "./format.ts";
import { settleModes } from "./modes.ts";

/** From what a reader found to a graph, by the options that are the same for every format. */

/** How each graph was stored, for the code that writes it or its sequence back. */
const stored = new WeakMap<Graph, Pick<Found, "matrix" | "originalIds">>();

export function storageOf(graph: Graph): Pick<Found, "matrix" | "originalIds"> {
  return stored.get(graph) ?? {};
}

export function finishGraph(found: Found, options: ReadOptions, notices: string[]): Graph {
  const { observations: measure, negative, threshold, neighbors } = options;
  const observed = measure && { measure, data: fillGaps(found.data!, measure), negative, threshold, neighbors };
  const parts = observed
    ? { ...found, ...computeEdges(observed, notices) }
    : shapeValues(settleModes(found, options.twoMode), options, notices);
  const graph = adopt({ ...parts, directed: options.directed ?? parts.directed, notices: [...new Set(notices)] });
  stored.set(graph, { matrix: found.matrix, originalIds: found.originalIds });
  if (observed) recordObservations(graph, observed);
  return graph;
}
