/** Distances along the data: the shortest paths through each row's nearest neighbours. They follow any bend. */
import { arrayOf, identity } from "../../base/sorting.ts";
import { nearestAmong } from "../../numeric/nearest_among.ts";
import { sumsWithRow } from "../../numeric/simd_pairs.ts";
import { centreDoubly } from "../../numeric/vectors.ts";
import { greatestEigenpairs } from "./embedding.ts";

/** A square matrix of distances, by rows. */
export type Distances = Float64Array[];

export function distancesOf(points: readonly Float64Array[]): Distances {
  const squaresFrom = sumsWithRow(points, "square");
  return points.map((_, u) => squaresFrom(u, 0).map(Math.sqrt));
}

/** Each row's nearest others, the nearest first. */
export function nearestOf(distances: Distances, count: number): Uint32Array[] {
  const all = identity(distances.length);
  return distances.map((row, u) => Uint32Array.from(nearestAmong(u, all, (_, v) => row[v], count)));
}

/** Each row's parent in a minimum spanning tree, by Prim's method. Row 0 is its own. */
export function spanningTree(distances: Distances): Uint32Array {
  const n = distances.length;
  const parents = new Uint32Array(n), reach = distances[0].slice(), joined = new Uint8Array(n).fill(1, 0, 1);
  for (let count = 1; count < n; count++) {
    let next = -1;
    for (let v = 0; v < n; v++) if (!joined[v] && (next < 0 || reach[v] < reach[next])) next = v;
    joined[next] = 1;
    for (let v = 0; v < n; v++) {
      if (joined[v] || distances[next][v] >= reach[v]) continue;
      reach[v] = distances[next][v];
      parents[v] = next;
    }
  }
  return parents;
}

function shorten(row: Float64Array, end: number, first: number, through: Float64Array): void {
  for (let v = 0; v < end; v++) if (first + through[v] < row[v]) row[v] = first + through[v];
}

/** Floyd and Warshall's method, in place. It takes O(N³) time, and so is for a sample of the rows. */
export function closePaths(paths: Distances): Distances {
  const n = paths.length;
  for (let via = 0; via < n; via++) {
    // Only the lower triangle is kept up, and the row of `via` is mirrored before it is used.
    const through = paths[via];
    for (let v = via + 1; v < n; v++) through[v] = paths[v][via];
    for (let u = 0; u < n; u++) if (through[u] < Infinity) shorten(paths[u], u, through[u], through);
  }
  paths.forEach((row, u) => {
    for (let v = u + 1; v < n; v++) row[v] = paths[v][u];
  });
  return paths;
}

/** The shortest paths between neighbours. The spanning tree keeps the rows in one piece. */
export function pathsOf(distances: Distances, neighbors: readonly Uint32Array[]): Distances {
  const paths = distances.map((row, u) => new Float64Array(row.length).fill(Infinity).fill(0, u, u + 1));
  const join = (u: number, v: number): number => paths[u][v] = paths[v][u] = distances[u][v];
  neighbors.forEach((near, u) => near.forEach((v) => join(u, v)));
  spanningTree(distances).forEach((parent, v) => join(v, parent));
  return closePaths(paths);
}

/** The map on which distances are most nearly these: classical scaling, in `count` directions. */
export function mapOf(distances: Distances, count: number): Float64Array[] {
  const products = centreDoubly(distances.map((row) => row.map((distance) => -distance * distance / 2)));
  const pairs = greatestEigenpairs(products, count + 3).slice(0, count);
  return arrayOf(
    distances.length,
    (v) => Float64Array.from(pairs, ({ value, vector }) => Math.sqrt(Math.max(0, value)) * vector[v]),
  );
}
