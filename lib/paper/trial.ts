/** Runs of a trial, on whichever thread. A function arrives as its source, so that it can depend on nothing unseen. */
import { UsageError } from "../base/errors.ts";
import { isRecord } from "../base/options.ts";
import { quote } from "../base/text.ts";
import { PURPOSE, Random } from "../numeric/random.ts";
import { fromText, toText, unpackData } from "./cargo.ts";
import { LIBRARY } from "./reachable_code.ts";

/** What all runs share. */
export interface Study {
  /** The function's source, or else the URL of its module. */
  source?: string;
  url?: string;
  data: unknown;
  /** Each combination of the settings, as text. */
  cells: readonly string[];
}

export type Run = [cell: number, repeat: number, seed: number];

/** The results of the first runs of a batch, as text, and what stopped the next one, if anything. */
export interface Finished {
  results: string[];
  failure?: { name: string; message: string; stack?: string };
}

type Ready = (settings: object) => unknown;

/** tsx and esbuild wrap each inner function in a call of `__name`, which they define outside the trial. */
const keepName = (inner: unknown): unknown => inner;

function functionOf(source: string): (...given: unknown[]) => unknown {
  const evaluate = (text: string): (...given: unknown[]) => unknown =>
    new Function("__name", `"use strict"; return (${text}\n);`)(keepName);
  try {
    return evaluate(source);
  } catch {
    return evaluate(`Object.values({ ${source} })[0]`);
  }
}

async function prepare({ source, url, data: packed }: Study): Promise<Ready> {
  const seqloc = await import(LIBRARY.href);
  const trial = url ? (await import(url)).default : functionOf(source!), data = unpackData(packed);
  if (typeof trial !== "function") throw new UsageError("Its module has no function as its default export.");
  return (settings) =>
    trial(data === undefined ? settings : Object.defineProperty(settings, "data", { value: data }), seqloc, data);
}

const prepared = new WeakMap<Study, Promise<Ready>>();

/** A batch is handed back after this many milliseconds, so that a crash loses little. */
export const BATCH_TIME = 100;

export async function runTask(study: Study, runs: readonly Run[]): Promise<Finished> {
  const results: string[] = [], { random } = Math;
  try {
    const trial = await (prepared.get(study) ?? prepared.set(study, prepare(study)).get(study)!),
      start = performance.now();
    for (const [cell, repeat, seed] of runs) {
      const own = new Random(seed, PURPOSE.trial), settings = { ...fromText<object>(study.cells[cell]), repeat, seed };
      Math.random = (): number => own.uniform();
      const result = await trial({ ...settings });
      if (result === undefined) {
        throw new UsageError("It returned nothing. Return an object, such as { rejected: true }.");
      }
      const record = isRecord(result) && !ArrayBuffer.isView(result) ? result : { value: result };
      const clash = Object.entries(settings).find(([key, value]) =>
        Object.hasOwn(record, key) && toText(record[key]) !== toText(value)
      );
      if (clash) {
        throw new UsageError(`It returned ${quote(clash[0])}, which is also the name of a setting. Rename one.`);
      }
      results.push(toText(record));
      if (performance.now() - start > BATCH_TIME) break;
    }
    return { results };
  } catch (error) {
    const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
    return { results, failure: { name, message, stack } };
  } finally {
    Math.random = random;
  }
}

export const TRIAL_MODULE: string = import.meta.url;
