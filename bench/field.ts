/** Tables beside scikit-learn and vegan. */
import { arrayOf } from "../lib/base/sorting.ts";
import { Random } from "../lib/numeric/random.ts";
import { formatSeconds } from "../lib/performance/timings.ts";
import { white } from "./calibration/field_models.ts";
import { cachePath } from "./graphs.ts";
import { isolated, output, table, time } from "./harness.ts";

const ROOT = decodeURIComponent(new URL("../", import.meta.url).pathname);

function saved(name: string, rows: number[][]): string {
  Deno.writeTextFileSync(cachePath(name), rows.map((row) => row.map((value) => +value.toFixed(4))).join("\n"));
  return cachePath(name);
}

const curve = (rows: number): string => saved(`curve${rows}.csv`, white(rows, 50)(new Random(1), true));

const cells = curve(50_000);
const whole = await isolated(`
  const start = performance.now();
  const graph = await seqloc.readGraph(${JSON.stringify(cells)}, { observations: "euclidean", neighbors: 15 });
  facts.read = (performance.now() - start) / 1000;
  await seqloc.writeGraph(graph, ${JSON.stringify(cachePath("neighbors.el"))});
  const report = await seqloc.analyze(graph, { ordering: "spectral" });
  facts.seconds = (performance.now() - start) / 1000;
  facts.placed = report.sequence.length`);
const search = `import sys, time, json, numpy, sklearn.neighbors
start = time.time()
near = sklearn.neighbors.NearestNeighbors(n_neighbors=15, n_jobs=-1).fit(numpy.loadtxt(sys.argv[1], delimiter=",")).kneighbors()[1]
seconds = time.time() - start
ours = set(map(tuple, numpy.loadtxt(sys.argv[2], usecols=(0, 1), dtype=int).tolist()))
print(json.dumps([seconds, numpy.mean([(min(u, v), max(u, v)) in ours for u, row in enumerate(near.tolist()) for v in row])]))`;
const unset = ["-u", "OPENBLAS_CORETYPE", "-u", "OMP_NUM_THREADS", "-u", "OPENBLAS_NUM_THREADS"];
const [theirs, recall] = JSON.parse(
  await output("env", [...unset, "/usr/bin/python3", "-c", search, cells, cachePath("neighbors.el")]),
);
let row = table(
  "50,000 × 50 with 15 neighbours, on all cores",
  "read and search",
  "scikit-learn",
  "recall",
  "with order and verdict",
  "memory",
);
row(
  formatSeconds(whole.read),
  formatSeconds(theirs),
  recall,
  formatSeconds(whole.seconds),
  `${Math.round(whole.bytes / 1e6)} MB`,
);

const random = new Random(1);
const places = arrayOf(1000, () => [random.uniform(), random.uniform()]);
const distances = saved("distances.csv", places.map(([x, y]) => places.map(([a, b]) => Math.hypot(x - a, y - b))));
const nodes = cachePath("sites.csv");
Deno.writeTextFileSync(nodes, `id,depth\n${places.map(([x], v) => `${v},${x + random.uniform()}`).join("\n")}`);
const flags = [
  "--values",
  "distance",
  "--nodes",
  nodes,
  "--by",
  "depth",
  "--statistic",
  "H1",
  "--samples",
  "999",
  "--threads",
  "1",
];
const mantel =
  "f <- commandArgs(TRUE); d <- as.dist(read.csv(f[1], header = FALSE)); cat(vegan::mantel(d, dist(rank(read.csv(f[2])$depth)))$statistic)";
const vegan = await time(() => output("Rscript", ["-e", mantel, distances, nodes]), 1);
const own = await time(() =>
  output(Deno.execPath(), ["run", "-A", `${ROOT}cli.ts`, "test", distances, ...flags, "--json"])
);
row = table(
  "Mantel's test: 1,000 sites, 999 permutations, one thread",
  "seqloc",
  "vegan",
  "times as fast",
  "r",
  "vegan's r",
);
row(
  formatSeconds(own.seconds),
  formatSeconds(vegan.seconds),
  vegan.seconds / own.seconds,
  JSON.parse(own.result).tests[0].mantelR.toFixed(7),
  vegan.result,
);
