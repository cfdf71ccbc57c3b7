import { checkOptions, integer, LIST, listOf, oneOf, RECORD, required, type Rules, TEXT } from "../base/options.ts";
import { gather } from "../base/sorting.ts";
import { showsAsTable } from "../base/table.ts";
import { grouped } from "../base/text.ts";
import type { Graph } from "../graph/graph.ts";
import { renumber } from "../graph/relabel.ts";
import { sequenceOrIdentity } from "../graph/sequence.ts";
import { Cache, type CacheLevel } from "./cache.ts";
import { pickSources } from "./kernels.ts";
import { type Memory, type Touch, TRACES } from "./traces.ts";

/** Options of {@link simulateCache}. */
export interface CacheOptions {
  /** The kernel. Default "pr", of which one iteration is simulated. */
  kernel?: "nq" | "bfs" | "pr";
  /** The position of each vertex. Default: the graph's own sequence. */
  sequence?: ArrayLike<number>;
  /** The levels, nearest first. Default: 32 KiB of 8 ways, 1 MiB of 16, and 8 MiB of 16. */
  levels?: readonly CacheLevel[];
  /** The bytes in a line. Default 64. */
  lineSize?: number;
}

/** What one level of the simulated cache saw. */
export interface CacheCounts {
  /** The level's name. */
  name: string;
  /** The accesses that reached it. */
  accesses: number;
  /** The accesses that it could not serve. */
  misses: number;
  /** Its misses as a share of all of the kernel's accesses. */
  missRate: number;
}

const RULES: Rules<CacheOptions> = {
  kernel: oneOf(Object.keys(TRACES)),
  sequence: LIST,
  levels: listOf(RECORD),
  lineSize: integer(1, 4096),
};
const LEVEL_RULES: Rules<CacheLevel> = {
  name: required(TEXT),
  size: required(integer(1, 2 ** 30)),
  ways: required(integer(1, 4096)),
};

const LEVELS: readonly CacheLevel[] = [
  { name: "L1", size: 2 ** 15, ways: 8 },
  { name: "L2", size: 2 ** 20, ways: 16 },
  { name: "L3", size: 2 ** 23, ways: 16 },
];

/** Lays the arrays out one after another as they are first touched, each from the start of a line. */
function addressing(cache: Cache, lineSize: number): Touch {
  const arrays: Memory[] = [], starts = [0], scales: number[] = [];
  return (array, index) => {
    let id = 0;
    while (id < arrays.length && arrays[id] !== array) id++;
    if (id === arrays.length) {
      arrays.push(array);
      scales.push(array.BYTES_PER_ELEMENT);
      starts.push(starts[id] + Math.ceil(array.byteLength / lineSize));
    }
    cache.access(starts[id] + Math.floor(index * scales[id] / lineSize));
  };
}

/**
 * Counts a kernel's misses in a simulated set-associative LRU cache, on its second run, as a timed kernel is warm too.
 * The counts repeat exactly. They are no hardware's: there is no prefetching, and no TLB. Takes O(N + M) time.
 *
 * @example
 * ```ts
 * import { generate, order } from "seqloc";
 * const mesh = generate("grid", { shape: [100, 100] });
 * const shuffled = simulateCache(mesh, { sequence: order(mesh, "random") });
 * console.log(shuffled.levels[0].missRate > simulateCache(mesh).levels[0].missRate); // true
 * ```
 */
export function simulateCache(graph: Graph, options: CacheOptions = {}): { simulated: true; levels: CacheCounts[] } {
  checkOptions("simulateCache", options, RULES);
  const { kernel = "pr", levels = LEVELS, lineSize = 64 } = options,
    sequence = sequenceOrIdentity(graph, options.sequence);
  for (const level of levels) checkOptions("A cache level", level, LEVEL_RULES);
  const caches = levels.reduceRight<Cache[]>((lower, level) => [new Cache(level, lineSize, lower[0]), ...lower], []);
  const replay = TRACES[kernel]({
      graph: renumber(graph, sequence),
      sequence,
      sources: gather(sequence, pickSources(graph)),
    }),
    touch = addressing(caches[0], lineSize);
  replay(touch);
  for (const cache of caches) cache.accesses = cache.misses = 0;
  replay(touch);
  const counts = caches.map(({ accesses, misses }, i) => (
    { name: levels[i].name, accesses, misses, missRate: misses && misses / caches[0].accesses }
  ));
  return showsAsTable({ simulated: true, levels: counts }, () => ({
    rows: [
      ["simulated level", "accesses", "misses", "miss rate"],
      ...counts.map((
        row,
      ) => [row.name, grouped(row.accesses), grouped(row.misses), `${(100 * row.missRate).toFixed(2)}%`]),
    ],
  }));
}
