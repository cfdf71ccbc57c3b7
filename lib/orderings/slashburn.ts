import { gather, identity, sortByKey } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import { checkLimit } from "../graph/limits.ts";
import { listLengths } from "../graph/lists.ts";
import { breadthFirst } from "../graph/traversal.ts";
import type { Ordering } from "./ordering.ts";

const MAX_STEPS = 5e10;

/** Each round moves the hubs to the front and the pieces that fall off to the back, then goes on with the largest. */
export const SLASHBURN: Ordering = {
  summary: "hubs to the front and the pieces they cut off to the back, round after round",
  takes: ["hubs"],
  work: ({ vertexCount, edgeCount }) => 1500 * (vertexCount + edgeCount),
  arrange(graph, options) {
    const lists = adjacency(graph), { vertexCount: n, offsets, neighbors } = lists;
    const { hubs = Math.ceil(n / 200) || 1 } = options, degrees = listLengths(lists);
    checkLimit(n / hubs * neighbors.length / 2, MAX_STEPS, "steps (rounds × edges)", "Raise the option hubs.");
    const placed = new Uint32Array(n), queue = new Uint32Array(n), distances = new Int32Array(n);
    let giant = identity(n);
    for (let front = 0, back = n; front < back;) {
      const ranked = gather(giant, sortByKey(gather(degrees, giant), true));
      for (const hub of ranked.subarray(0, hubs)) {
        placed[front++] = hub;
        for (let slot = offsets[hub]; slot < offsets[hub + 1]; slot++) degrees[neighbors[slot]]--;
      }
      // Every other vertex keeps a distance from earlier rounds, and so is closed to the searches.
      const rest = ranked.subarray(hubs), starts = [0];
      for (const v of rest) distances[v] = -1;
      for (const v of rest) if (distances[v] < 0) starts.push(breadthFirst(lists, v, distances, queue, starts.at(-1)));
      const pieces = sortByKey(Int32Array.from(starts.slice(1), (end, piece) => end - starts[piece]), true);
      for (let i = pieces.length - 1; i > 0; i--) {
        for (let at = starts[pieces[i] + 1]; at > starts[pieces[i]];) placed[--back] = queue[--at];
      }
      giant = queue.slice(starts[pieces[0]], starts[pieces[0] + 1]);
    }
    return placed;
  },
};
