/** Expected times from a graph's features. The logarithm of each is a weighted sum of a few terms. */
import { dot } from "../numeric/vectors.ts";
import type { GraphFeatures } from "./features.ts";
import { FITTED } from "./fitted_costs.ts";
import { BASELINE } from "./timings.ts";

export type Profile = GraphFeatures & { vertices: number; edges: number };

/** The orderings that the model knows, and why each would help. */
export const CANDIDATES: Readonly<Record<string, string>> = {
  identity: "",
  bfs: "puts neighbours near each other at little cost",
  rcm: "puts neighbours near each other",
  dbg: "gathers the hubs in a few cache lines and otherwise keeps the order",
  degree: "gathers the hubs, and makes the loops over neighbours predictable",
  rabbit: "keeps each community together",
  gorder: "puts vertices that share neighbours side by side",
};

/** Seconds, at a nanosecond for each vertex and edge: the unit of the times to run and to reorder. */
export function unitOf({ vertices, edges }: Profile): number {
  return (vertices + edges) / 1e9;
}

/** The terms of the time of a run as the graph stands, of the time to reorder, and of the speed-up. */
export function termsOf(profile: Profile): Record<"run" | "reorder" | "gain", number[]> {
  const { vertices, edges, scatter, expansion, closure, hubShare } = profile;
  // A miss costs more the further the vertices' data outgrows the cache, up to a point.
  const pressure = scatter * Math.sqrt(Math.min(2, vertices / 1e6));
  // The lower the expansion, the more of the misses an ordering can remove.
  const meshLike = Math.exp(-4 * expansion);
  const curable = scatter * Math.min(4, vertices / 1e6) ** 0.25 * meshLike;
  // Where all degrees are alike, the loops over neighbours are predictable already.
  const hubs = Math.max(0, hubShare - 0.1);
  const irregular = Math.min(1, hubs / 0.06);
  // An order that is better than a random one has something to lose. In a graph that fits the probe, that cannot be seen.
  const randomScatter = 1 - 2 ** 16 / vertices;
  const tidy = randomScatter > 0.2 ? Math.max(0, 1 - scatter / randomScatter) : 0;
  // A tiny graph gains nothing.
  const large = (vertices + edges) / (vertices + edges + 1e4);
  return {
    run: [1, pressure, Math.log1p(Math.min(20, edges / vertices)), hubShare],
    reorder: [1, pressure, expansion],
    gain: [
      curable,
      hubs,
      ...[1, irregular, closure, meshLike].map((term) => (1 - tidy) * term),
      tidy,
      tidy * irregular,
    ].map((term) => large * term),
  };
}

/** The seconds of a run and of reordering, and the speed-up. An ordering that is no candidate counts as `rabbit`. */
export function expectedCosts(
  profile: Profile,
  kernel: string,
  ordering: string,
): Record<"run" | "reorder" | "gain", number> {
  const terms = termsOf(profile);
  const value = (weights: number[], of: number[]): number =>
    Math.exp(dot(Float64Array.from(weights), Float64Array.from(of)));
  const run = unitOf(profile) * value(FITTED.run[kernel], terms.run);
  if (ordering === BASELINE) return { run, reorder: 0, gain: 1 };
  const known = Object.hasOwn(CANDIDATES, ordering) ? ordering : "rabbit";
  const gain = value(FITTED.gain[kernel][known], terms.gain);
  return { run: run / gain, reorder: unitOf(profile) * value(FITTED.reorder[known], terms.reorder), gain };
}
