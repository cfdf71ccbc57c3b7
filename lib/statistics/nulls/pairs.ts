/** The nulls in which the edges fall on random pairs of positions: `er`, `independent` and `envelope`. */
import { SeqlocError } from "../../base/errors.ts";
import { checkBandwidth } from "../../generators/orgm.ts";
import { pairLength, pairsWithin } from "../../graph/pairs.ts";
import { type Choice, chooser } from "../../numeric/choose.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Sampler } from "../../parallel/job.ts";
import { estimateBandwidth } from "../bandwidth.ts";
import { costMoments, type Moments } from "../costs.ts";
import { observe } from "../problem.ts";
import { FEW_TERMS, type Hypothesis, type Null, type Question } from "./null.ts";
import { exactOverPairs } from "./pairs_exact.ts";

/** The moments of the summed cost of `edges` draws from `pairs` pairs, given those of one draw. */
export function momentsOfDraws({ mean, variance }: Moments, choice: Choice, pairs: number, edges: number): Moments {
  const corrections = { independent: 1, set: (pairs - edges) / (pairs - 1), multiset: (pairs + edges) / (pairs + 1) };
  return { mean: edges * mean, variance: pairs > 1 ? edges * variance * corrections[choice] : 0 };
}

interface Input {
  costs: Float64Array;
  choice: Choice;
  pairs: number;
  edges: number;
  seed: number;
}

/** Up to this many pairs, the cost of each is looked up rather than worked out. */
const MAX_LISTED = 2 ** 17;

export function createSampler({ costs, choice, pairs, edges, seed }: Input): Sampler {
  const random = new Random(), choose = chooser(choice, pairs, edges);
  const costOf = (pair: number): number => costs[pairLength(costs.length, pair)];
  const listed = pairs <= MAX_LISTED ? new Float64Array(pairs).map((_, pair) => costOf(pair)) : undefined;
  return (index) => {
    random.reset(seed, PURPOSE.sample, index);
    const chosen = choose(random);
    let total = 0;
    for (let i = 0; i < edges; i++) total += listed ? listed[chosen[i] | 0] : costOf(chosen[i]);
    return total;
  };
}

/** The edges of length at most `bandwidth` are drawn from the pairs of such length. */
function randomPairs(question: Question, choice: Choice, bandwidth: number): Hypothesis {
  const { costs } = question, observed = observe(question, costs, bandwidth);
  const pairs = pairsWithin(costs.length, bandwidth), edges = observed.weight;
  const terms = { independent: edges, set: Math.min(edges, pairs - edges), multiset: Math.min(edges, pairs) }[choice];
  return {
    observed,
    moments: momentsOfDraws(costMoments(costs, 0, bandwidth), choice, pairs, edges),
    doubt: terms < FEW_TERMS ? `there are few ${terms === edges ? "edges" : "free pairs"}` : undefined,
    exact: question.linear
      ? exactOverPairs({ vertexCount: costs.length, bandwidth, edges, choice }, observed.sum)
      : { refusal: "under this null it needs the statistic H1" },
    sampleWork: 100 + (pairs <= MAX_LISTED ? 10 : 40) * edges,
    sampling(seed) {
      const input = { costs, choice, pairs, edges, seed };
      return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
    },
  };
}

export const ER: Null = {
  summary: "the edges fall on random pairs of vertices",
  pose: (question) => randomPairs(question, question.edges.simple ? "set" : "multiset", question.costs.length - 1),
};

export const INDEPENDENT: Null = {
  summary: "each edge falls on a random pair by itself",
  pose: (question) => randomPairs(question, "independent", question.costs.length - 1),
};

export const ENVELOPE: Null = {
  summary: "the edges within the band are spread evenly over it",
  pose(question) {
    const { edges: { simple, vertexCount }, totals } = question;
    const bandwidth = question.bandwidth ?? estimateBandwidth(totals, simple);
    checkBandwidth(bandwidth, vertexCount);
    const hypothesis = randomPairs(question, simple ? "set" : "multiset", bandwidth);
    const edgesInside = hypothesis.observed.weight;
    if (edgesInside === 0) throw new SeqlocError(`No edge has a length of ${bandwidth} or less. Raise the bandwidth.`);
    const envelope = { bandwidth, edgesInside },
      given = "For a test that holds its level, choose one beforehand (--bandwidth).";
    if (question.bandwidth || question.fitted) return { ...hypothesis, envelope };
    // The estimate ends where a crowd of edges ends, which leaves too many long ones inside.
    const invalid = question.alternative !== "less";
    const effect = invalid ? "this p-value is too small, and is not evidence" : "its p-value errs on the large side";
    const notices = [`The envelope's bandwidth was estimated from the same edges, so ${effect}. ${given}`];
    return { ...hypothesis, envelope, notices, invalid };
  },
};
