import { gather, identity, indicesWhere, invert, mean, sum } from "../../base/sorting.ts";
import { type Graph, recordOf } from "../../graph/graph.ts";
import { backwardWeight, type NetArcs, turned } from "../../graph/net_arcs.ts";
import { pairCount } from "../../graph/pairs.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { QUICK_SWEEPS, quickFeedback } from "../../orderings/hierarchy/feedback.ts";
import type { Sampler } from "../../parallel/job.ts";
import { runSamples, type WorkOptions } from "../../parallel/run_samples.ts";
import { isSettled } from "../core/settle.ts";
import { chanceOfTerms } from "../core/switching.ts";
import { type Alternative, countedTails } from "../core/tails.ts";

/**
 * Tests of the arcs' directions. The null turns each pair round, with both its weights, on the toss of a coin. So neither
 * who meets whom nor how often they meet can pass for a hierarchy.
 */

export interface DirectionTest {
  /** The share of the weight that runs forward, and its mean under the null. */
  forward: number;
  expected: number;
  p: number;
  method: "monte-carlo" | "held-out" | "coin tosses";
  samples?: number;
}

/** The share of all the weight that runs forward. */
export function forwardShare(arcs: NetArcs, sequence: Uint32Array): number {
  return 0.5 + (sum(arcs.amounts) / 2 - backwardWeight(arcs, sequence)) / arcs.total || 0;
}

export function someArcs(arcs: NetArcs, kept: Uint32Array): NetArcs {
  const amounts = Float64Array.from(kept, (arc) => arcs.amounts[arc]);
  // The weight that runs both ways is shared out in proportion.
  return {
    ...arcs,
    sources: gather(arcs.sources, kept),
    targets: gather(arcs.targets, kept),
    amounts,
    total: arcs.total * sum(amounts) / sum(arcs.amounts),
  };
}

/** For a sequence that has not seen these arcs. Takes O(M) time. */
export function testGivenDirections(
  arcs: NetArcs,
  sequence: Uint32Array,
  alternative: Alternative = "less",
): DirectionTest {
  const { sources, targets, amounts } = arcs;
  const values = new Float64Array(2 * amounts.length);
  amounts.forEach((amount, arc) =>
    values[2 * arc + 1] = sequence[sources[arc]] < sequence[targets[arc]] ? amount : -amount
  );
  const { p } = chanceOfTerms({ values, sizes: new Uint8Array(amounts.length).fill(2) }, alternative);
  return { forward: forwardShare(arcs, sequence), expected: 0.5, p, method: "coin tosses" };
}

interface Input {
  arcs: NetArcs;
  seed: number;
}

/** Index 0 is the observed graph. */
export function createSampler({ arcs, seed }: Input): Sampler {
  return (index) => {
    const random = new Random(seed, PURPOSE.sample, index);
    const drawn = index === 0 ? arcs : turned(arcs, () => random.below(2) === 1);
    return forwardShare(drawn, invert(quickFeedback(drawn, random)));
  };
}

/** The arcs under random numbers and in an order that knows nothing of their directions. */
function disguised(arcs: NetArcs, random: Random): NetArcs {
  const numbers = random.permutation(arcs.vertexCount);
  return someArcs(
    { ...arcs, sources: gather(numbers, arcs.sources), targets: gather(numbers, arcs.targets) },
    random.permutation(arcs.sources.length),
  );
}

/** Orders three quarters of the pairs, and tests the rest. */
export function holdOutArcs(
  given: NetArcs,
  seed: number,
  arrange: typeof quickFeedback = quickFeedback,
): DirectionTest {
  const random = new Random(seed, PURPOSE.split);
  const arcs = disguised(given, random);
  const all = identity(arcs.sources.length);
  const sequence = invert(arrange(someArcs(arcs, all.subarray(all.length >> 2)), random));
  return { ...testGivenDirections(someArcs(arcs, all.subarray(0, all.length >> 2)), sequence), method: "held-out" };
}

/** Roughly the nanoseconds of one sample. */
export function directionWork({ vertexCount, sources }: NetArcs): number {
  return (QUICK_SWEEPS + 8) * (80 * sources.length + 300 * vertexCount);
}

/** Every graph of the null is ordered as the observed one is. It stops at each of `stages`, if the answer is settled. */
export async function reorderTossedGraphs(
  given: NetArcs,
  stages: number[],
  seed: number,
  work: WorkOptions,
): Promise<DirectionTest> {
  const input = { arcs: disguised(given, new Random(seed, PURPOSE.ties)), seed };
  let known: Float64Array | undefined;
  let found!: DirectionTest;
  for (const samples of stages) {
    known = await runSamples(createSampler(input), samples + 1, work, { module: import.meta.url, input }, { known });
    const { p } = countedTails(known.subarray(1), known[0], 1e-12, 1).greater;
    found = { forward: known[0], expected: mean(known.subarray(1)), p, method: "monte-carlo", samples };
    if (isSettled(samples, found)) break;
  }
  return found;
}

/**
 * Whether the arcs run as those of an undirected list do that was saved by a program: always up or always down the names
 * or the numbers, or from each vertex in turn to those that have not had theirs.
 */
export function looksSorted(graph: Graph): boolean {
  const { vertexCount: n, sources, targets, labels, weights } = graph;
  const arcs = indicesWhere(sources.length, (arc) => sources[arc] !== targets[arc]);
  // A matrix has no ends to sort, and nobody lists all the pairs of an undirected graph without weights.
  if (recordOf(graph).matrix || (arcs.length >= pairCount(n) && !weights)) return false;
  const oneWay = (before: (u: number, v: number) => boolean): boolean =>
    arcs.every((arc) => before(sources[arc], targets[arc])) || arcs.every((arc) => before(targets[arc], sources[arc]));
  if (graph.ordered && oneWay((u, v) => u < v)) return true;
  const keys = [
    String,
    (label: string): string => label.toLowerCase(),
    (label: string): string => label.replace(/\d+/g, (digits) => digits.padStart(20, "0")),
  ];
  if (labels && keys.some((key) => oneWay((u, v) => key(labels[u]) < key(labels[v])))) return true;
  const [firsts, lasts] = [new Float64Array(n).fill(Infinity), new Float64Array(n)];
  arcs.forEach((arc, i) => {
    firsts[sources[arc]] = Math.min(firsts[sources[arc]], i);
    lasts[sources[arc]] = i;
  });
  return arcs.every((arc) => lasts[sources[arc]] < firsts[targets[arc]]) &&
    arcs.every((arc, i) => i === lasts[sources[arc]] || sources[arcs[i + 1]] === sources[arc]);
}
