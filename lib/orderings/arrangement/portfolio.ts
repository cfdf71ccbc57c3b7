import { identity, sum } from "../../base/sorting.ts";
import { Random } from "../../numeric/random.ts";
import { inRound, type Rounds, schedule } from "../rounds.ts";
import type { Level } from "./level.ts";
import { LOG_LENGTH } from "./log_length.ts";
import { heatAfterMelt, melt, meltWork } from "./melt.ts";
import { arrange, polish, sweepWork } from "./search.ts";
import { splice } from "./splice.ts";
import { TOTAL_LENGTH } from "./total_length.ts";

/** The rounds of `minla` and `minloga`: fresh starts of two kinds, then work on the best of them. */

const OBJECTIVES = { totalLength: TOTAL_LENGTH, logLength: LOG_LENGTH };

interface Common {
  level: Level;
  objective: keyof typeof OBJECTIVES;
}

interface Task {
  seed: number;
  work: number;
  way: "levels" | "melt";
  /** An arrangement to improve. Without one, the task makes its own. */
  from?: Uint32Array;
}

interface Candidate {
  placed: Uint32Array;
  cost: number;
}

export function runTask({ level, objective: name }: Common, { seed, work, way, from }: Task): Candidate {
  const objective = OBJECTIVES[name];
  const random = new Random(seed);
  let placed: Uint32Array;
  if (way === "melt") {
    const search = { random, work: 0 };
    placed = melt(level, Math.ceil((objective.sumsCuts ? 0.65 : 0.3) * work / meltWork(level)), search, from);
    objective.anneal(
      level,
      placed,
      Math.ceil((work - search.work) / (100 * placed.length + 4 * level.lists.neighbors.length)),
      objective.sumsCuts ? heatAfterMelt(level) : 2,
      search,
    );
  } else if (from) polish(level, placed = from.slice(), objective, work, random);
  else placed = arrange(level, objective, work, random);
  return { placed, cost: objective.cost(level, placed) };
}

/** The melt is tried where the best order so far keeps this share of a random one's length, and the graph is not tiny. */
function lacksGeometry(level: Level, placed: Uint32Array): boolean {
  const n = placed.length;
  return n >= 100 && TOTAL_LENGTH.cost(level, placed) > 0.1 * sum(level.lists.weights) * n / 6;
}

/** `budget` is the work at effort 1. */
export function* arrangeInRounds(common: Common, budget: number, effort: number, random: Random): Rounds {
  const { level } = common;
  const objective = OBJECTIVES[common.objective];
  const least = 4 * sweepWork(level);
  // A very large graph can afford few cycles in all.
  const width = budget >= 16 * least ? 4 : budget >= 2 * least ? 2 : 1;
  let ranked: Candidate[] = [];
  const leastOf = { levels: Infinity, melt: Infinity };
  let spent = 0;
  for (const [round, { work, share }] of schedule(budget, effort, width, least).entries()) {
    const melts = ranked.length === 0 || !lacksGeometry(level, ranked[0].placed)
      ? 0
      : leastOf.melt <= leastOf.levels
      ? width
      : leastOf.melt === Infinity || leastOf.melt < 1.04 * leastOf.levels
      ? 1
      : 0;
    // The first quarter goes to starts, the next to the best few, and the rest to the best. Past effort 1, they take turns.
    const stage = spent < 0.2 * budget || ranked.length === 0
      ? "start"
      : spent < 0.45 * budget
      ? "few"
      : spent < 0.9 * budget
      ? "best"
      : round % 2
      ? "start"
      : "few";
    const tasks = Array.from({ length: width }, (_, i): Task => {
      const seed = random.seed();
      if (stage === "start") return { seed, work, way: i < melts ? "melt" : "levels" };
      return {
        seed,
        work,
        way: melts === width && i > 0 ? "melt" : "levels",
        from: ranked[stage === "few" ? i % ranked.length : 0].placed,
      };
    });
    const best = ranked[0]?.placed ?? identity(level.lists.vertexCount);
    const found = yield* inRound({ module: import.meta.url, run: runTask, common, tasks }, share, () => best);
    for (const [i, { way, from }] of tasks.entries()) if (!from) leastOf[way] = Math.min(leastOf[way], found[i].cost);
    // Only a melt can come out worse than it went in.
    const superseded = new Set(tasks.map(({ way, from }) => way === "levels" && from));
    ranked = [...found, ...ranked.filter(({ placed }) => !superseded.has(placed))].sort((a, b) => a.cost - b.cost)
      .slice(0, width);
    if (objective.sumsCuts) {
      const placed = ranked[0].placed.slice();
      for (const rival of found) {
        for (const way of [rival.placed, rival.placed.toReversed()]) splice(level, placed, way);
      }
      ranked[0] = { placed, cost: objective.cost(level, placed) };
    }
    spent += work * width;
  }
  return ranked[0].placed;
}
