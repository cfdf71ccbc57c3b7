import { invert, sortByKey, sortRange } from "../base/sorting.ts";
import { type Adjacency, listArcs, listLengths, listWithRepeats } from "../graph/lists.ts";
import type { Random } from "../numeric/random.ts";
import type { Ordering } from "./ordering.ts";

/** Cuthill and McKee's numbering of one component at a time, within arrays made once for the whole graph. */
class Numbering {
  /** The vertices in the order numbered. A component fills a stretch of it. */
  readonly queue: Int32Array;
  /** All vertices by rising degree, and the place of each among them. */
  readonly byDegree: Uint32Array;
  readonly rank: Uint32Array;
  readonly seen: Uint8Array;
  /** Facts about the latest run: where it ended, where its last level starts, its depth and its bandwidth. */
  end = 0;
  lastLevel = 0;
  depth = 0;
  bandwidth = 0;

  constructor(readonly lists: Adjacency) {
    this.byDegree = sortByKey(listLengths(lists));
    this.rank = invert(this.byDegree);
    this.queue = new Int32Array(lists.vertexCount);
    this.seen = new Uint8Array(lists.vertexCount);
  }

  /** Numbers the root's component from `start` on, undoing any earlier run from there. */
  run(root: number, start: number): void {
    const { queue, seen, rank, byDegree } = this, { offsets, neighbors, vertexCount } = this.lists;
    for (let i = start; i < this.end; i++) seen[queue[i]] = 0;
    let end = start + 1;
    this.lastLevel = start;
    this.depth = this.bandwidth = 0;
    seen[queue[start] = root] = 1;
    // Once every vertex is numbered, the remaining lists hold nothing new. In a small world that is most of them.
    for (let head = start; head < end && end < vertexCount; head++) {
      const u = queue[head], first = end;
      for (let slot = offsets[u], last = offsets[u + 1]; slot < last; slot++) {
        const v = neighbors[slot];
        if (seen[v]) continue;
        seen[v] = 1;
        queue[end++] = rank[v];
      }
      if (end === first) continue;
      sortRange(queue, first, end);
      for (let i = first; i < end; i++) queue[i] = byDegree[queue[i]];
      if (head >= this.lastLevel) {
        this.depth++;
        this.lastLevel = first;
      }
      this.bandwidth = Math.max(this.bandwidth, end - 1 - head);
    }
    this.end = end;
  }

  /** The vertex of least degree in the last level. */
  farthest(): number {
    let least = this.rank[this.queue[this.lastLevel]];
    for (let i = this.lastLevel; i < this.end; i++) least = Math.min(least, this.rank[this.queue[i]]);
    return this.byDegree[least];
  }
}

/**
 * Walks to a pseudo-peripheral vertex as George and Liu do, and keeps the start that gave the least bandwidth. On a mesh
 * the ends differ widely, so more effort tries more of them; in a small world, none is much better than another.
 */
function numberComponent(numbering: Numbering, root: number, start: number, effort: number, random: Random): void {
  let best: Int32Array | undefined;
  let least = Infinity;
  const attempt = (from: number): void => {
    if (numbering.bandwidth === least && numbering.end > start) best = numbering.queue.slice(start, numbering.end);
    numbering.run(from, start);
    if (numbering.bandwidth <= least) best = undefined;
    least = Math.min(least, numbering.bandwidth);
  };
  attempt(root);
  const size = numbering.end - start;
  for (let round = 0, depth = 0; size > 2 && round < (size < 5000 ? 8 : effort) && numbering.depth > depth; round++) {
    depth = numbering.depth;
    attempt(numbering.farthest());
  }
  if (numbering.depth > 1.5 * Math.log2(size)) {
    for (let tried = 0; tried < Math.max(2.4 * (effort - 1), size < 5000 ? 24 : 0) && least > 2; tried += 2) {
      attempt(numbering.queue[numbering.end - 1 - random.below(Math.ceil(size / 4))]);
      attempt(numbering.farthest());
    }
  }
  if (best) numbering.queue.set(best, start);
}

/** The vertices in Cuthill and McKee's order. */
export function cuthillMcKee(lists: Adjacency, effort: number, random: Random): Uint32Array {
  const numbering = new Numbering(lists);
  for (let i = 0; numbering.end < lists.vertexCount; i++) {
    if (!numbering.seen[numbering.byDegree[i]]) {
      numberComponent(numbering, numbering.byDegree[i], numbering.end, effort, random);
    }
  }
  return new Uint32Array(numbering.queue.buffer);
}

export const RCM: Ordering = {
  summary: "reverse Cuthill-McKee, for a narrow band",
  takes: ["effort"],
  arrange({ vertexCount, sources, targets }, { effort = 1 }, { random }) {
    // Each vertex's new neighbours are sorted as they are met, so the lists need not be.
    // Repeats only count towards the degrees that break ties, which on a large graph is not worth a pass to prevent.
    const list = sources.length < 1e6 ? listArcs : listWithRepeats;
    return cuthillMcKee(list(vertexCount, sources, targets, true), effort, random).reverse();
  },
};
