/**
 * The held-out test: order three quarters of the edges, and test the rest. Given the training edges, the others are
 * uniform among the graphs of the null that avoid them. So any ordering is valid here, and one run of it is enough.
 */
import { gather, sum } from "../base/sorting.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import type { UndirectedEdges } from "../graph/undirected_edges.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { dot } from "../numeric/vectors.ts";
import { quickSpectral } from "../orderings/spectral.ts";
import type { Moments } from "./costs.ts";
import { momentsOfDraws } from "./nulls/pairs.ts";
import { copiesOf, orderInDisguise, type Treatment } from "./optimized_sampler.ts";
import { measureEdges, pairsAt, type Ruler } from "./ruler.ts";
import { costByGap, switchTest } from "./switching.ts";
import { type Alternative, CERTAIN, type Chance, normalTails, type Outcomes, pValue } from "./tails.ts";

const HELD_SHARE = 1 / 4;

/** What a test of an ordering finds, in units of the mean cost of an edge. */
export interface Finding extends Chance {
  sequence: Uint32Array;
  observed: number;
  expected: number;
  /** Undefined where the null has no variance. */
  z: number | undefined;
  outcomes: Outcomes;
  rounding: number;
  pairs?: number;
}

/** One entry for each edge, so that the copies of a repeated edge can go separate ways. */
function singleEdges(edges: UndirectedEdges): Pairs {
  if (edges.weighted || !edges.amounts) return edges;
  const copies = copiesOf(edges.amounts);
  return { sources: gather(edges.sources, copies), targets: gather(edges.targets, copies) };
}

/** The training edges and a uniform sample of the others, by Knuth's selection sampling. */
export function splitEdges({ sources, targets, amounts }: Pairs, heldCount: number, random: Random): [Pairs, Pairs] {
  const parts = [sources.length - heldCount, heldCount].map((size) => ({
    sources: new Uint32Array(size),
    targets: new Uint32Array(size),
    amounts: amounts && new Float64Array(size),
  }));
  const filled = [0, 0];
  for (let edge = 0; edge < sources.length; edge++) {
    const side = Number(random.below(sources.length - edge) < heldCount - filled[1]);
    const part = parts[side];
    if (amounts) part.amounts![filled[side]] = amounts[edge];
    part.sources[filled[side]] = sources[edge];
    part.targets[filled[side]++] = targets[edge];
  }
  return [parts[0], parts[1]];
}

/** A quick spectral order stands in for the converged one, unless the caller has set the solver's options. */
function forTraining(treatment: Treatment): Treatment {
  const { ordering, orderingOptions: { weighted, ...others } } = treatment;
  const plain = String(ordering).toLowerCase() === "spectral" &&
    Object.values(others).every((value) => value === undefined);
  return plain ? { ...treatment, ordering: (graph) => quickSpectral(graph, weighted) } : treatment;
}

/** The moments of S when the held-out edges are drawn from the free pairs or, in a multigraph, from Pólya's urn. */
function momentsAvoiding(
  trained: Float64Array,
  count: number,
  costs: Float64Array,
  ruler: Ruler,
  simple: boolean,
): Moments {
  const balls = trained.map((edges, length) =>
    length > ruler.longest ? 0 : pairsAt(ruler, length) + (simple ? -edges : edges)
  );
  const total = sum(balls);
  const mean = dot(balls, costs) / total;
  const variance = dot(balls, costs.map((cost) => (cost - mean) ** 2)) / total;
  return momentsOfDraws(
    { mean, variance: variance > 1e-29 * mean * mean ? variance : 0 },
    simple ? "set" : "multiset",
    total,
    count,
  );
}

/** The normal curve, to draw the null by. */
function normalOutcomes(mean: number, sd: number): Outcomes {
  const scores = new Float64Array(161).map((_, i) => (i - 80) / 20);
  const logTotal = Math.log(sum(scores.map((z) => Math.exp(-z * z / 2))));
  return { values: scores.map((z) => mean + z * sd), logProbabilities: scores.map((z) => -z * z / 2 - logTotal) };
}

/** Takes the time of one ordering, and O(N + M) besides. */
export function heldOutTest(
  edges: UndirectedEdges,
  treatment: Treatment,
  { name, alternative, seed }: { name: "degree" | "er"; alternative: Alternative; seed: number },
): Finding {
  const { costs, ruler } = treatment;
  const random = new Random(seed, PURPOSE.split);
  const all = singleEdges(edges);
  const [training, held] = splitEdges(all, Math.ceil(HELD_SHARE * all.sources.length), random);
  const sequence = orderInDisguise({ ...edges, amounts: undefined, ...training }, forTraining(treatment), random);
  const totalsOf = (part: Pairs): Float64Array =>
    measureEdges(ruler, { ...edges, amounts: undefined, ...part }, sequence);
  const totals = totalsOf(held);
  const weight = sum(totals) || 1;
  const cost = dot(totals, costs);
  const finding = (shift: Moments, excess: number, chance: Chance): Finding => ({
    sequence,
    observed: cost / weight,
    expected: (cost + excess) / weight,
    z: shift.variance > 0 ? -shift.mean / Math.sqrt(shift.variance) : undefined,
    ...shift.variance > 0 ? chance : CERTAIN,
    outcomes: normalOutcomes((cost + shift.mean) / weight, Math.sqrt(shift.variance) / weight),
    rounding: 0,
  });
  if (name === "er" && !edges.weighted) {
    const { mean, variance } = momentsAvoiding(totalsOf(training), weight, costs, ruler, edges.simple);
    const chance = pValue(normalTails((cost - mean) / Math.sqrt(variance) || 0), alternative);
    return finding({ mean: mean - cost, variance }, mean - cost, chance);
  }
  // A uniform graph is uniform given its degrees too, so the switch test also serves for er with weights.
  const switched = switchTest(
    {
      ...held,
      vertexCount: edges.vertexCount,
      places: sequence,
      cost: costByGap(costs),
      fixed: training,
    },
    alternative,
    random,
  );
  return { ...finding(switched.moments, switched.excess, switched.chance), pairs: switched.pairs };
}
