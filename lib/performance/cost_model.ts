/**
 * Expected times from a graph's features. The constants are rough fits to runs on shuffled geometric, block and
 * scale-free graphs and a grid, on an AMD EPYC with 1 MiB of L2. They are nanoseconds for each vertex or edge.
 */
import type { GraphFeatures } from "./features.ts";

export type Profile = GraphFeatures & { vertices: number; edges: number };

interface KernelCost {
  /** With every access in the cache. */
  base: number;
  /** Added if every visit to a neighbour misses, among a million vertices. */
  misses: number;
  /** The share of `base` that is saved when runs of equal degrees make the inner loop's length predictable. */
  branches?: number;
}

const KERNEL_COSTS: Readonly<Record<string, KernelCost>> = {
  nq: { base: 3, misses: 1.4, branches: 0.35 },
  bfs: { base: 7, misses: 24 },
  dfs: { base: 16, misses: 60 },
  tarjan: { base: 19, misses: 68 },
  bellman: { base: 12, misses: 44 },
  pr: { base: 310, misses: 150, branches: 0.35 },
  pr_spmv: { base: 62, misses: 30, branches: 0.35 },
  cc_sv: { base: 15, misses: 24 },
  dominatingset: { base: 24, misses: 50, branches: 0.15 },
  kcore: { base: 26, misses: 44, branches: 0.15 },
  diameter: { base: 95, misses: 270 },
  cc: { base: 5, misses: 8 },
  sssp: { base: 28, misses: 96 },
  bc: { base: 170, misses: 900 },
  tc: { base: 44, misses: 70, branches: 0.1 },
};

export interface Candidate {
  /** Why it would help. */
  effect: string;
  /** The scatter that it leaves. `random` is that of a random order. */
  scatter(profile: Profile, random: number): number;
  /** Its cost in cache, and what is added at full pressure. */
  cost(profile: Profile): [number, number];
  sortsDegrees?: boolean;
}

const isMeshLike = ({ expansion }: Profile): boolean => expansion < 0.15;
const afterSearch = ({ expansion }: Profile, random: number): number => random * Math.min(0.7, 0.05 + 1.8 * expansion);

export const CANDIDATES: Readonly<Record<string, Candidate>> = {
  identity: { effect: "", scatter: ({ scatter }) => scatter, cost: () => [0, 0] },
  bfs: { effect: "puts neighbours near each other at little cost", scatter: afterSearch, cost: () => [45, 110] },
  rcm: {
    effect: "puts neighbours near each other",
    scatter: afterSearch,
    cost: (profile) => isMeshLike(profile) ? [80, 200] : [90, 190],
  },
  rabbit: {
    effect: "keeps each community together",
    scatter: ({ expansion }, random) => random * Math.min(0.9, 0.03 + 1.3 * expansion),
    cost: ({ expansion }) => [150 + 500 * expansion, 700],
  },
  dbg: {
    effect: "gathers the hubs in a few cache lines and otherwise keeps the order",
    scatter: ({ scatter, hubShare }) => scatter * Math.min(1, 1.15 - hubShare),
    cost: () => [35, 90],
  },
  degree: {
    effect: "gathers the hubs, and makes the loops over neighbours predictable",
    scatter: ({ scatter, hubShare }, random) => Math.max(scatter, 0.7 * random) * Math.min(1, 1.15 - hubShare),
    cost: () => [35, 120],
    sortsDegrees: true,
  },
};

/** The seconds of one run of a kernel, and of reordering. An ordering that is no candidate counts as `rabbit`. */
export function expectedSeconds(profile: Profile, kernel: string, ordering: string): { run: number; reorder: number } {
  const { vertices, edges, scatter, hubShare } = profile, size = (vertices + edges) / 1e9;
  const { base, misses, branches = 0 } = KERNEL_COSTS[kernel], candidate = CANDIDATES[ordering] ?? CANDIDATES.rabbit;
  // A miss costs more the further the vertices' data outgrows the cache.
  const pressure = Math.min(2, vertices / 1e6), random = Math.max(0, 1 - 2 ** 16 / vertices);
  // Where all degrees are alike, the loops are predictable already.
  const saved = candidate.sortsDegrees && hubShare > 0.115 ? branches : 0, [inCache, added] = candidate.cost(profile);
  return {
    run: size * (base * (1 - saved) + misses * pressure * candidate.scatter(profile, random)),
    reorder: size * (inCache + added * pressure * scatter),
  };
}
