/** The rows of a table placed by how each column responds to the order, under the cells' own law, by variational EM. */
import { arrayOf, evenlyChosen, identity, maximum, mean, sum } from "../../base/sorting.ts";
import { meansAmong } from "../../data/design.ts";
import { logGamma } from "../../numeric/chi_square.ts";
import { median } from "../../numeric/quantile.ts";
import { columnsOf, dot } from "../../numeric/vectors.ts";
import { Bumps, type Law, type Tally } from "./bumps.ts";
import { expectationStep, GRID, kernelsAt, meansOf, type Place, placesOf, temperOutliers } from "../grid.ts";
import { iterate } from "./em.ts";

/** Points of the grid at which a row is less likely than this are passed over when the profiles are fitted. */
const NEGLIGIBLE = 1e-3;
/** The sizes of the negative binomial that are tried. The last is as good as Poisson's. */
const SIZES = [0.3, 0.6, 1, 1.5, 2.5, 5, 12, 100];
/** A column's own noise is drawn towards 1, as if by this many more rows. */
const USUAL_NOISE = 20;

const ofRow = (values: Float64Array, v: number): Float64Array => values.subarray(v * GRID, (v + 1) * GRID);
/** The two sides of a joint are compared over this many points of the grid each. */
const BESIDE = 2;
/** The rounds that a line gets after its parts were moved. */
const REFITTING = 6;

export class Responses {
  readonly posteriors: Float32Array;
  /** The variational bound, of all the rows together. */
  score = -Infinity;
  readonly profiles: Bumps;

  readonly #offsets = new Float64Array(GRID);
  /** For each point of the grid: each column's mean, log-mean or log-odds, the exponential of that, and its uncertainty. */
  readonly #values: Float64Array[];
  readonly #means: Float64Array[];
  readonly #uncertainties: Float64Array[];
  /** Of measurements, each column's precision. */
  readonly #precisions: Float64Array;
  /** What each row counts for, which is less for an outlier. */
  readonly #weights: Float64Array;
  /** Of counts: the size, each column's mean, and the logarithms of the rows' depths, with their middle and variance. */
  #size = 1;
  readonly #usual: Float64Array;
  readonly #depths: Float64Array;
  readonly #middle: number;
  #spread = 1;
  #round = 0;

