import { SeqlocError } from "../base/errors.ts";
import { indicesWhere } from "../base/sorting.ts";
import { tableDataOf } from "../data/prepare.ts";
import { edgeViewOf } from "../statistics/core/edge_view.ts";
import { adopt } from "../graph/graph.ts";
import { subgraph } from "../graph/subgraph.ts";
import { modeGroups } from "../graph/two_mode.ts";
import { joinedVertices, strengthsOf } from "../graph/undirected_edges.ts";
import { DEFAULT_SEED, PURPOSE, Random } from "../numeric/random.ts";
import { orderingWork } from "../orderings/order.ts";
import { quickSpectral } from "../orderings/spectral.ts";
import { finishSteps, type Steps } from "../parallel/steps.ts";
import { gaugeFor, gaugeOf, meanCost, totalCost } from "../statistics/core/gauge.ts";
import { poseProblem, type Problem } from "../statistics/core/problem.ts";
import { type Cause, leastP, type Rival, type TestResult } from "../statistics/core/result.ts";
import { localityByShare } from "../statistics/fitted/degree_share.ts";
import { graphNullRow } from "../statistics/fitted/null_graphs.ts";
import { reorderRandomGraphs } from "../statistics/fitted/reorder_graphs.ts";
import { type Halved, independentColumns } from "../statistics/fitted/split_half.ts";
import { graphNullOf } from "../statistics/fitted/test_optimized_locality.ts";
import { testBeyondStrengths } from "../statistics/given/beyond_strengths.ts";
import { conclude, outcomesOf, pose, prepare, type TestOptions } from "../statistics/given/given_order.ts";
import { sortsHubs } from "../statistics/nulls/degree.ts";
import { LEVEL } from "./causes.ts";
import { BUDGETS, chooseMethod } from "../statistics/given/choose_method.ts";
import { cliquesRival } from "./cliques_rival.ts";
import { conclusionOf, type Findings, showsLocality } from "./conclusion.ts";
import type { OrderingStep, SequenceStep } from "./plan.ts";
import { roundCloudRival } from "./round_cloud.ts";
import { testLargeTable, withGapsFixed, withLevelFixed } from "./table_causes.ts";

/** What else could have made the data look ordered: fitting, and the ordinary causes of the plan. */

/** The most edges of the random graph that shows what fitting can do. That depends on the degrees, and little on the size. */
const SAMPLED_EDGES = 10_000;

/** H of a random graph with such degrees, after a quick spectral ordering. */
function fittedNoise({ edges }: Problem, seed: number | undefined): number {
  const random = new Random(seed, PURPOSE.surrogate);
  const degrees = strengthsOf({ ...edges, amounts: undefined });
  const chosen = indicesWhere(degrees.length, () => random.uniform() * edges.sources.length < SAMPLED_EDGES);
  const ends = random.shuffle(Uint32Array.from(Array.from(chosen).flatMap((v, i) => new Array(degrees[v]).fill(i))));
  const count = ends.length >> 1;
  const graph = adopt({
    vertexCount: chosen.length,
    sources: ends.slice(0, count),
    targets: ends.slice(count, 2 * count),
  });
  const gauge = gaugeFor(graph);
  return totalCost(gauge, graph, quickSpectral(graph)) / count / gauge.mean;
}

/** Whether the given sequence is itself more local than an ordering makes noise. A graph's structure does not show that. */
export function beatsFitting({ problem, reordered, first, plan }: Findings): boolean {
  if (first!.statistic === "same") return true;
  const { graph, edges } = problem;
  const { seed, circular } = plan.options;
  const gauge = gaugeOf("H1", problem.table ? problem.table : problem.ruler);
  const value = meanCost(totalCost(gauge, edges, problem.sequence), edges, gauge.mean) / gauge.mean;
  const { method, measured, expected } = reordered!;
  if (method === "monte-carlo") {
    return measured?.name === "degree share" || measured?.name === "regularised order"
      ? localityByShare(edges, problem.sequence, circular === true) < measured.expected
      : value < expected;
  }
  const view = edgeViewOf(graph, edges);
  const name = graphNullOf(graph, {});
  if (!edges.weighted && view.dataset.form !== "table") return value < fittedNoise(problem, seed);
  if (orderingWork(graph, "spectral", {}) + graphNullRow(name).work(view) > BUDGETS.check.most || view.repeats) {
    return false;
  }
  const source = graphNullRow(name).source(view, modeGroups(edges), seed ?? DEFAULT_SEED);
  const treatment = {
    ordering: "spectral",
    orderingOptions: { weighted: edges.weighted },
    gauge: gaugeFor(graph, { circular }),
  };
  const { byRank: noise } = finishSteps(reorderRandomGraphs(edges, treatment, source, {
    alternative: "less",
    samples: 1,
    seed: seed ?? DEFAULT_SEED,
  }));
  return value < noise.expected / treatment.gauge.mean;
}

function rivalOf(cause: Cause, { p, z, method, samples }: TestResult): Rival {
  return { cause, p, z, method, ...samples && { samples } };
}

/** The row of the null `degree` serves, unless hubs could fool it or it is only the switch test and finds nothing. */
function degreesOfGiven({ problem, rows, first, plan }: Findings, cause: Cause): Rival {
  const { step } = rows.find(({ test }) => test === first)!;
  const row = rows.find(({ test }) => !test.ordering && test.null === "degree" && test.statistic === first!.statistic)
    ?.test;
  const usable = row && row.alternative === "less" &&
    (row.p <= LEVEL || (row.method !== "switch" && leastP(row) <= LEVEL));
  if (usable && (row.p > LEVEL || !sortsHubs(problem))) return rivalOf(cause, row);
  const tested = (step as SequenceStep).problem ?? problem;
  return { cause, ...testBeyondStrengths(tested, { seed: plan.options.seed, same: first!.statistic === "same" }) };
}

