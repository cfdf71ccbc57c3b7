import { groupBy, invert, maximum, minimum } from "../../base/sorting.ts";
import type { Branch } from "../../graph/dendrogram.ts";
import type { Distances } from "../../graph/distance_matrix.ts";
import type { ClusterTree } from "./linkage.ts";

/** Bar-Joseph, Gifford and Jaakkola's optimal leaf order: of the orders that a tree allows, the shortest path. */

/** A stretch of leaves, from its first to before its end. */
type Span = [start: number, end: number];

/** The tree with its leaves numbered as it stands, so that every node is a span. */
class SpannedTree {
  readonly leaves: Uint32Array;
  readonly starts: Int32Array;
  readonly sizes: Int32Array;

  constructor(readonly tree: ClusterTree, readonly n: number) {
    const { left, right } = tree;
    const sizes = this.sizes = new Int32Array(2 * n - 1).fill(1);
    const starts = this.starts = new Int32Array(2 * n - 1);
    for (let merge = 0; merge < n - 1; merge++) sizes[n + merge] = sizes[left[merge]] + sizes[right[merge]];
    for (let merge = n - 2; merge >= 0; merge--) {
      starts[left[merge]] = starts[n + merge];
      starts[right[merge]] = starts[n + merge] + sizes[left[merge]];
    }
    this.leaves = invert(starts.subarray(0, n));
  }

  span(node: number): Span {
    return [this.starts[node], this.starts[node] + this.sizes[node]];
  }

  /** The two parts of a node, as pairs: where a path through it may start, and where it must then end. */
  ends(node: number): [Span, Span][] {
    if (node < this.n) return [[this.span(node), this.span(node)]];
    const [first, second] = [this.tree.left, this.tree.right].map((parts) => this.span(parts[node - this.n]));
    return [[first, second], [second, first]];
  }
}

/**
 * For each i of `rows` and j of `columns`, the least `first[i][k] + second[j][k]` over the k of `middle`. The k are
 * tried from the least first term up, which mostly stops after a few.
 */
function leastSums(
  n: number,
  [first, second]: Float64Array[],
  [rows, middle, columns]: Span[],
  into: Float64Array,
  mirrored: boolean,
): void {
  const floors = new Float64Array(columns[1] - columns[0]).map((_, j) => {
    const row = (columns[0] + j) * n;
    return minimum(second.subarray(row + middle[0], row + middle[1]), Infinity);
  });
  for (let i = rows[0]; i < rows[1]; i++) {
    const terms = first.subarray(i * n + middle[0], i * n + middle[1]);
    // Sorting repays itself only where it serves many columns.
    const sorted = floors.length > 24 && roughlySorted(terms);
    for (let j = columns[0]; j < columns[1]; j++) {
      const base = j * n + middle[0];
      let least = Infinity;
      if (sorted) {
        const { items, bounds } = sorted;
        const floor = floors[j - columns[0]];
        for (let at = 0; at < items.length && bounds[at] + floor < least; at++) {
          const total = terms[items[at]] + second[base + items[at]];
          if (total < least) least = total;
        }
      } else for (let k = 0; k < terms.length; k++) least = Math.min(least, terms[k] + second[base + k]);
      into[i * n + j] = least;
      if (mirrored) into[j * n + i] = least;
    }
  }
}

/** The indices in buckets by value, and for each the least value from there on. */
function roughlySorted(values: Float64Array): { items: Uint32Array; bounds: Float64Array } {
  const count = values.length;
  const low = minimum(values, Infinity);
  const step = (maximum(values, low) - low) / (count - 1) || 1;
  const keys = new Uint32Array(count);
  for (let i = 0; i < count; i++) keys[i] = Math.min(count - 1, (values[i] - low) / step);
  const { items } = groupBy(keys, count);
  const bounds = new Float64Array(count);
  for (let i = count - 1, least = Infinity; i >= 0; i--) bounds[i] = least = Math.min(least, values[items[i]]);
  return { items, bounds };
}

/** The pair of one leaf from each span with the least score. */
function leastPair(first: Span, second: Span, score: (a: number, b: number) => number): [number, number] {
  let best: [number, number] = [first[0], second[0]];
  let least = Infinity;
  for (let a = first[0]; a < first[1]; a++) {
    for (let b = second[0]; b < second[1]; b++) {
      const value = score(a, b);
      if (value >= least) continue;
      least = value;
      best = [a, b];
    }
  }
  return best;
}

/** The vertex at each position, and the tree over those positions. Takes O(N³) time at worst, and mostly little more than O(N²). */
export function optimalLeafOrder(
  { size: n, values }: Distances,
  tree: ClusterTree,
): { placed: Uint32Array; branches: Branch[] } {
  const spanned = new SpannedTree(tree, n);
  const { leaves, sizes } = spanned;
  const apart = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) apart[i * n + j] = values[leaves[i] * n + leaves[j]];
  // For two leaves: the shortest path from one to the other through all leaves of the least node that holds both.
  const paths = new Float64Array(n * n);
  // The same as far as the first leaf of the second part.
  const partial = new Float64Array(n * n);
  for (let merge = 0; merge < n - 1; merge++) {
    const second = tree.right[merge];
    for (const [starts, turns] of spanned.ends(tree.left[merge])) {
      leastSums(n, [paths, apart], [starts, turns, spanned.span(second)], partial, false);
      for (const [entries, ends] of spanned.ends(second)) {
        leastSums(n, [partial, paths], [starts, entries, ends], paths, true);
      }
    }
  }
  const placed = new Uint32Array(n);
  const branches: Branch[] = [];
  const root = 2 * n - 2;
  const holds = ([start, end]: Span, leaf: number): boolean => leaf >= start && leaf < end;
  const farSide = (node: number, leaf: number): Span => spanned.ends(node).find(([near]) => holds(near, leaf))![1];
  const pending = [[root, ...leastPair(...spanned.ends(root)[0], (a, b) => paths[a * n + b]), 0]];
  for (const [node, from, to, start] of pending) {
    if (node < n) {
      placed[start] = node;
      continue;
    }
    const parts = [tree.left[node - n], tree.right[node - n]];
    const [first, second] = holds(spanned.span(parts[0]), from) ? parts : parts.reverse();
    const [turn, entry] = leastPair(
      farSide(first, from),
      farSide(second, to),
      (a, b) => paths[from * n + a] + apart[a * n + b] + paths[to * n + b],
    );
    const middle = start + sizes[first];
    pending.push([first, from, turn, start], [second, entry, to, middle]);
    branches.push({ start, middle, end: start + sizes[node], height: tree.heights[node - n] });
  }
  return { placed, branches: branches.reverse() };
}
