/** The default verdict beside that of an earlier commit, and tables beside scikit-learn and vegan. The argument is the commit. */
import { arrayOf } from "../lib/base/sorting.ts";
import { Random } from "../lib/numeric/random.ts";
import { formatSeconds } from "../lib/performance/timings.ts";
import { statedP } from "../lib/statistics/core/result.ts";
import { generate } from "../mod.ts";
import { white } from "./calibration/field_models.ts";
import { cachePath, forPeer, peerFile } from "./graphs.ts";
import { isolated, output, table, time } from "./harness.ts";

const ROOT = decodeURIComponent(new URL("../", import.meta.url).pathname);
const commit = Deno.args[0] ?? "648c05d";
const earlier = cachePath(commit);
await output("bash", ["-c", 'mkdir -p "$2" && git -C "$0" archive "$1" | tar -x -C "$2"', ROOT, commit, earlier]);

/** The whole command, from the start of its process. */
async function verdict(root: string, args: string[], runs = 3): Promise<{ seconds: number; words: string }> {
  const { seconds, result } = await time(
    () => output(Deno.execPath(), ["run", "-A", `${root}/cli.ts`, "test", ...args, "--json"]),
    runs,
  );
  const { conclusion, tests, decidedBy = 0 } = JSON.parse(result);
  return { seconds, words: `${conclusion}, ${statedP(tests[decidedBy])}` };
}

function saved(name: string, rows: number[][]): string {
  Deno.writeTextFileSync(cachePath(name), rows.map((row) => row.map((value) => +value.toFixed(4))).join("\n"));
  return cachePath(name);
}

const ORDER = ["--order", "spectral"];
const curve = (rows: number): string => saved(`curve${rows}.csv`, white(rows, 50)(new Random(1), true));
const graphs = ["power", "polblogs", "netscience", "hep-th", "cond-mat", "as-22july06", "email-Enron"];
const CASES: [string, string[]][] = [
  ...["karate", "football", "flights"].map((name): [string, string[]] => [name, [name, ...ORDER]]),
  ["flights by longitude", ["flights", "--by", "longitude"]],
  ...await Promise.all(
    graphs.map(async (name): Promise<[string, string[]]> => [name, [await peerFile(name), ...ORDER]]),
  ),
  ["noise, 5,000 edges", [await forPeer(generate("uniform", { vertices: 1000, edges: 5000 }), "noise5000"), ...ORDER]],
  ["a table of 2,000 × 50", [curve(2000), "--observations", "euclidean", ...ORDER]],
];
await Promise.all([ROOT, earlier].map((root) => verdict(root, ["karate"], 1)));
let row = table(
  `The default verdict beside ${commit}`,
  "data",
  "then",
  "now",
  "times as fast",
  "verdict then",
  "verdict now",
);
for (const [name, args] of CASES) {
  const now = await verdict(ROOT, args);
  const then = await verdict(earlier, args, now.seconds < 0.8 && !graphs.slice(0, 4).includes(name) ? 3 : 1);
  row(name, formatSeconds(then.seconds), formatSeconds(now.seconds), then.seconds / now.seconds, then.words, now.words);
}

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
row = table(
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
