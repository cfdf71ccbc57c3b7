/** The weights of a choice among options, by gradient ascent on a score, with a ridge. */
import { arrayOf, maximum, mean, sum } from "../../lib/base/sorting.ts";
import type { Evidence, Weighting } from "../../lib/fit/choose.ts";
import { addScaled, dot } from "../../lib/numeric/vectors.ts";

/** A choice that was made: its options, what each would score, and how much the case counts. */
export interface Example {
  options: readonly { evidence: Evidence; score: number }[];
  worth: number;
}

const STEPS = 400, RATE = 0.1;

/**
 * With `likelihood`, the scores are 1 for the right option and 0 for the others, and the chances come out calibrated:
 * that is logistic regression. Otherwise the mean score of an option drawn by its chance is maximised.
 */
export function fitWeighting(
  examples: readonly Example[],
  names: readonly string[],
  ridge: number,
  likelihood: boolean,
): Weighting {
  const raw = examples.map(({ options }) =>
    options.map(({ evidence }) => Float64Array.from(names, (name) => evidence[name] || 0))
  );
  const constant = names.indexOf("always");
  // A yes-or-no model has its evidence on the first option alone, and is centred so that the constant need not be large.
  const centres = Float64Array.from(
    names,
    (_, k) => constant < 0 || k === constant ? 0 : mean(raw.map(([yes]) => yes[k])),
  );
  const rows = raw.map((options) =>
    options.map((row, i) => i === 0 || constant < 0 ? row.map((value, k) => value - centres[k]) : row)
  );
  const spreads = names.map((_, k) =>
    Math.sqrt(
      mean(rows.map((options) => mean(options.map((row) => (row[k] - mean(options.map((other) => other[k]))) ** 2)))),
    ) || 1
  );
  for (const row of rows.flat()) row.forEach((value, k) => row[k] = value / spreads[k]);
  const [weights, speed, squares] = arrayOf(3, () => new Float64Array(names.length));
  for (let step = 1; step <= STEPS; step++) {
    const slope = weights.map((weight, k) => k === constant ? 0 : -2 * ridge * weight);
    rows.forEach((options, i) => {
      const logs = options.map((row) => dot(row, weights)), top = maximum(logs, -Infinity);
      const odds = logs.map((log) => Math.exp(log - top)), total = sum(odds);
      const scores = examples[i].options.map(({ score }) => score),
        expected = sum(odds.map((each, o) => each * scores[o])) / total;
      options.forEach((row, o) =>
        addScaled(
          slope,
          examples[i].worth * (likelihood ? scores[o] - odds[o] / total : odds[o] / total * (scores[o] - expected)),
          row,
        )
      );
    });
    // Adam's steps, which shrink towards the end.
    slope.forEach((value, k) => {
      speed[k] = 0.9 * speed[k] + 0.1 * value;
      squares[k] = 0.99 * squares[k] + 0.01 * value * value;
      weights[k] += RATE * (1 - step / STEPS) * speed[k] / (Math.sqrt(squares[k] / (1 - 0.99 ** step)) + 1e-9);
    });
  }
  const plain = weights.map((weight, k) => weight / spreads[k]);
  if (constant >= 0) plain[constant] -= dot(plain, centres);
  return Object.fromEntries(names.map((name, k) => [name, Number(plain[k].toPrecision(3))]));
}
