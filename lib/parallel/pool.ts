import type { Worker } from "node:worker_threads";
import { builtin, DENO, HAS_SYSTEM } from "../base/runtime.ts";
import { pack, type Parcel, unpack } from "./parcel.ts";

/** Idle workers are unreferenced, so they never keep a script alive. */
const idle = new Set<Worker>();

/** A worker that takes one request at a time. */
export interface Helper {
  /** Settles with its answer, or with undefined if it dies. */
  ask(request: unknown): Promise<unknown>;
  /** Hands the worker back or, if it is still at work, ends it at once. */
  release(): void;
}

/** The npm package holds that file as JavaScript. */
function workerFile(): URL {
  return new URL(import.meta.url.endsWith(".ts") ? "./worker.ts" : "./worker.js", import.meta.url);
}

/** Deno reads a worker's source under the script's own permissions. Without them, the work stays on one thread. */
function mayStartWorkers(): boolean {
  if (!HAS_SYSTEM || !import.meta.url?.startsWith("file:")) return false;
  return !DENO || DENO.permissions.querySync({ name: "read", path: new URL("..", workerFile()) }).state === "granted";
}

export async function availableThreads(): Promise<number> {
  const { navigator } = globalThis as { navigator?: { hardwareConcurrency: number } };
  return navigator?.hardwareConcurrency ?? (await builtin("os")).availableParallelism();
}

function helperOf(worker: Worker): Helper {
  let busy = false;
  let alive = true;
  return {
    ask(request) {
      if (!alive) return Promise.resolve(undefined);
      busy = true;
      return new Promise((resolve) => {
        const settle = (answer?: Parcel<unknown>): void => {
          worker.off("message", settle).off("exit", died).unref();
          busy = false;
          resolve(answer && unpack(answer));
        };
        const died = (): void => {
          alive = false;
          settle();
        };
        worker.on("message", settle).on("exit", died).ref();
        worker.postMessage(pack(request));
      });
    },
    release() {
      if (alive && busy) worker.terminate();
      else if (alive) idle.add(worker);
      alive = false;
    },
  };
}

/** Ends the idle workers, so that the next ones load their modules afresh. */
export function dismissIdle(): void {
  for (const worker of idle) if (idle.delete(worker)) worker.terminate();
}

/** Up to `count` workers, idle ones first. */
export async function hireHelpers(count: number): Promise<Helper[]> {
  if (count < 1 || !mayStartWorkers()) return [];
  const { Worker } = await builtin("worker_threads");
  const hire = (): Worker => {
    for (const worker of idle) if (idle.delete(worker)) return worker;
    const worker = new Worker(workerFile());
    // An error is followed by an exit.
    worker.on("error", () => {}).on("exit", () => idle.delete(worker)).unref();
    return worker;
  };
  return Array.from({ length: count }, () => helperOf(hire()));
}
