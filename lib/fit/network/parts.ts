/** The parts of a network that nothing joins. Each is fitted by itself, and none is ever joined to another as one line. */
import { gather, indicesWhere, maximum, mean } from "../../base/sorting.ts";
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

/** A part as a network of its own, with the vertex that each of its numbers stands for. Those are drawn at random. */
export function networkOf(data: NetworkData, part: Uint32Array, random: Random): [Network, Uint32Array] {
  const { sources, targets } = undirectedEdges(data.graph, { weighted: data.weighted }), weights = weightsOf(data);
  const vertices = random.shuffle(part.slice()), numbers = new Int32Array(data.count).fill(-1);
  vertices.forEach((v, i) => numbers[v] = i);
  const kept = indicesWhere(sources.length, (edge) => numbers[sources[edge]] >= 0);
  const [from, to] = [sources, targets].map((ends) => gather(numbers, gather(ends, kept)));
  const amounts = weights && Float64Array.from(kept, (edge) => weights[edge]);
  return [{ vertexCount: vertices.length, sources: from, targets: to, amounts }, vertices];
}
