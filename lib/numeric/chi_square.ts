/** The gamma function, and the upper tails of χ² and of the beta law. */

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

/** P(B ≥ value) under the beta law with shapes a and b, by its continued fraction from the far end. */
export function betaTail(value: number, a: number, b: number): number {
  if (!(value > 0 && value < 1)) return Number(!(value >= 1));
  const below = (x: number, p: number, q: number): number => {
    let fraction = 1;
    for (let m = 20 + Math.ceil(2 * Math.sqrt(p + q)); m >= 0; m--) {
      const even = (m + 1) * (q - m - 1) * x / ((p + 2 * m + 1) * (p + 2 * m + 2));
      fraction = 1 - (p + m) * (p + q + m) * x / ((p + 2 * m) * (p + 2 * m + 1)) / (1 + even / fraction);
    }
    return Math.exp(p * Math.log(x) + q * Math.log1p(-x) + logGamma(p + q) - logGamma(p) - logGamma(q)) / p / fraction;
  };
  return value < (a + 1) / (a + b + 2) ? 1 - below(value, a, b) : below(1 - value, b, a);
}
