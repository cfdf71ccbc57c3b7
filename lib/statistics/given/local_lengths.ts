import { firstAbove, minimum } from "../../base/sorting.ts";
import type { TwoMode } from "../../graph/graph.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { rowsFirst } from "../../graph/two_mode.ts";
import { DistanceSums } from "../../numeric/distance_moments.ts";
import type { Random } from "../../numeric/random.ts";
import type { Problem } from "../core/problem.ts";

/** The lengths of the edges at each vertex, and in windows along the sequence, against chance at those positions. */

/** Plain data, so that a worker can be sent it. */
export interface Survey {
  edges: Pairs;
  /** By position: where it stands, and the mean and the variance of its distance to a position that it could be joined to. */
  places: Float64Array;
  means: Float64Array;
  variances: Float64Array;
  period: number;
  /** By vertex: the sum of its weights, and what the variance of one length is multiplied by. */
  strengths: Float64Array;
  spreads: Float64Array;
  /** The first position of each window, and one past its last. */
  windows: [start: number, end: number][];
  twoMode?: TwoMode;
}

/** Windows start at every quarter of their width, and keep to one side of a table. */
function windowsOf(n: number, twoMode: TwoMode | undefined, asked?: number): Survey["windows"] {
  const sides = twoMode ? [[0, twoMode.rows], [twoMode.rows, n]] : [[0, n]];
  return sides.flatMap(([first, end]) => {
    const width = Math.min(end - first, asked ?? Math.max(3, Math.round((end - first) / 10)));
    const step = Math.max(1, Math.floor(width / 4), Math.floor(n / 2000));
    return Array.from({ length: Math.ceil((end - first - width) / step) + 1 }, (_, i): [number, number] => {
      const start = Math.min(first + i * step, end - width);
      return [start, start + width];
    });
  });
}

/** Where each position stands, and the length of the ring if there is one. */
export function placesOnAxis(problem: Problem): Pick<Survey, "places" | "period"> {
  const { edges: { vertexCount: n }, table, axis } = problem;
  const size = table ? Math.max(table.rows, table.columns) : n;
  const places = new Float64Array(n).map((_, at) =>
    table ? size * table.places[at] : problem.ruler.marks ? problem.ruler.marks[at] / 2 : at
  );
  return { places, period: axis.circular ? size : Infinity };
}

export function surveyOf(problem: Problem, window?: number): Survey {
  const { vertexCount: n, twoMode, sources, targets, amounts } = problem.edges;
  const { places, period } = placesOnAxis(problem);
  const sideOf = (index: number): number => Number(index >= (twoMode?.rows ?? n));
  const pools = twoMode ? [places.subarray(twoMode.rows), places.subarray(0, twoMode.rows)] : [places];
  const sums = pools.map((pool) => new DistanceSums(pool, period));
  const partners = (index: number): number => twoMode ? pools[sideOf(index)].length : n - 1;
  const [means, variances, strengths, squares] = [0, 1, 2, 3].map(() => new Float64Array(n));
  places.forEach((place, at) => {
    const own = sums[sideOf(at)].from(place);
    means[at] = own.sum / partners(at);
    variances[at] = Math.max(0, own.squares / partners(at) - means[at] ** 2);
  });
  for (const ends of [sources, targets]) {
    ends.forEach((v, edge) => {
      strengths[v] += amounts ? amounts[edge] : 1;
      squares[v] += amounts ? amounts[edge] ** 2 : 1;
    });
  }
  // Neighbours are drawn without replacement.
  const spreads = squares.map((own, v) => (own * partners(v) - strengths[v] ** 2) / (partners(v) - 1)).map((
    spread,
    v,
  ) => spread > 1e-9 * squares[v] ? spread : 0);
  return {
    edges: { sources, targets, amounts },
    places,
    means,
    variances,
    period,
    strengths,
    spreads,
    windows: windowsOf(n, twoMode, window),
    twoMode,
  };
}

export function lengthBetween({ places, period }: Survey, first: number, second: number): number {
  const gap = Math.abs(places[first] - places[second]);
  return Math.min(gap, period - gap);
}

/** Of each vertex, by position, or of each window: the summed length, what chance gives, and the standard score. */
export interface Readings {
  lengths: Float64Array;
  expected: Float64Array;
  scores: Float64Array;
}

/** Takes O(N + M) time. */
export function readLengths(survey: Survey, sequence: Uint32Array): [vertices: Readings, windows: Readings] {
  const { edges: { sources, targets, amounts }, windows } = survey;
  const n = sequence.length;
  const [lengths, expected, variances] = [0, 1, 2].map(() => new Float64Array(n));
  for (let edge = 0; edge < sources.length; edge++) {
    const first = sequence[sources[edge]];
    const second = sequence[targets[edge]];
    const length = lengthBetween(survey, first, second) * (amounts ? amounts[edge] : 1);
    lengths[first] += length;
    lengths[second] += length;
  }
  for (let v = 0; v < n; v++) {
    expected[sequence[v]] = survey.strengths[v] * survey.means[sequence[v]];
    variances[sequence[v]] = survey.spreads[v] * survey.variances[sequence[v]];
  }
  const inWindows = (values: Float64Array): Float64Array => {
    const running = new Float64Array(n + 1);
    for (let at = 0; at < n; at++) running[at + 1] = running[at] + values[at];
    return Float64Array.from(windows, ([start, end]) => running[end] - running[start]);
  };
  const readings = ([lengths, expected, variances]: Float64Array[]): Readings => (
    {
      lengths,
      expected,
      scores: variances.map((variance, i) => variance > 0 ? (lengths[i] - expected[i]) / Math.sqrt(variance) : 0),
    }
  );
  return [readings([lengths, expected, variances]), readings([lengths, expected, variances].map(inWindows))];
}

/**
 * Westfall and Young's adjustment: the chance that the least score of a random sequence is as low. It holds the level
 * over all vertices together, and over all windows, whatever their dependence.
 */
export function adjustedChances(survey: Survey, observed: Readings[], samples: number, random: Random): Float64Array[] {
  const lows = observed.map(() => new Float64Array(samples));
  for (let sample = 0; sample < samples; sample++) {
    const sequence = rowsFirst(survey, random.permutation(survey.places.length));
    readLengths(survey, sequence).forEach(({ scores }, i) => lows[i][sample] = minimum(scores, Infinity));
  }
  return observed.map(({ scores }, i) => {
    lows[i].sort();
    return scores.map((score) => (1 + firstAbove(lows[i], score + 1e-9, 0, samples)) / (samples + 1));
  });
}
