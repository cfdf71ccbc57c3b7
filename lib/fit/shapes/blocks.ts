/** Blocks: valleys part the clusters. They stand along the best line, so that their order is a good one if they are only its stages. */
import { accumulate, arrayOf, firstAbove, identity, maximum, mean, sortByValue, sum } from "../../base/sorting.ts";
import { counted } from "../../base/text.ts";
import { membersOf } from "../../data/design.ts";
import { median } from "../../numeric/quantile.ts";
import { dot } from "../../numeric/vectors.ts";
import { findRoot } from "../../searches/components.ts";
import type { Evidence } from "../choose.ts";
import { evenPositions } from "../grid.ts";
import type { Clusters, Placement } from "../model.ts";
import { spanningTree } from "../embed/paths.ts";
import { piecesOf } from "../propose/pieces.ts";
import type { Space } from "../embed/space.ts";
import { bestBy, type ShapeRow } from "./shape.ts";

/** Between two centres at 0 and 1, rows are counted within this reach of each, and of the emptiest of these places. */
const REACH = 0.2, BETWEEN = [0.35, 0.5, 0.65];

/** Rousseeuw's silhouette: how much nearer the rows are to their own cluster than to the next. */
function silhouetteOf({ distances }: Space, labels: Int32Array, members: readonly Uint32Array[]): number {
  return mean(distances.map((row, u) => {
    const totals = new Float64Array(members.length);
    for (let v = 0; v < row.length; v++) totals[labels[v]] += row[v];
    const means = totals.map((total, k) => total / (members[k].length - Number(k === labels[u])));
    const inside = means[labels[u]], next = Math.min(...means.with(labels[u], Infinity));
    return (next - inside) / Math.max(inside, next) || 0;
  }));
}

/** The rows at the lower of two clusters' centres, and those in the valley between. */
function peakAndValley(
  points: readonly Float64Array[],
  rows: readonly number[],
  [from, to]: Float64Array[],
): [number, number] {
  const axis = to.map((value, k) => value - from[k]), start = dot(from, axis), length = dot(axis, axis);
  const along = rows.map((v) => (dot(points[v], axis) - start) / length);
  const near = (place: number): number => along.filter((at) => Math.abs(at - place) < REACH).length;
  return [Math.min(near(0), near(1)), Math.min(...BETWEEN.map(near))];
}

/** The valley between two clusters. */
interface Joint {
  a: number;
  b: number;
  depth: number;
}

/** The mean depth of the deepest valley between two rows. A small island adds little to it, however far out it lies. */
function partedShare(joints: readonly Joint[], shares: number[]): number {
  const parents = identity(shares.length);
  let total = 0;
  for (const { a, b, depth } of joints.toSorted((first, second) => first.depth - second.depth)) {
    const [kept, merged] = [findRoot(parents, a), findRoot(parents, b)];
    total += 2 * shares[kept] * shares[merged] * Math.max(0, depth);
    shares[kept] += shares[merged];
    parents[merged] = kept;
  }
  return total;
}

export function evidenceOfClusters(space: Space, given: Int32Array): Evidence {
  const { points } = space;
  const { labels, centres } = piecesOf(points, given), members = membersOf(labels);
  const counts = centres.map((_, a) =>
    arrayOf(a, (b) => peakAndValley(points, [...members[a], ...members[b]], [centres[a], centres[b]]))
  );
  // Each cluster is measured against the one that it is least parted from.
  const jointsBy = (depthOf: (peak: number, valley: number) => number): Joint[] => {
    const depths = centres.map((_, a) =>
      Float64Array.from(centres.keys(), (b) => a === b ? 0 : depthOf(...counts[Math.max(a, b)][Math.min(a, b)]))
    );
    return Array.from(spanningTree(depths), (b, a) => ({ a, b, depth: depths[a][b] })).slice(1);
  };
  const joints = jointsBy((peak, valley) => (peak - valley) / (peak + valley + 4));
  const scores = jointsBy((peak, valley) => (peak - valley) / Math.sqrt(peak + valley + 1)).map(({ depth }) => depth);
  return {
    silhouette: silhouetteOf(space, labels, members),
    parted: partedShare(joints, members.map(({ length }) => length / points.length)),
    valleys: sum(scores) / Math.sqrt(scores.length) || 0,
  };
}

/** The groups one after another, by where they lie along a line, and within each the rows as they lie there. */
export function chained(line: Placement, { labels, certainties }: Clusters): Placement {
  const n = labels.length, along = evenPositions(line.places.map(({ mean }) => mean));
  // A vertex that is in no group stands last.
  const members = membersOf(labels.map((label) => label + 1)).map((rows) => ({
    rows,
    middle: labels[rows[0]] < 0 ? Infinity : median(Array.from(rows, (v) => along[v])),
  })).sort((a, b) => a.middle - b.middle).map(({ rows }) => rows);
  const starts = Int32Array.from([0, ...members.map(({ length }) => length)]);
  accumulate(starts);
  const groups = new Int32Array(n), places = line.places.slice(), lengths = new Float64Array(n);
  members.forEach((rows, group) => {
    const means = Float64Array.from(rows, (v) => line.places[v].mean), sorted = means.toSorted();
    const within = (at: number): number =>
      (starts[group] + Math.min(rows.length - 0.5, firstAbove(sorted, at, 0, rows.length) + 0.25)) / n;
    sortByValue(means).forEach((member, rank) => {
      const v = rows[member], points = line.places[v].points.map(within);
      groups[v] = labels[v] < 0 ? -1 : group;
      lengths[v] = starts[group] + rank;
      // A row that could well be in another group could stand wherever the line puts it.
      if (certainties[v] < 0.9) {
        points[0] = Math.min(points[0], line.places[v].points[0]);
        points[points.length - 1] = Math.max(points.at(-1)!, line.places[v].points.at(-1)!);
      }
      places[v] = { mean: (starts[group] + rank + 0.5) / n, points };
    });
  });
  return { places, groups, lengths, seconds: line.seconds, rooted: line.rooted };
}

export const BLOCKS: ShapeRow = {
  closed: false,
  stake: "order",
  describe: ({ clusters }) => `fall into ${counted(maximum(clusters.labels) + 1, "group")} (blocks)`,
  noun: "blocks",
  method: "The rows were divided into groups, and ranked within them.",
  evidence({ proposals: { clusters } }) {
    const most = (name: string): number => bestBy(clusters, name).evidence[name];
    return {
      parted: Math.sqrt(most("parted")),
      valleys: Math.asinh(most("valleys")),
      silhouette: most("silhouette"),
    };
  },
  approximate({ scored }, { clusters }) {
    const { labels, centres } = piecesOf(scored, Int32Array.from(clusters.values));
    return { points: Array.from(labels, (label) => centres[label]), placed: sortByValue(labels) };
  },
  *place({ line, clusters }) {
    return chained(yield* line(), clusters);
  },
};
