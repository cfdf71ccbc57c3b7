import { Heap } from "../base/heap.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Adjacency } from "../graph/lists.ts";
import { byComponent } from "../searches/by_component.ts";
import type { Ordering } from "./ordering.ts";
import { farthest, peripheralLevels } from "./peripheral.ts";

/** Sloan's weight on the growth of the front, against 1 on the distance from the far end. */
const FRONT_WEIGHT = 2;

function sloan(lists: Adjacency): Uint32Array {
  const { vertexCount, offsets, neighbors } = lists, fromEnd = peripheralLevels(lists);
  // What numbering a vertex would add to the front, less how far it lies from the end.
  const costs = fromEnd.distances.map((distance, v) => FRONT_WEIGHT * (offsets[v + 1] - offsets[v] + 1) - distance);
  const inFront = new Uint8Array(vertexCount), numbered = new Uint8Array(vertexCount), heap = new Heap(vertexCount);
  const favor = (v: number): void => {
    if (!numbered[v]) heap.lower(v, costs[v] -= FRONT_WEIGHT);
  };
  const enterFront = (u: number): void => {
    if (inFront[u]) return;
    inFront[u] = 1;
    favor(u);
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) favor(neighbors[slot]);
  };
  heap.lower(farthest(lists, fromEnd), 0);
  return new Uint32Array(vertexCount).map(() => {
    const u = heap.pop();
    numbered[u] = 1;
    enterFront(u);
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) enterFront(neighbors[slot]);
    return u;
  });
}

export const SLOAN: Ordering = {
  summary: "Sloan's method, for a small profile",
  arrange: (graph) => byComponent(adjacency(graph), sloan),
};
