/** The rows that the user names come first. They may lie at an end, within a line, or on several arms. */
import { firstAbove, mean } from "../../base/sorting.ts";
import { median } from "../../numeric/quantile.ts";
import { evenPositions } from "../grid.ts";
import type { Placement } from "../model.ts";

/** The chance that a row of the root is less deep than another row. It is a half if they are scattered. */
export function precedenceOf(depths: ArrayLike<number>, root: ArrayLike<number>): number {
  const positions = evenPositions(depths);
  const share = root.length / depths.length;
  return share < 1 ? (1 - mean(Array.from(root, (v) => positions[v])) - share / 2) / (1 - share) : 0.5;
}

/** A start of several arms is taken only if its precedence is higher than that of any single end by this much. */
const CLEARLY_BETTER = 0.1;

/** The start from which the root's rows come first. `simple` marks one that is a single end. */
export function bestStart<Start extends { simple: boolean; depths: ArrayLike<number> }>(
  starts: readonly Start[],
  root: ArrayLike<number>,
): Start {
  const scores = starts.map(({ simple, depths }) => precedenceOf(depths, root) + (simple ? CLEARLY_BETTER : 0));
  return starts[scores.indexOf(Math.max(...scores))];
}

/** A line that runs from its root. If that is no end, it has two arms, whose rows are ranked together. */
export function lineFrom(line: Placement, root: ArrayLike<number> | undefined): Placement {
  if (!root) return line;
  const { lengths } = line;
  const sorted = lengths.toSorted();
  const n = sorted.length;
  const [first, last] = [sorted[0], sorted[n - 1]];
  const middle = median(Array.from(root, (v) => lengths[v]));
  const half = (first + last) / 2;
  const ways: { depthAt(length: number): number; turn?: number }[] = [
    { depthAt: (length) => length - first },
    { depthAt: (length) => last - length },
    { depthAt: (length) => Math.abs(length - middle), turn: middle },
    { depthAt: (length) => half - first - Math.abs(length - half), turn: half },
  ];
  const starts = ways.map((way) => ({ ...way, simple: way.turn === undefined, depths: lengths.map(way.depthAt) }));
  const { depthAt, depths, turn } = bestStart(starts, root);
  const positions = evenPositions(depths);
  const sortedDepths = depths.toSorted();
  const moved = (position: number): number => {
    const length = sorted[Math.max(0, Math.min(n - 1, Math.floor(position * n)))];
    return (firstAbove(sortedDepths, depthAt(length), 0, n) - 0.5) / n;
  };
  const places = line.places.map(({ points }, v) => ({
    mean: positions[v],
    points: points.map(moved).sort((a, b) => a - b),
  }));
  const rooted = { ...line, places, lengths: depths, rooted: true };
  if (turn === undefined) return rooted;
  const branches = [1, 2].map((group) => ({ group, parent: null }));
  return { ...rooted, branches, groups: Int32Array.from(lengths, (length) => Number(length > turn)) };
}
