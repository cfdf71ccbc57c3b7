import { checkValue, oneOf } from "../base/options.ts";
import { identity, invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, findArc } from "../graph/lists.ts";
import { byComponent } from "../searches/by_component.ts";
import { findRoot } from "../searches/components.ts";
import { maximumCardinalitySearch, reversesToPerfectElimination } from "./chordal.ts";
import { isClique, rising, sortedPair } from "./tools.ts";
import { treeDecomposition } from "./tree_decomposition.ts";

/** Searches that, reversed, eliminate a graph with minimal fill. Each gives its order of visits. */

/** Lexicographic breadth-first search by partition refinement. Takes O(N + M) time. */
export function lexBfs({ vertexCount: n, offsets, neighbors }: Adjacency): Uint32Array {
  const visited = identity(n), places = identity(n), classOf = new Int32Array(n);
  // A class is a stretch of `visited`. Each visit moves its neighbours into a new class at the front of their old one.
  const starts = new Int32Array(n + 2), sizes = new Int32Array(n + 2), halves = new Int32Array(n + 2);
  const splitAt = new Int32Array(n + 2).fill(-1), unused = Array.from(identity(n + 2).subarray(1));
  sizes[0] = n;
  const leave = (old: number): void => {
    starts[old]++;
    if (--sizes[old] === 0) unused.push(old);
  };
  for (let i = 0; i < n; i++) {
    const u = visited[i];
    leave(classOf[u]);
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot], old = classOf[v], front = starts[old];
      if (places[v] <= i) continue;
      if (splitAt[old] !== i) {
        splitAt[old] = i;
        starts[halves[old] = unused.pop()!] = front;
      }
      const displaced = visited[front];
      visited[places[displaced] = places[v]] = displaced;
      visited[places[v] = front] = v;
      sizes[classOf[v] = halves[old]]++;
      leave(old);
    }
  }
  return visited;
}

const MAX_STEPS = 5e9;

/**
 * LEX M and MCS-M. Each visit raises every vertex that it can reach through unvisited vertices of lower label. MCS-M
 * adds 1 to a label; LEX M moves it just above the others that had it.
 */
function minimalSearch({ vertexCount: n, offsets, neighbors }: Adjacency, lexicographic: boolean): Uint32Array {
  checkLimit(n * neighbors.length / 2, MAX_STEPS, "steps (vertices × edges of a component that is not chordal)");
  const labels = new Int32Array(n), reachedAt = new Int32Array(n).fill(-1), raised = new Uint8Array(n);
  const heads = new Int32Array(n + 1).fill(-1), below = new Int32Array(n), ranks = new Int32Array(2 * n + 2);
  const visited = identity(n);
  for (let i = 0; i < n; i++) {
    let first = i;
    for (let j = i + 1; j < n; j++) if (labels[visited[j]] > labels[visited[first]]) first = j;
    const u = visited[first], top = labels[u];
    visited[first] = visited[i];
    visited[i] = u;
    reachedAt[u] = n;
    const expand = (from: number, level: number): void => {
      for (let slot = offsets[from]; slot < offsets[from + 1]; slot++) {
        const v = neighbors[slot], bucket = Math.max(labels[v], level);
        if (reachedAt[v] >= i) continue;
        reachedAt[v] = i;
        raised[v] = Number(labels[v] > level);
        below[v] = heads[bucket];
        heads[bucket] = v;
      }
    };
    expand(u, -1);
    for (let level = 0; level <= top; level++) {
      for (let v = heads[level]; v >= 0; v = heads[level]) {
        heads[level] = below[v];
        expand(v, level);
      }
    }
    const rest = visited.subarray(i + 1);
    for (const v of rest) labels[v] += raised[v] + (lexicographic ? labels[v] : 0);
    raised.fill(0);
    if (!lexicographic) continue;
    ranks.fill(0, 0, 2 * top + 3);
    for (const v of rest) ranks[labels[v] + 1] = 1;
    for (let label = 1; label <= 2 * top + 1; label++) ranks[label] += ranks[label - 1];
    for (const v of rest) labels[v] = ranks[labels[v]];
  }
  return visited;
}

/** LEX M or MCS-M. On a chordal graph no visit raises any but its neighbours, so the linear-time search is a run of the slow one. */
export function minimalVisits(lists: Adjacency, lexicographic: boolean): Uint32Array {
  const visited = lexicographic ? lexBfs(lists) : maximumCardinalitySearch(lists);
  if (reversesToPerfectElimination(lists, visited)) return visited;
  return byComponent(lists, (component) => minimalSearch(component, lexicographic));
}

/**
 * The edges that eliminating the vertices adds, from position 0 on. With "lexm" or "mcsm" (default) in place of a
 * sequence, they are a minimal set that makes the graph chordal. Takes the time of {@link treeDecomposition}.
 */
export function fillEdges(graph: Graph, sequence: "lexm" | "mcsm" | ArrayLike<number> = "mcsm"): [number, number][] {
  const lists = adjacency(graph);
  if (typeof sequence === "string") checkValue("The sequence", sequence, oneOf(["lexm", "mcsm"]));
  const { bags } = treeDecomposition(
    graph,
    typeof sequence === "string" ? invert(minimalVisits(lists, sequence === "lexm").reverse()) : sequence,
  );
  return bags.flatMap(([u, ...later]) => later.filter((v) => findArc(lists, u, v) < 0).map((v) => sortedPair(u, v)));
}

/**
 * The decomposition by clique separators: the atoms, which no clique separates, and the minimal separators that are
 * cliques. They are the clique tree of a minimal triangulation, merged wherever a separator needs a fill edge. Takes
 * O(NM) time.
 */
export function cliqueSeparators(graph: Graph): { atoms: number[][]; separators: number[][] } {
  const lists = adjacency(graph);
  const { bags, parents } = treeDecomposition(graph, invert(minimalVisits(lists, false).reverse()));
  const merged = identity(bags.length);
  const absorbed = new Uint8Array(bags.length);
  const separators = new Map<string, number[]>();
  bags.forEach(([v, ...shared]) => {
    const parent = parents[v];
    if (parent < 0) return;
    const absorbs = shared.length === bags[parent].length && !absorbed[parent];
    if (absorbs) absorbed[parent] = 1;
    if (absorbs || !isClique(lists, shared)) merged[findRoot(merged, v)] = findRoot(merged, parent);
    else separators.set(String(rising(shared)), rising(shared));
  });
  const atoms = bags.map(() => new Set<number>());
  bags.forEach((bag, v) => bag.forEach((member) => atoms[findRoot(merged, v)].add(member)));
  return { atoms: atoms.filter((atom) => atom.size > 0).map(rising), separators: [...separators.values()] };
}
