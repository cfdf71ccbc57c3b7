import { indicesWhere, invert, sum } from "../../base/sorting.ts";
import { isDense } from "../../graph/cells.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { strengthsOf } from "../../graph/undirected_edges.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { fitStrengths } from "../../numeric/strength_fit.ts";
import { dot } from "../../numeric/vectors.ts";
import { bestOfStatistics } from "../fitted/degree_share.ts";
import { inFours, shuffleWithin } from "../../numeric/like_values.ts";
import { placesOnAxis } from "./local_lengths.ts";
import { moversOf, type Problem, type TableProblem } from "../core/problem.ts";
import type { Rival } from "../core/result.ts";
import { isSettled, stagesUpTo } from "../core/settle.ts";
import { sampleZ } from "../core/tails.ts";

/**
 * Whether a given order is local beyond what the vertices' degrees or strengths imply. What the strengths explain is
 * taken out of the matrix, and vertices change places only in fours of like strength.
 */

/** A matrix of residuals: the edges' `amounts`, less γ·g(u)·g(v) + h(u) + h(v) in every cell. */
export interface Residuals extends Required<Pairs> {
  interaction: number;
  g: Float64Array;
  h?: Float64Array;
}

/** Counts give (w − e)/√e, where e is the product of the strengths. Values of any other kind give w − e, by Tukey's fit. */
export function residualsOf({ edges, whole }: Pick<Problem, "edges" | "whole">, strengths: Float64Array): Residuals {
  const { sources, targets, total, twoMode } = edges;
  const amounts = edges.amounts ?? new Float64Array(sources.length).fill(1);
  if (edges.weighted && (edges.magnitude > total || (whole.values && isDense(edges)))) {
    const { mean, effects, interaction } = fitStrengths({ ...edges, amounts });
    return { sources, targets, amounts, interaction, g: effects, h: effects.map((effect) => effect + mean / 2) };
  }
  // One mode has no diagonal, so its factors are not quite the strengths.
  let factors = strengths.map((strength) => strength / Math.sqrt(twoMode ? total : 2 * total));
  for (let round = 0; round < (twoMode ? 0 : 12); round++) {
    const all = sum(factors);
    factors = factors.map((own, v) => Math.sqrt(own * strengths[v] / (all - own)));
  }
  const g = factors.map(Math.sqrt);
  const scaled = amounts.map((amount, edge) => amount / (g[sources[edge]] * g[targets[edge]]) || 0);
  return { sources, targets, amounts: scaled, interaction: 1, g };
}

/** For each of some rising places, the sum of its distances to some rising points, each by its mass. Takes O(N) time. */
function distanceTotals(
  places: Float64Array,
  points: Float64Array,
  masses: Float64Array,
  period: number,
): Float64Array {
  const count = points.length;
  const [weights, moments] = [new Float64Array(count + 1), new Float64Array(count + 1)];
  for (let i = 0; i < count; i++) {
    weights[i + 1] = weights[i] + masses[i];
    moments[i + 1] = moments[i] + masses[i] * points[i];
  }
  const beyond = (from: number, to: number, origin: number): number =>
    from === to ? 0 : moments[to] - moments[from] - origin * (weights[to] - weights[from]);
  let [far, near, last] = [0, 0, 0];
  return places.map((place) => {
    while (far < count && points[far] < place - period / 2) far++;
    while (near < count && points[near] < place) near++;
    while (last < count && points[last] < place + period / 2) last++;
    return beyond(0, far, place - period) - beyond(far, near, place) + beyond(near, last, place) -
      beyond(last, count, place + period);
  });
}

/** The same where every two different places are 1 apart. */
function differentTotals(places: Float64Array, masses: Float64Array): Float64Array {
  const totals = new Map<number, number>();
  places.forEach((place, i) => totals.set(place, (totals.get(place) ?? 0) + masses[i]));
  const all = sum(masses);
  return places.map((place) => all - totals.get(place)!);
}

