import type { Notice } from "../base/notices.ts";
import { computeEdges, fillGaps } from "../generators/observations.ts";
import { adopt, type Graph } from "../graph/graph.ts";
import { shapeValues } from "../graph/values.ts";
import type { Found, ReadOptions } from "./format.ts";
import { settleModes } from "./modes.ts";

/** From what a reader found to a graph, by the options that are the same for every format. */

export function finishGraph(found: Found, options: ReadOptions, notices: Notice[]): Graph {
  const { observations: measure, negative, threshold, neighbors } = options;
  const observed = measure && { measure, data: fillGaps(found.data!, measure), negative, threshold, neighbors };
  const parts = observed
    ? { ...found, ...computeEdges(observed, notices) }
    : shapeValues(settleModes(found, options.twoMode), options, notices);
  const record = { observations: observed, matrix: found.matrix, originalIds: found.originalIds };
  return adopt({ ...parts, directed: options.directed ?? parts.directed, notices, record });
}
