/**
 * How well `fit` finds planted orders, with no options.
 *
 *   deno run -A bench/fit/run.ts [planted|spoilt|unlike|columns|networks] [DRAWS]
 *
 * The weights of lib/fit were fitted on seeds below 5,000, which these draws leave alone. weights.ts scores real data.
 */
import { arrayOf, mean, sum } from "../../lib/base/sorting.ts";
import type { RankedRow } from "../../lib/fit/model.ts";
import { adopt, type Graph, partsOf } from "../../lib/graph/graph.ts";
import { fromMatrix } from "../../lib/io/from_matrix.ts";
import { gamma, gaussian, lognormal, poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { fitFully } from "../../lib/report/fit.ts";
import { largestComponent } from "../../lib/searches/components.ts";
import { adjustedRand, fit, loadNetwork, readGraph } from "../../mod.ts";
import { peerFile } from "../graphs.ts";
import { output } from "../harness.ts";
import { coverageOf, PLANTED, type PlantedModel, scoreOf, SPOILT, UNLIKE } from "./planted.ts";

const FIRST_SEED = 5000;
const [part = "planted", draws = "20"] = Deno.args;
const print = (...cells: (string | number)[]): void =>
  console.log(`| ${cells.map((cell) => typeof cell === "number" ? cell.toFixed(2) : cell).join(" | ")} |`);

async function planted(models: Readonly<Record<string, PlantedModel>>, beside = "best possible"): Promise<void> {
  print("model", "fit", beside, "shape right", "coverage", "range");
  const means: number[][] = [];
  for (const [name, { shape, draw }] of Object.entries(models)) {
    const scores: number[][] = [], ring = shape === "ring";
    for (let seed = FIRST_SEED; seed < FIRST_SEED + Number(draws); seed++) {
      const { graph, truth: planted, best } = draw(new Random(seed)), found = await fit(graph, { threads: 1 });
      const rows = found.rows.filter((row): row is RankedRow => row.rank !== null);
      const truth = planted.filter((_, v) => found.rows[v].rank !== null);
      const score = scoreOf(rows.map(({ rank }) => rank), truth, ring);
      scores.push([
        score,
        scoreOf(best, truth, ring),
        Number(found.shape === shape),
        coverageOf(rows, truth, ring),
        mean(rows.map(({ low, high }) => ((high - low + truth.length) % truth.length + 1) / truth.length)),
      ]);
    }
    means.push(scores[0].map((_, i) => mean(scores.map((own) => own[i]))));
    print(name, ...means.at(-1)!);
  }
  print("mean", ...means[0].map((_, i) => mean(means.map((own) => own[i])).toFixed(3)));
}

/** For a row, a function from a column's expected value to its cell. `place` is the row's, from 0 to 1. */
const NOISES: Record<string, (random: Random, place: number) => (signal: number) => number> = {
  normal: (random) => (signal) => signal + gaussian(random),
  "heavy tails": (random) => (signal) => signal + gaussian(random) / Math.sqrt(gamma(1.5, random)),
  "fours of columns that share a factor": (random) => {
    const factors = arrayOf(50, () => gaussian(random));
    let column = 0;
    return (signal) =>
      column++ < 20 ? signal + gaussian(random) : Math.SQRT1_2 * (factors[column % 50] + gaussian(random));
  },
  "noise that grows along the order": (random, place) => (signal) => signal + 0.3 * 6 ** place * gaussian(random),
  "sparse counts of uneven depth": (random) => {
    const depth = lognormal(random, 0.5);
    return (signal) => poisson(0.5 * depth * Math.exp(1.5 * signal) * gamma(2, random), random);
  },
};

/** 200 columns of noise beside 20 that follow the order. */
async function columns(): Promise<void> {
  print(
    "noise",
    "tables with a false column by p",
    "real columns found by p",
    "false share by q",
    "real columns found by q",
  );
  for (const [name, noise] of Object.entries(NOISES)) {
    const results: number[][] = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + Number(draws); seed++) {
      const random = new Random(seed);
      const rows = arrayOf(60, (v) => {
        const cellOf = noise(random, v / 60);
        return arrayOf(220, (j) => cellOf(j < 20 ? 1.5 * Math.sin(v / 20 + j) : 0));
      });
      const { columns } = (await fitFully(fromMatrix(rows, { twoMode: true }), {}, {}, { detail: "order" })).fit;
      const [byP, byQ] = (["p", "q"] as const).map((key) => columns!.map((column) => Number(column[key] <= 0.05)));
      results.push([
        Math.max(...byP.slice(20)),
        mean(byP.slice(0, 20)),
        sum(byQ.slice(20)) / sum(byQ) || 0,
        mean(byQ.slice(0, 20)),
      ]);
    }
    print(name, ...results[0].map((_, k) => mean(results.map((result) => result[k])).toFixed(k % 2 ? 2 : 3)));
  }
}

/** The political blogs of Debian's graph-tool, with each one's camp. */
async function blogs(): Promise<Graph> {
  const path = await peerFile("polblogs"),
    script = "from graph_tool import collection as c; print(*c.data['polblogs'].vp.value.a)";
  const camps = (await output("/usr/bin/python3", ["-c", script])).trim().split(" ");
  const graph = await readGraph(path),
    value = Array.from({ length: graph.vertexCount }, (_, v) => camps[Number(graph.labels?.[v] ?? v)]);
  return largestComponent(adopt({ ...partsOf(graph), attributes: { value } }));
}

async function networks(): Promise<void> {
  for (
    const [graph, attribute] of [[await loadNetwork("football"), "conference"], [
      await blogs(),
      "value",
    ]] as const
  ) {
    const { shape, rows } = await fit(graph);
    print(
      attribute,
      shape,
      String(new Set(rows.map(({ group }) => group)).size),
      adjustedRand(rows.map(({ group }) => group), graph.attributes[attribute]),
    );
  }
}

const parts: Record<string, () => Promise<void>> = {
  planted: () => planted(PLANTED),
  spoilt: () => planted(SPOILT),
  unlike: () => planted(UNLIKE, "first axis"),
  columns,
  networks,
};
await parts[part]();
