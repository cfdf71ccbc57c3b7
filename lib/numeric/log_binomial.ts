function stirling(n: number): number {
  return n * Math.log(n) - n + 0.5 * Math.log(2 * Math.PI * n);
}

const SMALL_ERRORS: number[] = [];
for (let n = 1, logFactorial = 0; n < 32; logFactorial += Math.log(++n)) SMALL_ERRORS[n] = logFactorial - stirling(n);

/** ln n! less Stirling's approximation. */
function stirlingError(n: number): number {
  if (n < 32) return SMALL_ERRORS[n];
  const s = 1 / (n * n);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s / 1680))) / n;
}

/**
 * ln C(n, k) for whole numbers. A difference of three log-gammas would lose most of its digits where n is the number of
 * pairs of a large graph, so the large terms are cancelled by hand.
 */
export function logBinomial(n: number, k: number): number {
  k = Math.min(k, n - k);
  if (k <= 0) return k === 0 ? 0 : -Infinity;
  return k * Math.log(n / k) - (n - k) * Math.log1p(-k / n) + 0.5 * Math.log(n / (2 * Math.PI * k * (n - k))) +
    stirlingError(n) - stirlingError(k) - stirlingError(n - k);
}

/** The log of the number of ways to put edges on pairs: as a set, or as a multiset. */
export function logPlacements(pairs: number, edges: number, simple: boolean): number {
  return edges === 0 ? 0 : logBinomial(simple ? pairs : pairs + edges - 1, edges);
}
