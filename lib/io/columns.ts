import type { Attributes } from "../graph/graph.ts";
import { checkLimit } from "../graph/limits.ts";

/** A JavaScript Map holds no more than about 16.7 million keys. */
export const MAX_NAMES = 16e6;

export const MAX_NESTING = 100;

const MAX_CELLS = 1e8;

/** Attributes gathered one vertex or edge at a time. */
export class Columns {
  readonly #columns = new Map<string, unknown[]>();

  set(row: number, entries: Iterable<[string, unknown]>): void {
    for (const [name, value] of entries) {
      if (!this.#columns.has(name)) this.#columns.set(name, []);
      this.#columns.get(name)![row] = value;
    }
  }

  /** Takes a column out, if there is one and `fits` accepts all its values. */
  take(name: string, fits: (value: unknown) => boolean = () => true): unknown[] | undefined {
    const column = this.#columns.get(name);
    return column?.every(fits) && this.#columns.delete(name) ? column : undefined;
  }

  finish(rows: number): Attributes {
    checkLimit(rows * this.#columns.size, MAX_CELLS, "attribute cells (rows × names)");
    return Object.fromEntries(
      [...this.#columns].map(([name, values]) => [name, Array.from({ length: rows }, (_, row) => values[row] ?? null)]),
    );
  }
}

/** The names, with "_2", "_3", ... after any that is taken. */
export function uniqueNames(names: readonly string[], reserved: readonly string[] = []): string[] {
  const uses = new Map(reserved.map((name) => [name, 1]));
  return names.map((name) => {
    let unique = name;
    while (uses.has(unique)) unique = `${name}_${uses.set(name, uses.get(name)! + 1).get(name)}`;
    uses.set(unique, 1);
    return unique;
  });
}
