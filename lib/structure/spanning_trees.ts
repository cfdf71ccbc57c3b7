import { SeqlocError } from "../base/errors.ts";
import { checkOptions, FLAG, SEED } from "../base/options.ts";
import { adjacency, listsFor } from "../graph/adjacency.ts";
import { checkVertex, type Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { extractLists, findArc } from "../graph/lists.ts";
import { tiesOf } from "../graph/ties.ts";
import { withUnitWeights } from "../numeric/coarsen.ts";
import { applyLaplacian } from "../numeric/laplacian.ts";
import { multigrid } from "../numeric/multigrid.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { addScaled, dot, scale } from "../numeric/vectors.ts";
import { blocks } from "./cuts.ts";
import { componentsOf, sortedPair, stepCounter } from "./tools.ts";

/** Spanning trees, and the resistances that go with them. */

/** The number of spanning trees: Kirchhoff's determinant by Bareiss's exact elimination, block by block, for blocks of up to 300 vertices. */
export function spanningTreeCount(graph: Graph): bigint {
  const lists = adjacency(graph);
  if (componentsOf(lists).length !== 1) return 0n;
  return blocks(graph).reduce((product, block) => {
    checkLimit(block.length, 300, "vertices in a block whose spanning trees are counted");
    const joined = (u: number, v: number): bigint => findArc(lists, u, v) >= 0 ? 1n : 0n;
    const rows = block.slice(1).map((u) =>
      block.slice(1).map((v) => u === v ? block.reduce((total, w) => total + joined(u, w), 0n) : -joined(u, v))
    );
    let pivot = 1n;
    // The matrix stays symmetric, so only its upper triangle is kept up.
    rows.forEach((top, k) => {
      for (let i = k + 1; i < rows.length; i++) {
        for (let j = i; j < rows.length; j++) rows[i][j] = (rows[i][j] * top[k] - top[i] * top[j]) / pivot;
      }
      pivot = top[k];
    });
    return product * pivot;
  }, 1n);
}

/** The edges of a uniform spanning tree of each component, by Wilson's loop-erased walks. Takes the time of a walk to the root. */
export function randomSpanningTree(graph: Graph, options: { seed?: number } = {}): [number, number][] {
  checkOptions("randomSpanningTree", options, { seed: SEED });
  const lists = adjacency(graph);
  const { vertexCount: n, offsets, neighbors } = lists;
  const random = new Random(options.seed, PURPOSE.walk);
  const spend = stepCounter("a spanning tree");
  const [inTree, next] = [new Uint8Array(n), new Int32Array(n)];
  for (const part of componentsOf(lists)) inTree[part[0]] = 1;
  const edges: [number, number][] = [];
  for (let start = 0; start < n; start++) {
    for (let u = start; !inTree[u]; u = next[u]) {
      spend(4);
      next[u] = neighbors[offsets[u] + random.below(offsets[u + 1] - offsets[u])];
    }
    for (let u = start; !inTree[u]; u = next[u]) {
      inTree[u] = 1;
      edges.push(sortedPair(u, next[u]));
    }
  }
  return edges;
}

/**
 * The resistance between two vertices, where each edge conducts 1 or, with `weighted`, its weight. Infinity if no path
 * joins them. Conjugate gradients with a multigrid take O(N + M) time for each of a few dozen steps.
 */
export function effectiveResistance(
  graph: Graph,
  from: number,
  to: number,
  options: { weighted?: boolean } = {},
): number {
  checkOptions("effectiveResistance", options, { weighted: FLAG });
  const whole = listsFor(options.weighted ? tiesOf(graph) : graph, "total", options.weighted);
  for (const v of [from, to]) checkVertex(graph, v);
  if (from === to) return 0;
  const vertices = componentsOf(whole).find((part) => part.includes(from))!;
  if (!vertices.includes(to)) return Infinity;
  const ranks = new Uint32Array(graph.vertexCount);
  vertices.forEach((v, i) => ranks[v] = i);
  const lists = withUnitWeights(extractLists(whole, vertices, ranks));
  const solve = multigrid(lists);
  const [residual, direction, image, smoothed] = [0, 1, 2, 3].map(() => new Float64Array(vertices.length));
  residual[ranks[from]] = 1;
  residual[ranks[to]] = -1;
  let resistance = 0;
  for (let step = 0, energy = 1; step < 5000; step++) {
    solve(residual, smoothed);
    scale(direction, -dot(smoothed, image) / energy);
    addScaled(direction, 1, smoothed);
    applyLaplacian(lists, direction, image);
    energy = dot(direction, image);
    const along = dot(direction, residual);
    if (!(along * along > 1e-17 * resistance * energy) || !(energy > 0)) return resistance;
    resistance += along * along / energy;
    addScaled(residual, -along / energy, image);
  }
  throw new SeqlocError("The resistance did not converge. The weights may span too many orders of magnitude.");
}
