/** The gamma function, and the upper tail of χ². */

/** ln Γ(x) for x > 0, by Stirling's series from 10 on. */
export function logGamma(x: number): number {
  let product = 1;
  for (; x < 10; x++) product *= x;
  const s = 1 / (x * x);
  return (x - 0.5) * Math.log(x) - x + 0.5 * Math.log(2 * Math.PI) +
    (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s / 1680))) / x - Math.log(product);
}

/** P(χ² ≥ value), for degrees of freedom that need not be whole. */
export function chiSquareTail(value: number, freedom: number): number {
  const [a, x] = [freedom / 2, value / 2];
  if (!(x > 0)) return 1;
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x < a + 1) {
    let series = 0;
    for (let term = 1 / a, k = 1; term > 1e-17 * series; term *= x / (a + k++)) series += term;
    return 1 - front * series;
  }
  // Legendre's continued fraction, from its far end.
  let fraction = 0;
  for (let k = 60 + Math.ceil(4 * Math.sqrt(a)); k >= 1; k--) fraction = k * (a - k) / (x + 2 * k + 1 - a + fraction);
  return front / (x + 1 - a + fraction);
}
