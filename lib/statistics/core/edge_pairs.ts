/** Edges paired at random, and which of the pairs are free to take another matching of their four ends. */
import { accumulate, gather, indicesWhere, sum } from "../../base/sorting.ts";
import { classesOf } from "../../generators/swap_chain.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { FIRST_ENDS, SECOND_ENDS } from "../../graph/pairs.ts";
import type { Random } from "../../numeric/random.ts";

/** A set of vertex pairs. On a large graph some pairs share a bit, which only drops a few more pairs of edges. */
class PairBits {
  readonly words: Int32Array;
  /** Kept only so that the reads of `fetch` are not optimised away. */
  fetched = 0;
  readonly #vertexCount: number;
  /** 0 where each pair has a bit of its own. */
  readonly #shift: number;

  constructor(vertexCount: number, edgeCount: number) {
    // With 64 to 128 bits for each edge, sharing drops 8 to 16% of the pairs. Smaller graphs can spare more.
    const wanted = Math.max(64 * edgeCount, Math.min(2 ** 26, 1024 * edgeCount));
    const bits = Math.min(31, Math.ceil(Math.log2(wanted)));
    this.#vertexCount = vertexCount;
    this.#shift = vertexCount ** 2 <= 2 ** bits ? 0 : 32 - bits;
    this.words = new Int32Array(Math.ceil(Math.min(vertexCount ** 2, 2 ** bits) / 32));
  }

