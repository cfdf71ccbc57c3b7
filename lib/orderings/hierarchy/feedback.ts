import { gather, groupBy, indicesWhere, invert, sortByValue } from "../../base/sorting.ts";
import { adopt, type Graph } from "../../graph/graph.ts";
import type { WeightedAdjacency } from "../../graph/lists.ts";
import { arcWeights, leadsOf, type NetArcs, netArcs } from "../../graph/net_arcs.ts";
import { Random } from "../../numeric/random.ts";
import { components } from "../../searches/components.ts";
import type { Ordering } from "../ordering.ts";
import { asPart, inRound, type Rounds } from "../rounds.ts";
import { anneal, backwardOf, sweepWork } from "./insertions.ts";
import { bestOverSubsets, EXACT_UP_TO, greedyOrder, springHeights } from "./starts.ts";

/** The orders that make a directed graph's matrix triangular: its arcs run from earlier to later vertices. */

interface Ranked {
  placed: Uint32Array;
  backward: number;
}

interface Task {
  start: Uint32Array;
  sweeps: number;
  heat: number;
  seed: number;
}

export function runTask(lists: WeightedAdjacency, { start, sweeps, heat, seed }: Task): Ranked {
  const placed = anneal(lists, start.slice(), sweeps, heat, new Random(seed));
  return { placed, backward: backwardOf(lists, placed) };
}

/** Roughly the nanoseconds of search at effort 1, on one thread. */
const WORK = 3e9;

/** Each generation anneals the mean positions of two good orders, so that what they agree on stays. */
function* evolve(lists: WeightedAdjacency, work: number, effort: number, random: Random): Rounds {
  const start = greedyOrder(lists);
  const affordable = work / sweepWork(lists);
  const size = 2 * Math.max(1, Math.min(6, Math.round(Math.sqrt(affordable * effort) / 20)));
  const sweeps = Math.ceil(Math.max(6, Math.min(600 * Math.sqrt(effort), affordable * effort / size)));
  const generations = Math.max(1, Math.round(affordable * effort / size / sweeps));
  let pool: Ranked[] = [{ placed: start, backward: backwardOf(lists, start) }];
  for (let generation = 0; generation < generations; generation++) {
    const tasks = Array.from({ length: size }, (_, i): Task => {
      const [first, second] = [i % pool.length, random.below(pool.length)].map((parent) => invert(pool[parent].placed));
      const child = sortByValue(Float64Array.from(first, (position, v) => position + second[v] + random.uniform()));
      const heat = generation === 0 ? (sweeps < 50 ? 0.3 : 2.5) : 3 * 0.1 ** random.uniform();
      return { start: generation === 0 ? start : child, sweeps, heat, seed: random.seed() };
    });
    const found = yield* inRound(
      { module: import.meta.url, run: runTask, common: lists, tasks },
      (generation + 1) / generations,
      () => pool[0].placed,
    );
    // A child competes with its first parent alone, which keeps the pool varied.
    pool = found.map((child, i) => child.backward <= pool[i % pool.length].backward ? child : pool[i % pool.length])
      .sort((a, b) => a.backward - b.backward);
  }
  return pool[0].placed;
}

/** Orders the strong components so that no arc between two runs backward, and each by itself. */
function* byStrongComponents(arcs: NetArcs, arrange: (part: WeightedAdjacency, share: number) => Rounds): Rounds {
  const { vertexCount: n, sources, targets, amounts } = arcs;
  const { groups, count } = components(adopt({ vertexCount: n, sources, targets, directed: true }), { strong: true });
  const crossing = indicesWhere(sources.length, (arc) => groups[sources[arc]] !== groups[targets[arc]]);
  const [from, to] = [sources, targets].map((ends) => gather(groups, gather(ends, crossing)));
  const ranks = invert(
    greedyOrder(leadsOf({
      vertexCount: count,
      sources: from,
      targets: to,
      amounts: Float64Array.from(crossing, (arc) => amounts[arc]),
    })),
  );
  const members = groupBy(gather(ranks, groups), count);
  const inner = groupBy(
    sources.map((u, arc) => groups[u] === groups[targets[arc]] ? ranks[groups[u]] : count),
    count + 1,
  );
  const placed = members.items.slice();
  const positions = invert(placed);
  for (let rank = 0; rank < count; rank++) {
    const [start, end] = members.offsets.subarray(rank, rank + 2);
    if (end - start < 2) continue;
    const own = inner.items.subarray(inner.offsets[rank], inner.offsets[rank + 1]);
    const [tails, heads] = [sources, targets].map((ends) => own.map((arc) => positions[ends[arc]] - start));
    const part = leadsOf({
      vertexCount: end - start,
      sources: tails,
      targets: heads,
      amounts: Float64Array.from(own, (arc) => amounts[arc]),
    });
    const widen = (
      best: Uint32Array,
      whole = placed.slice(),
    ): Uint32Array => (whole.set(gather(members.items.subarray(start, end), best), start), whole);
    const exact = part.vertexCount <= EXACT_UP_TO;
    widen(
      exact
        ? bestOverSubsets(part)
        : yield* asPart(arrange(part, own.length / inner.offsets[count]), [start / n, end / n], widen),
      placed,
    );
  }
  return placed;
}

/** A good order in a short time, as a test needs for each of its samples. Returns the vertex at each position. */
export function quickFeedback(arcs: NetArcs, random: Random): Uint32Array {
  const lists = leadsOf(arcs);
  if (arcs.vertexCount <= 9) return bestOverSubsets(lists);
  const start = greedyOrder(lists);
  const found = anneal(lists, start.slice(), QUICK_SWEEPS, 0.5, random);
  return backwardOf(lists, found) < backwardOf(lists, start) ? found : start;
}

export const QUICK_SWEEPS = 16;

/** An edge without a direction runs both ways, and so favours no order. */
function weightsOfArcs(graph: Graph, weighted: boolean | undefined): Float64Array {
  return graph.directed ? arcWeights(graph, weighted) : new Float64Array(graph.edgeCount);
}

export function followsArcs(method: unknown): boolean {
  return /feedback|springrank/i.test(String(method));
}

export const FEEDBACK: Ordering = {
  summary: "the least weight of arcs that run backward, for a hierarchy",
  takes: ["effort", "weighted"],
  weights: "values",
  work: ({ vertexCount: n, edgeCount }, { effort = 1 }) => effort * Math.min(WORK, 1e3 * n ** 3) + 2000 * edgeCount,
  arrange(graph, { effort = 1, weighted }, { random }) {
    const arcs = netArcs(graph, weightsOfArcs(graph, weighted));
    return byStrongComponents(
      arcs,
      (part, share) => evolve(part, Math.min(share * WORK, 250 * part.vertexCount * sweepWork(part)), effort, random),
    );
  },
};

export const SPRINGRANK: Ordering = {
  summary: "by heights at which each arc leads one step down, for a hierarchy",
  takes: ["weighted"],
  weights: "values",
  arrange: (graph, { weighted }) =>
    sortByValue(springHeights(graph, weightsOfArcs(graph, weighted)).map((height) => -height)),
};
