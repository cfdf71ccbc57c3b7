import { gather, identity, sortByValue } from "../base/sorting.ts";
import type { Random } from "./random.ts";

/** Vertices that may change places because they are alike in some value. */

/** The vertices by rising value. Ties go at random, since the numbering may follow the data. */
export function sortedAtRandom(
  values: ArrayLike<number>,
  random: Random,
  vertices: Uint32Array = identity(values.length),
): Uint32Array {
  const shuffled = random.shuffle(vertices.slice());
  return gather(shuffled, sortByValue(Array.from(shuffled, (v) => values[v])));
}

/** Groups of four neighbours in a value, with ties broken at random. Only the listed vertices are in one. */
export function inFours(values: ArrayLike<number>, vertices: Uint32Array, random: Random, size = 4): Uint32Array[] {
  const sorted = sortedAtRandom(values, random, vertices);
  const count = Math.max(1, Math.floor(sorted.length / size));
  const start = (group: number): number => Math.round(group * sorted.length / count);
  return Array.from({ length: count }, (_, group) => sorted.subarray(start(group), start(group + 1)));
}

/** Shuffles the positions within each group, in place. */
export function shuffleWithin(groups: readonly Uint32Array[], positions: Uint32Array, random: Random): Uint32Array {
  for (const group of groups) {
    for (let i = 1; i < group.length; i++) exchange(positions, group[i], group[random.below(i + 1)]);
  }
  return positions;
}

export function exchange(positions: Uint32Array, u: number, v: number): void {
  const position = positions[u];
  positions[u] = positions[v];
  positions[v] = position;
}
