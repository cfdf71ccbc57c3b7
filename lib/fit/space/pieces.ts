/** Points cut into compact pieces: by Ward's tree, and then by k-means. */
import { maximum } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { columnMeans } from "../../data/features.ts";
import { compactGroups } from "../../numeric/coarsen.ts";
import { squaredDistance } from "../../numeric/vectors.ts";

export interface Pieces {
  /** The piece of each point. */
  labels: Int32Array;
  centres: Float64Array[];
}

/** Ward's merges by rising cost, each as a point of either part, by the nearest-neighbour chain. Takes O(N²) time. */
function wardMerges(points: readonly Float64Array[]): [cost: number, number, number][] {
  const centres = points.map((point) => point.slice()), sizes = new Float64Array(points.length).fill(1);
  const alive = [...points.keys()], chain: number[] = [], merges: [number, number, number][] = [];
  while (alive.length > 1) {
    if (chain.length === 0) chain.push(alive[0]);
    const u = chain.at(-1)!, previous = chain.at(-2);
    let nearest = -1, least = Infinity;
    for (const v of alive) {
      const cost = squaredDistance(centres[u], centres[v]) * (sizes[u] * sizes[v] / (sizes[u] + sizes[v]));
      if (v !== u && (cost < least || (cost === least && v === previous))) nearest = v, least = cost;
    }
    if (nearest !== previous) {
      chain.push(nearest);
      continue;
    }
    chain.length -= 2;
    const share = sizes[nearest] / (sizes[u] += sizes[nearest]);
    centres[u].forEach((own, k) => centres[u][k] += share * (centres[nearest][k] - own));
    alive.splice(alive.indexOf(nearest), 1);
    merges.push([least, u, nearest]);
  }
  return merges.sort((a, b) => a[0] - b[0]);
}

export function nearestCentre(point: Float64Array, centres: readonly Float64Array[]): number {
  let nearest = 0;
  for (let k = 0, least = Infinity; k < centres.length; k++) {
    const distance = squaredDistance(point, centres[k]);
    if (distance < least) nearest = k, least = distance;
  }
  return nearest;
}

export function piecesOf(points: readonly Float64Array[], given: Int32Array): Pieces {
  const labels = compactGroups(given, maximum(given) + 1).groups;
  return { labels, centres: membersOf(labels).map((members) => columnMeans(Array.from(members, (v) => points[v]))) };
}

/** Lloyd's rounds mend the borders that the tree drew early. */
const ROUNDS = 6;

/** A function that cuts the points into at most so many pieces. */
export function cutterOf(points: readonly Float64Array[]): (count: number) => Pieces {
  const merges = wardMerges(points);
  return (count) => {
    const parents = Int32Array.from(points.keys());
    const rootOf = (v: number): number => {
      while (parents[v] !== v) v = parents[v] = parents[parents[v]];
      return v;
    };
    for (const [, u, v] of merges.slice(0, Math.max(0, points.length - count))) parents[rootOf(u)] = rootOf(v);
    let pieces = piecesOf(points, parents.map((_, v) => rootOf(v)));
    for (let round = 0; round < ROUNDS; round++) {
      const labels = Int32Array.from(points, (point) => nearestCentre(point, pieces.centres));
      if (labels.every((label, v) => label === pieces.labels[v])) break;
      pieces = piecesOf(points, labels);
    }
    return pieces;
  };
}
