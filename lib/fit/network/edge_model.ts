/**
 * A line or a ring for a network, by variational EM on a grid. The rate of an edge is the product of its ends'
 * activities and a falling function of their distance, which is learnt.
 */
import { arrayOf, maximum, sum } from "../../base/sorting.ts";
import { type Adjacency, listLengths, listWeights } from "../../graph/lists.ts";
import { fallingRatios } from "../../numeric/falling_ratios.ts";
import { quickLog } from "../../numeric/quick_math.ts";
import { RowSums } from "../../numeric/row_sums.ts";
import { addScaled, dot, scale } from "../../numeric/vectors.ts";
import { kernelsAt, meansOf, normalizeLogs, type Place, placesOf, spreadEvenly } from "../grid.ts";
import { iterate } from "../refine/em.ts";
import { ownersOf } from "./parts.ts";

/** A vertex's neighbours pin it more closely than a row's columns do, so the grid is finer than that of tables. */
export const POINTS = 48;
/** How often in a round the crowding is brought up to date. */
const FIELD_UPDATES = 100;
/** The rates are learnt from at most this many edges. */
const SAMPLED_EDGES = 2000;
/** No distance has a lower rate than this share of the greatest, or one stray edge could hold a vertex in place. */
const LEAST_RATE = 1e-4;

/** A function of the lag between two points, and each vertex's message, lie one after the other in a matrix. */
const MESSAGES = 3 * POINTS;

/** Σ posterior[g] · f[POINTS + k − g] for each k below `width`, where f starts the matrix. Points with up to `least` are passed over. */
function convolve(sums: RowSums, posterior: Float64Array, least: number, width: number): Float32Array {
  const { rows, weights } = sums;
  let count = 0;
  for (let g = 0; g < POINTS; g++) {
    if (!(posterior[g] > least)) continue;
    rows[count] = g;
    weights[count++] = posterior[g];
  }
  return sums.sum(0, count, width, POINTS, -1);
}

export class EdgeModel {
  readonly posteriors: Float32Array;
  /** The mean log-likelihood of an edge over that from the degrees, less the cost of the positions. */
  bound = -Infinity;
  /** The rates by distance in steps, by the difference of two points plus POINTS, and by pair of points. */
  readonly #rates = new Float64Array(POINTS);
  readonly #byLag = new Float64Array(2 * POINTS);
  readonly #kernel = arrayOf(POINTS, (g) => this.#byLag.subarray(POINTS - g, 2 * POINTS - g));
  readonly #logs: Float32Array;
  readonly #offsets = new Float64Array(POINTS);
  readonly #strengths: Float64Array;
  readonly #owners: Uint32Array;
  readonly #work = new Float64Array(POINTS);

  constructor(readonly lists: Adjacency, start: Float64Array, readonly closed: boolean, width = 0.04) {
    this.posteriors = kernelsAt(start, closed, width, POINTS);
    this.#logs = new Float32Array(this.posteriors.length);
    this.#strengths = listWeights(lists);
    this.#owners = ownersOf(lists);
  }

