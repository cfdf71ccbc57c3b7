import { SeqlocError, UsageError } from "../../base/errors.ts";
import { gather, sortByValue } from "../../base/sorting.ts";
import { ranksOf, standardized } from "../../data/measures.ts";
import { cached } from "../../graph/cache.ts";
import { checkLimit } from "../../graph/limits.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { allEigenpairs } from "../../numeric/all_eigenvectors.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { addScaled, centreDoubly, correlation, dot } from "../../numeric/vectors.ts";
import type { Sampler } from "../../parallel/job.ts";
import { type Gauge, totalCost } from "../core/gauge.ts";
import { moversOf } from "../core/problem.ts";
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
  /** The attribute's waves, each at its own height. */
  waves: Float64Array[];
  seed: number;
}

export function createSampler({ edges, gauge, sequence, movers, waves, seed }: Input): Sampler {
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
  const waves = pairs.map(({ vector }) => {
    const height = dot(vector, values);
    return vector.map((entry) => height * entry);
  });
  const own = question.axis.attribute && space.includes(question.axis.attribute.name);
  return {
    observed,
    exact: { refusal: "the null spatial can only be sampled" },
    sampleWork: 300 + movers.length * (100 + movers.length) + 5 * edges.sources.length,
    notices: own
      ? ["The attribute is itself part of the space, so a gradient in it can hardly stand out from the null."]
      : [],
    sampling(seed) {
      const input = { edges, gauge, sequence, movers, waves, seed };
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
