/** The standard normal distribution. Tails are computed as logarithms, since z = -56 is ordinary here. */

const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** ln Φ(z), to nearly full precision for every z. */
export function logNormalCdf(z: number): number {
  if (z > 0) return Math.log1p(-Math.exp(logNormalCdf(-z)));
  const x = -z, logDensity = -x * x / 2 - LOG_ROOT_TWO_PI;
  if (x < 2) {
    // Φ(x) - 1/2 = φ(x) (x + x³/3 + x⁵/(3·5) + ...)
    let series = 0;
    for (let term = x, k = 3; term > 1e-18; term *= x * x / k, k += 2) series += term;
    return Math.log(0.5 - Math.exp(logDensity) * series);
  }
  // Laplace's continued fraction: Φ(-x) = φ(x) / (x + 1/(x + 2/(x + ...)))
  let fraction = x;
  for (let k = 150; k >= 1; k--) fraction = x + k / fraction;
  return logDensity - Math.log(fraction);
}

export function normalCdf(z: number): number {
  return Math.exp(logNormalCdf(z));
}

/** The z with Φ(z) = p, for p in (0, 1). */
export function normalQuantile(p: number): number {
  if (p > 0.5) return -normalQuantile(1 - p);
  // ln Φ is concave, so Newton's method on it converges from any start.
  let z = 0;
  for (let step = 0; step < 100; step++) {
    const logCdf = logNormalCdf(z);
    const change = (logCdf - Math.log(p)) * Math.exp(logCdf + z * z / 2 + LOG_ROOT_TWO_PI);
    z -= change;
    if (Math.abs(change) < 1e-14) break;
  }
  return z;
}
