/** Sampling that stops once the answer at the 5% level is settled (after Besag and Clifford 1991). */

/**
 * After so many samples, a p-value above the first bound is given up on, and one at or below the second is accepted. In
 * either case 999 samples would reverse the answer less than once in a thousand times.
 */
export const CHECKPOINTS: readonly (readonly [samples: number, hopeless: number, clear: number])[] = [
  [19, 0.45, 0],
  [39, 0.3, 0],
  [99, 0.17, 0],
  [199, 0.12, 0.01],
  [499, 0.08, 0.025],
];

/** The numbers of samples at which to look, up to the most. */
export function stagesUpTo(most: number): number[] {
  return [...CHECKPOINTS.map(([samples]) => samples).filter((samples) => samples < most), most];
}

/** Where only the side of 5% matters, and not how small p is, a value far beyond all samples is `enough`. */
export function isSettled(samples: number, { p, z = 0 }: { p: number; z?: number }, enough = false): boolean {
  const [, hopeless, clear] = CHECKPOINTS.find(([count]) => count === samples) ?? [samples, 0, 1];
  return p > hopeless || p <= clear || (enough && z < -5 && p * (samples + 1) < 1.5);
}
