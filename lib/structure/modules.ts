import { identity } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, listOwners } from "../graph/lists.ts";
import { complement, componentsOf, induced, rising, stepCounter } from "./tools.ts";

/** A node of the modular decomposition. Every vertex outside it is joined to all of its vertices or to none. */
export interface Module {
  /** Whether none of its parts are joined, all are, or they form a graph with no module of its own. */
  kind: "vertex" | "parallel" | "series" | "prime";
  /** Its vertices, rising. */
  vertices: number[];
  /** Its largest strong modules. */
  parts: Module[];
}

/** The largest modules of a graph that is connected, and whose complement is. */
function primeParts(lists: Adjacency, spend: (steps: number) => void): number[][] {
  const n = lists.vertexCount;
  const joined = new Uint8Array(n * n);
  listOwners(lists).forEach((u, slot) => joined[u * n + lists.neighbors[slot]] = 1);
  // Splitting by every outside vertex leaves the largest modules without vertex 0.
  const parts: number[][] = [];
  for (const open = [Array.from(identity(n).subarray(1))]; open.length > 0;) {
    const part = open.pop()!;
    const inside = new Set(part);
    spend(n * part.length);
    const splitter = identity(n).find((v) =>
      !inside.has(v) && part.some((u) => joined[v * n + u] !== joined[v * n + part[0]])
    );
    if (splitter === undefined) parts.push(part);
    else open.push(...[0, 1].map((side) => part.filter((u) => joined[splitter * n + u] === side)));
  }
  // A part belongs with vertex 0 unless the least module around both is everything.
  const apart = new Set<number[]>();
  for (const part of parts) {
    const closure = new Set([part]);
    for (const [u] of closure) {
      spend(10 * parts.length);
      for (const other of parts) if (joined[other[0] * n + u] !== joined[other[0] * n]) closure.add(other);
      if (closure.size === parts.length || [...closure].some((other) => apart.has(other))) {
        apart.add(part);
        break;
      }
    }
  }
  return [[0, ...parts.filter((part) => !apart.has(part)).flat()], ...apart];
}

/** The tree of strong modules, for up to 2,000 vertices. Takes O(N³) time at worst. */
export function modules(graph: Graph): Module {
  const lists = adjacency(graph);
  checkLimit(graph.vertexCount, 2000, "vertices for a modular decomposition");
  const spend = stepCounter("modules", 1e10);
  const nodeOf = (vertices: number[]): Module => ({
    kind: vertices.length === 1 ? "vertex" : "parallel",
    vertices,
    parts: [],
  });
  const nodes = [nodeOf(Array.from(identity(graph.vertexCount)))];
  for (const node of nodes) {
    if (node.vertices.length < 2) continue;
    const own = induced(lists, node.vertices);
    let parts: ArrayLike<number>[] = componentsOf(own);
    if (parts.length === 1) {
      parts = componentsOf(complement(own));
      node.kind = parts.length > 1 ? "series" : "prime";
      if (parts.length === 1) parts = primeParts(own, spend);
    }
    node.parts = parts.map((part) => nodeOf(rising(Array.from(part, (i) => node.vertices[i]))));
    nodes.push(...node.parts);
  }
  return nodes[0];
}
