import { sum } from "../base/sorting.ts";
import { addScaled, dot, scale } from "../numeric/vectors.ts";
import type { Profile } from "./cost_model.ts";

/** What stored benchmarks say of a graph that is none of theirs. */

/** A graph as a point, in units over which the gains of an ordering change appreciably. */
function pointOf({ vertices, edges, scatter, expansion, closure, hubShare }: Profile): Float64Array {
  return Float64Array.of(
    Math.log10(vertices) - 5,
    Math.log10((edges + 1) / vertices) - 0.7,
    3 * scatter - 1,
    2 * expansion - 0.6,
    1.5 * closure - 0.3,
    3 * hubShare - 0.8,
  );
}

/** A common shift, which is mostly the machine; a trend; and a part that fades with the distance. */
function covariance(a: Float64Array, b: Float64Array): number {
  const apart = a.map((value, i) => value - b[i]);
  return 1 + 0.1 * dot(a, b) + 0.5 * Math.exp(-dot(apart, apart) / 4);
}

/** Solves positive definite equations, each with its right-hand side last. They are overwritten. */
export function solve(equations: Float64Array[]): number[] {
  equations.forEach((pivot, k) => {
    scale(pivot, 1 / pivot[k]);
    for (const row of equations) if (row !== pivot) addScaled(row, -row[k], pivot);
  });
  return equations.map((row) => row[equations.length]);
}

/**
 * The value expected of a graph, by Gaussian process regression on the values of others. With none it is 0. `noise` is
 * the variance of a measurement, on the scale of the covariance.
 */
export function regress(known: readonly [Profile, number][], profile: Profile, noise: number): number {
  const points = known.map(([each]) => pointOf(each));
  const weights = solve(
    points.map((a, i) =>
      Float64Array.of(...points.map((b, j) => covariance(a, b) + (i === j ? noise : 0)), known[i][1])
    ),
  );
  return sum(weights.map((weight, i) => weight * covariance(points[i], pointOf(profile))));
}
