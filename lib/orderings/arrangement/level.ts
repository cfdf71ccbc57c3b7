import type { WeightedAdjacency } from "../../graph/lists.ts";
import type { Random } from "../../numeric/random.ts";

/** A problem of arrangement: a graph whose vertices may stand for several, or a stretch of a larger arrangement. */
export interface Level {
  lists: WeightedAdjacency;
  /** The number of positions that each vertex fills. Lengths run between the centres. */
  volumes: Float64Array;
  /** The weight of each vertex's edges that leave the stretch to the right, less that of those to the left. */
  pulls: Float64Array;
}

/** The random stream of a search, and the steps it has taken so far. */
export interface Search {
  random: Random;
  work: number;
}

/** What a multilevel search needs to know of the sum that it minimises. */
export interface Objective {
  /** Whether it is the sum of the cuts between positions, so that a stretch can be improved by itself. */
  sumsCuts: boolean;
  cost(level: Level, placed: Uint32Array): number;
  /** Anneals in place for some sweeps over the vertices, cooling from `heat` to 0. A heat of 1 loosens the layout. */
  anneal(level: Level, placed: Uint32Array, sweeps: number, heat: number, search: Search): void;
}

/** The centre of each vertex. */
export function centres({ volumes }: Level, placed: Uint32Array): Float64Array {
  const x = new Float64Array(placed.length);
  for (let i = 0, filled = 0; i < placed.length; filled += volumes[placed[i++]]) {
    x[placed[i]] = filled + volumes[placed[i]] / 2;
  }
  return x;
}
