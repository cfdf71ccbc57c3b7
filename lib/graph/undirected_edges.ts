import { checkWeights, listArcs, listOwners } from "./adjacency.ts";
import { cached } from "./cache.ts";
import { checkGraph, type Graph } from "./graph.ts";
import { FLAG, type Rules } from "./options.ts";
import { putSmallerEndFirst } from "./relabel.ts";
import { sum } from "./sorting.ts";
import { counted } from "./text.ts";

/** How the edges of a graph count in a test or a measure. */
export interface EdgeOptions {
  /** Whether repeated edges count once. Default true; false keeps them, as a multigraph. */
  simple?: boolean;
  /** Whether an edge counts by its weight. Default false. */
  weighted?: boolean;
}

export const EDGE_RULES: Rules<EdgeOptions> = { simple: FLAG, weighted: FLAG };

/** The graph as the tests see it: each joined pair of vertices once, smaller end first, grouped by that end. */
export interface UndirectedEdges {
  vertexCount: number;
  sources: Uint32Array;
  targets: Uint32Array;
  /** What each pair counts for: its summed weight, or its number of edges in a multigraph. Absent if all are 1. */
  amounts?: Float64Array;
  /** M: the number of pairs, or of edges in a multigraph. */
  edgeCount: number;
  /** W: the sum of the amounts. */
  total: number;
  simple: boolean;
  weighted: boolean;
  notices: string[];
}

function countLoops({ sources, targets }: Graph): number {
  let loops = 0;
  for (let edge = 0; edge < sources.length; edge++) if (sources[edge] === targets[edge]) loops++;
  return loops;
}

function isSortedAndSimple({ sources, targets }: Graph): boolean {
  for (let edge = 0; edge < sources.length; edge++) {
    if (sources[edge] >= targets[edge]) return false;
    if (edge > 0 && (sources[edge] - sources[edge - 1] || targets[edge] - targets[edge - 1]) <= 0) return false;
  }
  return true;
}

function mergePairs(
  graph: Graph,
  simple: boolean,
  weighted: boolean,
): Pick<UndirectedEdges, "sources" | "targets" | "amounts"> {
  if (isSortedAndSimple(graph)) {
    return { sources: graph.sources, targets: graph.targets, amounts: weighted ? graph.weights : undefined };
  }
  const low = graph.sources.slice(), high = graph.targets.slice();
  putSmallerEndFirst(low, high);
  const merge = weighted ? "sum" : simple ? undefined : "count";
  const lists = listArcs(graph.vertexCount, low, high, false, merge, graph.weights);
  const targets = new Uint32Array(lists.neighbors.buffer, 0, lists.neighbors.length);
  return { sources: listOwners(lists), targets, amounts: lists.weights };
}

/** Sets aside direction, loops and, unless asked for, repeats and weights. Takes O(N + M) time, once for each graph. */
export function undirectedEdges(graph: Graph, { simple = true, weighted = false }: EdgeOptions = {}): UndirectedEdges {
  checkGraph(graph);
  return cached(graph, `undirected ${simple} ${weighted}`, () => {
    if (weighted) checkWeights(graph);
    const { sources, targets, amounts } = mergePairs(graph, simple, weighted);
    const loops = countLoops(graph), repeats = graph.edgeCount - loops - sources.length;
    const notices: string[] = [];
    if (graph.directed) notices.push(`The direction of ${counted(graph.edgeCount, "edge")} is set aside.`);
    if (loops > 0) notices.push(`Set aside: ${counted(loops, "loop")}.`);
    if (repeats > 0 && simple) {
      notices.push(
        weighted
          ? `The weights of ${counted(repeats, "repeated edge")} are added to those of the edges they repeat.`
          : `Set aside: ${counted(repeats, "repeated edge")}. Keep repeats with simple: false (--multigraph).`,
      );
    }
    if (graph.weights && !weighted) {
      notices.push(
        `Set aside: the weights of ${counted(graph.edgeCount, "edge")}. Use them with weighted (--weighted).`,
      );
    }
    return {
      vertexCount: graph.vertexCount,
      sources,
      targets,
      amounts: weighted || repeats > 0 ? amounts : undefined,
      edgeCount: simple ? sources.length : graph.edgeCount - loops,
      total: amounts ? sum(amounts) : sources.length,
      simple,
      weighted,
      notices,
    };
  });
}

/** Entry k is the summed amount of the edges of length k. Takes O(N + M) time. */
export function lengthTotals(edges: UndirectedEdges, sequence: Uint32Array): Float64Array {
  const { sources, targets, amounts } = edges, totals = new Float64Array(edges.vertexCount);
  for (let edge = 0; edge < sources.length; edge++) {
    totals[Math.abs(sequence[sources[edge]] - sequence[targets[edge]])] += amounts ? amounts[edge] : 1;
  }
  return totals;
}
