/** A job computes one number for each index. The number depends on the index alone, so threads can share the work. */

/** Computes the number for an index. It never returns NaN, which marks an index as not done. */
export type Sampler = (index: number) => number;

/** The same for a few numbers at each index. */
export type WideSampler = (index: number) => number | readonly number[];

/** What a worker is sent. The two arrays are shared by all threads. */
export interface Assignment {
  /** The URL of a module that exports `createSampler(input): Sampler`. */
  module: string;
  input: unknown;
  results: Float64Array;
  counters: Int32Array;
  batch: number;
  /** The numbers for each index. */
  width: number;
}

/** Slots of `counters`: the first index that nobody has claimed, and the number of results written. */
export const NEXT = 0, DONE = 1;

export function store(results: Float64Array, index: number, value: number | readonly number[]): void {
  if (typeof value === "number") results[index] = value;
  else results.set(value, index * value.length);
}

/** Claims and computes one batch. Returns false when none is left. */
export function runBatch(
  sampler: WideSampler,
  { results, counters, batch, width }: Omit<Assignment, "module" | "input">,
): boolean {
  const first = Atomics.add(counters, NEXT, batch), end = Math.min(first + batch, results.length / width);
  if (first >= end) return false;
  for (let index = first; index < end; index++) store(results, index, sampler(index));
  Atomics.add(counters, DONE, end - first);
  return true;
}

/** One task for a worker. */
export interface TaskRequest {
  /** The URL of a module that exports `runTask(common, task)`. */
  module: string;
  common?: unknown;
  task: unknown;
}
