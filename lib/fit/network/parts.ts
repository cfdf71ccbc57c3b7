/** The parts of a network that nothing joins. Each is fitted by itself, and none is ever joined to another as one line. */
import { gather, identity, maximum, mean } from "../../base/sorting.ts";
import type { NetworkData } from "../../data/prepare.ts";
import { membersOf } from "../../data/design.ts";
import { cached } from "../../graph/cache.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Adjacency, listOwners, sortedLists } from "../../graph/lists.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { undirectedEdges } from "../../graph/undirected_edges.ts";
import type { Random } from "../../numeric/random.ts";
import { components } from "../../searches/components.ts";

export type Network = Pairs & { vertexCount: number };

/** The lists under some function of the weights, about a mean of 1. */
export function listsOf(network: Network, weigh = (weight: number): number => weight): Adjacency {
  const weighed = network.amounts?.map(weigh), usual = weighed && mean(weighed);
  const weights = weighed?.map((weight) => weight / usual!);
  return sortedLists({ ...network, directed: false, weights }, "total", weights && "sum");
}

/** The vertex that each arc leaves. It is made once for each network, and must not be changed. */
export function ownersOf(lists: Adjacency): Uint32Array {
  return cached(lists, "owners", () => listOwners(lists));
}

/** From this many arcs on, work on a network repays the start of another thread. */
export const LONG_WORK = 100_000;

/** A part with fewer vertices than this, or than this share of the largest one's, is a crumb. */
const FEWEST_VERTICES = 5, CRUMB = 0.1;

/** The vertices of each part that is no crumb, the largest first. */
export function partsOfNetwork(graph: Graph): Uint32Array[] {
  const all = membersOf(Int32Array.from(components(graph).groups)).sort((a, b) => b.length - a.length);
  const least = Math.min(all[0].length, Math.max(FEWEST_VERTICES, CRUMB * all[0].length));
  return all.filter(({ length }) => length >= least);
}

/** The weights to fit by. Edges within a batch, or between two that are much joined, are discounted. */
function weightsOf({ graph, weighted, strata }: NetworkData): Float64Array | undefined {
  const { sources, targets, amounts } = undirectedEdges(graph, { weighted });
  if (!strata) return weighted ? amounts : undefined;
  const count = maximum(strata) + 1, joins = new Map<number, number>(), volumes = new Float64Array(count);
  const keyOf = (u: number, v: number): number => strata[u] * count + strata[v];
  sources.forEach((u, edge) => {
    const v = targets[edge];
    for (const key of [keyOf(u, v), keyOf(v, u)]) joins.set(key, (joins.get(key) ?? 0) + 1);
    volumes[strata[u]]++;
    volumes[strata[v]]++;
  });
  return Float64Array.from(sources, (u, edge) => {
    const v = targets[edge];
    return (weighted ? amounts![edge] : 1) * volumes[strata[u]] * volumes[strata[v]] / joins.get(keyOf(u, v))!;
  });
}

/** Some vertices that no listed edge leaves, numbered in their order, as a network of their own. */
export function networkAmong(
  { vertexCount, sources, targets, amounts }: Network,
  vertices: Uint32Array,
  edges: Uint32Array = identity(sources.length),
): Network {
  const numbers = new Int32Array(vertexCount).fill(-1);
  vertices.forEach((v, i) => numbers[v] = i);
  const kept = edges.filter((edge) => numbers[sources[edge]] >= 0);
  return {
    vertexCount: vertices.length,
    sources: gather(numbers, gather(sources, kept)),
    targets: gather(numbers, gather(targets, kept)),
    amounts: amounts && Float64Array.from(kept, (edge) => amounts[edge]),
  };
}

/** A part as a network of its own, with the vertex that each of its numbers stands for. Those are drawn at random. */
export function networkOf(data: NetworkData, part: Uint32Array, random: Random): [Network, Uint32Array] {
  const { sources, targets } = undirectedEdges(data.graph, { weighted: data.weighted });
  const vertices = random.shuffle(part.slice());
  return [networkAmong({ vertexCount: data.count, sources, targets, amounts: weightsOf(data) }, vertices), vertices];
}
