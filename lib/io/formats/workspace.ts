import { SeqlocError } from "../../base/errors.ts";
import type { Notice } from "../../base/notices.ts";
import { graphOfCondensed, graphOfDense } from "../arrays.ts";
import type { Found, Reading } from "../format.ts";
import { chooseSheet, noteSkipped, wordsOfSkipped } from "../sheets.ts";
import type { Source } from "../source.ts";
import { readTable } from "../tables/read_table.ts";
import { rowsOnDemand } from "../tables/rows.ts";

/** The variables that MATLAB saves, whichever container holds them. */

/** Of a workspace's variables: the one asked for, or else the only matrix, the only square one, or the one called A. */
export function chooseMatrix(
  variables: ReadonlyMap<string, { shape: readonly number[] }>,
  skipped: readonly string[],
  { sheet }: Reading,
  notices: Notice[],
): string {
  const names = [...variables.keys()];
  if (skipped.includes(sheet!) || (names.length === 0 && skipped.length > 0)) {
    throw new SeqlocError(`${wordsOfSkipped(skipped)} Save one slice of an array as a variable of its own.`);
  }
  noteSkipped(skipped, notices);
  const matrices = names.filter((name) => Math.min(...variables.get(name)!.shape) > 1);
  const squares = matrices.filter((name) => new Set(variables.get(name)!.shape).size === 1);
  const usual = [matrices, squares, matrices.filter((name) => /(^|[./])(A|adj|network)$/.test(name))].find((some) =>
    some.length === 1
  );
  return chooseSheet(names, sheet, "matrices", notices, usual?.[0]);
}

/** A bare array: condensed distances if it is a vector, a list of edges if it is narrow and looks like one, or else a matrix. */
export function graphOfArray(
  source: Source,
  shape: readonly number[],
  at: (row: number, column: number) => number,
  options: Reading,
): Found {
  const [height, width] = shape;
  const condensed = Math.min(height, width) === 1 &&
    graphOfCondensed(source, height * width, (i) => at(i % height, i % width), options);
  if (condensed) return condensed;
  if (width > 8 || height === width) return graphOfDense(source, shape, at, options);
  const cellsAt = (i: number): string[] => Array.from({ length: width }, (_, j) => String(at(i, j)));
  return readTable(source, rowsOnDemand(height, cellsAt), { header: false, ...options });
}
