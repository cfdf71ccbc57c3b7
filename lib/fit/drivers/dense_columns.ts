/** The columns of a dense table, which are judged by their ranks. */
import { identity, maximum, sum } from "../../base/sorting.ts";
import type { TableData } from "../../data/data.ts";
import { centreWithin } from "../../data/design.ts";
import { levelsOf } from "../../data/features.ts";
import { ranksOf, standardized } from "../../data/measures.ts";
import { logarithmsOf } from "../../data/scaling.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import { sumsWithRow } from "../../numeric/simd_pairs.ts";
import { addScaled, columnsOf, dot } from "../../numeric/vectors.ts";
import { findRoot } from "../../searches/components.ts";
import { cloudOfRows } from "../space/cloud.ts";
import { featuresOf } from "../space/table_features.ts";
import { chanceOfColumn, chanceOfRare } from "./follows.ts";

import type { Judged } from "./judged.ts";
import { projected } from "./profiles.ts";

/** Columns are searched for a factor of their own if there are at most so many. Among more, a few count for little. */
const MOST_COMPARED = 1000;

/** The ranks of each column's values, centred within any batches. A gap is 0. */
function scoresOf(rows: readonly Float64Array[], strata: Int32Array | undefined): Float64Array[] {
  const ranks = columnsOf(rows).map((column) => {
    const known = ranksOf(column.filter((value) => !Number.isNaN(value)));
    let next = 0;
    return column.map((value) => Number.isNaN(value) ? NaN : known[next++]);
  });
  return columnsOf(centreWithin(columnsOf(ranks), strata)).map((column) => column.map((value) => value || 0));
}

/**
 * A number for each column. Those that go together beyond the order share one, and are left out together, or each would
 * seem to follow an order that its fellows had bent their way.
 */
function bundlesOf(
  scores: readonly Float64Array[],
  terms: readonly Float64Array[],
  given: Uint32Array | undefined,
  used: Uint32Array,
): Uint32Array {
  const count = scores.length, plain = given?.map((first) => used.indexOf(first)) ?? identity(count);
  if (count > MOST_COMPARED) return plain;
  const residuals = scores.map((column) => {
    const left = column.slice();
    for (const term of terms) addScaled(left, -dot(term, column), term);
    return standardized(left, "correlation");
  });
  // Noise passes this bound about once in all the pairs.
  const bound = Math.tanh(
    -normalQuantile(1 / (count * count)) / Math.sqrt(Math.max(1, scores[0].length - terms.length - 3)),
  );
  const productsWith = sumsWithRow(residuals, "product");
  const pairs = residuals.flatMap((_, j) =>
    Array.from(productsWith(j, j), (r, i) => [Math.abs(r), j, j + i]).filter(([r], i) => i > 0 && r > bound)
  );
  const parents = plain.slice(), sizes = new Uint32Array(count);
  for (const root of parents) sizes[root]++;
  for (const [, first, second] of pairs.sort((a, b) => b[0] - a[0])) {
    const [a, b] = [findRoot(parents, first), findRoot(parents, second)];
    // Enough must be left to make an order of.
    if (a === b || sizes[a] + sizes[b] > count / 3) continue;
    parents[b] = a;
    sizes[a] += sizes[b];
  }
  return parents.map((_, j) => findRoot(parents, j));
}

/** The cells as the columns are judged: as they stand and, where rows differ in depth, relative to their row. */
function judgedValues({ kind, log, level }: TableData, cells: Float64Array[]): Float64Array[][] {
  const additive = kind === "measurements" || log, logs = log ? logarithmsOf(cells) : cells;
  const values = additive ? logs : logs.map((row) => row.map(Math.sqrt));
  if (level || kind === "presences") return [values];
  const levels = levelsOf(values);
  const relative = values.map((row, v) => {
    const length = Math.sqrt(sum(row.map((value) => value * value || 0))) || 1;
    return row.map((value) => additive ? value - levels[v] : value / length);
  });
  return [values, relative];
}

export function denseColumns(whole: TableData, chosen: readonly number[], strata: Int32Array | undefined): Judged {
  const { used, kind, table } = whole, data = { ...whole, table: { ...table, rows: chosen.map((v) => table.rows[v]) } };
  const views = judgedValues(whole, chosen.map((v) => whole.cells[v])),
    scores = views.map((rows) => scoresOf(rows, strata));
  const values = columnsOf(centreWithin(views.at(-1)!.map((row) => row.slice()), strata)).map((column) =>
    column.map((value) => value || 0)
  );
  return {
    used,
    bundles: (terms) => bundlesOf(Array.from(used, (j) => scores.at(-1)![j]), terms, table.bundles, used),
    cloudOf: (columns) => cloudOfRows(featuresOf(data, strata, columns)),
    projector: (terms) => (j) => projected(values[j], terms),
    // A column must change both as it stands and relative to its row, since either alone can be the doing of the others.
    tester: (terms, smooth, random) => (j) =>
      maximum(
        scores.map((columns) =>
          (kind !== "measurements" && !strata ? chanceOfRare(columns[j], terms, smooth, random) : undefined) ??
            chanceOfColumn(columns[j], terms, smooth)
        ),
      ),
  };
}
