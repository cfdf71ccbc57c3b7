/** Long work on one thread, as a generator that yields the share of it that is done. */
import { breathe, type WorkOptions } from "./run_samples.ts";

export type Steps<Result> = Generator<number, Result, void>;

/** Some steps as a stretch of longer work. */
export function* within<Result>(steps: Steps<Result>, from: number, to: number): Steps<Result> {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
    yield from + value * (to - from);
  }
}

export function finishSteps<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** The parts in which progress is reported. */
const PARTS = 1000;

/** Reports the progress, and lets timers and signals through. */
export async function runSteps<Result>(steps: Steps<Result>, { signal, onProgress }: WorkOptions): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const { done, value } = steps.next();
    onProgress?.({ done: done ? PARTS : Math.min(PARTS - 1, Math.floor(PARTS * value)), total: PARTS });
    if (done) return value;
    await breathe(signal);
  }
}
