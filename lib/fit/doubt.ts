/** A likelihood's ranges take its model as right. Here they are set against how far the order really moves, and against its rivals. */
import { mean, sum } from "../base/sorting.ts";
import { normalQuantile } from "../numeric/normal.ts";
import type { Steps } from "../parallel/steps.ts";
import { evenPositions, type Place, SHARES } from "./grid.ts";
import type { Placement, Proposal, Survey } from "./model.ts";
import { differ } from "./refine/joints.ts";
import { nearestCentre } from "./space/pieces.ts";

/** Another proposal or shape with this chance is a rival, and the ranges allow for it. */
export const FAIR_CHANCE = 0.15;
/** A row's own moves count as much as its model does once there are so many. */
const MODEL_WORTH = 6;

const SCORES = SHARES.map(normalQuantile);

function varianceOf({ points }: Place): number {
  return ((points.at(-1)! - points[0]) / (2 * SCORES.at(-1)!)) ** 2;
}

/** The place with another variance. What is added to it is spread evenly to both sides. */
function withVariance(place: Place, variance: number, closed: boolean): Place {
  const { points } = place, middle = points[points.length >> 1], before = varianceOf(place);
  const reachOf = (point: number, i: number): number =>
    variance < before
      ? (point - middle) * Math.sqrt(variance / before)
      : Math.sign(SCORES[i]) * Math.sqrt((point - middle) ** 2 + SCORES[i] ** 2 * (variance - before));
  const moved = points.map((point, i) => middle + reachOf(point, i));
  return {
    ...place,
    points: closed || variance <= before
      ? moved
      : moved.map((point, i) => Math.max(Math.min(0, points[i]), Math.min(Math.max(1, points[i]), point))),
  };
}

/** The places, each as wide as the moves show that it should be. */
function spreadAs(places: readonly Place[], moves: readonly Float64Array[], closed: boolean): Place[] {
  const claimed = places.map(varianceOf),
    seen = [...places.keys()].filter((v) => moves.length > 0 && !Number.isNaN(moves[0][v]));
  if (seen.length === 0) return [...places];
  const squaresOf = (v: number): number => sum(moves.map((move) => move[v] ** 2));
  const [usual, model] = [mean(seen.map(squaresOf)) / moves.length, mean(seen.map((v) => claimed[v]))];
  return places.map((place, v) => {
    const expected = usual > model ? claimed[v] + usual - model : claimed[v] * (usual / model || 0);
    const variance = Number.isNaN(moves[0][v])
      ? expected
      : (MODEL_WORTH * expected + squaresOf(v)) / (MODEL_WORTH + moves.length);
    const F = Number(Deno.env.get("FLOOR") ?? 1);
    return withVariance(place, Math.max(F * claimed[v], variance), closed);
  });
}

/** A proposal's position for every row. One outside the sample takes that of its nearest row there. */
function positionsOf({ sample, space, points }: Survey, { values, positions }: Proposal): ArrayLike<number> {
  const inSample = new Map(sample.map((v, i) => [v, i]));
  return positions ?? points.map((point, v) => values[inSample.get(v) ?? nearestCentre(point, space.points)]);
}

/** `proposals` come with their chances, the chosen one first. `planar` says that the order may be one direction among several. */
export function* withDoubt(
  survey: Survey,
  placement: Placement,
  proposals: readonly { option: Proposal; chance: number }[],
  closed: boolean,
  planar: boolean,
): Steps<Placement> {
  const [{ option: chosen }, ...others] = proposals;
  const positions = evenPositions(placement.places.map(({ mean }) => closed ? (mean + 2) % 1 : mean));
  const moves = yield* survey.repeat(positions, closed, planar || !chosen.evidence.searched);
  const rivals = others.filter(({ option, chance }) =>
    chance >= FAIR_CHANCE && differ(option.values, chosen.values, closed)
  );
  return {
    ...placement,
    places: spreadAs(placement.places, moves, closed),
    rivals: [...placement.rivals ?? [], ...rivals.map(({ option }) => positionsOf(survey, option))],
  };
}
