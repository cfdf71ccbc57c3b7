import { UsageError } from "../base/errors.ts";
import { adjacency } from "../graph/adjacency.ts";
import { checkLimit } from "../graph/limits.ts";
import type { Adjacency } from "../graph/lists.ts";
import { byComponent } from "../searches/by_component.ts";
import type { Ordering, OrderOptions } from "./ordering.ts";

const MAX_VERTICES = 25;

function countBits(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** All three measures add or maximise a cost over the prefixes, and that cost depends on the prefix as a set alone. */
function solve({ vertexCount: n, offsets, neighbors }: Adjacency, objective: OrderOptions["objective"]): Uint32Array {
  checkLimit(n, MAX_VERTICES, "vertices in one component for the ordering optimal", "Use minla instead.");
  const masks = new Int32Array(n).map((_, v) =>
    neighbors.subarray(offsets[v], offsets[v + 1]).reduce((mask, u) => mask | (1 << u), 0)
  );
  const best = new Uint16Array(2 ** n),
    separation = objective === "vertexSeparation",
    adds = objective === "totalLength";
  for (let prefix = 1; prefix < best.length; prefix++) {
    let cost = 0, least = 0xffff;
    for (let rest = prefix; rest !== 0; rest &= rest - 1) {
      const bit = rest & -rest, leaving = masks[31 - Math.clz32(bit)] & ~prefix;
      cost += separation ? Number(leaving !== 0) : countBits(leaving);
      least = Math.min(least, best[prefix ^ bit]);
    }
    best[prefix] = adds ? least + cost : Math.max(least, cost);
  }
  const placed = new Uint32Array(n);
  for (let position = n - 1, prefix = best.length - 1; position >= 0; prefix ^= 1 << placed[position--]) {
    for (let v = 0, least = Infinity; v < n; v++) {
      if (prefix & (1 << v) && best[prefix ^ (1 << v)] <= least) least = best[prefix ^ (1 << (placed[position] = v))];
    }
  }
  return placed;
}

export const OPTIMAL: Ordering = {
  summary: `the exact optimum, for components of up to ${MAX_VERTICES} vertices`,
  takes: ["objective"],
  work: ({ vertexCount }) => 40 * 2 ** Math.min(vertexCount, MAX_VERTICES),
  arrange(graph, { objective = "totalLength" }) {
    if (objective === "logLength") {
      throw new UsageError("The objective of optimal must be totalLength, cutwidth or vertexSeparation.");
    }
    return byComponent(adjacency(graph), (component) => solve(component, objective));
  },
};
