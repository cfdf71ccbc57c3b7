/** The ratios of observed to expected counts, with neighbouring bins pooled until they fall. */
export function fallingRatios(observed: Float64Array, expected: Float64Array): Float64Array {
  const pools: { start: number; observed: number; expected: number }[] = [];
  observed.forEach((count, bin) => {
    const pool = { start: bin, observed: count, expected: expected[bin] };
    while (pools.length > 0 && pools.at(-1)!.observed * pool.expected <= pool.observed * pools.at(-1)!.expected) {
      const before = pools.pop()!;
      Object.assign(pool, {
        start: before.start,
        observed: before.observed + pool.observed,
        expected: before.expected + pool.expected,
      });
    }
    pools.push(pool);
  });
  const ratios = new Float64Array(observed.length);
  for (const pool of pools) ratios.fill(pool.observed / pool.expected, pool.start);
  return ratios;
}
