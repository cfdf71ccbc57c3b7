/** Starts that do not fold: the vertices are cut into pieces, which are joined as a short path. */
import { mean, sum } from "../../base/sorting.ts";
import { standardized } from "../../data/measures.ts";
import { cached } from "../../graph/cache.ts";
import { type Adjacency, listWeights } from "../../graph/lists.ts";
import { leadingEigenpairs } from "../../numeric/leading_axes.ts";
import type { Random } from "../../numeric/random.ts";
import { timesEach } from "../../numeric/sparse_products.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import { cutterOf, nearestCentre, type Pieces, piecesOf } from "../propose/pieces.ts";
import { alongPieces } from "../propose/starts.ts";
import { ownersOf } from "./parts.ts";

/** The pieces that the vertices are cut into, each with the number of eigenvectors that they are cut in. */
const PIECES = [[6, 3], [8, 6], [12, 8], [16, 12], [24, 12]];

interface Spectrum {
  points: Float64Array[];
  values: number[];
}

/** The leading eigenvectors of the regularised random walk, as a point for each vertex, and their eigenvalues. */
export function eigenPoints(lists: Adjacency): Spectrum {
  return cached(lists, "eigen points", () => spectrumOf(lists));
}

function spectrumOf(lists: Adjacency): Spectrum {
  const { vertexCount: n, offsets, neighbors, weights } = lists, strengths = listWeights(lists);
  const extra = 0.2 * mean(strengths), roots = strengths.map((strength) => 1 / Math.sqrt(strength + extra));
  // Half of each step stays where it is, so that the eigenvalues are positive.
  const walk = {
    offsets: offsets.map((offset, v) => offset + v),
    columns: new Int32Array(neighbors.length + n),
    values: new Float32Array(neighbors.length + n),
  };
  for (let u = 0, entry = 0; u < n; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      walk.columns[entry] = neighbors[slot];
      walk.values[entry++] = (weights?.[slot] ?? 1) * roots[u] * roots[neighbors[slot]] / 2;
    }
    walk.columns[entry] = u;
    walk.values[entry++] = 1 / 2;
  }
  const fourSteps = (vectors: Float64Array[]): Float64Array[] => {
    const images = timesEach(walk, vectors);
    for (let step = 1; step < 4; step++) timesEach(walk, images, images);
    return images;
  };
  const pairs = leadingEigenpairs(fourSteps, n, 13, 10).slice(1);
  return {
    points: columnsOf(pairs.map(({ vector }) => vector)),
    values: pairs.map(({ value }) => value),
  };
}

/** How far apart pieces are, by how few edges join them against what their volumes would give. */
function apartByEdges(lists: Adjacency, { labels, centres }: Pieces): (a: number, b: number) => number {
  const joins = centres.map(() => new Float64Array(centres.length));
  ownersOf(lists).forEach((u, slot) => joins[labels[u]][labels[lists.neighbors[slot]]] += lists.weights?.[slot] ?? 1);
  const volumes = joins.map(sum);
  return (a, b) => -Math.log((joins[a][b] + 1) / Math.sqrt(volumes[a] * volumes[b] + 1)) + 20;
}

/** Past this many arcs, only one way of cutting is tried. */
export const ALL_STARTS = 40_000;

/** Starts for a line or for a ring. */
export function joinedPieces(lists: Adjacency, closed: boolean, random: Random): Float64Array[] {
  const n = lists.vertexCount, all = lists.neighbors.length <= ALL_STARTS;
  const eigen = eigenPoints(lists).points, sample = random.permutation(n).subarray(0, 300);
  return PIECES.filter(([count], i) => 4 * count <= n && (all || i === 3)).map(([count, size]) => {
    const points = eigen.map((point) => standardized(point.slice(0, size), "cosine"));
    const { centres } = cutterOf(Array.from(sample, (v) => points[v]))(count);
    const pieces = piecesOf(points, Int32Array.from(points, (point) => nearestCentre(point, centres)));
    return alongPieces(points, pieces, closed, apartByEdges(lists, pieces));
  });
}
