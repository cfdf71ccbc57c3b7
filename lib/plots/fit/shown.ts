/** What the panels of a fit's figure are drawn from. */
import { byKey, evenlyChosen, invert } from "../../base/sorting.ts";
import type { FittedColumn } from "../../fit/describe/columns.ts";
import { LEAST_EXPLAINED } from "../../fit/describe/columns.ts";
import type { Layout } from "../../fit/describe/curves.ts";
import type { RankedRow, TreeBranch } from "../../fit/model.ts";

export interface Shown {
  shape: string;
  rows: readonly RankedRow[];
  columns?: readonly FittedColumn[];
  branches?: readonly TreeBranch[];
  tracks: readonly { attribute: string }[];
  sequence: Uint32Array;
}

/**
 * The columns that the order explains best, at most so many, taken in turn from each cluster that they are highest in.
 * Only those that pass at a false discovery rate of 5% are taken, if some do.
 */
export function mainColumns({ columns = [] }: Shown, most: number): number[] {
  const real = [...columns.keys()].filter((j) => columns[j].q <= 0.05 && columns[j].explained >= LEAST_EXPLAINED);
  const best = (real.length > 1 ? real : [...columns.keys()]).sort((a, b) =>
    columns[b].explained - columns[a].explained
  );
  const queues = [...byKey(best, (j) => columns[j].branch ?? columns[j].cluster).values()];
  return queues.flatMap((queue) => queue.slice(0, most).map((j, turn) => ({ j, turn }))).sort((a, b) => a.turn - b.turn)
    .slice(0, most).map(({ j }) => j);
}

/** The rows by their ranks, thinned evenly to at most so many. */
export function rowsInOrder({ rows }: Shown, most: number): number[] {
  return evenlyChosen([...invert(Uint32Array.from(rows, ({ rank }) => rank - 1))], most);
}

/** A vertex outside the main components has a rank only so that all have one. */
export function hasPlace({ shape }: Shown, { cluster }: RankedRow): boolean {
  return shape === "none" || cluster !== null;
}

export function layoutOf({ rows, branches, shape }: Shown): Layout {
  return {
    ranks: Uint32Array.from(rows, ({ rank }) => rank - 1),
    groups: rows.some(({ group }) => group) ? rows.map(({ group }) => (group ?? 0) - 1) : undefined,
    branches,
    closed: shape === "ring",
  };
}
