/** Two-mode tables, signed and distance matrices, strengths without an order, and matrices computed from series. */
import { arrayOf, invert, sortByValue, sum } from "../../lib/base/sorting.ts";
import { adopt, partsOf } from "../../lib/graph/graph.ts";
import { gaussian, poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import {
  analyze,
  fromMatrix,
  type FromMatrixOptions,
  type Graph,
  type OptimizedOptions,
  relabel,
  strengths as vertexStrengths,
  testLocality,
  testOptimizedLocality,
  type TestOptions,
} from "../../mod.ts";
import { type Draw, GRAPHS, judged, rate, rejectsIf, rewired } from "./rate.ts";
import { repeated, table } from "./study.ts";

/** An entry, by the product of its row's and its column's strength. */
type Noise = (expected: number, random: Random) => number;

const present: Noise = (expected, random) => Number(random.uniform() < expected / (4 + expected));
const added: Noise = (expected, random) => expected + random.uniform();
const multiplied: Noise = (expected, random) => expected * Math.exp(gaussian(random) / 2);
const signed: Noise = (_, random) => gaussian(random);

/** Log-normal strengths. `band` multiplies the expectation within a fifth of the diagonal. */
function strengths(
  rows: number,
  columns: number | undefined,
  noise: Noise,
  options: FromMatrixOptions = {},
  band = 1,
): Draw {
  return (seed) => {
    const random = new Random(seed);
    const first = arrayOf(rows, () => Math.exp(0.7 * gaussian(random)));
    const second = columns ? arrayOf(columns, () => Math.exp(0.7 * gaussian(random))) : first;
    const cells = first.map((x, i) =>
      second.map((y, j) => noise(x * y * (Math.abs(i / rows - j / second.length) < 0.2 ? band : 1), random))
    );
    return fromMatrix(
      columns ? cells : cells.map((row, i) => row.map((_, j) => i === j ? 0 : cells[Math.min(i, j)][Math.max(i, j)])),
      options,
    );
  };
}

/** Independent series, each of which keeps `memory` of its last value. With `spread`, neighbouring ones share sources. */
function series(memory: number, spread = 1): (seed: number) => number[][] {
  return (seed) => {
    const random = new Random(seed);
    const sources = arrayOf(30 + spread, () => {
      let value = gaussian(random) / Math.sqrt(1 - memory ** 2);
      return arrayOf(80, () => value = memory * value + gaussian(random));
    });
    return arrayOf(30, (v) => arrayOf(80, (t) => sum(arrayOf(spread, (k) => sources[v + k][t]))));
  };
}

const computed = (data: (seed: number) => number[][], options: FromMatrixOptions): Draw => (seed) =>
  fromMatrix(data(seed), options);
const SIMILAR = { values: "similarity" } as const;
const uneven = strengths(40, 25, present);
const dated = (graph: Graph): Graph =>
  adopt({ ...partsOf(graph), attributes: { date: arrayOf(65, (v) => v < 40 ? v : null) } });

let row = table("Matrices in a given order", "matrices", "null", "rejected");
const GIVEN: [string, Draw, TestOptions][] = [
  ["40 × 25, uneven margins", uneven, { method: "monte-carlo" }],
  ["the same, rows only", uneven, { side: "rows" }],
  ["the same, rows by date and columns following", (seed) => dated(uneven(seed)), { by: "date" }],
  ["the same margins each time", rewired(uneven(0)), { null: "degree", samples: 39 }],
  ["300 × 200, the switch test", strengths(300, 200, (expected, random) => present(expected / 15, random)), {
    null: "degree",
    method: "switch",
  }],
  ["40 × 25 counts", strengths(40, 25, poisson, SIMILAR), { method: "monte-carlo" }],
  ["correlations of 30 series", computed(series(0), { observations: "correlation" }), { method: "monte-carlo" }],
  ["distances of 30 points", computed(series(0), { observations: "euclidean" }), { method: "monte-carlo" }],
  ["planted: 40 × 25, band twice as full", strengths(40, 25, present, {}, 2), { method: "monte-carlo" }],
];
for (const [description, draw, options] of GIVEN) {
  const p = (seed: number): number => testLocality(draw(seed), { samples: 199, ...options, seed }).p;
  row(description, options.null ?? "sequence", rate(p, !description.startsWith("planted")));
}

const FEWER = Math.ceil(GRAPHS / 4);
const HELD_OUT = { method: "held-out" } as const;
const thresholded = { observations: "correlation", threshold: 0.15 } as const;

row = table(`Matrices after an ordering, over ${FEWER} each`, "matrices", "test", "rejected");
const ORDERED: [string, Draw, OptimizedOptions?][] = [
  ["40 × 25, uneven margins", uneven],
  ["40 × 25 counts: strengths alone", strengths(40, 25, poisson, SIMILAR)],
  ["30 × 30 counts: strengths alone", strengths(30, undefined, poisson), { weighted: true }],
  ["30 × 30: strengths plus noise", strengths(30, undefined, added, SIMILAR)],
  ["the same", strengths(30, undefined, added, SIMILAR), { ordering: "olo" }],
  ["30 × 30: strengths times noise", strengths(30, undefined, multiplied, SIMILAR)],
  ["the same as distances", strengths(30, undefined, multiplied, { values: "distance" })],
  ["30 × 30, signed", strengths(30, undefined, signed, SIMILAR)],
  ["100 × 100: strengths plus noise", strengths(100, undefined, added, SIMILAR), HELD_OUT],
  ["100 × 100: strengths times noise", strengths(100, undefined, multiplied, SIMILAR), HELD_OUT],
  ["the same as distances", strengths(100, undefined, multiplied, { values: "distance" }), HELD_OUT],
  ["100 × 100, signed", strengths(100, undefined, signed, SIMILAR), HELD_OUT],
  ["120 × 80 counts: strengths alone", strengths(120, 80, poisson, SIMILAR), HELD_OUT],
  ["correlations of 30 independent series", computed(series(0), { observations: "correlation" })],
  ["the same above 0.15", computed(series(0), thresholded)],
  ["the same, autocorrelated", computed(series(0.7), thresholded)],
  ["the same, wrongly shuffled", computed(series(0.7), thresholded), { null: "shuffle" }],
  ["each point's 4 nearest", computed(series(0), { observations: "euclidean", neighbors: 4 })],
  ["planted: 40 × 25 counts, band 3 times as full", strengths(40, 25, poisson, SIMILAR, 3)],
  ["planted: 30 × 30, band twice as high", strengths(30, undefined, multiplied, SIMILAR, 2)],
  ["planted: 100 × 100, band 1.5 times as high", strengths(100, undefined, multiplied, SIMILAR, 1.5), HELD_OUT],
  ["planted: neighbouring series share a source", computed(series(0, 2), thresholded)],
];
for (const [description, draw, options] of ORDERED) {
  const trial = async (seed: number): Promise<{ name: string; p: number }> => {
    const result = await testOptimizedLocality(draw(seed), { samples: 19, ...options, seed });
    return {
      name: `${result.ordering}, ${result.null}${result.method === "held-out" ? ", held-out" : ""}`,
      p: result.p,
    };
  };
  const promised = !/planted|wrongly/.test(description);
  row(description, repeated(FEWER, trial, (all) => [all[0].name, judged(all.map(({ p }) => p), promised)]));
}

const sorted = (graph: Graph): Graph =>
  adopt({ ...partsOf(relabel(graph, invert(sortByValue(vertexStrengths(graph))))), origin: "unknown" });
const concluded = async (seed: number): Promise<number> => {
  const { conclusion } = await analyze(sorted(strengths(30, undefined, added, SIMILAR)(seed)), { samples: 39, seed });
  return rejectsIf(conclusion === "local" || conclusion === "structure");
};
row(
  "30 × 30: strengths plus noise, sorted by strength",
  "`analyze` finds an order",
  rate(concluded, true, Math.ceil(FEWER / 4)),
);
