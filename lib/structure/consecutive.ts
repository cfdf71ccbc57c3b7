import { identity, invert, sortByKey } from "../base/sorting.ts";

/** The consecutive ones property, by partition refinement. */

/** A class of elements whose order among themselves is still open: a stretch of the array of elements. */
interface Cell {
  start: number;
  end: number;
  before?: Cell;
  after?: Cell;
  /** How many of its elements the current set has. They stand at its start. */
  hits: number;
}

/**
 * An order of 0..count-1 in which each set is consecutive, if there is one. The largest set left starts a chain of cells
 * inside one old cell. Any set that a split cuts in two overlaps that chain, and has only one way to join it. Each split
 * looks at its smaller part alone, so it takes O(size · log count) time.
 */
export function consecutiveOrder(count: number, sets: readonly ArrayLike<number>[]): number[] | undefined {
  const [elements, places] = [identity(count), identity(count)];
  const head: Cell = { start: 0, end: 0, hits: 0 };
  head.after = { start: 0, end: count, before: head, hits: 0 };
  const cellOf = new Array<Cell>(count).fill(head.after);
  // A set is cut exactly when two of its elements that are listed side by side are.
  const ties = Array.from({ length: count }, (): number[] => []);
  sets.forEach((set, index) => {
    for (let i = 1; i < set.length; i++) {
      ties[set[i]].push(set[i - 1], index);
      ties[set[i - 1]].push(set[i], index);
    }
  });
  const taken = new Uint8Array(sets.length);
  const due: number[] = [];

  const touch = (set: ArrayLike<number>): Cell[] => {
    const touched: Cell[] = [];
    for (let i = 0; i < set.length; i++) {
      const cell = cellOf[set[i]];
      if (cell.hits === 0) touched.push(cell);
      const place = cell.start + cell.hits++;
      places[elements[places[set[i]]] = elements[place]] = places[set[i]];
      places[elements[place] = set[i]] = place;
    }
    return touched;
  };
  /** Moves a cell's hits into a new cell that follows `before`. */
  const split = (cell: Cell, before: Cell): Cell => {
    const part: Cell = { start: cell.start, end: cell.start += cell.hits, hits: 0, before, after: before.after };
    if (before.after) before.after.before = part;
    before.after = part;
    for (let at = part.start; at < part.end; at++) cellOf[elements[at]] = part;
    const smaller = cell.hits < cell.end - cell.start ? part : cell;
    for (let at = smaller.start; at < smaller.end; at++) {
      const own = ties[elements[at]];
      for (let i = 0; i < own.length; i += 2) {
        if (cellOf[own[i]] === smaller || taken[own[i + 1]]) continue;
        taken[own[i + 1]] = 1;
        due.push(own[i + 1]);
      }
    }
    return part;
  };
  const isFull = (cell: Cell): boolean => cell.hits === cell.end - cell.start;

  for (const index of sortByKey(Uint32Array.from(sets, (set) => set.length), true)) {
    if (taken[index] || sets[index].length < 2) continue;
    taken[index] = 1;
    // The chain runs from after the cell that it grows out of to before the fence.
    const [rest] = touch(sets[index]);
    const fence = rest.after;
    let last = isFull(rest) ? rest : split(rest, rest);
    rest.hits = 0;
    while (due.length > 0) {
      const touched = touch(sets[due.pop()!]);
      const chain = touched.filter((cell) => cell !== rest);
      const lefts = chain.filter((cell) => cell.before === rest || cell.before!.hits === 0);
      if (lefts.length !== 1) return undefined;
      const [left, right] = [lefts[0], chain.find((cell) => !cell.after?.hits)!];
      const grows = rest.hits > 0;
      const rightwards = grows && right === last && (isFull(right) || left === right);
      if (grows && !rightwards && left.before !== rest) return undefined;
      if (!isFull(left) && (left !== right || rightwards)) split(left, left);
      if (!isFull(right) && (left !== right || !rightwards)) split(right, right.before!);
      while (last.after !== fence) last = last.after!;
      if (grows) split(rest, rightwards ? last : rest);
      while (last.after !== fence) last = last.after!;
      for (const cell of touched) cell.hits = 0;
    }
  }
  const order: number[] = [];
  for (let cell: Cell | undefined = head; cell; cell = cell.after) {
    for (let at = cell.start; at < cell.end; at++) order.push(elements[at]);
  }
  const positions = invert(order);
  return sets.every((set) => set.length === 0 || extentOf(set, positions)[1] - extentOf(set, positions)[0] < set.length)
    ? order
    : undefined;
}

/** The first and the last position of a set. */
export function extentOf(set: ArrayLike<number>, positions: Uint32Array): [number, number] {
  let [first, last] = [Infinity, -1];
  for (let i = 0; i < set.length; i++) {
    first = Math.min(first, positions[set[i]]);
    last = Math.max(last, positions[set[i]]);
  }
  return [first, last];
}
