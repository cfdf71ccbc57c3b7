/** The search for a good arrangement of one graph: several multilevel starts, then cycles over the best of them. */
import { gather, identity, invert } from "../../base/sorting.ts";
import type { Random } from "../../numeric/random.ts";
import { cycle, type Plan } from "./cycle.ts";
import { stretch } from "./hierarchy.ts";
import type { Level, Objective, Search } from "./level.ts";
import { splice } from "./splice.ts";

/** Graphs differ in the heat that suits them, so it is drawn anew each time, evenly on a logarithmic scale. */
function drawPlan(objective: Objective, sweeps: number, random: Random): Plan {
  return { objective, sweeps, heat: 0.2 * 2 ** random.below(6), inLine: random.below(3) === 0 };
}

/** Rearranges each stretch of about the given size, and keeps what is no worse. */
function improveStretches(level: Level, placed: Uint32Array, size: number, run: Run): void {
  const { objective, search, sweeps, until } = run, { random } = search, n = placed.length, places = invert(placed);
  for (let next = size < n ? -random.below(size) : 0; next < n && search.work < until; next += size) {
    const start = Math.max(0, next), end = Math.min(n, next + size);
    const part = stretch(level, placed, places, start, end), local = identity(end - start);
    const afresh = random.below(3) === 0;
    const rival = cycle(part, drawPlan(objective, sweeps, random), search, afresh ? undefined : local);
    splice(part, local, rival);
    if (afresh) splice(part, local, rival.reverse());
    placed.set(gather(placed.subarray(start, end), local), start);
    for (let place = start; place < end; place++) places[placed[place]] = place;
  }
}

/** A spell of work: it lasts until the search has taken `until` steps. */
interface Run {
  objective: Objective;
  search: Search;
  sweeps: number;
  until: number;
}

function improve(level: Level, placed: Uint32Array, run: Run): void {
  const { objective, search, sweeps, until } = run, { random } = search, n = placed.length;
  while (search.work < until) {
    if (objective.sumsCuts) {
      const halvings = random.below(Math.max(1, Math.ceil(Math.log2(n / 24))));
      improveStretches(level, placed, Math.ceil(n / 2 ** halvings), run);
      continue;
    }
    const plan = drawPlan(objective, sweeps, random),
      rival = plan.inLine ? placed.slice() : cycle(level, plan, search, placed);
    if (plan.inLine) objective.anneal(level, rival, 2 * sweeps, plan.heat, search);
    if (objective.cost(level, rival) <= objective.cost(level, placed)) placed.set(rival);
  }
}

/** About the steps that one sweep of every level takes. */
export function sweepWork({ lists }: Level): number {
  return 300 * lists.vertexCount + 12 * lists.neighbors.length;
}

function sweepsFor(level: Level, budget: number, share: number): number {
  return Math.max(4, Math.round((budget / sweepWork(level)) ** share));
}

/** Improves an arrangement in place, in about `budget` steps. It never gets worse. */
export function polish(level: Level, placed: Uint32Array, objective: Objective, budget: number, random: Random): void {
  const search = { random, work: 0 };
  objective.anneal(level, placed, 4, 0, search);
  improve(level, placed, { objective, search, sweeps: sweepsFor(level, budget, 0.35), until: budget });
}

/** Arranges a graph from nothing, in about `budget` steps. The better half of the candidates goes on to each round. */
export function arrange(level: Level, objective: Objective, budget: number, random: Random): Uint32Array {
  const search = { random, work: 0 }, startSweeps = sweepsFor(level, budget, 0.5);
  let candidates: Uint32Array[] = [];
  const keepBest = (count: number): Uint32Array[] =>
    candidates.map((placed) => ({ placed, cost: objective.cost(level, placed) })).sort((a, b) => a.cost - b.cost)
      .slice(0, count).map(({ placed }) => placed);
  do {
    const plan = drawPlan(objective, startSweeps, random);
    candidates.push(cycle(level, candidates.length === 0 ? { ...plan, heat: 0.8 } : plan, search));
  } while (search.work < 0.35 * budget);
  const sweeps = sweepsFor(level, budget, 0.35);
  for (let count = Math.min(4, Math.ceil(candidates.length / 4)); count >= 1; count >>= 1) {
    candidates = keepBest(count);
    const share = (budget - search.work) / (count > 1 ? 3 * count : 1);
    for (const placed of candidates) improve(level, placed, { objective, search, sweeps, until: search.work + share });
  }
  return candidates[0];
}