/** The first test again without the vertices that have no edge, if it then finds nothing. Unused rows of a table do that. */
function withoutIsolated({ problem, rows, first }: Findings, cause: Cause): Rival | undefined {
  const { graph, sequence } = problem;
  const options = rows.find(({ test }) => test === first)!.step.options as TestOptions;
  const joined = joinedVertices(graph).sort((u, v) => sequence[u] - sequence[v]);
  const listed = [options.groups, options.strata, options.subject].some((groups) => typeof groups === "object");
  if (
    joined.length > 0.98 * graph.vertexCount || joined.length < 3 || listed || !["sequence", "er"].includes(first!.null)
  ) return undefined;
  try {
    const posed = pose(poseProblem(subgraph(graph, joined), { ...options, sequence: undefined, given: true }), options);
    const test = prepare(posed, { ...options, samples: undefined, ...chooseMethod(posed, {}, BUDGETS.other) });
    const { p, z } = conclude(test, finishSteps(outcomesOf(test)));
    return p > LEVEL ? { cause, p, z, method: "without isolated vertices" } : undefined;
  } catch (error) {
    // What is left may be too little to test.
    if (!(error instanceof SeqlocError)) throw error;
  }
}

type Retest = (step: OrderingStep) => Steps<TestResult>;

/** A row of the table of ordinary causes. It is tried on a graph or on a table, and gives nothing where it cannot apply. */
interface CauseRow {
  /** What it is, for a reader who has not met it; what the data were compared with; and what to do if it stands. */
  what: string;
  compared: string;
  next: string;
  ofGraph?(findings: Findings, cause: Cause, retest: Retest): Steps<Rival | undefined>;
  /** The table with the cause held fixed, for the split-half test. */
  ofTable?(table: Halved): Halved | undefined;
}

function* hubsRival(findings: Findings, cause: Cause, retest: Retest): Steps<Rival | undefined> {
  if (findings.plan.problem) {
    return conclusionOf(findings) === "structure"
      ? undefined
      : withoutIsolated(findings, cause) ?? degreesOfGiven(findings, cause);
  }
  const step = findings.rows[0].step as OrderingStep;
  const options = {
    ...step.options,
    null: undefined,
    method: undefined,
    samples: undefined,
    alternative: undefined,
    simple: true,
  };
  return rivalOf(cause, yield* retest({ ...step, role: "check", free: true, options }));
}

export const CAUSES: Readonly<Record<Cause, CauseRow>> = {
  degrees: {
    what: "how many edges each vertex has",
    compared: "random graphs with the same degrees",
    next: "Do not report this as a finding. The degrees themselves may be the story: see --plot FILE.",
    ofGraph: hubsRival,
  },
  strengths: {
    what: "how much weight each row has",
    compared: "random graphs with the same degrees",
    next: "Do not report this as a finding. The strengths themselves may be the story: see --plot FILE.",
    ofGraph: hubsRival,
  },
  cliques: {
    what: "random groups whose members are all joined, as by a shared event",
    compared: "random unions of cliques with the sizes and memberships of a cover of the graph",
    next: "If you have the table of who was in which group, test that instead (--two-mode).",
    *ofGraph({ reordered, problem, plan }) {
      return showsLocality(reordered) ? yield* cliquesRival(problem.graph, plan.options.seed) : undefined;
    },
  },
  geometry: {
    what: "distances and correlations hang together even if they come from noise",
    compared: "the distances within round clouds of points",
    next: "If you have the table that the matrix was computed from, test that instead.",
    // deno-lint-ignore require-yield
    *ofGraph({ reordered, plan }) {
      return showsLocality(reordered) ? roundCloudRival(plan.view.graph, plan.options.seed) : undefined;
    },
  },
  missing: {
    what: "some rows lack the same columns",
    compared: "orders in which only rows with like gaps changed places",
    next: "Find out why those rows lack those columns. They may be a batch of their own (--strata).",
    ofTable: withGapsFixed,
  },
  depth: {
    what: "some rows are higher than others in every column",
    compared: "orders in which only rows of like level changed places, with the level taken out",
    next: "If the rows' level is itself what you want to order by, use seqloc fit with --level.",
    ofTable: withLevelFixed,
  },
};

/** Tries the causes that a table may have. */
export function* tryOnTable(table: Halved, seed: number | undefined): Steps<Rival[]> {
  const rivals: Rival[] = [];
  for (const cause of Object.keys(CAUSES) as Cause[]) {
    const fixed = CAUSES[cause].ofTable?.(table);
    if (!fixed) continue;
    const { p, z = 0 } = yield* testLargeTable(fixed, seed);
    rivals.push({ cause, p, z, method: "split-half" });
  }
  return rivals;
}

/** Tries the causes on whatever was found. */
export function* tryCauses(findings: Findings, retest: Retest): Steps<Rival[]> {
  const { plan, reordered, rows } = findings;
  if (["none", "undecided"].includes(conclusionOf(findings))) return [];
  const rivals: (Rival | undefined)[] = [];
  for (const cause of plan.causes) rivals.push(yield* CAUSES[cause].ofGraph!(findings, cause, retest));
  if (reordered?.splits !== undefined && showsLocality(reordered)) {
    const graph = plan.problem?.graph ?? plan.view.graph,
      { options } = rows.find(({ test }) => test === reordered)!.step;
    const { core } = tableDataOf(graph, {
      ...options,
      weighted: !!plan.problem || plan.view.edges.weighted,
    });
    rivals.push(...yield* tryOnTable(independentColumns(core, reordered.series), options.seed));
  }
  return rivals.filter((rival) => rival !== undefined);
}
