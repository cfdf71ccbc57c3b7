import { gather, indicesWhere, maximum, mean } from "../../base/sorting.ts";
import { EdgeSet } from "../../generators/edge_set.ts";
import { listArcs } from "../../graph/lists.ts";
import type { Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import type { Steps } from "../../parallel/steps.ts";
import type { Evidence } from "../choose.ts";
import { SCORED, type ShapeScore } from "../model.ts";
import { fitAffinity } from "./affinity.ts";
import { countEndJoins, drawContests, endsOf, type Plain, stretchesOf } from "./contests.ts";
import { type Fit, fitShapes } from "./fits.ts";

/** Which shape predicts held-out edges best. */

export interface Validation {
  scores: ShapeScore[];
  evidence: Evidence;
  /** Whether no shape predicts them clearly better than the degrees alone. */
  empty: boolean;
}

const FOLDS = 5;

/** Once this many edges have been held out, further folds have little to add. */
const ENOUGH_HELD = 3300;

/** The folds are repeated until about this many edges have been held out. */
const REPEATED_UP_TO = 1700;

/** The gain of each contest, and its two edges. */
interface Gains {
  values: number[];
  edges: number[];
}

/** Contests that share an edge vary together, so the error comes from each edge's sum. */
function errorOf({ values, edges }: Gains): number {
  const centre = mean(values);
  const sums = new Float64Array(maximum(edges) + 1);
  edges.forEach((edge, at) => sums[edge] += values[at >> 1] - centre);
  return Math.sqrt(dot(sums, sums)) / values.length;
}

/** Errors by which the best of four must beat 0. The folds share their training edges, so errors are on the small side. */
const ABOVE_NOTHING = 3;

/** What some shapes gain on others, as a share of the best gain or in standard errors. */
function evidenceOfGains(gains: Gains[], [line, ring, blocks, plane]: ShapeScore[]): Evidence {
  const top = maximum([line, ring, blocks, plane].map(({ gain }) => gain || 0), 0.01);
  const leads = gains[SCORED.indexOf("plane")].values.map((gain, contest) => gain - gains[0].values[contest]);
  return {
    blocksGain: Math.tanh(5 * (blocks.gain - Math.max(line.gain, ring.gain)) / top) || 0,
    ringGain: Math.tanh(5 * (ring.gain - plane.gain) / top) || 0,
    planeGain: Math.asinh(mean(leads) / (errorOf({ ...gains[0], values: leads }) + 0.001)) || 0,
  };
}

/** Each fold is held out once. K and the choice among a shape's fits come from one half of it, and score the other. */
export function* crossValidate(edges: Plain, random: Random): Steps<Validation> {
  const { vertexCount, sources, targets } = edges;
  const count = sources.length;
  const taken = new EdgeSet(vertexCount, count);
  taken.fill(sources, targets);
  const anywhere = new Array<Uint32Array>(count < 20_000 ? 4 : 2).fill(new Uint32Array(vertexCount));
  const contested: number[] = [];
  const gains: Gains[] = SCORED.map(() => ({ values: [], edges: contested }));
  const chosen: Fit[] = [];
  const joins = { observed: 0, expected: 0 };
  // One round of folds leaves the answer on a small graph to the seed.
  const rounds = Math.max(1, Math.min(count < 150 ? 3 : 6, Math.floor(REPEATED_UP_TO / count)));
  let shuffled = random.permutation(count);
  const steps = Math.ceil(Math.min(rounds * FOLDS, ENOUGH_HELD * FOLDS / count));
  for (let step = 0; step < steps; step++) {
    yield step / steps;
    const fold = step % FOLDS;
    if (step > 0 && fold === 0) shuffled = random.permutation(count);
    const [start, middle, end] = [0, 0.5, 1].map((part) => Math.floor((fold + part) * count / FOLDS));
    const training = gather(shuffled, indicesWhere(count, (i) => i < start || i >= end));
    const trained = { sources: gather(sources, training), targets: gather(targets, training) };
    const fits = fitShapes(listArcs(vertexCount, trained.sources, trained.targets, true), random);
    yield (step + 0.5) / steps;
    const ends = fits.line.map((fit) => endsOf(fit.placed(), trained, random));
    const divisions = [
      ...anywhere,
      ...ends,
      ...Object.values(fits).flat().map((fit) => stretchesOf(fit.placed(), trained, random)),
    ];
    const halves = [shuffled.subarray(start, middle), shuffled.subarray(middle, end)].map((half) =>
      drawContests(edges, taken, half, divisions, random)
    );
    halves.forEach((scored, side) => {
      for (const edge of scored.edges) contested.push(edge);
      SCORED.forEach((shape, i) => {
        const scorers = fits[shape as keyof typeof fits].map((fit) => ({
          fit,
          ...fitAffinity(halves[1 - side], fit, divisions.length - ends.length),
        }));
        const best = scorers.reduce((top, scorer) => scorer.gain > top.gain ? scorer : top);
        for (const gain of best.score(scored)) gains[i].values.push(gain);
        chosen[i] = best.fit;
      });
    });
    const held = shuffled.subarray(start, end);
    const [observed, expected] = countEndJoins(chosen[0].placed(), trained, {
      sources: gather(sources, held),
      targets: gather(targets, held),
    }, random);
    joins.observed += observed / rounds;
    joins.expected += expected / rounds;
  }
  const scores = SCORED.map((shape, i) => ({ shape, gain: mean(gains[i].values), error: errorOf(gains[i]) }));
  const evidence = { ...evidenceOfGains(gains, scores), joins: Math.log((joins.observed + 2) / (joins.expected + 2)) };
  return { scores, evidence, empty: !scores.some(({ gain, error }) => gain > ABOVE_NOTHING * error + 1e-9) };
}
