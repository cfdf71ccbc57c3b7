import { invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { findArc } from "../graph/lists.ts";
import { peel } from "../metrics/core_numbers.ts";

const MAX_CLIQUES = 5e6, MAX_STEPS = 2e9;

/** A step of Bron and Kerbosch's search, with the vertices it has still to branch on. */
interface Branch {
  clique: number[];
  candidates: number[];
  excluded: number[];
  untried?: number[];
}

/**
 * All maximal cliques, direction aside, each with its vertices rising: Bron and Kerbosch's search with pivots, along
 * the degeneracy order (Eppstein, Löffler and Strash, 2010). With degeneracy d it takes O(dN·3^(d/3)) time. It stops with
 * an error past 5 million cliques or 2 billion steps.
 */
export function maximalCliques(graph: Graph): number[][] {
  const lists = adjacency(graph), { offsets, neighbors } = lists, ranks = invert(peel(lists).removed);
  const cliques: number[][] = [];
  let steps = 0;
  const among = (vertices: number[], u: number): number[] => {
    checkLimit(steps += vertices.length, MAX_STEPS, "steps of the search for cliques");
    return vertices.filter((v) => findArc(lists, u, v) >= 0);
  };
  const branchesOf = ({ candidates, excluded }: Branch): number[] => {
    let pivot = -1, most = -1;
    for (const u of [...excluded, ...candidates]) {
      const count = among(candidates, u).length;
      if (count > most) most = count, pivot = u;
      if (most >= candidates.length - 1) break;
    }
    return candidates.filter((v) => findArc(lists, pivot, v) < 0);
  };
  for (let root = 0; root < graph.vertexCount; root++) {
    const around = Array.from(neighbors.subarray(offsets[root], offsets[root + 1]));
    const stack: Branch[] = [{
      clique: [root],
      candidates: around.filter((v) => ranks[v] > ranks[root]),
      excluded: around.filter((v) => ranks[v] < ranks[root]),
    }];
    for (let branch = stack.pop(); branch; branch = stack.pop()) {
      const { clique, candidates, excluded } = branch;
      if (candidates.length + excluded.length === 0) {
        checkLimit(cliques.push(clique.sort((a, b) => a - b)), MAX_CLIQUES, "maximal cliques");
      }
      if (candidates.length === 0) continue;
      const [v, ...untried] = branch.untried ?? branchesOf(branch);
      if (v === undefined) continue;
      stack.push(
        { clique, candidates: candidates.filter((u) => u !== v), excluded: [...excluded, v], untried },
        { clique: [...clique, v], candidates: among(candidates, v), excluded: among(excluded, v) },
      );
    }
  }
  return cliques;
}
