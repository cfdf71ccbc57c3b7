import { checkOptions, FLAG } from "../base/options.ts";
import { identity, maximum } from "../base/sorting.ts";
import { adjacency, listsFor, weightedAdjacency } from "../graph/adjacency.ts";
import { adopt, Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, findArc, listLengths, listOwners, type WeightedAdjacency } from "../graph/lists.ts";
import { withUnitWeights } from "../numeric/coarsen.ts";
import { edgesOfLists, induced } from "./tools.ts";

/** Least cuts, and what follows from them. */

/** Dinic's algorithm on edges that carry flow either way. Returns the cut's size and marks the source's side. */
function leastCut(
  lists: WeightedAdjacency,
  mirrors: Int32Array,
  source: number,
  sink: number,
): { size: number; side: Uint8Array } {
  const { vertexCount: n, offsets, neighbors } = lists;
  const room = lists.weights.slice();
  const tiny = 1e-13 * maximum(room);
  const levels = new Int32Array(n);
  for (let size = 0;;) {
    levels.fill(-1)[source] = 0;
    const queue = [source];
    for (const u of queue) {
      for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
        if (room[slot] <= tiny || levels[neighbors[slot]] >= 0) continue;
        levels[neighbors[slot]] = levels[u] + 1;
        queue.push(neighbors[slot]);
      }
    }
    if (levels[sink] < 0) return { size, side: Uint8Array.from(levels, (level) => Number(level >= 0)) };
    const next = offsets.slice();
    const path: number[] = [];
    for (
      let u = source;
      u !== source || next[u] < offsets[u + 1];
      u = path.length > 0 ? neighbors[path.at(-1)!] : source
    ) {
      if (u === sink) {
        const flow = path.reduce((least, slot) => Math.min(least, room[slot]), Infinity);
        for (const slot of path) {
          room[slot] -= flow;
          room[mirrors[slot]] += flow;
        }
        size += flow;
        path.length = path.findIndex((slot) => room[slot] <= tiny);
      } else if (next[u] === offsets[u + 1]) {
        levels[u] = -1;
        path.pop();
      } else if (room[next[u]] > tiny && levels[neighbors[next[u]]] === levels[u] + 1) path.push(next[u]);
      else next[u]++;
    }
  }
}

function mirrorsOf(lists: Adjacency): Int32Array {
  const owners = listOwners(lists);
  return lists.neighbors.map((v, slot) => findArc(lists, v, owners[slot]));
}

/**
 * The Gomory-Hu tree: the least cut between two vertices is the lightest edge on their path in it, and that edge splits
 * the tree as the cut does the graph. Takes N − 1 maximum flows (Gusfield), for N × M up to 5·10⁸.
 */
export function gomoryHuTree(graph: Graph, options: { weighted?: boolean } = {}): Graph {
  checkOptions("gomoryHuTree", options, { weighted: FLAG });
  const lists = withUnitWeights(listsFor(graph, "total", options.weighted));
  const n = graph.vertexCount;
  checkLimit(n * (n + graph.edgeCount), 5e8, "steps (vertices × edges) for a Gomory-Hu tree");
  const mirrors = mirrorsOf(lists);
  const [parents, weights] = [new Uint32Array(n), new Float64Array(n)];
  for (let v = 1; v < n; v++) {
    const parent = parents[v];
    const { size, side } = leastCut(lists, mirrors, v, parent);
    weights[v] = size;
    for (let u = 1; u < n; u++) if (u !== v && side[u] && parents[u] === parent) parents[u] = v;
    if (parent === 0 || !side[parents[parent]]) continue;
    [parents[v], parents[parent]] = [parents[parent], v];
    [weights[v], weights[parent]] = [weights[parent], size];
  }
  return adopt({
    vertexCount: n,
    sources: identity(n).slice(1),
    targets: parents.slice(1),
    weights: weights.slice(1),
    labels: graph.labels,
  });
}

/**
 * The vertices of a subgraph with the most edges for each vertex, and that ratio. Goldberg's cut finds a denser subgraph
 * than any given one, and a few rounds are the rule.
 */
export function densestSubgraph(graph: Graph): { vertices: number[]; density: number } {
  const whole = adjacency(graph);
  let vertices = identity(graph.vertexCount);
  for (let lists = whole; lists.neighbors.length > 0; lists = induced(whole, vertices)) {
    const { vertexCount: n, neighbors: { length: ends } } = lists;
    const { sources, targets } = edgesOfLists(lists);
    const surpluses = Array.from(listLengths(lists), (degree) => degree * n - ends);
    const network = weightedAdjacency(
      Graph.fromArrays(
        [...sources, ...surpluses.keys()],
        [...targets, ...surpluses.map((surplus) => surplus > 0 ? n : n + 1)],
        { vertices: n + 2, weights: [...new Float64Array(sources.length).fill(n), ...surpluses.map(Math.abs)] },
      ),
      "total",
      "sum",
    );
    const { side } = leastCut(network, mirrorsOf(network), n, n + 1);
    if (!side.subarray(0, n).includes(1)) return { vertices: Array.from(vertices), density: ends / 2 / n };
    vertices = vertices.filter((_, i) => side[i]);
  }
  return { vertices: Array.from(vertices), density: 0 };
}
