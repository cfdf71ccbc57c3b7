/** The best line or ring through a network, by the likelihood of its edges. */
import { arrayOf, gather, indicesWhere, invert, sortByValue, sum } from "../../base/sorting.ts";
import { type Adjacency, listArcs, listOwners } from "../../graph/lists.ts";
import { fiedler } from "../../numeric/fiedler.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { median } from "../../numeric/quantile.ts";
import type { Random } from "../../numeric/random.ts";
import { type Steps, within } from "../../parallel/steps.ts";
import { evenPositions, type Place, SHARES, stepTo } from "../grid.ts";
import { rejoin } from "../refine/joints.ts";
import { openedAt } from "../refine/starts.ts";
import { Beliefs, POINTS } from "./beliefs.ts";
import { ALL_STARTS, joinedPieces, rejoined } from "./pieces.ts";
import { drawingsOf } from "./starts.ts";

/** With less of a bound than this for each edge, the signal is weak, and starts get bells of this width. */
const WEAK = 0.3, WIDE = 0.12;
const FIRST_ROUNDS = 4, FINALISTS = 2, LATER_ROUNDS = 6, EXACT_ROUNDS = 14;
/** Up to so many arcs and so many vertices, messages go along each arc. */
const EXACT = 60_000, EXACT_VERTICES = 3000;

function startsOf(lists: Adjacency, closed: boolean, random: Random): Float64Array[] {
  const { spectral, paths } = drawingsOf(lists), all = lists.neighbors.length <= ALL_STARTS;
  const drawn = [...spectral, ...paths].flatMap(([x, y], i) => {
    const angles = evenPositions(x.map((own, v) => Math.atan2(y[v], own)));
    return closed
      ? [angles]
      : [evenPositions(x), ...i === 0 && all ? [0, 0.25, 0.5, 0.75].map((cut) => openedAt(angles, cut)) : []];
  });
  return [...drawn, ...joinedPieces(lists, random)(closed)];
}

/** The place on a ring that the fewest short edges pass. It starts there, so that its ranks are right even if it is a line. */
export function weakestCut(lists: Adjacency, positions: Float64Array): number {
  const passing = new Float64Array(POINTS);
  listOwners(lists).forEach((u, slot) => {
    const step = stepTo(positions[u], positions[lists.neighbors[slot]], true), from = POINTS * (positions[u] + 1);
    for (let at = Math.ceil(from); step < 0.1 && at < from + POINTS * step; at++) passing[at % POINTS]++;
  });
  return sortByValue(passing)[0] / POINTS;
}

/** The best line or ring, and then the line's rivals. */
export function* searchLine(lists: Adjacency, closed: boolean, random: Random): Steps<Beliefs[]> {
  const starts = startsOf(lists, closed, random), fits: Beliefs[] = [], all = lists.neighbors.length <= ALL_STARTS;
  const byBound = (a: Beliefs, b: Beliefs): number => b.bound - a.bound;
  for (const [i, start] of starts.entries()) {
    fits.push(new Beliefs(lists, start, closed).advance(all ? FIRST_ROUNDS : 2));
    fits.sort(byBound).splice(all ? FINALISTS : 1);
    yield 0.5 * (i + 1) / starts.length;
  }
  for (const fit of fits) yield (fit.advance(all ? LATER_ROUNDS : 3), 0.6);
  for (const count of all && lists.vertexCount >= 60 ? [12, 20, 8, 16] : []) {
    const start = rejoined(lists, fits.sort(byBound)[0].positions, count, closed);
    fits.push(new Beliefs(lists, start, closed).advance(FIRST_ROUNDS + LATER_ROUNDS));
    yield 0.7;
  }
  const [best] = fits.sort(byBound);
  if (lists.neighbors.length > EXACT || lists.vertexCount > EXACT_VERTICES) return [best];
  // Where the signal is weak, a vertex's own echo locks it in. Wide starts without the echo then do better.
  const weak = best.bound < WEAK;
  const others = weak
    ? starts.filter((_, i) => i === 0 || i >= starts.length - 5 && i < starts.length - 3 || (!closed && i < 5))
    : [];
  const exact = [evenPositions(best.positions), ...others].map((start) =>
    new Beliefs(lists, start, closed, weak ? WIDE : undefined)
  );
  for (let round = 0; round < EXACT_ROUNDS * (weak ? 2 : 1); round++) {
    for (const fit of exact) fit.advance(1, true);
    if (round % 4 === 3) exact.sort(byBound).splice(Math.ceil(exact.length / 2));
    yield 0.7 + 0.2 * round / EXACT_ROUNDS / (weak ? 2 : 1);
  }
  return closed ? exact.sort(byBound).slice(0, 1) : yield* within(rejoin(exact), 0.9, 1);
}

/** If most edges are no longer than this many steps of the grid, it is too coarse to order the vertices within a step. */
export const NARROW = 0.75;

/** A narrow band is ordered by its edges without the shortcuts, which the coarse fit tells. */
export function placeNarrowly(lists: Adjacency, coarse: Float64Array, closed: boolean): Place[] {
  const { vertexCount: n, offsets, neighbors } = lists, owners = listOwners(lists);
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
    const doubt = degree > 0 ? spread / Math.sqrt(degree) : 0.25;
    return {
      mean,
      points: SHARES.map((share) =>
        closed ? mean + normalQuantile(share) * doubt : clamp(mean + normalQuantile(share) * doubt)
      ),
    };
  });
}

const clamp = (position: number): number => Math.max(0, Math.min(1, position));
