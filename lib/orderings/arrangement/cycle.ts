import { coarsen, match, pairInLine, prolong, relax, restrict } from "./hierarchy.ts";
import type { Level, Objective, Search } from "./level.ts";

/** How one descent through the levels goes. */
export interface Plan {
  objective: Objective;
  /** Sweeps at the finest level. Coarser levels are cheaper, and get more. */
  sweeps: number;
  heat: number;
  /** Whether to merge vertices that stand side by side, rather than ones that share an edge. */
  inLine?: boolean;
}

const COARSEST = 8;

/** From this size on, vertices land too far from their places for the annealer's short moves alone. */
const RELAXED_FROM = 200;

/**
 * One multilevel cycle: coarsen, arrange the coarse level the same way, then take that arrangement over and anneal it.
 * Given a start, the coarse levels inherit it. The depth grows as log N.
 */
export function cycle(level: Level, plan: Plan, search: Search, start?: Uint32Array): Uint32Array {
  const { objective, sweeps, heat, inLine } = plan, { random } = search, { vertexCount: n, neighbors } = level.lists;
  search.work += 3000 + 100 * n + 10 * neighbors.length;
  const grouping = n > COARSEST && (start && inLine ? pairInLine(start, random) : match(level, random, start));
  let placed: Uint32Array;
  if (grouping && grouping.count < 0.95 * n) {
    const coarse = coarsen(level, grouping), coarseStart = start && restrict(level, start, grouping, coarse);
    const shrinkage = (n + neighbors.length) / (grouping.count + coarse.lists.neighbors.length);
    const coarsePlan = { ...plan, sweeps: sweeps * Math.min(1.3, Math.sqrt(shrinkage)) };
    placed = prolong(level, grouping, cycle(coarse, coarsePlan, search, coarseStart));
    if (n >= RELAXED_FROM) {
      const relaxed = relax(level, placed, 3);
      if (objective.cost(level, relaxed) < objective.cost(level, placed)) placed = relaxed;
    }
  } else placed = start?.slice() ?? random.permutation(n);
  objective.anneal(level, placed, Math.ceil(sweeps), heat, search);
  return placed;
}
