/**
 * Distances and correlations always beat a shuffled matrix, because they are geometric. So do those of mere noise, whose
 * rows are a round cloud in some number of dimensions. An order needs a first or second direction that stands out from it.
 */
import { arrayOf, evenlyChosen, maximum, mean, sum } from "../base/sorting.ts";
import { pickColumns, spreadOf } from "../data/features.ts";
import { cellsOfSquare } from "../data/table.ts";
import { greatestEigenpairs } from "../fit/embed/embedding.ts";
import type { Graph } from "../graph/graph.ts";
import { chiSquareTail } from "../numeric/chi_square.ts";
import { gamma } from "../numeric/draws.ts";
import { select } from "../numeric/quantile.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { centreDoubly, dot } from "../numeric/vectors.ts";
import type { Rival } from "../statistics/core/result.ts";

const MOST_ROWS = 1000;
const CLOUDS = 199;

/** A cloud in fewer dimensions than this is a map, and no noise. */
const FEWEST_DIMENSIONS = 4;
const MOST_DIMENSIONS = 1e5;

/** The two greatest eigenvalues, the sum of all, and the sum of their squares. */
interface Spectrum {
  first: number;
  second: number;
  total: number;
  squares: number;
}

/** The rows as points on a sphere, by their squared distances. Correlations stand for such, and covariances once rescaled. */
function squaredDistances(graph: Graph): Float64Array[] | undefined {
  const rows = evenlyChosen(arrayOf(graph.vertexCount, (v) => v), MOST_ROWS);
  const all = cellsOfSquare(graph);
  const cells = pickColumns(rows.map((v) => all[v]), Uint32Array.from(rows));
  const distances = graph.values === "distance";
  const spreads = cells.map((row, v) => distances || !(row[v] > 0) ? 1 : Math.sqrt(row[v]));
  cells.forEach((row, u) => row.forEach((cell, v) => row[v] = u === v ? 0 : cell / spreads[u] / spreads[v]));
  if (cells.some((row) => row.some((cell) => !(Math.abs(cell) <= (distances ? Infinity : 1 + 1e-6))))) return undefined;
  const squareOf = (cell: number): number => distances ? cell * cell : 2 - 2 * cell;
  const squared = cells.map((row, u) => row.map((cell, v) => u === v ? 0 : squareOf((cell + cells[v][u]) / 2)));
  return distances ? onSphere(squared) : squared;
}

function productsOf(squared: readonly Float64Array[]): Float64Array[] {
  return centreDoubly(squared.map((row) => row.map((square) => -square / 2)));
}

/** The squared distances once all points are as far from the middle. Rows that differ only in their scatter are then alike. */
function onSphere(squared: readonly Float64Array[]): Float64Array[] {
  const products = productsOf(squared);
  const radii = products.map((row, v) => Math.sqrt(row[v]));
  return products.map((row, u) =>
    row.map((product, v) => {
      const cosine = Math.max(-1, Math.min(1, product / radii[u] / radii[v])) || 0;
      return u === v ? 0 : 2 - 2 * cosine;
    })
  );
}

function spectrumOf(squared: readonly Float64Array[]): Spectrum {
  const products = productsOf(squared);
  const total = sum(products.map((row, v) => row[v]));
  const squares = sum(products.map((row) => dot(row, row)));
  const [first, second] = greatestEigenpairs(products, 12).map(({ value }) => value);
  return { first, second, total, squares };
}

/** The spectrum of a round normal cloud, from its tridiagonal form (Dumitriu and Edelman 2002). */
function drawSpectrum(points: number, dimensions: number, random: Random): Spectrum {
  const size = Math.min(points - 1, dimensions);
  const other = Math.max(points - 1, dimensions);
  const on = arrayOf(size, (i) => (other - i) * gamma((other - i) / 2, random));
  const below = arrayOf(size, (i) => i + 1 < size ? (size - i - 1) * gamma((size - i - 1) / 2, random) : 0);
  const diagonal = on.map((square, i) => square + (i > 0 ? below[i - 1] : 0));
  const besideSquared = on.map((square, i) => square * below[i]);
  // Sturm's count: the pivots have the signs of the eigenvalues less the shift.
  const countAbove = (shift: number): number => {
    let count = 0;
    for (let i = 0, pivot = 1; i < size; i++) {
      pivot = diagonal[i] - shift - (i > 0 ? besideSquared[i - 1] / pivot : 0);
      if (pivot > 0) count++;
    }
    return count;
  };
  const [first, second] = [1, 2].map((rank) => {
    let [low, high] = [0, 3 * maximum(diagonal)];
    while (high - low > 1e-5 * high) {
      const middle = (low + high) / 2;
      if (countAbove(middle) >= rank) low = middle;
      else high = middle;
    }
    return low;
  });
  return {
    first,
    second,
    total: sum(diagonal),
    squares: sum(diagonal.map((entry) => entry ** 2)) + 2 * sum(besideSquared),
  };
}

/** How many equal eigenvalues would be as even as those after the second. */
function evennessOf({ first, second, total, squares }: Spectrum): number {
  return (total - first - second) ** 2 / (squares - first ** 2 - second ** 2) || 0;
}

/** The dimensions of the round cloud whose later eigenvalues are as even. */
function dimensionsOf(observed: Spectrum, points: number, random: Random): number {
  let [low, high] = [FEWEST_DIMENSIONS, MOST_DIMENSIONS];
  while (high > 1.02 * low && high - low > 1) {
    const middle = Math.round(Math.sqrt(low * high));
    const usual = mean(arrayOf(10, () => evennessOf(drawSpectrum(points, middle, random))));
    if (usual > evennessOf(observed)) high = middle;
    else low = middle;
  }
  return low;
}

/** The points are clumped if the first share of their pairs is as near as under the second share is in a round cloud. */
const CLUMPED = [[0.04, 0.004], [0.09, 0.035]];

/** Many groups have as many equal directions as a round cloud, but far more near pairs. */
function isClumped(squared: readonly Float64Array[], dimensions: number): boolean {
  const pairs = Float64Array.from(squared.flatMap((row, u) => [...row.subarray(0, u)]));
  const usual = mean(pairs);
  return CLUMPED.some(([share, expected]) => {
    const near = select(pairs, Math.ceil(share * pairs.length) + 1) / usual;
    return 1 - chiSquareTail(near * dimensions, dimensions) < expected;
  });
}

/** The test against a round cloud, where that could be the cause. */
export function roundCloudRival(graph: Graph, seed: number | undefined): Rival | undefined {
  const squared = graph.vertexCount > FEWEST_DIMENSIONS + 1 ? squaredDistances(graph) : undefined;
  if (!squared) return undefined;
  const random = new Random(seed, PURPOSE.surrogate);
  const observed = spectrumOf(squared);
  const dimensions = dimensionsOf(observed, squared.length, random);
  if (isClumped(squared, dimensions)) return undefined;
  const all = [observed, ...arrayOf(CLOUDS, () => drawSpectrum(squared.length, dimensions, random))];
  const shares = [({ first }: Spectrum) => first, ({ first, second }: Spectrum) => first + second].map((lead) =>
    Float64Array.from(all, (each) => lead(each) / each.total)
  );
  const scores = shares.map((values) => {
    const centre = mean(values.subarray(1));
    const spread = spreadOf(values.subarray(1));
    return values.map((value) => (value - centre) / spread);
  });
  const best = scores[0].map((score, i) => Math.max(score, scores[1][i]));
  const p = best.filter((score) => score >= best[0]).length / best.length;
  return { cause: "geometry", p, z: -best[0], method: "monte-carlo", samples: CLOUDS };
}
