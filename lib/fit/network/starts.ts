import { gather, indicesWhere, maximum, mean } from "../../base/sorting.ts";
import { type Adjacency, extractLists, listArcs, listOwners } from "../../graph/lists.ts";
import { spectralPlane } from "../../numeric/spectral_plane.ts";
import { symmetricEigen } from "../../numeric/symmetric_eigen.ts";
import { addScaled, dot } from "../../numeric/vectors.ts";
import { breadthFirst, isLong } from "../../searches/traversal.ts";

/** Rough drawings of a graph in a plane, from which the shapes are fitted. */

export type Drawing = [x: Float64Array, y: Float64Array];

const ROUGH = { rough: true, tolerance: 1e-3 };

/** The edges that lie in triangles, if most do. The others may be shortcuts, a few of which fold up a long line. */
function withoutShortcuts(lists: Adjacency): Adjacency | undefined {
  const { vertexCount: n, offsets, neighbors } = lists;
  const owners = listOwners(lists);
  const marks = new Int32Array(n).fill(-1);
  const shared = new Uint32Array(neighbors.length);
  for (let u = 0; u < n; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) marks[neighbors[slot]] = u;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      // Each edge is counted from its end of greater degree, through the shorter list.
      if ((offsets[v + 1] - offsets[v] - offsets[u + 1] + offsets[u] || v - u) > 0) continue;
      for (let next = offsets[v]; next < offsets[v + 1]; next++) shared[slot] += Number(marks[neighbors[next]] === u);
    }
  }
  const needed = 2 * mean(shared) > 4 ? 2 : 1;
  const kept = indicesWhere(shared.length, (slot) => shared[slot] >= needed);
  return 4 * kept.length > shared.length ? listArcs(n, gather(owners, kept), gather(neighbors, kept), true) : undefined;
}

function largestPiece(lists: Adjacency): Uint32Array {
  const n = lists.vertexCount;
  const [distances, visited] = [new Int32Array(n).fill(-1), new Uint32Array(n)];
  let largest = visited.subarray(0, 0);
  for (let root = 0, end = 0; end < n; root++) {
    if (distances[root] >= 0) continue;
    const start = end;
    end = breadthFirst(lists, root, distances, visited, start);
    if (end - start > largest.length) largest = visited.subarray(start, end);
  }
  return largest;
}

/** Classical scaling of the path lengths to a few pivots that lie far apart (Brandes and Pich). */
export function scalePaths(lists: Adjacency, count: number): Float64Array[] {
  const n = lists.vertexCount;
  const nearest = new Float64Array(n).fill(n);
  const columns = Array.from({ length: Math.min(n, 16) }, () => {
    const distances = new Int32Array(n).fill(-1);
    breadthFirst(lists, nearest.indexOf(maximum(nearest)), distances, new Uint32Array(n));
    distances.forEach((length, v) => nearest[v] = Math.min(nearest[v], length));
    const squares = Float64Array.from(distances, (length) => length * length);
    const centre = mean(squares);
    return squares.map((square) => square - centre);
  });
  const means = new Float64Array(n);
  for (const column of columns) addScaled(means, 1 / columns.length, column);
  for (const column of columns) addScaled(column, -1, means);
  return symmetricEigen(columns.map((a) => columns.map((b) => dot(a, b)))).slice(-count).reverse().map(
    ({ value, vector }) => {
      const axis = new Float64Array(n);
      columns.forEach((column, i) => addScaled(axis, vector[i] * (value > 0 ? value ** -0.25 : 0), column));
      return axis;
    },
  );
}

/** A drawing of some vertices, with each of the others put beside a neighbour. */
function extend(lists: Adjacency, vertices: Uint32Array, drawing: Drawing): Drawing {
  const anchors = new Int32Array(lists.vertexCount).fill(-1);
  const queue = Array.from(vertices);
  queue.forEach((v, i) => anchors[v] = i);
  for (const u of queue) {
    for (const v of lists.neighbors.subarray(lists.offsets[u], lists.offsets[u + 1])) {
      if (anchors[v] >= 0) continue;
      anchors[v] = anchors[u];
      queue.push(v);
    }
  }
  return drawing.map((axis) => Float64Array.from(anchors, (anchor) => axis[anchor] ?? 0)) as Drawing;
}

/** The regularised eigenvectors see through noise. On a long graph they fade, and the plain ones and the paths serve. */
export function drawingsOf(lists: Adjacency): { spectral: Drawing[]; paths: Drawing[] } {
  const regularized = spectralPlane(lists, { ...ROUGH, regularization: 0.2, maxIterations: 100 });
  const core = withoutShortcuts(lists) ?? (isLong(lists) ? lists : undefined);
  const vertices = core && largestPiece(core);
  if (!vertices || vertices.length < Math.max(5, lists.vertexCount / 2)) return { spectral: [regularized], paths: [] };
  const ranks = new Uint32Array(lists.vertexCount);
  vertices.forEach((v, i) => ranks[v] = i);
  const piece = extractLists(core, vertices, ranks);
  const plain = spectralPlane(piece, { ...ROUGH, maxIterations: 30 });
  return {
    spectral: [regularized, extend(lists, vertices, plain)],
    paths: [extend(lists, vertices, scalePaths(piece, 2) as Drawing)],
  };
}
