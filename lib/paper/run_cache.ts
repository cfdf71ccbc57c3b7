/**
 * Finished runs on disk. Each trial, with its data, has a folder for each seqloc that ran it, and each process appends to
 * a file of its own there, so that shards need no lock. A line is `[settings, [[seed, result], …]]`, and one that was cut short is skipped.
 */
import { builtin } from "../base/runtime.ts";
import { fileError } from "../io/files.ts";
import { fromText } from "./cargo.ts";

/** For the settings as text, the result of each seed. */
export type Results = Map<string, Map<number, object>>;

export function remember(results: Results, cell: string, runs: readonly [seed: number, result: object][]): void {
  const own = results.get(cell) ?? results.set(cell, new Map()).get(cell)!;
  for (const [seed, result] of runs) own.set(seed, result);
}

export interface RunCache {
  results: Results;
  /** Whether another seqloc's runs are there, and were not taken. */
  passedOver: boolean;
  /** Takes lines without their ends. */
  append(lines: readonly string[]): void;
}

/** The checksums of a study. */
export interface CacheKeys {
  /** Of the trial's code and data, and of seqloc. */
  trial: string;
  library: string;
  /** The one key that version 0.1.0 gave to both. */
  first: string;
}

/** With `reuse`, the runs that another seqloc made of the same trial count too. */
export async function openCache(path: string | URL, keys: CacheKeys, reuse: boolean): Promise<RunCache> {
  const fs = await builtin("fs"), { join } = await builtin("path");
  const root = path instanceof URL ? (await builtin("url")).fileURLToPath(path) : path;
  const prefix = keys.trial.slice(0, 24), own = `${prefix}-${keys.library.slice(0, 12)}`, folder = join(root, own);
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw fileError("write", path, error);
    }
  };
  const results: Results = new Map(), file = join(folder, `${crypto.randomUUID()}.jsonl`);
  guarded(() => fs.mkdirSync(folder, { recursive: true }));
  const others = fs.readdirSync(root).sort()
    .filter((name) => name !== own && (name.startsWith(prefix) || name === keys.first.slice(0, 24)));
  // This seqloc's own runs come last, and so prevail.
  for (const each of [...reuse ? others : [], own].map((name) => join(root, name))) {
    for (const name of fs.readdirSync(each).filter((name) => name.endsWith(".jsonl")).sort()) {
      for (const line of fs.readFileSync(join(each, name), "utf8").split("\n")) {
        try {
          remember(results, ...fromText<[string, [number, object][]]>(line));
        } catch {
          // Those runs are made again.
        }
      }
    }
  }
  return {
    results,
    passedOver: !reuse && others.length > 0,
    append: (lines) => guarded(() => fs.appendFileSync(file, lines.map((line) => `${line}\n`).join(""))),
  };
}
