/** Permutations and the linear-time sorts that the rest of the library is built on. */

/** 0, 1, ..., count - 1. */
export function identity(count: number): Uint32Array {
  const values = new Uint32Array(count);
  for (let i = 0; i < count; i++) values[i] = i;
  return values;
}

export function arrayOf<T>(count: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index + 1 <= count; index++) items.push(make(index));
  return items;
}

/** The inverse of a permutation, unchecked. */
export function invert(permutation: ArrayLike<number>): Uint32Array {
  const inverse = new Uint32Array(permutation.length);
  for (let i = 0; i < inverse.length; i++) inverse[permutation[i]] = i;
  return inverse;
}

/** `values[indices[i]]` for each i. */
export function gather(values: Uint32Array | Int32Array, indices: Uint32Array | Int32Array): Uint32Array {
  const result = new Uint32Array(indices.length);
  for (let i = 0; i < result.length; i++) result[i] = values[indices[i]];
  return result;
}

// A loop that meets many kinds of array runs ten times slower than one that meets a single kind. So doubles, which are
// the usual kind and often many, have a loop to themselves in `maximum`, `minimum` and `sum`.

/** The largest value, or `empty` if that is larger. */
export function maximum(values: ArrayLike<number>, empty = 0): number {
  let most = empty;
  if (values instanceof Float64Array) {
    for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  } else for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** The smallest value, or `empty` if that is smaller. */
export function minimum(values: ArrayLike<number>, empty = 0): number {
  let least = empty;
  if (values instanceof Float64Array) {
    for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  } else for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}

/** From this many values on, counting sorts of their digits are quicker than comparing. */
const BY_DIGITS_FROM = 500;

/** The indices of the values, from the least value up. Equal ones keep their order. */
export function sortByValue(values: ArrayLike<number>): Uint32Array {
  const n = values.length;
  if (n < BY_DIGITS_FROM) return identity(n).sort((a, b) => values[a] - values[b] || a - b);
  // Numbers sort as their bits do, once a negative one has all of them flipped and any other its sign alone.
  const numbers = new Float64Array(n), halves = new Uint32Array(numbers.buffer), digits = new Uint32Array(n);
  for (let i = 0; i < n; i++) {
    const flip = (numbers[i] = values[i] + 0) < 0 ? -1 : 0;
    halves[2 * i] ^= flip;
    halves[2 * i + 1] ^= flip | 1 << 31;
  }
  const width = n < 20_000 ? 8 : 16, mask = (1 << width) - 1;
  let order: Uint32Array | undefined;
  for (let bit = 0; bit < 64; bit += width) {
    for (let i = 0; i < n; i++) digits[i] = halves[2 * i + (bit >> 5)] >>> (bit & 31) & mask;
    order = groupBy(digits, mask + 1, order).items;
  }
  return order!;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  if (values instanceof Float64Array) {
    for (let i = 0; i < values.length; i++) total += values[i];
  } else for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Turns counts, stored one slot to the right, into the offsets at which the groups start. */
export function accumulate(offsets: Int32Array): void {
  for (let i = 1; i < offsets.length; i++) offsets[i] += offsets[i - 1];
}

/** The first index from `low` whose running sum passes a point, or `high` if no earlier one does. */
export function firstAbove(running: Float64Array, point: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (running[middle] > point) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Items grouped by key: group k is `items[offsets[k]..offsets[k + 1])`. */
export interface Groups {
  offsets: Int32Array;
  items: Uint32Array;
}

/** Stable counting sort of the indices of `keys`, taken in the given order. Takes O(items + keyCount) time. */
export function groupBy(keys: Uint32Array | Int32Array, keyCount: number, order?: Uint32Array): Groups {
  const offsets = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) offsets[keys[i] + 1]++;
  accumulate(offsets);
  const next = offsets.slice(), items = new Uint32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const item = order ? order[i] : i;
    items[next[keys[item]]++] = item;
  }
  return { offsets, items };
}

/** The indices of whole-number keys, by key. Equal keys keep their order in both directions. */
export function sortByKey(keys: Uint32Array | Int32Array, descending = false): Uint32Array {
  const most = maximum(keys);
  return groupBy(descending ? keys.map((key) => most - key) : keys, most + 1).items;
}

/** Sorts `values[start..end)` in place. Most ranges here are a vertex's few neighbours. */
export function sortRange(values: Int32Array, start: number, end: number): void {
  if (end - start > 40) return void values.subarray(start, end).sort();
  for (let i = start + 1; i < end; i++) {
    const value = values[i];
    let j = i;
    for (; j > start && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

/** The numbers below `count` for which something holds. */
export function indicesWhere(count: number, holds: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(count);
  let size = 0;
  for (let index = 0; index < count; index++) if (holds(index)) indices[size++] = index;
  return size > count / 2 ? indices.subarray(0, size) : indices.slice(0, size);
}

/** The indices of the few least values, from the least up. */
export function leastFew(values: Float64Array, few: number): Uint32Array {
  const bar = values.toSorted()[Math.min(few, values.length) - 1];
  return indicesWhere(values.length, (i) => values[i] <= bar).sort((a, b) => values[a] - values[b] || a - b).slice(
    0,
    few,
  );
}

/** Every how-manieth of some items, so that at most so many are left. */
export function evenlyChosen<T>(items: readonly T[], most: number): T[] {
  return items.length <= most ? [...items] : arrayOf(most, (i) => items[Math.floor(i * items.length / most)]);
}

/** The members of each group. */
export function listsOfGroups({ offsets, items }: Groups): Uint32Array[] {
  return arrayOf(offsets.length - 1, (group) => items.subarray(offsets[group], offsets[group + 1]));
}

/** What `Map.groupBy` gives, which Node.js 20 lacks. */
export function byKey<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(item);
  }
  return groups;
}
