import { SeqlocError } from "../base/errors.ts";
import { invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";

/** Either a sequence in which every edge points forward, or a cycle that prevents one. */
export interface TopologicalSort {
  /** The position of each vertex, if there is no cycle. */
  sequence?: Uint32Array;
  /** The vertices of a cycle, with the first repeated at the end. A loop is a cycle. */
  cycle?: Uint32Array;
}

/** Walks backwards among the vertices that still wait for another, until it meets itself. */
function findCycle(graph: Graph, waiting: Int32Array): Uint32Array {
  const { offsets, neighbors } = adjacency(graph, "in"), places = new Int32Array(graph.vertexCount).fill(-1);
  const trail: number[] = [];
  let v = waiting.findIndex((count) => count > 0);
  while (places[v] < 0) {
    places[v] = trail.push(v) - 1;
    v = neighbors.subarray(offsets[v], offsets[v + 1]).find((u) => waiting[u] > 0)!;
  }
  return Uint32Array.from([...trail.slice(places[v]), v].reverse());
}

/** Sorts a directed graph by Kahn's method, or finds the cycle that prevents it. Takes O(N + M) time. */
export function topologicalSort(graph: Graph): TopologicalSort {
  checkGraph(graph);
  if (!graph.directed) throw new SeqlocError("A topological sort needs a directed graph. Pass directed: true.");
  const looped = graph.sources.find((v, edge) => v === graph.targets[edge]);
  if (looped !== undefined) return { cycle: Uint32Array.of(looped, looped) };
  const { vertexCount, offsets, neighbors } = adjacency(graph, "out");
  const waiting = new Int32Array(vertexCount), queue = new Uint32Array(vertexCount);
  for (let slot = 0; slot < neighbors.length; slot++) waiting[neighbors[slot]]++;
  let end = 0;
  for (let v = 0; v < vertexCount; v++) if (waiting[v] === 0) queue[end++] = v;
  for (let head = 0; head < end; head++) {
    for (let slot = offsets[queue[head]], last = offsets[queue[head] + 1]; slot < last; slot++) {
      if (--waiting[neighbors[slot]] === 0) queue[end++] = neighbors[slot];
    }
  }
  return end === vertexCount ? { sequence: invert(queue) } : { cycle: findCycle(graph, waiting) };
}
