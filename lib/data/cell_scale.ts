/** The scale on which the cells of a table are compared. It keeps 0 at 0, so that a sparse table stays sparse. */
import { mean, minimum, sum } from "../base/sorting.ts";
import { cached } from "../graph/cache.ts";
import { median } from "../numeric/quantile.ts";
import type { Family } from "./kinds.ts";
import { columnMoments, rowTotals } from "./sparse_table.ts";
import type { Table } from "./table.ts";

export type CellScale = (value: number, row: number) => number;

/** What a row's amounts are multiplied by, to have the usual total. A gap counts as its column's share of the row. */
function depthFactors(table: Table): Float64Array {
  const { offsets, columns, shift, values } = table.entries;
  const totals = rowTotals(table.entries);
  if (values.includes(NaN)) {
    const { means } = columnMoments(table.entries);
    const whole = sum(means);
    totals.forEach((total, v) => {
      let unseen = 0;
      for (let i = offsets[v]; i < offsets[v + 1]; i++) {
        if (Number.isNaN(values[i])) unseen += means[columns[i] - shift];
      }
      totals[v] = total * whole / (whole - unseen) || 0;
    });
  }
  const usual = mean(totals);
  return totals.map((total) => total > 0 ? usual / total : 1);
}

/** The least amount is sought among so many. */
const SEEN = 10_000;
/** Low counts are compared as they are, up to this many times the least. */
const LINEAR_UP_TO = 4;
/** The depth shows in the roots of low counts once a row has so many at the least count, and more so with each such lot. */
const DEPTH_SHOWS = 50;

export interface ScaleOptions {
  kind: Family;
  log?: boolean;
  level: boolean;
}

/**
 * The least amount, and the amount up to which the scale is linear. The mean root of a low count depends on the depth,
 * even once that is taken out, and many such columns would make the depth a direction. So the more low counts a row has,
 * the further the scale stays linear.
 */
export function lowAmountsOf({ entries: { values }, height }: Table): { unit: number; knee: number } {
  const step = Math.max(1, values.length / SEEN);
  const some = new Float64Array(Math.min(values.length, SEEN)).map((_, k) => values[Math.floor(k * step)]);
  const unit = minimum(some.filter((value) => value > 0), Infinity);
  const lowPerRow = some.filter((value) => value === unit).length * step / height;
  return { unit, knee: unit * Math.min(LINEAR_UP_TO, Math.floor(lowPerRow / DEPTH_SHOWS)) };
}

/** What each row is multiplied by. That brings amounts to the usual total, unless their `level` counts. */
export function rowFactors(table: Table, { kind, level }: ScaleOptions): Float64Array {
  if (level || kind === "measurements") return new Float64Array(table.height).fill(1);
  return cached(table, "depths", () => depthFactors(table));
}

/** Amounts are compared by their roots, with each row's total taken out unless its `level` counts. */
export function cellScale(table: Table, { kind, log, level }: ScaleOptions): CellScale {
  if (kind === "measurements" && !log) return (value) => value;
  const { unit, knee } = lowAmountsOf(table);
  const factors = rowFactors(table, { kind, level });
  if (log) return (value, row) => Math.log1p(2 * value * factors[row] / unit);
  const slope = 1 / (2 * Math.sqrt(knee));
  const drop = Math.sqrt(knee) / 2;
  return (value, row) => {
    const amount = value * factors[row];
    return amount < knee ? slope * amount : Math.sqrt(amount) - drop;
  };
}

/**
 * What each column is multiplied by, given its variance on that scale. Among amounts, a common column keeps half of its
 * advantage. Low counts are compared as they are, so their noise grows with their mean and would pass for signal. They are
 * evened out in full, but for the rarest, in which one stray count would weigh too much.
 */
export function columnFactors(
  table: Table,
  { kind, scale }: { kind: Family; scale: boolean },
  variances: Float64Array,
): Float64Array {
  const amounts = kind !== "measurements";
  const low = amounts && lowAmountsOf(table).knee > 0;
  const power = scale || low ? 1 : amounts ? 0.5 : 0;
  const floor = low ? median(variances) / 2 : 0;
  return variances.map((variance) => variance > 0 ? (variance + floor) ** (-power / 2) : 0);
}
