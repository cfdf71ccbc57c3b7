import { SeqlocError, UsageError } from "../../base/errors.ts";
import { gather, mean, sortByValue, sum } from "../../base/sorting.ts";
import { spreadOf } from "../../data/features.ts";
import { ranksOf, standardized } from "../../data/measures.ts";
import { cached } from "../../graph/cache.ts";
import { checkLimit } from "../../graph/limits.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { pairCount } from "../../graph/pairs.ts";
import { allEigenpairs } from "../../numeric/all_eigenvectors.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { addScaled, centreDoubly, correlation, dot } from "../../numeric/vectors.ts";
import type { Sampler } from "../../parallel/job.ts";
import { SAME } from "../core/costs.ts";
import { type Gauge, totalCost } from "../core/gauge.ts";
import { moversOf, placeOfVertex } from "../core/problem.ts";
import { distanceIn } from "../core/space.ts";
import type { AnyQuestion, Hypothesis, Null } from "./null.ts";

/**
 * The null `spatial`: Moran spectral randomisation (Wagner and Dray 2015). The attribute is written as a sum of waves
 * over the sites, from broad to fine, and each wave's sign is tossed. What comes out is as smooth as the attribute, and
 * unrelated to the data.
 */

/** Finding the waves takes the cube of this. */
const MOST_SITES = 2500;

interface Input {
  edges: Pairs;
  gauge: Gauge;
  sequence: Uint32Array;
  movers: Uint32Array;
  /** The attribute's waves, each at its own height. For categories they have height 1, and each category has its `heights`. */
  waves: Float64Array[];
  heights?: Float64Array[];
  /** For categories, the amounts by which likeness is judged. */
  judged?: Float64Array;
  seed: number;
}

/** How much of the weight joins vertices that are alike in some centred values. */
function likenessIn({ edges: { sources, targets, amounts }, gauge: { table } }: Input, values: Float64Array): number {
  let total = 0;
  const [sums, totals] = [0, 1].map(() => new Float64Array(table ? values.length : 0));
  for (let edge = 0; edge < sources.length; edge++) {
    const u = sources[edge], v = targets[edge], amount = amounts ? amounts[edge] : 1;
    if (!table) total += amount * values[u] * values[v];
    else {
      const follower = (u < table.rows) === (table.follower === "rows") ? u : v;
      sums[follower] += Math.max(0, amount) * values[u + v - follower];
      totals[follower] += Math.max(0, amount);
    }
  }
  return total + sum(sums.map((own, v) => own && own * own / totals[v]));
}

/** The pairs are put in so many classes of distance, which are narrower among near pairs. */
const CLASSES = 12;

/**
 * The ranks of a full matrix's amounts, as widely spread as those, less the mean rank of the pairs that are as far apart.
 * The few closest pairs would otherwise decide. And the waves describe the fall of likeness with distance only roughly,
 * so what they miss of it would count in favour of any compact regions.
 */
function beyondDistance(
  { sources, targets, amounts }: Pairs,
  vertexCount: number,
  apart: (u: number, v: number) => number,
): Float64Array | undefined {
  if (!amounts || amounts.length < 0.9 * pairCount(vertexCount)) return amounts;
  const ranks = ranksOf(amounts), unit = spreadOf(amounts) / spreadOf(ranks) || 0;
  const classes = ranksOf(amounts.map((_, edge) => apart(sources[edge], targets[edge])))
    .map((rank) => Math.floor(CLASSES * Math.sqrt(rank / (amounts.length + 1))));
  const [totals, counts] = [0, 1].map(() => new Float64Array(CLASSES));
  classes.forEach((own, edge) => (totals[own] += ranks[edge], counts[own]++));
  return ranks.map((rank, edge) => unit * (rank - totals[classes[edge]] / counts[classes[edge]]));
}

/**
 * Each category's indicator is redrawn with the same signs, and used as it comes out. Cutting it into categories again
 * would give stripes, where regions are patches, and patches would then always stand out.
 */
