/** The pairs of N positions, numbered by length: first the N-1 pairs of length 1, then the N-2 of length 2, ... */

/** The number of pairs of length at most r. With r = N - 1 it is Ω, the number of all pairs. */
export function pairsWithin(vertexCount: number, r: number): number {
  return r % 2 === 0 ? (r / 2) * (2 * vertexCount - r - 1) : r * ((2 * vertexCount - r - 1) / 2);
}

export function pairCount(vertexCount: number): number {
  return vertexCount < 2 ? 0 : pairsWithin(vertexCount, vertexCount - 1);
}

/** The length of the pair with the given number. It starts at position `pair - pairsWithin(N, length - 1)`. */
export function pairLength(vertexCount: number, pair: number): number {
  // Counted from the far end, the pairs form a triangle, whose root loses no digits.
  const fromEnd = pairCount(vertexCount) - 1 - pair;
  let row = Math.floor((Math.sqrt(8 * fromEnd + 1) - 1) / 2);
  if (row * (row + 1) / 2 > fromEnd) row--;
  else if ((row + 1) * (row + 2) / 2 <= fromEnd) row++;
  return vertexCount - 1 - row;
}

/** The length between two positions, without the branch that would go wrong half the time. */
export function distance(a: number, b: number): number {
  const gap = (a - b) | 0, sign = gap >> 31;
  return ((gap ^ sign) - sign) | 0;
}

/** The edges of a pair's three matchings, as indices into its four ends: ab|cd, ad|cb and ac|bd. */
export const FIRST_ENDS = [0, 2, 0, 2, 0, 1];
export const SECOND_ENDS = [1, 3, 3, 1, 2, 3];
