import { SeqlocError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { graphOfShuffled, observedWork } from "../../data/measures.ts";
import { type HangingTrees, hangingTreesOf, rehanger } from "../../generators/hanging_trees.ts";
import { withStream } from "../../numeric/seed_stream.ts";
import { type EdgeView, testableEdges } from "../core/edge_view.ts";
import { generate } from "../../generators/generate.ts";
import { dealByStrength, type RankedWeights, rankWeights } from "../../generators/strengths.ts";
import { type SimpleEdges, SwapChain } from "../../generators/swap_chain.ts";
import { cached } from "../../graph/cache.ts";
import { allCells, type Extent, isFull } from "../../graph/cells.ts";
import { adopt, Graph, partsOf } from "../../graph/graph.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import type { Observed } from "../../graph/record.ts";
import { joinsModes, modeGroups } from "../../graph/two_mode.ts";
import type { EdgeOptions, UndirectedEdges } from "../../graph/undirected_edges.ts";
import { chooser } from "../../numeric/choose.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { chainWork, hubOf } from "../nulls/degree.ts";
import { observationsFor } from "../nulls/observations.ts";
import { coverByCliques, joinCliques } from "./clique_cover.ts";

/** The random graphs that an ordering of the observed graph is compared with. */

/** A null for an optimised sequence. A function draws a graph on as many vertices from the observed one and a seed. */
export type GraphNull =
  | "degree"
  | "er"
  | "blocks"
  | "cliques"
  | "shuffle"
  | "shift"
  | ((graph: Graph, seed: number) => Graph);

interface Drawn extends Extent {
  /** The number of edges of a uniform graph, the hub from which the swap chain runs, or trees to be hung anew. */
  edges: { count: number; simple: boolean } | SimpleEdges | HangingTrees;
  /** To deal over the edges: at random, or so as to keep the strengths. */
  weights?: Float64Array | RankedWeights;
}

/** Plain data, unless it is the caller's generator. */
export type GraphSource = Drawn | { vertexCount: number; memberships: SimpleEdges } | {
  observations: Observed;
  shift: boolean;
} | ((seed: number) => Graph);

function checkedGenerator(graph: Graph, draw: Exclude<GraphNull, string>, view: EdgeOptions): GraphSource {
  return (seed) => {
    const drawn = withStream(seed, () => draw(graph, seed));
    if (!(drawn instanceof Graph)) throw new SeqlocError(`The null must return a Graph, not ${quote(drawn)}.`);
    if (drawn.vertexCount !== graph.vertexCount) {
      throw new SeqlocError(`The null drew a graph of ${drawn.vertexCount} vertices, not ${graph.vertexCount}.`);
    }
    if (graph.twoMode && !joinsModes(graph.twoMode.rows, drawn)) {
      throw new SeqlocError("The null drew a graph in which not every edge joins a row to a column.");
    }
    try {
      testableEdges(drawn, view);
    } catch (cause) {
      throw new SeqlocError(`The null drew a graph that cannot be tested. ${(cause as Error).message}`);
    }
    return graph.twoMode ? adopt({ ...partsOf(drawn), twoMode: graph.twoMode }) : drawn;
  };
}

/** The table of vertices by cliques that the null `cliques` shuffles. */
export function cliquesOf(edges: UndirectedEdges, seed: number): Graph {
  if (edges.twoMode || edges.amounts) {
    throw new SeqlocError("The null cliques is for a graph of one mode, without weights or repeated edges.");
  }
  return cached(edges, `cliques ${seed}`, () => coverByCliques(edges, new Random(seed, PURPOSE.algorithm)));
}

/** A row of the table of nulls for a fitted order. */
interface GraphNullRow {
  source(view: EdgeView, groups: Int32Array | undefined, seed: number): GraphSource;
  /** Roughly the nanoseconds that drawing one graph takes. */
  work(view: EdgeView): number;
  /** Whether it moves the edges themselves. Then some can be held out, and any weights are dealt over them. */
  movesEdges: boolean;
  /** Whether it keeps the degrees, and so cannot have repeated edges. */
  keepsDegrees: boolean;
}

function swappingWork({ edges, dense, full, keepsStrengths }: EdgeView): number {
  const swapped = !full && !(dense && keepsStrengths);
  return (swapped ? chainWork(edges) : 0) + (keepsStrengths ? 300 * edges.edgeCount : 0);
}

/** The swap chain, within any groups. */
const SWAPPED: GraphNullRow = {
  source({ edges, dense, full, keepsStrengths }, groups, seed) {
    const { vertexCount, twoMode, sources, targets } = edges;
    const amounts = edges.weighted ? edges.amounts : undefined;
    const start = { vertexCount, sources, targets, groups };
    // Swaps would break a tree into pieces with cycles, which no ordering lays out as well.
    const trees = groups || dense ? undefined : hangingTreesOf(start);
    if (trees) return { vertexCount, edges: trees, weights: amounts };
    if (!keepsStrengths) return { vertexCount, twoMode, edges: full ? start : hubOf(start, seed), weights: amounts };
    // In a dense matrix an empty cell is a value like any other, and is dealt with them.
    const cells = dense ? allCells(edges) : { sources, targets, amounts: amounts! };
    const weights = rankWeights({ ...edges, ...cells }, full, new Random(seed, PURPOSE.ties));
    return { vertexCount, twoMode, edges: dense ? { ...start, ...cells } : hubOf(start, seed), weights };
  },
  work: swappingWork,
  movesEdges: true,
  keepsDegrees: true,
};

function ofObservations(name: "shuffle" | "shift"): GraphNullRow {
  return {
    source: ({ graph }) => ({ observations: observationsFor(graph, name), shift: name === "shift" }),
    work: ({ graph }) => observedWork(observationsFor(graph, name)),
    movesEdges: false,
    keepsDegrees: false,
  };
}

export const GRAPH_NULLS: Readonly<Record<Extract<GraphNull, string>, GraphNullRow>> = {
  degree: SWAPPED,
  er: {
    source: ({ edges: { vertexCount, twoMode, edgeCount, simple, weighted, amounts } }) => (
      { vertexCount, twoMode, edges: { count: edgeCount, simple }, weights: weighted ? amounts : undefined }
    ),
    work: ({ edges, keepsStrengths }) => keepsStrengths ? 300 * edges.edgeCount : 0,
    movesEdges: true,
    keepsDegrees: false,
  },
  blocks: SWAPPED,
  cliques: {
    source({ edges }, _, seed) {
      const cover = cliquesOf(edges, seed);
      const { vertexCount, sources, targets } = cover;
      const memberships = hubOf({ vertexCount, sources, targets, groups: modeGroups(cover) }, seed);
      return { vertexCount: edges.vertexCount, memberships };
    },
    work: swappingWork,
    movesEdges: false,
    keepsDegrees: false,
  },
  shuffle: ofObservations("shuffle"),
  shift: ofObservations("shift"),
};

/** The row of a null, by its name or for the caller's own generator. */
export function graphNullRow(name: GraphNull): GraphNullRow {
  if (typeof name === "string") return GRAPH_NULLS[name];
  return {
    source: ({ graph, edges }) => checkedGenerator(graph, name, edges),
    work: swappingWork,
    movesEdges: false,
    keepsDegrees: false,
  };
}

function edgesFrom({ vertexCount, twoMode, edges }: Drawn): (random: Random) => Pairs {
  if ("core" in edges) return rehanger(edges);
  if ("sources" in edges) {
    if (isFull({ ...edges, twoMode })) return () => edges;
    const chain = new SwapChain(edges);
    return (random) => chain.run(random);
  }
  const { count, simple } = edges;
  if (!twoMode) {
    return (random) => generate("uniform", { vertices: vertexCount, edges: count, simple, seed: random.seed() });
  }
  const { rows, columns } = twoMode;
  const choose = chooser(simple ? "set" : "multiset", rows * columns, count);
  return (random) => {
    const cells = choose(random);
    return {
      sources: Uint32Array.from(cells, (cell) => cell / columns),
      targets: Uint32Array.from(cells, (cell) => rows + cell % columns),
    };
  };
}

export function graphsFrom(source: GraphSource): (random: Random) => Graph {
  if (typeof source === "function") return (random) => source(random.seed());
  if ("observations" in source) return (random) => graphOfShuffled(source.observations, source.shift, random);
  if ("memberships" in source) {
    const chain = new SwapChain(source.memberships);
    return (random) => joinCliques(source.vertexCount, chain.run(random));
  }
  const { vertexCount, twoMode, weights } = source;
  const draw = edgesFrom(source);

  return (random) => {
    const { sources, targets } = draw(random);
    const dealt = weights && "ranked" in weights
      ? dealByStrength(weights, { sources, targets }, random)
      : weights && random.shuffle(weights.slice());
    return adopt({ vertexCount, twoMode, sources, targets, weights: dealt });
  };
}
