/** A tree through the rows: the shortest one through the centres of some pieces, without its twigs. */
import { arrayOf, maximum, mean, sum } from "../../base/sorting.ts";
import { membersOf } from "../../data/design.ts";
import { median } from "../../numeric/quantile.ts";
import { squaredDistance } from "../../numeric/vectors.ts";
import { closePaths, type Distances, distancesOf, spanningTree } from "../embed/paths.ts";
import type { Pieces } from "./pieces.ts";

/** A simple tree has at most this many tips. */
const MOST_TIPS = 6;
/** An arm that is shorter than this share of the longest way through the tree is a twig, and so is one within this many times the rows' scatter. */
const TWIG = 0.15;
const SCATTERS = 3;

/** Where a row lies: on an edge, so far from its first node, and so far off it. Beyond a tip, `along` runs on. */
export interface Foot {
  edge: number;
  along: number;
  off: number;
}

export class Skeleton {
  /** The way between any two nodes. */
  readonly ways: Distances;
  readonly degrees: Uint32Array;

  constructor(readonly nodes: readonly Float64Array[], readonly edges: readonly [number, number][]) {
    const ways = nodes.map((_, u) => new Float64Array(nodes.length).fill(Infinity).fill(0, u, u + 1));
    this.degrees = new Uint32Array(nodes.length);
    for (const [u, v] of edges) {
      ways[u][v] = ways[v][u] = Math.sqrt(squaredDistance(nodes[u], nodes[v]));
      this.degrees[u]++;
      this.degrees[v]++;
    }
    this.ways = closePaths(ways);
  }

  get tips(): number[] {
    return [...this.degrees.keys()].filter((node) => this.degrees[node] === 1);
  }

  lengthOf(edge: number): number {
    const [u, v] = this.edges[edge];
    return this.ways[u][v];
  }

  /** A row's foot on each edge. */
  feetOf(point: Float64Array): Foot[] {
    return this.edges.map(([u, v], edge) => {
      const length = this.ways[u][v] || 1e-12, fromFirst = squaredDistance(point, this.nodes[u]);
      const free = (fromFirst - squaredDistance(point, this.nodes[v]) + length * length) / (2 * length);
      const along = Math.max(
        this.degrees[u] === 1 ? -Infinity : 0,
        Math.min(this.degrees[v] === 1 ? Infinity : length, free),
      );
      // An edge that runs on beyond its tip must not gather rows that lie beside another arm.
      const inside = Math.max(0, Math.min(length, free));
      return { edge, along, off: Math.sqrt(Math.max(0, fromFirst - free * free + (free - inside) ** 2)) };
    });
  }

  footOf(point: Float64Array): Foot {
    return this.feetOf(point).reduce((nearest, foot) => foot.off < nearest.off ? foot : nearest);
  }

  /** The way from a foot to a node. */
  wayTo({ edge, along }: Foot, node: number): number {
    const [u, v] = this.edges[edge], { ways } = this;
    return ways[u][node] < ways[v][node]
      ? Math.abs(along) + ways[u][node]
      : Math.abs(ways[u][v] - along) + ways[v][node];
  }

  between(first: Foot, second: Foot): number {
    if (first.edge === second.edge) return Math.abs(first.along - second.along);
    const [u, v] = this.edges[second.edge];
    return Math.min(
      this.wayTo(first, u) + Math.abs(second.along),
      this.wayTo(first, v) + Math.abs(this.ways[u][v] - second.along),
    );
  }

  /** The edges from a tip to the first fork, or all of them if there is none. */
  armOf(tip: number): number[] {
    const arm: number[] = [];
    for (let node = tip; arm.length === 0 || this.degrees[node] === 2;) {
      const edge = this.edges.findIndex((ends, each) => ends.includes(node) && each !== arm.at(-1));
      arm.push(edge);
      node = this.edges[edge][0] + this.edges[edge][1] - node;
    }
    return arm;
  }

  /** The tree without these edges, and without the nodes that they leave alone. */
  without(gone: readonly number[]): Skeleton {
    const edges = this.edges.filter((_, edge) => !gone.includes(edge)), kept = [...new Set(edges.flat())];
    return new Skeleton(
      kept.map((node) => this.nodes[node]),
      edges.map(([u, v]) => [kept.indexOf(u), kept.indexOf(v)]),
    );
  }
}

/** How far the rows lie from the tree, as a root mean square. */
function scatterAbout(tree: Skeleton, points: readonly Float64Array[]): number {
  return Math.sqrt(mean(points.map((point) => tree.footOf(point).off ** 2)));
}

/** The tree through the pieces of these points. It keeps three tips if it has them, however short the third. */
export function skeletonOf(pieces: Pieces, points: readonly Float64Array[]): Skeleton {
  // An outlying row is a piece by itself, and would be an arm.
  const sizes = membersOf(pieces.labels).map(({ length }) => length), usual = median(sizes);
  const centres = pieces.centres.filter((_, k) => 5 * sizes[k] >= usual);
  if (centres.length < 2) return new Skeleton([centres[0], centres[0]], [[0, 1]]);
  const parents = spanningTree(distancesOf(centres));
  let tree = new Skeleton(centres, arrayOf(centres.length - 1, (i) => [parents[i + 1], i + 1]));
  const twig = Math.max(TWIG * maximum(tree.ways.map((row) => maximum(row))), SCATTERS * scatterAbout(tree, points));
  while (tree.tips.length > 3) {
    const arms = tree.tips.map((tip) => tree.armOf(tip)).map((edges) => ({
      edges,
      length: sum(edges.map((edge) => tree.lengthOf(edge))),
    }));
    const [shortest] = arms.sort((a, b) => a.length - b.length);
    if (arms.length <= MOST_TIPS && shortest.length > twig) break;
    tree = tree.without(shortest.edges);
  }
  return tree;
}

/** Each node moved to the mean of the rows about it, and a little towards its neighbours. That straightens the zigzag of noise. */
export function smoothed(tree: Skeleton, points: readonly Float64Array[]): Skeleton {
  const totals = tree.nodes.map((node) => node.slice()), weights = new Float64Array(tree.nodes.length).fill(1);
  const add = (node: number, weight: number, point: Float64Array): void => {
    point.forEach((value, k) => totals[node][k] += weight * value);
    weights[node] += weight;
  };
  for (const point of points) {
    const { edge, along } = tree.footOf(point), [u, v] = tree.edges[edge];
    const share = Math.max(0, Math.min(1, along / (tree.lengthOf(edge) || 1)));
    add(u, 1 - share, point);
    add(v, share, point);
  }
  return new Skeleton(
    totals.map((total, node) =>
      tree.degrees[node] === 1 ? tree.nodes[node] : total.map((value) => value / weights[node])
    ),
    tree.edges,
  );
}
