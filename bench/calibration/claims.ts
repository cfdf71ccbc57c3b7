/** Noise that looks like an order to simpler tests, each beside a planted effect in data of the same kind. */
import { arrayOf, mean, sum } from "../../lib/base/sorting.ts";
import { gamma, gaussian, lognormal, poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { correlation } from "../../lib/numeric/vectors.ts";
import { fitFully } from "../../lib/report/fit.ts";
import { type Fit, fromMatrix, Graph } from "../../mod.ts";
import { GRAPHS, isChosen, judged, rate, rejectsIf } from "./rate.ts";
import { repeated, table } from "./study.ts";

type Rows = number[][];

const tableOf = (rows: Rows): Graph => fromMatrix(rows, { twoMode: true });
const between = (rows: Rows, measure: (a: number[], b: number[]) => number): Rows =>
  rows.map((a) => rows.map((b) => measure(a, b)));

const distancesOf = (rows: Rows): Graph =>
  fromMatrix(between(rows, (a, b) => Math.hypot(...a.map((x, k) => x - b[k]))), { values: "distance" });

/** A column's peak along the rows, from 0 to 1, or nothing without the effect. */
const bell = (planted: boolean, place: number, peak: number): number =>
  planted ? Math.exp(-(((place - peak) / 0.25) ** 2)) : 0;

function measured(random: Random, planted: boolean, width: number): Rows {
  return arrayOf(40, (v) => arrayOf(width, (j) => 3 * bell(planted, v / 40, j / width) + gaussian(random)));
}

function counted(random: Random, planted: boolean, height: number, width: number, usual: number): Rows {
  const bases = arrayOf(width, () => usual * lognormal(random, 1));
  return arrayOf(height, (v) => {
    const depth = lognormal(random, 0.4);
    return bases.map((base, j) =>
      poisson(depth * base * Math.exp(2 * bell(planted, v / height, j / width)) * gamma(5, random), random)
    );
  });
}

const isFinding = ({ shape }: Fit): boolean => shape !== "none";

/** The data, what must not be claimed of the noise, and what must be found of the effect. */
type Kind = [
  draw: (random: Random, planted: boolean) => Graph,
  claims: (found: Fit) => boolean,
  finds?: (found: Fit) => boolean,
];

const hasDrivers = ({ columns }: Fit): boolean => columns!.some(({ q }) => q <= 0.05);
const hasMarkers = ({ clusters }: Fit): boolean => clusters.some(({ high, low }) => high.length + low.length > 0);

const KINDS: Readonly<Record<string, Kind>> = {
  "deep counts of uneven depth: a finding": [
    (random, planted) => tableOf(counted(random, planted, 24, 300, 200)),
    isFinding,
  ],
  "presences by depth: an order that is not said to be the totals'": [
    (random, planted) => tableOf(counted(random, planted, 60, 200, 0.6).map((row) => row.map(Math.sign))),
    (found) => isFinding(found) && !/that of the rows' totals/.test(found.verdict),
  ],
  "correlations of 30 observations: a finding": [
    (random, planted) =>
      fromMatrix(
        between(measured(random, planted, 30), (a, b) => correlation(Float64Array.from(a), Float64Array.from(b))),
      ),
    isFinding,
  ],
  "distances in 10 dimensions: a finding": [
    (random, planted) => distancesOf(measured(random, planted, 10)),
    isFinding,
  ],
  "distances of rows that scatter unevenly: a finding": [
    (random, planted) => {
      const rows = arrayOf(40, (v) => {
        const scatter = lognormal(random, 0.4);
        return arrayOf(20, (j) => 3 * bell(planted, v / 40, j / 20) + scatter * gaussian(random));
      });
      return distancesOf(rows);
    },
    isFinding,
  ],
  "Bray-Curtis distances: a clear shape": [
    (random, planted) => {
      const apart = (a: number[], b: number[]): number => sum(a.map((x, k) => Math.abs(x - b[k]))) / (sum(a) + sum(b));
      return fromMatrix(between(counted(random, planted, 40, 30, 3), apart), { values: "distance" });
    },
    ({ clear }) => clear,
    isFinding,
  ],
  "a tree by preferential attachment: a finding": [
    (random, planted) => {
      // The planted tree is a caterpillar: each vertex joins the last one of its spine.
      const ends = [0];
      const edges = arrayOf(149, (i) => {
        const parent = planted ? 3 * Math.floor(i / 3) : ends[random.below(ends.length)];
        ends.push(parent, i + 1);
        return [i + 1, parent];
      });
      return Graph.fromEdges(edges);
    },
    isFinding,
  ],
  "random walks: any driver": [
    (random, planted) => {
      const levels = new Float64Array(12);
      return tableOf(
        arrayOf(50, (v) => arrayOf(12, (j) => (levels[j] += gaussian(random)) + 40 * bell(planted, v / 50, j / 12))),
      );
    },
    (found) => hasDrivers(found) || hasMarkers(found),
    hasDrivers,
  ],
  "two skewed columns, or four corners: a finding": [
    (random, planted) =>
      tableOf(arrayOf(80, () => arrayOf(2, () => lognormal(random, 0.6) + (planted ? 10 * random.below(2) : 0)))),
    isFinding,
  ],
};

const trials = Math.ceil(GRAPHS / 10);
const row = table(`What \`fit\` claims, in ${trials}`, "data, and the claim", "of noise", "with a planted effect");
for (const [name, [draw, claims, finds = claims]] of Object.entries(KINDS).filter(([name]) => isChosen(name))) {
  const trial = (planted: boolean) => async (seed: number): Promise<number> => {
    const { fit } = await fitFully(draw(new Random(seed, 21), planted), { seed, threads: 1 }, {}, { detail: "order" });
    return rejectsIf((planted ? finds : claims)(fit));
  };
  const power = repeated(trials, trial(true), (all) => {
    if (1 - mean(all) < 0.8 - 3.6 * Math.sqrt(0.16 / trials)) Deno.exitCode = 1;
    return judged(all, false);
  });
  row(name, rate(trial(false), true, trials), power);
}
