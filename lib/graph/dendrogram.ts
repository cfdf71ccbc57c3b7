/** A dendrogram over the positions of a sequence. */

/** One merge: the positions from `start` to before `middle` join those from there to before `end`. */
export interface Branch {
  /** The first position. */
  start: number;
  /** The first position of the second part. */
  middle: number;
  /** One past the last position. */
  end: number;
  /** The distance between the two parts. */
  height: number;
}

export function shiftBranches(branches: readonly Branch[], by: number): Branch[] {
  return branches.map(({ start, middle, end, height }) => ({
    start: start + by,
    middle: middle + by,
    end: end + by,
    height,
  }));
}

export function mirrorBranches(branches: readonly Branch[], size: number): Branch[] {
  return branches.map(({ start, middle, end, height }) => ({
    start: size - end,
    middle: size - middle,
    end: size - start,
    height,
  }));
}
