import { groupBy, maximum } from "../../base/sorting.ts";
import { adjacency } from "../../graph/adjacency.ts";
import { cached } from "../../graph/cache.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import { adopt, type Graph } from "../../graph/graph.ts";
import { type Adjacency, findArc } from "../../graph/lists.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import type { UndirectedEdges } from "../../graph/undirected_edges.ts";
import type { Random } from "../../numeric/random.ts";

/** A graph as a union of cliques, as when people are joined by the events that they share. */

function neighborsOf(edges: UndirectedEdges): Adjacency {
  const { vertexCount, sources, targets } = edges;
  return cached(edges, "neighbors", () => adjacency(adopt({ vertexCount, sources, targets })));
}

function sharedNeighbors({ offsets, neighbors }: Adjacency, u: number, v: number): number[] {
  const shared: number[] = [];
  for (let i = offsets[u], j = offsets[v]; i < offsets[u + 1] && j < offsets[v + 1];) {
    const step = neighbors[i] - neighbors[j];
    if (step === 0) shared.push(neighbors[i]);
    if (step <= 0) i++;
    if (step >= 0) j++;
  }
  return shared;
}

/** Whether the ends of an edge share clearly more neighbours than other vertices of their degrees do. */
export function hasManyTriangles(edges: UndirectedEdges, random: Random): boolean {
  const { sources, targets } = edges;
  const count = Math.min(sources.length, 1000);
  const lists = neighborsOf(edges);
  const anyEnd = (): number => lists.neighbors[random.below(lists.neighbors.length)];
  let [observed, expected] = [0, 0];
  for (let i = 0; i < count; i++) {
    const edge = Math.floor(i * sources.length / count);
    observed += Math.min(3, sharedNeighbors(lists, sources[edge], targets[edge]).length);
    for (let draw = 0; draw < 4; draw++) {
      const [u, v] = [anyEnd(), anyEnd()];
      if (u !== v) expected += Math.min(3, sharedNeighbors(lists, u, v).length) / 4;
    }
  }
  return observed > Math.max(0.05 * count, 1.1 * expected + 0.5 * Math.sqrt(3 * expected));
}

/** A cover in the making. */
class Cover {
  readonly cliques: number[][] = [];
  readonly #covered: Uint8Array;
  /** For each vertex, its uncovered edges to the clique that is growing. */
  readonly #gains: Int32Array;

  constructor(readonly lists: Adjacency) {
    this.#covered = new Uint8Array(lists.neighbors.length);
    this.#gains = new Int32Array(lists.vertexCount);
  }

  has(u: number, v: number): boolean {
    return this.#covered[findArc(this.lists, u, v)] === 1;
  }

  /** The candidates that are joined to a new member. Both lists are sorted. */
  #admit(member: number, candidates: number[]): number[] {
    const { offsets, neighbors } = this.lists;
    const end = offsets[member + 1];
    let slot = offsets[member];
    return candidates.filter((v) => {
      while (slot < end && neighbors[slot] < v) slot++;
      if (slot === end || neighbors[slot] !== v) return false;
      this.#gains[v] += 1 - this.#covered[slot];
      return true;
    });
  }

  /** Grows a clique from an edge, always by the vertex that covers most new edges, until none covers any. */
  grow(u: number, v: number, shared: number[]): number[] {
    for (const each of shared) this.#gains[each] = 0;
    const clique = [u, v];
    let candidates = this.#admit(v, this.#admit(u, shared));
    while (candidates.length > 0) {
      const best = candidates.reduce((top, each) => this.#gains[each] > this.#gains[top] ? each : top);
      if (this.#gains[best] === 0) break;
      clique.push(best);
      candidates = this.#admit(best, candidates);
    }
    return clique;
  }

  add(clique: number[]): void {
    const { offsets, neighbors } = this.lists;
    this.cliques.push(clique.sort((a, b) => a - b));
    for (const u of clique) {
      let slot = offsets[u];
      for (const v of clique) {
        if (v === u) continue;
        while (neighbors[slot] < v) slot++;
        this.#covered[slot] = 1;
      }
    }
  }
}

/**
 * Covers the edges by cliques, and returns the table of vertices by cliques. Edges that lie in a single maximal clique
 * go first, since that is most likely a true event. The rest are covered greedily.
 */
export function coverByCliques(edges: UndirectedEdges, random: Random): Graph {
  const { vertexCount, sources, targets } = edges;
  const lists = neighborsOf(edges);
  const cover = new Cover(lists);
  const [FORCED, ANY] = [0, 1];
  // On a large graph, looking twice at every edge would take longer than the test.
  const passes = sources.length > 100_000 ? [ANY] : [FORCED, ANY];
  const shuffled = random.permutation(sources.length);
  for (const pass of passes) {
    for (const edge of shuffled) {
      const [u, v] = [sources[edge], targets[edge]];
      if (cover.has(u, v)) continue;
      const shared = sharedNeighbors(lists, u, v);
      const clique = cover.grow(u, v, shared);
      if (pass === ANY || clique.length === shared.length + 2) cover.add(clique);
    }
  }
  const { cliques } = cover;
  const members = Uint32Array.from(cliques.flat());
  return adopt({
    vertexCount: vertexCount + cliques.length,
    twoMode: { rows: vertexCount, columns: cliques.length },
    sources: members,
    targets: Uint32Array.from(cliques.flatMap((clique, i) => clique.map(() => vertexCount + i))),
  });
}

/** Joins every two vertices that share a clique. */
export function joinCliques(vertexCount: number, { sources, targets }: Pairs): Graph {
  const { offsets, items } = groupBy(targets, maximum(targets) + 1);
  const joined = new EdgeBuffer(2 * sources.length);
  for (let clique = vertexCount; clique + 1 < offsets.length; clique++) {
    for (let i = offsets[clique]; i < offsets[clique + 1]; i++) {
      for (let j = offsets[clique]; j < i; j++) joined.add(sources[items[i]], sources[items[j]]);
    }
  }
  return adopt({ vertexCount, ...joined.finish() });
}
