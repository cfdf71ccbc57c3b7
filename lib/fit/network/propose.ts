/** What a network in one piece offers to the shapes. Its vertices must be numbered at random, since ties go by number. */
import { arrayOf, identity, sum } from "../../base/sorting.ts";
import { centreWithin } from "../../data/design.ts";
import { spreadOf } from "../../data/features.ts";
import { standardized } from "../../data/measures.ts";
import type { Adjacency } from "../../graph/lists.ts";
import { median } from "../../numeric/quantile.ts";
import type { Random } from "../../numeric/random.ts";
import { spectralPlane } from "../../numeric/spectral_plane.ts";
import { addScaled, columnsOf, dot } from "../../numeric/vectors.ts";
import { begin, type Steps, within } from "../../parallel/steps.ts";
import { isLong } from "../../graph/traversal.ts";
import { evenPositions, type Place, SHARES, stepTo } from "../grid.ts";
import type { Candidates, Placement, Proposal, Wanted } from "../model.ts";
import { anglesOf } from "../propose/starts.ts";
import { evidenceOfOrder } from "../shapes/line.ts";
import { SAMPLE, spaceOf } from "../embed/space.ts";
import { uses } from "../stages.ts";
import { type EdgeModel, POINTS } from "./edge_model.ts";
import { beginCommunities, divergence, type Division, proposeCommunities, withCertainties } from "./groups.ts";
import { eigenPoints } from "./pieces.ts";
import { gainOfPlane } from "./plane_gain.ts";
import { NARROW, placeNarrowly, searchLine, weakestCut } from "./search.ts";
import { listsOf, LONG_WORK, type Network, ownersOf } from "./parts.ts";
import { scalePaths } from "./path_scaling.ts";
import { excessOfTriangles } from "./triangles.ts";
import { thinnedByWeight } from "./thinning.ts";

/** The lengths of a long network's paths are scaled into this many directions. */
const DIRECTIONS = 6;

/**
 * The vertices as points on a sphere, by the leading eigenvectors. Each counts by how far it stands above the last. Those
 * see only a few steps far, so a long network, such as one of roads, is laid out by its paths.
 */
function pointsOf(lists: Adjacency): Float64Array[] {
  if (isLong(lists)) return columnsOf(scalePaths(lists, DIRECTIONS));
  const { points, values } = eigenPoints(lists), roots = values.map((value) => Math.max(0, value) ** (1 / 4));
  return points.map((point) => standardized(point.map((score, k) => score * (roots[k] - roots.at(-1)!)), "cosine"));
}

/** An order of all the vertices, of which `values` are the sample's. */
interface Ordered extends Proposal {
  positions: Float64Array;
  /** The fit that it comes from, unless it is that of the eigenvectors. */
  fit?: EdgeModel;
}

/** The length of some of the arcs in an order, and their weights. */
function lengthsIn(lists: Adjacency, positions: Float64Array, closed: boolean): [Float64Array, Float64Array] {
  const owners = ownersOf(lists),
    step = Math.max(1, owners.length / 30_000),
    slots = identity(Math.floor(owners.length / step)).map((i) => i * step);
  return [
    Float64Array.from(
      slots,
      (slot) => Math.abs(stepTo(positions[owners[slot]], positions[lists.neighbors[slot]], closed)),
    ),
    Float64Array.from(slots, (slot) => lists.weights?.[slot] ?? 1),
  ];
}

/** The logarithm of the edges between a line's two ends, over those that join other far vertices at the same rate. */
function closingOf(lists: Adjacency, positions: Float64Array): number {
  const [lengths, weights] = lengthsIn(lists, positions, false);
  const reach = Math.min(1 / 4, 2 * median(lengths));
  const beyond = (length: number): number => sum(weights.filter((_, i) => lengths[i] > length)) / 2;
  // A share of (1 − d)² of all pairs are further apart than d.
  const across = beyond(1 - reach);
  const expected = (beyond(1 / 2) - across) * reach ** 2 / (1 / 4 - reach ** 2);
  return Math.log((across + 1) / (expected + 1));
}

/** The widths of the bands that are tried, as shares of the line. */
const WIDTHS = arrayOf(20, (i) => 0.5 * 0.8 ** i);

/** What the best band along a line tells of each edge, less the cost of placing the vertices so finely, as for groups. */
function savingOfBand(lists: Adjacency, positions: Float64Array): number {
  const [lengths, weights] = lengthsIn(lists, positions, false);
  const total = sum(weights);
  return Math.max(...WIDTHS.map((width) => {
    const inside = (sum(weights.filter((_, i) => lengths[i] <= width)) + 0.5) / (total + 1);
    const expected = 1 - (1 - width) ** 2;
    return divergence(inside, expected) + 2 * lists.vertexCount / lists.neighbors.length * Math.log(expected);
  }));
}

/** The task of another thread: the two leading eigenvectors of the Laplacian. */
export function runTask(lists: Adjacency): ReturnType<typeof spectralPlane> {
  return spectralPlane(lists, { rough: true, tolerance: 1e-4, maxIterations: 200 });
}

