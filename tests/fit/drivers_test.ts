import { fromMatrix } from "../../mod.ts";
import { adjustChances } from "../../lib/numeric/adjust.ts";
import { assert, close, mean, range, same } from "../helpers.ts";
import { bells, noisy, quickFit, tableOf } from "./tables.ts";

Deno.test("the columns peak where they were planted, with their trends and their clusters", async () => {
  const signal = (v, j) => j === 15 ? -bells(60, 15)(v, 7) : bells(60, 15)(v, j);
  const { columns, rows } = await quickFit(tableOf(noisy(60, 30, 5, signal)), { root: "59" }),
    real = columns.slice(0, 15);
  assert.ok(real.every(({ p, peak }, j) => p <= 0.05 && Math.abs(1 - peak - j / 14) < 0.25));
  same([0, 7, 14, 15].map((j) => columns[j].trend), ["rises", "peaks", "falls", "dips"]);
  same([columns[0].cluster, columns[14].cluster], [rows[0].cluster, rows[59].cluster]);
  assert.ok(
    columns.slice(16).every(({ p }) => p > 0.05) && mean(columns.slice(16).map(({ explained }) => explained)) < 0.15,
  );
});

Deno.test("p is adjusted by Holm's method, and q is the same p-value under Benjamini and Hochberg's", async () => {
  const { columns } = await quickFit(tableOf(noisy(50, 60, 2, bells(50, 10))));
  // Without an adjustment, the columns of noise would have p-values spread evenly from 0 to 1.
  assert.ok(mean(columns.slice(10).map(({ p }) => p)) > 0.9 && mean(columns.slice(10).map(({ q }) => q)) > 0.65);
  const [least] = columns.toSorted((a, b) => a.p - b.p);
  assert.ok(least.q <= least.p && columns.every(({ p, q }) => q <= p + 1e-12) && columns.some(({ p, q }) => q < p / 3));
  // Holm's factor for the column of rank k is 61 - k, and Benjamini and Hochberg's is 60 / k. So the last ones share a q.
  assert.ok(new Set(columns.slice(10).map(({ q }) => q)).size < 40);
  // R's p.adjust(c(0.01, 0.02, 0.03, 0.5), "BH").
  Array.from(adjustChances(Float64Array.of(0.01, 0.02, 0.03, 0.5), "bh")).forEach((q, i) =>
    close(q, [0.04, 0.04, 0.04, 0.5][i])
  );
});

Deno.test("a column is judged against an order that it did not help to make", async () => {
  // Any order of few columns of noise follows some of them closely.
  const all = [];
  for (const seed of range(5)) all.push(...(await quickFit(tableOf(noisy(100, 6, seed)))).columns);
  assert.ok(all.filter(({ q }) => q <= 0.05).length <= 2 && mean(all.map(({ explained }) => explained)) < 0.04);
});

Deno.test("columns that share a factor of their own are no drivers", async () => {
  let called = 0;
  for (const seed of range(5)) {
    const factor = noisy(80, 1, 100 + seed);
    const { columns } = await quickFit(
      tableOf(noisy(80, 25, seed, (v, j) => j < 20 ? bells(80, 20)(v, j) : 2 * factor[v][0])),
    );
    called += Number(columns.slice(20).some(({ q }) => q <= 0.05));
  }
  assert.ok(called <= 1);
});

Deno.test("a species of a few rows is a driver if those lie together", async () => {
  const rows = range(60).map((v) => range(56).map((j) => Number(v >= j && v < j + 6)));
  assert.ok(mean((await quickFit(tableOf(rows))).columns.map(({ q }) => Number(q <= 0.05))) > 0.7);
});

Deno.test("tracks have their sign, and the summary says how many attributes were tried", async () => {
  const attributes = {
    up: range(50),
    down: range(50).map((v) => -v),
    other: noisy(50, 1, 9).flat(),
    half: range(50).map((v) => v < 25 ? "a" : "b"),
  };
  const found = await quickFit(fromMatrix(noisy(50, 12, 1, bells(50, 12)), { observations: "euclidean", attributes }), {
    root: "0",
  });
  assert.deepEqual(Object.fromEntries(found.tracks.map(({ attribute, sign }) => [attribute, sign])), {
    up: 1,
    down: -1,
    half: null,
  });
  assert.match(String(found).replaceAll("\n", " "), /Of 4 attributes tried, 3 follow/);
  // Holm's method multiplies the least p by the number of attributes.
  const alone = await quickFit(
    fromMatrix(noisy(50, 12, 1, bells(50, 12)), { observations: "euclidean", attributes: { up: attributes.up } }),
    { root: "0" },
  );
  close(found.tracks.find(({ attribute }) => attribute === "up").p / alone.tracks[0].p, 4);
});
