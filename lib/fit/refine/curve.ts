/**
 * A line or a ring through an embedding, by variational EM. Each row lies at a point of the curve, plus normal scatter. Once
 * the scatter is `freed`, it may be wider in some directions, as it is where something else varies too. A straight line
 * with such scatter is a plain cloud, so a bend raises the bound only if the rows really keep to it.
 */
import { arrayOf, mean, sum } from "../../base/sorting.ts";
import { addScaled, columnsOf, dot, scale, squaredDistance } from "../../numeric/vectors.ts";
import { type Embedding, greatestEigenpairs } from "../embed/embedding.ts";
import { expectationStep, GRID, kernelsAt, meansOf, type Place, placesOf, temperOutliers } from "../grid.ts";
import { iterate } from "./em.ts";
import { basisSize, Profiles } from "./profiles.ts";

/** The width of the kernel about a start's positions. Narrower ones keep the start's faults. */
const START_WIDTH = 0.04;

export class Curve {
  readonly posteriors: Float32Array;
  /** Per row. */
  bound = -Infinity;
  /** The curve at each point of the grid, in the embedding's directions. */
  path: Float64Array[] = [];
  /** The directions of the scatter, and its variance along each. */
  axes: Float64Array[];
  scatter: Float64Array;

  readonly #offsets = new Float64Array(GRID);
  readonly #profiles: Profiles;
  readonly #weights: Float64Array;
  /** The curve in units of the scatter, and at each point what does not depend on the row. */
  #whitened: Float64Array[] = [];
  #constants = new Float64Array(GRID);

  constructor(readonly embedding: Embedding, start: Float64Array, readonly closed: boolean) {
    const { points, variances, noise } = embedding, size = variances.length;
    this.posteriors = kernelsAt(start, closed, START_WIDTH);
    this.#profiles = new Profiles(basisSize(points.length), closed, mean(variances));
    this.#weights = new Float64Array(points.length).fill(1);
    this.axes = arrayOf(size, (k) => new Float64Array(size).fill(1, k, k + 1));
    this.scatter = new Float64Array(size).fill(noise);
  }

  /** Fits the path to the posteriors, and then the scatter to what the path leaves. Returns the path's cost. */
  #fitPath(freed: boolean, noise = this.embedding.noise): number {
    const { embedding: { points }, posteriors } = this, size = this.scatter.length, weights = this.#weights;
    const crowd = new Float64Array(GRID), sums = arrayOf(GRID, () => new Float64Array(size));
    const products = arrayOf(size, () => new Float64Array(size));
    points.forEach((point, v) => {
      for (let g = 0; g < GRID; g++) {
        const share = weights[v] * posteriors[v * GRID + g];
        if (share > 1e-5) crowd[g] += share, addScaled(sums[g], share, point);
      }
      for (let k = 0; k < size; k++) addScaled(products[k], weights[v] * point[k], point);
    });
    const profiles = this.axes.map((axis, k) =>
      this.#profiles.fit(
        crowd.map((count) => count / this.scatter[k]),
        crowd.map((_, g) => dot(sums[g], axis) / this.scatter[k]),
      )
    );
    this.#profiles.learn();
    this.path = arrayOf(GRID, (g) => {
      const point = new Float64Array(size);
      this.axes.forEach((axis, k) => addScaled(point, profiles[k].values[g], axis));
      return point;
    });
    this.path.forEach((point, g) =>
      products.forEach((row, k) => {
        addScaled(row, crowd[g] * point[k] - sums[g][k], point);
        addScaled(row, -point[k], sums[g]);
      })
    );
    const uncertainties = profiles.map((profile) => dot(profile.uncertainties, crowd)),
      before = this.axes,
      total = sum(crowd);
    before.forEach((axis, i) => products.forEach((row, k) => addScaled(row, uncertainties[i] * axis[k], axis)));
    for (const row of products) scale(row, 1 / total);
    if (freed) {
      const pairs = greatestEigenpairs(products, size);
      this.axes = pairs.map(({ vector }) => vector);
      this.scatter = Float64Array.from(pairs, ({ value }) => Math.max(value, noise));
    } else this.scatter.fill(Math.max(noise, mean(products.map((row, k) => row[k]))));
    const reach = before.map((old) => sum(this.axes.map((axis, k) => dot(old, axis) ** 2 / this.scatter[k])));
    this.#whitened = this.path.map((point) => this.#whiten(point, new Float64Array(size)));
    this.#constants = Float64Array.from(
      this.#whitened,
      (point, g) => -(dot(point, point) + sum(profiles.map((profile, i) => profile.uncertainties[g] * reach[i]))) / 2,
    );
    return sum(profiles.map(({ cost }) => cost)) + points.length * sum(this.scatter.map(Math.log)) / 2;
  }

  #whiten(point: Float64Array, whitened: Float64Array): Float64Array {
    for (let k = 0; k < point.length; k++) whitened[k] = dot(point, this.axes[k]) / Math.sqrt(this.scatter[k]);
    return whitened;
  }

  /** Each row's log-likelihood at each point of the grid, and its weight. An outlying row is given a wider scatter. */
  #logsOf(points: readonly Float64Array[], weights: Float64Array): Float64Array {
    const logs = new Float64Array(points.length * GRID);
    const whitened = new Float64Array(this.scatter.length);
    const path = columnsOf(this.#whitened);
    const own = new Float64Array(GRID);
    points.forEach((point, v) => {
      this.#whiten(point, whitened);
      const square = dot(whitened, whitened) / 2;
      for (let g = 0; g < GRID; g++) own[g] = this.#constants[g] - square;
      for (let k = 0; k < path.length; k++) addScaled(own, whitened[k], path[k]);
      logs.set(own, v * GRID);
    });
    return temperOutliers(logs, this.scatter.length, weights);
  }

  advance(rounds: number, freed: boolean): this {
    iterate(rounds, () => {
      const cost = this.#fitPath(freed);
      const bound = expectationStep(this.#logsOf(this.embedding.points, this.#weights), this.#offsets, this.posteriors);
      this.bound = (bound - cost) / this.embedding.points.length;
      return this.bound;
    });
    return this;
  }

  /** The places of any points of the same embedding. `noise` is the least scatter, which may be below that of the search. */
  place(points: readonly Float64Array[], noise?: number): Place[] {
    if (noise !== undefined) this.#fitPath(true, noise);
    return placesOf(this.#logsOf(points, new Float64Array(points.length)), this.#offsets, this.closed);
  }

  get positions(): Float64Array {
    return meansOf(this.posteriors, this.closed);
  }

  get leavesNoise(): boolean {
    return this.scatter[0] < this.embedding.edge;
  }
}

/** The length of a path up to each of its points. That of a ring ends with its first point again. */
export function lengthsAlong(path: readonly Float64Array[], closed: boolean): Float64Array {
  let length = 0;
  return new Float64Array(path.length + Number(closed)).map((_, g) =>
    length += g && Math.sqrt(squaredDistance(path[g - 1], path[g % path.length]))
  );
}
