import { analyze, analyzeMany, compareShapes, fromMatrix, parseGraph, testOptimizedLocality } from "../../mod.ts";
import * as field from "../../bench/calibration/field_models.ts";
import { Random } from "../../lib/numeric/random.ts";
import { assert, fc, range } from "../helpers.ts";

const tested = async (rows, reading, options) =>
  (await analyzeMany([fromMatrix(rows, reading)], { ordering: "spectral", ...options }))[0];

Deno.test("an order of a table counts only if it repeats in the other half of the columns", async () => {
  const correlation = { observations: "correlation" };
  for (
    const [model, reading] of [[field.unevenColumns, correlation], [field.drifting(1), correlation], [
      field.commonSignal,
      correlation,
    ], [field.clumped, {}]]
  ) {
    const [noise, planted] = [
      await tested(model(new Random(1), false), reading),
      await tested(model(new Random(1), true), reading),
    ];
    assert.deepEqual([noise.method, noise.conclusion, planted.conclusion], ["split-half", "none", "structure"]);
  }
});

Deno.test("the guess of a time series is stated and can be overridden, and replicates are not one", async () => {
  const walks = fromMatrix(field.drifting(1)(new Random(1), false), { observations: "correlation" });
  assert.match((await analyze(walks, { ordering: "spectral" })).verdict, /^none: .*time series.*--no-series/);
  assert.ok((await testOptimizedLocality(walks, { method: "split-half", series: false })).p < 0.001);
  const replicates = field.conditions((j) => Math.floor(j / 6))(new Random(1), true);
  for (const series of [undefined, true]) {
    const result = await testOptimizedLocality(fromMatrix(replicates, { observations: "correlation" }), {
      method: "split-half",
      series,
    });
    assert.deepEqual([result.series, result.p < 0.05], [series === true, true]);
  }
});

Deno.test("a table with few columns gets another test, which says what it assumes", async () => {
  const few = fromMatrix(field.white(30, 4)(new Random(1), false), { observations: "euclidean" });
  const report = await analyze(few, { ordering: "spectral" });
  assert.equal(report.tests[0].null, "shuffle");
  assert.match(report.notices.join(), /6 columns.*assumes/);
  await assert.rejects(testOptimizedLocality(few, { method: "split-half" }), /at least 6 rows and 6 columns/);
});

Deno.test("the ecologists' measures and z-scores have their closed forms", () => {
  const between = (observations, more) => fromMatrix([[1, 3, 0], [4, 0, 12]], { observations, ...more }).weights[0];
  assert.equal(between("bray-curtis"), 18 / 20);
  assert.equal(between("jaccard"), 18 / 19);
  assert.ok(Math.abs(between("hellinger") - Math.sqrt(1.5)) < 1e-12);
  assert.ok(Math.abs(between("manhattan", { standardize: "columns" }) - 3 * Math.SQRT2) < 1e-12);
  assert.throws(() => between("jaccard", { standardize: "rows" }), /negative/);
});

Deno.test("the search for neighbours finds what all the pairs give, ties too", () => {
  const measures = fc.constantFrom("euclidean", "cosine", "manhattan", "bray-curtis", "hellinger");
  fc.assert(
    fc.property(measures, fc.nat(), fc.integer({ min: 3, max: 19 }), (observations, seed, columns) => {
      const random = new Random(seed);
      const whole = observations === "euclidean" || observations === "manhattan";
      const rows = Array.from(
        { length: 507 },
        () => Array.from({ length: columns }, () => whole ? 1e6 + random.below(9) : random.uniform()),
      );
      // One far row makes the rounding of all the others coarse.
      if (seed % 2) rows[0][0] += 10 ** (1 + seed % 5);
      const all = fromMatrix(rows, { observations });
      const matrix = rows.map(() => new Float64Array(507));
      all.weights.forEach((value, i) =>
        matrix[all.sources[i]][all.targets[i]] = matrix[all.targets[i]][all.sources[i]] = value
      );
      assert.deepEqual(
        fromMatrix(rows, { observations, neighbors: 4 }).edges(),
        fromMatrix(matrix, { values: all.values, neighbors: 4 }).edges(),
      );
    }),
    { seed: 1, numRuns: 8 },
  );
});

Deno.test("the search gives the same on many threads as on one, and reports its progress", async () => {
  const rows = field.white(8000, 4)(new Random(1), false);
  const steps = [];
  const reading = { observations: "euclidean", neighbors: 3 };
  const read = await parseGraph(rows.join("\n"), { ...reading, onProgress: ({ done }) => steps.push(done) });
  assert.deepEqual([read.targets, steps.length], [fromMatrix(rows, reading).targets, 16]);
});

Deno.test("a table's shape is named, noise has none, and a nested table has none beyond its totals", () => {
  for (const i of [0, 3, 4, 6, 7, 8]) {
    const [description, shape, model] = field.SHAPED[i];
    const found = compareShapes(
      fromMatrix(
        model(new Random(1), true).filter((_, row) => shape === "plane" || row % 5 < 3),
        i === 8 ? {} : { observations: "euclidean" },
      ),
      i === 8 ? { level: false } : {},
    );
    assert.equal(shape === "plane" ? found.shapes[0].shape : found.shape, i === 8 ? "none" : shape, description);
    if (i === 8) assert.match(found.verdict, /add --level/);
  }
});

Deno.test("the split-half test says how many random orders it drew, and draws as many as are asked for", async () => {
  const table = fromMatrix(range(30).map((i) => range(12).map((j) => Math.max(0, 9 - Math.abs(i - 2.5 * j)) | 0)));
  for (const [samples, drawn] of [[undefined, 99], [39, 39]]) {
    const { tests: [test], conclusion } = await analyze(table, { ordering: "spectral", samples });
    assert.deepEqual([test.method, test.samples, conclusion], ["split-half", drawn, "structure"]);
  }
});
