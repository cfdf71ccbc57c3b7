import { mean } from "../../base/sorting.ts";
import { isFull } from "../../graph/cells.ts";
import type { UndirectedEdges } from "../../graph/undirected_edges.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import { REGULARIZATION } from "../../orderings/spectral.ts";
import type { WideSampler } from "../../parallel/job.ts";
import { type Recipe, runSamples, type WorkOptions } from "../../parallel/run_samples.ts";
import { bestOfStatistics } from "./degree_share.ts";
import { isPortable } from "../core/gauge.ts";
import type { Finding } from "./held_out.ts";
import type { GraphSource } from "./null_graphs.ts";
import {
  createSampler,
  type Input,
  isPlainSpectral,
  SAMPLER_MODULE,
  treat,
  type Treatment,
} from "./optimized_sampler.ts";
import { isSettled, stagesUpTo } from "../core/settle.ts";
import { type Alternative, countedTails, pValue, sampleZ } from "../core/tails.ts";

/** The Monte Carlo test of an ordering: every graph of the null is ordered as the observed one is. */

/** How much sampling to do, where the caller has left the test to seqloc. */
export interface Latitude {
  /** The most measures to try, of which the best counts. Default 1, which is by rank. */
  measures?: Input["measures"];
  /** Whether to stop once the answer is settled, or as soon as it is clear on which side of 5% it falls. */
  stop?: "settled" | "side";
}

interface Asked extends WorkOptions, Latitude {
  alternative: Alternative;
  samples: number;
  seed: number;
}

/** The sampling, for either thread model to drive. */
interface Trial {
  sampler: WideSampler;
  recipe?: Recipe;
  width: number;
  stages: number[];
  /** From all samples so far: the finding by rank and then, if asked, that of the best measure. */
  judge(all: Float64Array): { findings: Finding[]; settled: boolean };
}

/** The best measure's finding, with a p-value that allows for the choice. The order that was asked for wins a tie. */
function bestOf(findings: Finding[], rounding: number): Finding {
  const lists = findings.map(({ observed, outcomes }) => Float64Array.from([observed, ...outcomes.values]));
  const { p } = bestOfStatistics(lists, rounding);
  const { best } = bestOfStatistics(lists.slice(0, 2), rounding);
  const chance = { p, log10P: Math.log10(p) };
  return findings[2]?.p < findings[best].p
    ? { ...findings[2], ...chance, positions: "degree share", regularization: REGULARIZATION }
    : { ...findings[best], ...chance, positions: best === 0 ? "rank" : "degree share" };
}

function trialOf(edges: UndirectedEdges, treatment: Treatment, source: GraphSource, asked: Asked): Trial {
  const { alternative, seed, stop } = asked;
  const { simple, weighted } = edges;
  // Shuffled data give fewer or weaker ties. By their own measure those would order better than any real structure.
  const magnitude = "observations" in source ? edges.magnitude : undefined;
  const hasShares = !(weighted && isFull(edges)) && magnitude === undefined && edges.magnitude === edges.total;
  const measures = Math.min(asked.measures ?? 1, !hasShares ? 1 : isPlainSpectral(treatment) ? 3 : 2);
  const input: Input = { ...treatment, view: { simple, weighted }, source, magnitude, measures, seed };
  const [sequence, observed] = treat(edges, input, new Random(seed, PURPOSE.sample));
  const portable = typeof treatment.ordering !== "function" && typeof source !== "function" &&
    isPortable(treatment.gauge);
  const recipe = portable ? { module: SAMPLER_MODULE, input } : undefined;
  const rounding = 4 * (edges.edgeCount + 16) * Number.EPSILON * Math.abs(observed[0]);
  const width = observed.length;
  const judge: Trial["judge"] = (all) => {
    const samples = all.length / width;
    const findings = observed.map((own, measure): Finding => {
      const values = new Float64Array(samples).map((_, i) => all[i * width + measure]);
      return {
        sequence,
        samples,
        observed: own,
        expected: mean(values),
        z: sampleZ(values, own, rounding),
        ...pValue(countedTails(values, own, rounding, 1), alternative),
        outcomes: { values },
        rounding,
      };
    });
    if (measures > 1) findings.splice(1, Infinity, bestOf(findings, rounding));
    return { findings, settled: isSettled(samples, findings.at(-1)!, stop === "side") };
  };
  return {
    sampler: createSampler(input),
    recipe,
    width,
    stages: stop ? stagesUpTo(asked.samples) : [asked.samples],
    judge,
  };
}

export async function reorderRandomGraphs(...given: Parameters<typeof trialOf>): Promise<Finding[]> {
  const { sampler, recipe, width, stages, judge } = trialOf(...given);
  let known: Float64Array | undefined;
  for (const samples of stages) {
    known = await runSamples(sampler, samples, given[3], recipe, { width, known });
    if (judge(known).settled) break;
  }
  return judge(known!).findings;
}

/** The same on the calling thread alone. */
export function reorderRandomGraphsHere(...given: Parameters<typeof trialOf>): Finding[] {
  const { sampler, width, stages, judge } = trialOf(...given);
  const values: number[] = [];
  for (const samples of stages) {
    while (values.length < samples * width) values.push(...[sampler(values.length / width)].flat());
    if (judge(Float64Array.from(values)).settled) break;
  }
  return judge(Float64Array.from(values)).findings;
}
