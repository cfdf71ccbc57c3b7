import { invert } from "../../base/sorting.ts";
import type { Level } from "./level.ts";

/** The weight that crosses the gap after each place, up to a constant. */
function cuts({ lists: { offsets, neighbors, weights }, pulls }: Level, placed: Uint32Array): Float64Array {
  const places = invert(placed);
  let cut = 0;
  return new Float64Array(placed.length).map((_, place) => {
    const u = placed[place];
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      cut += places[neighbors[slot]] > place ? weights[slot] : -weights[slot];
    }
    return cut += pulls[u];
  });
}

/**
 * Takes into `placed` every part of a rival arrangement that is no worse. Between two points at which both have placed
 * the same set of vertices, either one's order will do, and the total length is the sum of the cuts.
 */
export function splice(level: Level, placed: Uint32Array, rival: Uint32Array): void {
  const places = invert(placed), own = cuts(level, placed), other = cuts(level, rival);
  for (let place = 0, start = 0, furthest = 0, change = 0; place < placed.length; place++) {
    furthest = Math.max(furthest, places[rival[place]]);
    change += other[place] - own[place];
    if (furthest > place) continue;
    if (change <= 0) { for (let i = start; i <= place; i++) placed[i] = rival[i]; }
    start = place + 1;
    change = 0;
  }
}
