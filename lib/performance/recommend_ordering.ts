import { checkOptions, isRecord, oneOf, other, real, required, type Rules } from "../base/options.ts";
import { showsAsTable } from "../base/table.ts";
import { counted, rounded } from "../base/text.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { CANDIDATES, expectedSeconds, type Profile } from "./cost_model.ts";
import { featuresOf, fingerprintOf } from "./features.ts";
import { KERNELS } from "./kernels.ts";
import { BASELINE, type BenchmarkResults, formatSeconds, type KernelSummary } from "./timings.ts";

/** Options of {@link recommendOrdering}. */
export interface AdviceOptions {
  /** The kernel that will run, or the one most like your own code. */
  kernel: string;
  /** How often it will run. */
  runs: number;
  /** Your own results of `benchmark`. Those of this graph replace the model, and those of like graphs correct it. */
  history?: readonly BenchmarkResults[];
}

/** What one ordering is expected to cost. */
export interface Expectation {
  /** The ordering's name. */
  ordering: string;
  /** The time to reorder. */
  reorderSeconds: number;
  /** The time of one run afterwards. */
  runSeconds: number;
  /** The time to reorder and then make all the runs. */
  totalSeconds: number;
  /** Whether the times were measured on this very graph. */
  measured: boolean;
}

/** What {@link recommendOrdering} advises. */
export interface Advice {
  /** The ordering with the least expected total time. "identity" means: leave it as it is. */
  ordering: string;
  /** Why, in words. */
  reason: string;
  /** Every ordering considered, best first. */
  candidates: Expectation[];
}

const RULES: Rules<AdviceOptions> = {
  kernel: required(oneOf(Object.keys(KERNELS))),
  runs: required(real(1)),
  history: other(
    "an array of results of benchmark or readBenchmark",
    (value) =>
      Array.isArray(value) && value.every((item) => isRecord(item) && isRecord(item.graph) && "summary" in item),
  ),
};

/** One stored benchmark of the kernel, and how much it says about the graph at hand. */
interface Precedent {
  profile: Profile;
  rows: KernelSummary[];
  same: boolean;
  weight: number;
}

/** The model's own say, against a weight of 1 for a stored graph with the very same features. */
const PRIOR_WEIGHT = 0.2;

function likeness(a: Profile, b: Profile): number {
  const gaps = (["scatter", "expansion", "closure", "hubShare"] as const).map((key) => 3 * (a[key] - b[key]));
  return Math.exp(-(Math.hypot(Math.log10(a.vertices / b.vertices), ...gaps) ** 2));
}

/** The weighted geometric mean of measured over expected, drawn towards 1 unless this very graph was measured. */
function correction(precedents: Precedent[], ratio: (precedent: Precedent) => number | undefined): number {
  const known = precedents.filter((precedent) => ratio(precedent)! > 0), own = known.filter(({ same }) => same);
  let logs = 0, weights = own.length > 0 ? 0 : PRIOR_WEIGHT;
  for (const precedent of own.length > 0 ? own : known) {
    logs += precedent.weight * Math.log(ratio(precedent)!);
    weights += precedent.weight;
  }
  return Math.exp(logs / weights);
}

