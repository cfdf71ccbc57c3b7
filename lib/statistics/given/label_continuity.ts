import { SeqlocError } from "../../base/errors.ts";
import { checkOptions, LIST, SEED } from "../../base/options.ts";
import { gather, invert, sum } from "../../base/sorting.ts";
import { showsAsTable } from "../../base/table.ts";
import { rounded } from "../../base/text.ts";
import type { Graph } from "../../graph/graph.ts";
import { sequenceOrIdentity } from "../../graph/sequence.ts";
import { groupValues, resolveGroups, type VertexGroups } from "../../metrics/groups.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Moments } from "../core/costs.ts";
import { SAMPLES, type TestOptions } from "./given_order.ts";
import { countedTails } from "../core/tails.ts";

/** How well a sequence keeps groups together. */
export interface Continuity {
  /** (N − K − S) / (N − 1) for K groups: 0 when every group is in one piece. */
  error: number;
  /** The error of a random sequence, on average. */
  expected: number;
  /** S, the number of neighbouring positions that share a group. */
  sharedNeighbors: number;
  /** The standard score of S under a random sequence. More is more continuous. */
  z: number;
  /** The chance of as large an S. It is no evidence if the sequence was made with the help of the groups. */
  p: number;
}

/** The exact moments of S under a random sequence. */
export function continuityMoments(sizes: Uint32Array): Moments {
  const n = sum(sizes);
  const pairs = sum(Float64Array.from(sizes, (size) => size * (size - 1)));
  const triples = sum(Float64Array.from(sizes, (size) => size * (size - 1) * (size - 2)));
  const mean = pairs / n;
  const variance = mean + (pairs * pairs - 2 * pairs - 2 * triples) / (n * (n - 1)) - mean * mean;
  return { mean, variance: variance > 1e-13 * mean * mean ? variance : 0 };
}

function countShared(labels: Uint32Array): number {
  let shared = 0;
  for (let i = 1; i < labels.length; i++) shared += Number(labels[i] === labels[i - 1]);
  return shared;
}

/**
 * Label continuity, with a permutation test. Vertices without a group are left
 * out. Takes O(N) time for each sample; the default is 9,999, or as many down to 99 as are quick.
 *
 * @example
 * ```ts
 * import { loadNetwork, order } from "seqloc";
 * const football = await loadNetwork("football");
 * console.log(labelContinuity(football, "conference", { sequence: order(football, "minla") }).p); // 0.0001
 * ```
 */
export function labelContinuity(
  graph: Graph,
  groups: VertexGroups,
  options: Pick<TestOptions, "sequence" | "samples" | "seed"> = {},
): Continuity {
  checkOptions("labelContinuity", options, { sequence: LIST, samples: SAMPLES, seed: SEED });
  const values = groupValues(graph, groups);
  const vertices = invert(sequenceOrIdentity(graph, options.sequence)).filter((v) => (values[v] ?? null) !== null);
  const n = vertices.length;
  if (n < 2) throw new SeqlocError("Label continuity needs at least 2 vertices that have a group.");
  const labels = gather(resolveGroups(graph, groups).groups, vertices);
  const sizes = new Uint32Array(graph.vertexCount);
  for (const label of labels) sizes[label]++;
  const { mean, variance } = continuityMoments(sizes);
  const shared = countShared(labels);
  const { samples = n <= 5000 ? 9999 : n <= 50_000 ? 999 : 99 } = options;
  const random = new Random(options.seed, PURPOSE.sample);
  const drawn = new Float64Array(samples).map(() => countShared(random.shuffle(labels)));
  const errorOf = (count: number): number => (n - sizes.filter(Boolean).length - count) / (n - 1);
  return showsAsTable<Continuity>({
    error: errorOf(shared),
    expected: errorOf(mean),
    sharedNeighbors: shared,
    z: variance && (shared - mean) / Math.sqrt(variance),
    p: countedTails(drawn, shared, 0, 1).greater.p,
  }, (result) => ({ rows: [Object.keys(result), Object.values(result).map((value) => rounded(value))] }));
}
