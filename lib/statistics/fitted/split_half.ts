import { SeqlocError } from "../../base/errors.ts";
import { identity, invert, mean, minimum, sum } from "../../base/sorting.ts";
import { computeEdges, MEASURES, observedWork } from "../../data/measures.ts";
import { cached } from "../../graph/cache.ts";
import { adopt, type Graph, recordOf } from "../../graph/graph.ts";
import { entriesOfRows } from "../../graph/two_mode.ts";
import { undirectedEdges } from "../../graph/undirected_edges.ts";
import { principalScores } from "../../numeric/leading_axes.ts";
import { normalCdf, normalQuantile } from "../../numeric/normal.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { dot } from "../../numeric/vectors.ts";
import { order, orderingWork } from "../../orderings/order.ts";
import { breathe, type WorkOptions } from "../../parallel/run_samples.ts";
import { type Finding, normalOutcomes } from "./held_out.ts";
import { inFours, shuffleWithin, sortedAtRandom } from "../../numeric/like_values.ts";
import { isPlainSpectral, orderInDisguise, type Treatment } from "./optimized_sampler.ts";
import type { Study } from "../../data/study.ts";
import { type Alternative, CERTAIN, normalTails, pValue, sampleZ } from "../core/tails.ts";
import {
  comparableRows,
  type DataTable,
  dataTableOf,
  pickColumns,
  splitColumns,
  splitRefusal,
  toDirections,
} from "../../data/features.ts";
import { innovationsOf, looksLikeSeries } from "../../data/series.ts";

/**
 * The split-half test: order the rows by half of the columns, and see whether neighbours in that order are alike in the
 * other half. It assumes that the columns are independent, and nothing of their scales or distributions.
 */

/** The table to split, with a series replaced by what is new in each column. */
export function independentColumns(study: Study, asked: boolean | undefined): DataTable & { series: boolean } {
  const table = dataTableOf(study);
  const counts = table.reading === "amounts" && table.rows.some((row) => row.includes(0));
  const series = asked ?? (!counts && looksLikeSeries(table.rows));
  if (!series) return { ...table, series };
  const amounts = table.reading === "amounts";
  const rows = innovationsOf(amounts ? table.rows.map((row) => row.map(Math.sqrt)) : table.rows);
  return { rows, reading: amounts ? "profiles" : table.reading, series };
}

/**
 * H: 1 less the correlation between rows that are near in the order. A pair counts by the number of windows of this
 * width that hold both, so sliding one window along is enough. Takes O(NT) time.
 */
function unlikeness(rows: readonly Float64Array[], width: number): (placed: Uint32Array) => number {
  const n = rows.length;
  const squares = sum(rows.map((row) => dot(row, row)));
  const pairs = width * (width - 1) * (n - (width + 1) / 3);
  const none = new Float64Array(rows[0].length);
  const window = none.slice();
  return (placed) => {
    window.fill(0);
    let total = 0;
    for (let end = 0; end < n + width - 1; end++) {
      const entering = end < n ? rows[placed[end]] : none, leaving = end >= width ? rows[placed[end - width]] : none;
      for (let j = 0; j < window.length; j++) {
        window[j] += entering[j] - leaving[j];
        total += window[j] * window[j];
      }
    }
    return 1 - (total - width * squares) / pairs / (squares / n || 1);
  };
}

interface Half {
  observed: number;
  expected: number;
  /** The normal score of its p-value, or undefined if every arrangement ties. */
  z?: number;
}

/** The random orders that a half is compared with. The second lot is drawn unless the first leaves no doubt. */
const USUAL_ORDERS = [19, 99];

function testHalf(
  table: DataTable,
  features: Float64Array[],
  sequence: Uint32Array,
  random: Random,
  orders: number[],
): Half {
  const n = features.length;
  const everyone = identity(n);
  // The residuals of small totals are unlike those of large ones, so rows change places only with their like.
  const groups = table.reading === "amounts" ? inFours(table.rows.map(sum), everyone, random) : [everyone];
  const width = Math.max(3, Math.round(n / 5));
  const measure = unlikeness(features, width);
  const observed = measure(invert(sequence));
  const positions = sequence.slice();
  const values: number[] = [];
  // The sum over the windows is positive, and its logarithm has lighter tails than the normal.
  const logOf = (value: number): number =>
    -Math.log(Math.max(1e-12, 1 - value + 1 / (width - 1) / (1 - (width + 1) / 3 / n)));
  let far = 0;
  for (const samples of orders) {
    while (values.length < samples) values.push(measure(invert(shuffleWithin(groups, positions, random))));
    const z = sampleZ(Float64Array.from(values, logOf), logOf(observed), 1e-9);
    if (z === undefined) return { observed, expected: observed };
    far = Math.max(-10, 0.8 * z);
    if (far < -4) break;
  }
  const below = values.filter((value) => value < observed - 1e-12).length;
  const tied = values.filter((value) => Math.abs(value - observed) <= 1e-12).length;
  const z = normalQuantile((below + (tied + 1) / 2) / (values.length + 1));
  return { observed, expected: mean(values), z: below + tied === 0 ? Math.min(z, far) : z };
}

/**
 * The mean of the halves' scores over its spread. The halves share their data, and the more alike their scores are, the
 * less the mean gains on a single one (Hartung 1999). The floor keeps a lucky scatter from passing for independence.
 */
