/** Whether an order accounts for a network's triangles. Two neighbours of a vertex that are near in some other way too are joined more often. */
import type { Adjacency } from "../../graph/lists.ts";
import type { Random } from "../../numeric/random.ts";
import { ownersOf } from "./parts.ts";

/** This many pairs of neighbours are drawn, and the lengths are put in this many classes for each doubling. */
const DRAWS = 20_000, CLASSES = 3;

/**
 * The logarithm of the triangles that are seen over those that the lengths and the degrees would give. It is about 0 on a
 * band. Too few count as 0, since a lattice has none at all.
 */
export function excessOfTriangles(lists: Adjacency, positions: Float64Array, random: Random): number {
  const { vertexCount: n, offsets, neighbors } = lists, owners = ownersOf(lists);
  const degreeOf = (v: number): number => offsets[v + 1] - offsets[v],
    classOf = (steps: number): number => Math.floor(CLASSES * Math.log2(steps + 1));
  const between = (u: number, v: number): number => classOf(Math.round(n * Math.abs(positions[u] - positions[v])));
  const [arcs, pairs] = [new Float64Array(classOf(n) + 1), new Float64Array(classOf(n) + 1)];
  owners.forEach((u, slot) => arcs[between(u, neighbors[slot])]++);
  for (let steps = 1; steps < n; steps++) pairs[classOf(steps)] += 2 * (n - steps);
  let [seen, expected] = [0, 0];
  for (let draw = 0; draw < DRAWS && owners.length > 0; draw++) {
    const slot = random.below(owners.length), middle = owners[slot];
    const [u, v] = [neighbors[slot], neighbors[offsets[middle] + random.below(degreeOf(middle))]];
    if (u === v) continue;
    seen += Number(neighbors.subarray(offsets[u], offsets[u + 1]).includes(v));
    // One edge of each is spent on the vertex between them.
    expected += Math.min(
      1,
      (degreeOf(u) - 1) * (degreeOf(v) - 1) * (n / owners.length) ** 2 * arcs[between(u, v)] / pairs[between(u, v)] ||
        0,
    );
  }
  return Math.max(0, Math.log((seen + 20) / (expected + 20)));
}
