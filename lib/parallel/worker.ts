import { parentPort } from "node:worker_threads";
import { type Assignment, runBatch, type TaskRequest } from "./job.ts";
import { pack, unpack } from "./parcel.ts";

/** What the tasks of the latest batch have in common. It is sent once. */
let common: unknown;

async function answer(request: Assignment | TaskRequest): Promise<unknown> {
  const module = await import(request.module);
  if ("task" in request) {
    if ("common" in request) common = request.common;
    return { result: await module.runTask(common, request.task) };
  }
  const sampler = module.createSampler(request.input);
  while (runBatch(sampler, request));
  return "idle";
}

// The main thread redoes whatever fails here, and meets the error itself, with its class and stack.
parentPort?.on(
  "message",
  async (request) => parentPort!.postMessage(pack(await answer(unpack(request)).catch(() => "failed"))),
);
