import { lookUp } from "../base/options.ts";
import { adopt, type Graph, partsOf } from "../graph/graph.ts";
import { readGraph } from "./read_graph.ts";

/** The networks in data/, whose README gives their sources. */
export const NETWORKS: Readonly<Record<string, { directed?: boolean }>> = {
  karate: {},
  dolphins: {},
  lesmis: {},
  polbooks: {},
  football: {},
  celegansneural: { directed: true },
};

/**
 * A bundled network with its labels and attributes: karate, dolphins, lesmis, polbooks, football or celegansneural.
 * data/README.md says whom to cite.
 *
 * @example
 * ```ts
 * console.log((await loadNetwork("football")).attributes.conference[0]); // Mountain West
 * ```
 */
export async function loadNetwork(name: string): Promise<Graph> {
  const { directed } = lookUp("network", NETWORKS, name);
  const file = (ending: string): URL => new URL(`../../data/${name}${ending}`, import.meta.url);
  const graph = await readGraph(file(".csv"), { directed, nodes: file(".nodes.csv") });
  return adopt({ ...partsOf(graph), notices: [] });
}
