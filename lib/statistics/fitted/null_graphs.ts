import { SeqlocError } from "../../base/errors.ts";
import { quote } from "../../base/text.ts";
import { graphOfShuffled, observedWork } from "../../data/measures.ts";
import { type Study, testableEdges } from "../../data/study.ts";
import { generate } from "../../generators/generate.ts";
import { dealByStrength, type RankedWeights, rankWeights } from "../../generators/strengths.ts";
import { type SimpleEdges, SwapChain } from "../../generators/swap_chain.ts";
import { cached } from "../../graph/cache.ts";
import { allCells, type Extent, isFull } from "../../graph/cells.ts";
import { adopt, Graph, partsOf } from "../../graph/graph.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import type { Observed } from "../../graph/record.ts";
import { joinsModes, sidesOfModes } from "../../graph/two_mode.ts";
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

export const GRAPH_NULLS: readonly string[] = ["degree", "er", "blocks", "cliques", "shuffle", "shift"];

interface Drawn extends Extent {
  /** The number of edges of a uniform graph, or the hub from which the swap chain runs. */
  edges: { count: number; simple: boolean } | SimpleEdges;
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
    const drawn = draw(graph, seed);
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

export function sourceOf(
  { graph, edges, dense, full, keepsStrengths }: Study,
  name: GraphNull,
  groups: Int32Array | undefined,
  seed: number,
): GraphSource {
  if (typeof name === "function") return checkedGenerator(graph, name, edges);
  if (name === "shuffle" || name === "shift") {
    return { observations: observationsFor(graph, name), shift: name === "shift" };
  }
  const { vertexCount, twoMode, sources, targets, simple } = edges;
  if (name === "cliques") {
    const table = cliquesOf(edges, seed);
    const start = { vertexCount: table.vertexCount, sources: table.sources, targets: table.targets };
    return { vertexCount, memberships: hubOf({ ...start, groups: sidesOfModes(table.twoMode!) }, seed) };
  }
  const amounts = edges.weighted ? edges.amounts : undefined;
  if (name === "er") return { vertexCount, twoMode, edges: { count: edges.edgeCount, simple }, weights: amounts };
  const start = { vertexCount, sources, targets, groups };
  if (!keepsStrengths) {
    return { vertexCount, twoMode, edges: full ? start : hubOf(start, seed), weights: amounts };
  }
  // In a dense matrix an empty cell is a value like any other, and is dealt with them.
  const cells = dense ? allCells(edges) : { sources, targets, amounts: amounts! };
  const weights = rankWeights({ ...edges, ...cells }, full, new Random(seed, PURPOSE.ties));
  return { vertexCount, twoMode, edges: dense ? { ...start, ...cells } : hubOf(start, seed), weights };
}

/** Roughly the nanoseconds that drawing one graph takes. */
export function drawingWork({ graph, edges, dense, full, keepsStrengths }: Study, name: GraphNull): number {
  if (name === "shuffle" || name === "shift") return observedWork(observationsFor(graph, name));
  const swapped = name !== "er" && !full && !(dense && keepsStrengths);
  return (swapped ? chainWork(edges) : 0) + (keepsStrengths ? 300 * edges.edgeCount : 0);
}

function edgesFrom({ vertexCount, twoMode, edges }: Drawn): (random: Random) => Pairs {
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
