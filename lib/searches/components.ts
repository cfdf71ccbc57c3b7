import { checkOptions, FLAG } from "../base/options.ts";
import { identity } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import type { Adjacency } from "../graph/lists.ts";
import { subgraph } from "../graph/subgraph.ts";
import { compactGroups } from "../numeric/coarsen.ts";

/** A division of the vertices into groups, numbered from 0 in the order of their first vertices. */
export interface Partition {
  /** The number of groups. */
  count: number;
  /** The group of each vertex. */
  groups: Uint32Array;
  /** The number of vertices in each group. */
  sizes: Uint32Array;
}

/** Options of {@link components} and {@link largestComponent}. */
export interface ComponentOptions {
  /** Whether the vertices of a component must reach each other along the edges' directions. Default false. */
  strong?: boolean;
}

/** The partition with these labels, each below their number. */
export function toPartition(labels: ArrayLike<number>): Partition {
  const { groups, count } = compactGroups(labels, labels.length), sizes = new Uint32Array(count);
  for (let v = 0; v < groups.length; v++) sizes[groups[v]]++;
  return { count, groups: new Uint32Array(groups.buffer), sizes };
}

/** The root of a vertex in a union-find forest. Halves the path on the way. */
export function findRoot(parents: Uint32Array, vertex: number): number {
  while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
  return vertex;
}

/** For each vertex, the smallest vertex of its weak component. */
export function weakLabels({ vertexCount, sources, targets }: Graph): Uint32Array {
  const parents = identity(vertexCount);
  for (let edge = 0; edge < sources.length; edge++) {
    const u = findRoot(parents, sources[edge]), v = findRoot(parents, targets[edge]);
    if (u !== v) parents[Math.max(u, v)] = Math.min(u, v);
  }
  for (let v = 0; v < vertexCount; v++) parents[v] = parents[parents[v]];
  return parents;
}

/** For each vertex, one vertex of its strong component, by Tarjan's search from the roots in turn. */
export function strongLabels({ vertexCount, offsets, neighbors }: Adjacency, roots: Uint32Array): Uint32Array {
  const FINISHED = vertexCount + 1;
  const low = new Int32Array(vertexCount), labels = new Uint32Array(vertexCount);
  const open = new Int32Array(vertexCount), calls = new Int32Array(3 * vertexCount);
  let clock = 0, openCount = 0, top = 0;
  const enter = (v: number): void => {
    open[openCount++] = calls[top++] = v;
    calls[top++] = offsets[v];
    calls[top++] = low[v] = ++clock;
  };
  for (let i = 0; clock < vertexCount; i++) {
    if (low[roots[i]] === 0) enter(roots[i]);
    while (top > 0) {
      const u = calls[top - 3], end = offsets[u + 1];
      let slot = calls[top - 2], least = low[u];
      // The slot of a child is looked at again on return, which passes the child's low value up.
      for (; slot < end && low[neighbors[slot]] > 0; slot++) least = Math.min(least, low[neighbors[slot]]);
      low[u] = least;
      if (slot < end) {
        calls[top - 2] = slot;
        enter(neighbors[slot]);
        continue;
      }
      top -= 3;
      if (least < calls[top + 2]) continue;
      while (low[u] !== FINISHED) {
        const v = open[--openCount];
        labels[v] = u;
        low[v] = FINISHED;
      }
    }
  }
  return labels;
}

/**
 * The connected components: weak ones, or strong ones if asked. Takes O(N + M) time, or close to it.
 *
 * @example
 * ```ts
 * import { Graph } from "seqloc";
 * console.log(components(Graph.fromEdges([[0, 1], [2, 3], [3, 4]])).sizes); // 2, 3
 * ```
 */
export function components(graph: Graph, options: ComponentOptions = {}): Partition {
  checkGraph(graph);
  checkOptions("components", options, { strong: FLAG });
  if (!options.strong || !graph.directed) return toPartition(weakLabels(graph));
  return toPartition(strongLabels(adjacency(graph, "out"), identity(graph.vertexCount)));
}

/** The subgraph of the largest component, or of the first among equals. Its vertices keep their order. */
export function largestComponent(graph: Graph, options: ComponentOptions = {}): Graph {
  const { groups, sizes } = components(graph, options);
  const largest = sizes.reduce((best, size, group) => size > sizes[best] ? group : best, 0);
  return subgraph(graph, identity(graph.vertexCount).filter((v) => groups[v] === largest));
}
