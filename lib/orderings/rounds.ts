import { gather } from "../base/sorting.ts";
import type { Adjacency } from "../graph/lists.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import type { Batch } from "../parallel/crew.ts";
import { splitComponents } from "../searches/by_component.ts";

/** An ordering that works in rounds of independent tasks. Who runs the tasks, and on how many threads, changes nothing. */

export interface Round extends Batch {
  /** The share of the work that is done when this round ends. */
  share: number;
  /** The best so far, before this round. */
  best(): Uint32Array;
}

/** Yields rounds, is sent their results, and returns its own. */
export type Rounds<Result = Uint32Array> = Generator<Round, Result, unknown[]>;

export function* inRound<Common, Task, Result>(
  batch: Batch<Common, Task, Result>,
  share: number,
  best: () => Uint32Array,
): Rounds<Result[]> {
  return (yield { ...batch, share, best } as Round) as Result[];
}

/** Runs every round on this thread. */
export function runRounds<Result>(rounds: Rounds<Result>): Result {
  let step = rounds.next();
  while (!step.done) {
    const { run, common, tasks } = step.value;
    step = rounds.next(tasks.map((task) => run(common, task)));
  }
  return step.value;
}

/** Rounds that are a part of larger work, which has its own best and its own share done. */
export function* asPart<Result>(
  rounds: Rounds<Result>,
  [from, to]: number[],
  widen: (best: Uint32Array) => Uint32Array,
): Rounds<Result> {
  let step = rounds.next();
  while (!step.done) {
    const { share, best } = step.value;
    step = rounds.next(yield { ...step.value, share: from + share * (to - from), best: () => widen(best()) });
  }
  return step.value;
}

/** Below this size, a component is not worth a message to a worker. */
const SHARED_FROM = 40;

/** {@link byComponent} in rounds. Each component draws on a stream of its own, so that more effort on one leaves the next alone. */
export function* roundsByComponent(
  lists: Adjacency,
  seed: number,
  arrange: (component: Adjacency, random: Random) => Rounds,
): Rounds {
  const placed = new Uint32Array(lists.vertexCount);
  for (const { component, vertices, start } of splitComponents(lists, placed)) {
    const rounds = arrange(component, new Random(seed, PURPOSE.ordering, start));
    const widen = (best: Uint32Array): Uint32Array => {
      const whole = placed.slice();
      whole.set(gather(vertices, best), start);
      return whole;
    };
    const shares = [start, start + vertices.length].map((done) => done / placed.length);
    vertices.set(
      gather(vertices, vertices.length < SHARED_FROM ? runRounds(rounds) : yield* asPart(rounds, shares, widen)),
    );
  }
  return placed;
}

/**
 * The steps that each task of each round may take. They double from round to round and do not depend on the effort, which
 * only says where to stop. So more effort goes through the same rounds first, and is never worse. At effort 1, the
 * rounds add up to the budget.
 */
export function schedule(
  budget: number,
  effort: number,
  tasks: number,
  least: number,
): { work: number; share: number }[] {
  const rounds: { work: number; share: number }[] = [];
  let work = budget / tasks / 2;
  while (work >= 2 * least && work > budget / tasks / 2 ** 9) work /= 2;
  for (let done = work * tasks; rounds.length === 0 || done < 0.99 * effort * budget; work *= 2) {
    // A long search goes on in rounds of one size, so that it can be watched and stopped.
    work = Math.min(work, Math.max(least, 1.5 * budget / tasks));
    done += work * tasks;
    rounds.push({ work, share: Math.min(1, done / (effort * budget)) });
  }
  return rounds;
}
