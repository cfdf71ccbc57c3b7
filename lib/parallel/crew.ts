import { isRecord } from "../base/options.ts";
import { availableThreads, type Helper, hireHelpers } from "./pool.ts";
import { breathe, type WorkOptions } from "./run_samples.ts";

/** Tasks that each return a value, shared among threads. A task's result depends on its inputs alone. */

/** Tasks that may run side by side. */
export interface Batch<Common = unknown, Task = unknown, Result = unknown> {
  /** The URL of the module that exports `run` as `runTask`. */
  module: string;
  run(common: Common, task: Task): Result;
  common: Common;
  tasks: readonly Task[];
}

/** Workers, hired at the first batch that has several tasks. The calling thread only hands out work, unless there are none. */
export class Crew {
  readonly #helpers: Helper[] = [];
  readonly #sent = new Map<Helper, unknown>();

  constructor(readonly work: WorkOptions) {}

  async #askFor<Result>(
    helper: Helper,
    { module, common }: Batch,
    task: unknown,
  ): Promise<{ result: Result } | undefined> {
    const fresh = !this.#sent.has(helper) || this.#sent.get(helper) !== common;
    this.#sent.set(helper, common);
    const answer = await helper.ask(fresh ? { module, common, task } : { module, task });
    return isRecord(answer) ? answer as { result: Result } : undefined;
  }

  /** The results, in the order of the tasks. */
  async run<Common, Task, Result>(
    batch: Batch<Common, Task, Result>,
    onResult?: (result: Awaited<Result>) => void,
  ): Promise<Awaited<Result>[]> {
    const { signal } = this.work;
    const { tasks } = batch;
    const threads = this.work.threads ?? await availableThreads();
    const wanted = Math.min(threads, tasks.length);
    if (wanted > Math.max(1, this.#helpers.length)) {
      this.#helpers.push(...await hireHelpers(wanted - this.#helpers.length));
    }
    const results: Awaited<Result>[] = [];
    let next = 0;
    const lane = async (helper?: Helper): Promise<void> => {
      while (next < tasks.length) {
        const index = next++;
        signal?.throwIfAborted();
        const answer = helper && await this.#askFor<Awaited<Result>>(helper, batch, tasks[index]);
        signal?.throwIfAborted();
        results[index] = answer ? answer.result : await batch.run(batch.common, tasks[index]);
        onResult?.(results[index]);
        if (!answer) await breathe(signal);
      }
    };
    const stop = (): void => this.close();
    signal?.addEventListener("abort", stop);
    try {
      await Promise.all(this.#helpers.length > 0 ? this.#helpers.map(lane) : [lane()]);
    } finally {
      next = tasks.length;
      signal?.removeEventListener("abort", stop);
    }
    return results;
  }

  close(): void {
    for (const helper of this.#helpers) helper.release();
  }
}
