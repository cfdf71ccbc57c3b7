import { groupBy, invert } from "../../base/sorting.ts";
import type { Adjacency } from "../../graph/lists.ts";
import { distance } from "../../graph/pairs.ts";
import type { Random } from "../../numeric/random.ts";

/** An order of a connected graph, and the moves that narrow its band. */
export class Band {
  readonly positions: Int32Array;
  /** The steps taken so far. */
  work = 0;

  constructor(readonly lists: Adjacency, readonly placed: Uint32Array, readonly random: Random) {
    this.positions = new Int32Array(invert(placed).buffer);
  }

  width(): number {
    const { positions, lists: { offsets, neighbors } } = this;
    let width = 0;
    for (let u = 0; u < positions.length; u++) {
      for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
        width = Math.max(width, positions[neighbors[slot]] - positions[u]);
      }
    }
    this.work += neighbors.length;
    return width;
  }

  /**
   * Lim, Rodrigues and Xiao's node centroid move: each vertex goes to the mean position of itself and the far ends of its
   * edges of at least this length, and the vertices are sorted again. Returns the width before the move.
   */
  centre(long: number): number {
    const { positions, placed, lists: { offsets, neighbors } } = this;
    const n = placed.length;
    const targets = new Uint32Array(n);
    let width = 0;
    for (let u = 0; u < n; u++) {
      const own = positions[u];
      let total = own;
      let count = 1;
      for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
        const at = positions[neighbors[slot]];
        const length = distance(at, own);
        const counts = (long - 1 - length) >> 31;
        total += at & counts;
        count -= counts;
        if (length > width) width = length;
      }
      targets[u] = 2 * total / count + 0.5;
    }
    placed.set(groupBy(targets, 2 * n, placed).items);
    for (let at = 0; at < n; at++) positions[placed[at]] = at;
    this.work += 12 * n + neighbors.length;
    return width;
  }

  /** How much the edges of u would be too long, were it at `to`, less how much they are now. */
  #change(u: number, to: number, partner: number, target: number): number {
    const { positions, lists: { offsets, neighbors } } = this;
    const from = positions[u];
    let change = 0;
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      if (neighbors[slot] === partner) continue;
      const at = positions[neighbors[slot]];
      const after = distance(at, to) - target;
      const before = distance(at, from) - target;
      change += (after & ~(after >> 31)) - (before & ~(before >> 31));
    }
    return change;
  }

  /**
   * Offers each vertex an exchange with one that stands where all its own edges would be within the target, or nearly.
   * What counts is the summed excess over the target. Returns the longest edge that it met.
   */
  squeeze(target: number, temperature: number): number {
    const { positions, placed, random, lists: { offsets, neighbors } } = this;
    const n = placed.length;
    let longest = 0;
    for (let u = 0; u < n; u++) {
      let first = n;
      let last = 0;
      for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
        const at = positions[neighbors[slot]];
        first = Math.min(first, at);
        last = Math.max(last, at);
      }
      const from = positions[u];
      longest = Math.max(longest, last - from, from - first);
      const low = Math.max(0, Math.min(last - target, first + target) - 1);
      const high = Math.min(n - 1, Math.max(last - target, first + target) + 1);
      // A near partner is more likely to bear the move.
      const bits = random.bits();
      const goal = low + random.below(high - low + 1);
      const to = from + Math.sign(goal - from) * (((distance(goal, from) - 1) >> (bits & 3)) + 1);
      const v = placed[to];
      if (v === u) continue;
      const change = this.#change(u, to, v, target) + this.#change(v, from, u, target);
      if (change > 0 && (change > 10 * temperature || change > -temperature * Math.log(((bits >>> 2) + 1) / 2 ** 30))) {
        continue;
      }
      placed[positions[v] = from] = v;
      placed[positions[u] = to] = u;
    }
    this.work += 25 * n + 4 * neighbors.length;
    return longest;
  }
}
