import { isMainThread } from "node:worker_threads";

/** Each sample takes a millisecond, and is its index: negated on a worker. */
export function createSampler({ failOnWorker }) {
  return (index) => {
    for (const start = performance.now(); performance.now() - start < 1;);
    if (failOnWorker && !isMainThread) throw new Error("This worker fails.");
    return isMainThread ? index : -index;
  };
}
