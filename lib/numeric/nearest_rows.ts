import { gather, groupBy, sum } from "../base/sorting.ts";
import { cached } from "../graph/cache.ts";
import { checkLimit } from "../graph/limits.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import { Sieve } from "./sieve.ts";
import { sumsWithRow, type Term } from "./simd_pairs.ts";
import { dot } from "./vectors.ts";

/** Each row's nearest rows, exactly, without holding all the pairs. Takes O(N²T) time and O(NT + Nk) memory. */

/** Plain data, so that a worker can be sent it. */
export interface RowSearch {
  rows: Float64Array[];
  term: Term;
  /** How many to find. Those that tie with the last count too. */
  count: number;
  /** If given, a sum is judged relative to the two rows' totals. */
  totals?: Float64Array;
}

/** The rows that may be among one row's nearest. */
class Shortlist {
  readonly rows: number[] = [];
  readonly scores: number[] = [];
  /** The best scores, rising. */
  readonly #best: Float64Array;

  /** `leastLike` allows for scores that are not exact. */
  constructor(count: number, readonly leastLike = (score: number): number => score) {
    this.#best = new Float64Array(count).fill(-Infinity);
  }

  get bar(): number {
    return this.leastLike(this.#best[0]);
  }

  /** Returns the score that a further row must reach. */
  offer(v: number, score: number): number {
    const best = this.#best;
    this.rows.push(v);
    this.scores.push(score);
    if (score > best[0]) {
      let at = 0;
      for (; at + 1 < best.length && best[at + 1] < score; at++) best[at] = best[at + 1];
      best[at] = score;
    }
    return this.bar;
  }

  finalists(): number[] {
    const { bar } = this;
    return this.rows.filter((_, i) => this.scores[i] >= bar);
  }
}

function sumOf(x: Float64Array, y: Float64Array, term: Term): number {
  if (term === "product") return dot(x, y);
  let total = 0;
  for (let j = 0; j < x.length; j++) total += term === "square" ? (x[j] - y[j]) ** 2 : Math.abs(x[j] - y[j]);
  return total;
}

function scoreOf({ term, totals }: RowSearch, u: number, v: number, sum: number): number {
  return term === "product" ? sum : totals ? -sum / (totals[u] + totals[v]) || 0 : -sum;
}

/** The nearest of each row in a range, as arcs with their sums. */
export function runTask(search: RowSearch, [first, end]: [number, number]): Required<Pairs> {
  const { rows, term, count } = search;
  const sieve = term === "absolute" ? undefined : cached(search, "sieve", () => new Sieve(rows, term === "square"));
  const lists = Array.from(
    { length: end - first },
    (_, i) => new Shortlist(count, sieve && ((score) => sieve.leastLike(first + i, score))),
  );
  if (sieve) sieve.scan(first, end, (u, v, score) => lists[u - first].offer(v, score));
  else {
    const sumsOf = sumsWithRow(rows, term);
    lists.forEach((list, i) => {
      const sums = sumsOf(first + i, 0);
      for (let v = 0, bar = -Infinity; v < sums.length; v++) {
        const score = scoreOf(search, first + i, v, sums[v]);
        if (score >= bar && v !== first + i) bar = list.offer(v, score);
      }
    });
  }
  const [sources, targets, amounts]: number[][] = [[], [], []];
  lists.forEach((list, i) => {
    const u = first + i;
    const exact = new Shortlist(count);
    for (const v of list.finalists()) exact.offer(v, scoreOf(search, u, v, sumOf(rows[u], rows[v], term)));
    for (const v of exact.finalists()) {
      sources.push(Math.min(u, v));
      targets.push(Math.max(u, v));
      amounts.push(sumOf(rows[u], rows[v], term));
    }
  });
  checkLimit(
    Math.round(sources.length / lists.length),
    2000 + count,
    "neighbours to a row, with ties,",
    "Remove the rows that are equal.",
  );
  return {
    sources: Uint32Array.from(sources),
    targets: Uint32Array.from(targets),
    amounts: Float64Array.from(amounts),
  };
}

/** The search in parts that can run side by side. */
export function searchBatch(
  search: RowSearch,
): { module: string; run: typeof runTask; common: RowSearch; tasks: [number, number][] } {
  const n = search.rows.length;
  const tasks = Array.from(
    { length: Math.ceil(n / 512) },
    (_, i): [number, number] => [512 * i, Math.min(n, 512 * i + 512)],
  );
  return { module: import.meta.url, run: runTask, common: search, tasks };
}

/** Each pair once, from the parts of a search. Without them, it is run on this thread. */
export function nearestPairs(
  search: RowSearch,
  parts: Required<Pairs>[] = searchBatch(search).tasks.map((task) => runTask(search, task)),
): Required<Pairs> {
  const size = sum(parts.map((part) => part.sources.length));
  const all = { sources: new Uint32Array(size), targets: new Uint32Array(size), amounts: new Float64Array(size) };
  let filled = 0;
  for (const part of parts) {
    for (const key of ["sources", "targets", "amounts"] as const) all[key].set(part[key], filled);
    filled += part.sources.length;
  }
  const { sources, targets, amounts } = all;
  const n = search.rows.length;
  const kept = groupBy(sources, n, groupBy(targets, n).items).items.filter((pair, i, sorted) =>
    i === 0 || sources[pair] !== sources[sorted[i - 1]] || targets[pair] !== targets[sorted[i - 1]]
  );
  return {
    sources: gather(sources, kept),
    targets: gather(targets, kept),
    amounts: Float64Array.from(kept, (pair) => amounts[pair]),
  };
}
