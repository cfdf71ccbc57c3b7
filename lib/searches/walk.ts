import { SeqlocError } from "../base/errors.ts";
import { checkValue, integer, LIST, other } from "../base/options.ts";
import { counted, countedVertices, quote } from "../base/text.ts";
import { adjacency, weightedAdjacency } from "../graph/adjacency.ts";
import { withProvenance } from "../graph/axis.ts";
import { checkGraph, checkVertex, type Graph } from "../graph/graph.ts";
import { findArc } from "../graph/lists.ts";
import { PURPOSE, Random } from "../numeric/random.ts";

const WALK = other("a Walk", (value) => value instanceof Walk);

/**
 * Vertices of a graph, each joined to the next by an edge. It is immutable: its methods return new walks.
 *
 * @example
 * ```ts
 * import { generate } from "seqloc";
 * const walk = new Walk(generate("cycle", { vertices: 4 }), [0, 1, 2, 1, 0, 3]);
 * console.log(walk.length, walk.withoutLoops().vertices); // 5, and 0, 3
 * ```
 */
export class Walk {
  /** The graph that the walk runs on. */
  readonly graph: Graph;
  /** The vertices in the order walked. Do not write to it. */
  readonly vertices: Uint32Array;

  /** Checks every step against the graph, in O(log N) time each. */
  constructor(graph: Graph, vertices: ArrayLike<number>) {
    checkGraph(graph);
    checkValue("The vertices of a walk", vertices, LIST);
    if (vertices.length === 0) throw new SeqlocError("A walk needs at least one vertex.");
    const lists = adjacency(graph, "out");
    checkVertex(graph, vertices[0], "The first vertex");
    for (let i = 1; i < vertices.length; i++) {
      const u = vertices[i - 1], v = vertices[i];
      if (findArc(lists, u, v) >= 0) continue;
      const why = u === v ? "a walk does not take loops" : "the graph has no such edge";
      throw new SeqlocError(`Step ${i} of the walk goes from ${u} to ${quote(v)}, but ${why}.`);
    }
    this.graph = graph;
    this.vertices = Uint32Array.from(vertices);
    Object.freeze(this);
  }

  /** The number of steps. */
  get length(): number {
    return this.vertices.length - 1;
  }

  /** The summed weight of the steps, or their number if the graph has no weights. Of repeated edges, the lightest counts. */
  get weight(): number {
    if (!this.graph.weights) return this.length;
    const lists = weightedAdjacency(this.graph, "out", "min");
    return this.vertices.subarray(1).reduce((sum, v, i) => sum + lists.weights[findArc(lists, this.vertices[i], v)], 0);
  }

  /** Whether no vertex comes twice. */
  get isPath(): boolean {
    return this.vertices.slice().sort().every((v, i, sorted) => v !== sorted[i - 1]);
  }

  /** Whether it ends where it starts, and repeats no other vertex and no edge. */
  get isCycle(): boolean {
    return this.length >= (this.graph.directed ? 2 : 3) && this.vertices[0] === this.vertices[this.length] &&
      new Walk(this.graph, this.vertices.subarray(1)).isPath;
  }

  /** Visits the vertices in turn. */
  [Symbol.iterator](): Iterator<number> {
    return this.vertices[Symbol.iterator]();
  }

  /** The steps, as pairs of vertices. */
  edges(): [number, number][] {
    return Array.from(this.vertices.subarray(1), (v, i) => [this.vertices[i], v]);
  }

  /** The walk through some of its vertices, counted as an array's `slice` counts. */
  slice(start?: number, end?: number): Walk {
    return new Walk(this.graph, this.vertices.slice(start, end));
  }

  /** Whether another walk runs through the same vertices of the same graph, in the same order. */
  equals(other: Walk): boolean {
    checkValue("The other walk", other, WALK);
    return other.graph === this.graph && other.length === this.length &&
      other.vertices.every((v, i) => v === this.vertices[i]);
  }

  /** This walk followed by another, which starts at this one's last vertex or at a neighbour of it. */
  join(next: Walk): Walk {
    return this.insert(this.length, next);
  }

  /**
   * This walk with another put in after its first `steps` steps. Where the two meet in the same vertex, it stands once;
   * otherwise an edge must join them.
   */
  insert(steps: number, detour: Walk): Walk {
    checkValue("The number of steps", steps, integer(0, this.length));
    checkValue("The other walk", detour, WALK);
    if (detour.graph !== this.graph) throw new SeqlocError("The two walks run on different graphs.");
    const all = [...this.vertices.subarray(0, steps + 1), ...detour.vertices, ...this.vertices.subarray(steps + 1)];
    return new Walk(this.graph, all.filter((v, i) => v !== all[i - 1]));
  }

  /** The walk backwards. On a directed graph, each step's reverse must be an edge. */
  reverse(): Walk {
    return new Walk(this.graph, this.vertices.slice().reverse());
  }

  /** The path that is left when each loop is erased as soon as it closes. */
  withoutLoops(): Walk {
    const places = new Int32Array(this.graph.vertexCount), path: number[] = [];
    for (const v of this.vertices) {
      if (path[places[v]] === v) path.length = places[v] + 1;
      else places[v] = path.push(v) - 1;
    }
    return new Walk(this.graph, path);
  }

  /**
   * The sequence of first visits. Vertices that the walk misses follow in an order drawn from the seed. A walk follows
   * edges, so this sequence is local by construction: test it with `testOptimizedLocality`, or on another graph.
   */
  toSequence(seed?: number): Uint32Array {
    const n = this.graph.vertexCount, sequence = new Uint32Array(n).fill(n);
    let next = 0;
    for (const v of this.vertices) if (sequence[v] === n) sequence[v] = next++;
    const missed = n - next;
    for (const v of new Random(seed, PURPOSE.ties).permutation(n)) if (sequence[v] === n) sequence[v] = next++;
    const notices = missed > 0 ? [`The walk misses ${countedVertices(missed)}, placed last in random order.`] : [];
    return withProvenance(sequence, { notices, fittedTo: this.graph });
  }

  /** A one-line description. */
  toString(): string {
    return `Walk: ${counted(this.length, "step")} from ${this.vertices[0]} to ${this.vertices[this.length]}`;
  }
}
