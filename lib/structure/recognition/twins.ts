import { gather, identity, sortByKey, sum } from "../../base/sorting.ts";
import { type Adjacency, findArc, listLengths } from "../../graph/lists.ts";
import { Random } from "../../numeric/random.ts";
import { rising } from "../tools.ts";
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
  const { vertexCount: n, offsets, neighbors } = lists;
  const random = new Random();
  const keys = new Int32Array(n).map(() => random.below(2 ** 31));
  const sums = new Int32Array(n);
  for (let u = 0; u < n; u++) {
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) sums[u] ^= keys[neighbors[slot]];
  }
  const degrees = listLengths(lists);
  const [gone, queued] = [new Uint8Array(n), new Uint8Array(n).fill(1)];
  const areTwins = (u: number, v: number): boolean => {
    if (degrees[u] !== degrees[v]) return false;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const w = neighbors[slot];
      if (!gone[w] && w !== v && findArc(lists, v, w) < 0) return false;
    }
    return true;
  };
  // A chained hash table of the vertices that are not queued. Entry 2v has v's sum, and entry 2v + 1 has its own key too.
  const mask = 2 ** Math.ceil(Math.log2(2 * n + 1)) - 1;
  const [heads, next] = [new Int32Array(mask + 1).fill(-1), new Int32Array(2 * n)];
  const hashOf = (entry: number): number => entry & 1 ? sums[entry >> 1] ^ keys[entry >> 1] : sums[entry >> 1];
  const twinBy = (own: number): number => {
    const hash = hashOf(own);
    for (let entry = heads[hash & mask]; entry >= 0; entry = next[entry]) {
      if (hashOf(entry) === hash && areTwins(own >> 1, entry >> 1)) return entry >> 1;
    }
    return -1;
  };
  const insert = (entry: number): void => {
    const bucket = hashOf(entry) & mask;
    next[entry] = heads[bucket];
    heads[bucket] = entry;
  };
  const remove = (entry: number): void => {
    const bucket = hashOf(entry) & mask;
    if (heads[bucket] === entry) return void (heads[bucket] = next[entry]);
    let before = heads[bucket];
    while (next[before] !== entry) before = next[before];
    next[before] = next[entry];
  };
  const queue = Array.from(identity(n));
  const twins: [number, number][] = [];
  for (const u of queue) {
    queued[u] = 0;
    const twin = Math.max(twinBy(2 * u), twinBy(2 * u + 1));
    if (twin < 0) {
      insert(2 * u);
      insert(2 * u + 1);
      continue;
    }
    twins.push([u, twin]);
    gone[u] = 1;
    for (let slot = offsets[u]; slot < offsets[u + 1]; slot++) {
      const v = neighbors[slot];
      if (gone[v]) continue;
      if (!queued[v]) {
        remove(2 * v);
        remove(2 * v + 1);
        queue.push(v);
        queued[v] = 1;
      }
      degrees[v]--;
      sums[v] ^= keys[u];
    }
  }
  return twins.length >= n - 1 ? { member: true, twins } : NO;
}
