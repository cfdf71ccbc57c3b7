import { SeqlocError } from "../../base/errors.ts";
import { gather, groupBy, identity } from "../../base/sorting.ts";
import { mergePairs, type Pairs } from "../../graph/merge_pairs.ts";
import { distance } from "../../graph/pairs.ts";
import { compactGroups } from "../../numeric/coarsen.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Sampler } from "../../parallel/job.ts";
import { toPartition } from "../../searches/components.ts";
import { costTable } from "../core/costs.ts";
import type { Null } from "./null.ts";
import { countArrangements, exactOverArrangements } from "./strata.ts";

/** The `levels` null: whole categories change places. It asks whether their order matters, beyond like linking to like. */

interface Input {
  sizes: Uint32Array;
  /** The pairs of categories that edges join, with their summed amounts. */
  links: Required<Pairs>;
  costs: Float64Array;
  /** The summed cost of the edges within a category. */
  within: number;
  seed: number;
}

function scorer(
  { sizes, links: { sources, targets, amounts }, costs, within }: Omit<Input, "seed">,
): (listed: Uint32Array) => number {
  const marks = new Int32Array(sizes.length);
  return (listed) => {
    let filled = 0;
    for (const category of listed) {
      marks[category] = 2 * filled + sizes[category] - 1;
      filled += sizes[category];
    }
    let total = within;
    for (let link = 0; link < sources.length; link++) {
      total += amounts[link] * costs[distance(marks[sources[link]], marks[targets[link]])];
    }
    return total;
  };
}

export function createSampler(input: Input): Sampler {
  const score = scorer(input);
  return (index) => score(new Random(input.seed, PURPOSE.sample, index).permutation(input.sizes.length));
}

export const LEVELS: Null = {
  summary: "the categories stand in random order",
  usesWeights: true,
  pose({ edges, sequence, ruler, totals, observed, statistic }) {
    if (!ruler.marks) {
      throw new SeqlocError("The null levels needs an attribute whose values fall into categories (--by).");
    }
    const { groups, count } = compactGroups(ruler.marks, 2 * edges.vertexCount);
    const { sizes } = toPartition(Array.from(groups));
    const categories = gather(groups, sequence);
    const ends = { sources: gather(categories, edges.sources), targets: gather(categories, edges.targets) };
    const links = mergePairs(count, { ...ends, amounts: edges.amounts }, true) as Required<Pairs>;
    // Other orders bring lengths that no pair has in this one.
    const costs = costTable(statistic, { ...ruler, marks: undefined });
    const own = { sizes, links, costs, within: totals[0] * costs[0] };
    const movers = groupBy(new Uint32Array(count), 1);
    const sampleWork = 100 + 10 * count + 3 * links.sources.length;
    return {
      observed,
      exact: exactOverArrangements(movers, identity(count), sampleWork, scorer(own)),
      sampleWork,
      // An order ties with its mirror image, and on a ring with its rotations.
      leastP: (ruler.circular ? 2 * count : 2) / countArrangements(movers),
      sampling(seed) {
        const input = { ...own, seed };
        return { sampler: createSampler(input), recipe: { module: import.meta.url, input } };
      },
    };
  },
};
