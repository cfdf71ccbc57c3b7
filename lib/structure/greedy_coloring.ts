import { invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";

/**
 * Colours the vertices along a sequence, each with the least colour from 0 that no neighbour has. Along the `mcs`
 * sequence of a chordal graph, that takes the fewest colours possible. Takes O(N + M) time.
 */
export function greedyColoring(graph: Graph, sequence?: ArrayLike<number>): Uint32Array {
  const vertices = invert(sequenceOrIdentity(graph, sequence)), { vertexCount, offsets, neighbors } = adjacency(graph);
  const colors = new Uint32Array(vertexCount).fill(vertexCount), takenFor = new Int32Array(vertexCount + 1).fill(-1);
  for (const u of vertices) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) takenFor[colors[neighbors[slot]]] = u;
    let color = 0;
    while (takenFor[color] === u) color++;
    colors[u] = color;
  }
  return colors;
}
