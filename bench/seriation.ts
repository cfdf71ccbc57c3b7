/** Orderings of dense matrices beside R's seriation (Debian's r-cran-seriation), and a large matrix beside numpy. */
import { sum } from "../lib/base/sorting.ts";
import { uncached } from "../lib/graph/graph.ts";
import { Random } from "../lib/numeric/random.ts";
import { sumsOfPairs } from "../lib/numeric/simd_pairs.ts";
import { dot } from "../lib/numeric/vectors.ts";
import { formatSeconds } from "../lib/performance/timings.ts";
import { fromMatrix, measureLayout, order, readGraph } from "../mod.ts";
import { gaussian } from "../lib/numeric/draws.ts";
import { cachePath, shuffled } from "./graphs.ts";
import { isolated, output, peer, table, time } from "./harness.ts";

const R = (...args: string[]): Promise<string> =>
  output("Rscript", [decodeURIComponent(new URL("./seriation.R", import.meta.url).pathname), ...args]);

const CLOUDS: Record<string, (random: Random) => number[]> = {
  "uniform in a square": (random) => [random.uniform(), random.uniform()],
  "5 clusters in 10 dimensions": (random) => {
    const cluster = random.below(5);
    return Array.from({ length: 10 }, (_, k) => gaussian(random) + 4 * Number(k === cluster));
  },
};

let row = table(
  "Beside R's seriation",
  "method",
  "points",
  "criterion",
  "ours",
  "R's",
  "ratio",
  "our time",
  "R's time",
  "ratio",
);
for (const [ours, theirs, count] of [["olo", "OLO", 2000], ["tsp", "TSP", 2000], ["minla", "ARSA", 600]] as const) {
  for (const [name, draw] of Object.entries(CLOUDS)) {
    const random = new Random(7);
    const points = Array.from({ length: count }, () => draw(random));
    Deno.writeTextFileSync(cachePath("points.csv"), points.join("\n") + "\n");
    const graph = fromMatrix(points, { observations: "euclidean" });
    const { seconds, result } = await time(() => order(uncached(graph), ours), 1);
    const [theirSeconds, ...criteria] = (await R(cachePath("points.csv"), theirs)).trim().split(/\s+/).map(Number);
    const [key, reference] = ours === "minla"
      ? ["linearSeriation", criteria[1]] as const
      : ["pathLength", criteria[0]] as const;
    const value = measureLayout(graph, result)[key]!;
    row(
      `${ours}, ${theirs}`,
      `${count}, ${name}`,
      key,
      value,
      reference,
      (value / reference).toFixed(5),
      formatSeconds(seconds),
      formatSeconds(theirSeconds),
      seconds / theirSeconds,
    );
  }
}

await R(cachePath("munsingen.csv"));
const graves = shuffled(await readGraph(cachePath("munsingen.csv"), { twoMode: true }));
row = table("The Munsingen graves, shuffled", "ordering", "Spearman's ρ with the published order");
for (const method of ["correspondence", "minla", "olo", "tsp"]) {
  const { rows } = graves.twoMode!;
  const squares = sum(
    order(graves, method).subarray(0, rows).map((position, v) => (position + 1 - Number(graves.labels![v])) ** 2),
  );
  row(method, Math.abs(1 - 6 * squares / (rows ** 3 - rows)));
}

row = table(
  "A matrix of 2,000 × 2,000",
  "file",
  "reading",
  "numpy's loadtxt",
  "ratio",
  "read, order and test",
  "memory",
  "conclusion",
);
for (const [digits, band] of [["4", 0.2], ["18", 0.2], ["4", 0]] as const) {
  const path = cachePath("dense.csv");
  const { seconds: theirs } = await peer("dense", path, digits, String(band));
  const facts = await isolated(`let start = performance.now();
    const graph = await seqloc.readGraph(${JSON.stringify(path)}, { values: "similarity" });
    facts.read = (performance.now() - start) / 1000;
    const report = await seqloc.analyze(graph, { ordering: "spectral" });
    facts.vertices = report.sequence.length;
    facts.structure = Number(report.conclusion === "structure");
    facts.all = (performance.now() - start) / 1000`);
  row(
    `${band ? "a faint band" : "noise"}, ${digits} decimals`,
    formatSeconds(facts.read),
    formatSeconds(theirs),
    facts.read / theirs,
    formatSeconds(facts.all),
    `${Math.round(facts.bytes / 1e6)} MB`,
    facts.structure ? "structure" : "none",
  );
}

row = table("Dense loops in WebAssembly SIMD", "products of all pairs", "SIMD", "JavaScript", "speed-up");
for (const [count, length] of [[1000, 100], [1000, 1000]]) {
  const rows = Array.from({ length: count }, (_, v) => new Float64Array(length).fill(v));
  const simd = await time(() => sumsOfPairs(rows, "product"));
  const plain = await time(() => {
    const sums = new Float64Array(simd.result.length);
    for (let u = 0, pair = 0; u < count; u++) for (let v = u + 1; v < count; v++) sums[pair++] = dot(rows[u], rows[v]);
    return sums;
  });
  row(
    `${count} rows of ${length}`,
    formatSeconds(simd.seconds),
    formatSeconds(plain.seconds),
    plain.seconds / simd.seconds,
  );
}
