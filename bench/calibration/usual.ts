/** The usual practice and seqloc's default, on the same noise. The README shows this table. */
import { arrayOf } from "../../lib/base/sorting.ts";
import { adopt, partsOf } from "../../lib/graph/graph.ts";
import { poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { analyzeMany, fromMatrix, Graph, order, testLocality, testOptimizedLocality } from "../../mod.ts";
import { table } from "./study.ts";
import { events, field, unevenColumns } from "./field_models.ts";
import { type Draw, GRAPHS, rate, rejectsIf, uniform } from "./rate.ts";

const trials = Math.ceil(GRAPHS / 5);
const samples = 99;
const reordered = (name: "degree" | "shuffle") => async (graph: Graph, seed: number): Promise<number> =>
  (await testOptimizedLocality(graph, { null: name, samples: 39, seed })).p;

function smoothSites(seed: number): Graph {
  const random = new Random(seed, 21);
  const places = arrayOf(50, () => [random.uniform(), random.uniform()]);
  const graph = fromMatrix(field(places, 0.3, random).map((value) => [value]), { observations: "euclidean" });
  const [x, y] = [0, 1].map((axis) => places.map((place) => place[axis]));
  return adopt({ ...partsOf(graph), attributes: { x, y, a: field(places, 0.3, random) } });
}

const CASES: [string, string, Draw, (graph: Graph, seed: number) => number | Promise<number>, object][] = [
  [
    "a random network",
    "sort it, then test that order",
    uniform(80, 240),
    (graph, seed) =>
      testLocality(graph, { sequence: order(graph, "spectral"), method: "monte-carlo", samples, seed }).p,
    { ordering: "spectral" },
  ],
  [
    "people at random events",
    "compare with rewired networks",
    (seed) => Graph.fromEdges(events(100, 60, (random) => 2 + poisson(2, random))(new Random(seed, 21), false)),
    reordered("degree"),
    { ordering: "spectral" },
  ],
  [
    "a table with uneven columns",
    "compare with shuffled tables",
    (seed) => fromMatrix(unevenColumns(new Random(seed, 21), false), { observations: "correlation" }),
    reordered("shuffle"),
    { ordering: "spectral" },
  ],
  [
    "two unrelated maps",
    "Mantel's test",
    smoothSites,
    (graph, seed) => testLocality(graph, { by: "a", method: "monte-carlo", samples, seed }).p,
    { by: "a", space: "x,y", samples },
  ],
];

const row = table(
  `Noise that is called a finding, in ${trials} trials`,
  "noise",
  "the usual practice",
  "its rate",
  "seqloc's",
);
for (const [noise, practice, draw, usual, options] of CASES) {
  const ours = async (seed: number): Promise<number> => {
    const [{ conclusion, explainedBy }] = await analyzeMany([draw(seed)], { ...options, seed });
    return rejectsIf(conclusion !== "none" && conclusion !== "undecided" && explainedBy.length === 0);
  };
  row(noise, practice, rate((seed) => usual(draw(seed), seed), false, trials), rate(ours, 0.1, trials));
}
