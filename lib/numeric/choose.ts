/** Uniform samples of the numbers 0..bound-1. Each takes O(count) time, however large the bound. */
import { numberSet } from "./number_set.ts";
import type { Random } from "./random.ts";

/** `set`: without repeats. `multiset`: every multiset equally likely. `independent`: each number drawn by itself. */
export type Choice = "set" | "multiset" | "independent";

/** A function that draws `count` numbers. It reuses its memory, and so the array it returns. */
export function chooser(choice: Choice, bound: number, count: number): (random: Random) => Float64Array {
  const chosen = new Float64Array(count);
  if (choice === "set") {
    const seen = numberSet(bound, count);
    // Floyd's algorithm.
    return (random) => {
      seen.clear();
      for (let i = 0; i < count; i++) {
        const last = bound - count + i, value = random.belowLarge(last + 1);
        if (seen.add(value)) chosen[i] = value;
        else seen.add(chosen[i] = last);
      }
      return chosen;
    };
  }
  // Pólya's urn, in which each draw adds a copy of itself, gives every multiset the same chance.
  const growth = choice === "multiset" ? 1 : 0;
  return (random) => {
    for (let i = 0; i < count; i++) {
      const value = random.belowLarge(bound + growth * i);
      chosen[i] = value < bound ? value : chosen[value - bound];
    }
    return chosen;
  };
}

/** Visits each of 0..bound-1 with the given probability, in rising order, by geometric skips. */
export function forEachChosen(random: Random, bound: number, probability: number, visit: (value: number) => void) {
  if (probability <= 0) return;
  const logMiss = Math.log1p(-probability);
  for (let value = -1;;) {
    value += 1 + Math.floor(Math.log1p(-random.uniform()) / logMiss);
    if (value >= bound) return;
    visit(value);
  }
}
