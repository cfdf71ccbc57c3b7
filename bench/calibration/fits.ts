/** How well whole fits find planted orders, over many seeds. */
import { mean } from "../../lib/base/sorting.ts";
import type { RankedRow } from "../../lib/fit/model.ts";
import { median } from "../../lib/numeric/quantile.ts";
import { Random } from "../../lib/numeric/random.ts";
import { fit } from "../../mod.ts";
import { coverageOf, PLANTED, scoreOf, SPOILT, UNLIKE } from "../fit/planted.ts";
import { GRAPHS } from "./rate.ts";
import { repeated, table } from "./study.ts";

/** The weights of `fit` were learnt on other seeds. */
const FIRST_SEED = 8000;
const trials = Math.ceil(GRAPHS / 40);

/** Two standard errors of the coverage, which varies by about 0.05 from draw to draw. */
const ALLOWANCE = 0.1 / Math.sqrt(trials);

/** A figure, which fails the run unless it holds. */
function checked(figure: number, holds: boolean): string {
  if (!holds) Deno.exitCode = 1;
  return `${figure.toFixed(2)}${holds ? "" : " (fails)"}`;
}

const plain = table(`Planted orders, in ${trials}`, "model", "shape named", "loss against the best", "coverage");
for (const name of ["straight", "very bent", "cycle", "counts, long", "band", "hubs"]) {
  const { shape, draw } = PLANTED[name];
  const ring = shape === "ring";
  const trial = async (seed: number): Promise<number[]> => {
    const { graph, truth, best } = draw(new Random(FIRST_SEED + seed));
    const found = await fit(graph);
    const rows = found.rows as RankedRow[];
    const loss = scoreOf(best, truth, ring) - scoreOf(rows.map(({ rank }) => rank), truth, ring);
    return [Number(found.shape === shape), loss, coverageOf(rows, truth, ring)];
  };
  plain(
    name,
    repeated(trials, trial, (all) => {
      const [named, loss] = [0, 1].map((k) => mean(all.map((result) => result[k])));
      // A ring's ranks start anywhere, so ranges are compared only under the true shape.
      const coverage = mean(all.filter(([right]) => right).map((result) => result[2]));
      return [
        checked(named, named > 0.5),
        checked(loss, loss < 0.04),
        checked(coverage, coverage > 0.85 - ALLOWANCE && coverage < 0.99),
      ];
    }),
  );
}

const spoilt = table(`A bend that is spoilt, in ${trials}`, "model", "median τ");
for (const name of ["heavy tails", "a second direction", "outlying rows", "a fifth missing", "two peaks"]) {
  const trial = async (seed: number): Promise<number> => {
    const { graph, truth } = { ...SPOILT, ...UNLIKE }[name].draw(new Random(FIRST_SEED + seed));
    const { rows } = await fit(graph, { shape: "line" });
    return scoreOf(rows.map(({ rank }) => rank!), truth, false);
  };
  spoilt(name, repeated(trials, trial, (all) => checked(median(all), median(all) > 0.8)));
}
