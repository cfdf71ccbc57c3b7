/** Coarsening of graphs, shared by the eigensolver, the arrangements and the communities. */
import { groupBy } from "../base/sorting.ts";
import type { Adjacency, WeightedAdjacency } from "../graph/lists.ts";

/** The group, from 0 to count - 1, of each vertex. */
export interface Grouping {
  groups: Int32Array;
  count: number;
}

export function withUnitWeights(lists: Adjacency): WeightedAdjacency {
  return { ...lists, weights: lists.weights ?? new Float64Array(lists.neighbors.length).fill(1) };
}

/** The graph of the groups: edges within a group vanish, and those between two groups add up. Takes O(N + M) time. */
export function contract(lists: WeightedAdjacency, { groups, count }: Grouping): WeightedAdjacency {
  const members = groupBy(groups, count), slotOf = new Int32Array(count).fill(-1);
  const offsets = new Int32Array(count + 1);
  const neighbors = new Int32Array(lists.neighbors.length), weights = new Float64Array(neighbors.length);
  let size = 0;
  for (let group = 0; group < count; group++) {
    const start = size;
    for (let i = members.offsets[group]; i < members.offsets[group + 1]; i++) {
      const u = members.items[i];
      for (let slot = lists.offsets[u], end = lists.offsets[u + 1]; slot < end; slot++) {
        const other = groups[lists.neighbors[slot]];
        if (other === group) continue;
        if (slotOf[other] < start) neighbors[slotOf[other] = size++] = other;
        weights[slotOf[other]] += lists.weights[slot];
      }
    }
    offsets[group + 1] = size;
  }
  return { vertexCount: count, offsets, neighbors: neighbors.slice(0, size), weights: weights.slice(0, size) };
}

/** The sum of the values in each group. */
export function sumByGroup(values: Float64Array, { groups, count }: Grouping): Float64Array {
  const sums = new Float64Array(count);
  for (let v = 0; v < groups.length; v++) sums[groups[v]] += values[v];
  return sums;
}

/** Renumbers arbitrary labels below `bound` as 0, 1, ... by first appearance. */
export function compactGroups(labels: ArrayLike<number>, bound: number): Grouping {
  const numbers = new Int32Array(bound).fill(-1), groups = new Int32Array(labels.length);
  let count = 0;
  for (let v = 0; v < groups.length; v++) {
    if (numbers[labels[v]] < 0) numbers[labels[v]] = count++;
    groups[v] = numbers[labels[v]];
  }
  return { groups, count };
}
