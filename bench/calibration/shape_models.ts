/** Graphs of a known shape. A pair is joined in proportion to its affinity and to the activities of its two ends. */
import { gather, indicesWhere, sum } from "../../lib/base/sorting.ts";
import { allCells } from "../../lib/graph/cells.ts";
import { Random } from "../../lib/numeric/random.ts";
import { Graph } from "../../mod.ts";
import { gaussian } from "../../lib/numeric/draws.ts";
import type { Draw } from "./rate.ts";

export interface Setting {
  vertices?: number;
  degree?: number;
  /** The spread of the logarithm of the activities. */
  uneven?: number;
  /** The share of the edges that ignore the shape. */
  noise?: number;
  /** Whether the product gives the odds of an edge, and not its chance. Only then are all graphs of given degrees alike. */
  odds?: boolean;
}

/** Places the vertices, and returns the affinity of a pair. */
export type Layout = (n: number, random: Random) => (u: number, v: number) => number;

export const hard = (reach: number) => (distance: number): number => Number(distance <= reach);
export const soft = (reach: number) => (distance: number): number => Math.exp(-distance / reach);
export const bell = (reach: number) => (distance: number): number => Math.exp(-((distance / reach) ** 2));

const places = (n: number, random: Random): Float64Array => new Float64Array(n).map(() => random.uniform());

export const line = (fall: (distance: number) => number): Layout => (n, random) => {
  const x = places(n, random);
  return (u, v) => fall(Math.abs(x[u] - x[v]));
};

export const ring = (fall: (distance: number) => number): Layout => (n, random) => {
  const x = places(n, random);
  return (u, v) => fall(Math.min(Math.abs(x[u] - x[v]), 1 - Math.abs(x[u] - x[v])));
};

export const plane = (fall: (distance: number) => number, aspect = 1): Layout => (n, random) => {
  const [x, y] = [places(n, random), places(n, random)];
  return (u, v) => fall(Math.hypot(aspect * (x[u] - x[v]), y[u] - y[v]));
};

/** With a `skew` above 1 the blocks differ in size. `next` is the affinity between neighbouring blocks. */
export const blocks = (count: number, skew = 1, next = 0): Layout => (n, random) => {
  const labels = places(n, random).map((x) => Math.floor(count * x ** skew));
  return (u, v) => [1, next][Math.abs(labels[u] - labels[v])] ?? 0;
};

export const nothing: Layout = () => () => 1;

export function planted(
  layout: Layout,
  { vertices: n = 400, degree = 16, uneven = 0, noise = 0, odds }: Setting = {},
): Draw {
  return (seed) => {
    const random = new Random(seed);
    const affinity = layout(n, random);
    const activities = new Float64Array(n).map(() => Math.exp(uneven * gaussian(random)));
    const { sources, targets, amounts } = allCells({
      vertexCount: n,
      sources: new Uint32Array(),
      targets: new Uint32Array(),
    });
    const plain = amounts.map((_, cell) => activities[sources[cell]] * activities[targets[cell]]);
    const shaped = plain.map((product, cell) => product * affinity(sources[cell], targets[cell]));
    const [first, second] = [(1 - noise) / sum(shaped), noise / sum(plain)].map((share) => share * n * degree / 2);
    const kept = indicesWhere(plain.length, (cell) => {
      const product = first * shaped[cell] + second * plain[cell];
      return random.uniform() < (odds ? product / (1 + product) : product);
    });
    return Graph.fromArrays(gather(sources, kept), gather(targets, kept), { vertices: n });
  };
}

/** Triangles on random vertices. */
export const randomTriangles = (n: number, count: number): Draw => (seed) => {
  const random = new Random(seed);
  const corners = Array.from({ length: count }, () => [random.below(n), random.below(n), random.below(n)]);
  return Graph.fromEdges(corners.flatMap(([a, b, c]) => [[a, b], [b, c], [a, c]]), { vertices: n });
};
