/**
 * Finished runs on disk. Each trial, with its data, has a folder of its own, and each process appends to a file of its
 * own there, so that shards need no lock. A line is `[settings, [[seed, result], …]]`, and one that was cut short is skipped.
 */
import { builtin } from "../base/runtime.ts";
import { fileError, readBytes } from "../io/files.ts";
import { fromText } from "./cargo.ts";

/** For the settings as text, the result of each seed. */
export type Results = Map<string, Map<number, object>>;

export function remember(results: Results, cell: string, runs: readonly [seed: number, result: object][]): void {
  const own = results.get(cell) ?? results.set(cell, new Map()).get(cell)!;
  for (const [seed, result] of runs) own.set(seed, result);
}

export interface RunCache {
  results: Results;
  /** Takes lines without their ends. */
  append(lines: readonly string[]): void;
}

export async function openCache(path: string | URL, key: string): Promise<RunCache> {
  const fs = await builtin("fs"), { join } = await builtin("path");
  const folder = join(path instanceof URL ? (await builtin("url")).fileURLToPath(path) : path, key.slice(0, 24));
  const guarded = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      throw fileError("write", path, error);
    }
  };
  const results: Results = new Map(), file = join(folder, `${crypto.randomUUID()}.jsonl`);
  guarded(() => fs.mkdirSync(folder, { recursive: true }));
  for (const name of fs.readdirSync(folder).filter((name) => name.endsWith(".jsonl")).sort()) {
    for (const line of fs.readFileSync(join(folder, name), "utf8").split("\n")) {
      try {
        remember(results, ...fromText<[string, [number, object][]]>(line));
      } catch {
        // Those runs are made again.
      }
    }
  }
  return {
    results,
    append: (lines) => guarded(() => fs.appendFileSync(file, lines.map((line) => `${line}\n`).join(""))),
  };
}

/** The text of a module and of every file that it imports by a relative path, but for seqloc's own. */
export async function sourcesOfModule(url: URL, seen = new Set<string>()): Promise<string[]> {
  if (seen.has(url.href) || url.href.startsWith(new URL("..", import.meta.url).href)) return [];
  seen.add(url.href);
  const text = new TextDecoder().decode(await readBytes(url)), texts = [text];
  for (const [, path] of text.matchAll(/\b(?:from|import)\s*\(?\s*["'](\.\.?\/[^"']+)["']/g)) {
    // A comment may name a file that is not there.
    texts.push(...await sourcesOfModule(new URL(path, url), seen).catch(() => []));
  }
  return texts;
}
