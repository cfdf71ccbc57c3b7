/** The curved envelope of Ochi and Kawamoto (arXiv:2210.08989). */

/** b(s): a pair at positions i and j is inside if |i − j| ≤ b(i + j). */
export function envelopeReach(coefficients: ArrayLike<number>, vertexCount: number, along: number): number {
  let reach = 0;
  for (let k = 0; k < coefficients.length; k++) {
    reach += coefficients[k] * Math.sin(Math.PI * (k + 1) * along / (2 * (vertexCount - 1))) ** 2;
  }
  return Math.max(0, Math.min(Math.SQRT2 * reach, along, 2 * vertexCount - along));
}
