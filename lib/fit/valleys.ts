/**
 * Are there gaps? A mixture of round clouds must be likelier than the fitted curve and than one cloud. It can be so for
 * a skewed cloud too, so its pieces are then joined wherever there is no valley between them.
 */
import { arrayOf, maximum, mean, minimum, sum } from "../base/sorting.ts";
import { membersOf } from "../data/design.ts";
import { columnMeans } from "../data/features.ts";
import { compactGroups } from "../numeric/coarsen.ts";
import { median } from "../numeric/quantile.ts";
import { addScaled, dot, squaredDistance } from "../numeric/vectors.ts";
import type { Steps } from "../parallel/steps.ts";
import { type Cloud, greatestEigenpairs, shrunk } from "./space/cloud.ts";
import { type Curve, lengthsAlong } from "./refine/curve.ts";
import { GRID, normalizeLogs } from "./grid.ts";
import { cutterOf, nearestCentre, type Pieces, piecesOf } from "./space/pieces.ts";
import type { Curves } from "./refine/search.ts";

/** The numbers of pieces that are tried. */
const COUNTS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 17, 20];
/** Between two centres at 0 and 1, rows are counted within this reach of each, and of the emptiest of these places. */
const REACH = 0.2, BETWEEN = [0.35, 0.5, 0.65];
/** A valley holds at most this share of what the lower peak does. A shallower one is uneven spacing. */
const DEEP = 0.6;
/** The deviance that a valley has by chance, since the pieces were cut where the rows are few. It counts beyond that. */
const BY_CHANCE = 3;
/**
 * What the valleys must have together, and by how much the mixture's bound may fall short, per row. Planted curves on
 * seeds up to 20 and the known gradients stayed below one or the other, and the known sets of clusters passed both.
 */
const CLEAR = 7.5, SHORTFALL = 0.1;
/** Where a curve leaves nothing but noise, the mixture must lead it by this. Planted clusters led by 0.3 and more. */
const LEAD = 0.2;
/**
 * A curve winds about within a group, which makes the valleys along it shallower by about this factor: one for a curve
 * that is thinner than a bound, and one for a thicker. Along a thick curve that hardly bends, they say nothing.
 */
const THIN = 0.11, WINDING = [1.5, 2.2], BENDS = 0.1;
/** A curve that threads real groups gains this much on the straight one, and more. Uneven planted gradients gain far less. */
const WANDERS = 1;
/** A smaller share of the rows are outliers, and no group. */
const SMALLEST_GROUP = 0.02;

/** The deviance of the valley between two pieces from no valley at all. It is given where their rows lie along some way. */
function valleyBetween(places: Float64Array[], [from, to]: number[]): number {
  const along = places.map((own) => own.map((at) => (at - from) / (to - from)));
  const near = (place: number): number =>
    sum(along.map((own) => own.filter((at) => Math.abs(at - place) < REACH).length));
  const peak = Math.min(near(0), near(1)), valley = Math.min(...BETWEEN.map(near));
  if (!(valley <= DEEP * peak)) return 0;
  const term = (count: number): number => count && 2 * count * Math.log(2 * count / (peak + valley));
  // Small tight groups have few rows to count, but the width of the void says as much.
  const width = minimum(along[1], 1) - maximum(along[0], 0), whole = maximum(along[1], 1) - minimum(along[0], 0);
  const fewest = Math.min(along[0].length, along[1].length, 4);
  return Math.max(term(peak) + term(valley), -2 * (fewest - 1) * Math.log(Math.max(0.02, 1 - width / whole)));
}

/** How far along a curve the nearest point to each row lies. */
function lengthsOnCurve({ cloud: { points }, path }: Curve): Float64Array {
  const lengths = lengthsAlong(path, false);
  return Float64Array.from(points, (point) => {
    const g = Math.max(1, Math.min(GRID - 2, nearestCentre(point, path))), span = lengths[g + 1] - lengths[g - 1];
    const lean = squaredDistance(point, path[g - 1]) - squaredDistance(point, path[g + 1]);
    return lengths[g - 1] + span / 2 + (lean / (2 * span) || 0);
  });
}

export interface Valleys extends Pieces {
  /** The group of each piece, and the summed evidence of the valleys that part the groups. */
  groups: Int32Array;
  evidence: number;
}

