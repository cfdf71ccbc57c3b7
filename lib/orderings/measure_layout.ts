import { checkOptions } from "../base/options.ts";
import { identity } from "../base/sorting.ts";
import { showsAsTable } from "../base/table.ts";
import { rounded } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { EDGE_RULES, type EdgeOptions, undirectedEdges } from "../graph/undirected_edges.ts";

/** The classic measures of a linear layout. Less is better in each. */
export interface LayoutMeasures {
  /** The sum of the edges' lengths. */
  totalLength: number;
  /** The sum of their natural logarithms. */
  logLength: number;
  /** The sum of their squares. */
  squaredLength: number;
  /** The greatest length. */
  bandwidth: number;
  /** The sum over the vertices of the distance back to the earliest neighbour. */
  profile: number;
  /** The most edges that cross a gap between two positions. */
  cutwidth: number;
  /** The most vertices before a gap that have a neighbour after it. */
  vertexSeparation: number;
}

/**
 * Measures a sequence, on the graph as the tests see it. Takes O(N + M) time.
 *
 * @example
 * ```ts
 * import { Graph } from "seqloc";
 * console.log(measureLayout(Graph.fromEdges([[0, 1], [1, 2]]), [0, 2, 1]).totalLength); // 3
 * ```
 */
export function measureLayout(graph: Graph, sequence?: ArrayLike<number>, options: EdgeOptions = {}): LayoutMeasures {
  checkOptions("measureLayout", options, EDGE_RULES);
  const positions = sequenceOrIdentity(graph, sequence);
  const { vertexCount: n, sources, targets, amounts } = undirectedEdges(graph, options);
  const earliest = identity(n), latest = identity(n), opening = new Float64Array(n), closing = new Int32Array(n);
  let totalLength = 0, logLength = 0, squaredLength = 0, bandwidth = 0;
  for (let edge = 0; edge < sources.length; edge++) {
    const a = positions[sources[edge]], b = positions[targets[edge]], amount = amounts ? amounts[edge] : 1;
    const left = Math.min(a, b), right = Math.max(a, b), length = right - left;
    totalLength += amount * length;
    logLength += amount * Math.log(length);
    squaredLength += amount * length * length;
    bandwidth = Math.max(bandwidth, length);
    earliest[right] = Math.min(earliest[right], left);
    latest[left] = Math.max(latest[left], right);
    opening[left] += amount;
    opening[right] -= amount;
  }
  let profile = 0, cutwidth = 0, vertexSeparation = 0;
  for (let position = 0, cut = 0, open = 0; position < n; position++) {
    profile += position - earliest[position];
    cutwidth = Math.max(cutwidth, cut += opening[position]);
    closing[latest[position]]++;
    vertexSeparation = Math.max(vertexSeparation, open += 1 - closing[position]);
  }
  return showsAsTable(
    { totalLength, logLength, squaredLength, bandwidth, profile, cutwidth, vertexSeparation },
    (measures) => ({ rows: [Object.keys(measures), Object.values(measures).map((value) => rounded(value))] }),
  );
}
