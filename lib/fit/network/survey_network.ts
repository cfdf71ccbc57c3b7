/** What a network in one piece offers to the shapes. Its vertices must be numbered at random, since ties go by number. */
import { arrayOf, gather, identity, indicesWhere, mean, sum } from "../../base/sorting.ts";
import { standardized } from "../../data/measures.ts";
import { type Adjacency, listOwners, sortedLists } from "../../graph/lists.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { pairCount } from "../../graph/pairs.ts";
import { median } from "../../numeric/quantile.ts";
import type { Random } from "../../numeric/random.ts";
import { spectralPlane } from "../../numeric/spectral_plane.ts";
import { addScaled, columnsOf, dot } from "../../numeric/vectors.ts";
import { type Steps, within } from "../../parallel/steps.ts";
import { isLong } from "../../searches/traversal.ts";
import { evenPositions, type Place, SHARES, stepTo } from "../grid.ts";
import { type Placement, type Proposal, SCORED, type Survey, type Wanted } from "../model.ts";
import { anglesOf } from "../refine/starts.ts";
import { repeatOnEdges } from "../repeats.ts";
import { evidenceOfOrder } from "../shapes/line.ts";
import { SAMPLE, spaceOf } from "../space/space.ts";
import { Beliefs, POINTS } from "./beliefs.ts";
import type { Plain } from "./contests.ts";
import { crossValidate } from "./cross_validate.ts";
import { type Division, proposeCommunities, withCertainties } from "./groups.ts";
import { eigenPoints } from "./pieces.ts";
import { NARROW, placeNarrowly, searchLine, weakestCut } from "./search.ts";
import { scalePaths } from "./starts.ts";
import { excessOfTriangles } from "./triangles.ts";
import { thinnedByWeight } from "./thinning.ts";

/** Fewer edges tell no shapes apart by hidden edges, and nor does a graph in which more than this share of the pairs is joined. */
export const FEWEST_EDGES = 30;
export const CROWDED = 0.6;

export type Network = Pairs & { vertexCount: number };

/** The lists under some function of the weights, about a mean of 1. */
export function listsOf(network: Network, weigh: (weight: number) => number): Adjacency {
  const weighed = network.amounts?.map(weigh), usual = weighed && mean(weighed);
  const weights = weighed?.map((weight) => weight / usual!);
  return sortedLists({ ...network, directed: false, weights }, "total", weights && "sum");
}

/** The lengths of a long network's paths are scaled into so many directions. */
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

/** The contest is held among so many of the vertices that it has about so many edges, if that leaves them so many each. */
const CONTESTED = 100_000, LEAST_DEGREE = 8;

function withFewerVertices(plain: Plain): Plain {
  const { vertexCount, sources, targets } = plain;
  const count = Math.ceil(
    vertexCount * Math.max(Math.sqrt(CONTESTED / sources.length), LEAST_DEGREE * vertexCount / (2 * sources.length)),
  );
  if (count >= vertexCount) return plain;
  const kept = indicesWhere(sources.length, (edge) => sources[edge] < count && targets[edge] < count);
  return { vertexCount: count, sources: gather(sources, kept), targets: gather(targets, kept) };
}

/** An order of all the vertices, of which `values` are the sample's. */
interface Ordered extends Proposal {
  positions: Float64Array;
  /** The fit that it comes from and its rivals, unless it is that of the eigenvectors. */
  fits?: Beliefs[];
}

/** The length of some of the arcs in an order, and their weights. */
function lengthsIn(lists: Adjacency, positions: Float64Array, closed: boolean): [Float64Array, Float64Array] {
  const owners = listOwners(lists),
    step = Math.max(1, owners.length / 100_000),
    slots = identity(Math.floor(owners.length / step)).map((i) => i * step);
  return [
    Float64Array.from(
      slots,
      (slot) => Math.abs(stepTo(positions[owners[slot]], positions[lists.neighbors[slot]], closed)),
    ),
    Float64Array.from(slots, (slot) => lists.weights?.[slot] ?? 1),
  ];
}

