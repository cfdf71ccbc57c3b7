import { arrayOf, mean } from "../base/sorting.ts";

export function dot(x: Float64Array, y: Float64Array): number {
  // Four sums let the processor overlap the additions.
  let a = 0, b = 0, c = 0, d = 0, i = 0;
  for (const end = x.length - 3; i < end; i += 4) {
    a += x[i] * y[i];
    b += x[i + 1] * y[i + 1];
    c += x[i + 2] * y[i + 2];
    d += x[i + 3] * y[i + 3];
  }
  for (; i < x.length; i++) a += x[i] * y[i];
  return a + b + (c + d);
}

/** y += factor · x */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  let i = 0;
  for (const end = y.length - 3; i < end; i += 4) {
    const a = y[i] + factor * x[i], b = y[i + 1] + factor * x[i + 1];
    const c = y[i + 2] + factor * x[i + 2], d = y[i + 3] + factor * x[i + 3];
    y[i] = a, y[i + 1] = b, y[i + 2] = c, y[i + 3] = d;
  }
  for (; i < y.length; i++) y[i] += factor * x[i];
}

export function scale(x: Float64Array, factor: number): void {
  for (let i = 0; i < x.length; i++) x[i] *= factor;
}

/** into = x ∘ y, entry by entry. */
export function multiplyEntries(x: Float64Array, y: Float64Array, into: Float64Array): Float64Array {
  for (let i = 0; i < x.length; i++) into[i] = x[i] * y[i];
  return into;
}

/** Takes the row and column means out of a symmetric matrix, in place. */
export function centreDoubly(rows: Float64Array[]): Float64Array[] {
  const means = rows.map(mean);
  const all = mean(means);
  rows.forEach((row, u) => {
    for (let v = 0; v < row.length; v++) row[v] = row[v] - means[u] - means[v] + all;
  });
  return rows;
}

/** Pearson's, or 0 if either is constant. */
export function correlation(x: Float64Array, y: Float64Array): number {
  const [meanX, meanY] = [mean(x), mean(y)];
  let products = 0;
  let squaresX = 0;
  let squaresY = 0;
  for (let i = 0; i < x.length; i++) {
    products += (x[i] - meanX) * (y[i] - meanY);
    squaresX += (x[i] - meanX) ** 2;
    squaresY += (y[i] - meanY) ** 2;
  }
  return products / Math.sqrt(squaresX * squaresY) || 0;
}

export function squaredDistance(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += (x[i] - y[i]) * (x[i] - y[i]);
  return total;
}

/** Rows of zeros in one buffer. With a buffer each, short rows take three times the memory. */
export function blankRows(height: number, width: number): Float64Array[] {
  const { buffer } = new Float64Array(height * width);
  return arrayOf(height, (v) => new Float64Array(buffer, 8 * v * width, width));
}

/** New rows, with `valueOf` each cell of the first so many columns. */
export function mapCells(
  rows: readonly Float64Array[],
  valueOf: (value: number, column: number) => number = (value) => value,
  width = rows[0].length,
): Float64Array[] {
  const mapped = blankRows(rows.length, width);
  rows.forEach((row, v) => {
    for (let j = 0, own = mapped[v]; j < width; j++) own[j] = valueOf(row[j], j);
  });
  return mapped;
}

export function columnsOf(rows: readonly Float64Array[]): Float64Array[] {
  const columns = blankRows(rows[0].length, rows.length);
  rows.forEach((row, v) => {
    for (let j = 0; j < row.length; j++) columns[j][v] = row[j];
  });
  return columns;
}
