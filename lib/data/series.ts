import { evenlyChosen, mean, sum } from "../base/sorting.ts";
import { columnsOf, correlation, dot } from "../numeric/vectors.ts";
import { columnMeans, evenColumns, FEWEST_COLUMNS, isClosed, spreadOf } from "./features.ts";

/** Columns that are a time series: how to tell, and how to take out what each carries over from the last. */

/**
 * How much more two columns differ at a lag of 2 than at a lag of 1, less 1, for each three in a row. In a first-order
 * autoregression that is its coefficient, whatever the rows' levels. `beyondBoth` compares with the larger of the two
 * single steps, and is 0 where the columns merely come in groups of replicates.
 */
function memoryOf(rows: readonly Float64Array[]): { memories: Float64Array; beyondBoth: Float64Array } {
  const length = rows[0].length;
  const [single, double] = [new Float64Array(length - 1), new Float64Array(length - 2)];
  const centre = columnMeans(rows);
  const steps = new Float64Array(length - 1);
  for (const row of rows) {
    for (let t = 0; t < steps.length; t++) steps[t] = row[t + 1] - row[t] - centre[t + 1] + centre[t];
    // Every series has an equal say. Weighing by the single steps alone would favour those that happen to be smooth.
    const weight = 1 / (3 * dot(steps, steps) + 2 * dot(steps.subarray(1), steps) || 1);
    for (let t = 0; t < steps.length; t++) single[t] += weight * steps[t] ** 2;
    for (let t = 0; t < double.length; t++) double[t] += weight * (steps[t] + steps[t + 1]) ** 2;
  }
  return {
    memories: double.map((own, t) => 2 * own / (single[t] + single[t + 1]) - 1 || 0),
    beyondBoth: double.map((own, t) => own / Math.max(single[t], single[t + 1]) - 1 || 0),
  };
}

/** A mean is taken to be below 0 if it lies so many standard errors below. */
const CLEARLY = 3;

/**
 * Whether far columns run against each other, as they do when they stand in the order of their peaks. Drift fades with
 * the lag but never turns round, unless each row was centred.
 */
function turnsRound(rows: readonly Float64Array[]): boolean {
  const length = rows[0].length;
  return [1 / 4, 1 / 2, 3 / 4].some((share) => {
    const lags = evenlyChosen([...rows[0].keys()].filter((lag) => Math.abs(lag / length - share) <= 1 / 8), 10);
    const products = Float64Array.from(rows, (row) => sum(lags.map((lag) => dot(row.subarray(lag), row))));
    return mean(products) < -CLEARLY * spreadOf(products) / Math.sqrt(rows.length - 1);
  });
}

/** Whether each column clearly resembles the one before, and more so than the one before that. */
export function looksLikeSeries(rows: readonly Float64Array[]): boolean {
  if (rows[0].length < 8) return false;
  const even = evenColumns(evenlyChosen(rows, 2000), 1), { memories, beyondBoth } = memoryOf(even);
  const memory = mean(memories);
  const error = Math.sqrt(2 / even.length);
  return memory > 2.5 * error / Math.sqrt(memories.length) + 0.03 &&
    mean(beyondBoth) + 0.4 * error * (1 + memory) > 0.65 * memory &&
    (isClosed(rows) || !turnsRound(even));
}

/** Rows drift if each keeps more than this of the one before. A sorted gradient under noise keeps next to nothing. */
const DRIFTING = 0.4;

/** Whether the rows, in their own order, are a time series. */
export function rowsDrift(rows: readonly Float64Array[]): boolean {
  if (rows.length < 20) return false;
  const first = rows.slice(0, 500).map((row) => row.subarray(0, 200));
  const series = columnsOf(evenColumns(first, 1)).filter((own) => !own.includes(NaN));
  if (series.length < 3) return false;
  // A few columns give ratios that scatter widely, and whose mean is high even in noise.
  const kept = mean(series.map((column) => correlation(column.subarray(1), column.subarray(0, -1)) || 0));
  return kept > DRIFTING && mean(memoryOf(series).memories) > DRIFTING;
}

/** What is new in each column: up to twice, the share of the one before that all series keep is taken out. */
export function innovationsOf(series: readonly Float64Array[]): readonly Float64Array[] {
  let rows = series;
  for (let round = 0; round < 2 && rows[0].length > FEWEST_COLUMNS; round++) {
    const estimate = mean(memoryOf(rows).memories);
    // Taking out too little leaves a drift in every column, while a little too much touches only the next one.
    const memory = estimate > 0.8 ? 1 : estimate;
    if (memory < 0.1 * (1 + round)) break;
    rows = rows.map((row) => row.subarray(1).map((value, t) => value - memory * row[t]));
  }
  return rows;
}
