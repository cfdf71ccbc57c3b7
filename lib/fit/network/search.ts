/** The best line or ring through a network, by the likelihood of its edges. */
import { arrayOf, gather, indicesWhere, invert, sortByValue, sum } from "../../base/sorting.ts";
import { type Adjacency, listArcs } from "../../graph/lists.ts";
import { fiedler } from "../../numeric/fiedler.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { median } from "../../numeric/quantile.ts";
import type { Random } from "../../numeric/random.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import type { Steps } from "../../parallel/steps.ts";
import { evenPositions, type Place, SHARES, stepTo } from "../grid.ts";
import { uses } from "../stages.ts";
import { EdgeModel, POINTS } from "./edge_model.ts";
import { ownersOf } from "./parts.ts";
import { ALL_STARTS, eigenPoints, joinedPieces } from "./pieces.ts";

/** Every start gets a few rounds, and the best few go on. */
const FIRST_ROUNDS = 4, FINALISTS = 2, LATER_ROUNDS = 6;

/** Two coordinates of each vertex. */
type Drawing = [x: Float64Array, y: Float64Array];

function startsOf(lists: Adjacency, plane: Drawing, closed: boolean, random: Random): Float64Array[] {
  const [first, second = first] = columnsOf(eigenPoints(lists).points);
  const drawn = [[first, second], plane].map(([x, y]) =>
    evenPositions(closed ? x.map((own, v) => Math.atan2(y[v], own)) : x)
  );
  return [...drawn, ...uses("pieces of a network") ? joinedPieces(lists, closed, random) : []];
}

/** The place on a ring that the fewest short edges pass. It starts there, so that its ranks are right even if it is a line. */
export function weakestCut(lists: Adjacency, positions: Float64Array): number {
  const passing = new Float64Array(POINTS);
  ownersOf(lists).forEach((u, slot) => {
    const step = stepTo(positions[u], positions[lists.neighbors[slot]], true), from = POINTS * (positions[u] + 1);
    for (let at = Math.ceil(from); step < 0.1 && at < from + POINTS * step; at++) passing[at % POINTS]++;
  });
  return sortByValue(passing)[0] / POINTS;
}

/** The likeliest line or ring. */
export function* searchLine(lists: Adjacency, plane: Drawing, closed: boolean, random: Random): Steps<EdgeModel> {
  const starts = startsOf(lists, plane, closed, random);
  const all = lists.neighbors.length <= ALL_STARTS;
  const byBound = (a: EdgeModel, b: EdgeModel): number => b.bound - a.bound;
  const fits: EdgeModel[] = [];
  for (const [i, start] of starts.entries()) {
    fits.push(new EdgeModel(lists, start, closed).advance(all ? FIRST_ROUNDS : 1));
    fits.sort(byBound).splice(all ? FINALISTS : 1);
    yield 0.8 * (i + 1) / starts.length;
  }
  for (const fit of fits) fit.advance(all ? LATER_ROUNDS : 3);
  yield 0.9;
  return fits.sort(byBound)[0];
}

/** If most edges are no longer than this many steps of the grid, it is too coarse to order the vertices within a step. */
export const NARROW = 0.75;

/** A narrow band is ordered by its edges without the shortcuts, which the coarse fit tells. */
export function placeNarrowly(lists: Adjacency, coarse: Float64Array, closed: boolean): Place[] {
  const { vertexCount: n, offsets, neighbors } = lists, owners = ownersOf(lists);
  const seam = (slot: number): boolean => Math.abs(coarse[owners[slot]] - coarse[neighbors[slot]]) < 3 / POINTS;
  const kept = indicesWhere(neighbors.length, seam), chain = sortByValue(coarse);
  // A faint chain in the coarse order keeps it in one piece.
  const core = listArcs(
    n,
    Uint32Array.from([...gather(owners, kept), ...chain.subarray(1)]),
    Uint32Array.from([...gather(neighbors, kept), ...chain.subarray(0, -1)]),
    true,
    "sum",
    new Float64Array(kept.length + n - 1).fill(1e-7).fill(1, 0, kept.length),
  );
  const fine = invert(sortByValue(fiedler(core, { rough: true, tolerance: 1e-7, maxIterations: 200 }).vector));
  const lengthOf = (ranks: Uint32Array): number =>
    sum(Float64Array.from(kept, (slot) => Math.abs(ranks[owners[slot]] - ranks[neighbors[slot]])));
  const ranks = lengthOf(fine) < lengthOf(invert(chain)) ? fine : invert(chain);
  const steps = Float64Array.from(kept, (slot) => Math.abs(ranks[owners[slot]] - ranks[neighbors[slot]]));
  const spread = 1.4826 * median(steps) / n;
  return arrayOf(n, (v) => {
    const mean = (ranks[v] + 0.5) / n, degree = offsets[v + 1] - offsets[v];
    const standardError = degree > 0 ? spread / Math.sqrt(degree) : 0.25;
    return {
      mean,
      points: SHARES.map((share) =>
        closed ? mean + normalQuantile(share) * standardError : clamp(mean + normalQuantile(share) * standardError)
      ),
    };
  });
}

const clamp = (position: number): number => Math.max(0, Math.min(1, position));
