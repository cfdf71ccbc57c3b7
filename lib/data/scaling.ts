/** What the numbers of a table are, and on which scale they are compared. */
import { SeqlocError } from "../base/errors.ts";
import { evenlyChosen, maximum, mean, minimum, sum } from "../base/sorting.ts";
import type { Measure } from "../graph/record.ts";
import { principalScores } from "../numeric/leading_axes.ts";
import { median } from "../numeric/quantile.ts";
import { correlation, dot } from "../numeric/vectors.ts";
import { centreWithin } from "./design.ts";
import { evenColumns, FEWEST_COLUMNS, levelsOf, spreadOf } from "./features.ts";
import { MEASURES } from "./measures.ts";

/** What the numbers in a table are. */
export type Family = "measurements" | "counts" | "proportions" | "presences";

export interface Scaling {
  log: boolean;
  /** Whether the columns were brought to one spread, and whether a row's level or total is left in. */
  scale: boolean;
  level: boolean;
  /** Whether that level is an order in its own right, as a total score is. If not, it may be mere depth, and is tried as a cause. */
  levelCounts: boolean;
}

export const NO_LOGARITHM = "A value is negative, and so has no logarithm. Leave out log (--log).";

/** The decisions rest on at most so many rows and columns. */
const SEEN = 400;
/** Amounts that are no whole numbers, such as covers or shares, have at least this share of zeros. */
const ZEROS_OF_AMOUNTS = 0.15;
/** The usual column of a table that gets logarithms is more skewed than this. A lognormal of σ = 0.35 has 1.1. */
const SKEWED = 1.1;
/** Columns in one unit seldom differ in spread by more than this factor, between their tenth and ninetieth centiles. */
const ONE_UNIT = 3;
/** With fewer columns, what they have in common is what they measure. */
const LEVEL_FROM = 8;
/** Bounded scores of which more than this share are not 0 are answers, whose total is a score. Sparser ones are finds. */
const ANSWERS_FROM = 0.35;
/** A rating has at most so many steps. */
const TOP_RATING = 10;
/** The shares of a row sum to at least this much of the whole, if some rare kinds were left out. */
const MOST_OF_WHOLE = 0.7;

const thinned = <T>(items: readonly T[]): T[] => evenlyChosen(items, SEEN);

/** Some of the columns that vary, without their gaps. */
function someColumns(rows: readonly Float64Array[]): Float64Array[] {
  const some = thinned(rows);
  return thinned([...rows[0].keys()]).map((j) =>
    Float64Array.from(some, (row) => row[j]).filter((own) => !Number.isNaN(own))
  )
    .filter((column) => column.some((value) => value !== column[0]));
}

export function skewnessOf(values: Float64Array): number {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** 3)) / spreadOf(values) ** 3 || 0;
}

/** Whether most columns are whole numbers with one low ceiling, and few zeros: test items, ratings and votes. */
function holdsAnswers(columns: readonly Float64Array[]): boolean {
  const tops = columns.map((column) =>
    column.every((value) => Number.isInteger(value) && value >= 0) ? maximum(column) : Infinity
  );
  const ceiling = median(tops), atCeiling = tops.filter((top) => top === ceiling).length;
  const filled = mean(columns.map((column) => mean(column.map(Math.sign))));
  return ceiling <= TOP_RATING && 3 * atCeiling >= 2 * columns.length && filled > ANSWERS_FROM;
}

export function familyOf(rows: readonly Float64Array[], measure: Measure | undefined): Family {
  let zeros = 0, known = 0, whole = true, least = 0, most = 0;
  for (const row of rows) {
    for (const value of row) {
      if (Number.isNaN(value)) continue;
      known++, zeros += Number(value === 0), whole &&= Number.isInteger(value);
      least = Math.min(least, value), most = Math.max(most, value);
    }
  }
  if (least < 0 || (measure && !MEASURES[measure].ofAmounts)) return "measurements";
  if (whole && most <= 1) return "presences";
  const totals = thinned(rows).map(sum).filter((total) => total > 0);
  const shareOf = (all: number): boolean =>
    totals.every((total) => total < 1.02 * all && total > MOST_OF_WHOLE * all) && maximum(totals) > 0.9 * all;
  if (rows[0].length > 2 && [1, 100].some(shareOf)) return "proportions";
  const columns = someColumns(rows);
  if (!measure && holdsAnswers(columns)) return "measurements";
  // Zeros that a few columns have to themselves are flags among measurements.
  const spread = columns.filter((column) => column.includes(0)).length >= columns.length / 2;
  const counted = whole && median(columns.map(skewnessOf)) > SKEWED;
  if (!measure && !counted && !(spread && zeros > (whole ? 0.02 : ZEROS_OF_AMOUNTS) * known)) return "measurements";
  return whole || most > 1 ? "counts" : "proportions";
}

