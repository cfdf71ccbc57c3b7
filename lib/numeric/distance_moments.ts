import { firstAbove } from "../base/sorting.ts";

/** The sums of the distances, and of their squares, from a point to each of many. */
export class DistanceSums {
  readonly #points: Float64Array;
  readonly #sums: Float64Array;
  readonly #squares: Float64Array;

  /** The points must be rising. With a period they lie on a ring. */
  constructor(points: ArrayLike<number>, readonly period: number = Infinity) {
    this.#points = Float64Array.from(points);
    this.#sums = new Float64Array(points.length + 1);
    this.#squares = new Float64Array(points.length + 1);
    this.#points.forEach((point, i) => {
      this.#sums[i + 1] = this.#sums[i] + point;
      this.#squares[i + 1] = this.#squares[i] + point * point;
    });
  }

  /** Takes O(log points) time. */
  from(x: number): { sum: number; squares: number } {
    const { period } = this;
    const count = this.#points.length;
    const after = (point: number): number => firstAbove(this.#points, point, 0, count);
    const cuts = [0, after(x - period / 2), after(x), after(x + period / 2), count];
    const origins = [x - period, x, x, x + period];
    let sum = 0;
    let squares = 0;
    origins.forEach((origin, part) => {
      const [start, end] = [cuts[part], cuts[part + 1]];
      if (start === end) return;
      const total = this.#sums[end] - this.#sums[start];
      sum += Math.abs(total - (end - start) * origin);
      squares += this.#squares[end] - this.#squares[start] - 2 * origin * total + (end - start) * origin * origin;
    });
    return { sum, squares };
  }
}
