/** The advice against hindsight, on graphs that played no part in fitting its constants. */
import { benchmark, generate, type Graph, readGraph, recommendOrdering } from "../mod.ts";
import { maximum, sum } from "../lib/base/sorting.ts";
import { mesh, peerFile, shuffled } from "./graphs.ts";
import { table } from "./harness.ts";

const GRAPHS: Record<string, () => Graph | Promise<Graph>> = {
  "mdual": () => mesh("mdual"),
  "copter2, shuffled": async () => shuffled(await mesh("copter2")),
  "email-Enron": async () => await readGraph(await peerFile("email-Enron")),
  "pgp-strong-2009, directed": async () => await readGraph(await peerFile("pgp-strong-2009"), { directed: true }),
  "cubic grid of 90³, shuffled": () => shuffled(generate("grid", { shape: [90, 90, 90] })),
  "Watts-Strogatz, 700,000 vertices, shuffled": () =>
    shuffled(generate("watts-strogatz", { vertices: 7e5, bandwidth: 3, probability: 0.05 })),
  "R-MAT, 2¹⁹ vertices": () => generate("rmat", { levels: 19, edges: 2e6, directed: true }),
  "Barabási-Albert, 500,000 vertices": () => generate("barabasi-albert", { vertices: 5e5, attachments: 4 }),
};
const kernels = ["bfs", "pr", "kcore", "sssp"],
  orderings = ["bfs", "rcm", "dbg", "degree", "rabbit", "gorder"],
  RUNS = [1, 30, 1000];

const excess = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(0)}%`;
const row = table(
  "Total time above the best choice in hindsight, mean of 12 cases a graph",
  "graph",
  "advice",
  "always rcm",
  "never reorder",
);
const all: number[][] = [[], [], []];
for (const [name, load] of Object.entries(GRAPHS)) {
  const graph = await load(), { summary } = await benchmark(graph, { kernels, orderings, repeat: 5 });
  const cases = kernels.flatMap((kernel) =>
    RUNS.map((runs) => {
      const totals = new Map(
        summary.filter((cell) => cell.kernel === kernel).map((
          cell,
        ) => [cell.ordering, cell.reorderSeconds + runs * cell.seconds]),
      );
      const best = Math.min(...totals.values());
      return [recommendOrdering(graph, { kernel, runs }).ordering, "rcm", "identity"].map((choice) =>
        totals.get(choice)! / best
      );
    })
  );
  for (const ratios of cases) ratios.forEach((ratio, policy) => all[policy].push(ratio));
  row(name, ...all.map((_, policy) => excess(sum(cases.map((ratios) => ratios[policy])) / cases.length)));
}
row("**all**", ...all.map((ratios) => excess(sum(ratios) / ratios.length)));
row("worst case", ...all.map((ratios) => excess(maximum(ratios))));
row(
  "cases within 15%",
  ...all.map((ratios) => `${ratios.filter((ratio) => ratio <= 1.15).length} of ${ratios.length}`),
);
