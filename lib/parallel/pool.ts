import type { Worker } from "node:worker_threads";
import { DENO } from "../base/runtime.ts";
import type { Assignment } from "./job.ts";

/** Idle workers are unreferenced, so they never keep a script alive. */
const idle = new Set<Worker>();

/** A worker at work. `finished` also settles if it dies. */
export interface Helper {
  finished: Promise<void>;
  /** Ends the worker at once, if it is still at this job. */
  stop(): void;
}

// The npm package holds this file as JavaScript.
const WORKER = new URL(import.meta.url.endsWith(".ts") ? "./worker.ts" : "./worker.js", import.meta.url);

/** Deno reads a worker's source under the script's own permissions. Without them, the work stays on one thread. */
function mayStartWorkers(): boolean {
  if (WORKER.protocol !== "file:") return false;
  return !DENO || DENO.permissions.querySync({ name: "read", path: new URL("..", WORKER) }).state === "granted";
}

export async function availableThreads(): Promise<number> {
  const { navigator } = globalThis as { navigator?: { hardwareConcurrency: number } };
  return navigator?.hardwareConcurrency ?? (await import("node:os")).availableParallelism();
}

/** Sets up to `count` workers to the assignment, reusing idle ones. */
export async function startHelpers(count: number, assignment: Assignment): Promise<Helper[]> {
  if (count < 1 || !mayStartWorkers()) return [];
  const { Worker } = await import("node:worker_threads");
  const hire = (): Worker => {
    for (const worker of idle) if (idle.delete(worker)) return worker;
    const worker = new Worker(WORKER);
    // An error is followed by an exit.
    return worker.on("error", () => {}).on("exit", () => idle.delete(worker));
  };
  return Array.from({ length: count }, () => {
    const worker = hire();
    let busy = true;
    const finished = new Promise<void>((resolve) => {
      const settle = (message: unknown): void => {
        worker.off("message", settle).off("exit", settle).unref();
        // An exit brings a code, and an answer brings words.
        if (busy && typeof message === "string") idle.add(worker);
        busy = false;
        resolve();
      };
      worker.on("message", settle).on("exit", settle).ref();
    });
    worker.postMessage(assignment);
    const stop = (): void => {
      if (busy) worker.terminate();
      busy = false;
    };
    return { finished, stop };
  });
}
