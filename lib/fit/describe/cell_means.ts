/** The means of a table's columns in some sets of its rows, from one pass over the entries. */
import { rowFactors } from "../../data/cell_scale.ts";
import type { TableData } from "../../data/prepare.ts";

/** Of one column, in each set: the number of cells that are no gaps, their mean, and their sum of squares about it. */
export type Moments = Record<"counts" | "means" | "squares", Float64Array>;

/** What each row is multiplied by before its cells are drawn or averaged. Presences stay as they are. */
export function shownFactors({ table, kind, level }: TableData): Float64Array {
  return rowFactors(table, { kind, level: level || kind === "presences" });
}

/** A function from a column to its moments. */
export function momentsIn(data: TableData, sets: readonly ArrayLike<number>[]): (column: number) => Moments {
  const { width, offsets, columns, shift, values } = data.table.entries;
  const factors = shownFactors(data);
  const size = sets.length;
  const totals = new Float64Array(size * width);
  const squares = new Float64Array(size * width);
  const gaps = new Int32Array(size * width);
  sets.forEach((rows, set) => {
    for (let k = 0; k < rows.length; k++) {
      const v = rows[k];
      for (let i = offsets[v]; i < offsets[v + 1]; i++) {
        const at = set * width + columns[i] - shift;
        const value = factors[v] * values[i];
        if (Number.isNaN(value)) gaps[at]++;
        else {
          totals[at] += value;
          squares[at] += value * value;
        }
      }
    }
  });
  return (j) => {
    const all = new Float64Array(3 * size);
    const moments = {
      counts: all.subarray(0, size),
      means: all.subarray(size, 2 * size),
      squares: all.subarray(2 * size),
    };
    for (let set = 0; set < size; set++) {
      const at = set * width + j;
      const count = moments.counts[set] = sets[set].length - gaps[at];
      const mean = moments.means[set] = count > 0 ? totals[at] / count : 0;
      moments.squares[set] = Math.max(0, squares[at] - mean * totals[at]);
    }
    return moments;
  };
}

/** The set in which a column's mean is highest. */
export function highestOf({ counts, means }: Moments): number {
  let highest = 0;
  for (let set = 1; set < means.length; set++) {
    if (counts[set] > 0 && (counts[highest] === 0 || means[set] > means[highest])) highest = set;
  }
  return highest;
}
