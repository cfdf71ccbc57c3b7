/** The switch test and the held-out test. */
import {
  Graph,
  type OptimizedOptions,
  orgm,
  testLocality,
  testOptimizedLocality,
  type TestOptions,
} from "../../mod.ts";
import { Random } from "../../lib/numeric/random.ts";
import { shuffled } from "../graphs.ts";
import { table } from "./study.ts";
import { type Draw, hubHeavy, rate, uniform } from "./rate.ts";

const band = (vertices: number, edges: number, bandwidth: number, epsilon: number): Draw => (seed) =>
  orgm({ vertices, edges, bandwidth, epsilon, seed });

let row = table("The switch test", "graphs", "rejected");
const SWITCHED: [string, Draw, TestOptions?][] = [
  ["uniform: N = 300, M = 1,200", uniform(300, 1200)],
  ["uniform, HG, two-sided", uniform(300, 1200), { statistic: "HG", alternative: "two-sided" }],
  ["uniform, large: N = 3,000, M = 9,000", uniform(3000, 9000)],
  ["hub-heavy, hubs first: N = 300, M = 1,200", hubHeavy(300, 1200)],
  ["hub-heavy, on a ring", hubHeavy(300, 1200), { circular: true }],
  ["small: N = 30, M = 50", uniform(30, 50)],
];
for (const [description, draw, options] of SWITCHED) {
  row(description, rate((seed) => testLocality(draw(seed), { ...options, method: "switch", seed }).p, true));
}
const faint = band(300, 1200, 45, 0.7);
row("planted: r = 45, ε = 0.7", rate((seed) => testLocality(faint(seed), { method: "switch", seed }).p, false));

const withWeights = (draw: Draw): Draw => (seed) => {
  const { sources, targets, vertexCount } = draw(seed);
  const random = new Random(seed);
  return Graph.fromArrays(sources, targets, {
    vertices: vertexCount,
    weights: Array.from(sources, () => Math.exp(4 * random.uniform())),
  });
};

row = table("The held-out test", "ordering", "null", "graphs", "rejected");
const HELD_OUT: [string, Draw, OptimizedOptions?][] = [
  ["uniform: N = 100, M = 500", uniform(100, 500)],
  ["uniform: N = 400, M = 2,000", uniform(400, 2000)],
  ["hub-heavy: N = 200, M = 800", hubHeavy(200, 800)],
  ["hub-heavy: N = 200, M = 800", hubHeavy(200, 800), { ordering: "rcm" }],
  ["hub-heavy, with random weights", withWeights(hubHeavy(200, 800)), { weighted: true }],
  ["uniform: N = 100, M = 500", uniform(100, 500), { null: "er" }],
  ["multigraph: N = 40, M = 600", uniform(40, 600, false), { null: "er", simple: false }],
  ["planted: N = 100, M = 500, r = 15, ε = 0.05", band(100, 500, 15, 0.05)],
  ["planted: the same with ε = 0.2", band(100, 500, 15, 0.2)],
  ["planted: N = 400, M = 2,000, r = 60, ε = 0.2", band(400, 2000, 60, 0.2)],
];
for (const [description, draw, options = {}] of HELD_OUT) {
  const p = async (seed: number): Promise<number> =>
    (await testOptimizedLocality(shuffled(draw(seed), seed), { ...options, method: "held-out", seed })).p;
  row(
    String(options.ordering ?? "spectral"),
    String(options.null ?? "degree"),
    description,
    rate(p, !description.startsWith("planted")),
  );
}