function combine(scores: number[]): number {
  const count = scores.length;
  const centre = mean(scores);
  const variance = sum(scores.map((score) => (score - centre) ** 2)) / (count - 1);
  const shared = count < 8 ? 1 : Math.min(1, Math.max(0.35, 1.15 - variance));
  return centre / Math.sqrt(shared + (1 - shared) / count);
}

/** The graph that some of the columns give. */
function graphOfColumns({ graph }: Study, { rows }: DataTable): Graph {
  const observed = recordOf(graph).observations;
  const data = [...rows];
  if (observed) {
    const signed = MEASURES[observed.measure].ofAmounts && data.some((row) => minimum(row) < 0);
    return adopt(computeEdges({ ...observed, data, ...signed && { measure: "euclidean" }, threshold: undefined }));
  }
  return adopt(entriesOfRows(data));
}

interface Asked extends WorkOptions {
  series?: boolean;
  samples?: number;
  alternative: Alternative;
  seed: number;
}

/** Roughly the nanoseconds that the splits should take. */
const WORK = 3e9;
const MOST_SPLITS = 12;

/** The halves of one split. Without a way to order them, the first principal component does. */
function testSplit(
  table: DataTable & { series: boolean },
  random: Random,
  orders: number[],
  orderOf?: (half: DataTable) => Uint32Array,
): Half[] {
  const parts = splitColumns(table.rows[0].length, table.series, random).map((picked) => ({
    ...table,
    rows: pickColumns(table.rows, picked),
  }));
  const features = parts.map((part) =>
    table.reading === "amounts" ? comparableRows(part) : toDirections(comparableRows(part))
  );
  return parts.map((part, side) => {
    const sequence = orderOf?.(part) ?? invert(sortedAtRandom(principalScores(features[side], 1)[0], random));
    return testHalf(parts[1 - side], features[1 - side], sequence, random, orders);
  });
}

function splitsFor({ rows }: DataTable, ordering = 0): number {
  return Math.max(1, Math.min(MOST_SPLITS, Math.floor(WORK / (1000 * rows.length * rows[0].length + 2 * ordering))));
}

/** A split whose halves are ordered by their first components. The test and the shapes both ask for it. */
function directSplit(study: Study, table: ReturnType<typeof independentColumns>, seed: number, split: number): Half[] {
  return cached(
    study.edges,
    `split ${table.series} ${seed} ${split}`,
    () => testSplit(table, new Random(seed, PURPOSE.split, split), USUAL_ORDERS),
  );
}

/** The p-value alone, on the calling thread. */
export function splitHalfChance(study: Study, series: boolean | undefined, seed: number): number {
  const table = independentColumns(study, series);
  const halves = Array.from(
    { length: splitsFor(table) },
    (_, split) => directSplit(study, table, seed, split),
  );
  return normalCdf(combine(halves.flat().map((half) => half.z ?? 0)));
}

export async function splitHalfTest(study: Study, treatment: Treatment, asked: Asked): Promise<Finding> {
  const refusal = splitRefusal(study);
  if (refusal) throw new SeqlocError(`The method split-half cannot be used: ${refusal}.`);
  const { graph } = study;
  const { ordering, orderingOptions } = treatment;
  const table = independentColumns(study, asked.series);
  const observed = recordOf(graph).observations;
  const work = orderingWork(graph, typeof ordering === "function" ? "spectral" : ordering, orderingOptions) +
    (observed ? observedWork(observed) : 0);
  // The first principal component is the spectral order of the rows' products, and costs no matrix. Neighbours follow a
  // bent order better, and are used where they are as quick.
  const direct = (isPlainSpectral(treatment) || ordering === "correspondence") &&
    !(observed?.neighbors && splitsFor(table, work) === MOST_SPLITS);
  const splits = splitsFor(table, direct ? 0 : work);
  const orders = asked.samples ? [Math.max(asked.samples, USUAL_ORDERS[0])] : USUAL_ORDERS;
  const halves: Half[] = [];
  for (let split = 0; split < splits; split++) {
    const random = new Random(asked.seed, PURPOSE.split, split);
    const orderOf = (half: DataTable): Uint32Array =>
      orderInDisguise(undirectedEdges(graphOfColumns(study, half), study.edges), treatment, random).slice(
        0,
        half.rows.length,
      );
    halves.push(
      ...direct && !asked.samples
        ? directSplit(study, table, asked.seed, split)
        : testSplit(table, random, orders, direct ? undefined : orderOf),
    );
    asked.onProgress?.({ done: split + 1, total: splits });
    await breathe(asked.signal);
  }
  const [value, expected] = [mean(halves.map((half) => half.observed)), mean(halves.map((half) => half.expected))];
  const z = halves.some((half) => half.z !== undefined) ? combine(halves.map((half) => half.z ?? 0)) : undefined;
  return {
    sequence: typeof ordering === "function"
      ? orderInDisguise(study.edges, treatment, new Random(asked.seed, PURPOSE.sample))
      : order(graph, ordering, { ...orderingOptions, seed: asked.seed }),
    observed: value,
    expected,
    z,
    ...z === undefined ? CERTAIN : pValue(normalTails(z), asked.alternative),
    outcomes: normalOutcomes(expected, Math.abs((value - expected) / z!) || 0),
    rounding: 0,
    samples: orders.at(-1),
    splits,
    series: table.series,
  };
}
