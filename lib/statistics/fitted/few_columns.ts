/**
 * Too few columns to split: do they go together more than independent ones would? It sees only what makes two columns
 * rise or fall together.
 */
import { evenlyChosen, identity, maximum, mean } from "../../base/sorting.ts";
import { centreWithin, membersOf } from "../../data/design.ts";
import { type DataTable, spreadOf, withGapsFilled } from "../../data/features.ts";
import { ranksOf } from "../../data/measures.ts";
import { shuffleWithin } from "../../numeric/like_values.ts";
import type { Random } from "../../numeric/random.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import type { Chance } from "../core/tails.ts";

/** So many rows are enough. */
const MOST_ROWS = 1500;

/** The sum over the pairs of columns of a squared correlation that allows for rows of uneven scale. */
function dependenceOf(columns: readonly Float64Array[], bundles: ArrayLike<number>): number {
  let total = 0;
  columns.forEach((x, a) => {
    for (let b = 0; b < a; b++) {
      let products = 0, squares = 0;
      for (let v = 0, y = columns[b]; v < x.length; v++) products += x[v] * y[v], squares += (x[v] * y[v]) ** 2;
      if (bundles[a] !== bundles[b]) total += products * products / squares || 0;
    }
  });
  return total;
}

/**
 * Shuffling each column is exact for rows that are alike, and tossing each cell's sign for rows of any scale. The larger
 * of the two p-values counts.
 */
export function testFewColumns(
  table: DataTable,
  samples = 999,
  random: Random,
): Chance & { observed: number; expected: number; z: number | undefined; samples: number } {
  const chosen = evenlyChosen([...table.rows.keys()], MOST_ROWS),
    filled = withGapsFilled({ ...table, reading: "points" });
  const strata = Int32Array.from(chosen, (v) => table.strata?.[v] ?? 0), batches = membersOf(strata);
  const ranks = evenlyChosen(columnsOf(chosen.map((v) => filled[v])), 30).map(ranksOf);
  const columns = columnsOf(centreWithin(columnsOf(ranks), strata));
  const bundles = evenlyChosen([...table.bundles ?? table.rows[0].keys()], 30),
    observed = dependenceOf(columns, bundles);
  const changes = [
    (column: Float64Array): Float64Array => {
      const moved = shuffleWithin(batches, identity(column.length), random);
      return column.map((_, v) => column[moved[v]]);
    },
    (column: Float64Array): Float64Array => column.map((value) => random.below(2) ? value : -value),
  ];
  const nulls = changes.map((change) =>
    new Float64Array(samples).map(() => dependenceOf(columns.map(change), bundles))
  );
  const p = maximum(
    nulls.map((values) => (1 + values.filter((value) => value >= observed - 1e-9).length) / (samples + 1)),
  );
  const expected = mean(nulls[0]), spread = spreadOf(nulls[0]);
  return {
    observed,
    expected,
    z: spread > 1e-9 ? (expected - observed) / spread : undefined,
    p,
    log10P: Math.log10(p),
    samples,
  };
}
