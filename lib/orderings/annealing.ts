import { identity } from "../base/sorting.ts";
import { listsFor } from "../graph/adjacency.ts";
import type { Ordering } from "./ordering.ts";
import { isLogarithmic, Swaps } from "./swaps.ts";

/** As in Lécuyer, Danisch and Tabourier's replication: a swap that is worse by e is taken with chance exp(-e/(kT)). */
export const ANNEALING: Ordering = {
  summary: "plain annealing by random swaps, from the order as it stands",
  takes: ["objective", "steps", "energy", "weighted"],
  work: ({ vertexCount: n, edgeCount: m }, { steps = m }) => steps * (40 + 10 * m / n),
  arrange(graph, options, { random }) {
    const n = graph.vertexCount, { steps = graph.edgeCount, energy = graph.edgeCount / n } = options;
    const swaps = new Swaps(
      listsFor(graph, "total", options.weighted),
      identity(n),
      isLogarithmic("annealing", options),
    );
    for (let step = 0; step < steps && n > 1; step++) {
      const u = random.below(n), v = random.below(n), change = swaps.change(u, v), temperature = 1 - step / steps;
      if (change < 0 || random.uniform() < Math.exp(-change / (energy * temperature))) swaps.swap(u, v);
    }
    return swaps.placed;
  },
};
