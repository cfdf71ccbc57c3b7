import { arrayOf } from "../../lib/base/sorting.ts";
import { poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { table } from "./study.ts";
import { csv, isFinding, tableFile } from "./command.ts";
import {
  clumped,
  commonSignal,
  conditions,
  drifting,
  events,
  type FieldModel,
  hubs,
  nearest,
  type Numbers,
  presorted,
  repeatedTies,
  sampleDepth,
  strongAt,
  unevenColumns,
  unevenRows,
  white,
} from "./field_models.ts";
import { GRAPHS, isChosen, rate, rejectsIf } from "./rate.ts";

/** Noise as it comes in the field, from a file to the conclusion of `seqloc test`, beside a planted order. */

/** Writes the data, and returns the arguments that test them. */
type Route = FieldModel<string[]>;

const ORDER = ["--order", "spectral"];
const edges = (model: FieldModel<Numbers>, ...flags: string[]): Route => (random, planted) => [
  csv("edges.csv", [["source", "target"], ...model(random, planted)]),
  ...ORDER,
  ...flags,
];
const byPosition = (model: FieldModel<Numbers>): Route => (random, planted) => [
  csv("edges.csv", [["source", "target", "weight"], ...model(random, planted)]),
  ...["--nodes", csv("nodes.csv", [["id", "x"], ...arrayOf(40, (v) => [v, v])]), "--by", "x", "--weighted"],
];
const tabled = (model: FieldModel<Numbers>, ...flags: string[]): Route => (random, planted) => [
  tableFile(model(random, planted)),
  ...flags,
];
const compared = (model: FieldModel<Numbers>, measure: string, ...flags: string[]): Route =>
  tabled(model, "--observations", measure, ...ORDER, ...flags);

/** The null `cliques` is approximate, and is held to 10%. */
const ROUTES: Record<string, [description: string, route: Route, bound?: number][]> = {
  Networks: [
    ["100 people at 60 random events", edges(events(100, 60, (random) => 2 + poisson(2, random))), 0.1],
    ["2,000 people at 1,200 random events", edges(events(2000, 1200, (random) => 2 + poisson(2, random))), 0.1],
    ["100 random triangles", edges(events(100, 100, () => 3)), 0.1],
    ["the 5 nearest in 50 dimensions", edges(nearest), 0.1],
    ["repeated ties", edges(repeatedTies, "--multigraph")],
    ["log-normal degrees, σ = 1.5", edges(hubs(1.5))],
    ["the same by rank alone", edges(hubs(1.5), "--null", "degree", "--samples", "199")],
    ["weights strong in the middle", byPosition(strongAt((x) => Math.exp(-x * x / 2)))],
    ["weights that rise along the order", byPosition(strongAt((x) => Math.exp(x / 2)))],
  ],
  Tables: [
    ["uneven columns", compared(unevenColumns, "correlation")],
    ["sample depth", compared(sampleDepth, "correlation")],
    ["random walks", compared(drifting(1), "correlation")],
    ["random walks of 20 steps, Euclidean", compared(drifting(1, 20), "euclidean")],
    ["AR(0.95) series", compared(drifting(0.95), "correlation")],
    ["AR(0.3) series", compared(drifting(0.3), "correlation")],
    ["one common signal", compared(commonSignal, "correlation")],
    ["uneven rows", compared(unevenRows(0.5), "euclidean")],
    ["very uneven rows", compared(unevenRows(1.2), "euclidean")],
    ["clumped species", tabled(clumped, ...ORDER)],
    ["the same by Bray-Curtis", compared(clumped, "bray-curtis")],
    ["200 × 20, 10 neighbours", compared(white(200, 20), "euclidean", "--neighbors", "10")],
    ["500 × 6", compared(white(500, 6), "euclidean", "--neighbors", "10")],
    [
      "60 × 18, standardised rows, by `olo`",
      tabled(white(60, 18, 2.5), "--observations", "euclidean", "--standardize", "rows", "--order", "olo"),
    ],
    ["conditions in groups of columns", compared(conditions((j) => Math.floor(j / 6)), "correlation")],
    ["conditions in turn", compared(conditions((j) => j % 3), "correlation")],
    ["sorted by a heat map, in the file's order", tabled(presorted(unevenColumns), "--observations", "correlation")],
    ["counts sorted by a heat map, ordered again", tabled(presorted(clumped), ...ORDER)],
  ],
};

const [trials, planted] = [Math.ceil(GRAPHS / 5), Math.ceil(GRAPHS / 20)];
for (const [kind, routes] of Object.entries(ROUTES)) {
  const row = table(`${kind} in the field: how often a finding`, "data", `noise (${trials})`, `planted (${planted})`);
  for (const [description, route, bound = 0.05] of routes) {
    if (!isChosen(description)) continue;
    const found = (signal: boolean) => async (seed: number): Promise<number> =>
      rejectsIf(await isFinding(...route(new Random(seed, 20), signal), "--seed", String(seed)));
    row(description, rate(found(false), bound, trials), rate(found(true), false, planted));
  }
}
