/** The plan: the tests of an analysis as data. It is made once, and then run, repeated with more samples, or described. */
import { UsageError } from "../base/errors.ts";
import { type Notice, routine } from "../base/notices.ts";
import { provenanceOf } from "../graph/axis.ts";
import type { Graph } from "../graph/graph.ts";
import type { TestOptions } from "../statistics/given_order.ts";
import { GRAPH_NULLS, type GraphNull } from "../statistics/null_graphs.ts";
import { groupsOf, poseProblem, type Problem } from "../statistics/problem.ts";
import { type Study, studyOf } from "../statistics/study.ts";
import { graphNullOf, type OptimizedOptions, orderingOptionsOf } from "../statistics/test_optimized_locality.ts";
import type { AnalyzeOptions } from "./options.ts";

/** A test of the sequence as it stands. With an ordering, that is the sequence which the ordering found. */
export interface SequenceStep {
  of: "sequence";
  /** A `void` row is known to be no evidence, and so is not worth sampling for. */
  role: "leading" | "context" | "void";
  options: TestOptions;
}

/** A test that ignores the numbering: asked for, or as a check on a sequence that may follow the edges. */
export interface OrderingStep {
  of: "ordering";
  role: "leading" | "check";
  options: OptimizedOptions;
}

export type Step = SequenceStep | OrderingStep;

export interface Plan {
  study: Study;
  options: AnalyzeOptions;
  /** The graph on the sequence that was given, unless an ordering is to find one. */
  problem?: Problem;
  steps: Step[];
  notices: Notice[];
}

/** The test asked for, or else an overview of what applies. */
function sequenceSteps({ edges, repeats }: Study, options: TestOptions, brief: boolean): SequenceStep[] {
  const { statistic, null: name = options.method === "switch" ? "degree" : undefined } = options;
  const overview: TestOptions["null"][] = ["sequence"];
  if (!edges.weighted && options.strata === undefined) {
    overview.push("er");
    if (!repeats && !brief) overview.push("degree");
    if (!edges.twoMode) overview.push("envelope");
  }
  const nulls = name ? [name] : overview;
  const rows = nulls.map((each): TestOptions => ({ statistic: statistic ?? "H1", null: each }));
  if (!statistic) rows.push({ statistic: "HG", null: nulls[0] });
  return rows.map((row, i) => ({
    of: "sequence",
    role: brief ? "void" : i === 0 ? "leading" : "context",
    options: { ...options, ...row, bandwidth: row.null === "envelope" ? options.bandwidth : undefined },
  }));
}

function planOrdering(study: Study, options: AnalyzeOptions): Plan {
  const { ordering = "spectral", statistic, alternative, method, samples, seed, simple, weighted, circular } = options;
  const orderingOptions = orderingOptionsOf({ ...options, weighted: study.edges.weighted } as OptimizedOptions);
  if (method && method !== "monte-carlo" && method !== "held-out") {
    throw new UsageError(
      `An optimised sequence can only be tested by monte-carlo or held-out, not by the method ${method}.`,
    );
  }
  if (options.given) throw new UsageError("An ordering looks at the edges, so its sequence cannot be given.");
  if (options.strata !== undefined || options.side) {
    throw new UsageError(
      "The options strata and side are for a given sequence. With an ordering, use the null blocks.",
    );
  }
  const notices = options.ordering ? [] : [routine("With no sequence to test, the spectral ordering is used.")];
  const asked = GRAPH_NULLS.includes(options.null!) ? options.null as GraphNull : undefined;
  const name = asked ?? (study.repeats ? "er" : graphNullOf(study.graph, {}));
  if (options.null && !asked) {
    notices.push(`The null ${options.null} cannot judge an optimised sequence, so ${name} does.`);
  }
  const shared = { statistic, alternative, samples, seed, simple, weighted, circular };
  const leading: Step = {
    of: "ordering",
    role: "leading",
    options: { ...shared, ordering, orderingOptions, method, null: name, groups: options.groups },
  };
  const found = {
    ...shared,
    statistic: statistic ?? "H1",
    null: asked ? undefined : options.null,
    bandwidth: options.bandwidth,
  };
  return { study, options, notices, steps: [leading, ...sequenceSteps(study, found as TestOptions, true)] };
}

function planSequence(study: Study, options: AnalyzeOptions): Plan {
  const { method, seed, weighted, circular } = options;
  if (method === "held-out") throw new UsageError("The method held-out tests an ordering. Name one (--order).");
  if (options.orderingOptions) throw new UsageError("orderingOptions need an ordering.");
  const problem = poseProblem(study.graph, options);
  const { origin } = problem.axis;
  const brief = origin === "fitted" && provenanceOf(options.sequence).fittedTo === study.graph;
  const steps: Step[] = sequenceSteps(study, options as TestOptions, brief);
  if (origin !== "outside") {
    // What the first test allows for, this one must allow for too. Its samples are far dearer than the caller's.
    const groups = options.groups ?? options.strata;
    const within = groups === undefined ? {} : { null: "blocks" as const, groups: groupsOf(problem, groups) };
    steps.push({ of: "ordering", role: "check", options: { seed, weighted, circular, ...within } });
  }
  return { study, options, problem, steps, notices: [] };
}

export function planOf(graph: Graph, options: AnalyzeOptions): Plan {
  const study = studyOf(graph, options);
  const sequenced = options.sequence !== undefined || options.by !== undefined || graph.ordered || options.given;
  return options.ordering || !sequenced ? planOrdering(study, options) : planSequence(study, options);
}
