/** The model of a network. Held-out edges choose its shape, and that shape is then fitted to all of them. */
import {
  arrayOf,
  gather,
  identity,
  indicesWhere,
  invert,
  maximum,
  mean,
  sortByValue,
  sum,
} from "../../base/sorting.ts";
import type { NetworkData } from "../../data/data.ts";
import { standardized } from "../../data/measures.ts";
import { cellCount } from "../../graph/cells.ts";
import { type Adjacency, listArcs, listOwners, sortedLists } from "../../graph/lists.ts";
import { undirectedEdges } from "../../graph/undirected_edges.ts";
import { fiedler } from "../../numeric/fiedler.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { median } from "../../numeric/quantile.ts";
import type { Random } from "../../numeric/random.ts";
import { spectralPlane } from "../../numeric/spectral_plane.ts";
import { addScaled, dot, scale } from "../../numeric/vectors.ts";
import { type Steps, within } from "../../parallel/steps.ts";
import { evenPositions, type Place, SHARES, stepTo } from "../grid.ts";
import { rejoin } from "../refine/joints.ts";
import { type Choice, type Model, type Shape, SHAPES, type Wanted } from "../model.ts";
import { openedAt } from "../refine/starts.ts";
import { Beliefs, POINTS } from "./beliefs.ts";
import { hasCamps } from "./camps.ts";
import { crossValidate, type Validation } from "./cross_validate.ts";
import { networkGroups, placeAmongGroups } from "./groups.ts";
import { ALL_STARTS, joinedPieces, rejoined } from "./pieces.ts";
import { drawingsOf } from "./starts.ts";

/** A vertex's neighbours err with it, which leaves its rank alone. The plain ranges covered 95 to 98% on planted networks. */
const NARROWED = 0.8;
/** With less of a bound than this for each edge, the signal is weak, and starts get bells of this width. */
const WEAK = 0.3, WIDE = 0.12;
const FIRST_ROUNDS = 4, FINALISTS = 2, LATER_ROUNDS = 6, EXACT_ROUNDS = 14;
/** Up to so many arcs, messages go along each arc. */
const EXACT = 60_000;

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
function weakestCut(lists: Adjacency, positions: Float64Array): number {
  const passing = new Float64Array(POINTS);
  listOwners(lists).forEach((u, slot) => {
    const step = stepTo(positions[u], positions[lists.neighbors[slot]], true), from = POINTS * (positions[u] + 1);
    for (let at = Math.ceil(from); step < 0.1 && at < from + POINTS * step; at++) passing[at % POINTS]++;
  });
  return sortByValue(passing)[0] / POINTS;
}

