/** Convolution by the fast Fourier transform. */
import { dot, scale } from "./vectors.ts";

/** Cooley and Tukey's transform in place, for a length that is a power of two. */
function transform(real: Float64Array, imaginary: Float64Array, cosines: Float64Array, sines: Float64Array): void {
  const size = real.length;
  for (let i = 1, j = 0; i < size; i++) {
    let bit = size >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    const re = real[i];
    const im = imaginary[i];
    real[i] = real[j];
    imaginary[i] = imaginary[j];
    real[j] = re;
    imaginary[j] = im;
  }
  for (let half = 1; half < size; half *= 2) {
    const stride = size / (2 * half);
    for (let start = 0; start < size; start += 2 * half) {
      for (let k = 0, i = start, j = start + half; k < half; k++, i++, j++) {
        const re = real[j] * cosines[k * stride] + imaginary[j] * sines[k * stride];
        const im = imaginary[j] * cosines[k * stride] - real[j] * sines[k * stride];
        real[j] = real[i] - re;
        imaginary[j] = imaginary[i] - im;
        real[i] += re;
        imaginary[i] += im;
      }
    }
  }
}

/** Entry k is the sum of x[i]·y[k - i]. Takes O(n log n) time, and errs by about 1e-16 of the product of the norms. */
export function convolve(x: Float64Array, y: Float64Array): Float64Array {
  const length = x.length + y.length - 1;
  const size = 2 ** Math.ceil(Math.log2(length + 1));
  const cosines = new Float64Array(size / 2).map((_, k) => Math.cos(2 * Math.PI * k / size));
  const sines = new Float64Array(size / 2).map((_, k) => Math.sin(2 * Math.PI * k / size));
  // The imaginary part of (x + iy)² is 2xy. Equal norms keep either from drowning the other.
  const balance = Math.sqrt(dot(x, x) / dot(y, y));
  if (!(balance > 0 && balance < Infinity)) return new Float64Array(length);
  const real = new Float64Array(size);
  const imaginary = new Float64Array(size);
  real.set(x);
  imaginary.set(y);
  scale(imaginary, balance);
  transform(real, imaginary, cosines, sines);
  for (let k = 0; k < size; k++) {
    const re = real[k];
    real[k] = re * re - imaginary[k] * imaginary[k];
    imaginary[k] *= 2 * re;
  }
  // Exchanging the parts inverts the transform.
  transform(imaginary, real, cosines, sines);
  scale(imaginary, 1 / (2 * size * balance));
  return imaginary.subarray(0, length);
}
