/** The columns of a table on some of its rows, as they are judged: by their ranks, in time proportional to their entries. */
import { identity, sortByValue, sum } from "../../base/sorting.ts";
import { cellScale, lowAmountsOf } from "../../data/cell_scale.ts";
import { centreWithin } from "../../data/design.ts";
import { levelsOf } from "../../data/features.ts";
import { isSampled, type TableData } from "../../data/prepare.ts";
import { turned } from "../../data/sparse_table.ts";
import type { Random } from "../../numeric/random.ts";
import { chanceOfColumn, chanceOfRare, HOPELESS, isRare } from "./follows.ts";
import { type Column, columnOf, type Entries, spreadOut, type Terms } from "./profiles.ts";
import { rootsOfWeights, weighted } from "./uneven_rows.ts";

/** The mean ranks of its values, counted from that of 0, so that the rows without an entry still need none. */
function ranked(column: Entries): Entries {
  const { n, values } = column;
  const way = sortByValue(
    values.includes(NaN) ? values.map((value) => Number.isNaN(value) ? Infinity : value) : values,
  );
  const zeros = n - values.length;
  // Twice the rank of 0, among the entries alone.
  let ofZero = 0;
  for (let i = 0; i < values.length; i++) ofZero += Number(values[i] < 0) + Number(values[i] <= 0);
  const ranks = new Float64Array(values.length);
  for (let start = 0, end = 1; start < way.length; start = end++) {
    const value = values[way[start]];
    while (end < way.length && values[way[end]] === value) end++;
    const rank = (start + end + zeros * Math.sign(value) - ofZero) / 2;
    for (let i = start; i < end; i++) ranks[way[i]] = rank;
  }
  return { ...column, values: ranks };
}

/** A gap stands at the mean, and so counts for nothing. With batches, the column is centred in each. */
function completed(column: Entries, strata: Int32Array | undefined): Column {
  const { n, rows, values } = column;
  if (strata) {
    const centred = centreWithin(Array.from(spreadOut(column), (value) => Float64Array.of(value)), strata);
    return columnOf(n, identity(n), Float64Array.from(centred, ([value]) => value || 0));
  }
  if (!values.includes(NaN)) return columnOf(n, rows, values);
  const known = values.filter((value) => !Number.isNaN(value));
  const usual = sum(known) / (n - values.length + known.length) || 0;
  return columnOf(n, rows, values.map((value) => Number.isNaN(value) ? usual : value));
}

/** Each column as it stands and, where the rows differ in depth, relative to its row. */
function viewsOf(data: TableData, chosen: readonly number[]): ((column: number) => Entries)[] {
  const { table, kind, level, used } = data;
  const n = chosen.length;
  const byColumn = turned(table.entries, chosen);
  const viewOn = (level: boolean): (column: number) => Entries => {
    const scaled = cellScale(table, { ...data, level });
    return (j) => {
      const [first, end] = [byColumn.offsets[j], byColumn.offsets[j + 1]];
      const rows = byColumn.columns.subarray(first, end);
      const values = byColumn.values.slice(first, end);
      for (let i = 0; i < values.length; i++) values[i] = scaled(values[i], chosen[rows[i]]);
      return { n, rows, values };
    };
  };
  const plain = viewOn(true);
  if (level || kind === "presences") return [plain];
  if (kind !== "measurements") return [plain, viewOn(false)];
  // Where most cells are 0, a column less the levels would be little else than the levels.
  if (2 * byColumn.values.length < n * table.width) return [plain];
  const scaled = cellScale(table, data);
  const levels = levelsOf(table.block(chosen, used).map((row, v) => row.map((value) => scaled(value, chosen[v]))));
  const all = identity(n);
  return [plain, (j) => ({ n, rows: all, values: spreadOut(plain(j)).map((value, v) => value - levels[v]) })];
}

/** Shuffles stop at this many hits over all the columns, but each gets a number between these. */
const HITS = 10_000;
const FEWEST_HITS = 10;
const MOST_HITS = 200;

export class JudgedColumns {
  /** The values by which each column is described. */
  readonly values: Column[];
  /** Its ranks in each view. */
  readonly #ranks: Column[][];
  readonly #mayBeRare: boolean;
  readonly #roots?: Float64Array;

  /** `terms` are those of the fitted order. */
  constructor(data: TableData, chosen: readonly number[], strata: Int32Array | undefined, terms: Terms) {
    const views = viewsOf(data, chosen).map((view) => data.headings.map((_, j) => view(j)));
    const measured = data.kind === "measurements";
    // The rank of a low count follows the depth whether that is taken out or not, and its value does not.
    const areLow = !measured && lowAmountsOf(data.table).knee > 0;
    this.#ranks = views.map((columns) => columns.map((column) => completed(areLow ? column : ranked(column), strata)));
    this.values = areLow ? this.#ranks.at(-1)! : views.at(-1)!.map((column) => completed(column, strata));
    this.#mayBeRare = !measured && !strata;
    this.#roots = measured && !isSampled(data) ? rootsOfWeights(this.#ranks.at(-1)!, terms) : undefined;
  }

  /** The column as it is tested. */
  scoresOf(column: number): Column {
    return this.#ranks.at(-1)![column];
  }

  #chanceIn(ranks: Column, terms: Terms, smooth: boolean, random: Random): number {
    if (this.#roots) return chanceOfColumn(...weighted(ranks, terms, this.#roots), smooth);
    if (!this.#mayBeRare || !isRare(ranks)) return chanceOfColumn(ranks, terms, smooth);
    const enough = Math.max(FEWEST_HITS, Math.min(MOST_HITS, HITS / this.values.length));
    return chanceOfRare(ranks, terms, smooth, random, enough);
  }

  /** A column must change both as it stands and relative to its row, since either alone can be the doing of the others. */
  chanceOf(column: number, terms: Terms, smooth: boolean, random: Random): number {
    let chance = 0;
    for (const view of this.#ranks) {
      if (chance <= HOPELESS) chance = Math.max(chance, this.#chanceIn(view[column], terms, smooth, random));
    }
    return chance;
  }
}