export function* proposeForNetwork(network: Network, wanted: Wanted, random: Random): Steps<Candidates> {
  const n = network.vertexCount, usual = network.amounts && median(network.amounts);
  const whole = listsOf(network);
  // Under the likelihood a weight is a number of edges, and a few heavy ones would pin their ends.
  const [roots, logs] = network.amounts
    ? [listsOf(network, Math.sqrt), listsOf(network, (weight) => Math.log1p(weight / usual!))]
    : [whole, whole];
  const batch = { module: import.meta.url, run: runTask, common: whole, tasks: [null] };
  const planes = yield* begin(batch, whole.neighbors.length >= LONG_WORK);
  const plain = { vertexCount: n, ...thinnedByWeight(network, n, random) };
  const points = pointsOf(roots), space = spaceOf(points.slice(0, Math.max(SAMPLE, wanted.clusters ?? 0)));
  yield 0.2;
  const [[x, y]] = yield* planes;
  const communities = yield* beginCommunities(
    wanted.clusters ? [] : network.amounts ? [roots, whole] : [whole],
    random,
  );
  const map = Array.from(x, (first, v) => Float64Array.of(first, y[v]));

  const proposalOf = (found: ArrayLike<number>, closed: boolean): Ordered => {
    const positions = evenPositions(found), values = evenPositions(positions.subarray(0, space.points.length));
    const [lengths, weights] = lengthsIn(whole, positions, closed), total = sum(weights);
    const evidence = {
      ...evidenceOfOrder(space, values, closed),
      length: Math.log(dot(lengths, weights) / total),
      farLength: Math.log(dot(lengths.map((length) => length * length), weights) / total) / 2,
    };
    return { values, positions, evidence };
  };
  const searched = function* (closed: boolean): Steps<Ordered> {
    const fit = yield* searchLine(logs, [x, y], closed, random);
    return { ...proposalOf(fit.positions, closed), fit };
  };
  const line = [yield* within(searched(false), 0.4, 0.85), proposalOf(x, false)];
  // The search for a ring waits until one is wanted. Until then, the line with its ends joined stands in for it.
  const joined = proposalOf(line[0].positions, true);
  const ring = [joined, proposalOf(anglesOf(map), true), proposalOf(anglesOf(points), true)];

  const thin = network.amounts ? listsOf(plain, () => 1) : whole;
  const maps = [[x, y], columnsOf(eigenPoints(logs).points)];
  const evidence = {
    planeGain: Math.tanh(8 * gainOfPlane(logs, maps, [...line, ...ring].map(({ positions }) => positions))),
    closing: closingOf(logs, line[0].positions),
    triangles: Math.tanh(10 * Math.min(...line.map(({ positions }) => excessOfTriangles(thin, positions, random)))),
  };
  const clusters = proposeCommunities(roots, yield* communities, space, random, wanted.clusters);
  const most = (name: string): number => Math.max(...clusters.map(({ evidence }) => evidence[name]));
  const ofBand = Math.max(...line.map(({ positions }) => savingOfBand(roots, positions)));
  // Compact groups count for nothing where a band tells the edges far better, as it does for the stages of a line.
  const unordered = most("silhouette") * (1 + Math.tanh(5 * (most("saving") - ofBand)));

  const place = function* (proposal: Proposal, closed: boolean): Steps<Placement> {
    const { positions, fit } = proposal === joined ? yield* searched(true) : proposal as Ordered;
    const narrow = median(lengthsIn(logs, positions, closed)[0]) < NARROW / POINTS && n > 10 * POINTS &&
      uses("narrow bands");
    const exactly = (mean: number): Place => ({ mean, points: SHARES.map(() => mean) });
    const places = !fit
      ? Array.from(positions, exactly)
      : narrow
      ? placeNarrowly(logs, fit.positions, closed)
      : fit.places;
    const along = standardized(Float64Array.from(places, ({ mean }) => mean), "correlation");
    // Of the two leading eigenvectors, the second direction is what the order leaves.
    const [first, second] = [x, y].map((axis) => {
      const left = standardized(axis, "correlation");
      addScaled(left, -dot(left, along), along);
      return left;
    });
    return {
      places,
      lengths: Float64Array.from(places, ({ mean }) => closed ? (mean + 2) % 1 : mean),
      seconds: dot(first, first) > dot(second, second) ? first : second,
      seam: closed ? weakestCut(logs, fit?.positions ?? positions) : undefined,
    };
  };
  return {
    sample: [...identity(space.points.length)],
    space,
    points,
    proposals: { line, ring, clusters },
    evidence: { ...evidence, unordered },
    map: { points: arrayOf(n, (v) => [points[v][0] ?? 0, points[v][1] ?? 0]) },
    place,
    divide: (proposal) => withCertainties(logs, (proposal as Division).labels),
    scored: centreWithin(space.points.map((point) => point.slice())),
    variance: sum(columnsOf(space.points).map((column) => spreadOf(column) ** 2)),
  };
}
