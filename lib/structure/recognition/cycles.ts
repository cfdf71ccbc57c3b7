import { identity, invert } from "../../base/sorting.ts";
import { type Adjacency, adjacency, findArc, listLengths } from "../../graph/adjacency.ts";
import type { Graph } from "../../graph/graph.ts";
import { pairCount } from "../../graph/pairs.ts";
import { depthFirstForest } from "../../searches/traversal.ts";
import { blocks, cutVertices } from "../cuts.ts";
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
    const degrees = listLengths(lists);
    const marks = new Int32Array(graph.vertexCount).fill(-1);
    // A cut vertex may be in very many blocks, so its own list is read only where that is the shorter way.
    const odd = blocks(graph).find((block, i) => {
      for (const v of block) marks[v] = i;
      let ends = 0;
      for (const u of block) {
        if (degrees[u] > block.length) { for (const v of block) ends += Number(findArc(lists, u, v) >= 0); }
        else for (const v of around(lists, u)) ends += Number(marks[v] === i);
      }
      return !suits(block.length, ends / 2);
    });
    return unlessConnected(lists) ?? (odd ? refuted("block", odd) : { member: true });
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
