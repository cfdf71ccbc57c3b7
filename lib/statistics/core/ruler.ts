/** How lengths are measured on an axis. They are counted in steps, so that they can index tables. */
import { firstAbove, gather, invert } from "../../base/sorting.ts";
import type { Axis } from "../../graph/axis.ts";
import { pairCount, pairLength, pairsWithin } from "../../graph/pairs.ts";
import { lengthTotals, type UndirectedEdges } from "../../graph/undirected_edges.ts";
import { convolve } from "../../numeric/convolve.ts";

/** Plain data, so that a worker can be sent one. */
export interface Ruler {
  vertexCount: number;
  circular: boolean;
  /** The steps in a length of 1. Tied vertices share their mid-rank, which may lie between two positions. */
  steps: 1 | 2;
  /** The least and the greatest length that a pair can have, in steps. */
  shortest: number;
  longest: number;
  /** With ties: where each position stands, in steps. */
  marks?: Uint32Array;
  /** Off a plain line: entry k is the number of pairs of at most k steps. */
  running?: Float64Array;
}

export function lineRuler(vertexCount: number): Ruler {
  return { vertexCount, circular: false, steps: 1, shortest: 1, longest: vertexCount - 1 };
}

/** The length of a gap between two marks: on a ring, the shorter way round. */
export function fold({ circular, steps, vertexCount }: Ruler, gap: number): number {
  return circular ? Math.min(gap, steps * vertexCount - gap) : gap;
}

/** The number of pairs of at most this length. */
export function pairsUpTo({ running, vertexCount }: Ruler, length: number): number {
  return length < 0 ? 0 : running ? running[length] : pairsWithin(vertexCount, length);
}

/** The number of pairs of this length. */
export function pairsAt(ruler: Ruler, length: number): number {
  if (!ruler.running) return length > 0 ? ruler.vertexCount - length : 0;
  return pairsUpTo(ruler, length) - pairsUpTo(ruler, length - 1);
}

/** The length of a pair, where the pairs are numbered by length. */
export function lengthOfPair({ running, vertexCount, longest }: Ruler, pair: number): number {
  return running ? firstAbove(running, pair, 0, longest) : pairLength(vertexCount, pair);
}

/** Where each vertex stands, in steps. */
export function placesOf({ marks }: Ruler, sequence: Uint32Array): Uint32Array {
  return marks ? gather(marks, sequence) : sequence;
}

/** The number of vertices at each mark, and the marks that have any. */
export function crowds(marks: Uint32Array): { counts: Float64Array; occupied: Uint32Array } {
  const counts = new Float64Array(2 * marks.length);
  for (const mark of marks) counts[mark]++;
  return { counts, occupied: marks.filter((mark, position) => mark !== marks[position - 1]) };
}

/** Whether a loop over all pairs of occupied marks is quicker than a Fourier transform over all marks. */
export function fewMarks(occupied: Uint32Array, counts: Float64Array): boolean {
  return occupied.length ** 2 <= 100 * counts.length + 1e6;
}

function pairsByGap(marks: Uint32Array): Float64Array {
  const { counts, occupied } = crowds(marks);
  let pairs = new Float64Array(counts.length);
  if (fewMarks(occupied, counts)) {
    occupied.forEach((right, i) => {
      for (let j = 0; j < i; j++) pairs[right - occupied[j]] += counts[right] * counts[occupied[j]];
    });
  } else {
    pairs = convolve(counts, counts.slice().reverse()).subarray(counts.length - 1).map((count) =>
      Math.round(Math.abs(count))
    );
  }
  pairs[0] = occupied.reduce((total, mark) => total + pairCount(counts[mark]), 0);
  return pairs;
}

/** Twice the mid-rank of each position, or undefined if no two tie. */
export function midRanks(sequence: Uint32Array, ties: Uint32Array): Uint32Array | undefined {
  const classes = gather(ties, invert(sequence));
  const marks = new Uint32Array(sequence.length);
  let tied = false;
  for (let first = 0, end = 1; first < marks.length; first = end++) {
    while (classes[end] === classes[first]) end++;
    marks.fill(first + end - 1, first, end);
    tied ||= end - first > 1;
  }
  return tied ? marks : undefined;
}

/** The ruler of an axis on which every vertex has a place. Takes O(N) time, or O(N log N) with many ties. */
export function rulerOf({ sequence, ties, circular = false }: Pick<Axis, "sequence" | "ties" | "circular">): Ruler {
  const vertexCount = sequence.length;
  const marks = ties && midRanks(sequence, ties);
  const line = lineRuler(vertexCount);
  if (!marks && !circular) return line;
  const ruler: Ruler = { ...line, circular, marks, ...marks && { steps: 2, shortest: 0 } };
  const byGap = marks ? pairsByGap(marks) : new Float64Array(vertexCount).map((_, gap) => pairsAt(line, gap));
  const running = foldTotals(ruler, byGap);
  const longest = running.findLastIndex((pairs) => pairs > 0);
  for (let length = 1; length < running.length; length++) running[length] += running[length - 1];
  return { ...ruler, longest, running };
}

/** Turns totals by gap into totals by length, in place. */
export function foldTotals(ruler: Ruler, totals: Float64Array): Float64Array {
  for (let gap = totals.length - 1; fold(ruler, gap) < gap; gap--) {
    totals[fold(ruler, gap)] += totals[gap];
    totals[gap] = 0;
  }
  return totals;
}

/** Entry k is the summed amount of the edges that are k steps long. Takes O(N + M) time. */
export function measureEdges(ruler: Ruler, edges: UndirectedEdges, sequence: Uint32Array): Float64Array {
  return foldTotals(ruler, lengthTotals(edges, placesOf(ruler, sequence), ruler.steps * ruler.vertexCount));
}
