/** Whether a map in two directions tells more of a network's edges than an order does. */
import { firstAbove, maximum, sum } from "../../base/sorting.ts";
import { standardized } from "../../data/measures.ts";
import type { Adjacency } from "../../graph/lists.ts";
import { Random } from "../../numeric/random.ts";
import { stepTo } from "../grid.ts";
import { ownersOf } from "./parts.ts";

/** This many edges are set against as many pairs of vertices, which are drawn by their degrees. */
const DRAWS = 8000;
/** The distances are put in classes, which end where these shares of the pairs do. */
const SHARES = [1 / 128, 1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];

/** The Kullback-Leibler divergence of the edges' distances from those of any pairs, in nats. */
function informationIn(lists: Adjacency, distance: (u: number, v: number) => number): number {
  const { neighbors } = lists;
  const owners = ownersOf(lists);
  const random = new Random();
  const anyEnd = (): number => neighbors[random.below(neighbors.length)];
  const usual = new Float64Array(DRAWS).map(() => distance(anyEnd(), anyEnd())).sort();
  const bounds = Float64Array.from(SHARES, (share) => usual[Math.floor(share * (DRAWS - 1))]);
  const seen = new Float64Array(SHARES.length);
  for (let draw = 0; draw < DRAWS; draw++) {
    const slot = random.below(neighbors.length);
    seen[firstAbove(bounds, distance(owners[slot], neighbors[slot]), 0, SHARES.length - 1)] += 1 / DRAWS;
  }
  return sum(seen.map((share, k) => share && share * Math.log(share / (SHARES[k] - (SHARES[k - 1] ?? 0)))));
}

/** By how much the best of the maps leads the best of the orders, as the logarithm of a ratio. */
export function gainOfPlane(
  lists: Adjacency,
  maps: readonly Float64Array[][],
  orders: readonly Float64Array[],
): number {
  const onMaps = maps.map((map) => {
    const [x, y = x] = map.slice(0, 2).map((axis) => standardized(axis, "correlation"));
    return informationIn(lists, (u, v) => Math.hypot(x[u] - x[v], y[u] - y[v]));
  });
  const onOrders = orders.map((at) => informationIn(lists, (u, v) => Math.abs(stepTo(at[u], at[v], true))));
  return Math.log((maximum(onMaps) + 0.01) / (maximum(onOrders) + 0.01));
}
