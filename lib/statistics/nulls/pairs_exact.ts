/** The distribution of the total length of random pairs. Sums are counted from their least possible value. */
import { sum } from "../../base/sorting.ts";
import { grouped } from "../../base/text.ts";
import type { Choice } from "../../numeric/choose.ts";
import { logPlacements } from "../../numeric/log_binomial.ts";
import { pairsAt, pairsUpTo, type Ruler } from "../core/ruler.ts";
import { type Exact, MAX_EXACT_WORK } from "./null.ts";

interface Draws {
  ruler: Ruler;
  /** The greatest length that can be drawn, in steps. */
  reach: number;
  edges: number;
  choice: Choice;
}

/** Counts start this low, so that they can span 600 orders of magnitude. */
const ONE = 1e-300, MAX_LOG_COUNT = 600 * Math.LN10;
const MAX_CELLS = 5e7;

/** Adds the pairs one at a time, shortest first. Row j counts the choices of j pairs so far, by their sum. */
function countChoices(counts: Float64Array, { edges, choice }: Draws): Float64Array {
  const rows = Array.from({ length: edges + 1 }, (_, j) => new Float64Array(j * (counts.length - 1) + 1));
  const lows = new Int32Array(edges + 1).fill(2 ** 30), highs = new Int32Array(edges + 1).fill(-1);
  rows[0][0] = ONE;
  lows[0] = highs[0] = 0;
  const extend = (j: number, excess: number): void => {
    const from = rows[j - 1], into = rows[j], low = lows[j - 1], high = highs[j - 1];
    if (high < low) return;
    for (let s = low; s <= high; s++) into[s + excess] += from[s];
    lows[j] = Math.min(lows[j], low + excess);
    highs[j] = Math.max(highs[j], high + excess);
  };
  for (let excess = 0, left = sum(counts); excess < counts.length; excess++) {
    for (let copy = 0; copy < counts[excess]; copy++) {
      // Going up reuses the pair, and going down does not. A set that the pairs left cannot complete is not needed.
      if (choice === "multiset") { for (let j = 1; j <= edges; j++) extend(j, excess); }
      else for (let j = edges, least = Math.max(1, edges - --left); j >= least; j--) extend(j, excess);
    }
  }
  const logTotal = Math.log(sum(rows[edges]));
  return rows[edges].map((count) => Math.log(count) - logTotal);
}

/** The log-probabilities of the sum of independent draws, computed with each draw's chances tilted by e^(θ·excess). */
function convolveTilted(chances: Float64Array, edges: number, theta: number): Float64Array {
  const anchor = theta > 0 ? chances.length - 1 : 0;
  const tilted = chances.map((chance, excess) => chance * Math.exp(theta * (excess - anchor))), norm = sum(tilted);
  let current = Float64Array.of(1);
  for (let edge = 0; edge < edges; edge++) {
    const next = new Float64Array(current.length + chances.length - 1);
    for (let s = 0; s < current.length; s++) {
      // Denormal numbers are slow, and too coarse to keep.
      const chance = current[s] / norm;
      if (chance > 1e-290) { for (let k = 0; k < tilted.length; k++) next[s + k] += chance * tilted[k]; }
    }
    current = next;
  }
  return current.map((chance, s) => Math.log(chance) + edges * Math.log(norm) - theta * (s - edges * anchor));
}

/** A tail too thin for a double is computed again, under the tilt that makes the observed sum the typical one. */
function sumIndependent(counts: Float64Array, edges: number, observed: number): Float64Array {
  const pairs = sum(counts);
  const chances = counts.map((count) => count / pairs);
  const logs = convolveTilted(chances, edges, 0), THIN = -550;
  if (logs[observed] > THIN) return logs;
  let low = -30, high = 30;
  while (high - low > 1e-9) {
    const theta = (low + high) / 2, anchor = theta > 0 ? counts.length - 1 : 0;
    const drift = chances.reduce(
      (t, chance, k) => t + chance * Math.exp(theta * (k - anchor)) * (k - observed / edges),
      0,
    );
    if (drift > 0) high = theta;
    else low = theta;
  }
  const tilted = convolveTilted(chances, edges, low);
  return logs.map((log, s) => log > THIN ? log : tilted[s]);
}

export function exactOverPairs(draws: Draws, observed: number): Exact {
  const { ruler, reach, edges, choice } = draws;
  const pairs = pairsUpTo(ruler, reach);
  const lengths = reach + 1 - ruler.shortest;
  const cells = edges * edges * lengths / 2;
  const independent = choice === "independent";
  const work = cells * (independent ? 2 * lengths : pairs / 3);
  if (work > MAX_EXACT_WORK || (!independent && cells > MAX_CELLS)) {
    return {
      refusal: `counting ${grouped(edges)} edges on ${
        grouped(pairs)
      } pairs is past its limits of 1e10 steps and 400 MB`,
    };
  }
  if (!independent && logPlacements(pairs, edges, choice === "set") > MAX_LOG_COUNT) {
    return { refusal: "there are more than 1e600 graphs to count" };
  }
  return {
    work,
    compute() {
      const counts = new Float64Array(lengths).map((_, excess) => pairsAt(ruler, ruler.shortest + excess));
      const least = edges * ruler.shortest;
      const logProbabilities = independent
        ? sumIndependent(counts, edges, observed * ruler.steps - least)
        : countChoices(counts, draws);
      return { values: logProbabilities.map((_, excess) => (least + excess) / ruler.steps), logProbabilities };
    },
  };
}