function valleysAmong(points: readonly Float64Array[], given: Pieces, lengths: Float64Array, winding: number): Valleys {
  const least = Math.max(2, SMALLEST_GROUP * points.length);
  const large = given.centres.filter((_, k) => given.labels.filter((label) => label === k).length >= least);
  const pieces = large.length === given.centres.length || large.length === 0
    ? given
    : piecesOf(points, Int32Array.from(points, (point) => nearestCentre(point, large)));
  const { labels, centres } = pieces, members = membersOf(labels);
  const depthOf = (pair: number[]): number => {
    const axis = centres[pair[1]].map((own, k) => own - centres[pair[0]][k]);
    const across = pair.map((k) => Float64Array.from(members[k], (v) => dot(points[v], axis)));
    const direct = valleyBetween(across, across.map(mean));
    if (!direct || !winding) return direct;
    // Two stretches of a bend have a valley on the way straight across, and none along the bend.
    const along = pair.map((k) => Float64Array.from(members[k], (v) => lengths[v]));
    return Math.min(direct, winding * valleyBetween(along, along.map(median)));
  };
  const valleys = centres.flatMap((_, b) => arrayOf(b, (a) => [depthOf([a, b]), a, b])).sort((x, y) => x[0] - y[0]);
  // Kruskal's tree, from the shallowest valley up.
  let joined = Int32Array.from(centres.keys()), groups = joined, evidence = 0;
  for (const [depth, a, b] of valleys) {
    const [kept, gone] = [joined[a], joined[b]];
    if (kept === gone) continue;
    joined = joined.map((group) => group === gone ? kept : group);
    if (depth < BY_CHANCE / 2) groups = joined;
    else evidence += depth - BY_CHANCE;
  }
  return { ...pieces, groups: compactGroups(groups, centres.length).groups, evidence };
}

/** The rounds of EM for a mixture. */
const ROUNDS = 6;

/** The bound, per row, of a mixture with one scatter, on the same terms as a curve's. It starts from some pieces. */
function mixtureBound({ points, noise, variances }: Cloud, { labels, centres: { length: count } }: Pieces): number {
  const n = points.length, size = variances.length;
  const shares = points.map((_, v) => new Float64Array(count).fill(1, labels[v], labels[v] + 1));
  let bound = 0;
  for (let round = 0; round < (count > 1 ? ROUNDS : 1); round++) {
    const crowd = columnMeans(shares).map((share) => n * share + 1e-9);
    const centres = arrayOf(count, () => new Float64Array(size)), left = arrayOf(size, () => new Float64Array(size));
    points.forEach((point, v) => {
      shares[v].forEach((share, k) => share > 1e-6 && addScaled(centres[k], share / crowd[k], point));
      left.forEach((row, j) => addScaled(row, point[j] / (n - count), point));
    });
    centres.forEach((centre, k) =>
      left.forEach((row, j) => addScaled(row, -crowd[k] * centre[j] / (n - count), centre))
    );
    const pairs = greatestEigenpairs(left, size), scatter = pairs.map(({ value }) => Math.max(value, noise));
    const whiten = (point: Float64Array): Float64Array =>
      point.map((_, j) => dot(point, pairs[j].vector) / Math.sqrt(scatter[j]));
    const whitened = centres.map(whiten), between = mean(centres.map((centre) => dot(centre, centre))) / size;
    // Each centre is paid for by how much it narrows its prior.
    bound = -sum(crowd.map((own) => sum(scatter.map((spread) => Math.log1p(own * between / spread) + 1)))) / 2 -
      (count - 1) * Math.log(n) / 2 - n * sum(scatter.map(Math.log)) / 2;
    points.forEach((point, v) => {
      const own = whiten(point);
      whitened.forEach((centre, k) => shares[v][k] = Math.log(crowd[k] / n) - squaredDistance(own, centre) / 2);
      bound += normalizeLogs(shares[v], shares[v]);
    });
  }
  return bound / n;
}

/** The groups with the clearest valleys, and whether those are clear enough to call the data blocks. */
export function* findValleys({ straight, line, ring }: Curves): Steps<[Valleys | undefined, clear: boolean]> {
  const { cloud } = line, points = cloud.points.map((point) => shrunk(cloud, point));
  const cut = cutterOf(points), lengths = lengthsOnCurve(line);
  const winding = line.thickness < THIN ? WINDING[0] : line.bound - straight.bound > BENDS ? WINDING[1] : 0;
  const counts = COUNTS.filter((own) => 2.5 * own <= points.length), pieces = counts.map(cut);
  const clearest = (factor: number): Valleys | undefined =>
    pieces.map((each) => valleysAmong(points, each, lengths, factor)).filter(({ groups }) => maximum(groups) > 0)
      .sort((a, b) => b.evidence - a.evidence)[0];
  // The curve helps to tell whether there are groups, but would distort which they are.
  const best = clearest(0);
  // One that leaves more than noise wanders through the groups, and so fills their valleys further.
  const alongCurve = line.leavesNoise || line.bound - straight.bound < WANDERS ? CLEAR : CLEAR / 2;
  if (!(best?.evidence! > CLEAR && clearest(winding)?.evidence! > alongCurve)) return [best, false];
  const needed = line.leavesNoise ? LEAD : -SHORTFALL;
  const smooth = Math.max(line.bound, ring.bound, mixtureBound(cloud, cut(1)));
  for (const [i, each] of pieces.entries()) {
    if (mixtureBound(cloud, each) > smooth + needed) return [best, true];
    yield i / pieces.length;
  }
  return [best, false];
}