/** The best line or ring, and then the line's rivals. */
function* searchLine(lists: Adjacency, closed: boolean, random: Random): Steps<Beliefs[]> {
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
  if (lists.neighbors.length > EXACT) return [best];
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
const NARROW = 0.75;

/** A narrow band is ordered by its edges without the shortcuts, which the coarse fit tells. */
function placeNarrowly(lists: Adjacency, coarse: Float64Array, closed: boolean): Place[] {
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

/** The lists to fit, under random numbers. Weights count by their logarithm, about a mean of 1. Edges within batches are discounted. */
function listsOf({ graph, weighted, strata }: NetworkData, numbers: Uint32Array): Adjacency {
  const { sources, targets, amounts } = undirectedEdges(graph, { weighted });
  const usual = weighted ? median(amounts!) : 1;
  let weights = weighted ? amounts!.map((amount) => Math.log1p(amount / usual)) : undefined;
  if (strata) {
    const count = maximum(strata) + 1,
      keyOf = (edge: number): number => strata[sources[edge]] * count + strata[targets[edge]];
    const joins = new Map<number, number>(), volumes = new Float64Array(count);
    sources.forEach((u, edge) => {
      for (const key of [keyOf(edge), strata[targets[edge]] * count + strata[u]]) {
        joins.set(key, (joins.get(key) ?? 0) + 1);
      }
      volumes[strata[u]]++, volumes[strata[targets[edge]]]++;
    });
    weights = Float64Array.from(
      sources,
      (u, edge) =>
        (weights?.[edge] ?? 1) * volumes[strata[u]] * volumes[strata[targets[edge]]] / joins.get(keyOf(edge))!,
    );
  }
  if (weights) scale(weights, 1 / mean(weights));
  const renumbered = {
    vertexCount: graph.vertexCount,
    directed: false,
    sources: gather(numbers, sources),
    targets: gather(numbers, targets),
    weights,
  };
  return sortedLists(renumbered, "total", weights && "sum");
}

/** Fewer edges tell no shapes apart, and nor does a graph in which more than this share of the pairs is joined. */
export const FEWEST_EDGES = 30;
export const CROWDED = 0.6;

type Contest = Validation & { numbers: Uint32Array; camps?: boolean };

/** The contest of the shapes on held-out edges. Its shape is "none" or "unclear" where it names none. */
export function* contestOf({ graph }: NetworkData, random: Random): Steps<Contest> {
  const given = undirectedEdges(graph, { weighted: false });
  // A fit breaks its ties by number, and the numbering may know of the held-out edges.
  const numbers = random.permutation(graph.vertexCount);
  const ends = { sources: gather(numbers, given.sources), targets: gather(numbers, given.targets) };
  const contest = { ...yield* crossValidate({ ...given, ...ends }, random), numbers };
  if (["none", "blocks"].includes(contest.shape) || !hasCamps(ends, contest.fits[0].placed())) return contest;
  return { ...contest, shape: "blocks", leaders: ["blocks"], level: ["blocks"], camps: true };
}

export function choiceOfContest(
  { leaders, level, scores, fits, numbers, camps }: Contest,
): Choice {
  const gainOf = (shape: Shape): number => scores[SHAPES.indexOf(shape)].gain;
  const shape = leaders.reduce((best, own) => gainOf(own) > gainOf(best) ? own : best, leaders[0] ?? "line");
  const placed = (): Uint32Array[] => fits.map((fit) => gather(invert(numbers), fit.placed()));
  return { shape, scores, level, camps, orders: () => ({ rows: identity(numbers.length), placed: placed() }) };
}

export function* fitNetwork(data: NetworkData, wanted: Wanted, random: Random): Steps<Model> {
  const edges = undirectedEdges(data.graph, { weighted: false });
  const fixed = wanted.shape ?? (wanted.clusters ? "blocks" : undefined);
  const contested = !fixed && !data.strata && edges.edgeCount >= FEWEST_EDGES &&
    edges.edgeCount <= CROWDED * cellCount(edges);
  const choice = contested ? choiceOfContest(yield* within(contestOf(data, random), 0, 0.5)) : undefined;
  const shape = fixed ?? choice?.shape ?? "line", closed = shape === "ring";
  const numbers = random.permutation(data.count), lists = listsOf(data, numbers);
  let groups: Int32Array | undefined, places: Place[], seam = 0, others: Beliefs[] = [];
  if (shape === "blocks") {
    [groups, places] = placeAmongGroups(lists, networkGroups(lists, choice?.camps ? 2 : wanted.clusters, random));
  } else {
    const [fit, ...rest] = yield* within(searchLine(lists, closed, random), 0.5, 0.95), coarse = fit.positions;
    others = rest;
    const lengths = Float64Array.from(
      listOwners(lists),
      (u, slot) => Math.abs(stepTo(coarse[u], coarse[lists.neighbors[slot]], closed)),
    );
    const narrow = median(lengths) < NARROW / POINTS && lists.vertexCount > 10 * POINTS;
    if (closed) seam = weakestCut(lists, coarse);
    places = narrow ? placeNarrowly(lists, coarse, closed) : fit.places;
  }
  const along = standardized(Float64Array.from(places, ({ mean }) => mean), "correlation");
  // Of the two leading eigenvectors, the second direction is what the order leaves.
  const axes = spectralPlane(lists, { rough: true, tolerance: 1e-3, regularization: 0.2, maxIterations: 100 }).map(
    (axis) => {
      const own = standardized(axis, "correlation");
      return addScaled(own, -dot(own, along), along), own;
    },
  );
  const seconds = dot(axes[0], axes[0]) > dot(axes[1], axes[1]) ? axes[0] : axes[1];
  return {
    ...{ shape, choice, seam, coordinateAt: (position) => closed ? (position + 2) % 1 : position },
    widened: groups ? 1 : NARROWED,
    rivals: others.map(({ positions }) => Float64Array.from(numbers, (v) => positions[v])),
    places: Array.from(numbers, (v) => places[v]),
    seconds: Float64Array.from(numbers, (v) => seconds[v]),
    groups: groups && Int32Array.from(numbers, (v) => groups[v]),
  };
}