  /** Measurements are centred, and in units of their noise. The prior may start from one that was learnt before. */
  constructor(
    readonly rows: readonly Float64Array[],
    readonly law: Law,
    start: Float64Array,
    readonly closed: boolean,
    like?: Bumps,
  ) {
    const width = rows[0].length, least = 0.5 / rows.length;
    this.posteriors = kernelsAt(start, closed, 0.03);
    this.profiles = new Bumps(law, closed, like);
    this.#usual = meansAmong(rows, rows.keys()).map((own) => own || 0);
    const flat = this.#usual.map((own) =>
      law === "measurements" ? 0 : Math.log((own + least) / (law === "presences" ? 1 - own + least : 1))
    );
    this.#values = arrayOf(GRID, () => flat.slice());
    this.#means = arrayOf(GRID, () => flat.map(Math.exp));
    this.#uncertainties = arrayOf(GRID, () => new Float64Array(width));
    this.#precisions = new Float64Array(width).fill(1);
    this.#weights = new Float64Array(rows.length).fill(1);
    this.#middle = mean(rows.map((row) => this.#logTotal(row)));
    this.#depths = Float64Array.from(rows, (row) => this.#logTotal(row) - this.#middle);
  }

  #logTotal(row: Float64Array): number {
    if (this.law !== "counts") return 0;
    return Math.log(row.reduce((total, count, j) => total + (Number.isNaN(count) ? this.#usual[j] : count), 1));
  }

  /** Each column's tally. A count weighs less the greater its mean, which makes Poisson's law the negative binomial. */
  #tallies(): Tally[] {
    const { rows, law } = this, width = rows[0].length, size = this.#size;
    const [seen, exposed] = arrayOf(2, () => arrayOf(GRID, () => new Float64Array(width)));
    rows.forEach((row, v) => {
      for (let g = 0, depth = Math.exp(this.#depths[v]); g < GRID; g++) {
        const share = this.#weights[v] * this.posteriors[v * GRID + g], means = this.#means[g];
        const cells = seen[g], weights = exposed[g];
        for (let j = 0; share > NEGLIGIBLE && j < width; j++) {
          if (Number.isNaN(row[j])) continue;
          const weight = law === "counts" ? share / (1 + depth * means[j] / size) : share * this.#precisions[j];
          cells[j] += weight * row[j], weights[j] += weight * depth;
        }
      }
    });
    const weights = columnsOf(exposed);
    return columnsOf(seen).map((own, j) => ({ seen: own, exposed: weights[j].map((weight) => weight + 1e-9) }));
  }

  /** Fits the profiles to the posteriors, and returns their cost. */
  #fitProfiles(): number {
    const { profiles, rows } = this;
    const costs = this.#tallies().map((tally, j) => {
      const { values, uncertainties, cost } = profiles.fit(tally);
      values.forEach((value, g) => {
        this.#values[g][j] = value, this.#uncertainties[g][j] = uncertainties[g];
        if (this.law !== "measurements") this.#means[g][j] = Math.exp(value);
      });
      if (this.law === "measurements") {
        const squares = values.map((value, g) => value * value + uncertainties[g]);
        const left = sum(rows.map((row, v) => this.#weights[v] * row[j] ** 2)) +
          (dot(tally.exposed, squares) - 2 * dot(tally.seen, values)) / this.#precisions[j];
        this.#precisions[j] = (sum(this.#weights) + USUAL_NOISE) / (Math.max(0, left) + USUAL_NOISE);
      }
      return cost;
    });
    profiles.learn();
    return sum(costs);
  }

  /** A row's log-likelihood at each point of the grid. Its depth is integrated out about `depth`, and is moved on. */
  #logsOfAmounts(row: Float64Array, depth: number, into: Float64Array, moves: Float64Array): void {
    const counted = this.law === "counts", size = this.#size, spread = this.#spread, factor = Math.exp(depth);
    let shared = counted ? -(depth * depth / spread + Math.log(spread)) / 2 : 0;
    for (const count of counted ? row : []) {
      if (count > 0) shared += logGamma(count + size) - logGamma(size) + count * (depth - Math.log(size));
    }
    for (let g = 0; g < GRID; g++) {
      const logs = this.#values[g], means = this.#means[g], uncertainties = this.#uncertainties[g];
      let total = shared, slope = -depth / spread, curvature = 1 / spread, empty = 1;
      for (let j = 0; j < row.length; j++) {
        const count = row[j];
        if (Number.isNaN(count)) continue;
        const expected = factor * means[j], base = 1 + expected / size;
        const weight = counted ? expected / base : expected / (base * base);
        total += count * logs[j] - weight * uncertainties[j] / 2;
        if (counted && count > 0) total -= count * Math.log(base);
        // A product saves a logarithm for each cell.
        if ((empty *= base) > 1e200) total -= size * Math.log(empty), empty = 1;
        slope += (count - expected) / base;
        curvature += weight;
      }
      moves[g] = counted ? Math.max(-1, Math.min(1, slope / curvature)) : 0;
      into[g] = total - size * Math.log(empty) +
        (counted ? moves[g] * (slope - moves[g] * curvature / 2) - Math.log(curvature) / 2 : 0);
    }
  }

  /** Each row's log-likelihood at each point of the grid, and how far its depth would move there. */
  #logsOf(
    rows: readonly Float64Array[],
    depths: ArrayLike<number>,
    weights: Float64Array,
  ): [logs: Float64Array, moves: Float64Array] {
    const [logs, moves] = arrayOf(2, () => new Float64Array(rows.length * GRID)), precisions = this.#precisions;
    if (this.law !== "measurements") {
      rows.forEach((row, v) => this.#logsOfAmounts(row, depths[v], ofRow(logs, v), ofRow(moves, v)));
      return [logs, moves];
    }

    const squares = this.#values.map((values, g) =>
      dot(precisions, values.map((value, j) => value * value + this.#uncertainties[g][j]))
    );
    rows.forEach((row, v) => {
      const weighted = row.map((value, j) => value * precisions[j]), own = -dot(weighted, row);
      for (let g = 0; g < GRID; g++) logs[v * GRID + g] = dot(weighted, this.#values[g]) + (own - squares[g]) / 2;
    });
    temperOutliers(logs, precisions.length, weights);
    const shared = sum(precisions.map(Math.log)) / 2;
    return [logs.map((own) => own + shared), moves];
  }

  #bestSize(): number {
    const { rows, posteriors } = this, some = evenlyChosen([...rows.keys()], Math.ceil(6000 / rows[0].length));
    const likelihoods = SIZES.map((size) =>
      sum(some.map((v) => {
        const posterior = posteriors.subarray(v * GRID, (v + 1) * GRID);
        const means = this.#means[posterior.indexOf(maximum(posterior))];
        return sum(rows[v].map((count, j) => {
          const expected = Math.exp(this.#depths[v]) * means[j];
          const own = count > 0 ? logGamma(count + size) - logGamma(size) : 0;
          return own + count * Math.log(expected / (size + expected)) - size * Math.log1p(expected / size) || 0;
        }));
      }))
    );
    return SIZES[likelihoods.indexOf(maximum(likelihoods, -Infinity))];
  }

  advance(rounds: number): this {
    const { rows, posteriors } = this, depths = this.#depths;
    iterate(rounds, () => {
      const steps = this.#round > 0 ? 1 : 2;
      const cost = arrayOf(steps, () => this.#fitProfiles()).at(-1)!;
      if (this.law === "counts") {
        if (this.#round % 3 === 0) this.#size = this.#bestSize();
        this.#spread = dot(depths, depths) / rows.length + 0.02;
      }
      const [logs, moves] = this.#logsOf(rows, depths, this.#weights);
      this.score = expectationStep(logs, this.#offsets, posteriors) - cost;
      for (let at = 0; at < moves.length; at++) depths[Math.floor(at / GRID)] += posteriors[at] * moves[at];
      this.#round++;
      return this.score / rows.length;
    });
    return this;
  }

  get positions(): Float64Array {
    return meansOf(this.posteriors, this.closed);
  }

  /** The places of its own rows, or of others like them. */
  place(rows = this.rows): Place[] {
    const depths = rows === this.rows ? this.#depths : rows.map((row) => this.#logTotal(row) - this.#middle);
    return placesOf(this.#logsOf(rows, depths, new Float64Array(rows.length))[0], this.#offsets, this.closed);
  }

  /**
   * The firmness between each two points of the grid, and a quick guess at the gain from listing them in another way. A
   * joint is firm if the same columns stand above their usual level on both of its sides.
   */
  joints(): { firmness: Float64Array; gainOf(way: readonly number[]): number } {
    const tallies = this.#tallies(), bumps = this.profiles, firmness = new Float64Array(GRID - 1);
    for (const { seen, exposed } of tallies) {
      const sides = arrayOf(GRID + BESIDE, (g) => {
        const level = sum(seen.subarray(Math.max(0, g - BESIDE), g)) /
          sum(exposed.subarray(Math.max(0, g - BESIDE), g));
        return this.law === "measurements" ? level : Math.sqrt(level);
      });
      const usual = median(sides.slice(1));
      firmness.forEach((_, g) =>
        firmness[g] += Math.max(0, Math.min(sides[g + 1], sides[g + 1 + BESIDE]) - usual) ** 2
      );
    }
    const moved = { seen: new Float64Array(GRID), exposed: new Float64Array(GRID) };
    const evidenceOf = (way: readonly number[]): number =>
      sum(tallies.map(({ seen, exposed }) => {
        for (let g = 0; g < GRID; g++) {
          moved.seen[g] = seen[way[g]];
          moved.exposed[g] = exposed[way[g]];
        }
        return bumps.evidence(moved);
      }));
    const now = evidenceOf([...identity(GRID)]);
    return { firmness, gainOf: (way) => evidenceOf(way) - now };
  }

  refitted(start: Float64Array): Responses {
    return new Responses(this.rows, this.law, start, false, this.profiles).advance(
      REFITTING,
    );
  }
}
