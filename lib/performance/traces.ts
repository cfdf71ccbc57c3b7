/**
 * The memory accesses of the kernels, in order. They stand apart from the kernels so that those run at full speed, and
 * the tests hold each trace against the accesses that its kernel really makes.
 */
import { adjacency } from "../graph/adjacency.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";
import { type RankState, startRanks } from "../metrics/page_rank.ts";
import { type Job, rootsOf } from "./kernels.ts";

export type Memory = Int32Array | Uint32Array | Float64Array;

/** A read or a write of one element. */
export type Touch = (array: Memory, index: number) => void;

export function traceNeighborSums(lists: Adjacency, values: Uint32Array, sums: Float64Array, touch: Touch): void {
  const { vertexCount, offsets, neighbors } = lists;
  for (let u = 0, slot = 0; u < vertexCount; u++) {
    for (touch(offsets, u + 1); slot < offsets[u + 1]; slot++) touch(neighbors, slot), touch(values, neighbors[slot]);
    touch(sums, u);
  }
}

export function traceBreadthFirst(
  lists: Adjacency,
  roots: Uint32Array,
  distances: Int32Array,
  queue: Uint32Array,
  touch: Touch,
): void {
  const { vertexCount, offsets, neighbors } = lists;
  distances.fill(-1);
  for (let i = 0, end = 0; end < vertexCount; i++) {
    touch(roots, i), touch(distances, roots[i]);
    if (distances[roots[i]] >= 0) continue;
    let head = end;
    touch(queue, end), touch(distances, roots[i]);
    distances[queue[end++] = roots[i]] = 0;
    for (; head < end; head++) {
      const u = queue[head];
      touch(queue, head), touch(distances, u), touch(offsets, u), touch(offsets, u + 1);
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        const v = neighbors[slot];
        touch(neighbors, slot), touch(distances, v);
        if (distances[v] >= 0) continue;
        touch(distances, v), touch(queue, end);
        distances[queue[end++] = v] = distances[u] + 1;
      }
    }
  }
}

/** One iteration. All hundred make the same accesses. */
export function traceRankStep(incoming: Adjacency, { ranks, shares, outflow }: RankState, touch: Touch): void {
  const { vertexCount, offsets, neighbors } = incoming;
  for (let v = 0; v < vertexCount; v++) {
    touch(ranks, v), touch(outflow, v);
    if (outflow[v] > 0) touch(shares, v);
  }
  for (let v = 0, slot = 0; v < vertexCount; v++) {
    for (touch(offsets, v + 1); slot < offsets[v + 1]; slot++) touch(neighbors, slot), touch(shares, neighbors[slot]);
    touch(ranks, v), touch(ranks, v);
  }
}

/** Each makes its arrays once, and replays the kernel on them at every call. */
export const TRACES: Readonly<Record<string, (job: Job) => (touch: Touch) => void>> = {
  nq({ graph }) {
    const lists = adjacency(graph, "out"), degrees = listLengths(lists), sums = new Float64Array(graph.vertexCount);
    return (touch) => traceNeighborSums(lists, degrees, sums, touch);
  },
  bfs(job) {
    const { graph } = job, roots = rootsOf(job);
    const distances = new Int32Array(graph.vertexCount), queue = new Uint32Array(graph.vertexCount);
    return (touch) => traceBreadthFirst(adjacency(graph, "out"), roots, distances, queue, touch);
  },
  pr({ graph }) {
    const incoming = adjacency(graph, "in"), state = startRanks(incoming);
    return (touch) => traceRankStep(incoming, state, touch);
  },
};
