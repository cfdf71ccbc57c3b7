/** The advice against hindsight, each time trained without the graph that it is scored on. The runs are kept in bench/cache/. */
import { scoreAdvice } from "../lib/performance/score_advice.ts";
import type { BenchmarkResults } from "../lib/performance/timings.ts";
import { benchmark, generate, type Graph, readGraph } from "../mod.ts";
import { cachePath, mesh, peerFile, shuffled } from "./graphs.ts";
import { table } from "./harness.ts";

const GRAPHS: Record<string, () => Graph | Promise<Graph>> = {
  "mdual": () => mesh("mdual"),
  "copter2, shuffled": async () => shuffled(await mesh("copter2")),
  "email-Enron": async () => await readGraph(await peerFile("email-Enron")),
  "pgp-strong-2009, directed": async () => await readGraph(await peerFile("pgp-strong-2009"), { directed: true }),
  "cubic grid of 90³, shuffled": () => shuffled(generate("grid", { shape: [90, 90, 90] })),
  "Watts-Strogatz, 700,000 vertices, shuffled": () =>
    shuffled(generate("watts-strogatz", { vertices: 7e5, bandwidth: 3, probability: 0.05 })),
  "4elt": () => mesh("4elt"),
  "astro-ph, shuffled": async () => shuffled(await readGraph(await peerFile("astro-ph"))),
  "mdual, shuffled": async () => shuffled(await mesh("mdual")),
  "blocks, 300,000 vertices, shuffled": () =>
    shuffled(generate("planted-blocks", { vertices: 3e5, blocks: 3000, inside: 0.06, outside: 3e-6 })),
  "R-MAT, 2¹⁹ vertices": () => generate("rmat", { levels: 19, edges: 2e6, directed: true }),
  "Barabási-Albert, 500,000 vertices": () => generate("barabasi-albert", { vertices: 5e5, attachments: 4 }),
};
const experiment = {
  kernels: ["bfs", "pr_spmv", "kcore", "sssp"],
  orderings: ["bfs", "rcm", "dbg", "degree", "rabbit", "gorder"],
  repeat: 9,
};

const stored: [string, BenchmarkResults][] = [];
for (const [name, load] of Object.entries(GRAPHS)) {
  stored.push([
    name,
    await benchmark(await load(), { ...experiment, results: cachePath(`advice/${name.replace(/\W+/g, "-")}.json`) }),
  ]);
}
const [header, ...rows] = scoreAdvice(stored).rows;
const row = table("Total time above the best choice in hindsight, mean of 12 cases a graph", ...header);
for (const cells of rows) row(...cells);
