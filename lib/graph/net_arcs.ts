import { SeqlocError } from "../base/errors.ts";
import { gather, groupBy, indicesWhere, minimum, sum } from "../base/sorting.ts";
import type { Graph } from "./graph.ts";
import type { WeightedAdjacency } from "./lists.ts";
import { mergePairs, type Pairs } from "./merge_pairs.ts";

/** A directed graph as its pairs, each with the weight by which one direction beats the other. */

export interface NetArcs extends Required<Pairs> {
  vertexCount: number;
  /** The weight of all arcs but loops. What the amounts lack of it runs both ways, and so is half backward in any order. */
  total: number;
}

/** The headings under which a list of contests marks its draws. */
export const DRAWS = /^(is[ _.]?)?(draws?|drawn|tie|tied)$/i;

/** 1 for each contest that was drawn, by a column of flags or by the word in a column of results. */
export function drawnContests({ edgeAttributes, weights }: Graph): Uint8Array | undefined {
  for (const [name, values] of Object.entries(edgeAttributes)) {
    // A column called tie may be the weight itself.
    if (DRAWS.test(name) && weights?.every((weight, arc) => weight === Number(values[arc]))) continue;
    const flags = DRAWS.test(name) &&
      values.every((value) => /^(true|t|yes|y|x|1|false|f|no|n|0|null)$/i.test(String(value)));
    const mark = flags ? /^[tyx1]/i : /^(result|outcome)$/i.test(name) ? DRAWS : undefined;
    const drawn = mark && Uint8Array.from(values, (value) => Number(mark.test(String(value))));
    if (drawn?.includes(1)) return drawn;
  }
}

/** What each arc counts for its source. A draw counts for nobody. */
export function arcWeights(graph: Graph, weighted = true): Float64Array {
  const weights = weighted && graph.weights ? graph.weights : new Float64Array(graph.edgeCount).fill(1);
  if (minimum(weights) < 0) {
    throw new SeqlocError("An arc has a negative weight. Leave the weights out (--no-weighted).");
  }
  const drawn = drawnContests(graph);
  return drawn ? weights.map((weight, arc) => drawn[arc] ? 0 : weight) : weights;
}

/** Pairs that are level are left out. Takes O(N + M) time. */
export function netArcs(graph: Graph, weights: Float64Array): NetArcs {
  const { vertexCount, sources, targets } = graph;
  const signed = weights.map((weight, arc) => sources[arc] < targets[arc] ? weight : -weight);
  const pairs = mergePairs(vertexCount, { sources, targets, amounts: signed }, true);
  const nets = pairs.amounts!;
  const total = sum(weights.filter((_, arc) => sources[arc] !== targets[arc]));
  const kept = indicesWhere(nets.length, (pair) => Math.abs(nets[pair]) > 1e-15 * total);
  const level = {
    sources: gather(pairs.sources, kept),
    targets: gather(pairs.targets, kept),
    amounts: Float64Array.from(kept, (pair) => Math.abs(nets[pair])),
  };
  return turned({ vertexCount, total, ...level }, (i) => nets[kept[i]] < 0);
}

/** The same pairs, of which some run the other way. */
export function turned(arcs: NetArcs, turns: (arc: number) => boolean): NetArcs {
  const sources = arcs.sources.map((u, arc) => turns(arc) ? arcs.targets[arc] : u);
  return { ...arcs, sources, targets: sources.map((u, arc) => arcs.sources[arc] + arcs.targets[arc] - u) };
}

/** The weight that runs from later to earlier positions. */
export function backwardWeight({ sources, targets, amounts }: Pairs, sequence: Uint32Array): number {
  let total = 0;
  for (let arc = 0; arc < sources.length; arc++) {
    if (sequence[sources[arc]] > sequence[targets[arc]]) {
      total += amounts ? amounts[arc] : 1;
    }
  }
  return total;
}

/** Each vertex's neighbours, with the weight by which it should stand before each: negative where it should follow. */
export function leadsOf({ vertexCount, sources, targets, amounts }: Omit<NetArcs, "total">): WeightedAdjacency {
  const count = sources.length;
  const owners = new Uint32Array(2 * count);
  owners.set(sources);
  owners.set(targets, count);
  const { offsets, items } = groupBy(owners, vertexCount);
  const [neighbors, weights] = [new Int32Array(2 * count), new Float64Array(2 * count)];
  items.forEach((end, slot) => {
    neighbors[slot] = end < count ? targets[end] : sources[end - count];
    weights[slot] = end < count ? amounts[end] : -amounts[end - count];
  });
  return { vertexCount, offsets, neighbors, weights };
}
