/** A table in long form whose first two columns do not say so: its sites are numbers, or what describes them stands between. */
import { isNumeric } from "../numbers.ts";
import { isMissingMark } from "../../base/values/missing.ts";
import type { Reading } from "../format.ts";
import { isText, typeColumn } from "./column_types.ts";
import { columnOf, overlap } from "./evidence.ts";
import type { Top } from "./header.ts";
import { headingKey, LEADING, namesWeight, NUMBERING } from "./headings.ts";

/**
 * The columns, from 1, of the sites, their species and the amounts. The first two repeat and share no name, and every
 * other number has one value for each site, or is a time. `laidOut` says that the rows would be read as a wide table.
 */
export function longLayout({ names, body }: Top, laidOut: boolean): Reading | undefined {
  const keys = names?.map(headingKey) ?? [];
  if (!keys.some(namesWeight) || keys.length > 50) return undefined;
  const columns = keys.map((_, j) => typeColumn(columnOf(body, j))), all = [...columns.keys()];
  // One spoilt cell must not turn the amounts into a remark that is left out.
  const isSpoilt = (j: number): boolean => {
    const words =
      columnOf(body, j).filter((cell) => !isNumeric(cell) && (!isMissingMark(cell) || cell.startsWith("#"))).length;
    return words > 0 && words < 0.05 * body.length;
  };
  const amount = all.find((j) => namesWeight(keys[j]) && (!isText(columns[j]) || isSpoilt(j)));
  const pairsOf = (i: number, j: number): number =>
    new Set(columns[i].cells.map((cell, row) => `${cell}\n${columns[j].cells[row]}`)).size;
  const describes = (site: number, j: number): boolean => pairsOf(site, j) === columns[site].kinds;
  const repeats = (j: number): boolean => columns[j].kinds > 2 && columns[j].kinds < 0.8 * body.length;
  const isNumbered = (j: number): boolean =>
    columns[j].type === "counts" && NUMBERING.test(keys[j]) && !LEADING.test(keys[j]);
  const site = all.find((i) =>
    i !== amount && (isText(columns[i]) || isNumbered(i)) && repeats(i) &&
    all.every((j) => j === amount || isText(columns[j]) || LEADING.test(keys[j]) || describes(i, j))
  );
  if (amount === undefined || site === undefined) return undefined;
  const [species] = all.filter((j) => j !== amount && isText(columns[j]) && repeats(j) && !describes(site, j))
    .sort((i, j) => pairsOf(site, j) - pairsOf(site, i));
  if (species === undefined || overlap(columns[site].cells, columns[species].cells) > 0) return undefined;
  const numbersBetween = all.some((j) => j > site && j < species && !isText(columns[j]) && j !== amount);
  if (!laidOut && !isNumbered(site) && !numbersBetween && amount > site && !isSpoilt(amount)) return undefined;
  return { source: site + 1, target: species + 1, weight: amount + 1 };
}
