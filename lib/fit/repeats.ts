/** The order found again from other parts of the evidence. How far it moves is about how far it is from the truth. */
import { evenlyChosen, indicesWhere, mean } from "../base/sorting.ts";
import type { Adjacency } from "../graph/lists.ts";
import { gaussian } from "../numeric/draws.ts";
import { fiedler } from "../numeric/fiedler.ts";
import type { Random } from "../numeric/random.ts";
import { spectralPlane } from "../numeric/spectral_plane.ts";
import { correlation } from "../numeric/vectors.ts";
import type { Steps } from "../parallel/steps.ts";
import { alignedWith, evenPositions, stepTo, varianceOf } from "./grid.ts";
import type { Repeats } from "./model.ts";
import { Beliefs } from "./network/beliefs.ts";
import { Curve } from "./refine/curve.ts";
import { coarsened } from "./refine/search.ts";
import type { Features } from "./space/cloud.ts";

/** The order is found again so many times, on at most so many rows and in so many directions, or in about so many arcs in all. */
const REPEATS = 6, MOST_ROWS = 400, DIRECTIONS = 12, MOST_ARCS = 600_000;
/** An order that correlates so well with the first axis is found again as that axis, with no help from the first fit. */
const ALONG_AXIS = 0.9;

/**
 * For each split of the columns, half of each row's step between its places by the two halves, and NaN for a row that
 * was left out. A half has twice the variance of the whole, so half of their difference has that of the whole.
 */
export function* repeatOnColumns(
  { width, cloudOf }: Features,
  positions: Float64Array,
  closed: boolean,
  random: Random,
): Steps<Repeats> {
  const chosen = evenlyChosen([...positions.keys()], MOST_ROWS), start = evenPositions(chosen.map((v) => positions[v]));
  const axis = evenPositions(cloudOf(chosen, undefined, 1).points.map(([score]) => score));
  const straight = !closed && Math.abs(correlation(axis, start)) > ALONG_AXIS;
  // A curve needs two columns in each half.
  if (width < (straight ? 2 : 4)) return { moves: [] };
  const claims: number[] = [];
  const orderOf = (columns: Uint32Array): Float64Array => {
    if (straight) {
      const { points, noise } = cloudOf(chosen, columns, 4), found = evenPositions(points.map(([score]) => score));
      const shaken = evenPositions(points.map(([score]) => score + Math.sqrt(noise) * gaussian(random)));
      claims.push(mean(shaken.map((position, i) => (position - found[i]) ** 2)));
      return alignedWith(start, found, false);
    }
    const cloud = coarsened(cloudOf(chosen, columns, DIRECTIONS));
    if (!(cloud.variances[0] > 0)) return start;
    const curve = new Curve(cloud, start, closed).advance(3, false).advance(1, true);
    claims.push(mean(curve.place(evenlyChosen(cloud.points, 100)).map(varianceOf)));
    return alignedWith(start, curve.positions, closed);
  };
  const moves: Float64Array[] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const dealt = random.permutation(width);
    const [first, second] = [0, 1].map((side) => orderOf(indicesWhere(width, (j) => dealt[j] % 2 === side)));
    moves.push(new Float64Array(positions.length).fill(NaN));
    chosen.forEach((v, i) => moves[repeat][v] = stepTo(first[i], second[i], closed) / 2);
    yield (repeat + 1) / REPEATS;
  }
  return { moves, claimed: claims.length > 0 ? mean(claims) / 2 : undefined };
}

/**
 * Each vertex's move when every edge is given a random weight, as in Rubin's Bayesian bootstrap, which keeps the network
 * in one piece. With `afresh` the order is that of the eigenvectors. Otherwise the likelihood moves on from the first fit.
 */
export function* repeatOnEdges(
  reweighed: (factors: () => number) => Adjacency,
  positions: Float64Array,
  closed: boolean,
  afresh: boolean,
  random: Random,
): Steps<Repeats> {
  const orderOf = (lists: Adjacency): Float64Array => {
    if (!afresh) {
      return alignedWith(positions, new Beliefs(lists, positions, closed, 0.02).advance(3).positions, closed);
    }
    const options = { rough: true, tolerance: 1e-3, maxIterations: lists.neighbors.length > MOST_ARCS ? 12 : 200 };
    if (!closed) return alignedWith(positions, fiedler(lists, options).vector, false);
    const [x, y] = spectralPlane(lists, options);
    return alignedWith(positions, x.map((first, v) => Math.atan2(y[v], first)), true);
  };
  const plain = reweighed(() => 1), usual = orderOf(plain);
  const count = Math.max(1, Math.min(REPEATS, Math.floor(MOST_ARCS / plain.neighbors.length))),
    moves: Float64Array[] = [];
  while (moves.length < count) {
    moves.push(
      orderOf(reweighed(() => -Math.log1p(-random.uniform()))).map((position, v) => stepTo(usual[v], position, closed)),
    );
    yield moves.length / count;
  }
  return { moves };
}
