import { oneOf, type Rule } from "../base/options.ts";
import { accumulate } from "../base/sorting.ts";
import { cached } from "./cache.ts";

/** Which edges of a directed graph count at a vertex. On an undirected graph the three agree. */
export type Direction = "out" | "in" | "total";

export const DIRECTION: Rule = oneOf(["out", "in", "total"]);

/** Neighbour lists without loops or repeats: those of v are `neighbors[offsets[v]..offsets[v + 1])`. */
export interface Adjacency {
  vertexCount: number;
  offsets: Int32Array;
  neighbors: Int32Array;
  weights?: Float64Array;
}

export interface WeightedAdjacency extends Adjacency {
  weights: Float64Array;
}

/** How the weights of repeated edges become one. */
export type Merge = "sum" | "min";

function distribute(from: Uint32Array, to: Uint32Array, next: Int32Array, into: Adjacency, weights?: Float64Array) {
  const { neighbors, weights: listed } = into;
  for (let edge = 0; edge < from.length; edge++) {
    const u = from[edge], v = to[edge];
    if (u === v) continue;
    const slot = next[u]++;
    neighbors[slot] = v;
    if (listed) listed[slot] = weights ? weights[edge] : 1;
  }
}

function countEnds(from: Uint32Array, to: Uint32Array, offsets: Int32Array): void {
  for (let edge = 0; edge < from.length; edge++) if (from[edge] !== to[edge]) offsets[from[edge] + 1]++;
}

function mergeRepeats({ vertexCount, offsets, neighbors, weights }: Adjacency, merge?: Merge): Adjacency {
  const slotOf = new Int32Array(vertexCount).fill(-1);
  let kept = 0;
  for (let u = 0, read = 0; u < vertexCount; u++) {
    const start = kept;
    for (const end = offsets[u + 1]; read < end; read++) {
      const v = neighbors[read], slot = slotOf[v];
      if (slot < start) {
        if (weights) weights[kept] = weights[read];
        neighbors[kept] = v;
        slotOf[v] = kept++;
      } else if (weights) {
        weights[slot] = merge === "min" ? Math.min(weights[slot], weights[read]) : weights[slot] + weights[read];
      }
    }
    offsets[u + 1] = kept;
  }
  return { vertexCount, offsets, neighbors: neighbors.subarray(0, kept), weights: weights?.subarray(0, kept) };
}

/** Lists in no particular order, from arcs that run `from` → `to`, and back too if `both`. Takes O(N + M) time. */
export function listArcs(
  vertexCount: number,
  from: Uint32Array,
  to: Uint32Array,
  both: boolean,
  merge?: Merge,
  weights?: Float64Array,
): Adjacency {
  return mergeRepeats(listWithRepeats(vertexCount, from, to, both, merge, weights), merge);
}

/** The same before repeats are merged. */
export function listWithRepeats(
  vertexCount: number,
  from: Uint32Array,
  to: Uint32Array,
  both: boolean,
  merge?: Merge,
  weights?: Float64Array,
): Adjacency {
  const offsets = new Int32Array(vertexCount + 1);
  countEnds(from, to, offsets);
  if (both) countEnds(to, from, offsets);
  accumulate(offsets);
  const size = offsets[vertexCount], next = offsets.slice();
  const lists = { vertexCount, offsets, neighbors: new Int32Array(size), weights: merge && new Float64Array(size) };
  if (both) distribute(to, from, next, lists, weights);
  distribute(from, to, next, lists, weights);
  return lists;
}

/** The lists with every arc reversed. They come out sorted. */
function transpose({ vertexCount, offsets, neighbors, weights }: Adjacency, symmetric: boolean): Adjacency {
  const starts = symmetric ? offsets : new Int32Array(vertexCount + 1);
  if (!symmetric) {
    for (let slot = 0; slot < neighbors.length; slot++) starts[neighbors[slot] + 1]++;
    accumulate(starts);
  }
  const next = starts.slice(), sorted = new Int32Array(neighbors.length);
  const moved = weights && new Float64Array(neighbors.length);
  for (let u = 0; u < vertexCount; u++) {
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      const into = next[neighbors[slot]]++;
      sorted[into] = u;
      if (moved) moved[into] = weights![slot];
    }
  }
  return { vertexCount, offsets: starts, neighbors: sorted, weights: moved };
}

/** What the lists are built from. */
interface Arcs {
  vertexCount: number;
  directed: boolean;
  sources: Uint32Array;
  targets: Uint32Array;
  weights?: Float64Array;
}

export function sortedLists(graph: Arcs, direction: Direction, merge?: Merge): Adjacency {
  const both = !graph.directed || direction === "total";
  return cached(graph, `adjacency ${both || direction} ${merge}`, () => {
    const [from, to] = direction === "in" ? [graph.sources, graph.targets] : [graph.targets, graph.sources];
    return transpose(listArcs(graph.vertexCount, from, to, both, merge, graph.weights), both);
  });
}

/** The length of each list. */
export function listLengths({ vertexCount, offsets }: Adjacency): Uint32Array {
  const lengths = new Uint32Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) lengths[v] = offsets[v + 1] - offsets[v];
  return lengths;
}

/** The sum of the weights in each list, or its length where there are no weights. */
export function listWeights({ vertexCount, offsets, weights }: Adjacency): Float64Array {
  const totals = new Float64Array(vertexCount);
  for (let v = 0; v < vertexCount; v++) {
    if (!weights) totals[v] = offsets[v + 1] - offsets[v];
    else for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) totals[v] += weights[slot];
  }
  return totals;
}

/** The slot of v in the sorted list of u, or -1. Takes O(log degree) time. */
export function findArc({ offsets, neighbors }: Adjacency, u: number, v: number): number {
  let low = offsets[u], high = offsets[u + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (neighbors[middle] === v) return middle;
    if (neighbors[middle] < v) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The vertex whose list holds each slot. */
export function listOwners({ vertexCount, offsets, neighbors }: Adjacency): Uint32Array {
  const owners = new Uint32Array(neighbors.length);
  for (let v = 0; v < vertexCount; v++) for (let slot = offsets[v]; slot < offsets[v + 1]; slot++) owners[slot] = v;
  return owners;
}

/**
 * The lists of the given vertices, in which `vertices[i]` becomes i. Every neighbour v must be among them, with
 * `rank[v] - base` as its new number.
 */
export function extractLists(lists: Adjacency, vertices: Uint32Array, rank: Uint32Array, base = 0): Adjacency {
  const vertexCount = vertices.length, offsets = new Int32Array(vertexCount + 1);
  for (let i = 0; i < vertexCount; i++) {
    offsets[i + 1] = offsets[i] + lists.offsets[vertices[i] + 1] - lists.offsets[vertices[i]];
  }
  const neighbors = new Int32Array(offsets[vertexCount]);
  const weights = lists.weights && new Float64Array(neighbors.length);
  for (let i = 0; i < vertexCount; i++) {
    for (let slot = offsets[i], from = lists.offsets[vertices[i]]; slot < offsets[i + 1]; slot++, from++) {
      neighbors[slot] = rank[lists.neighbors[from]] - base;
      if (weights) weights[slot] = lists.weights![from];
    }
  }
  return { vertexCount, offsets, neighbors, weights };
}
