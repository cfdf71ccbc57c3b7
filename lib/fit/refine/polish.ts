/** What a table's own columns add to the curve through its embedding: how its parts join, whether it closes, and finer places. */
import type { Steps } from "../../parallel/steps.ts";
import { uses } from "../stages.ts";
import type { Law } from "./bumps.ts";
import { Curve } from "./curve.ts";
import { evenPositions, type Place } from "../grid.ts";
import { differ, rejoin } from "./joints.ts";
import { Responses } from "./responses.ts";
import type { Curves } from "../propose/curves.ts";

/** A table's rows, with the law of their cells. */
export interface Cells {
  rows: readonly Float64Array[];
  law: Law;
}

/** More rounds gained nothing on the planted tables. */
const ROUNDS = 6;
/** The joints are judged on at most this many cells. */
const JUDGED = 30_000;
/** Fewer columns do not show what their peaks are like. */
const FEWEST = 8;

/** What is known where the columns have single peaks. */
export interface Peaked {
  line: Curve;
  /** By how much a ring does better. */
  closing: number;
}

/** The best line, rejoined if its columns' peaks ask for that. The curves are those of the listed rows. */
export function* judgePeaks(
  { rows, law }: Cells,
  listed: readonly number[],
  curves: Curves,
): Steps<Peaked | undefined> {
  const chosen = curves.line;
  const width = rows[0].length, searched = listed.map((v) => rows[v]), some = searched.slice(0, JUDGED / width);
  if (width < FEWEST || !uses("single peaks")) return undefined;
  // Where a second direction is left, the likeliest peaks would be those of a snake.
  if (!chosen.leavesNoise && uses("threshold on the noise")) return undefined;
  const [bent, straight, ring] = [chosen, curves.straight, curves.ring].map(({ positions }) => positions);
  const even = (start: Float64Array): Float64Array => evenPositions(start.subarray(0, some.length));
  const first = new Responses(some, law, even(bent), false).advance(ROUNDS);
  const starts = differ(straight, bent) ? [first, first.refitted(even(straight))] : [first];
  const closed = new Responses(some, law, even(ring), true).advance(ROUNDS);
  const lead = uses("joints of a table") ? yield* rejoin(starts) : starts.toSorted((a, b) => b.score - a.score)[0];
  const order = evenPositions(lead.place(searched).map(({ mean }) => mean));
  return {
    line: differ(order, bent) ? new Curve(chosen.embedding, order, false).advance(2, false).advance(1, true) : chosen,
    closing: closed.score - lead.score,
  };
}

/** The places of the rows under their columns' peaks. */
export function polish({ rows, law }: Cells, given: readonly Place[], closed: boolean): Place[] {
  const start = evenPositions(given.map(({ mean }) => closed ? (mean + 1) % 1 : mean));
  return new Responses(rows, law, start, closed).advance(ROUNDS).place();
}
