import { identity, indicesWhere, invert } from "../../base/sorting.ts";
import { adjacency } from "../../graph/adjacency.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Adjacency, listLengths } from "../../graph/lists.ts";
import { pairCount } from "../../graph/pairs.ts";
import { depthFirstForest } from "../../graph/traversal.ts";
import { blockForest, cutVertices } from "../cuts.ts";
import { around, componentsOf } from "../tools.ts";
import { NO, type Recognition, refuted } from "./answer.ts";

/** Classes that are defined by their cycles and blocks. All take linear time, except the search for a triangle. */

/** The answer for a graph that is empty or in pieces. */
function unlessConnected(lists: Adjacency): Recognition | undefined {
  const parts = componentsOf(lists);
  return parts.length === 1
    ? undefined
    : parts.length === 0
    ? NO
    : refuted("disconnected pair", [parts[0][0], parts[1][0]]);
}

export function forest(graph: Graph): Recognition {
  const lists = adjacency(graph);
  const { visited, parents } = depthFirstForest(lists, identity(graph.vertexCount));
  const ranks = invert(visited);
  for (const u of visited) {
    const ancestor = around(lists, u).find((v) => ranks[v] < ranks[u] && v !== parents[u]);
    if (ancestor === undefined) continue;
    const cycle = [u];
    while (cycle.at(-1) !== ancestor) cycle.push(parents[cycle.at(-1)!]);
    return refuted("cycle", cycle);
  }
  return { member: true, order: Array.from(visited) };
}

export function tree(graph: Graph): Recognition {
  return unlessConnected(adjacency(graph)) ?? forest(graph);
}

export function biconnected(graph: Graph): Recognition {
  const cuts = cutVertices(graph);
  return unlessConnected(adjacency(graph)) ??
    (cuts.length > 0 ? refuted("cut vertex", [cuts[0]]) : { member: graph.vertexCount > 1 });
}

/** Connected graphs in which each block has a number of edges that suits its size. */
function byBlocks(suits: (vertices: number, edges: number) => boolean): (graph: Graph) => Recognition {
  return (graph) => {
    const lists = adjacency(graph);
    const apart = unlessConnected(lists);
    if (apart) return apart;
    const { heads, own } = blockForest(graph);
    const [sizes, ends] = [new Int32Array(heads.length).fill(1), new Int32Array(heads.length)];
    own.forEach((block, u) => {
      if (block >= 0) sizes[block]++;
      for (let slot = lists.offsets[u]; slot < lists.offsets[u + 1]; slot++) {
        ends[Math.max(block, own[lists.neighbors[slot]])]++;
      }
    });
    const odd = sizes.findIndex((size, block) => !suits(size, ends[block] / 2));
    return odd < 0
      ? { member: true }
      : refuted("block", indicesWhere(own.length, (v) => own[v] === odd || v === heads[odd]));
  };
}

export const cactus: (graph: Graph) => Recognition = byBlocks((vertices, edges) => edges <= vertices);
export const blockGraph: (graph: Graph) => Recognition = byBlocks((vertices, edges) => edges === pairCount(vertices));

/** Looks along the shorter list of each edge, in O(M√M) time. */
export function triangleFree(lists: Adjacency): Recognition {
  const degrees = listLengths(lists);
  const marks = new Int32Array(lists.vertexCount).fill(-1);
  for (let u = 0; u < lists.vertexCount; u++) {
    for (const v of around(lists, u)) marks[v] = u;
    for (const v of around(lists, u)) {
      const third = degrees[v] > degrees[u] ? undefined : around(lists, v).find((w) => marks[w] === u);
      if (third !== undefined) return refuted("triangle", [u, v, third]);
    }
  }
  return { member: true };
}
