import { FUNCTION, integer, other, type Rules } from "../base/options.ts";
import { HAS_SYSTEM } from "../base/runtime.ts";
import { DONE, NEXT, runBatch, store, type WideSampler } from "./job.ts";
import { availableThreads, type Helper, hireHelpers } from "./pool.ts";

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
  // Node's and Deno's setImmediate does not wait the few milliseconds that a timer may.
  const { setImmediate = setTimeout } = globalThis as { setImmediate?(resume: () => void): unknown };
  await new Promise<void>((resume) => setImmediate(resume));
  signal?.throwIfAborted();
}

/**
 * Computes `sampler(0..total-1)`. The calling thread works too, in short slices, and calls in workers only once the
 * job has proved long. Each index has `width` numbers, and those that are `known` from an earlier call are kept.
 */
export async function runSamples(
  sampler: WideSampler,
  total: number,
  { threads, signal, onProgress }: WorkOptions,
  recipe?: Recipe,
  { width = 1, known = new Float64Array() }: { width?: number; known?: Float64Array } = {},
): Promise<Float64Array> {
  signal?.throwIfAborted();
  const Memory = HAS_SYSTEM ? SharedArrayBuffer : ArrayBuffer;
  const results = new Float64Array(new Memory(8 * total * width)).fill(NaN);
  results.set(known);
  const counters = new Int32Array(new Memory(8)).fill(known.length / width);
  let helpers: Helper[] | undefined;
  let working = 0;
  let batch = 1;
  let more = true;
  try {
    while (more) {
      const start = performance.now(), before = Atomics.load(counters, DONE);
      let now = start;
      while (more && now - start < SLICE) {
        const previous = now;
        more = runBatch(sampler, { results, counters, batch, width });
        now = performance.now();
        if (now - previous < 0.5 && batch < 4096) batch *= 2;
      }
      const done = Atomics.load(counters, DONE);
      if (!helpers && recipe && (total - done) * (now - start) / (done - before) > WORTH_SHARING) {
        helpers = await hireHelpers((threads ?? await availableThreads()) - 1);
        working = helpers.length;
        for (const helper of helpers) {
          helper.ask({ ...recipe, results, counters, batch, width }).then(() => {
            helper.release();
            working--;
          });
        }
      }
      if (done < total) onProgress?.({ done, total });
      await breathe(signal);
    }

    while (working > 0 && Atomics.load(counters, DONE) < total) {
      await new Promise((resolve) => setTimeout(resolve, 1));
      signal?.throwIfAborted();
    }
    for (let index = 0; index < total; index++) {
      if (Number.isNaN(results[(index + 1) * width - 1])) store(results, index, sampler(index));
    }
  } catch (error) {
    Atomics.store(counters, NEXT, total);
    for (const helper of helpers ?? []) helper.release();
    throw error;
  }
  onProgress?.({ done: total, total });
  return new Float64Array(results);
}
