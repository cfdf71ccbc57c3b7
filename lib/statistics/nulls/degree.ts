/** The `degree` null: a uniform simple graph with the observed degrees, each vertex at its position. */
import { SeqlocError } from "../../base/errors.ts";
import { gather } from "../../base/sorting.ts";
import { type SimpleEdges, SwapChain } from "../../generators/swap_chain.ts";
import { distance } from "../../graph/pairs.ts";
import type { UndirectedEdges } from "../../graph/undirected_edges.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Sampler } from "../../parallel/job.ts";
import { sumCosts } from "../costs.ts";
import { observe } from "../problem.ts";
import { placesOf, type Ruler } from "../ruler.ts";
import { costByGap, switchTest } from "../switching.ts";
import type { Null } from "./null.ts";

export function checkSimple({ edgeCount, sources }: UndirectedEdges): void {
  if (edgeCount === sources.length) return;
  throw new SeqlocError("The null degree draws simple graphs, but this one has repeated edges. Use er, or merge them.");
}

/**
 * Besag and Clifford's hub: the chain run once from the data. The chain is reversible, so the data and any number of
 * runs from the hub are exchangeable under the null, however slowly it mixes.
 */
export function hubOf(edges: SimpleEdges, seed: number): SimpleEdges {
  const { sources, targets } = new SwapChain(edges).run(new Random(seed, PURPOSE.chain));
  return { vertexCount: edges.vertexCount, sources, targets };
}

/** Roughly the nanoseconds of one run of the chain. Its set of edges outgrows the cache on large graphs. */
export function chainWork({ vertexCount, edgeCount }: UndirectedEdges): number {
  return (edgeCount + 10) * (vertexCount < 2000 ? 200 : 1200);
}

interface Input {
  hub: SimpleEdges;
  costs: Float64Array;
  ruler: Ruler;
  seed: number;
}

export function createSampler({ hub, costs, ruler, seed }: Input): Sampler {
  const chain = new SwapChain(hub);
  return (index) => {
    const { sources, targets } = chain.run(new Random(seed, PURPOSE.sample, index));
    return sumCosts(costs, ruler, sources, targets);
  };
}

export const DEGREE: Null = {
  summary: "each vertex keeps its position and degree but not its neighbours",
  pose(question) {
    const { edges, sequence, costs, ruler } = question;
    checkSimple(edges);
    return {
      observed: observe(question, costs),
      exact: { refusal: "the null degree can only be sampled" },
      sampleWork: chainWork(edges),
      switched: (seed) =>
        switchTest(
          {
            ...edges,
            places: placesOf(ruler, sequence),
            cost: question.linear && !ruler.circular ? distance : costByGap(costs),
          },
          question.alternative,
          new Random(seed, PURPOSE.split),
        ),
      sampling(seed) {
        const [sources, targets] = [edges.sources, edges.targets].map((ends) => gather(sequence, ends));
        const input = { hub: hubOf({ vertexCount: edges.vertexCount, sources, targets }, seed), costs, ruler, seed };
        return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
      },
    };
  },
};
