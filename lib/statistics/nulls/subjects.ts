/** The `sequence` null where several rows are one subject, as in vegan's `how()`. */
import { gather, groupBy, type Groups, identity, listsOfGroups, maximum } from "../../base/sorting.ts";
import { crossed, membersOf } from "../../data/design.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";
import { shuffleWithin } from "../../numeric/like_values.ts";
import { PURPOSE, Random } from "../../numeric/random.ts";
import type { Sampler } from "../../parallel/job.ts";
import { costByPositions, type Gauge, totalCost } from "../core/gauge.ts";
import { moversOf, placeOfVertex, type Problem } from "../core/problem.ts";
import type { AnyQuestion, Hypothesis } from "./null.ts";
import { countArrangements, exactOverArrangements, withinStrata } from "./strata.ts";

/** Whether the tested order differs within some subject. Otherwise it is an attribute of the subjects. */
export function variesWithin(problem: Problem, subjects: Int32Array): boolean {
  const seen = new Map<number, number>();
  return moversOf(problem).some((v) => {
    const place = placeOfVertex(problem, v);
    return (seen.get(subjects[v]) ?? seen.set(subjects[v], place).get(subjects[v])) !== place;
  });
}

interface Input {
  edges: Pairs;
  gauge: Gauge;
  sequence: Uint32Array;
  /** The rows of each subject, and the subjects that may change places. */
  members: Uint32Array[];
  strata: Groups;
  seed: number;
}

/** S when each subject takes the place of its donor. */
function scorerOf({ edges, gauge, sequence, members }: Omit<Input, "seed">): (donors: Uint32Array) => number {
  const cost = costByPositions(gauge),
    uneven = !gauge.table && members.some(({ length }) => length !== members[0].length);
  // Subjects of unlike size change how many rows share each place, and so the mean cost of all pairs, which is divided out.
  const ofAllPairs = (donors: Uint32Array): number => {
    const crowds = new Map<number, [position: number, rows: number]>();
    members.forEach(({ length }, subject) => {
      const position = sequence[members[donors[subject]][0]],
        mark = (!gauge.table && gauge.ruler.marks?.[position]) || 0;
      crowds.set(mark, [position, length + (crowds.get(mark)?.[1] ?? 0)]);
    });
    let total = 0;
    for (const [a, many] of crowds.values()) {
      for (const [b, more] of crowds.values()) total += many * (more - Number(a === b)) * cost(a, b);
    }
    return total;
  };
  const own = uneven ? ofAllPairs(identity(members.length)) : 1;
  return (donors) => {
    const positions = sequence.slice();
    members.forEach((rows, subject) => rows.forEach((v) => positions[v] = sequence[members[donors[subject]][0]]));
    return totalCost(gauge, edges, positions) * (uneven ? own / ofAllPairs(donors) : 1);
  };
}

export function createSampler(input: Input): Sampler {
  const score = scorerOf(input), strata = listsOfGroups(input.strata);
  return (index) =>
    score(shuffleWithin(strata, identity(input.members.length), new Random(input.seed, PURPOSE.sample, index)));
}

function numbered(keys: readonly string[]): Int32Array {
  const numbers = new Map<string, number>();
  return Int32Array.from(keys, (key) => numbers.get(key) ?? numbers.set(key, numbers.size).get(key)!);
}

export function keepSubjects(question: AnyQuestion): Hypothesis {
  const { edges, gauge, sequence, observed, table } = question, subjects = question.subjects!;
  const stratumOf = (v: number): string => `${table && v < table.rows} ${question.strata?.[v]}`;
  if (variesWithin(question, subjects)) {
    return {
      ...withinStrata({ ...question, strata: crossed(subjects, question.strata) }),
      notices: [],
    };
  }
  const movers = moversOf(question),
    members = membersOf(Int32Array.from(movers, (v) => subjects[v])).map((own) => gather(movers, own));
  const ofSubjects = numbered(members.map((rows) => [...new Set(Array.from(rows, stratumOf))].sort().join()));
  const strata = groupBy(ofSubjects, maximum(ofSubjects) + 1), input = { edges, gauge, sequence, members, strata };
  const places = new Set(members.map(([v]) => placeOfVertex(question, v))).size;
  const sampleWork = 300 + 20 * edges.vertexCount + 5 * edges.sources.length + 20 * places ** 2;
  return {
    observed,
    exact: exactOverArrangements(strata, identity(members.length), sampleWork, scorerOf(input)),
    sampleWork,
    leastP: 1 / countArrangements(strata),
    sampling: (seed) => ({
      sampler: createSampler({ ...input, seed }),
      recipe: { module: import.meta.url, input: { ...input, seed } },
    }),
  };
}
