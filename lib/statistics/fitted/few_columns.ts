/**
 * Too few columns to split: do they go together more than independent ones would? It sees two columns that rise or fall
 * together, one that bends with another, as among three clusters, a hole in the middle of two, and a valley in one.
 */
import { evenlyChosen, identity, maximum, mean } from "../../base/sorting.ts";
import { centreWithin, membersOf } from "../../data/design.ts";
import { type DataTable, spreadOf, withGapsFilled } from "../../data/features.ts";
import { ranksOf } from "../../data/measures.ts";
import { shuffleWithin } from "../../numeric/like_values.ts";
import { normalQuantile } from "../../numeric/normal.ts";
import type { Random } from "../../numeric/random.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import type { Chance } from "../core/tails.ts";
import { chanceOfValley } from "./valleys.ts";

/** So many rows and columns are enough. */
const MOST_ROWS = 1500, MOST_COLUMNS = 30;

/** A column's centred ranks, and their centred squares, which say how far out each row lies. */
interface Scores {
  plain: Float64Array;
  outer: Float64Array;
}

/** A correlation times the root of the rows, in a form that allows for rows of uneven scale. */
function scoreOf(x: Float64Array, y: Float64Array): number {
  let products = 0, squares = 0;
  for (let v = 0; v < x.length; v++) {
    const product = x[v] * y[v];
    products += product;
    squares += product * product;
  }
  return products / Math.sqrt(squares) || 0;
}

/** A kind of dependence between two columns. */
interface Sign {
  of(x: Scores, y: Scores): number;
  /** Its share of the level. The shares sum to 1. */
  share: number;
  /** Whether rows of uneven scale could bring it about, or only hide it. */
  byScale: boolean;
}

const TOGETHER: Sign = { of: (x, y) => scoreOf(x.plain, y.plain) ** 2, share: 0.7, byScale: true };

const SIGNS: readonly Sign[] = [
  TOGETHER,
  { of: (x, y) => scoreOf(x.outer, y.plain) ** 2 + scoreOf(x.plain, y.outer) ** 2, share: 0.2, byScale: true },
  { of: (x, y) => Math.min(0, scoreOf(x.outer, y.outer)) ** 2, share: 0.1, byScale: false },
];

/** Depth makes all columns rise together, so only two that run against each other are beyond it. */
const AGAINST: Sign = { of: (x, y) => Math.min(0, scoreOf(x.plain, y.plain)) ** 2, share: 1, byScale: true };

/** Valleys in single columns get so little of the level that the other signs need give up none. */
const VALLEYS_SHARE = 0.01;

function chanceOfValleys(rows: readonly Float64Array[]): number {
  const columns = evenlyChosen(columnsOf(rows), MOST_COLUMNS);
  return Math.max(1e-12, Math.min(...columns.map(chanceOfValley)) * columns.length / VALLEYS_SHARE);
}

/**
 * Shuffling each column is exact for rows that are alike, and tossing each cell's sign for rows of any scale. The larger
 * of the two p-values counts. The observed and expected values are those of the plain correlations.
 */
export function testFewColumns(
  table: DataTable & { beyondDepth?: boolean },
  samples = 999,
  random: Random,
): Chance & { observed: number; expected: number; z: number | undefined; samples: number } {
  const chosen = evenlyChosen([...table.rows.keys()], MOST_ROWS);
  const filled = withGapsFilled({ ...table, reading: "points" });
  const strata = Int32Array.from(chosen, (v) => table.strata?.[v] ?? 0), batches = membersOf(strata);
  const centred = (values: Float64Array[]): Float64Array[] => columnsOf(centreWithin(columnsOf(values), strata));
  const plain = centred(evenlyChosen(columnsOf(chosen.map((v) => filled[v])), MOST_COLUMNS).map(ranksOf));
  const outer = centred(plain.map((column) => column.map((value) => value * value)));
  const columns = plain.map((column, j): Scores => ({ plain: column, outer: outer[j] }));
  const bundles = evenlyChosen([...table.bundles ?? table.rows[0].keys()], MOST_COLUMNS);
  const signs = table.beyondDepth ? [AGAINST] : SIGNS;
  const dependenceOf = (all: readonly Scores[]): number[] =>
    signs.map((sign) => {
      let total = 0;
      all.forEach((x, a) => {
        for (let b = 0; b < a; b++) if (bundles[a] !== bundles[b]) total += sign.of(x, all[b]);
      });
      return total;
    });
  const shuffled = ({ plain, outer }: Scores): Scores => {
    const moved = shuffleWithin(batches, identity(plain.length), random);
    return { plain: plain.map((_, v) => plain[moved[v]]), outer: outer.map((_, v) => outer[moved[v]]) };
  };
  const tossed = ({ plain, outer }: Scores): Scores => ({
    plain: plain.map((value) => random.below(2) ? value : -value),
    outer,
  });
  const observed = dependenceOf(columns);
  const nulls = [shuffled, tossed].map((change) =>
    Array.from({ length: samples }, () => dependenceOf(columns.map(change)))
  );
  const chances = signs.map(({ share, byScale }, k) => {
    const hits = nulls.slice(0, byScale ? 2 : 1).map((drawn) =>
      drawn.filter((values) => values[k] >= observed[k] - 1e-9).length
    );
    return (1 + maximum(hits)) / (samples + 1) / share;
  });
  const valley = table.beyondDepth || table.strata ? 1 : chanceOfValleys(chosen.map((v) => table.rows[v]));
  const p = Math.min(1, ...chances, valley);
  const together = Float64Array.from(nulls[0], ([value]) => value);
  const expected = mean(together), spread = spreadOf(together);
  const z = spread > 1e-9 ? normalQuantile(Math.min(p, 0.5)) : undefined;
  return { observed: observed[0], expected, z, p, log10P: Math.log10(p), samples };
}
