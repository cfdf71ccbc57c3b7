import { gather, indicesWhere, maximum, sum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";
import { peel } from "../metrics/core_numbers.ts";
import { largestClique } from "./cliques.ts";
import { around, componentsOf, edgesOfLists, induced, sidesIfBipartite, stepCounter } from "./tools.ts";

/** The fewest colours. These take exponential time at worst, and stop after a few seconds. */

/** Brélaz's backtracking: always colours a vertex with the fewest colours left, and opens a new colour only once. */
function canColor(lists: Adjacency, count: number, spend: (steps: number) => void): boolean {
  const n = lists.vertexCount;
  checkLimit(n, 3000, "vertices in the core that is left to colour");
  const degrees = listLengths(lists);
  const [seen, saturations, done] = [new Int32Array(n * count), new Int32Array(n), new Uint8Array(n)];
  const search = (used: number): boolean => {
    spend(50 + n);
    let u = -1;
    for (let v = 0; v < n; v++) {
      if (!done[v] && (u < 0 || (saturations[v] - saturations[u] || degrees[v] - degrees[u]) > 0)) u = v;
    }
    if (u < 0) return true;
    done[u] = 1;
    for (let color = 0; color < Math.min(count, used + 1); color++) {
      if (seen[u * count + color]) continue;
      for (const v of around(lists, u)) if (seen[v * count + color]++ === 0) saturations[v]++;
      if (search(Math.max(used, color + 1))) return true;
      for (const v of around(lists, u)) if (--seen[v * count + color] === 0) saturations[v]--;
    }
    done[u] = 0;
    return false;
  };
  return search(0);
}

/** Vertices outside the k-core can always be coloured last. */
function isColorable(lists: Adjacency, count: number, spend: (steps: number) => void): boolean {
  const { cores } = peel(lists);
  const numbers = new Int32Array(lists.vertexCount).fill(-1);
  const parts = componentsOf(lists, indicesWhere(cores.length, (v) => cores[v] < count));
  return parts.every((part) => canColor(induced(lists, part, numbers), count, spend));
}

/** The fewest colours with which no two neighbours are alike. */
export function chromaticNumber(graph: Graph): number {
  const lists = adjacency(graph);
  const spend = stepCounter("a colouring");
  let count = largestClique(lists, spend).length;
  if (sidesIfBipartite(lists)) return count;
  for (count = Math.max(3, count); !isColorable(lists, count, spend);) count++;
  return count;
}

/** The fewest colours with which no two edges at a vertex are alike. By Vizing it is the greatest degree, or one more. */
export function chromaticIndex(graph: Graph): number {
  const lists = adjacency(graph);
  const degrees = listLengths(lists);
  const most = maximum(degrees);
  const hubs = induced(lists, indicesWhere(degrees.length, (v) => degrees[v] === most));
  // König for a bipartite graph, and Fournier where the vertices of greatest degree hold no cycle.
  if (sidesIfBipartite(lists) || hubs.neighbors.length / 2 + componentsOf(hubs).length === hubs.vertexCount) {
    return most;
  }
  // Each colour is a matching.
  if (componentsOf(lists).some((part) => sum(gather(degrees, part)) / 2 > most * (part.length >> 1))) return most + 1;
  const { sources, targets } = edgesOfLists(lists);
  checkLimit(sources.length, 3000, "edges in the search for an edge colouring");
  const meeting = Array.from(sources.keys()).flatMap((a) =>
    Array.from(
      indicesWhere(a, (b) => [sources[a], targets[a]].some((end) => end === sources[b] || end === targets[b])),
      (b) => [a, b],
    )
  );
  return most +
    Number(
      !isColorable(
        adjacency(Graph.fromEdges(meeting, { vertices: sources.length })),
        most,
        stepCounter("an edge colouring"),
      ),
    );
}
