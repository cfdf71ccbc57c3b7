import { Heap } from "../../base/heap.ts";
import type { Graph } from "../../graph/graph.ts";
import { listWeights, type WeightedAdjacency } from "../../graph/lists.ts";
import { addScaled, dot } from "../../numeric/vectors.ts";

/** Orders of a directed graph that need no search. */

/** Up to this size, the best order is found over all subsets. */
export const EXACT_UP_TO = 14;

/** The order of least backward weight. Takes O(2ⁿ n) time. */
export function bestOverSubsets({ vertexCount: n, offsets, neighbors, weights }: WeightedAdjacency): Uint32Array {
  const size = 2 ** n;
  const beats = new Float64Array(n * n);
  for (let u = 0; u < n; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      beats[u * n + neighbors[slot]] = Math.max(0, weights[slot]);
    }
  }
  // For each set and vertex, the weight from the vertex into the set.
  const into = new Float64Array(size * n);
  const [least, lasts] = [new Float64Array(size).fill(Infinity, 1), new Uint8Array(size)];
  for (let set = 0; set < size; set++) {
    const lowest = 31 - Math.clz32(set & -set);
    for (let v = 0; v < n; v++) {
      if (set > 0) into[set * n + v] = into[(set & (set - 1)) * n + v] + beats[v * n + lowest];
      const cost = least[set] + into[set * n + v], grown = set | 1 << v;
      if (grown === set || cost >= least[grown]) continue;
      least[grown] = cost;
      lasts[grown] = v;
    }
  }
  const placed = new Uint32Array(n);
  for (let set = size - 1, at = n - 1; at >= 0; at--) set ^= 1 << (placed[at] = lasts[set]);
  return placed;
}

/** Eades, Lin and Smyth's order: sinks go last and sources first, and otherwise the vertex that leads by most. */
export function greedyOrder(lists: WeightedAdjacency): Uint32Array {
  const { vertexCount: n, offsets, neighbors, weights } = lists;
  const leads = listWeights(lists);
  const [outs, ins] = [new Int32Array(n), new Int32Array(n)];
  const heap = new Heap(n);
  const gone = new Uint8Array(n);
  const keys = new Float64Array(n).fill(Infinity);
  // The heap only lowers keys, so one that has risen is put right when it comes up.
  const keyOf = (v: number): number => outs[v] === 0 || ins[v] === 0 ? -Infinity : -leads[v];
  const offer = (v: number): void => void (keyOf(v) < keys[v] && heap.lower(v, keys[v] = keyOf(v)));
  for (let u = 0; u < n; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) (weights[slot] > 0 ? outs : ins)[u]++;
    offer(u);
  }
  const placed = new Uint32Array(n);
  for (let first = 0, last = n; heap.size > 0;) {
    const u = heap.pop();
    if (keyOf(u) > keys[u]) {
      heap.lower(u, keys[u] = keyOf(u));
      continue;
    }
    placed[outs[u] === 0 ? --last : first++] = u;
    gone[u] = 1;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      if (gone[v]) continue;
      leads[v] += weights[slot];
      (weights[slot] > 0 ? ins : outs)[v]--;
      offer(v);
    }
  }
  return placed;
}

/** Heights at which each arc is a spring of length 1 (De Bacco, Larremore and Moore 2018), by conjugate gradients. */
export function springHeights({ vertexCount: n, sources, targets }: Graph, weights: Float64Array): Float64Array {
  const pull = (stretch: (u: number, v: number) => number): Float64Array => {
    const forces = new Float64Array(n);
    for (let arc = 0; arc < sources.length; arc++) {
      const force = weights[arc] * stretch(sources[arc], targets[arc]);
      forces[sources[arc]] += force;
      forces[targets[arc]] -= force;
    }
    return forces;
  };
  const heights = new Float64Array(n);
  const residual = pull(() => 1);
  let direction = residual.slice();
  let size = dot(residual, residual);
  for (let step = 0, goal = 1e-20 * size; step < 2000 && size > goal; step++) {
    const image = pull((u, v) => direction[u] - direction[v]);
    const length = size / dot(direction, image);
    addScaled(heights, length, direction);
    addScaled(residual, -length, image);
    const share = dot(residual, residual) / size;
    direction = residual.map((own, v) => own + share * direction[v]);
    size *= share;
  }
  return heights;
}
