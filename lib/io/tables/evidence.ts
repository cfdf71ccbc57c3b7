/** What the cells of a table's first rows say of its columns. */
import { isMissingMark } from "../../base/values/missing.ts";
import { wholeNumber } from "../numbers.ts";
import type { Row } from "./rows.ts";

export function columnOf(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "");
}

export function shareOf<T>(items: readonly T[], holds: (item: T, index: number) => boolean): number {
  return items.length === 0 ? 0 : items.filter(holds).length / items.length;
}

export function isWhole(cell: string | undefined): boolean {
  return cell !== undefined && wholeNumber(cell) !== undefined;
}

export function allDistinct(cells: readonly string[]): boolean {
  return new Set(cells).size === cells.length;
}

/** Whether the cells are 0, 1, 2, ... or 1, 2, 3, ... */
export function counts(cells: readonly string[]): boolean {
  const first = Number(cells[0] || NaN);
  return (first === 0 || first === 1) && cells.every((cell, i) => Number(cell) === first + i);
}

/** Of the values in either column, the share that is in both. */
export function overlap(first: readonly string[], second: readonly string[]): number {
  const [a, b] = [first, second].map((cells) => new Set(cells.filter((cell) => !isMissingMark(cell))));
  const both = [...a].filter((cell) => b.has(cell)).length;
  return both / (a.size + b.size - both || 1);
}

/** Whether two pairs of columns name the same vertices in two ways, such as by id and by name. */
export function sameVertices(rows: readonly Row[], first: readonly number[], second: readonly number[]): boolean {
  const [a, b] = [first, second].map((ends) => ends.flatMap((column) => columnOf(rows, column)));
  const pairs = new Set(a.map((id, i) => `${id}\n${b[i]}`)).size;
  return pairs === new Set(a).size && pairs === new Set(b).size;
}

/** Whether the second and third of three columns of whole numbers look like the ends, after a row number or a time. */
export function leadsTwoEnds(first: string[], second: string[], third: string[]): boolean {
  const rising = first.every((cell, i) => i === 0 || Number(cell) >= Number(first[i - 1]));
  if (
    !rising || new Set(first).size < 3 || second.some((cell, i) => cell === third[i]) || overlap(second, third) < 0.3
  ) return false;
  if (counts(first)) {
    // A path, a cycle and a tree also list each vertex once.
    const follows = (holds: (u: number, v: number) => boolean): boolean =>
      shareOf(first, (u, i) => holds(Number(u), Number(second[i]))) > 0.9;
    return first.length >= 6 && !follows((u, v) => v === u + 1) && !follows((u, v) => v < u) ||
      first.length > 2 * new Set([...second, ...third]).size;
  }
  const ids = new Set([...second, ...third]);
  return shareOf([...new Set(first)], (cell) => ids.has(cell)) < 0.25;
}
