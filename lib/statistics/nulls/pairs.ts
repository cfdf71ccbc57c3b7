/** The nulls in which the edges fall on random pairs of positions: `er`, `independent` and `envelope`. */
import { SeqlocError } from "../../base/errors.ts";
import { checkBandwidth } from "../../generators/orgm.ts";
import { type Choice, chooser } from "../../numeric/choose.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Sampler } from "../../parallel/job.ts";
import { estimateBandwidth, reachOf } from "../given/bandwidth.ts";
import { costMoments, momentsOfDraws } from "../core/costs.ts";
import { observe } from "../core/problem.ts";
import { lengthOfPair, pairsAt, pairsUpTo, type Ruler } from "../core/ruler.ts";
import { FEW_TERMS, type Hypothesis, type Null, type Question } from "./null.ts";
import { exactOverPairs } from "./pairs_exact.ts";
import { randomCells } from "./table.ts";

interface Input {
  costs: Float64Array;
  ruler: Ruler;
  choice: Choice;
  pairs: number;
  edges: number;
  seed: number;
}

/** Up to this many pairs, the cost of each is looked up rather than worked out. */
const MAX_LISTED = 2 ** 17;

export function createSampler({ costs, ruler, choice, pairs, edges, seed }: Input): Sampler {
  const random = new Random(), choose = chooser(choice, pairs, edges);
  const costOf = (pair: number): number => costs[lengthOfPair(ruler, pair)];
  const listed = pairs <= MAX_LISTED ? new Float64Array(pairs).map((_, pair) => costOf(pair)) : undefined;
  return (index) => {
    random.reset(seed, PURPOSE.sample, index);
    const chosen = choose(random);
    let total = 0;
    for (let i = 0; i < edges; i++) total += listed ? listed[chosen[i] | 0] : costOf(chosen[i]);
    return total;
  };
}

/** The edges of at most `reach` steps are drawn from the pairs of such length. */
function randomPairs(question: Question, choice: Choice, reach: number = question.ruler.longest): Hypothesis {
  const { costs, ruler } = question;
  const observed = observe(question, costs, reach);
  const pairs = pairsUpTo(ruler, reach);
  const edges = observed.weight;
  const terms = { independent: edges, set: Math.min(edges, pairs - edges), multiset: Math.min(edges, pairs) }[choice];
  return {
    observed,
    moments: momentsOfDraws(costMoments(costs, ruler, ruler.shortest - 1, reach), choice, pairs, edges),
    // Where nearly all vertices tie, so do nearly all edges.
    doubt: terms * (1 - pairsAt(ruler, 0) / pairs) < FEW_TERMS
      ? `there are few ${terms === edges ? "edges" : "free pairs"}`
      : undefined,
    exact: question.linear
      ? exactOverPairs({ ruler, reach, edges, choice }, observed.sum)
      : { refusal: "under this null it needs the statistic H1" },
    sampleWork: 100 + (pairs <= MAX_LISTED ? 10 : 40) * edges,
    sampling(seed) {
      const input = { costs, ruler, choice, pairs, edges, seed };
      return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
    },
  };
}

export const ER: Null = {
  summary: "the edges fall on random pairs of vertices",
  pose: (question) => randomPairs(question, question.edges.simple ? "set" : "multiset"),
  poseTable: (question) => randomCells(question, question.edges.simple ? "set" : "multiset"),
};

export const INDEPENDENT: Null = {
  summary: "each edge falls on a random pair by itself",
  pose: (question) => randomPairs(question, "independent"),
  poseTable: (question) => randomCells(question, "independent"),
};

export const ENVELOPE: Null = {
  summary: "the edges within the band are spread evenly over it",
  pose(question) {
    const { edges: { simple, vertexCount }, totals, ruler } = question;
    const bandwidth = question.bandwidth ?? estimateBandwidth(totals, simple, ruler);
    checkBandwidth(bandwidth, vertexCount);
    const hypothesis = randomPairs(question, simple ? "set" : "multiset", reachOf(ruler, bandwidth));
    const edgesInside = hypothesis.observed.weight;
    if (edgesInside === 0) throw new SeqlocError(`No edge has a length of ${bandwidth} or less. Raise the bandwidth.`);
    const envelope = { bandwidth, edgesInside };
    const given = "For a test that holds its level, choose one beforehand (--bandwidth).";
    if (question.bandwidth || question.axis.origin === "fitted") return { ...hypothesis, envelope };
    // The estimate ends where a crowd of edges ends, which leaves too many long ones inside.
    const invalid = question.alternative !== "less";
    const effect = invalid ? "this p-value is too small, and is not evidence" : "its p-value errs on the large side";
    const notices = [{
      text: `The envelope's bandwidth was estimated from the same edges, so ${effect}. ${given}`,
      routine: !invalid,
    }];
    return { ...hypothesis, envelope, notices, invalid };
  },
};
