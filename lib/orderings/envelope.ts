import { identity, invert } from "../base/sorting.ts";
import { adjacency } from "../graph/adjacency.ts";
import type { Graph } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";
import type { Adjacency } from "../graph/lists.ts";
import type { Pairs } from "../graph/merge_pairs.ts";
import { distance, pairCount } from "../graph/pairs.ts";
import { undirectedEdges } from "../graph/undirected_edges.ts";
import {
  type CurveFit,
  Curves,
  envelopeLikelihood,
  fitScale,
  marksOf,
  MAX_ENVELOPE_VERTICES,
} from "../numeric/envelope_curve.ts";
import type { Random } from "../numeric/random.ts";
import type { Ordering, OrderOptions } from "./ordering.ts";

/** The order of greatest likelihood under a curved envelope, by annealing the sequence and the curve together. */

class Annealer {
  readonly positions: Uint32Array;
  coefficients: Float64Array;
  logLikelihood: number;
  /** The greatest length that is inside, by i + j. */
  #reach: Int32Array;
  #inside: number;
  #pairsInside: number;
  work = 0;

  constructor(
    readonly lists: Adjacency,
    readonly edges: Pairs,
    readonly curves: Curves,
    readonly placed: Uint32Array,
    start: CurveFit,
  ) {
    this.positions = invert(placed);
    this.coefficients = start.coefficients;
    this.logLikelihood = start.logLikelihood;
    this.#reach = Int32Array.from(curves.trace(start.coefficients));
    this.#inside = start.edgesInside;
    this.#pairsInside = start.pairsInside;
  }

  #likelihood(inside: number, pairsInside: number): number {
    return envelopeLikelihood(inside, pairsInside, this.edges.sources.length, pairCount(this.curves.n));
  }

  /** The edges of u that would enter the envelope if it alone moved, less those that would leave. */
  #gain(u: number, to: number, partner: number): number {
    const { offsets, neighbors } = this.lists;
    const { positions } = this;
    const reach = this.#reach;
    const from = positions[u];
    let gain = 0;
    for (let slot = offsets[u], end = offsets[u + 1]; slot < end; slot++) {
      if (neighbors[slot] === partner) continue;
      const at = positions[neighbors[slot]];
      gain += ((reach[at + from] - distance(at, from)) >>> 31) - ((reach[at + to] - distance(at, to)) >>> 31);
    }
    this.work += 8 + offsets[u + 1] - offsets[u];
    return gain;
  }

  /** Tries to exchange each vertex with one near it, or near a neighbour. The temperature is in edges. */
  sweep(temperature: number, random: Random): void {
    const { placed, positions, lists: { offsets, neighbors } } = this;
    const n = placed.length;
    for (let u = 0; u < n; u++) {
      const bits = random.bits();
      const degree = offsets[u + 1] - offsets[u];
      const centre = positions[bits & 3 || degree === 0 ? u : neighbors[offsets[u] + random.below(degree)]];
      const span = bits & 28 ? 2 + this.#reach[2 * centre] : n;
      const to = centre + (bits & 32 ? -1 : 1) * (1 + ((bits >>> 16) * span >>> 16));
      if (to < 0 || to >= n || placed[to] === u) continue;
      const v = placed[to];
      const gain = this.#gain(u, to, v) + this.#gain(v, positions[u], u);
      if (gain < 0 && (gain < -12 * temperature || gain < temperature * Math.log(random.uniform()))) continue;
      placed[positions[v] = positions[u]] = v;
      placed[positions[u] = to] = u;
      this.#inside += gain;
    }
    this.logLikelihood = this.#likelihood(this.#inside, this.#pairsInside);
  }

  /** Tries a nearby curve. The temperature is in edges, each of which is worth what it adds to the likelihood. */
  bend(temperature: number, random: Random): void {
    const { curves, positions, edges: { sources, targets } } = this;
    const spread = 4 ** -random.below(3) * (0.5 + Math.hypot(...this.coefficients) / 30);
    const coefficients = this.coefficients.map((coefficient) => coefficient + spread * (2 * random.uniform() - 1));
    const curve = curves.trace(coefficients);
    this.work += 20 * curves.n + sources.length;
    if (curves.largestScale(curve) < 1) return;
    let inside = 0;
    for (let edge = 0; edge < sources.length; edge++) {
      const a = positions[sources[edge]];
      const b = positions[targets[edge]];
      inside += Number(distance(a, b) <= curve[a + b]);
    }
    const pairsInside = curves.pairsInside(curve);
    const logLikelihood = this.#likelihood(inside, pairsInside);
    const worth = this.logLikelihood - this.#likelihood(Math.max(0, this.#inside - 1), this.#pairsInside);
    if (logLikelihood - this.logLikelihood < temperature * worth * Math.log(random.uniform())) return;
    Object.assign(this, { coefficients, logLikelihood });
    this.#reach = new Int32Array(curve);
    this.#inside = inside;
    this.#pairsInside = pairsInside;
  }
}

