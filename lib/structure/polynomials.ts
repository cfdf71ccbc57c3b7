import { sortByKey } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import { type Adjacency, findArc, listLengths } from "../graph/lists.ts";
import { around, componentsOf, stepCounter } from "./tools.ts";

/**
 * Polynomials in exact integers, as coefficients from the constant one up. The edges are taken in turn, with a count for
 * each state of the vertices that are half done, so the time is exponential only in the width of the graph.
 */

/** Coefficients by exponent. */
type Terms = Map<number, bigint>;

/** What taking or leaving an edge does, and what is gained when a vertex is done. A state has a label for each open vertex. */
interface Sweep {
  /** The label of a vertex that joins. */
  fresh(state: number[]): number;
  /** The state after the edge between two of them is taken, or undefined if it cannot be. */
  take(state: number[], a: number, b: number): number[] | undefined;
  /** What that adds to the exponent, and multiplies by. */
  step: number;
  sign: bigint;
  /** What a vertex adds to the exponent as it leaves. */
  leave(state: number[], at: number): number;
  tidy(state: number[]): number[];
}

function sweep(lists: Adjacency, rule: Sweep): Terms {
  checkLimit(lists.vertexCount + lists.neighbors.length / 2, 5000, "vertices and edges for a polynomial");
  const spend = stepCounter("a polynomial", 3e7);
  const waiting = listLengths(lists);
  const open: number[] = [];
  let states = new Map<string, [number[], Terms]>([["", [[], new Map([[0, 1n]])]]]);
  const advance = (moves: (state: number[]) => [state: number[] | undefined, shift: number, sign: bigint][]): void => {
    const next: typeof states = new Map();
    for (const [state, terms] of states.values()) {
      spend(20 + terms.size);
      for (const [moved, shift, sign] of moves(state)) {
        if (!moved) continue;
        const tidied = rule.tidy(moved);
        const [, sums] = next.get(String(tidied)) ?? next.set(String(tidied), [tidied, new Map()]).get(String(tidied))!;
        for (const [exponent, value] of terms) {
          sums.set(exponent + shift, (sums.get(exponent + shift) ?? 0n) + sign * value);
        }
      }
    }
    states = next;
  };
  for (const u of narrowOrder(lists)) {
    advance((state) => [[[...state, rule.fresh(state)], 0, 1n]]);
    open.push(u);
    for (const v of [...open.filter((v) => findArc(lists, u, v) >= 0), u]) {
      if (v !== u) {
        advance((
          state,
        ) => [[state, 0, 1n], [rule.take(state, open.indexOf(v), open.length - 1), rule.step, rule.sign]]);
        waiting[u]--;
        waiting[v]--;
      }
      if (waiting[v] > 0) continue;
      const at = open.indexOf(v);
      advance((state) => [[state.toSpliced(at, 1), rule.leave(state, at), 1n]]);
      open.splice(at, 1);
    }
  }
  return states.get("")![1];
}

/** Always takes a vertex that leaves the fewest others half done. */
function narrowOrder(lists: Adjacency): number[] {
  const waiting = listLengths(lists);
  const [placed, left] = [new Set<number>(), new Set(sortByKey(waiting))];
  const costOf = (v: number): number =>
    around(lists, v).reduce(
      (cost, u) => cost - (placed.has(u) ? Number(waiting[u] === 1) + 1e-3 : 0),
      Number(waiting[v] > 0),
    );
  while (left.size > 0) {
    const next = [...left].map((v) => [v, costOf(v)]).reduce((best, each) => each[1] < best[1] ? each : best)[0];
    left.delete(next);
    placed.add(next);
    for (const v of around(lists, next)) waiting[v]--;
  }
  return [...placed];
}

/** Counts sets of edges, with 1 in the exponent for each component. */
function byComponents(step: number, sign: bigint): Sweep {
  return {
    fresh: (state) => state.length,
    take: (state, a, b) => state.map((label) => label === state[b] ? state[a] : label),
    step,
    sign,
    leave: (state, at) => Number(state.indexOf(state[at]) === state.lastIndexOf(state[at])),
    tidy: (state) => state.map((label) => state.indexOf(label)),
  };
}

function coefficientsOf(terms: Terms, degree: number): bigint[] {
  return Array.from({ length: degree + 1 }, (_, exponent) => terms.get(exponent) ?? 0n);
}

/** Entry k is the coefficient of xᵏ in the number of colourings with x colours. */
export function chromaticPolynomial(graph: Graph): bigint[] {
  return coefficientsOf(sweep(adjacency(graph), byComponents(0, -1n)), graph.vertexCount);
}

/** Entry k is the coefficient of xᵏ in Σ (−1)ʲ mⱼ x^(N − 2j), where mⱼ counts the matchings of j edges. */
export function matchingPolynomial(graph: Graph): bigint[] {
  const rule: Sweep = {
    fresh: () => 0,
    take: (state, a, b) => state[a] || state[b] ? undefined : state.with(a, 1).with(b, 1),
    step: 0,
    sign: -1n,
    leave: (state, at) => 1 - state[at],
    tidy: (state) => state,
  };
  return coefficientsOf(sweep(adjacency(graph), rule), graph.vertexCount);
}

/** The coefficients of p(x − 1), by Horner's rule. */
function shiftedDown(coefficients: bigint[]): bigint[] {
  const result = coefficients.slice();
  for (let i = 0; i < result.length; i++) for (let j = result.length - 2; j >= i; j--) result[j] -= result[j + 1];
  return result;
}

/** Entry [i][j] is the coefficient of xⁱyʲ. */
export function tuttePolynomial(graph: Graph): bigint[][] {
  const lists = adjacency(graph);
  const n = graph.vertexCount;
  const terms = sweep(lists, byComponents(n + 1, 1n));
  const parts = componentsOf(lists).length;
  const cycles = lists.neighbors.length / 2 - n + parts;
  const byCycles = Array.from(
    { length: cycles + 1 },
    (_, j) =>
      shiftedDown(
        Array.from({ length: n - parts + 1 }, (_, i) => terms.get((j + n - parts - i) * (n + 1) + parts + i) ?? 0n),
      ),
  );
  return byCycles[0].map((_, i) => shiftedDown(byCycles.map((row) => row[i])));
}