/** Zeros stay below all other values, at half of the least. */
export function logarithmsOf(rows: readonly Float64Array[]): Float64Array[] {
  if (rows.some((row) => minimum(row) < 0)) throw new SeqlocError(NO_LOGARITHM);
  const least = minimum(rows.map((row) => minimum(row.filter((value) => value > 0), Infinity)), Infinity);
  const offset = rows.some((row) => row.includes(0)) ? least / 2 : 0;
  return rows.map((row) => row.map((value) => Math.log(value + offset)));
}

/** The share of the variance that the rows' levels must hold, to be worth taking out. */
const LEVEL_MATTERS = 0.1;
/** A level of which the leading patterns predict more than this share is a part of them. */
const LEVEL_FOLLOWS = 0.75;

function centredSample(rows: readonly Float64Array[]): Float64Array[] {
  return centreWithin(thinned(rows).map((row) => row.slice())).map((row) => row.map((value) => value || 0));
}

/** The share of the variance that the rows' levels hold. */
function shareOfLevels(all: readonly Float64Array[]): number {
  const rows = centredSample(all), levels = levelsOf(rows);
  return rows[0].length * dot(levels, levels) / sum(rows.map((row) => dot(row, row)));
}

/** Whether some rows are higher than others in every column, by more than noise makes them. */
export function levelMatters(rows: readonly Float64Array[]): boolean {
  return shareOfLevels(rows) > LEVEL_MATTERS + 2 / rows[0].length;
}

function differInUnits(rows: readonly Float64Array[]): boolean {
  const spreads = Float64Array.from(someColumns(rows), spreadOf).sort(), cut = Math.floor(spreads.length / 10);
  return spreads.at(-1 - cut)! > ONE_UNIT * spreads[cut] || spreads.at(-1)! > ONE_UNIT ** 2 * median(spreads);
}

/** Whether the rows differ in level, and in a way that has little to do with how they differ otherwise. */
function hasLevelApart(all: readonly Float64Array[]): boolean {
  if (!levelMatters(all)) return false;
  const rows = centredSample(all), levels = levelsOf(rows);
  const axes = principalScores(rows.map((row, v) => row.map((value) => value - levels[v])), 3);
  return sum(axes.map((axis) => correlation(axis, levels) ** 2)) < LEVEL_FOLLOWS;
}

export function scaleTable(
  rows: readonly Float64Array[],
  family: Family,
  asked: Partial<Scaling>,
  measure: Measure | undefined,
): [readonly Float64Array[], Scaling] {
  const width = rows[0].length, answers = holdsAnswers(someColumns(rows));
  if (family !== "measurements") {
    if (rows.some((row) => minimum(row) < 0)) throw new SeqlocError(`A value is negative, so these are no ${family}.`);
    const levelCounts = asked.level ?? (family === "presences" && answers);
    // A few counts lose too much with their total.
    const level = asked.level ?? (levelCounts || width < FEWEST_COLUMNS);
    return [rows, { log: asked.log ?? false, scale: asked.scale ?? false, level, levelCounts }];
  }
  const log = asked.log ?? (!answers && rows.every((row) => !row.some((value) => value <= 0)) &&
    median(someColumns(rows).map(skewnessOf)) > SKEWED);
  const values = log ? logarithmsOf(rows) : rows;
  const mixed = differInUnits(values);
  // Whoever names a measure means the columns' own units, unless those plainly differ.
  const scale = asked.scale ?? (!measure || mixed);
  const scaled = scale ? evenColumns(values, 1) : values;
  const profiles = measure !== undefined && MEASURES[measure].values === "similarity";
  // A factor that multiplies whole rows is depth, however large. A shift that holds most of the variance is the signal.
  const levelCounts = asked.level ??
    (!profiles && (answers || mixed || width < LEVEL_FROM || (!log && shareOfLevels(scaled) > 1 / 2)));
  const level = asked.level ?? (levelCounts || (!profiles && !hasLevelApart(scaled)));
  return [scaled, { log, scale, level, levelCounts }];
}
