import { groupBy, identity, invert, maximum, sortByKey } from "../base/sorting.ts";
import { type Adjacency, listLengths, listOwners } from "../graph/lists.ts";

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
 * An order of 0..count-1 in which each list is consecutive, if there is one. The largest set left starts a chain of cells
 * inside one old cell. Any set that a split cuts in two overlaps that chain, and has only one way to join it. Each split
 * looks at its smaller part alone, so it takes O(size · log count) time.
 */
export function consecutiveOrder(count: number, sets: Adjacency): number[] | undefined {
  const { offsets, neighbors: members } = sets;
  const [elements, places] = [identity(count), identity(count)];
  const head: Cell = { start: 0, end: 0, hits: 0 };
  head.after = { start: 0, end: count, before: head, hits: 0 };
  const cellOf = new Array<Cell>(count).fill(head.after);
  // A set is cut exactly when two of its elements that are listed side by side are.
  const slots = groupBy(members, count);
  const owners = listOwners(sets);
  const taken = new Uint8Array(sets.vertexCount);
  const due: number[] = [];

  const touch = (set: number): Cell[] => {
    const touched: Cell[] = [];
    for (let slot = offsets[set]; slot < offsets[set + 1]; slot++) {
      const element = members[slot];
      const cell = cellOf[element];
      if (cell.hits === 0) touched.push(cell);
      const place = cell.start + cell.hits++;
      places[elements[places[element]] = elements[place]] = places[element];
      places[elements[place] = element] = place;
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
      for (let i = slots.offsets[elements[at]]; i < slots.offsets[elements[at] + 1]; i++) {
        const slot = slots.items[i];
        const set = owners[slot];
        if (taken[set]) continue;
        const isCut = (slot > offsets[set] && cellOf[members[slot - 1]] !== smaller) ||
          (slot + 1 < offsets[set + 1] && cellOf[members[slot + 1]] !== smaller);
        if (!isCut) continue;
        taken[set] = 1;
        due.push(set);
      }
    }
    return part;
  };
  const isFull = (cell: Cell): boolean => cell.hits === cell.end - cell.start;

  const sizes = listLengths(sets);
  for (const index of sortByKey(sizes, true)) {
    if (taken[index] || sizes[index] < 2) continue;
    taken[index] = 1;
    // The chain runs from after the cell that it grows out of to before the fence.
    const [rest] = touch(index);
    const fence = rest.after;
    let last = isFull(rest) ? rest : split(rest, rest);
    rest.hits = 0;
    while (due.length > 0) {
      const touched = touch(due.pop()!);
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
  const [firsts, lasts] = extentsOf(sets, order);
  return sizes.every((size, set) => lasts[set] - firsts[set] < size) ? order : undefined;
}

/** The first and the last position of each list in an order. An empty list starts past the end and ends at 0. */
export function extentsOf({ vertexCount, offsets, neighbors }: Adjacency, order: number[]): [Int32Array, Int32Array] {
  const positions = invert(order);
  const [firsts, lasts] = [new Int32Array(vertexCount).fill(order.length + 1), new Int32Array(vertexCount)];
  for (let set = 0; set < vertexCount; set++) {
    for (let slot = offsets[set]; slot < offsets[set + 1]; slot++) {
      firsts[set] = Math.min(firsts[set], positions[neighbors[slot]]);
      lasts[set] = Math.max(lasts[set], positions[neighbors[slot]]);
    }
  }
  return [firsts, lasts];
}

/** The lists by their first position, and then by their last. */
export function sortByExtent([firsts, lasts]: [Int32Array, Int32Array]): Uint32Array {
  return groupBy(firsts, maximum(firsts) + 1, sortByKey(lasts)).items;
}
