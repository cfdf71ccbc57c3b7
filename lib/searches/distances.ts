import { SeqlocError } from "../base/errors.ts";
import { Heap } from "../base/heap.ts";
import { checkOptions, FLAG, type Rules } from "../base/options.ts";
import { listsFor, weightedAdjacency } from "../graph/adjacency.ts";
import { checkGraph, checkVertex, type Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, DIRECTION, type Direction } from "../graph/lists.ts";
import { breadthFirst } from "../graph/traversal.ts";

/** How paths run and are measured. */
export interface PathOptions {
  /** Whether an edge is as long as its weight. Default false: every edge has length 1. */
  weighted?: boolean;
  /** "out" (default) follows the edges of a directed graph, "in" goes against them, and "total" does both. */
  direction?: Direction;
}

export const PATH_RULES: Rules<PathOptions> = { weighted: FLAG, direction: DIRECTION };

/** The lists that shortest paths run on. Of repeated edges, the lightest counts. */
export function pathLists(graph: Graph, { weighted, direction = "out" }: PathOptions): Adjacency {
  return listsFor(graph, direction, weighted, "min");
}

/**
 * Dijkstra's search, into distances that start at Infinity. Lists the vertices it reaches in `settled`, nearest first,
 * and returns their number.
 */
export function dijkstra(
  { offsets, neighbors, weights }: Adjacency,
  source: number,
  distances: Float64Array,
  settled: Uint32Array,
  heap: Heap,
  parents?: Int32Array,
): number {
  let count = 0;
  heap.lower(source, distances[source] = 0);
  while (heap.size > 0) {
    const u = settled[count++] = heap.pop(), here = distances[u];
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      const v = neighbors[slot], there = here + (weights ? weights[slot] : 1);
      if (there >= distances[v]) continue;
      heap.lower(v, distances[v] = there);
      if (parents) parents[v] = u;
    }
  }
  return count;
}

/** What a search reached, nearest first. It is overwritten by the next search. */
export interface Reach {
  reached: Uint32Array;
  distances: Int32Array | Float64Array;
}

/** Searches from one source after another, each in time proportional to what it reaches. */
export function searcher(lists: Adjacency): (source: number) => Reach {
  const n = lists.vertexCount, queue = new Uint32Array(n), heap = lists.weights && new Heap(n);
  const unreached = heap ? Infinity : -1, distances = (heap ? new Float64Array(n) : new Int32Array(n)).fill(unreached);
  let count = 0;
  return (source) => {
    for (let i = 0; i < count; i++) distances[queue[i]] = unreached;
    count = distances instanceof Int32Array
      ? breadthFirst(lists, source, distances, queue)
      : dijkstra(lists, source, distances, queue, heap!);
    return { reached: queue.subarray(0, count), distances };
  };
}

const MAX_RELAXATIONS = 2e10;

/** Bellman and Ford's rounds of relaxation, each over the vertices whose distance has just fallen. */
export function bellmanFord({ vertexCount, offsets, neighbors, weights }: Adjacency, source: number): Float64Array {
  const distances = new Float64Array(vertexCount).fill(Infinity), queued = new Uint8Array(vertexCount);
  let current = new Int32Array(vertexCount), next = new Int32Array(vertexCount), work = 0;
  distances[source] = 0;
  current[0] = source;
  for (let round = 0, count = 1; count > 0; round++) {
    if (round === vertexCount) {
      throw new SeqlocError("A cycle of negative weight can be reached, so there are no shortest paths.");
    }
    checkLimit(work, MAX_RELAXATIONS, "relaxations", "Weights that are not negative take a faster search.");
    let nextCount = 0;
    for (let i = 0; i < count; i++) {
      const u = current[i], here = distances[u], end = offsets[u + 1];
      queued[u] = 0;
      work += end - offsets[u];
      for (let slot = offsets[u]; slot < end; slot++) {
        const v = neighbors[slot], there = here + (weights ? weights[slot] : 1);
        if (there >= distances[v]) continue;
        distances[v] = there;
        if (!queued[v]) queued[next[nextCount++] = v] = 1;
      }
    }
    [current, next, count] = [next, current, nextCount];
  }
  return distances;
}

/**
 * The distance from a source to each vertex, Infinity where there is no path. Takes O(N + M) time, O(M log N) with
 * weights, and up to O(NM) if some are negative.
 *
 * @example
 * ```ts
 * import { Graph } from "seqloc";
 * console.log(distances(Graph.fromEdges([[0, 1], [1, 2]], { weights: [2, 3] }), 0, { weighted: true })); // 0, 2, 5
 * ```
 */
export function distances(graph: Graph, source: number, options: PathOptions = {}): Float64Array {
  checkGraph(graph);
  checkOptions("distances", options, PATH_RULES);
  checkVertex(graph, source, "The source");
  if (options.weighted && graph.weights?.some((weight) => weight < 0)) {
    return bellmanFord(weightedAdjacency(graph, options.direction ?? "out", "min"), source);
  }
  const found = searcher(pathLists(graph, options))(source).distances;
  return new Float64Array(found).map((distance) => distance < 0 ? Infinity : distance);
}
