/** The last rounds for counts and presences, under their own likelihood: negative binomial, or Bernoulli. */
import { arrayOf, evenlyChosen, maximum, mean, sum } from "../base/sorting.ts";
import { meansAmong } from "../data/design.ts";
import { logGamma } from "../numeric/chi_square.ts";
import { dot } from "../numeric/vectors.ts";
import type { Steps } from "../parallel/steps.ts";
import { believe, bellsAt, evenPositions, GRID, type Place, placesOf } from "./grid.ts";
import { Profiles, waveCount } from "./profiles.ts";

/** More rounds gained nothing on the planted tables. */
const ROUNDS = 5;
/** Points of the grid at which a row is less likely than this are passed over when the profiles are fitted. */
const NEGLIGIBLE = 1e-3;
/** The sizes of the negative binomial that are tried. The last is as good as Poisson's. */
const SIZES = [0.3, 0.6, 1, 1.5, 2.5, 5, 12, 100];
/** The profiles are fitted on at most so many cells. */
const MOST_CELLS = 300_000;

interface Model {
  /** For each point of the grid: each column's log-mean or log-odds, that mean or those odds, and the doubt in the first. */
  logs: Float64Array[];
  means: Float64Array[];
  doubts: Float64Array[];
  /** Presences have none. */
  size?: number;
  /** The variance of the logarithms of the rows' depths. */
  spread: number;
}

/** A row's log-likelihood at each point of the grid. Its depth is integrated out about `depth`, and is moved on. */
function logsOfRow(
  row: Float64Array,
  depth: number,
  model: Model,
  into: Float64Array,
  moves: Float64Array,
): void {
  const { size, spread } = model, factor = Math.exp(depth);
  for (let g = 0; g < GRID; g++) {
    const logs = model.logs[g], means = model.means[g], doubts = model.doubts[g];
    let total = 0, slope = -depth / spread, curvature = 1 / spread, empty = 1;
    for (let j = 0; j < row.length; j++) {
      const count = row[j];
      if (Number.isNaN(count)) continue;
      const expected = size ? factor * means[j] : means[j], base = 1 + expected / (size ?? 1);
      const weight = size ? expected / base : expected / (base * base);
      total += count * logs[j] - weight * doubts[j] / 2;
      if (size && count > 0) total -= count * Math.log(base);
      // A product saves a logarithm for each cell.
      if ((empty *= base) > 1e200) total -= (size ?? 1) * Math.log(empty), empty = 1;
      slope += (count - expected) / base;
      curvature += weight;
    }
    moves[g] = size ? Math.max(-1, Math.min(1, slope / curvature)) : 0;
    into[g] = total - (size ?? 1) * Math.log(empty) +
      (size ? moves[g] * (slope - moves[g] * curvature / 2) - Math.log(curvature) / 2 : 0);
  }
}

function constantOf(row: Float64Array, depth: number, { size = 1, spread }: Model): number {
  const ofCells = row.map((count) =>
    count > 0 ? logGamma(count + size) - logGamma(size) + count * (depth - Math.log(size)) : 0
  );
  return sum(ofCells) - (depth * depth / spread + Math.log(spread)) / 2;
}

function bestSize(rows: readonly Float64Array[], expectedOf: (v: number, j: number) => number): number {
  const likelihoods = SIZES.map((size) =>
    sum(
      evenlyChosen([...rows.keys()], Math.ceil(6000 / rows[0].length)).map((v) =>
        sum(rows[v].map((count, j) => {
          const expected = expectedOf(v, j), own = count > 0 ? logGamma(count + size) - logGamma(size) : 0;
          return own + count * Math.log(expected / (size + expected)) - size * Math.log1p(expected / size) || 0;
        }))
      ),
    )
  );
  return SIZES[likelihoods.indexOf(maximum(likelihoods, -Infinity))];
}

