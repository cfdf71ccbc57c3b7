/** What a benchmark measures, and what follows from it. */
import { builtin } from "../base/runtime.ts";
import { showsAsTable, type Table } from "../base/table.ts";
import { grouped, rounded } from "../base/text.ts";
import { median, medianInterval } from "../numeric/quantile.ts";
import type { GraphFeatures } from "./features.ts";

export const FORMAT_VERSION = 1;

/** The name under which the input order is timed. */
export const BASELINE = "identity";

/** One timed run of a kernel under an ordering. */
export interface KernelRun {
  /** The kernel's name. */
  kernel: string;
  /** The ordering's name, with any options. */
  ordering: string;
  /** The round, from 1. Within a round, every ordering runs once. */
  round: number;
  /** The kernel's time. */
  seconds: number;
  /** The time that finding the sequence and renumbering the graph took. */
  reorderSeconds: number;
}

/** One kernel under one ordering, over all rounds. */
export interface KernelSummary {
  /** The kernel's name. */
  kernel: string;
  /** The ordering's name, with any options. */
  ordering: string;
  /** The number of rounds. */
  rounds: number;
  /** The median time. */
  seconds: number;
  /** The low end of a 90% interval for the median; with under 5 rounds, the least time. */
  low: number;
  /** The high end of that interval. */
  high: number;
  /** The input order's median over this one. */
  speedup: number;
  /** The time that reordering took. */
  reorderSeconds: number;
  /** The runs after which reordering has paid, or null unless the intervals of three or more rounds show a gain. */
  breakEvenRuns: number | null;
}

/** The results of {@link benchmark}, as they are stored. */
export interface BenchmarkResults {
  /** The version of this format. */
  formatVersion: number;
  /** Where the times were measured. */
  machine: { cpu: string; cores: number; system: string; runtime: string };
  /** The graph. Its fingerprint is a hash of its edges. */
  graph: { vertices: number; edges: number; directed: boolean; fingerprint: string } & GraphFeatures;
  /** The seed of the orderings and the sources. */
  seed: number;
  /** Every measurement. */
  runs: KernelRun[];
  /** Derived from the runs. */
  summary: KernelSummary[];
  /** The kernels and orderings that passed the time limit. They are not stored. */
  skipped?: string[];
}

export function summarize(runs: readonly KernelRun[]): KernelSummary[] {
  const distinct = (key: "kernel" | "ordering"): string[] => [...new Set(runs.map((run) => run[key]))];
  return distinct("kernel").flatMap((kernel) => {
    const cells = distinct("ordering").flatMap((ordering) => {
      const own = runs.filter((run) => run.kernel === kernel && run.ordering === ordering),
        times = own.map((run) => run.seconds);
      if (own.length === 0) return [];
      const [low, high] = medianInterval(times, 0.9), reorderSeconds = median(own.map((run) => run.reorderSeconds));
      return [{ kernel, ordering, rounds: own.length, seconds: median(times), low, high, reorderSeconds }];
    });
    const base = cells.find((cell) => cell.ordering === BASELINE) ?? cells[0];
    return cells.map((cell) => ({
      ...cell,
      speedup: base.seconds / cell.seconds,
      breakEvenRuns: Math.min(cell.rounds, base.rounds) >= 3 && cell.high < base.low
        ? Math.ceil(cell.reorderSeconds / (base.seconds - cell.seconds))
        : null,
    }));
  });
}

export function formatSeconds(seconds: number): string {
  if (seconds >= 1) return `${rounded(seconds, 3)} s`;
  return seconds >= 1e-3 ? `${rounded(seconds * 1e3, 3)} ms` : `${rounded(seconds * 1e6, 3)} µs`;
}

export function timingsTable({ summary, machine, skipped }: BenchmarkResults): Table {
  return {
    rows: [
      ["kernel", "ordering", "median", "90% interval", "speed-up", "reorder", "pays after runs"],
      ...summary.map((row) => [
        row.kernel,
        row.ordering,
        formatSeconds(row.seconds),
        `${formatSeconds(row.low)} to ${formatSeconds(row.high)}`,
        row.speedup.toFixed(2),
        row.ordering === BASELINE ? "-" : formatSeconds(row.reorderSeconds),
        row.breakEvenRuns === null ? "-" : grouped(row.breakEvenRuns),
      ]),
    ],
    notes: [
      `Measured on ${machine.cpu}, ${machine.runtime}. A dash in the last column: no clear gain.`,
      ...skipped ? [`Past the time limit: ${skipped.join(", ")}.`] : [],
    ],
  };
}

export async function describeMachine(): Promise<BenchmarkResults["machine"]> {
  const [os, { versions, platform, arch }] = await Promise.all([builtin("os"), builtin("process")]);
  const cpus = os.cpus(), runtime = versions.deno ? `Deno ${versions.deno}` : `Node.js ${versions.node}`;
  return { cpu: cpus[0]?.model.trim() || "unknown", cores: cpus.length, system: `${platform} ${arch}`, runtime };
}

export function resultsFrom(context: Omit<BenchmarkResults, "runs" | "summary">, runs: KernelRun[]): BenchmarkResults {
  return showsAsTable({ ...context, runs, summary: summarize(runs) }, timingsTable);
}
