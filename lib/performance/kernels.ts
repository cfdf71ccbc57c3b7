/** The kernels are the library's own algorithms, on neighbour lists that are built before the clock starts. */
import { Heap } from "../base/heap.ts";
import { gather, identity } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";
import { sumDependencies } from "../metrics/betweenness.ts";
import { peel } from "../metrics/core_numbers.ts";
import { sumOverNeighbors } from "../metrics/degrees.ts";
import { pageRank } from "../metrics/page_rank.ts";
import { summarizeDistances } from "../metrics/path_lengths.ts";
import { countTriangles } from "../metrics/triangles.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { strongLabels, toPartition, weakLabels } from "../searches/components.ts";
import { bellmanFord, dijkstra, pathLists } from "../searches/distances.ts";
import { breadthFirstForest, depthFirstForest } from "../graph/traversal.ts";
import { dominatingSet } from "../structure/dominating_set.ts";
import { hookComponents, rankByProducts } from "./gap_kernels.ts";

/** One graph under one ordering. `sequence[v]` is the new number of the input's vertex v. */
export interface Job {
  graph: Graph;
  sequence: Uint32Array;
  /** The same vertices under every ordering. */
  sources: Uint32Array;
}

export interface Prepared {
  run(): unknown;
  /** Runs once, and gives the result in a form that must be the same under every ordering. */
  answer(): ArrayLike<number>;
}

export interface Kernel {
  summary: string;
  prepare(job: Job): Prepared;
}

/** Ten vertices with an edge to follow, where there are that many. */
export function pickSources(graph: Graph, seed?: number): Uint32Array {
  const { offsets } = adjacency(graph, "out"),
    shuffled = new Random(seed, PURPOSE.algorithm).permutation(graph.vertexCount);
  const useful = shuffled.filter((v) => offsets[v + 1] > offsets[v]);
  return (useful.length > 0 ? useful : shuffled).slice(0, 10);
}

/**
 * Where a search of the whole graph starts: at a source, and then at each vertex in the input's order. Starting at vertex 0
 * would flatter the orderings that are that very search.
 */
export function rootsOf({ sequence, sources }: Job): Uint32Array {
  const roots = new Uint32Array(sequence.length + 1).fill(sources[0], 0, 1);
  roots.set(sequence, 1);
  return roots;
}

function prepared<T>(run: () => T, canonical: (result: T) => ArrayLike<number>): Prepared {
  return { run, answer: () => canonical(run()) };
}

/** A kernel that gives a number for each vertex. */
function perVertex(summary: string, prepare: (job: Job) => () => ArrayLike<number>): Kernel {
  return {
    summary,
    prepare: (job) => prepared(prepare(job), (values) => Float64Array.from(job.sequence, (v) => values[v])),
  };
}

/** The groups, numbered by their first vertices in the input's order. */
function sameGroups(labels: Uint32Array, sequence: Uint32Array): Uint32Array {
  return toPartition(gather(labels, sequence)).groups;
}

/** Weights count as lengths if none is negative. */
function lengthsOf(graph: Graph): Adjacency {
  return pathLists(graph, { weighted: graph.weights?.every((weight) => weight >= 0) });
}

export const KERNELS: Readonly<Record<string, Kernel>> = {
  nq: perVertex("each vertex sums its neighbours' degrees", ({ graph }) => {
    const lists = adjacency(graph, "out"), degrees = listLengths(lists);
    return () => sumOverNeighbors(lists, degrees);
  }),
  bfs: perVertex("breadth-first search of the whole graph", (job) => {
    const lists = adjacency(job.graph, "out"), roots = rootsOf(job);
    return () => breadthFirstForest(lists, roots).distances;
  }),
  dfs: {
    summary: "depth-first search of the whole graph",
    prepare(job) {
      const { graph, sequence } = job, lists = adjacency(graph, "out"), starts = rootsOf(job);
      // The trees' shapes depend on the numbering, but not which vertices each one holds.
      return prepared(() => depthFirstForest(lists, starts), ({ visited, parents }) => {
        const roots = identity(graph.vertexCount);
        for (const v of visited) roots[v] = roots[parents[v]];
        return sameGroups(roots, sequence);
      });
    },
  },
  tarjan: {
    summary: "strong components",
    prepare(job) {
      const lists = adjacency(job.graph, "out"), roots = rootsOf(job);
      return prepared(() => strongLabels(lists, roots), (labels) => sameGroups(labels, job.sequence));
    },
  },
  bellman: perVertex("Bellman-Ford distances from one source", ({ graph, sources }) => {
    const lists = lengthsOf(graph);
    return () => bellmanFord(lists, sources[0]);
  }),
  pr: perVertex("PageRank, damping 0.85, 100 iterations", ({ graph }) => () => pageRank(graph, { iterations: 100 })),
  pr_spmv: perVertex("PageRank as 20 plain products of a sparse matrix and a vector", ({ graph }) => {
    const lists = adjacency(graph, "in");
    const degrees = listLengths(adjacency(graph, "out"));
    return () => rankByProducts(lists, degrees);
  }),
  cc_sv: {
    summary: "weak components, by Shiloach and Vishkin's hooking and shortcuts",
    prepare({ graph, sequence }) {
      const lists = adjacency(graph);
      return prepared(() => hookComponents(lists), (labels) => sameGroups(labels, sequence));
    },
  },
  dominatingset: {
    summary: "a greedy dominating set",
    prepare({ graph }) {
      const lists = adjacency(graph);
      return prepared(() => dominatingSet(lists), (chosen) => {
        const covering = sumOverNeighbors(lists, new Uint32Array(chosen));
        if (chosen.some((member, v) => !member && covering[v] === 0)) throw new Error("The set does not dominate.");
        return [];
      });
    },
  },
  kcore: perVertex("core numbers", ({ graph }) => {
    const lists = adjacency(graph);
    return () => peel(lists).cores;
  }),
  diameter: {
    summary: "the greatest distance from 10 sources",
    prepare({ graph, sources }) {
      const lists = adjacency(graph, "out");
      return prepared(() => summarizeDistances(lists, sources), ({ longest }) => [longest]);
    },
  },
  cc: {
    summary: "weak components",
    prepare: ({ graph, sequence }) => prepared(() => weakLabels(graph), (labels) => sameGroups(labels, sequence)),
  },
  sssp: perVertex("Dijkstra's distances from one source", ({ graph, sources }) => {
    const lists = lengthsOf(graph), n = graph.vertexCount;
    return () => {
      const distances = new Float64Array(n).fill(Infinity);
      dijkstra(lists, sources[0], distances, new Uint32Array(n), new Heap(n));
      return distances;
    };
  }),
  bc: perVertex("betweenness from 4 sources", ({ graph, sources }) => {
    const lists = adjacency(graph, "out");
    return () => sumDependencies(lists, sources.subarray(0, 4));
  }),
  tc: perVertex("triangles at each vertex", ({ graph }) => {
    const lists = adjacency(graph);
    return () => countTriangles(lists);
  }),
};

/** Sums in another order differ by rounding. */
export function sameAnswer(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i] && !(Math.abs(a[i] - b[i]) < 1e-8 * Math.abs(a[i] + b[i]))) return false;
  }
  return a.length === b.length;
}
