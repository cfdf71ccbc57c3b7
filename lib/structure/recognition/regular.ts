import { type Adjacency, listLengths } from "../../graph/lists.ts";
import { breadthFirst } from "../../graph/traversal.ts";
import { stepCounter } from "../tools.ts";
import { NO, type Recognition } from "./answer.ts";

/** Connected graphs that look alike from every vertex. Both take O(NM) time. */

export function distanceRegular(lists: Adjacency): Recognition {
  const n = lists.vertexCount;
  if (n === 0 || listLengths(lists).some((degree) => degree * n !== lists.neighbors.length)) return NO;
  const spend = stepCounter("an intersection array", 2e9);
  const [distances, visited] = [new Int32Array(n), new Uint32Array(n)];
  const [onward, back]: number[][] = [[], []];
  for (let source = 0; source < n; source++) {
    spend(2 * lists.neighbors.length);
    if (breadthFirst(lists, source, distances.fill(-1), visited) < n) return NO;
    for (const u of visited) {
      const steps = [0, 0, 0];
      for (let slot = lists.offsets[u]; slot < lists.offsets[u + 1]; slot++) {
        steps[1 + distances[lists.neighbors[slot]] - distances[u]]++;
      }
      if ((back[distances[u]] ??= steps[0]) !== steps[0] || (onward[distances[u]] ??= steps[2]) !== steps[2]) return NO;
    }
  }
  return { member: true, intersectionArray: [onward.slice(0, -1), back.slice(1)] };
}

/** Distance-regular with diameter 2. */
export function stronglyRegular(lists: Adjacency): Recognition {
  if (lists.neighbors.length ** 2 < lists.vertexCount ** 2 * (lists.vertexCount - 1)) return NO;
  const [onward, back] = distanceRegular(lists).intersectionArray ?? [[], []];
  return onward.length === 2
    ? { member: true, parameters: [lists.vertexCount, onward[0], onward[0] - onward[1] - 1, back[1]] }
    : NO;
}
