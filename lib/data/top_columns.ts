/** Of very many columns, those that vary most. */
import { sortByValue } from "../base/sorting.ts";
import { median } from "../numeric/quantile.ts";
import { cellScale, type ScaleOptions } from "./cell_scale.ts";
import { spreadOf } from "./features.ts";
import { columnMoments, rowsWithin, sampleOfRows } from "./sparse_table.ts";
import type { Table } from "./table.ts";

/** So many columns are kept, as is usual for single cells. */
export const TOP_COLUMNS = 2000;
/** The columns' variances come from about so many entries. */
const MOST_ENTRIES = 1e7;
/** A column of amounts is compared with those of about its mean, in so many classes. */
const CLASSES = 20;

/** How far each column's variance stands above that of the columns with about its mean. */
function excessOf(means: Float64Array, variances: Float64Array): Float64Array {
  const excess = new Float64Array(means.length);
  const rising = sortByValue(means).filter((j) => variances[j] > 0);
  const size = Math.max(50, Math.ceil(rising.length / CLASSES));
  for (let first = 0; first < rising.length; first += size) {
    const peers = rising.subarray(Math.max(0, Math.min(first, rising.length - size)), first + size);
    const ratios = Float64Array.from(peers, (j) => Math.log(variances[j] / means[j]));
    const usual = median(ratios);
    const spread = spreadOf(ratios) || 1;
    peers.forEach((j, k) => excess[j] = (ratios[k] - usual) / spread);
  }
  return excess;
}

/** Each column is chosen by its own values alone, so that the halves of a split stay independent and the test valid. */
export function mostVaried(
  table: Table,
  among: Uint32Array,
  scaling: ScaleOptions,
  wanted: number,
): Uint32Array {
  const rows = sampleOfRows(table.height, rowsWithin(table.entries, MOST_ENTRIES));
  const { means, variances } = columnMoments(table.entries, rows, cellScale(table, scaling));
  const sparse = scaling.kind !== "measurements" ||
    (table.entries.values.length < table.height * table.width / 2 && means.every((mean) => mean >= 0));
  const scores = sparse ? excessOf(means, variances) : variances;
  return among.filter((j) => variances[j] > 0).sort((a, b) => scores[b] - scores[a] || a - b).slice(0, wanted).sort();
}