  bitOf(u: number, v: number): number {
    const low = Math.min(u, v);
    const high = u + v - low;
    if (this.#shift === 0) return low * this.#vertexCount + high;
    const mixed = Math.imul(low + 1, 0x9e3779b1) ^ Math.imul(high + 1, 0xc2b2ae35);
    return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> this.#shift;
  }

  /** Brings the bits into the cache. */
  fetch(bits: Int32Array): void {
    const { words } = this;
    let all = 0;
    for (let i = 0; i < bits.length; i++) all |= words[bits[i] >>> 5];
    this.fetched = all;
  }

  has(bit: number): number {
    return (this.words[bit >>> 5] >>> bit) & 1;
  }

  add(bit: number): void {
    this.words[bit >>> 5] |= 1 << bit;
  }
}

/** The edges of one pile fit the cache. */
const PILE_SIZE = 2 ** 15;

/** Edges side by side, two to a pair, and any that found no partner. */
export interface Paired {
  ends: Uint32Array;
  weights?: Float64Array;
  single?: Pairs;
}

/**
 * The edges in random order, with their ends side by side. Edges 2i and 2i + 1 are pair i. Dealing them into random
 * piles and shuffling each is a uniform shuffle too (Rao and Sandelius), and spares the reads from all over memory.
 */
export function pairEdges(
  { sources, targets, amounts }: Pairs,
  random: Random,
): Paired {
  const pileCount = Math.min(256, Math.ceil(sources.length / PILE_SIZE));
  const piles = new Uint8Array(sources.length);
  const next = new Int32Array(pileCount + 1);
  for (let edge = 0; edge < piles.length; edge++) next[(piles[edge] = random.below(pileCount)) + 1]++;
  accumulate(next);
  const ends = new Uint32Array(2 * sources.length);
  const weights = amounts && new Float64Array(sources.length);
  const put = (place: number, u: number, v: number, weight: number): void => {
    ends[2 * place] = u;
    ends[2 * place + 1] = v;
    if (weights) weights[place] = weight;
  };
  for (let edge = 0; edge < piles.length; edge++) {
    put(next[piles[edge]]++, sources[edge], targets[edge], amounts ? amounts[edge] : 1);
  }
  for (let pile = 0, start = 0; pile < pileCount; start = next[pile++]) {
    for (let place = start + 1; place < next[pile]; place++) {
      const other = start + random.below(place - start + 1);
      const u = ends[2 * place];
      const v = ends[2 * place + 1];
      const weight = weights ? weights[place] : 1;
      put(place, ends[2 * other], ends[2 * other + 1], weights ? weights[other] : 1);
      put(other, u, v, weight);
    }
  }
  return { ends, weights };
}

/** Pairs edges that run between the same two groups, each with its end in the lower group first. */
export function pairWithinClasses(edges: Pairs, groups: Int32Array, random: Random): Paired {
  const [sources, targets] = [edges.sources.slice(), edges.targets.slice()];
  const { offsets, items } = classesOf(groups, sources, targets);
  const odd = new Uint8Array(items.length);
  for (let i = 1; i < offsets.length; i++) {
    odd[offsets[i] - 1] = random.shuffle(items.subarray(offsets[i - 1], offsets[i])).length % 2;
  }
  const [paired, single] = [0, 1].map((mark) => gather(items, indicesWhere(items.length, (i) => odd[i] === mark)));
  return {
    ends: new Uint32Array(2 * paired.length).map((_, i) => (i % 2 ? targets : sources)[paired[i >> 1]]),
    weights: edges.amounts && new Float64Array(paired.length).map((_, i) => edges.amounts![paired[i]]),
    single: { sources: gather(sources, single), targets: gather(targets, single) },
  };
}

/** Work goes in batches of this many pairs, so that many reads from memory can be under way at once. */
export const BATCH = 256;

/** A pair whose edges share a vertex has one matching. One between two groups has the first two. */
export function possibleMatchings(ends: Uint32Array, pair: number, groups?: Int32Array): number {
  const a = ends[4 * pair];
  const b = ends[4 * pair + 1];
  const c = ends[4 * pair + 2];
  const d = ends[4 * pair + 3];
  if (a === c || a === d || b === c || b === d) return 1;
  return groups && groups[a] !== groups[b] ? 2 : 3;
}

/** Lists six bits for each pair of a batch. A pair with one matching repeats its own edges. */
function listBits(
  ends: Uint32Array,
  matchings: Uint8Array,
  start: number,
  end: number,
  taken: PairBits,
  bits: Int32Array,
): void {
  for (let pair = start, at = 0; pair < end; pair++) {
    for (let i = 0; i < 6; i++, at++) {
      bits[at] = i < 2 * matchings[pair]
        ? taken.bitOf(ends[4 * pair + FIRST_ENDS[i]], ends[4 * pair + SECOND_ENDS[i]])
        : bits[at - 2];
    }
  }
}

/**
 * The number of matchings that each pair may take. A pair may switch if none of its six vertex pairs is among those of
 * an earlier pair, or is an edge of a later one. A later pair that stands in the way is thus never free to move.
 */
export function countMatchings(
  ends: Uint32Array,
  vertexCount: number,
  fixed: Pairs[] = [],
  groups?: Int32Array,
): Uint8Array {
  const edgeCount = ends.length / 2;
  const taken = new PairBits(vertexCount, edgeCount + sum(fixed.map(({ sources }) => sources.length)) / 2);
  const matchings = new Uint8Array(edgeCount >> 1).map((_, pair) => possibleMatchings(ends, pair, groups));
  const bits = new Int32Array(6 * BATCH);
  for (const { sources, targets } of fixed) sources.forEach((u, edge) => taken.add(taken.bitOf(u, targets[edge])));
  if (edgeCount % 2 === 1) taken.add(taken.bitOf(ends.at(-2)!, ends.at(-1)!));
  // Edges that lie on an earlier pair's vertex pairs.
  const intruders: number[] = [];
  for (let start = 0; start < matchings.length; start += BATCH) {
    const end = Math.min(start + BATCH, matchings.length);
    listBits(ends, matchings, start, end, taken, bits);
    taken.fetch(bits);
    for (let pair = start, at = 0; pair < end; pair++, at += 6) {
      for (let i = 0; i < 6; i++) {
        if (!taken.has(bits[at + i])) continue;
        matchings[pair] = 1;
        if (i < 2) intruders.push(bits[at + i]);
      }
      for (let i = 0; i < 6; i++) taken.add(bits[at + i]);
    }
  }
  // A small table of the words that hold an intruder saves most reads of the large one.
  const suspect = new Int32Array((taken.words.fill(0).length >> 5) + 1);
  for (const bit of intruders) {
    taken.add(bit);
    suspect[bit >>> 10] |= 1 << (bit >>> 5);
  }
  for (let start = 0; start < matchings.length; start += BATCH) {
    const end = Math.min(start + BATCH, matchings.length);
    listBits(ends, matchings, start, end, taken, bits);
    for (let at = 0; at < 6 * (end - start); at++) {
      const bit = bits[at];
      if (suspect[bit >>> 10] & (1 << (bit >>> 5)) && taken.has(bit)) matchings[start + Math.floor(at / 6)] = 1;
    }
  }
  return matchings;
}