/** The places of all rows, from a good start, and the variational bound. */
export function* placeAmounts(
  all: readonly Float64Array[],
  start: Float64Array,
  closed: boolean,
  binary: boolean,
): Steps<{ places: Place[]; bound: number }> {
  const width = all[0].length, chosen = evenlyChosen([...all.keys()], Math.max(100, Math.floor(MOST_CELLS / width)));
  const rows = chosen.map((v) => all[v]), usual = meansAmong(rows, rows.keys());
  const totalOf = (row: Float64Array): number =>
    row.reduce((total, count, j) => total + (Number.isNaN(count) ? usual[j] || 0 : count), 1);
  const middle = mean(rows.map((row) => Math.log(totalOf(row))));
  const firstDepth = (row: Float64Array): number => binary ? 0 : Math.log(totalOf(row)) - middle;
  const depths = Float64Array.from(rows, firstDepth);
  const beliefs = bellsAt(evenPositions(chosen.map((v) => start[v])), closed, 0.03), offsets = new Float64Array(GRID);
  const profiles = new Profiles(waveCount(rows.length), closed, 1);
  const flat = usual.map((own) =>
    Math.log(((own || 0) + 0.5 / rows.length) / (binary ? 1 - (own || 0) + 0.5 / rows.length : 1))
  );
  const model: Model = {
    logs: arrayOf(GRID, () => flat.slice()),
    means: arrayOf(GRID, () => flat.map(Math.exp)),
    doubts: arrayOf(GRID, () => new Float64Array(width)),
    size: binary ? undefined : 1,
    spread: 1,
  };
  const logs = new Float64Array(beliefs.length), moves = new Float64Array(beliefs.length);
  const own = (values: Float64Array, v: number): Float64Array => values.subarray(v * GRID, (v + 1) * GRID);
  let bound = 0;
  for (let round = 0; round < ROUNDS; round++) {
    for (let step = 0; step < (round === 0 ? 5 : 1); step++) {
      bound = 0;
      const [slopes, weights] = arrayOf(2, () => arrayOf(width, () => new Float64Array(GRID)));
      rows.forEach((row, v) =>
        own(beliefs, v).forEach((share, g) => {
          for (let j = 0, factor = Math.exp(depths[v]); share > NEGLIGIBLE && j < width; j++) {
            if (Number.isNaN(row[j])) continue;
            const expected = factor * model.means[g][j], base = 1 + expected / (model.size ?? 1);
            slopes[j][g] += share * (binary ? row[j] - expected / base : (row[j] - expected) / base);
            weights[j][g] += share * expected / (binary ? base * base : base);
          }
        })
      );
      weights.forEach((weight, j) => {
        const { values, doubts, cost } = profiles.fit(
          weight,
          slopes[j].map((slope, g) => slope + weight[g] * model.logs[g][j]),
        );
        bound -= cost;
        values.forEach((value, g) => {
          // Newton's step overshoots where a column is nearly empty.
          const next = model.logs[g][j] += Math.max(-2, Math.min(2, value - model.logs[g][j]));
          model.means[g][j] = Math.exp(next), model.doubts[g][j] = doubts[g];
        });
      });
      profiles.learn();
    }
    const peaks = rows.map((_, v) => own(beliefs, v).indexOf(maximum(own(beliefs, v))));
    if (!binary) {
      if (round % 3 === 0) model.size = bestSize(rows, (v, j) => Math.exp(depths[v]) * model.means[peaks[v]][j]);
      model.spread = dot(depths, depths) / rows.length + 0.02;
    }
    rows.forEach((row, v) => logsOfRow(row, depths[v], model, own(logs, v), own(moves, v)));
    // What does not depend on the position was left out of the logarithms, but does depend on the size and the depth.
    bound += binary ? 0 : sum(rows.map((row, v) => constantOf(row, depths[v], model)));
    bound += believe(logs, offsets, beliefs);
    depths.forEach((_, v) => depths[v] += dot(own(beliefs, v), own(moves, v)));
    yield round / ROUNDS / 2;
  }
  if (rows.length === all.length) return { places: placesOf(logs, offsets, closed), bound };
  const places: Place[] = [];
  for (const row of all) {
    logsOfRow(row, firstDepth(row), model, own(logs, 0), own(moves, 0));
    places.push(...placesOf(own(logs, 0), offsets, closed));
    if (places.length % 1000 === 0) yield 0.5 + places.length / all.length / 2;
  }
  return { places, bound };
}