function expectations(profile: Profile, { kernel, runs }: AdviceOptions, precedents: Precedent[]): Expectation[] {
  const rowOf = ({ rows }: Precedent, ordering: string): KernelSummary | undefined =>
    rows.find((row) => row.ordering === ordering);
  const own = precedents.filter(({ same }) => same), ofOwn = own.flatMap(({ rows }) => rows.map((row) => row.ordering));
  const model = (of: Profile, ordering: string): { run: number; gain: number; reorder: number } => {
    const { run, reorder } = expectedSeconds(of, kernel, ordering);
    return { run, reorder, gain: expectedSeconds(of, kernel, BASELINE).run / run };
  };
  const baseline = model(profile, BASELINE).run *
    correction(precedents, (past) => rowOf(past, BASELINE)?.seconds! / model(past.profile, BASELINE).run);
  // A name with options cannot be passed to `order`, so it is not advised.
  return [...new Set([...Object.keys(CANDIDATES), ...ofOwn.filter((name) => !name.includes(" "))])].map((ordering) => {
    const measured = own.map((past) => rowOf(past, ordering)).findLast(Boolean);
    const corrected = (key: "gain" | "reorder", field: "speedup" | "reorderSeconds"): number =>
      measured?.[field] ??
        model(profile, ordering)[key] *
          correction(precedents, (past) => rowOf(past, ordering)?.[field]! / model(past.profile, ordering)[key]);
    const runSeconds = baseline / corrected("gain", "speedup"), reorderSeconds = corrected("reorder", "reorderSeconds");
    return {
      ordering,
      reorderSeconds,
      runSeconds,
      totalSeconds: reorderSeconds + runs * runSeconds,
      measured: measured !== undefined,
    };
  }).sort((a, b) => a.totalSeconds - b.totalSeconds);
}

function reasonFor(
  candidates: Expectation[],
  profile: Profile,
  { kernel, runs }: AdviceOptions,
  stored: number,
): string {
  const [best] = candidates, base = candidates.find(({ ordering }) => ordering === BASELINE)!;
  const fastest = candidates.reduce((a, b) => b.runSeconds < a.runSeconds ? b : a, base);
  const paysAfter = ({ reorderSeconds, runSeconds }: Expectation): string =>
    counted(Math.ceil(reorderSeconds / (base.runSeconds - runSeconds)), "run");
  const basis = best.measured
    ? "This rests on your own measurements of this graph."
    : `This is an estimate from the graph's features${
      stored > 0 ? ` and ${counted(stored, "stored benchmark")}` : ""
    }.`;
  const misses = `${Math.round(100 * profile.scatter)}% of the visits to a neighbour now miss a small cache`;
  if (best === base) {
    const rival = fastest === base
      ? "no ordering is expected to be faster"
      : `${fastest.ordering} would pay only after ${paysAfter(fastest)}`;
    return `Leave it as it is: ${misses}, and ${rival}. ${basis}`;
  }
  return `Use ${best.ordering}: ${misses}, and it ${
    CANDIDATES[best.ordering]?.effect ?? "was the best of those measured"
  }. It should make ` +
    `${kernel} ${rounded(base.runSeconds / best.runSeconds, 2)} times as fast, and pay after ${
      paysAfter(best)
    } of your ${rounded(runs)}. ${basis}`;
}

/**
 * Names the ordering with the least expected time to reorder and then run a kernel so many times. It takes about as long
 * as building the graph's neighbour lists. docs/benchmarks.md has how well the advice does.
 *
 * @example
 * ```ts
 * import { generate } from "seqloc";
 * console.log(recommendOrdering(generate("grid", { shape: [300, 300] }), { kernel: "pr", runs: 10 }).reason);
 * ```
 */
export function recommendOrdering(graph: Graph, options: AdviceOptions): Advice {
  checkGraph(graph);
  checkOptions("recommendOrdering", options, RULES);
  const profile = { vertices: Math.max(1, graph.vertexCount), edges: graph.edgeCount, ...featuresOf(graph) };
  const history = options.history ?? [], fingerprint = history.length > 0 && fingerprintOf(graph);
  const precedents = history.map(({ graph: past, summary }) => ({
    profile: past,
    rows: summary.filter((row) => row.kernel === options.kernel),
    same: past.fingerprint === fingerprint,
    weight: likeness(profile, past),
  })).filter(({ rows }) => rows.length > 0);
  const candidates = expectations(profile, options, precedents),
    reason = reasonFor(candidates, profile, options, precedents.length);
  return showsAsTable({ ordering: candidates[0].ordering, reason, candidates }, () => ({
    rows: [
      ["ordering", "reorder", "each run", "in all", "basis"],
      ...candidates.map((
        row,
      ) => [
        row.ordering,
        ...[row.reorderSeconds, row.runSeconds, row.totalSeconds].map(formatSeconds),
        row.measured ? "measured" : "estimated",
      ]),
    ],
    notes: [reason],
  }));
}
