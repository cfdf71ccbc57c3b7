import { gather, indicesWhere, maximum, mean } from "../../base/sorting.ts";
import { EdgeSet } from "../../generators/edge_set.ts";
import { listArcs } from "../../graph/lists.ts";
import type { UndirectedEdges } from "../../graph/undirected_edges.ts";
import { median } from "../../numeric/quantile.ts";
import type { Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import type { Steps } from "../../parallel/steps.ts";
import { type Shape, SHAPES, type ShapeScore } from "../model.ts";
import { fitAffinity } from "./affinity.ts";
import { countEndJoins, drawContests, endsOf, stretchesOf } from "./contests.ts";
import { type Fit, fitShapes } from "./fits.ts";

/** Which shape predicts held-out edges best. */

export interface Validation {
  shape: Shape | "none" | "unclear";
  scores: ShapeScore[];
  /** The shapes that are level with the best, and of those the ones that imitate no simpler one. */
  level: Shape[];
  leaders: Shape[];
  /** Of each shape, the fit that did best in the last fold. */
  fits: Fit[];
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

/** The shapes that each one can imitate. Where the two are level, the simpler is named. */
const IMITATES: Record<Shape, Shape[]> = { line: [], ring: ["line"], blocks: [], plane: ["line", "ring", "blocks"] };

/** Errors by which the best of four must beat 0. The folds share their training edges, so errors are on the small side. */
const ABOVE_NOTHING = 3;

/**
 * A shape leads another by two errors of their difference, and by this margin, since no fit is perfect. The
 * line and the ring start from each other, and need no such allowance. The plane is not held to even spacing, which gains
 * it more the narrower a line or a ring is.
 */
function marginOf(shape: Shape, gain: number): number {
  return shape === "plane" ? 0.14 * gain * gain : 0.03 * gain;
}

/**
 * `closed` says that the ends of the best line are clearly joined. `chained` says that the blocks are joined to their
 * neighbours along it, and so are only stretches of it, unless they do clearly better.
 */
function decide(
  scores: ShapeScore[],
  gains: Gains[],
  closed: boolean,
  chained: boolean,
): Pick<Validation, "shape" | "leaders" | "level"> {
  const best = scores.reduce((top, score, i) => score.gain > scores[top].gain ? i : top, 0);
  const { gain, error } = scores[best];
  if (!(gain > ABOVE_NOTHING * error + 1e-9)) return { shape: "none", leaders: [], level: [] };
  const leads = (first: number, second: number): boolean => {
    const differences = gains[first].values.map((own, contest) => own - gains[second].values[contest]);
    const doubt = 2 * errorOf({ ...gains[first], values: differences });
    if (SHAPES[first] === "ring" && SHAPES[second] === "line") {
      // With hubs, two errors made a ring of one planted line in sixteen, although no edge joined its ends.
      return mean(differences) > (closed ? -doubt - marginOf("line", gain) : 1.5 * doubt);
    }
    return mean(differences) >
      doubt + marginOf(SHAPES[first], gain) + (chained && SHAPES[first] === "blocks" ? 0.1 * gain : 0);
  };
  const level = SHAPES.filter((_, i) => !SHAPES.some((_, other) => leads(other, i)));
  const imitated = (shape: Shape): Shape[] => chained && shape === "blocks" ? ["line", "ring"] : IMITATES[shape];
  const leaders = level.filter((shape) => !imitated(shape).some((simpler) => level.includes(simpler)));
  return { shape: leaders.length === 1 ? leaders[0] : "unclear", leaders, level };
}

/** Each fold is held out once. K and the choice among a shape's fits come from one half of it, and score the other. */
export function* crossValidate(edges: UndirectedEdges, random: Random): Steps<Validation> {
  const { vertexCount, sources, targets } = edges;
  const count = sources.length;
  const taken = new EdgeSet(vertexCount, count);
  taken.fill(sources, targets);
  const anywhere = new Array<Uint32Array>(count < 20_000 ? 4 : 2).fill(new Uint32Array(vertexCount));
  const contested: number[] = [];
  const gains: Gains[] = SHAPES.map(() => ({ values: [], edges: contested }));
  const chosen: Fit[] = [];
  const crossings: number[] = [];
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
      SHAPES.forEach((shape, i) => {
        const scorers = fits[shape].map((fit) => ({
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
    for (const edge of held.subarray(0, 2000)) {
      const ends = [sources[edge], targets[edge]] as const;
      if (fits.blocks[1].apart(...ends) === Infinity) crossings.push(chosen[0].apart(...ends));
    }
    joins.observed += observed / rounds;
    joins.expected += expected / rounds;
  }
  const scores = SHAPES.map((shape, i) => ({ shape, gain: mean(gains[i].values), error: errorOf(gains[i]) }));
  const closed = joins.observed > 1.5 * joins.expected + 3 * Math.sqrt(joins.expected) + 3;
  return {
    ...decide(scores, gains, closed, crossings.length >= 10 && median(crossings) < vertexCount / 6),
    scores,
    fits: chosen,
  };
}
