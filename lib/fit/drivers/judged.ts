/** The columns of a table on some of its rows, as the drivers are judged, whether it is dense or sparse. */
import type { Random } from "../../numeric/random.ts";
import type { Cloud } from "../space/cloud.ts";
import type { Projected } from "./profiles.ts";

export type Terms = readonly Float64Array[];

export interface Judged {
  /** The columns that the order was made from. */
  used: Uint32Array;
  /** For each of those a number, which columns share if they must be left out together. */
  bundles(terms: Terms): Uint32Array;
  /** The rows as some of those columns have them. */
  cloudOf(columns: Uint32Array): Cloud;
  /** A function from a column to its products with the terms. */
  projector(terms: Terms): (column: number) => Projected;
  /** A function from a column to the chance that it follows the terms so well. */
  tester(terms: Terms, smooth: boolean, random: Random): (column: number) => number;
}
