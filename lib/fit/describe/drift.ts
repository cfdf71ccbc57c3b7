/** Columns that drift, as random walks do, put their rows in the order of time and all seem to have a trend along it. */
import { evenlyChosen, identity, sortByValue } from "../../base/sorting.ts";
import { median } from "../../numeric/quantile.ts";
import { dot } from "../../numeric/vectors.ts";
import { orthonormal, plainChance, termsOf } from "./follows.ts";
import { type Column, columnOf, spreadOut, type Terms } from "./profiles.ts";
import { residualsOf } from "./uneven_rows.ts";

/** Some columns, an order in which they may drift, and any groups that would make them step. */
export interface Series {
  columns: readonly Column[];
  positions: Float64Array;
  groups?: Int32Array;
}

/** Of each series, at most this many columns are looked at. */
const MOST_COLUMNS = 30;

/**
 * For each column, the autocorrelation of what `count` smooth terms leave. It is on a scale on which white noise has 0
 * and a random walk 1.
 */
function driftsOf({ columns, positions, groups }: Series, closed: boolean, count: number): number[] {
  const way = sortByValue(positions);
  const terms = orthonormal([
    ...termsOf(positions, closed, count),
    ...groups ? termsOf(positions, false, 0, groups) : [],
  ]);
  // The terms take out the frequencies up to this one. Above it, one spectrum is flat and the other is 1 / (1 − cos ω).
  const cut = Math.PI * (count + 0.5) / way.length;
  const ofNoise = -Math.sin(cut) / (Math.PI - cut);
  const ofWalk = 1 - (Math.PI - cut) * Math.tan(cut / 2);
  return evenlyChosen(columns, MOST_COLUMNS).map((column) => {
    const residuals = residualsOf(column, terms);
    const along = Float64Array.from(way, (v) => residuals[v]);
    const autocorrelation = dot(along.subarray(1), along.subarray(0, -1)) / dot(along, along) || 0;
    return (autocorrelation - ofNoise) / (ofWalk - ofNoise);
  });
}

/** The columns drift if the usual one is this far from noise towards a random walk. Fewer rows cannot tell the two apart. */
const DRIFTING = 0.3;
const FEWEST_ROWS = 25;

export function areDrifting(all: readonly Series[], closed: boolean, count: number): boolean {
  if (all[0].positions.length < FEWEST_ROWS) return false;
  return median(all.flatMap((series) => driftsOf(series, closed, count))) > DRIFTING;
}

/** A function from a column to its p-value against a random walk along an order: do its steps follow those of the terms? */
export function testAgainstDrift(positions: Float64Array, terms: Terms): (column: Column) => number {
  const way = sortByValue(positions);
  const rows = identity(way.length - 1);
  const stepsOf = (values: Float64Array): Float64Array =>
    Float64Array.from(rows, (i) => values[way[i + 1]] - values[way[i]]);
  const steps = orthonormal(terms.map(stepsOf));
  return (column) => plainChance(columnOf(rows.length, rows, stepsOf(spreadOut(column)), 0), steps, false);
}