function samplerOfCategories(input: Input): Sampler {
  const { edges, gauge, sequence, movers, waves, heights, judged, seed } = input;
  const ranked = { ...input, edges: { ...edges, amounts: judged } };
  const likeness = (signs: readonly number[]): number =>
    sum(heights!.map((own) => {
      const [drawn, values] = [new Float64Array(movers.length), new Float64Array(sequence.length)];
      waves.forEach((wave, k) => addScaled(drawn, signs[k] * own[k], wave));
      movers.forEach((v, i) => values[v] = drawn[i]);
      return likenessIn(ranked, values);
    }));
  const unlike = totalCost(gauge, edges, sequence) + likeness(waves.map(() => 1));
  return (index) => {
    const random = new Random(seed, PURPOSE.sample, index);
    return unlike - likeness(waves.map(() => 2 * random.below(2) - 1));
  };
}

export function createSampler(input: Input): Sampler {
  if (input.heights) return samplerOfCategories(input);
  const { edges, gauge, sequence, movers, waves, seed } = input;
  const places = gather(sequence, movers).sort();
  return (index) => {
    const random = new Random(seed, PURPOSE.sample, index);
    const drawn = new Float64Array(movers.length);
    for (const wave of waves) addScaled(drawn, 2 * random.below(2) - 1, wave);
    const positions = sequence.slice();
    sortByValue(drawn).forEach((mover, rank) => positions[movers[mover]] = places[rank]);
    return totalCost(gauge, edges, positions);
  };
}

/** The attribute's own values or, where those are skewed or have outliers, the normal scores of their ranks. */
function valuesOf({ axis, kept, sequence }: AnyQuestion, movers: Uint32Array): Float64Array {
  const own = Float64Array.from(movers, (v) => axis.keys ? axis.keys[kept ? kept[v] : v] : sequence[v]);
  const scores = ranksOf(own).map((rank) => normalQuantile(rank / own.length));
  return standardized(correlation(own, scores) > 0.93 ? own : scores, "correlation");
}

function keepSmoothness(question: AnyQuestion): Hypothesis {
  const { edges, gauge, sequence, observed, space } = question;
  if (!space) throw new UsageError("The null spatial needs coordinates or a time (--space).");
  const movers = moversOf(question);
  if (question.table && !question.side) {
    throw new UsageError("With space, say which side of the table is placed (--side).");
  }
  checkLimit(movers.length, MOST_SITES, "sites under the null spatial", "Test a sample of them.");
  const apart = distanceIn(question, space);
  // The centred distances' eigenvectors are the independent parts of a random walk, and nearly those of any smooth field.
  const pairs = cached(
    question.whole,
    JSON.stringify([space, Array.from(question.kept ?? []), question.table && question.side]),
    () => allEigenpairs(centreDoubly(Array.from(movers, (u) => Float64Array.from(movers, (v) => apart(u, v))))),
  );
  if (pairs.every(({ value }) => value === 0)) throw new SeqlocError("All the vertices lie in one place.");
  const values = valuesOf(question, movers);
  const categories = question.statistic === SAME
    ? Float64Array.from(movers, (v) => placeOfVertex(question, v))
    : undefined;
  const heights = categories && Array.from(new Set(categories), (category) => {
    const inside = categories.map((own) => Number(own === category)),
      share = mean(inside),
      centred = inside.map((own) => own - share);
    return Float64Array.from(pairs, ({ vector }) => dot(vector, centred));
  });
  const waves = pairs.map(({ vector }) => {
    const height = heights ? 1 : dot(vector, values);
    return vector.map((entry) => height * entry);
  });
  const own = question.axis.attribute && space.includes(question.axis.attribute.name);
  return {
    observed,
    exact: { refusal: "the null spatial can only be sampled" },
    sampleWork: 300 + (heights?.length ?? 1) * (movers.length * (100 + movers.length) + 5 * edges.sources.length),
    notices: own
      ? ["The attribute is itself part of the space, so a gradient in it can hardly stand out from the null."]
      : [],
    sampling(seed) {
      const judged = heights && (gauge.table ? edges.amounts : beyondDistance(edges, sequence.length, apart));
      const input = { edges, gauge, sequence, movers, waves, heights, judged, seed };
      return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
    },
  };
}

export const SPATIAL: Null = {
  summary: "the attribute is redrawn at random, as smooth in space or time as it is",
  usesWeights: true,
  pose: keepSmoothness,
  poseTable: keepSmoothness,
};
