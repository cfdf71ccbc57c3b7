import { SeqlocError } from "../base/errors.ts";
import {
  between,
  checkOptions,
  either,
  integer,
  listOf,
  lookUp,
  RECORD,
  type Rules,
  SEED,
  TEXT,
} from "../base/options.ts";
import { checkGraph, type Graph } from "../graph/graph.ts";
import { nameOfFile, PATH } from "../io/files.ts";
import { DEFAULT_SEED } from "../numeric/random.ts";
import { checkOrdering } from "../orderings/order.ts";
import type { OrderOptions } from "../orderings/ordering.ts";
import { attend, isUnattended } from "../parallel/attend.ts";
import { WORK_RULES, type WorkOptions } from "../parallel/run_samples.ts";
import { readBenchmark, writeBenchmark } from "../performance/benchmark_files.ts";
import { featuresOf, fingerprintOf } from "../performance/features.ts";
import { KERNELS } from "../performance/kernels.ts";
import { type Contender, timeKernels } from "../performance/time_kernels.ts";
import { endsWithin } from "../performance/time_limit.ts";
import {
  BASELINE,
  type BenchmarkResults,
  describeMachine,
  FORMAT_VERSION,
  type KernelRun,
  type KernelSummary,
  resultsFrom,
} from "../performance/timings.ts";
import { showTable } from "../plots/show_table.ts";

/** Options of {@link benchmark}. Kernels run on one thread, whatever `threads` says. */
export interface BenchmarkOptions extends WorkOptions {
  /** The kernels' names. Default ["pr"]. */
  kernels?: readonly string[];
  /** The orderings to compare with the input order: names, or `{ method, ...options }`. Default rcm, dbg and gorder. */
  orderings?: readonly (string | ({ method: string } & Omit<OrderOptions, "seed" | "start">))[];
  /** The rounds. Default 10. */
  repeat?: number;
  /** The seed of the orderings and the sources. */
  seed?: number;
  /** A file, JSON or else CSV, that is saved after every round. If it holds results of the same experiment, they are resumed. */
  results?: string | URL;
  /** Seconds. An ordering that takes longer, or a kernel that does for one run, is stopped and listed as `skipped`. */
  timeLimit?: number;
}

const RULES: Rules<BenchmarkOptions> = {
  kernels: listOf(TEXT),
  orderings: listOf(either(TEXT, RECORD)),
  repeat: integer(1, 1e4),
  seed: SEED,
  results: PATH,
  timeLimit: between(0, 1e6),
  ...WORK_RULES,
};

export const USUAL_ORDERINGS: readonly string[] = ["rcm", "dbg", "gorder"];

function contendersOf(orderings: NonNullable<BenchmarkOptions["orderings"]>): Contender[] {
  const all = [BASELINE, ...orderings].map((item) => {
    const { method, ...options } = typeof item === "string" ? { method: item } : item;
    checkOrdering(method, options);
    const settings = Object.entries(options).map(([key, value]) => ` ${key}=${value}`).sort().join("");
    return { label: method + settings, method, options };
  });
  return all.filter(({ label }, i) => all.findIndex((other) => other.label === label) === i);
}

/** The runs stored at a path. A file of anything else is never overwritten. */
async function storedRuns(
  path: string | URL,
  context: Pick<BenchmarkResults, "machine" | "graph" | "seed">,
): Promise<KernelRun[]> {
  const stored = await readBenchmark(path).catch((error) => {
    if (error.cause?.code !== "ENOENT") throw error;
  });
  if (!stored) return [];
  const differences = {
    graph: stored.graph.fingerprint !== context.graph.fingerprint,
    machine: JSON.stringify(stored.machine) !== JSON.stringify(context.machine),
    seed: stored.seed !== context.seed,
  };
  const differing = Object.entries(differences).find(([, differs]) => differs)?.[0];
  if (!differing) return stored.runs;
  throw new SeqlocError(
    `${nameOfFile(path)} holds results for another ${differing}. Choose another file, or delete it.`,
  );
}