/** For each position, the lengths of its vertex's residuals, summed. Takes O(N + M) time for each sequence. */
function residualLengths(
  problem: Problem,
  strengths: Float64Array,
  same: boolean,
): (sequence: Uint32Array) => Float64Array {
  const { sources, targets, amounts, interaction, g, h } = residualsOf(problem, strengths);
  const { places, period } = placesOnAxis(problem);
  const rows = problem.edges.twoMode?.rows;
  const totalsFor = (masses: Float64Array): Float64Array => {
    if (!rows) return same ? differentTotals(places, masses) : distanceTotals(places, places, masses, period);
    const totals = new Float64Array(places.length);
    totals.set(distanceTotals(places.subarray(0, rows), places.subarray(rows), masses.subarray(rows), period));
    totals.set(distanceTotals(places.subarray(rows), places.subarray(0, rows), masses, period), rows);
    return totals;
  };
  const plain = totalsFor(places.map(() => 1));
  return (sequence) => {
    const placed = invert(sequence);
    const lengths = new Float64Array(places.length);
    for (let edge = 0; edge < sources.length; edge++) {
      const first = sequence[sources[edge]], second = sequence[targets[edge]];
      const gap = Math.abs(places[first] - places[second]);
      const length = amounts[edge] * (same ? Math.sign(gap) : Math.min(gap, period - gap));
      lengths[first] += length;
      lengths[second] += length;
    }
    const products = totalsFor(places.map((_, at) => g[placed[at]]));
    const sums = h && totalsFor(places.map((_, at) => h[placed[at]]));
    return lengths.map((length, at) =>
      length - interaction * g[placed[at]] * products[at] - (sums ? h[placed[at]] * plain[at] + sums[at] : 0)
    );
  };
}

/** Where one side follows the other: how far each follower's residuals lean to some place, squared and negated. */
function residualLeanings(
  problem: TableProblem,
  strengths: Float64Array,
  same: boolean,
): (sequence: Uint32Array) => Float64Array {
  const { sources, targets, amounts, interaction, g, h } = residualsOf(problem, strengths);
  const { rows, places, circular, follower } = problem.table;
  const follows = (v: number): boolean => (v < rows) === (follower === "rows");
  const leaders = indicesWhere(places.length, (v) => !follows(v));
  const waves = circular ? [Math.cos, Math.sin].map((wave) => (x: number): number => wave(2 * Math.PI * x)) : [Number];
  const scores = same
    ? [...new Set(Array.from(leaders, (at) => places[at]))].map((own) => (x: number): number => Number(x === own))
    : waves;
  return (sequence) => {
    const squares = new Float64Array(places.length);
    for (const score of scores) {
      const values = places.map((_, v) => follows(v) ? 0 : score(places[sequence[v]]));
      const leanings = new Float64Array(places.length);
      for (let edge = 0; edge < sources.length; edge++) {
        leanings[sources[edge]] += amounts[edge] * values[targets[edge]];
        leanings[targets[edge]] += amounts[edge] * values[sources[edge]];
      }
      const [product, total, added] = [dot(g, values), sum(values), h ? dot(h, values) : 0];
      leanings.forEach((leaning, v) => {
        const expected = interaction * g[v] * product + (h ? h[v] * total + added : 0);
        if (follows(v)) squares[v] -= (leaning - expected) ** 2 / (same ? total : 1);
      });
    }
    return squares;
  };
}

interface Asked {
  seed?: number;
  /** Whether the places are categories, all equally far apart. */
  same?: boolean;
  /** Stretches of positions that are tried beside the whole, of which the best counts. */
  windows?: readonly (readonly [start: number, end: number])[];
}

/** Takes O(N + M) time for each sample, and stops once the answer is settled. */
export function testBeyondStrengths(
  problem: Problem,
  { seed, same = false, windows = [] }: Asked,
): Omit<Rival, "cause"> {
  const { edges, sequence } = problem;
  const n = edges.vertexCount;
  const random = new Random(seed, PURPOSE.chain);
  const strengths = strengthsOf(edges);
  const lengthsUnder = problem.table?.follower
    ? residualLeanings(problem, strengths, same)
    : residualLengths(problem, strengths, same && !problem.table);
  const movers = moversOf(problem);
  const rows = problem.table?.rows ?? n;
  const groups = [movers.filter((v) => v < rows), movers.filter((v) => v >= rows)].flatMap((side) =>
    inFours(strengths, side, random)
  );
  const stretches = [[0, n], ...windows];
  const lists: number[][] = stretches.map(() => []);
  const record = (positions: Uint32Array): void => {
    const running = lengthsUnder(positions);
    for (let at = 1; at < n; at++) running[at] += running[at - 1];
    stretches.forEach(([start, end], i) => lists[i].push(running[end - 1] - (running[start - 1] ?? 0)));
  };
  record(sequence);
  const positions = sequence.slice();
  const most = Math.max(19, Math.min(999, 20 * Math.floor(1e7 / (n + edges.sources.length)) - 1));
  let found = { p: 1, z: 0, samples: 0 };
  for (const samples of stagesUpTo(most)) {
    while (lists[0].length <= samples) record(shuffleWithin(groups, positions, random));
    const all = lists.map((list) => Float64Array.from(list));
    const rounding = 1e-9 * Math.max(Math.abs(all[0][0]), Math.sqrt(edges.magnitude));
    const { p, best } = bestOfStatistics(all, rounding);
    found = { p, z: sampleZ(all[best].subarray(1), all[best][0], rounding) ?? 0, samples };
    if (isSettled(samples, found, true)) break;
  }
  return { ...found, method: "like strength" };
}
