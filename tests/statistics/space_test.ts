import { analyze, analyzeMany, Graph, parseGraph, testLocality } from "../../mod.ts";
import { walk } from "../../bench/calibration/field_models.ts";
import { adopt, partsOf } from "../../lib/graph/graph.ts";
import { allEigenpairs } from "../../lib/numeric/all_eigenvectors.ts";
import { Random } from "../../lib/numeric/random.ts";
import { poseProblem } from "../../lib/statistics/core/problem.ts";
import { distanceIn } from "../../lib/statistics/core/space.ts";
import { assert, fc } from "../helpers.ts";

async function sites(value, attributes) {
  const graph = await parseGraph(value.map((a) => value.map((b) => Math.abs(a - b))).join("\n"), {
    values: "distance",
  });
  return adopt({ ...partsOf(graph), attributes });
}

Deno.test("every eigenpair satisfies its equation, and the vectors are orthonormal", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(), (n, seed) => {
      const random = new Random(seed);
      const places = Array.from({ length: n }, () => random.below(6));
      const rows = places.map((a) => Float64Array.from(places, (b) => Math.abs(a - b)));
      const pairs = allEigenpairs(rows.map((row) => row.slice()));
      const dot = (x, y) => x.reduce((total, value, i) => total + value * y[i], 0);
      return pairs.every(({ value, vector }, i) =>
        rows.every((row, u) => Math.abs(dot(row, vector) - value * vector[u]) < 1e-9) &&
        pairs.every((other, j) => Math.abs(dot(vector, other.vector) - Number(i === j)) < 1e-9)
      );
    }),
    { seed: 1 },
  );
});

Deno.test("two unrelated walks look related until time is allowed for, and the verdict names the flag", async () => {
  const rejected = [0, 0];
  for (let seed = 1; seed <= 20; seed++) {
    const random = new Random(seed);
    const graph = await sites(walk(40, random), { a: walk(40, random), year: Array.from({ length: 40 }, (_, t) => t) });
    const [plain, timed] = [
      await analyze(graph, { by: "a", samples: 99 }),
      await analyze(graph, { by: "a", space: ["year"], samples: 99 }),
    ];
    if (plain.conclusion === "local") assert.match(plain.verdict, /--space year/);
    assert.equal(timed.tests[0].null, "spatial");
    [plain, timed].forEach((report, i) => rejected[i] += report.conclusion === "local");
  }
  assert.ok(rejected[0] >= 8 && rejected[1] <= 3, String(rejected));
});

Deno.test("longitude and latitude are measured on the globe, across the date line too", () => {
  const graph = Graph.fromEdges([[0, 1], [1, 2]], { attributes: { lon: [179, -179, 5], lat: [0, 0, 90] } });
  const apart = distanceIn(poseProblem(graph, {}), ["lat", "lon"]);
  assert.ok(Math.abs(apart(0, 1) - Math.PI / 90) < 1e-12 && Math.abs(apart(0, 2) - Math.PI / 2) < 1e-12);
});

Deno.test("the spelling of categories plays no part", async () => {
  const value = Array.from({ length: 18 }, (_, v) => [0, 1, 2][v % 3] + Math.sin(v));
  const results = [];
  for (const names of ["abc", "bac", "cab"]) {
    const { tests: [{ statistic, value: H, p }] } = await analyze(
      await sites(value, { kind: value.map((_, v) => names[v % 3]) }),
      { by: "kind" },
    );
    results.push([statistic, H, p]);
  }
  assert.equal(results[0][0], "same");
  assert.deepEqual(results.slice(1), [results[0], results[0]]);
});

Deno.test("mantelR is the correlation of the distances with those of the mid-ranks", async () => {
  // cor(dist(c(1, 4, 2, 8, 5)), dist(rank(c(1, 2, 2, 9, 3)))) in R.
  const { mantelR } = testLocality(await sites([1, 4, 2, 8, 5], { x: [1, 2, 2, 9, 3] }), { by: "x" });
  assert.ok(Math.abs(mantelR - 0.7776588) < 1e-6, String(mantelR));
});

Deno.test("a covariate as strata takes away what it explains, and several attributes give a row each", async () => {
  const random = new Random(3);
  const z = Array.from({ length: 60 }, () => 4 * random.uniform());
  const [value, x, noise] = [1, 1, 0].map((share) => z.map((own) => share * own + 2 * random.uniform()));
  const graph = await sites(value, { x, z, noise });
  assert.equal((await analyze(graph, { by: "x", strata: "z", samples: 199 })).conclusion, "none");
  const rows = await analyzeMany([graph], { by: ["noise", "x"], samples: 199 });
  assert.deepEqual(rows.map((row) => [row.name, row.conclusion]), [["noise", "none"], ["x", "local"]]);
  assert.equal(rows[1].adjustedP, 2 * rows[1].p);
});