export function* surveyNetwork(network: Network, wanted: Wanted, random: Random): Steps<Survey> {
  const n = network.vertexCount, usual = network.amounts && median(network.amounts);
  const whole = listsOf(network, (weight) => weight);
  // Under the likelihood a weight is so many edges, and a few heavy ones would pin their ends.
  const [roots, logs] = network.amounts
    ? [listsOf(network, Math.sqrt), listsOf(network, (weight) => Math.log1p(weight / usual!))]
    : [whole, whole];
  const plain = { vertexCount: n, ...thinnedByWeight(network, n, random) }, count = plain.sources.length;
  const contested = count >= FEWEST_EDGES && count <= CROWDED * pairCount(n);
  const contest = contested ? yield* within(crossValidate(withFewerVertices(plain), random), 0, 0.35) : undefined;
  const points = pointsOf(roots), space = spaceOf(points.slice(0, Math.max(SAMPLE, wanted.clusters ?? 0)));
  const [x, y] = spectralPlane(whole, { rough: true, tolerance: 1e-4, maxIterations: 200 });
  const map = Array.from(x, (first, v) => Float64Array.of(first, y[v]));

  const proposalOf = (found: ArrayLike<number>, closed: boolean, fits?: Beliefs[]): Ordered => {
    const positions = evenPositions(found), values = evenPositions(positions.subarray(0, space.points.length));
    const [lengths, weights] = lengthsIn(whole, positions, closed), total = sum(weights);
    const evidence = {
      ...evidenceOfOrder(space, values, closed),
      length: Math.log(dot(lengths, weights) / total),
      farLength: Math.log(dot(lengths.map((length) => length * length), weights) / total) / 2,
      searched: Number(fits !== undefined),
    };
    return { values, positions, fits, evidence };
  };
  const searched = function* (closed: boolean): Steps<Ordered> {
    const fits = yield* searchLine(logs, closed, random);
    return proposalOf(fits[0].positions, closed, fits);
  };
  const line = [yield* within(searched(false), 0.4, 0.85), proposalOf(x, false)];
  // The search for a ring waits until one is wanted. Until then, the line with its ends joined stands in for it.
  const joined = proposalOf(line[0].positions, true, []);
  const ring = [joined, proposalOf(anglesOf(map), true), proposalOf(anglesOf(points), true)];
  const clusters = yield* within(
    proposeCommunities(network.amounts ? [roots, whole] : [whole], space, random, wanted.clusters),
    0.85,
    1,
  );

  // Every proposal is moved on in the same way, so that their likelihoods can be compared.
  const boundOf = (proposals: Ordered[], closed: boolean): number =>
    Math.max(
      ...proposals.toSorted((a, b) => a.evidence.length - b.evidence.length).slice(0, count > CONTESTED ? 1 : 2).map((
        { positions },
      ) => new Beliefs(logs, positions, closed).advance(count > CONTESTED ? 2 : 6).bound),
    );
  const thin = network.amounts ? listsOf(plain, () => 1) : whole;

  const place = function* (proposal: Proposal, closed: boolean): Steps<Placement> {
    const { positions, fits } = (proposal as Ordered).fits?.length === 0 ? yield* searched(true) : proposal as Ordered;
    const narrow = median(lengthsIn(logs, positions, closed)[0]) < NARROW / POINTS && n > 10 * POINTS;
    const exactly = (mean: number): Place => ({ mean, points: SHARES.map(() => mean) });
    const places = !fits
      ? Array.from(positions, exactly)
      : narrow
      ? placeNarrowly(logs, fits[0].positions, closed)
      : fits[0].places;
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
      rivals: fits?.slice(1).map((fit) => fit.positions),
      seam: closed ? weakestCut(logs, fits?.[0].positions ?? positions) : undefined,
    };
  };
  return {
    sample: [...identity(space.points.length)],
    space,
    points,
    proposals: { line, ring, clusters },
    evidence: {
      ...contest?.evidence,
      ringFit: Math.tanh(count * (boundOf(ring, true) - boundOf(line, false)) / 10),
      triangles: Math.min(...line.map(({ positions }) => excessOfTriangles(thin, positions, random))),
    },
    map: { points: arrayOf(n, (v) => [points[v][0] ?? 0, points[v][1] ?? 0]) },
    place,
    divide: (proposal) => withCertainties(logs, (proposal as Division).labels),
    scores: () => contest?.scores ?? SCORED.map((shape) => ({ shape, gain: 0, error: 0 })),
    repeat: (positions, closed, afresh) => {
      const weights = network.amounts?.map((weight) => afresh ? weight : Math.log1p(weight / usual!)) ??
        new Float64Array(network.sources.length).fill(1);
      const reweighed = (factor: () => number): Adjacency =>
        listsOf({ ...network, amounts: weights }, (weight) => weight * factor());
      return repeatOnEdges(reweighed, positions, closed, afresh, random);
    },
    empty: contest?.empty ?? count < FEWEST_EDGES,
  };
}
