import { indicesWhere, invert, sum } from "../../base/sorting.ts";
import { checkLimit } from "../../graph/limits.ts";
import { type Adjacency, findArc, listLengths, listOwners } from "../../graph/lists.ts";
import { complement } from "../tools.ts";
import { NO, type Recognition } from "./answer.ts";

/** Graphs whose edges can be directed transitively. */

/**
 * Golumbic's algorithm: directs an edge and all that it forces, removes them, and goes on. Returns the vertices in an order
 * that all edges follow. Takes O(Σ degree² · log N) time.
 */
function transitiveOrder(lists: Adjacency): number[] | undefined {
  const { vertexCount: n, offsets, neighbors } = lists;
  checkLimit(
    sum(Float64Array.from(listLengths(lists), (degree) => degree * degree)),
    5e8,
    "pairs of edges that share a vertex",
  );
  const owners = listOwners(lists);
  const mirrors = neighbors.map((v, slot) => findArc(lists, v, owners[slot]));
  // The round in which an arc was chosen, or 0.
  const rounds = new Int32Array(neighbors.length);
  const entering = new Int32Array(n);
  for (let first = 0, round = 1; first < neighbors.length; first++) {
    if (rounds[first] || rounds[mirrors[first]]) continue;
    const isLeft = (slot: number): boolean => slot >= 0 && (rounds[slot] || rounds[mirrors[slot]] || round) === round;
    const forced = [first];
    rounds[first] = round;
    for (const arc of forced) {
      entering[neighbors[arc]]++;
      for (const outward of [arc, mirrors[arc]]) {
        for (let slot = offsets[owners[outward]]; slot < offsets[owners[outward] + 1]; slot++) {
          const next = outward === arc ? slot : mirrors[slot];
          if (rounds[next] || !isLeft(slot) || isLeft(findArc(lists, neighbors[outward], neighbors[slot]))) continue;
          if (rounds[mirrors[next]]) return undefined;
          rounds[next] = round;
          forced.push(next);
        }
      }
    }
    round++;
  }
  const order = Array.from(indicesWhere(n, (v) => entering[v] === 0));
  for (const u of order) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      if (rounds[slot] && --entering[neighbors[slot]] === 0) order.push(neighbors[slot]);
    }
  }
  return order;
}

export function comparability(lists: Adjacency): Recognition {
  const order = transitiveOrder(lists);
  return order ? { member: true, order } : NO;
}

/** Both the graph and its complement must be transitive (Pnueli, Lempel and Even). */
export function permutation(lists: Adjacency): Recognition {
  const joined = transitiveOrder(lists);
  const apart = joined && transitiveOrder(complement(lists));
  if (!apart) return NO;
  const [byEdges, byGaps] = [invert(joined), invert(apart)];
  const [order, secondOrder] = [1, -1].map((sign) =>
    joined.toSorted((u, v) => findArc(lists, u, v) >= 0 ? sign * (byEdges[u] - byEdges[v]) : byGaps[u] - byGaps[v])
  );
  return { member: true, order, secondOrder };
}
