import { identity, invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { adopt, type Graph, partsOf } from "../graph/graph.ts";
import type { Adjacency } from "../graph/lists.ts";
import { depthFirstForest } from "../graph/traversal.ts";
import { densestSubgraph } from "./flows.ts";
import { edgesOfLists, stepCounter } from "./tools.ts";

/** Directions for the edges. */

function directedAs(graph: Graph, tails: ArrayLike<number>, heads: ArrayLike<number>): Graph {
  const arcs = { sources: Uint32Array.from(tails), targets: Uint32Array.from(heads) };
  return adopt({ ...partsOf(graph), ...arcs, directed: true, weights: undefined, edgeAttributes: {}, notices: [] });
}

/** Directs the edges so that each part without a bridge is strongly connected (Robbins). Takes O(N + M) time. */
export function strongOrientation(graph: Graph): Graph {
  const lists = adjacency(graph);
  const { visited, parents } = depthFirstForest(lists, identity(graph.vertexCount));
  const ranks = invert(visited);
  const { sources, targets } = edgesOfLists(lists);
  const tails = sources.map((u, edge) => {
    const v = targets[edge];
    return ranks[u] < ranks[v] === (parents[v] === u || parents[u] === v) ? u : v;
  });
  return directedAs(graph, tails, tails.map((tail, edge) => sources[edge] + targets[edge] - tail));
}

/**
 * Lee and Streinu's pebble game. Each edge takes one of the k pebbles of its tail, and paths are reversed to bring pebbles
 * in. It succeeds exactly if every subgraph has at most k·vertices − spare edges. Returns each vertex's heads.
 */
function playPebbles(
  lists: Adjacency,
  k: number,
  spare: number,
  spend: (steps: number) => void,
): number[][] | undefined {
  const n = lists.vertexCount;
  const heads = Array.from({ length: n }, (): number[] => []);
  const [parents, stamps] = [new Int32Array(n), new Int32Array(n)];
  let stamp = 0;
  const fetch = (u: number, v: number): boolean => {
    stamps[u] = stamps[v] = ++stamp;
    const queue = [u, v];
    for (const tail of queue) {
      spend(k);
      for (let head of heads[tail]) {
        if (stamps[head] === stamp) continue;
        stamps[head] = stamp;
        parents[head] = tail;
        queue.push(head);
        if (heads[head].length === k) continue;
        for (; head !== u && head !== v; head = parents[head]) {
          heads[parents[head]].splice(heads[parents[head]].indexOf(head), 1);
          heads[head].push(parents[head]);
        }
        return true;
      }
    }
    return false;
  };
  const { sources, targets } = edgesOfLists(lists);
  const fits = sources.every((u, edge) => {
    const v = targets[edge];
    while (2 * k - heads[u].length - heads[v].length <= spare) if (!fetch(u, v)) return false;
    return heads[u].length <= heads[v].length ? heads[u].push(v) : heads[v].push(u);
  });
  return fits ? heads : undefined;
}

/** Directs the edges so that the greatest out-degree is least. That is the greatest density, rounded up. */
export function leastOutDegreeOrientation(graph: Graph): Graph {
  const heads = playPebbles(
    adjacency(graph),
    Math.ceil(densestSubgraph(graph).density),
    0,
    stepCounter("an orientation"),
  )!;
  return directedAs(graph, heads.flatMap((own, tail) => own.map(() => tail)), heads.flat());
}

/** The fewest forests that cover the edges. By Nash-Williams it is the least out-degree, or one more. Takes O(NM) time at worst. */
export function arboricity(graph: Graph): number {
  const { density } = densestSubgraph(graph);
  const k = Math.ceil(density);
  return k === 0 ? 0 : k + Number(density === k || !playPebbles(adjacency(graph), k, k, stepCounter("forests")));
}
