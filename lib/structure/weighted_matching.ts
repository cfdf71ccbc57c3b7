import { maximum } from "../base/sorting.ts";
import { checkLimit } from "../graph/limits.ts";
import type { WeightedAdjacency } from "../graph/lists.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import { edgesOfLists } from "./tools.ts";

/** Edmonds' primal-dual method. Each step moves the duals until the next event, so no slack is ever compared with 0. */

type Edge = [from: number, to: number];

/** A vertex, or an odd cycle of blossoms that starts at the one with the base. `links[i]` joins part i to the next. */
interface Blossom {
  base: number;
  parts: Blossom[];
  links: Edge[];
  dual: number;
  parent?: Blossom;
  /** For an inner one: the edge by which its tree reached it. */
  via?: Edge;
}

const [OUTER, INNER] = [1, -1];

class Forest {
  readonly mates: Int32Array;
  readonly leaves: Blossom[];
  /** By vertex: its outermost blossom, whether that is outer, inner or 0, and the root of its tree. */
  readonly tops: Blossom[];
  readonly signs: Int8Array;
  readonly roots: Int32Array;

  constructor(n: number) {
    this.mates = new Int32Array(n).fill(-1);
    this.leaves = Array.from({ length: n }, (_, base) => ({ base, parts: [], links: [], dual: 0 }));
    this.tops = this.leaves.slice();
    this.signs = new Int8Array(n).fill(OUTER);
    this.roots = Int32Array.from(this.leaves.keys());
  }

  mark(top: Blossom, sign: number, root: number): void {
    top.parent = undefined;
    for (const open = [top]; open.length > 0;) {
      const { base, parts } = open.pop()!;
      open.push(...parts);
      this.tops[base] = top;
      this.signs[base] = sign;
      this.roots[base] = root;
    }
  }

  #partWith(blossom: Blossom, v: number): number {
    let part = this.leaves[v];
    while (part.parent !== blossom) part = part.parent!;
    return blossom.parts.indexOf(part);
  }

  /** Makes v the base, by turning over the even way round from its part. */
  #rebase(blossom: Blossom, v: number): void {
    const { parts, links } = blossom;
    if (parts.length === 0) return;
    const at = this.#partWith(blossom, v);
    this.#rebase(parts[at], v);
    for (let i = at % 2 ? at + 1 : 0; i < (at % 2 ? parts.length : at); i += 2) {
      const [a, b] = links[i];
      this.#rebase(parts[i], a);
      this.#rebase(parts[(i + 1) % parts.length], b);
      this.mates[this.mates[a] = b] = a;
    }
    parts.push(...parts.splice(0, at));
    links.push(...links.splice(0, at));
    blossom.base = v;
  }

  /** The blossoms from a vertex up to its root, each with its edge to the next. */
  #pathUp(v: number): [Blossom, Edge][] {
    const path: [Blossom, Edge][] = [];
    while (v >= 0) {
      const top = this.tops[v];
      const edge: Edge = this.signs[v] === OUTER ? [top.base, this.mates[top.base]] : [top.via![1], top.via![0]];
      path.push([top, edge]);
      v = edge[1];
    }
    return path;
  }

  grow(u: number, v: number): void {
    this.tops[v].via = [u, v];
    this.mark(this.tops[this.mates[this.tops[v].base]], OUTER, this.roots[u]);
    this.mark(this.tops[v], INNER, this.roots[u]);
  }

  augment(u: number, v: number): void {
    const trees = [this.roots[u], this.roots[v]];
    const matched = [
      [u, v],
      ...[u, v].flatMap((end) => this.#pathUp(end).filter((_, i) => i % 2 === 1).map(([, edge]) => edge)),
    ];
    for (const end of matched.flat()) this.#rebase(this.tops[end], end);
    for (const [a, b] of matched) this.mates[this.mates[a] = b] = a;
    this.roots.forEach((root, w) => trees.includes(root) && (this.signs[w] = 0));
  }

  shrink(u: number, v: number): void {
    const [left, right] = [this.#pathUp(u), this.#pathUp(v)];
    let common = left.at(-1)![0];
    while (left.length > 0 && left.at(-1)![0] === right.at(-1)?.[0]) [[common]] = [left.pop()!, right.pop()!];
    left.reverse();
    const parts = [common, ...[...left, ...right].map(([part]) => part)];
    const links: Edge[] = [...left.map(([, [a, b]]): Edge => [b, a]), [u, v], ...right.map(([, edge]) => edge)];
    const blossom = { base: common.base, parts, links, dual: 0 };
    for (const part of parts) part.parent = blossom;
    this.mark(blossom, OUTER, this.roots[u]);
  }

  /** Opens an inner blossom. The even way from where the tree enters it to its base stays in the tree. */
  expand(blossom: Blossom): void {
    const { parts, links } = blossom;
    const root = this.roots[blossom.base];
    let at = this.#partWith(blossom, blossom.via![1]);
    const step = at % 2 ? 1 : -1;
    for (const part of parts) this.mark(part, 0, root);
    for (let via = blossom.via!;; at += 2 * step) {
      const inner = parts[at % parts.length];
      inner.via = via;
      this.mark(inner, INNER, root);
      if (inner === parts[0]) return;
      this.mark(parts[at + step], OUTER, root);
      via = step > 0 ? links[at + 1] : [links[at - 2][1], links[at - 2][0]];
    }
  }
}

/** Each vertex's mate in a heaviest matching, or -1. */
export function heaviestMates(lists: WeightedAdjacency): Int32Array {
  const n = lists.vertexCount;
  const { sources, targets, amounts: weights } = edgesOfLists(lists) as Required<Pairs>;
  checkLimit(n * (n + sources.length), 5e8, "steps (vertices × edges) for a weighted matching");
  const forest = new Forest(n);
  const { tops, signs, roots } = forest;
  // The vertices without a mate all have this dual, and the matching is heaviest when it reaches 0.
  let free = maximum(weights) / 2;
  const duals = new Float64Array(n).fill(free);
  for (;;) {
    let delta = free;
    let tight = -1;
    for (let edge = 0; edge < sources.length; edge++) {
      const u = sources[edge];
      const v = targets[edge];
      const rate = signs[u] + signs[v];
      if (rate <= 0 || duals[u] + duals[v] - weights[edge] >= delta * rate || tops[u] === tops[v]) continue;
      delta = (duals[u] + duals[v] - weights[edge]) / rate;
      tight = edge;
    }
    const cycles = tops.filter((top, v) => top.base === v && top.parts.length > 0);
    const spent = cycles.reduce<Blossom | undefined>(
      (least, top) => signs[top.base] === INNER && top.dual < (least?.dual ?? delta) ? top : least,
      undefined,
    );
    if (!spent && tight < 0) return forest.mates;
    delta = spent?.dual ?? delta;
    free -= delta;
    for (let v = 0; v < n; v++) duals[v] -= signs[v] * delta;
    for (const top of cycles) top.dual += signs[top.base] * delta;
    const [u, v] = signs[sources[tight]] === OUTER
      ? [sources[tight], targets[tight]]
      : [targets[tight], sources[tight]];
    if (spent) forest.expand(spent);
    else if (signs[v] === 0) forest.grow(u, v);
    else if (roots[u] === roots[v]) forest.shrink(u, v);
    else forest.augment(u, v);
  }
}
