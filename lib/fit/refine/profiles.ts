/** Smooth profiles over the grid. They share a prior whose variance falls with frequency, and is learnt from them all. */
import { arrayOf } from "../../base/sorting.ts";
import { factorize, solveFactored, solveLower } from "../../numeric/cholesky.ts";
import { fallingRatios } from "../../numeric/falling_ratios.ts";
import { addScaled, dot } from "../../numeric/vectors.ts";
import { basisAt, GRID } from "../grid.ts";

/** Enough basis functions for a bump of a twentieth of the line. Few rows get fewer. */
export function basisSize(rows: number): number {
  return Math.min(21, 5 + 2 * Math.floor(rows / 6));
}

export interface Profile {
  /** Its mean and its variance at each point of the grid. */
  values: Float64Array;
  uncertainties: Float64Array;
  /** Its divergence from the prior. */
  cost: number;
}

/** The basis functions at each point of the grid, and for each pair of them their product over the grid. */
interface Basis {
  points: Float64Array[];
  products: Float64Array[];
}

const BASES = new Map<string, Basis>();

function basisOf(count: number, closed: boolean): Basis {
  const key = `${count} ${closed}`;
  if (!BASES.has(key)) {
    const points = arrayOf(GRID, (g) => basisAt((g + 0.5) / GRID, count, closed));
    const productOf = (i: number, j: number): Float64Array => Float64Array.from(points, (point) => point[i] * point[j]);
    BASES.set(key, { points, products: arrayOf(count, (i) => arrayOf(i + 1, (j) => productOf(i, j))).flat() });
  }
  return BASES.get(key)!;
}

export class Profiles {
  readonly #basis: Float64Array[];
  readonly #prior: Float64Array;
  readonly #squares: Float64Array;
  readonly #matrix: Float64Array;
  readonly #products: Float64Array[];
  #fitted = 0;

  /** `variance` is about that of a profile. */
  constructor(readonly count: number, readonly closed: boolean, readonly variance: number) {
    const { points, products } = basisOf(count, closed);
    this.#basis = points;
    this.#products = products;
    this.#prior = new Float64Array(count).map((_, k) => variance * (k === 0 ? 100 : 1 / k ** 2));
    this.#squares = new Float64Array(count);
    this.#matrix = new Float64Array(count * count);
  }

  /** The posterior of a profile whose log-likelihood at each point is pull·x − precision·x²/2. */
  fit(precisions: Float64Array, pulls: Float64Array): Profile {
    const { count } = this, matrix = this.#matrix, prior = this.#prior;
    for (let i = 0, pair = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) matrix[i * count + j] = dot(precisions, this.#products[pair++]);
      matrix[i * count + i] += 1 / prior[i];
    }
    const heights = new Float64Array(count), work = new Float64Array(count);
    this.#basis.forEach((own, g) => addScaled(heights, pulls[g], own));
    let cost = factorize(matrix, count) - count;
    solveFactored(matrix, heights);
    for (let k = 0; k < count; k++) {
      solveLower(matrix, work.fill(0).fill(1, k, k + 1));
      const square = heights[k] ** 2 + dot(work, work);
      this.#squares[k] += square;
      cost += square / prior[k] + Math.log(prior[k]);
    }
    this.#fitted++;
    const [values, uncertainties] = [new Float64Array(GRID), new Float64Array(GRID)];
    for (let g = 0; g < GRID; g++) {
      values[g] = dot(this.#basis[g], heights);
      work.set(this.#basis[g]);
      uncertainties[g] = dot(solveLower(matrix, work), work);
    }
    return { values, uncertainties, cost: cost / 2 };
  }

  /** Sets the prior to what the profiles since the last call show. */
  learn(): void {
    const squares = this.#squares.subarray(1);
    // A ring's sine and cosine of one frequency share their variance.
    const shared = this.closed ? squares.map((own, k) => (own + squares[k ^ 1]) / 2) : squares;
    const falling = fallingRatios(shared, shared.map(() => this.#fitted));
    this.#prior.set(falling.map((own) => Math.max(own, 1e-9 * this.variance)), 1);
    this.#squares.fill(0);
    this.#fitted = 0;
  }
}
