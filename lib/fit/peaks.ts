/**
 * Where several lines are about as likely, the one along which each column has a single peak. A long gradient has thin
 * spots that look like its ends, and the likelihood hardly minds if it is cut there and its true ends are joined.
 */
import { arrayOf, identity, invert, maximum } from "../base/sorting.ts";
import { meansAmong, membersOf } from "../data/design.ts";
import { skewnessOf } from "../data/scaling.ts";
import { columnsOf, dot } from "../numeric/vectors.ts";
import { evenPositions } from "./grid.ts";

/** The stretches that an order is cut into, and the most columns that have a say. */
const STRETCHES = 24, MOST_COLUMNS = 120;

const [SUMS, SIZES, GAINS, RISING] = arrayOf(4, () => new Float64Array(STRETCHES + 1));

/** For each prefix of the values, the sum of squares of the rising sequence that fits it best, by pooling violators. */
function risingSquares(valueAt: (i: number) => number, count: number, into: Float64Array): void {
  let pools = 0;
  into[0] = 0;
  for (let i = 0; i < count; i++) {
    let total = valueAt(i), size = 1;
    for (; pools > 0 && SUMS[pools] * size >= total * SIZES[pools]; pools--) total += SUMS[pools], size += SIZES[pools];
    SUMS[++pools] = total, SIZES[pools] = size;
    into[i + 1] = GAINS[pools] = (pools > 1 ? GAINS[pools - 1] : 0) + total * total / size;
  }
}

const FALLING = new Float64Array(STRETCHES + 1);

/** How much of the columns' squares one peak each accounts for, along a way through the stretches. */
function peakedSquares(columns: readonly Float64Array[], way: readonly number[]): number {
  const count = way.length;
  let total = 0;
  for (const column of columns) {
    risingSquares((i) => column[way[i]], count, RISING);
    risingSquares((i) => column[way[count - 1 - i]], count, FALLING);
    let best = 0;
    for (let i = 0; i <= count; i++) best = Math.max(best, RISING[i] + FALLING[count - i]);
    total += best;
  }
  return total;
}

/** A new way must account for this much more. Less is within the noise of the stretches' means. */
const WORTH_MOVING = 1.008;

/** The order with its stretches turned or swapped so that the columns have single peaks, or undefined if they have those. */
export function withSinglePeaks(rows: readonly Float64Array[], positions: Float64Array): Float64Array | undefined {
  const count = Math.min(STRETCHES, Math.floor(rows.length / 3)), even = evenPositions(positions);
  if (count < 6) return undefined;
  const labels = Int32Array.from(even, (position) => position * count);
  // A column that dips is turned over.
  const columns = columnsOf(membersOf(labels).map((members) => meansAmong(rows, members))).sort((a, b) =>
    dot(b, b) - dot(a, a)
  ).slice(
    0,
    MOST_COLUMNS,
  )
    .map((column) => skewnessOf(column) < 0 ? column.map((value) => -value) : column);
  let way = [...identity(count)], squares = peakedSquares(columns, way), moved = false;
  for (let round = 0; round < 3; round++) {
    const ways = way.flatMap((_, i) => [
      ...arrayOf(i, (j) => [...way.slice(0, j), ...way.slice(j, i + 1).reverse(), ...way.slice(i + 1)]),
      [...way.slice(i), ...way.slice(0, i)],
    ]);
    const scores = ways.map((each) => peakedSquares(columns, each)), best = maximum(scores);
    if (best < WORTH_MOVING * squares) break;
    [way, squares, moved] = [ways[scores.indexOf(best)], best, true];
  }
  const steps = invert(way);
  return moved ? Float64Array.from(labels, (label) => (steps[label] + 0.5) / count) : undefined;
}
