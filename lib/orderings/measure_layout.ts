import { checkOptions, FLAG } from "../base/options.ts";
import { identity, invert } from "../base/sorting.ts";
import { showsAsTable } from "../base/table.ts";
import { rounded } from "../base/text.ts";
import { adjacency } from "../graph/adjacency.ts";
import { provenanceOf } from "../graph/axis.ts";
import type { Graph } from "../graph/graph.ts";
import type { Adjacency } from "../graph/lists.ts";
import { backwardWeight } from "../graph/net_arcs.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { tiesOf } from "../graph/ties.ts";
import { EDGE_RULES, type EdgeOptions, undirectedEdges } from "../graph/undirected_edges.ts";
import { type Criteria, seriationCriteria } from "./seriation/criteria.ts";

/** The classic measures of a linear layout. Less is better in each. */
export interface LayoutMeasures extends Partial<Criteria> {
  /** The sum of the edges' lengths. */
  totalLength: number;
  /** The sum of their natural logarithms. */
  logLength: number;
  /** The sum of their squares. */
  squaredLength: number;
  /** The greatest length. */
  bandwidth: number;
  /** For a sequence from the ordering `bandwidth`: no order of this graph has a smaller bandwidth than this. */
  bandwidthLowerBound?: number;
  /** The sum over the vertices of the distance back to the earliest neighbour. */
  profile: number;
  /** The most edges that cross a gap between two positions. */
  cutwidth: number;
  /** The most vertices before a gap that have a neighbour after it. */
  vertexSeparation: number;
  /** The mean of 1 + ⌊log₂ gap⌋ over the gaps between a vertex's consecutive neighbours: the bits to store one. */
  logGap: number;
  /** For a directed graph: the weight of the arcs that run from a later to an earlier vertex. Weights count unless `weighted` is false. */
  backwardWeight?: number;
}

/** Options of {@link measureLayout}. */
export interface MeasureOptions extends EdgeOptions {
  /** Whether to add the criteria of seriation, which take O(N² log N) time. Default: for a matrix of `values` of up to 2,000 rows. */
  criteria?: boolean;
}

/** Each vertex's neighbours come up in rising order when the vertices are taken by position. */
export function meanLogGap({ offsets, neighbors }: Adjacency, positions: Uint32Array): number {
  const latest = new Int32Array(positions.length).fill(-1);
  let bits = 0;
  let gaps = 0;
  invert(positions).forEach((v, position) => {
    for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) {
      const u = neighbors[slot];
      if (latest[u] >= 0) {
        bits += 32 - Math.clz32(position - latest[u]);
        gaps++;
      }
      latest[u] = position;
    }
  });
  return gaps && bits / gaps;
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
export function measureLayout(
  graph: Graph,
  sequence?: ArrayLike<number>,
  options: MeasureOptions = {},
): LayoutMeasures {
  checkOptions("measureLayout", options, { ...EDGE_RULES, criteria: FLAG });
  const positions = sequenceOrIdentity(graph, sequence);
  const { vertexCount: n, sources, targets, amounts, weighted } = undirectedEdges(graph, options);
  const { fittedTo, lowerBound } = provenanceOf(sequence);
  const { criteria = graph.values !== undefined && n <= 2000 } = options;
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
    {
      totalLength,
      logLength,
      squaredLength,
      bandwidth,
      profile,
      cutwidth,
      vertexSeparation,
      logGap: meanLogGap(adjacency(tiesOf(graph)), positions),
      ...graph.directed &&
        {
          backwardWeight: backwardWeight({
            sources: graph.sources,
            targets: graph.targets,
            amounts: options.weighted === false ? undefined : graph.weights,
          }, positions),
        },
      ...fittedTo === graph && lowerBound !== undefined && { bandwidthLowerBound: lowerBound },
      ...criteria && seriationCriteria(graph, positions, weighted),
    },
    (measures) => ({ rows: [Object.keys(measures), Object.values(measures).map((value) => rounded(value))] }),
  );
}
