/** The treatment that `testOptimizedLocality` gives to the observed graph and to every graph of the null alike. */
import { gather, sum } from "../base/sorting.ts";
import { generate } from "../generators/generate.ts";
import { type SimpleEdges, SwapChain } from "../generators/swap_chain.ts";
import { adopt, type Graph } from "../graph/graph.ts";
import { putSmallerEndFirst, sortEdges } from "../graph/relabel.ts";
import { checkPermutation } from "../graph/sequence.ts";
import { type EdgeOptions, lengthTotals, type UndirectedEdges, undirectedEdges } from "../graph/undirected_edges.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { dot } from "../numeric/vectors.ts";
import { order } from "../orderings/order.ts";
import type { OrderOptions } from "../orderings/ordering.ts";
import type { Sampler } from "../parallel/job.ts";
import type { Ruler } from "./ruler.ts";

/** How every graph is ordered and scored. */
export interface Treatment {
  ordering: string | readonly string[] | ((graph: Graph, seed: number) => ArrayLike<number>);
  orderingOptions: OrderOptions;
  costs: Float64Array;
  ruler: Ruler;
}

/** The index of each pair, as many times as it has edges. */
export function copiesOf(counts: Float64Array): Uint32Array {
  const copies = new Uint32Array(sum(counts));
  counts.reduce((start, count, pair) => (copies.fill(pair, start, start + count), start + count), 0);
  return copies;
}

/** The edges under a new numbering and in sorted order, so that nothing of how they were listed is left. */
function disguise(edges: UndirectedEdges, numbers: Uint32Array): Graph {
  const { vertexCount, amounts, weighted } = edges;
  let sources = gather(numbers, edges.sources), targets = gather(numbers, edges.targets);
  putSmallerEndFirst(sources, targets);
  if (amounts && !weighted) {
    const copies = copiesOf(amounts);
    [sources, targets] = [gather(sources, copies), gather(targets, copies)];
  }
  return sortEdges(adopt({ vertexCount, sources, targets, weights: weighted ? amounts : undefined }));
}

/** Relabels at random, runs the ordering, and returns its sequence under the edges' own numbers. */
export function orderInDisguise(
  edges: UndirectedEdges,
  { ordering, orderingOptions }: Treatment,
  random: Random,
): Uint32Array {
  const numbers = random.permutation(edges.vertexCount);
  const graph = disguise(edges, numbers);
  const seed = random.seed();
  const found = typeof ordering === "function"
    ? checkPermutation(ordering(graph, seed), graph.vertexCount, "ordering's sequence")
    : order(graph, ordering, { ...orderingOptions, seed });
  return gather(found, numbers);
}

/** The ordering's sequence, with the mean cost of an edge under it. */
export function treat(edges: UndirectedEdges, treatment: Treatment, random: Random): [Uint32Array, number] {
  const sequence = orderInDisguise(edges, treatment, random);
  return [sequence, dot(lengthTotals(edges, sequence), treatment.costs) / edges.total];
}

export interface Input extends Treatment {
  view: Required<EdgeOptions>;
  /** The uniform random graph of this size, or runs of the swap chain from this hub, or the caller's generator. */
  source: { vertices: number; edges: number } | SimpleEdges | ((seed: number) => Graph);
  /** Weights to deal at random over the edges of each graph. */
  weights?: Float64Array;
  seed: number;
}

function graphsFrom({ source, view: { simple }, weights }: Input): (random: Random) => Graph {
  if (typeof source === "function") return (random) => source(random.seed());
  const chain = "sources" in source && new SwapChain(source);
  return (random) => {
    const { sources, targets } = chain
      ? chain.run(random)
      : generate("uniform", { ...source, simple, seed: random.seed() });
    const vertexCount = "sources" in source ? source.vertexCount : source.vertices;
    return adopt({ vertexCount, sources, targets, weights: weights && random.shuffle(weights.slice()) });
  };
}

export function createSampler(input: Input): Sampler {
  const draw = graphsFrom(input);
  return (index) => {
    // Stream 0 is the observed graph's.
    const random = new Random(input.seed, PURPOSE.sample, index + 1);
    return treat(undirectedEdges(draw(random), input.view), input, random)[1];
  };
}

export const SAMPLER_MODULE: string = import.meta.url;
