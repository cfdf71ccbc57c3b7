import { setImmediate } from "node:timers/promises";
import { FUNCTION, integer, other, type Rules } from "../base/options.ts";
import { DONE, NEXT, runBatch, type Sampler } from "./job.ts";
import { availableThreads, type Helper, startHelpers } from "./pool.ts";

/** How far long work has come. */
export interface Progress {
  /** The number of steps finished. */
  done: number;
  /** The number of steps in all. */
  total: number;
}

/** Options of long work. None of them changes the result. */
export interface WorkOptions {
  /** The most threads to use. Default: all cores. */
  threads?: number;
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called from time to time, and once at the end. */
  onProgress?: (progress: Progress) => void;
}

export const WORK_RULES: Rules<WorkOptions> = {
  threads: integer(1, 256),
  signal: other("an AbortSignal", (value) => value instanceof AbortSignal),
  onProgress: FUNCTION,
};

/** How a worker makes the same sampler. Work that calls a user's function has no such recipe. */
export interface Recipe {
  module: string;
  input: unknown;
}

/** Milliseconds: the work between two looks at the signal, and the least remaining work that repays a worker's start. */
const SLICE = 20, WORTH_SHARING = 250;

/** Lets timers and signals through, and stops if asked to. */
export async function breathe(signal?: AbortSignal): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}

/**
 * Computes `sampler(0..total-1)`. The calling thread works too, in short slices, and calls in workers only once the
 * job has proved long.
 */
export async function runSamples(
  sampler: Sampler,
  total: number,
  { threads, signal, onProgress }: WorkOptions,
  recipe?: Recipe,
): Promise<Float64Array> {
  signal?.throwIfAborted();
  const results = new Float64Array(new SharedArrayBuffer(8 * total)).fill(NaN);
  const counters = new Int32Array(new SharedArrayBuffer(8));
  let helpers: Helper[] | undefined, batch = 1, more = true;
  try {
    while (more) {
      const start = performance.now(), before = Atomics.load(counters, DONE);
      let now = start;
      while (more && now - start < SLICE) {
        const previous = now;
        more = runBatch(sampler, results, counters, batch);
        now = performance.now();
        if (now - previous < 0.5 && batch < 4096) batch *= 2;
      }
      const done = Atomics.load(counters, DONE);
      if (!helpers && recipe && (total - done) * (now - start) / (done - before) > WORTH_SHARING) {
        helpers = await startHelpers((threads ?? await availableThreads()) - 1, {
          ...recipe,
          results,
          counters,
          batch,
        });
      }
      if (done < total) onProgress?.({ done, total });
      await breathe(signal);
    }
    let working = helpers?.length ?? 0;
    for (const helper of helpers ?? []) helper.finished.then(() => working--);
    while (working > 0 && Atomics.load(counters, DONE) < total) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      signal?.throwIfAborted();
    }
    for (let index = 0; index < total; index++) if (Number.isNaN(results[index])) results[index] = sampler(index);
  } catch (error) {
    Atomics.store(counters, NEXT, total);
    for (const helper of helpers ?? []) helper.stop();
    throw error;
  }
  onProgress?.({ done: total, total });
  return new Float64Array(results);
}
