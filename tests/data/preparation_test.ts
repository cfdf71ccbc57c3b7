import { analyze, compareShapes, fit, fromMatrix, order, stability } from "../../mod.ts";
import { tauOf } from "../../bench/fit/planted.ts";
import { dataOf } from "../../lib/data/prepare.ts";
import { poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { bells, noisy, quickFit, ranksOf, tableOf } from "../fit/tables.ts";
import { assert, range, refuses, same, total } from "../helpers.ts";

const mapped = (rows, change) => rows.map((row, v) => row.map((x, j) => change(x, v, j)));
const gradient = noisy(50, 14, 1, bells(50, 14)), random = new Random(1);
const counts = mapped(gradient, (x) => poisson(0.3 * Math.exp(x / 2), random));

Deno.test("the kind of a table follows from its numbers", () => {
  const kinds = [
    ["measurements", gradient],
    ["counts", counts],
    ["presences", mapped(counts, (x) => Number(x > 1))],
    ["proportions", counts.map((row) => row.map((x) => 100 * x / total(row)))],
    // Whole numbers that are heights, and ratings.
    ["measurements", mapped(gradient, (x) => Math.round(170 + 5 * x))],
    ["measurements", mapped(noisy(50, 14, 2), (x) => Math.max(0, Math.min(4, Math.round(2 + x))))],
  ];
  same(kinds.map(([, rows]) => dataOf(tableOf(rows)).kind), kinds.map(([kind]) => kind));
});

Deno.test("skewed measurements get logarithms, and the order needs them", async () => {
  const graph = tableOf(mapped(gradient, (x) => Math.exp(2 * x)));
  same([dataOf(graph).log, dataOf(graph, { log: false }).log, dataOf(tableOf(mapped(gradient, (x) => x + 20))).log], [
    true,
    false,
    false,
  ]);
  assert.ok(tauOf(ranksOf(await quickFit(graph)), range(50)) > 0.88);
  refuses(() => dataOf(tableOf(gradient), { log: true }), /negative/);
});

Deno.test("a common level is the order of scores, and one wide column is not", async () => {
  const scores = noisy(60, 12, 9, (v) => v / 10), [month] = noisy(1, 60, 3);
  for (const rows of [scores, scores.map((row, v) => [...row, 100 * month[v]])]) {
    assert.ok(tauOf(ranksOf(await quickFit(tableOf(rows))), range(60)) > 0.85);
  }
  const without = await quickFit(tableOf(scores), { level: false });
  assert.deepEqual([
    without.shape,
    /levels of the rows taken out/.test(without.notices[0]),
    /add --level/.test(without.verdict),
  ], ["none", true, true]);
});

Deno.test("uneven depth is no order of counts, however few their columns", async () => {
  let findings = 0;
  for (const seed of range(10)) {
    const depths = noisy(80, 1, seed),
      rows = range(80).map((v) =>
        range(seed % 2 ? 4 : 20).map((j) => poisson((0.5 + j % 3) * Math.exp(depths[v][0]), random))
      );
    findings += Number((await quickFit(tableOf(rows))).shape !== "none");
  }
  assert.ok(findings <= 2);
});

Deno.test("a square table of counts loses its margins", async () => {
  const sizes = noisy(40, 1, 5).map(([x]) => Math.exp(x));
  const flows = range(40).map((u) =>
    range(40).map((v) => u === v ? 0 : Math.round(200 * sizes[u] * sizes[v] * Math.exp(-Math.abs(u - v) / 25)))
  );
  const found = await quickFit(fromMatrix(flows));
  assert.ok(tauOf(ranksOf(found), range(40)) > 0.9);
  assert.match(found.notices[0], /totals of the rows taken out/);
});

Deno.test("fit, test, shape, stability and order agree on a table in mixed units", async () => {
  const graph = tableOf(mapped(gradient, (x, _, j) => 100 + x * 10 ** (j % 3)));
  for (const asked of [{}, { scale: false }]) {
    const found = await fit(graph, asked), tested = await analyze(graph, { ...asked, ordering: "spectral" });
    same([tested.conclusion, tested.tests[0].p, compareShapes(graph, asked).shape], [
      found.conclusion,
      found.p,
      found.shape,
    ]);
    same(order(graph, "fit", asked).slice(0, 50), found.sequence.slice(0, 50));
    same(
      (await stability(graph, asked)).vertices.slice(0, 50).map(({ low, high }) => high - low).sort(),
      found.rows.map(({ low, high }) => high - low).sort(),
    );
  }
});

Deno.test("a baseline does not hide the order of three levels", async () => {
  const stage = range(24).map((v) => v % 3), rows = noisy(24, 8, 4, (v, j) => 10 + (j % 2 ? 1.5 : -1.5) * stage[v]);
  const graph = tableOf(rows, { attributes: { stage } });
  assert.equal((await analyze(graph, { by: "stage" })).conclusion, "local");
});

Deno.test("values too large to square are refused by name", () => {
  refuses(() => dataOf(tableOf(mapped(gradient, (x) => 1e200 * x))), /too large to compare/);
});
