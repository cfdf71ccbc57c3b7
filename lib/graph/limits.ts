import { SeqlocError } from "../base/errors.ts";
import { grouped } from "../base/text.ts";

/** With this many vertices, N² is still an exact double. */
export const MAX_VERTICES = 90_000_000;

/** With this many edges, both ends of each can be indexed by a 32-bit integer. */
export const MAX_EDGES = 1_000_000_000;

/** The side of the largest dense matrix that is built. */
export const MAX_DENSE_VERTICES = 5_000;

/** Refuses work past a stated limit, before memory or time is spent on it. */
export function checkLimit(amount: number, limit: number, what: string, wayOut = ""): void {
  if (amount <= limit) return;
  const shown = amount < 1e15 ? grouped(amount) : amount.toPrecision(2);
  throw new SeqlocError(`${shown} ${what} is past the limit of ${grouped(limit)}.${wayOut && ` ${wayOut}`}`);
}

export function checkSize(vertices: number, edges: number): void {
  checkLimit(vertices, MAX_VERTICES, "vertices");
  checkLimit(edges, MAX_EDGES, "edges");
}

/** The entries of a dense matrix that is read, at 8 bytes each. */
export const MAX_ENTRIES = 3e8;
