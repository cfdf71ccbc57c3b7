// tests/fixtures/seriation.json comes from R, by scripts/make_seriation_fixtures.R.
import { analyze, fromMatrix, testLocality, testOptimizedLocality } from "../../mod.ts";
import { Random } from "../../lib/numeric/random.ts";
import { call, json } from "../cli/run.ts";
import { assert, close, fixture, range, readJson, shuffled } from "../helpers.ts";

const R = readJson("seriation.json");
const input = (name) => fixture("inputs/").pathname + name;
const symmetric = (n, entry) => {
  const upper = range(n).map((i) => range(n).map((j) => j > i ? entry(i, j) : 0));
  return upper.map((row, i) => row.map((value, j) => value + upper[j][i]));
};

Deno.test("matrices of observations agree with R's", () => {
  for (const [observations, row] of Object.entries(R.firstRows)) {
    close(fromMatrix(R.points, { observations }).weights.subarray(0, 29), row, 1e-9, observations);
  }
});

Deno.test("the null sequence is vegan's Mantel test, for distances and for signed similarities", () => {
  const p = (observations) => testLocality(fromMatrix(R.points.slice(0, 7), { observations }), { method: "exact" }).p;
  close([p("euclidean"), p("correlation")], R.mantel);
});

Deno.test("distances and correlations point the right way", async () => {
  for (const [name, n] of [["distance-matrix.txt", 8], ["distances.phylip", 5]]) {
    const [test] = (await json(`test ${input(name)} --values distance`)).tests;
    close(test.p, 2 / range(n).reduce((product, k) => product * (k + 1), 1));
    assert.ok(test.value < 1 && test.z < 0);
    assert.equal((await json(`test ${input(name)} --values distance --alternative greater`)).tests[0].p, 1);
    assert.equal((await json(`test ${input(name)}`)).tests[0].p, test.p);
  }
  const report = await json(`test ${input("correlation-matrix.txt")} --weighted --given`);
  assert.match(report.verdict, /^local: The high values are nearer to the diagonal/);
});

Deno.test("order and compare say when they set weights aside", async () => {
  assert.match((await call("order lesmis spectral")).notes, /set aside by spectral. Use them with weighted/);
  assert.match((await call("compare lesmis rcm spectral --weighted")).notes, /set aside by rcm, which cannot use them/);
  assert.doesNotMatch((await call("order lesmis olo")).notes, /set aside/);
});

Deno.test("strengths alone are no order, but a band on top of them is", async () => {
  for (const [method, n] of [["monte-carlo", 30], ["held-out", 80]]) {
    const rejected = async (band) => {
      let count = 0;
      for (let seed = 1; seed <= 10; seed++) {
        const random = new Random(seed);
        const strengths = range(n).map(() => Math.exp(2 * random.uniform()));
        const entry = (i, j) => strengths[i] * strengths[j] * (1 + random.uniform() + band * (j - i < n / 4));
        const graph = shuffled(fromMatrix(symmetric(n, entry), { values: "similarity" }), seed);
        count += Number((await testOptimizedLocality(graph, { method, samples: 19, seed })).p <= 0.05);
      }
      return count;
    };
    assert.ok(await rejected(0) <= 2, method);
    assert.ok(await rejected(1.5) >= 9, method);
  }
});

Deno.test("thresholded correlations of noise have no structure by their own null, and real ones do", async () => {
  const series = (seed, memory, spread) => {
    const random = new Random(seed);
    const noise = () => range(60).reduce((row) => [...row, memory * (row.at(-1) ?? 0) + random.uniform() - 0.5], []);
    const sources = range(40).map(noise);
    return range(30).map((v) => range(60).map((t) => range(spread).reduce((value, k) => value + sources[v + k][t], 0)));
  };
  const test = (data, seed) =>
    testOptimizedLocality(fromMatrix(data, { observations: "correlation", threshold: 0.2 }), { samples: 19, seed });
  for (const [memory, name] of [[0, "shuffle"], [0.8, "shift"]]) {
    const results = await Promise.all(range(10).map((seed) => test(series(seed, memory, 1), seed)));
    assert.ok(
      results.every((result) => result.null === name) && results.filter(({ p }) => p <= 0.05).length <= 2,
      name,
    );
    assert.equal((await test(series(1, memory, 8))).p, 0.05);
  }
  const finished = fromMatrix(symmetric(20, (i, j) => 0.9 ** (j - i)), { values: "similarity" });
  assert.match(
    (await analyze(finished, { ordering: "spectral", samples: 19 })).verdict,
    /^structure: .*a statement about this matrix/,
  );
});
