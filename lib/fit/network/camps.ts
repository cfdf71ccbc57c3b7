/** Two camps, each with a little order of its own, score as well as a line. A valley in the edges along it tells them apart. */
import { arrayOf, sum } from "../../base/sorting.ts";
import type { Pairs } from "../../graph/merge_pairs.ts";

/**
 * A cut is a valley if under this share of the edges that chance would give cross it, while the middle of each side has
 * over that share. Both were set by eye between the political blogs and planted bands, which have one share throughout.
 */
const THIN = 0.25, MIXED = 0.55;

/** Whether an order of the vertices falls into two camps. Positions count by degree, so that leaves do not decide. */
export function hasCamps({ sources, targets }: Pairs, placed: Uint32Array): boolean {
  const places = new Float64Array(placed.length);
  for (const ends of [sources, targets]) for (const v of ends) places[v] += 0.5 / sources.length;
  placed.reduce((before, v) => places[v] += before, 0);
  /** The edges across a cut, among those within a stretch, as a share of what their degrees there would give. */
  const crossing = (from: number, cut: number, to: number): number => {
    const counts = [0, 0, 0];
    sources.forEach((u, edge) => {
      const a = places[u], b = places[targets[edge]];
      if (Math.min(a, b) > from && Math.max(a, b) <= to) counts[Number(a > cut) + Number(b > cut)]++;
    });
    return 2 * counts[1] * sum(counts) / ((2 * counts[0] + counts[1]) * (2 * counts[2] + counts[1]));
  };
  return arrayOf(21, (step) => 0.25 + step / 40).some((cut) =>
    crossing(0, cut, 1.01) < THIN &&
    crossing(0, cut / 2, cut) > MIXED && crossing(cut, (1 + cut) / 2, 1.01) > MIXED
  );
}
