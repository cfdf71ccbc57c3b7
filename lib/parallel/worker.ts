import { parentPort } from "node:worker_threads";
import { type Assignment, runBatch } from "./job.ts";

parentPort?.on("message", async ({ module, input, results, counters, batch }: Assignment) => {
  let outcome = "idle";
  try {
    const sampler = (await import(module)).createSampler(input);
    while (runBatch(sampler, results, counters, batch));
  } catch {
    // The main thread redoes whatever is left undone, and meets the error itself, with its class and stack.
    outcome = "failed";
  }
  parentPort!.postMessage(outcome);
});
