import { adjacency } from "../../graph/adjacency.ts";
import type { Adjacency } from "../../graph/lists.ts";
import { Random } from "../../numeric/random.ts";
import { splitComponents } from "../../searches/by_component.ts";
import { breadthFirst } from "../../graph/traversal.ts";
import type { Ordering } from "../ordering.ts";
import { cuthillMcKee } from "../rcm.ts";
import { inRound, type Rounds, roundsByComponent, schedule } from "../rounds.ts";
import { Band } from "./band.ts";
import { bandwidthLowerBound } from "./lower_bound.ts";

/** The least bandwidth: node centroid moves find the broad layout, and annealing squeezes out the last few positions. */

interface Narrowed {
  placed: Uint32Array;
  width: number;
}

interface Task {
  seed: number;
  work: number;
  /** An order to go on from. Without one, the task starts from searches of its own. */
  from?: Narrowed;
  /** No order is narrower. */
  floor: number;
}

/** A breadth-first order from a random vertex, or from the far end of a search from one. */
function searchOrder(lists: Adjacency, random: Random): Uint32Array {
  const n = lists.vertexCount;
  const [distances, visited] = [new Int32Array(n), new Uint32Array(n)];
  for (let root = random.below(n), left = 1 + random.below(3); left > 0; left--) {
    breadthFirst(lists, root, distances.fill(-1), visited);
    root = visited[n - 1 - random.below(Math.ceil(n / 10))];
  }
  return visited;
}

/** Centroid moves, on ever fewer and longer edges. */
function centred(band: Band, moves: number, from: number): Narrowed {
  let width = band.width();
  let best = { placed: band.placed.slice(), width };
  for (let move = 0; move < moves; move++) {
    const before = band.placed.slice();
    const share = from + (0.97 - from) * move / moves;
    width = band.centre(Math.floor(width * (share - 0.05 * band.random.uniform())));
    if (width <= best.width) best = { placed: before, width };
  }
  return best;
}

function squeezed(band: Band, start: Narrowed, until: number, floor: number): Narrowed {
  let best = start;
  const heat = 0.15 * 2 ** (3 * band.random.uniform()) * (1 + start.width / 100);
  // The target lies a little below the best, so that edges which are nearly too long shrink too.
  const lead = 1 + band.random.below(Math.ceil(start.width / 20));
  const begun = band.work;
  while (band.work < until && best.width > floor) {
    const left = (until - band.work) / (until - begun);
    const target = Math.max(floor, best.width - Math.ceil(lead * left));
    if (band.squeeze(target, heat * left + 0.05) > best.width) continue;
    const width = band.width();
    if (width <= best.width) best = { placed: band.placed.slice(), width };
  }
  return best;
}

export function runTask(lists: Adjacency, { seed, work, from, floor }: Task): Narrowed {
  const random = new Random(seed);
  const n = lists.vertexCount;
  const moves = Math.max(
    10,
    Math.min(60 + 2 * Math.sqrt(n), work / (24 * n + 2 * lists.neighbors.length)),
  );
  let best = from;
  let spent = 0;
  do {
    const band = new Band(lists, from ? from.placed.slice() : searchOrder(lists, random), random);
    const found = centred(band, Math.ceil(moves), from ? 0.5 + 0.4 * random.uniform() : 0.7 * random.uniform());
    if (!best || found.width <= best.width) best = found;
    spent += band.work;
  } while (spent < (from ? 0.25 : 0.75) * work && best.width > floor);
  return squeezed(new Band(lists, best.placed.slice(), random), best, work - spent, floor);
}

const TASKS = 4;

/** The steps for a component, each of a nanosecond or two. */
function budgetOf(component: Adjacency, whole: Adjacency): number {
  const sizeOf = (lists: Adjacency): number => 6 * lists.vertexCount + lists.neighbors.length;
  return sizeOf(component) * Math.min(4000 * component.vertexCount, 7e8 / sizeOf(whole) + 1500);
}

function* narrow(lists: Adjacency, budget: number, effort: number, floor: number, random: Random): Rounds {
  const start = cuthillMcKee(lists, 1, random);
  let best = { placed: start, width: new Band(lists, start, random).width() };
  const least = 200 * lists.vertexCount + 20 * lists.neighbors.length;
  for (const { work, share } of schedule(budget, effort, TASKS, least)) {
    if (best.width <= floor) break;
    const tasks = Array.from(
      { length: TASKS },
      (_, i) => ({ seed: random.seed(), work, floor, from: i % 2 ? best : undefined }),
    );
    for (
      const found of yield* inRound(
        { module: import.meta.url, run: runTask, common: lists, tasks },
        share,
        () => best.placed,
      )
    ) {
      if (found.width <= best.width) best = found;
    }
  }
  return best.placed;
}

export const BANDWIDTH: Ordering = {
  summary: "the least bandwidth that a search finds, with a bound on what is left",
  takes: ["effort"],
  work: (graph, { effort = 1 }) => 2 * effort * budgetOf(adjacency(graph), adjacency(graph)) || 0,
  arrange(graph, { effort = 1 }, context) {
    const lists = adjacency(graph);
    let floor = Math.min(1, lists.neighbors.length);
    for (const { component } of splitComponents(lists, new Uint32Array(lists.vertexCount))) {
      floor = Math.max(floor, bandwidthLowerBound(component));
    }
    context.lowerBound = floor;
    return roundsByComponent(
      lists,
      context.random.seed(),
      (part, random) => narrow(part, budgetOf(part, lists), effort, floor, random),
    );
  },
};
