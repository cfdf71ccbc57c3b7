import { gather } from "../base/sorting.ts";
import { type Graph, uncached } from "../graph/graph.ts";
import { sortEdges } from "../graph/pick.ts";
import { renumber } from "../graph/relabel.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { order } from "../orderings/order.ts";
import type { OrderOptions } from "../orderings/ordering.ts";
import { breathe, type WorkOptions } from "../parallel/run_samples.ts";
import { type Job, KERNELS, pickSources, type Prepared, sameAnswer } from "./kernels.ts";
import { BASELINE, type KernelRun } from "./timings.ts";

/** An ordering to time, under the name it is reported by. */
export interface Contender {
  label: string;
  method: string;
  options: OrderOptions;
}

export interface Experiment extends WorkOptions {
  kernels: readonly string[];
  /** The first is the input order. */
  contenders: readonly Contender[];
  repeat: number;
  seed: number;
  /** Runs already made, which are not made again. */
  finished: readonly KernelRun[];
}

export function timed<T>(work: () => T): [T, number] {
  const start = performance.now(), result = work();
  return [result, (performance.now() - start) / 1000];
}

/** Seconds: a measurement shorter than this is mostly the clock's noise, so quick kernels are run in batches. */
const LEAST_MEASURED = 0.005;

function secondsPerRun({ run }: Prepared): number {
  const start = performance.now();
  for (let runs = 1;; runs++) {
    run();
    const elapsed = (performance.now() - start) / 1000;
    if (elapsed >= LEAST_MEASURED) return elapsed / runs;
  }
}

function reorder(graph: Graph, { method, options }: Contender, sources: Uint32Array, seed: number): [Job, number] {
  const fresh = uncached(graph);
  return timed(() => {
    const sequence = order(fresh, method, { ...options, seed });
    return { graph: sortEdges(renumber(fresh, sequence)), sequence, sources: gather(sequence, sources) };
  });
}

/**
 * Yields the runs of each round. An untimed run comes first, which warms up and checks the answers. The orderings then
 * take turns in a new random order each round, so that a drift in the machine's speed falls on all alike.
 */
export async function* timeKernels(graph: Graph, experiment: Experiment): AsyncGenerator<KernelRun[]> {
  const { kernels, contenders, repeat, seed, finished, signal, onProgress } = experiment;
  const done = new Set(finished.map(({ kernel, ordering, round }) => `${kernel} ${ordering} ${round}`));
  const isDue = (kernel: string, { label }: Contender, round: number): boolean =>
    !done.has(`${kernel} ${label} ${round}`);
  const rounds = Array.from({ length: repeat }, (_, i) => i + 1), random = new Random(seed, PURPOSE.sample);
  const sources = pickSources(graph, seed), jobs = new Map<Contender, [Job, number]>();
  for (const [index, kernel] of kernels.entries()) {
    const due = contenders.filter((contender) => rounds.some((round) => isDue(kernel, contender, round)));
    const prepared = new Map<Contender, Prepared>();
    let expected: ArrayLike<number> | undefined;
    for (const contender of due.length > 0 ? new Set([contenders[0], ...due]) : []) {
      await breathe(signal);
      if (!jobs.has(contender)) jobs.set(contender, reorder(graph, contender, sources, seed));
      prepared.set(contender, KERNELS[kernel].prepare(jobs.get(contender)![0]));
      const [answer, seconds] = timed(prepared.get(contender)!.answer);
      if (!sameAnswer(expected ??= answer, answer)) {
        throw new Error(`${kernel} gives another answer under ${contender.label}.`);
      }
      // One short run is not enough for the compiler to have optimised the kernel.
      for (let more = seconds < 0.05 ? 4 : 0; more > 0; more--) secondsPerRun(prepared.get(contender)!);
    }
    for (const round of rounds) {
      const turns = due.filter((contender) => isDue(kernel, contender, round)), runs: KernelRun[] = [];
      for (const turn of random.permutation(turns.length)) {
        await breathe(signal);
        const contender = turns[turn], ordering = contender.label, seconds = secondsPerRun(prepared.get(contender)!);
        runs[turn] = {
          kernel,
          ordering,
          round,
          seconds,
          reorderSeconds: ordering === BASELINE ? 0 : jobs.get(contender)![1],
        };
      }
      if (runs.length > 0) yield runs;
      onProgress?.({ done: index * repeat + round, total: kernels.length * repeat });
    }
  }
}