/** A likelihood and the order that has it. */
interface Candidate {
  placed: Uint32Array;
  fit: CurveFit;
}

/** The order with a stretch reversed, and perhaps moved to an end, which swaps alone would take long to do. */
function rearranged(placed: Uint32Array, random: Random): Uint32Array {
  const copy = placed.slice();
  for (let turns = random.below(3); turns > 0; turns--) {
    const cut = random.below(copy.length);
    (random.below(2) ? copy.subarray(cut) : copy.subarray(random.below(2) * random.below(cut + 1), cut)).reverse();
  }
  return copy;
}

function budgetOf({ vertexCount, edgeCount }: Graph, { effort = 1 }: OrderOptions): number {
  const size = 8 * vertexCount + 2 * edgeCount;
  return effort * Math.min(3000 * vertexCount * size, 5e8 + 300 * size);
}

export const CURVED_ENVELOPE: Ordering = {
  summary: "the greatest likelihood under a curved envelope",
  takes: ["terms", "effort"],
  work: (graph, options) => 6 * budgetOf(graph, options),
  arrange(graph, options, { random, order }) {
    const { terms = 1 } = options;
    const n = graph.vertexCount;
    checkLimit(n, MAX_ENVELOPE_VERTICES, "vertices under a curved envelope", "Use minla.");
    const edges = undirectedEdges(graph, { weighted: false });
    if (n < 3 || edges.edgeCount === 0) return identity(n);
    const curves = new Curves(n, terms);
    const budget = budgetOf(graph, options);
    const sweepWork = 16 * n + 4 * edges.edgeCount;
    const sweeps = Math.ceil(Math.min(6000, budget / sweepWork / 8));
    let work = 0;
    const anneal = (placed: Uint32Array, heat: number, direction: Float64Array): Candidate => {
      const annealer = new Annealer(
        adjacency(graph),
        edges,
        curves,
        placed,
        fitScale(curves, direction, marksOf(edges, invert(placed))),
      );
      for (let sweep = 0; sweep < sweeps; sweep++) {
        const temperature = 0.08 + heat * (1 - sweep / sweeps) ** 1.5;
        annealer.sweep(temperature, random);
        if (sweep % 4 === 0) annealer.bend(temperature, random);
      }
      work += annealer.work + 1000;
      return { placed, fit: fitScale(curves, annealer.coefficients, marksOf(edges, annealer.positions)) };
    };
    const start = invert(
      order(graph, "minla", { effort: Math.min(0.02, options.effort ?? 1), seed: random.seed(), weighted: false }),
    );
    // One term alone, as often as a mixture.
    const anyDirection = (): Float64Array => {
      const lone = random.below(2 * terms);
      return new Float64Array(terms).map((_, k) => lone < terms ? Number(k === lone) : random.uniform() + 0.01);
    };
    const drawHeat = (): number => 0.25 * 2 ** (2.5 * random.uniform());
    let best: Candidate = { placed: start, fit: fitScale(curves, anyDirection(), marksOf(edges, invert(start))) };
    do {
      const afresh = work < budget / 2;
      const from = afresh && work === 0 ? start.slice() : rearranged(afresh ? start : best.placed, random);
      const rival = anneal(from, drawHeat(), afresh || !best.fit.edgesInside ? anyDirection() : best.fit.coefficients);
      if (rival.fit.logLikelihood >= best.fit.logLikelihood) best = rival;
    } while (work < budget);
    return best.placed;
  },
};
