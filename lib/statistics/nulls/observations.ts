import { SeqlocError } from "../../base/errors.ts";
import { graphOfShuffled, MEASURES, observedWork } from "../../data/measures.ts";
import { type Graph, recordOf } from "../../graph/graph.ts";
import type { Observed } from "../../graph/record.ts";
import { type EdgeOptions, undirectedEdges } from "../../graph/undirected_edges.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Sampler } from "../../parallel/job.ts";
import { type Gauge, totalCost } from "../core/gauge.ts";
import type { Null } from "./null.ts";

/** The nulls `shuffle` and `shift`: the matrix is computed again from observations with their dependence taken out. */

interface Input {
  observations: Observed;
  shift: boolean;
  view: Required<EdgeOptions>;
  /** The observed graph's W. */
  weight: number;
  gauge: Gauge;
  sequence: Uint32Array;
  seed: number;
}

export function createSampler({ observations, shift, view, weight, gauge, sequence, seed }: Input): Sampler {
  return (index) => {
    const edges = undirectedEdges(graphOfShuffled(observations, shift, new Random(seed, PURPOSE.sample, index)), view);
    // The weights sum to something else each time, so what is compared is the gain on chance.
    return totalCost(gauge, edges, sequence) + (weight - edges.total) * gauge.mean;
  };
}

export function observationsFor(graph: Graph, name: string): Observed {
  const observations = recordOf(graph).observations;
  if (!observations) {
    throw new SeqlocError(`The null ${name} needs the data table that the matrix comes from (--observations).`);
  }
  if (name === "shift" && MEASURES[observations.measure].values === "distance") {
    throw new SeqlocError("The null shift is for series that are compared by correlation. Use the null shuffle.");
  }
  return observations;
}

function recomputed(name: "shuffle" | "shift", summary: string): Null {
  return {
    summary,
    usesWeights: true,
    pose({ whole, kept, edges: { simple, weighted }, gauge, sequence, observed }) {
      const observations = observationsFor(whole, name);
      if (kept) throw new SeqlocError(`The null ${name} needs a value of the attribute for every vertex.`);
      return {
        observed,
        exact: { refusal: `the null ${name} can only be sampled` },
        sampleWork: observedWork(observations),
        sampling(seed) {
          const view = { simple, weighted };
          const input = { observations, shift: name === "shift", view, weight: observed.weight, gauge, sequence, seed };
          return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
        },
      };
    },
  };
}

export const SHUFFLE: Null = recomputed("shuffle", "the observations are shuffled and the matrix is computed again");
export const SHIFT: Null = recomputed(
  "shift",
  "each series is turned by a random lag and the matrix is computed again",
);
