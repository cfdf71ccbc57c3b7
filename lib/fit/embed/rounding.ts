/** Rounding opens gaps that are not in the thing measured: three answers from 1 to 5 make heaps of identical rows. */
import { byKey, evenlyChosen, mean } from "../../base/sorting.ts";
import { spreadOf } from "../../data/features.ts";
import type { Random } from "../../numeric/random.ts";
import { columnsOf } from "../../numeric/vectors.ts";
import type { Embedding } from "./embedding.ts";
import { SAMPLE } from "./space.ts";

/** The usual step between whole numbers, once the cells are prepared. */
export function roundingUnit(cells: readonly Float64Array[], features: readonly Float64Array[]): number {
  const [given, prepared] = [cells, features].map((all) => columnsOf(evenlyChosen(all, SAMPLE)));
  const ratios = given.map((column, k) => spreadOf(prepared[k]) / spreadOf(column.filter(Number.isFinite)));
  return mean(ratios.map((ratio) => Number.isFinite(ratio) ? ratio : 0));
}

/** The share of the rows that lie on an earlier one. */
function coincidingShare({ points }: Embedding): number {
  return 1 - byKey(points, (point) => point.subarray(0, 3).join()).size / points.length;
}

/** The embedding with whole numbers spread over their unit again, as far as the rows coincide. */
export function unrounded(embedding: Embedding, unit: number, random: Random): Embedding {
  const spread = unit * Math.sqrt(coincidingShare(embedding));
  if (spread === 0) return embedding;
  const points = embedding.points.map((point) => point.map((score) => score + spread * (random.uniform() - 0.5)));
  return { ...embedding, points };
}