  #steps(g: number, h: number): number {
    return this.closed ? Math.min(Math.abs(g - h), POINTS - Math.abs(g - h)) : Math.abs(g - h);
  }

  /** A vertex's posterior, in an array that the next call overwrites. */
  #posteriorOf(v: number): Float64Array {
    for (let g = 0; g < POINTS; g++) this.#work[g] = this.posteriors[v * POINTS + g];
    return this.#work;
  }

  /** Learns the rates, and returns for each point the rate of all edges from there. */
  #learn(sums: RowSums, first: boolean): Float64Array {
    const { neighbors, weights } = this.lists, volumes = new Float64Array(POINTS);
    this.#strengths.forEach((strength, v) => addScaled(volumes, strength, this.#posteriorOf(v)));
    scale(volumes, 1 / sum(volumes));
    // A vertex near the end of a line has fewer others to choose from, so its degree understates its activity.
    const reachOf = (masses: Float64Array): Float64Array =>
      Float64Array.from(this.#kernel, (row) => dot(row, masses) || 1);
    let masses = volumes;
    for (let round = 0; round < 4 && !first; round++) {
      const reach = reachOf(masses);
      masses = masses.map((mass, g) => Math.sqrt(mass * volumes[g] / reach[g]));
    }
    const [observed, expected] = arrayOf(2, () => new Float64Array(POINTS));
    const [own, lags] = arrayOf(2, () => new Float64Array(2 * POINTS));
    const reversed = sums.matrix.fill(0, 0, MESSAGES);
    const prior = first ? this.#byLag.map(() => 1) : this.#byLag;
    masses.forEach((mass, g) => masses.forEach((other, h) => expected[this.#steps(g, h)] += mass * other));
    for (let slot = 0, step = Math.ceil(neighbors.length / SAMPLED_EDGES) | 1; slot < neighbors.length; slot += step) {
      const there = this.#posteriorOf(neighbors[slot]);
      for (let h = 0; h < POINTS; h++) reversed[2 * POINTS - h] = there[h];
      own.set(convolve(sums, this.#posteriorOf(this.#owners[slot]), 2e-3, 2 * POINTS));
      addScaled(lags, (weights?.[slot] ?? 1) / (dot(own, prior) || 1), own);
    }
    for (let k = 1; k < 2 * POINTS; k++) observed[this.#steps(k, POINTS)] += lags[k] * prior[k];
    const size = this.closed ? POINTS / 2 + 1 : POINTS, total = sum(observed);
    const rates = fallingRatios(
      observed.subarray(0, size).map((count) => count / total),
      expected.subarray(0, size).map((pairs) => pairs + 1e-9),
    );
    this.#rates.set(rates.map((rate) => Math.max(rate, LEAST_RATE * rates[0])));
    for (let k = 1; k < 2 * POINTS; k++) this.#byLag[k] = this.#rates[this.#steps(k, POINTS)];
    sums.matrix.set(this.#byLag);
    return reachOf(masses);
  }

  /** Sets a vertex's message to its neighbours: the logarithm of the rate of an edge to it from each point. */
  #tell(sums: RowSums, v: number, posterior: Float64Array): void {
    const { matrix } = sums;
    const floor = this.#rates[this.closed ? POINTS / 2 : POINTS - 1] * 1e-3;
    const rates = convolve(sums, posterior, 1e-4, POINTS);
    for (let g = 0; g < POINTS; g++) matrix[MESSAGES + v * POINTS + g] = quickLog(floor + rates[g]);
  }

  /** The sum of the messages of a vertex's neighbours. */
  #listen(sums: RowSums, u: number): Float32Array {
    const { offsets, neighbors, weights } = this.lists;
    const first = offsets[u];
    const degree = offsets[u + 1] - first;
    for (let i = 0; i < degree; i++) {
      sums.rows[i] = neighbors[first + i];
      sums.weights[i] = weights ? weights[first + i] : 1;
    }
    return sums.sum(0, degree, POINTS, MESSAGES);
  }

  /** Updates each vertex in turn, given the others, and returns the bound. */
  #sweep(sums: RowSums, reach: Float64Array): number {
    const n = this.lists.vertexCount;
    const { posteriors } = this;
    const logs = this.#logs;
    const offsets = this.#offsets;
    const total = sum(this.#strengths);
    const logReach = reach.map(Math.log);
    // Each move crowds its new place at once. If that waited for the round's end, all would flock to one place.
    const field = logReach.slice();
    const period = Math.ceil(n / FIELD_UPDATES);
    const [posterior, moved, crowd] = arrayOf(3, () => new Float64Array(POINTS));
    let bound = -n * Math.log(POINTS);
    for (let u = 0; u < n; u++) {
      const strength = this.#strengths[u];
      const heard = this.#listen(sums, u);
      const row = u * POINTS;
      for (let g = 0; g < POINTS; g++) {
        logs[row + g] = heard[g] - strength * field[g];
        posterior[g] = logs[row + g] + offsets[g];
      }
      bound += normalizeLogs(posterior, posterior);
      for (let g = 0; g < POINTS; g++) {
        const chance = posterior[g];
        moved[g] += (chance - posteriors[row + g]) * strength;
        crowd[g] += chance;
        // Every edge is counted from both of its ends, though each end's reach only once.
        bound -= chance * (logs[row + g] + strength * logReach[g]) / 2;
        posteriors[row + g] = chance;
      }
      this.#tell(sums, u, posterior);
      if (u % period > 0) continue;
      const masses = moved.map((volume, g) => volume / total / reach[g]);
      this.#kernel.forEach((rates, g) => field[g] = logReach[g] + dot(rates, masses) / reach[g]);
    }
    const before = offsets.slice();
    bound -= spreadEvenly(crowd, offsets);
    offsets.forEach((offset, g) => offsets[g] = (offset + before[g]) / 2);
    return 2 * bound / total;
  }

  advance(rounds: number): this {
    const listed = maximum(listLengths(this.lists), POINTS);
    const sums = new RowSums(MESSAGES + this.posteriors.length, listed, 2 * POINTS);
    let told = false;
    iterate(rounds, () => {
      const reach = this.#learn(sums, this.bound === -Infinity);
      for (let v = 0; !told && v < this.lists.vertexCount; v++) this.#tell(sums, v, this.#posteriorOf(v));
      told = true;
      this.bound = this.#sweep(sums, reach);
      return this.bound;
    });
    return this;
  }

  get positions(): Float64Array {
    return meansOf(this.posteriors, this.closed, POINTS);
  }

  get places(): Place[] {
    return placesOf(this.#logs, this.#offsets, this.closed);
  }
}