/**
 * Times graph kernels under orderings, as in Lécuyer, Danisch and Tabourier's replication of Gorder. Every ordering does
 * the same job, and their answers are checked to agree. docs/speed.md lists the kernels and the method.
 *
 * @example
 * ```ts
 * import { generate } from "seqloc";
 * const { summary } = await benchmark(generate("grid", { shape: [50, 50] }), { kernels: ["bfs"], repeat: 3 });
 * console.log(summary.map((row) => [row.ordering, row.speedup]));
 * ```
 */
export async function benchmark(graph: Graph, options: BenchmarkOptions = {}): Promise<BenchmarkResults> {
  if (isUnattended(options)) return await attend(options, (own) => benchmark(graph, own));
  checkGraph(graph);
  checkOptions("benchmark", options, RULES);
  const { repeat = 10, seed = DEFAULT_SEED, results: path } = options,
    kernels = [...new Set(options.kernels ?? ["pr"])];
  for (const kernel of kernels) lookUp("kernel", KERNELS, kernel);
  const contenders = contendersOf(options.orderings ?? USUAL_ORDERINGS), { vertexCount, edgeCount, directed } = graph;
  if (edgeCount === 0) throw new SeqlocError("The graph has no edges, so there is nothing to time.");
  const context = {
    formatVersion: FORMAT_VERSION,
    machine: await describeMachine(),
    graph: {
      vertices: vertexCount,
      edges: edgeCount,
      directed,
      fingerprint: fingerprintOf(graph),
      ...featuresOf(graph),
    },
    seed,
  };
  const runs = path === undefined ? [] : await storedRuns(path, context);
  const skipped: string[] = [];
  const inTime = async <T>(items: T[], key: "kernel" | "ordering", nameOf: (item: T) => string): Promise<T[]> => {
    for (const item of items) {
      const name = nameOf(item);
      if (!options.timeLimit || name === BASELINE || runs.some((run) => run[key] === name)) continue;
      options.signal?.throwIfAborted();
      const trial = key === "kernel" ? { kernel: name, seed } : { ordering: item as Contender, seed };
      if (!await endsWithin(options.timeLimit, graph, trial)) skipped.push(`${key} ${name}`);
    }
    return items.filter((item) => !skipped.includes(`${key} ${nameOf(item)}`));
  };
  const cases = {
    kernels: await inTime(kernels, "kernel", String),
    contenders: await inTime(contenders, "ordering", ({ label }) => label),
  };
  for await (const round of timeKernels(graph, { ...options, ...cases, repeat, seed, finished: runs })) {
    runs.push(...round);
    if (path !== undefined) await writeBenchmark(resultsFrom(context, runs), path);
  }
  return resultsFrom({ ...context, ...skipped.length > 0 && { skipped } }, runs);
}

/** Times one kernel (default "pr") under Gorder with each window (default 1, 2, 5, 16, 64, 256 and 2,048). */
export async function sweepWindow(
  graph: Graph,
  options: Omit<BenchmarkOptions, "kernels" | "orderings" | "timeLimit"> & {
    kernel?: string;
    windows?: readonly number[];
  } = {},
): Promise<(KernelSummary & { window: number })[]> {
  const { kernels: _kernels, orderings: _orderings, timeLimit: _timeLimit, ...rules } = RULES;
  checkOptions("sweepWindow", options, { ...rules, kernel: TEXT, windows: listOf(integer(1)) });
  const { kernel = "pr", windows = [1, 2, 5, 16, 64, 256, 2048], ...rest } = options;
  const orderings = windows.map((window) => ({ method: "gorder", window }));
  const { summary } = await benchmark(graph, { ...rest, kernels: [kernel], orderings });
  return showTable(windows.map((window) => (
    { window, ...summary.find((row) => row.kernel === kernel && row.ordering === `gorder window=${window}`)! }
  )));
}
