/** Starts that do not fold: the vertices are cut into pieces, which are joined as a short path. */
import { arrayOf, invert, mean, sum } from "../../base/sorting.ts";
import { standardized } from "../../data/measures.ts";
import { cached } from "../../graph/cache.ts";
import { type Adjacency, listOwners, listWeights } from "../../graph/lists.ts";
import { leadingEigenpairs } from "../../numeric/leading_axes.ts";
import type { Random } from "../../numeric/random.ts";
import { columnsOf, multiplyEntries } from "../../numeric/vectors.ts";
import { evenPositions } from "../grid.ts";
import { cutterOf, nearestCentre, type Pieces, piecesOf } from "../space/pieces.ts";
import { alongPieces, shortestWay } from "../refine/starts.ts";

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
  const work = new Float64Array(n);
  const step = (x: Float64Array): Float64Array => {
    multiplyEntries(x, roots, work);
    const image = new Float64Array(n);
    for (let u = 0; u < n; u++) {
      let total = 0;
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        total += (weights?.[slot] ?? 1) * work[neighbors[slot]];
      }
      image[u] = (x[u] + total * roots[u]) / 2;
    }
    return image;
  };
  const pairs = leadingEigenpairs((x) => step(step(step(step(x)))), n, 13, 10).slice(1);
  return {
    points: columnsOf(pairs.map(({ vector }) => vector)),
    values: pairs.map(({ value }) => value),
  };
}

/** How far apart pieces are, by how few edges join them against what their volumes would give. */
export function apartByEdges(lists: Adjacency, { labels, centres }: Pieces): (a: number, b: number) => number {
  const joins = centres.map(() => new Float64Array(centres.length));
  listOwners(lists).forEach((u, slot) => joins[labels[u]][labels[lists.neighbors[slot]]] += lists.weights?.[slot] ?? 1);
  const volumes = joins.map(sum);
  return (a, b) => -Math.log((joins[a][b] + 1) / Math.sqrt(volumes[a] * volumes[b] + 1)) + 20;
}

/** Past so many arcs, only one way of cutting is tried. */
export const ALL_STARTS = 40_000;

/** A function that gives the starts for a line or for a ring. */
export function joinedPieces(lists: Adjacency, random: Random): (closed: boolean) => Float64Array[] {
  const n = lists.vertexCount, all = lists.neighbors.length <= ALL_STARTS;
  const eigen = eigenPoints(lists).points, sample = random.permutation(n).subarray(0, 300);
  const cuts = PIECES.filter(([count], i) => 4 * count <= n && (all || i === 3)).map(([count, size]) => {
    const points = eigen.map((point) => standardized(point.slice(0, size), "cosine"));
    const { centres } = cutterOf(Array.from(sample, (v) => points[v]))(count);
    return { points, pieces: piecesOf(points, Int32Array.from(points, (point) => nearestCentre(point, centres))) };
  });
  return (closed) => cuts.map(({ points, pieces }) => alongPieces(points, pieces, closed, apartByEdges(lists, pieces)));
}

/** An order cut into stretches, which are joined afresh by their edges. */
export function rejoined(lists: Adjacency, positions: Float64Array, count: number, closed: boolean): Float64Array {
  const labels = Int32Array.from(evenPositions(positions), (position) => position * count);
  const steps = invert(
    shortestWay(count, apartByEdges(lists, { labels, centres: arrayOf(count, () => new Float64Array()) }), closed),
  );
  return Float64Array.from(labels, (label) => (steps[label] + 0.5) / count);
}
