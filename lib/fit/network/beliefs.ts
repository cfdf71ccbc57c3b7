/**
 * A line or a ring for a network, by belief propagation on a grid. The rate of an edge is the product of its ends'
 * activities and a falling function of their distance, which is learnt.
 */
import { arrayOf, sum } from "../../base/sorting.ts";
import { type Adjacency, findArc, listOwners, listWeights } from "../../graph/lists.ts";
import { fallingRatios } from "../../numeric/falling_ratios.ts";
import { addScaled, dot, scale } from "../../numeric/vectors.ts";
import { believe, bellsAt, meansOf, normalizeLogs, type Place, placesOf } from "../grid.ts";
import type { Jointed } from "../refine/joints.ts";

/** A vertex's neighbours pin it more closely than a row's columns do, so the grid is finer than that of tables. */
export const POINTS = 48;
/** How often in a round the crowding is brought up to date. */
const FIELD_UPDATES = 100;
/** The rates are learnt from at most so many edges. */
const SAMPLED_EDGES = 4000;
/** No distance has a lower rate than this share of the greatest, or one stray edge could hold a vertex in place. */
const LEAST_RATE = 1e-4;

/**
 * The exact rounds keep only this share of the pull towards even spacing, so that a thin spot can open. Under the whole
 * pull, a planted line scored about 3 less against the same line cut at its thinnest spot with its ends joined.
 */
const LOOSE = 0.7;
/** The rounds that a line gets after its parts were moved. */
const REFITTING = 14;

const HEAVY = new Int32Array(POINTS);

/**
 * into[k] = Σ belief[g] · values[POINTS + k − g], over the points whose belief is above `least`. Most of a fit's time is
 * spent here, so eight sums are kept in registers, and the length of `into` is a multiple of eight.
 */
function spread(belief: Float64Array, least: number, values: Float64Array, into: Float64Array): void {
  let count = 0;
  for (let g = 0; g < POINTS; g++) if (belief[g] > least) HEAVY[count++] = g;
  for (let k = 0; k < into.length; k += 8) {
    let a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0;
    for (let i = 0; i < count; i++) {
      const share = belief[HEAVY[i]], at = POINTS + k - HEAVY[i];
      a += share * values[at], b += share * values[at + 1], c += share * values[at + 2], d += share * values[at + 3];
      e += share * values[at + 4],
        f += share * values[at + 5],
        g += share * values[at + 6],
        h += share * values[at + 7];
    }
    into[k] = a, into[k + 1] = b, into[k + 2] = c, into[k + 3] = d;
    into[k + 4] = e, into[k + 5] = f, into[k + 6] = g, into[k + 7] = h;
  }
}

export class Beliefs implements Jointed<Beliefs> {
  readonly beliefs: Float64Array;
  /** The mean log-likelihood of an edge over that from the degrees, less the cost of the positions. */
  bound = -Infinity;
  /** By distance in steps, by the difference of two points plus POINTS, and by pair of points. */
  rates = new Float64Array(POINTS);
  readonly #byLag = new Float64Array(2 * POINTS);
  readonly #kernel = arrayOf(POINTS, (g) => this.#byLag.subarray(POINTS - g, 2 * POINTS - g));
  readonly #logs: Float64Array;
  readonly #offsets = new Float64Array(POINTS);
  readonly #strengths: Float64Array;
  readonly #owners: Uint32Array;
  /** What each vertex tells all its neighbours, as logarithms, and later what each arc's head tells its tail. */
  readonly #told: Float32Array;
  #messages: Float32Array | undefined;
  #reverse: Int32Array | undefined;

  /** The lists are sorted. */
  constructor(readonly lists: Adjacency, start: Float64Array, readonly closed: boolean, width = 0.04) {
    this.beliefs = bellsAt(start, closed, width, POINTS);
    this.#logs = this.beliefs.map((belief) => Math.log(belief + 1e-12));
    this.#strengths = listWeights(lists);
    this.#owners = listOwners(lists);
    this.#told = new Float32Array(this.beliefs.length);
  }

