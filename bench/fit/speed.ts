/** The time and memory of `seqloc fit`, beside R's principal curves and the test of an ordering. And `simulate`, beside a loop and joblib. */
import { formatSeconds } from "../../lib/performance/timings.ts";
import { generate, simulate, writeGraph } from "../../mod.ts";
import { cachePath } from "../graphs.ts";
import { isolated, output, table, time } from "../harness.ts";

let row = table(
  "From the file to the ranges",
  "data",
  "shape",
  "time",
  "memory",
  "`test --order spectral`",
  "princurve, without ranges",
);
const CASES = [
  ["5,000 × 200", generate("gradient-table", { rows: 5000, columns: 200, shuffle: true }), "fit5000.csv"],
  ["50,000 × 50", generate("gradient-table", { rows: 50_000, columns: 50, shuffle: true }), "fit50000.csv"],
  [
    "250,000 edges",
    generate("orgm", { vertices: 25_000, edges: 250_000, bandwidth: 500, epsilon: 0.002, shuffle: true }),
    "fit.el",
  ],
] as const;
for (const [name, graph, file] of CASES) {
  const path = cachePath(file), tabular = graph.twoMode !== undefined;
  await writeGraph(graph, path, tabular ? { format: "matrix" } : {});
  const timed = (work: string): ReturnType<typeof isolated> =>
    isolated(
      `const path = ${
        JSON.stringify(path)
      }, start = performance.now(); ${work}; facts.seconds = (performance.now() - start) / 1000`,
    );
  const own = await timed("facts.shape = (await seqloc.fit(await seqloc.readGraph(path))).shape");
  const reading = tabular ? '{ observations: "euclidean", neighbors: 15 }' : "{}";
  const test = await timed(`await seqloc.analyze(await seqloc.readGraph(path, ${reading}), { ordering: "spectral" })`);
  const script =
    "invisible(princurve::principal_curve(as.matrix(read.csv(commandArgs(TRUE)[1], row.names = 1)), approx_points = 100))";
  const theirs = tabular ? formatSeconds((await time(() => output("Rscript", ["-e", script, path]), 1)).seconds) : "";
  row(
    name,
    own.shape,
    formatSeconds(own.seconds),
    `${Math.round(own.bytes / 1e6)} MB`,
    formatSeconds(test.seconds),
    theirs,
  );
}

/** Each side first finds how many steps take it 5 ms. */
const trial = ({ steps }: { steps: number }): number => {
  let total = 0;
  for (let i = 0; i < steps; i++) total += Math.sin(i);
  return total;
};
const steps = Math.round(0.005 * 2e7 / (await time(() => trial({ steps: 2e7 }))).seconds);
const loop = await time(() => Array.from({ length: 2000 }, () => trial({ steps })), 1);
const shared = await time(() => simulate({ steps }, trial, { repeats: 2000, threads: 2 }), 1);
const python = `import math, time, joblib
def trial(steps): return sum(math.sin(i) for i in range(steps))
def timed(work): start = time.time(); work(); return time.time() - start
steps = int(0.005 * 2e6 / timed(lambda: trial(2000000)))
print(timed(lambda: [trial(steps) for _ in range(2000)]) / timed(lambda: joblib.Parallel(2)(joblib.delayed(trial)(steps) for _ in range(2000))))`;
row = table(
  "2,000 trials of 5 ms on two cores",
  "a loop",
  "`simulate`",
  "times as fast",
  "joblib against its own loop",
);
row(
  formatSeconds(loop.seconds),
  formatSeconds(shared.seconds),
  loop.seconds / shared.seconds,
  Number(await output("/usr/bin/python3", ["-c", python])),
);

const cache = Deno.makeTempDirSync(),
  many = (): Promise<unknown> => simulate({ steps: Math.round(steps / 25) }, trial, { repeats: 100_000, cache });
const [first, again] = [await time(many, 1), await time(many, 1)];
Deno.removeSync(cache, { recursive: true });
table("100,000 trials of 0.2 ms", "the run", "from the cache", "ratio")(
  formatSeconds(first.seconds),
  formatSeconds(again.seconds),
  again.seconds / first.seconds,
);
