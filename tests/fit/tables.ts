/** Small tables and networks with a known answer. */
import { fitFully } from "../../lib/report/fit.ts";
import { fromMatrix, Graph } from "../../mod.ts";
import { gaussian } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { range } from "../helpers.ts";

/** `fit` without the repeats, for the many tests that do not look at its ranges. */
export async function quickFit(graph, options = {}) {
  return (await fitFully(graph, options, {}, { detail: "order" })).fit;
}

export const ranksOf = ({ rows }) => rows.map(({ rank }) => rank);
export const tableOf = (rows, options = {}) => fromMatrix(rows, { twoMode: true, ...options });

/** Each cell is a standard normal, plus what `signal` gives for its row and its column. */
export function noisy(rows, columns, seed, signal = (_v, _j) => 0) {
  const random = new Random(seed);
  return range(rows).map((v) => range(columns).map((j) => signal(v, j) + gaussian(random)));
}

/** The columns peak one after another along the rows. */
export const bells = (rows, columns, height = 5) => (v, j) =>
  j < columns ? height * Math.exp(-(((v / (rows - 1) - j / (columns - 1)) / 0.3) ** 2)) : 0;

export const bandEdges = (count, width, first = 0) =>
  range(count).flatMap((v) => range(width).filter((d) => v + d + 1 < count).map((d) => [first + v, first + v + d + 1]));

export const band = (count, width) => Graph.fromEdges(bandEdges(count, width));
