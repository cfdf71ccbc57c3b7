import { gather, identity, sortByKey, sum } from "../../base/sorting.ts";
import { type Adjacency, findArc, listLengths } from "../../graph/adjacency.ts";
import { Random } from "../../numeric/random.ts";
import { around, rising } from "../tools.ts";
import { NO, type Recognition } from "./answer.ts";

/** Split graphs and cographs. Both take about linear time. */

/** Hammer and Simeone: the degrees alone decide. */
export function splitGraph(lists: Adjacency): Recognition {
  const degrees = listLengths(lists);
  const sorted = sortByKey(degrees, true);
  const size = sorted.findLastIndex((v, i) => degrees[v] >= i) + 1;
  const inside = sum(gather(degrees, sorted.subarray(0, size)));
  return 2 * inside - lists.neighbors.length === size * (size - 1)
    ? { member: true, clique: rising(sorted.subarray(0, size)) }
    : NO;
}

/** A cograph always has two vertices with the same neighbours, and stays one without either. Sums of random keys find them. */
export function cograph(lists: Adjacency): Recognition {
  const n = lists.vertexCount;
  const random = new Random();
  const keys = new Float64Array(n).map(() => random.belowLarge(2 ** 50));
  const wrapped = (value: number): number => (value + 2 ** 50) % 2 ** 50;
  const sums = keys.map((_, u) => around(lists, u).reduce((total, v) => wrapped(total + keys[v]), 0));
  const degrees = listLengths(lists);
  const [gone, queued] = [new Uint8Array(n), new Uint8Array(n).fill(1)];
  const areTwins = (u: number, v: number): boolean =>
    u !== v && !gone[v] && degrees[u] === degrees[v] &&
    around(lists, u).every((w) => gone[w] || w === v || findArc(lists, v, w) >= 0);
  const seen = new Map<number, number>();
  const queue = Array.from(identity(n));
  const twins: [number, number][] = [];
  for (const u of queue) {
    queued[u] = 0;
    const own = [sums[u], wrapped(sums[u] + keys[u])];
    const twin = own.map((key) => seen.get(key)).find((v) => v !== undefined && areTwins(u, v));
    if (twin === undefined) {
      for (const key of own) seen.set(key, u);
      continue;
    }
    twins.push([u, twin]);
    gone[u] = 1;
    for (const v of around(lists, u)) {
      if (gone[v]) continue;
      degrees[v]--;
      sums[v] = wrapped(sums[v] - keys[u]);
      if (!queued[v]) queue.push(v);
      queued[v] = 1;
    }
  }
  return twins.length >= n - 1 ? { member: true, twins } : NO;
}
