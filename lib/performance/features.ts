import { maximum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { type Adjacency, findArc, listLengths } from "../graph/lists.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { Cache } from "./cache.ts";

/** Cheap facts about a graph that bear on what an ordering can gain. Each lies between 0 and 1. */
export interface GraphFeatures {
  /** The share of the visits to a neighbour that miss a simulated cache of 512 KiB, in the order as it stands. */
  scatter: number;
  /** The share of the edges out of a small ball that lead to a new vertex: near 0 in a mesh, near 1 in a small world. */
  expansion: number;
  /** The share of the paths of two edges that a third edge closes, with the middle vertex drawn evenly. */
  closure: number;
  /** The share of the edges' ends that lie at the tenth of the vertices with the highest degrees. */
  hubShare: number;
}

function scatterOf({ vertexCount, offsets, neighbors }: Adjacency): number {
  const cache = new Cache({ name: "probe", size: 2 ** 19, ways: 8 }, 64),
    stretch = Math.min(2 ** 15, neighbors.length / 8);
  let visits = 0, misses = 0;
  for (let part = 0; part < 4; part++) {
    const start = offsets[Math.floor(vertexCount * (2 * part + 1) / 8)] - stretch;
    for (let half = 0; half < 2; half++) {
      const from = Math.max(0, Math.floor(start + half * stretch)), to = Math.min(neighbors.length, from + stretch);
      cache.accesses = cache.misses = 0;
      for (let slot = from; slot < to; slot++) cache.access(neighbors[slot] >> 3);
    }
    visits += cache.accesses;
    misses += cache.misses;
  }
  return misses && misses / visits;
}

function expansionOf({ vertexCount, offsets, neighbors }: Adjacency, random: Random): number {
  let arcs = 0, leaving = 0;
  for (let ball = 0; ball < 8 && neighbors.length > 0; ball++) {
    const seen = new Set([neighbors[random.below(neighbors.length)]]), limit = arcs + Math.min(20_000, vertexCount / 4);
    let expanded = 0;
    for (const u of seen) {
      if (arcs >= limit) break;
      const end = Math.min(offsets[u + 1], offsets[u] + 2000);
      for (let slot = offsets[u]; slot < end; slot++, arcs++) seen.add(neighbors[slot]);
      expanded++;
    }
    leaving += seen.size - expanded;
  }
  return leaving && leaving / arcs;
}

function closureOf(lists: Adjacency, random: Random): number {
  const { vertexCount, offsets, neighbors } = lists;
  let paths = 0, closed = 0;
  for (let sample = 0; sample < 5000 && vertexCount > 0; sample++) {
    const u = random.below(vertexCount), degree = offsets[u + 1] - offsets[u];
    if (degree < 2) continue;
    const first = random.below(degree), second = (first + 1 + random.below(degree - 1)) % degree;
    paths++;
    if (findArc(lists, neighbors[offsets[u] + first], neighbors[offsets[u] + second]) >= 0) closed++;
  }
  return closed && closed / paths;
}

function hubShareOf(lists: Adjacency): number {
  const degrees = listLengths(lists), counts = new Int32Array(maximum(degrees) + 1);
  for (let v = 0; v < degrees.length; v++) counts[degrees[v]]++;
  let ends = 0;
  for (let degree = counts.length - 1, left = degrees.length / 10; left > 0; left -= counts[degree--]) {
    ends += degree * Math.min(left, counts[degree]);
  }
  return ends && ends / lists.neighbors.length;
}

/** Takes O(N) time and some milliseconds of sampling, once the graph's neighbour lists exist. */
export function featuresOf(graph: Graph): GraphFeatures {
  const lists = adjacency(graph), random = new Random(undefined, PURPOSE.algorithm);
  return {
    scatter: scatterOf(lists),
    expansion: expansionOf(lists, random),
    closure: closureOf(lists, random),
    hubShare: hubShareOf(lists),
  };
}

/** A hash of the edges as listed, to tell whether stored results belong to this graph. */
export function fingerprintOf({ vertexCount, directed, sources, targets, weights }: Graph): string {
  let a = vertexCount, b = Number(directed);
  const words = weights && new Uint32Array(weights.buffer, weights.byteOffset, 2 * weights.length);
  for (const values of [sources, targets, words ?? new Uint32Array(0)]) {
    for (let i = 0; i < values.length; i++) {
      a = Math.imul(a ^ values[i], 0x9e3779b1);
      b = Math.imul(b + (a ^= a >>> 15), 0x85ebca6b) ^ (b >>> 13);
    }
  }
  // The letter keeps a spreadsheet from taking it for a number.
  return `g${[a, b].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("")}`;
}
