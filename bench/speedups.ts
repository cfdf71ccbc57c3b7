/** What reordering gains on shuffled graphs that outgrow the cache: measured times beside simulated misses. Arguments choose graphs. */
import { grouped } from "../lib/base/text.ts";
import { formatSeconds } from "../lib/performance/timings.ts";
import { benchmark, order, simulateCache } from "../mod.ts";
import { LARGE, shuffled } from "./graphs.ts";
import { table } from "./harness.ts";

const kernels = ["nq", "bfs", "pr"] as const, orderings = ["random", "degree", "dbg", "rcm", "rabbit", "gorder"];

for (const [name, draw] of Object.entries(LARGE)) {
  if (Deno.args.length > 0 && !Deno.args.includes(name)) continue;
  const graph = shuffled(draw(), 7), { summary } = await benchmark(graph, { kernels, orderings, repeat: 5 });
  const row = table(
    `${name}: ${grouped(graph.vertexCount)} vertices, ${grouped(graph.edgeCount)} edges`,
    "ordering",
    "reorder",
    ...kernels.flatMap((kernel) => [`${kernel}: speed-up`, "simulated L2 misses"]),
  );
  for (const ordering of ["identity", ...orderings]) {
    const sequence = order(graph, ordering), own = summary.filter((cell) => cell.ordering === ordering);
    const cells = kernels.flatMap((kernel, i) => [
      ordering === "identity"
        ? `1 (${formatSeconds(own[i].seconds)})`
        : `${own[i].speedup.toFixed(2)}${own[i].breakEvenRuns === null ? " †" : ""}`,
      `${(100 * simulateCache(graph, { kernel, sequence }).levels[1].missRate).toFixed(1)}%`,
    ]);
    row(ordering, ordering === "identity" ? "" : formatSeconds(own[0].reorderSeconds), ...cells);
  }
}