  #steps(g: number, h: number): number {
    return this.closed ? Math.min(Math.abs(g - h), POINTS - Math.abs(g - h)) : Math.abs(g - h);
  }

  #of(values: Float64Array, v: number): Float64Array {
    return values.subarray(v * POINTS, (v + 1) * POINTS);
  }

  /** The belief of an arc's tail without what the head told it. */
  #cavity(v: number, slot: number, into: Float64Array): Float64Array {
    if (!this.#messages) return into.set(this.#of(this.beliefs, v)), into;
    for (let g = 0; g < POINTS; g++) {
      into[g] = this.#logs[v * POINTS + g] + this.#offsets[g] - this.#messages[slot * POINTS + g];
    }
    return normalizeLogs(into, into), into;
  }

  /** Learns the rates, and returns for each point the rate of all edges from there. */
  #learn(first: boolean): Float64Array {
    const { neighbors, weights } = this.lists, volumes = new Float64Array(POINTS);
    this.#strengths.forEach((strength, v) => addScaled(volumes, strength, this.#of(this.beliefs, v)));
    scale(volumes, 1 / sum(volumes));
    // A vertex near the end of a line has fewer others to choose from, so its degree understates its activity.
    const reachOf = (masses: Float64Array): Float64Array =>
      Float64Array.from(this.#kernel, (row) => dot(row, masses) || 1);
    let masses = volumes;
    for (let round = 0; round < 4 && !first; round++) {
      const reach = reachOf(masses);
      masses = masses.map((mass, g) => Math.sqrt(mass * volumes[g] / reach[g]));
    }
    const [observed, expected, here, there] = arrayOf(4, () => new Float64Array(POINTS));
    const [own, lags] = arrayOf(2, () => new Float64Array(2 * POINTS)), reversed = new Float64Array(3 * POINTS);
    const prior = first ? this.#byLag.map(() => 1) : this.#byLag;
    masses.forEach((mass, g) => masses.forEach((other, h) => expected[this.#steps(g, h)] += mass * other));
    for (let slot = 0, step = Math.ceil(neighbors.length / SAMPLED_EDGES) | 1; slot < neighbors.length; slot += step) {
      this.#cavity(this.#owners[slot], slot, here);
      this.#cavity(neighbors[slot], this.#reverse?.[slot] ?? 0, there);
      for (let h = 0; h < POINTS; h++) reversed[2 * POINTS - h] = there[h];
      spread(here, 2e-3, reversed, own);
      addScaled(lags, (weights?.[slot] ?? 1) / (dot(own, prior) || 1), own);
    }
    for (let k = 1; k < 2 * POINTS; k++) observed[this.#steps(k, POINTS)] += lags[k] * prior[k];
    const size = this.closed ? POINTS / 2 + 1 : POINTS, total = sum(observed);
    const rates = fallingRatios(
      observed.subarray(0, size).map((count) => count / total),
      expected.subarray(0, size).map((pairs) => pairs + 1e-9),
    );
    this.rates.set(rates.map((rate) => Math.max(rate, LEAST_RATE * rates[0])));
    for (let k = 1; k < 2 * POINTS; k++) this.#byLag[k] = this.rates[this.#steps(k, POINTS)];
    return reachOf(masses);
  }

  #tell(belief: Float64Array, into: Float32Array, at: number, work: Float64Array): void {
    const floor = this.rates[this.closed ? POINTS / 2 : POINTS - 1] * 1e-3;
    spread(belief, 1e-4, this.#byLag, work);
    for (let g = 0; g < POINTS; g++) into[at * POINTS + g] = Math.log(floor + work[g]);
  }

  /** Adds up what a vertex's neighbours tell. Four at a time let the processor overlap its waits for memory. */
  #listen(u: number, into: Float64Array): void {
    const { offsets, neighbors, weights } = this.lists, told = this.#told, last = offsets[u + 1] - 1;
    const rowOf = (slot: number): number => neighbors[Math.min(slot, last)] * POINTS;
    const weightOf = (slot: number): number => slot > last ? 0 : weights?.[slot] ?? 1;
    for (let slot = offsets[u]; slot <= last; slot += 4) {
      const i = rowOf(slot), j = rowOf(slot + 1), k = rowOf(slot + 2), l = rowOf(slot + 3);
      const a = weightOf(slot), b = weightOf(slot + 1), c = weightOf(slot + 2), d = weightOf(slot + 3);
      for (let g = 0; g < POINTS; g++) {
        into[g] = into[g] + a * told[i + g] + b * told[j + g] + c * told[k + g] + d * told[l + g];
      }
    }
  }

  /** With `exact`, a vertex does not hear its own echo. That costs a message for each arc, and gives honest ranges. */
  advance(rounds: number, exact = false): this {
    const { vertexCount: n, offsets, neighbors, weights } = this.lists, told = this.#told, logs = this.#logs;
    const [own, other, work] = arrayOf(3, () => new Float64Array(POINTS)), total = sum(this.#strengths);
    if (exact && !this.#messages) {
      this.#reverse = Int32Array.from(neighbors, (v, slot) => findArc(this.lists, v, this.#owners[slot]));
      this.#messages = new Float32Array(neighbors.length * POINTS);
    }
    const messages = this.#messages;
    for (let round = 0; round < rounds; round++) {
      const reach = this.#learn(this.bound === -Infinity), logReach = reach.map(Math.log);
      // Each move crowds its new place at once. If that waited for the round's end, all would flock to one place.
      const [crowding, moved] = arrayOf(2, () => new Float64Array(POINTS));
      if (!messages && this.bound === -Infinity) {
        for (let v = 0; v < n; v++) this.#tell(this.#of(this.beliefs, v), told, v, work);
      }
      for (let u = 0; u < n; u++) {
        const belief = this.#of(this.beliefs, u), strength = this.#strengths[u];
        for (let g = 0; g < POINTS; g++) own[g] = -strength * (logReach[g] + crowding[g] / reach[g]);
        if (!messages) this.#listen(u, own);
        for (let slot = offsets[u]; messages && slot < offsets[u + 1]; slot++) {
          const weight = weights?.[slot] ?? 1;
          this.#tell(this.#cavity(neighbors[slot], this.#reverse![slot], other), told, 0, work);
          for (let g = 0; g < POINTS; g++) own[g] += messages[slot * POINTS + g] = weight * told[g];
        }
        logs.set(own, u * POINTS);
        addScaled(own, 1, this.#offsets);
        normalizeLogs(own, own);
        for (let g = 0; g < POINTS; g++) moved[g] += (own[g] - belief[g]) * strength / total / reach[g];
        belief.set(own);
        if (!messages) this.#tell(belief, told, u, work);
        if (u % Math.ceil(n / FIELD_UPDATES) === 0) this.#kernel.forEach((row, g) => crowding[g] = dot(row, moved));
      }
      const before = this.#offsets.slice();
      // Every edge was counted from both of its ends, though each end's reach only once.
      let bound = believe(logs, this.#offsets, this.beliefs) - dot(logs, this.beliefs) / 2;
      this.#strengths.forEach((strength, v) => bound -= strength * dot(this.#of(this.beliefs, v), logReach) / 2);
      this.#offsets.forEach((offset, g) => this.#offsets[g] = (exact ? LOOSE : 1) * (offset + before[g]) / 2);
      this.bound = 2 * bound / total;
    }
    return this;
  }

  get score(): number {
    return this.bound * sum(this.#strengths) / 2;
  }

  /** A joint is as firm as the edges across it are likelier than those from end to end. */
  joints(): ReturnType<Jointed<Beliefs>["joints"]> {
    const { neighbors, weights } = this.lists, joins = arrayOf(POINTS, () => new Float64Array(POINTS));
    const points = Uint8Array.from(this.positions, (at) => at * POINTS), firmness = new Float64Array(POINTS - 1);
    this.#owners.forEach((u, slot) => joins[points[u]][points[neighbors[slot]]] += weights?.[slot] ?? 1);
    const logs = this.rates.map((rate) => Math.log(rate / this.rates[POINTS - 1]));
    joins.forEach((row, g) =>
      row.forEach((count, h) => {
        for (let cut = g; cut < h; cut++) firmness[cut] += count * logs[h - g];
      })
    );
    const gainOf = (way: readonly number[]): number =>
      sum(way.map((g, i) => sum(way.map((h, j) => joins[g][h] * (logs[Math.abs(i - j)] - logs[Math.abs(g - h)]))))) / 2;
    return { firmness, gainOf };
  }

  refitted(start: Float64Array): Beliefs {
    return new Beliefs(this.lists, start, false).advance(REFITTING, true);
  }

  get positions(): Float64Array {
    return meansOf(this.beliefs, this.closed, POINTS);
  }

  get places(): Place[] {
    return placesOf(this.#logs, this.#offsets, this.closed);
  }
}
