import { Buckets } from "../base/buckets.ts";
import { sortByKey, sum } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { type Adjacency, listLengths } from "../graph/lists.ts";
import { around } from "../structure/tools.ts";
import type { Ordering } from "./ordering.ts";

/**
 * Approximate minimum degree (Amestoy, Davis and Duff 1996). An eliminated vertex becomes an element that stands for the
 * clique of its neighbours, so the graph never grows. Vertices that come to have the same lists go on as one.
 */
class QuotientGraph {
  /** For a vertex: the vertices and the elements beside it. For an element: its vertices. */
  readonly vertices: number[][];
  readonly elements: number[][];
  /** How many vertices each stands for; 0 once it is gone. For an element, `sizes` is the same for its clique. */
  readonly weights: Int32Array;
  readonly sizes: Int32Array;
  readonly degrees: Int32Array;
  readonly followers: number[][];
  /** By N less the degree, since the largest key comes out first. */
  readonly buckets: Buckets;
  readonly #stamps: Int32Array;
  /** For an element: the weight of its vertices outside the newest one. */
  readonly #outside: Int32Array;
  #stamp = 0;
  left = 0;

  /** Only the vertices of weight 1 take part. */
  constructor(lists: Adjacency, weights: Int32Array) {
    const n = lists.vertexCount;
    this.weights = weights;
    this.vertices = Array.from(
      weights,
      (weight, v) => weight ? Array.from(around(lists, v)).filter((u) => weights[u]) : [],
    );
    this.elements = Array.from(weights, () => []);
    this.followers = Array.from(weights, () => []);
    this.degrees = Int32Array.from(this.vertices, (own) => own.length);
    [this.sizes, this.#stamps, this.#outside] = [0, 1, 2].map(() => new Int32Array(n));
    this.buckets = new Buckets(n, n);
    for (let v = n - 1; v >= 0; v--) if (weights[v]) this.buckets.insert(v, n - this.degrees[v]);
    this.left = sum(weights);
  }

  /** The vertices beside the pivot, directly or through elements, which it absorbs. They are stamped. */
  #cliqueOf(pivot: number): number[] {
    const clique: number[] = [];
    for (const owner of [pivot, ...this.elements[pivot]]) {
      for (const v of this.vertices[owner]) {
        if (this.weights[v] === 0 || this.#stamps[v] === this.#stamp) continue;
        this.#stamps[v] = this.#stamp;
        clique.push(v);
      }
      this.sizes[owner] = 0;
      this.vertices[owner] = [];
    }
    return clique;
  }

  #mergeAlike(clique: number[]): void {
    const firsts = new Map<number, number>();
    const same = (a: number[], b: number[]): boolean => a.length === b.length && a.every((item, i) => item === b[i]);
    for (const v of clique) {
      const key = [this.elements[v], this.vertices[v]].reduce(
        (hash, list) => list.reduce((own, item) => Math.imul(own, 31) + item | 0, hash),
        0,
      );
      const first = firsts.get(key) ?? v;
      firsts.set(key, first);
      if (
        first === v || !same(this.elements[v], this.elements[first]) || !same(this.vertices[v], this.vertices[first])
      ) continue;
      this.weights[first] += this.weights[v];
      this.degrees[first] -= this.weights[v];
      this.weights[v] = 0;
      this.followers[first].push(v);
    }
  }

  eliminate(pivot: number): void {
    const { weights, sizes, elements, vertices, degrees } = this;
    const [stamps, outside, stamp] = [this.#stamps, this.#outside, ++this.#stamp];
    this.left -= weights[pivot];
    weights[pivot] = 0;
    const clique = this.#cliqueOf(pivot);
    const size = clique.reduce((total, v) => total + weights[v], 0);
    for (const v of clique) {
      this.buckets.remove(v);
      for (const element of elements[v]) {
        if (stamps[element] !== stamp) outside[element] = sizes[element];
        stamps[element] = stamp;
        outside[element] -= weights[v];
      }
    }
    for (const v of clique) {
      elements[v] = elements[v].filter((element) => outside[element] > 0);
      vertices[v] = vertices[v].filter((u) => weights[u] > 0 && stamps[u] !== stamp);
      const beyond = elements[v].reduce((total, element) => total + outside[element], 0) +
        vertices[v].reduce((total, u) => total + weights[u], 0);
      degrees[v] = Math.min(this.left, size + Math.min(degrees[v], beyond)) - weights[v];
      elements[v].push(pivot);
    }
    this.#mergeAlike(clique);
    vertices[pivot] = clique.filter((v) => weights[v] > 0);
    sizes[pivot] = size;
    for (const v of vertices[pivot]) this.buckets.insert(v, weights.length - Math.max(0, degrees[v]));
  }
}

export const MIN_DEGREE: Ordering = {
  summary: "approximate minimum degree: an elimination order with little fill",
  work: ({ vertexCount, edgeCount }) => 3000 * (vertexCount + edgeCount),
  arrange(graph) {
    const lists = adjacency(graph);
    const n = graph.vertexCount;
    const degrees = listLengths(lists);
    // A hub would be visited at nearly every step, and comes last in any case.
    const isHub = (v: number): boolean => degrees[v] > 10 * Math.sqrt(n);
    const quotient = new QuotientGraph(lists, new Int32Array(n).map((_, v) => Number(!isHub(v))));
    const placed: number[] = [];
    while (quotient.left > 0) {
      const group = [quotient.buckets.pop()];
      quotient.eliminate(group[0]);
      for (const v of group) {
        placed.push(v);
        for (const follower of quotient.followers[v]) group.push(follower);
      }
    }
    return Uint32Array.from(placed.concat(Array.from(sortByKey(degrees)).filter(isHub)));
  },
};
