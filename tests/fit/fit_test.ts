import { adjustedRand, analyze, fit, fromMatrix, generate, readGraph, stability } from "../../mod.ts";
import { tauOf } from "../../bench/fit/planted.ts";
import { armsOf } from "../../bench/fit/recipes.ts";
import { Random } from "../../lib/numeric/random.ts";
import { assert, asyncProperty, close, fc, fixture, mean, range, rejects, same, total } from "../helpers.ts";
import { bells, noisy, quickFit, ranksOf, tableOf } from "./tables.ts";

const seeds = fc.integer({ min: 1, max: 1e6 });

Deno.test("whatever the shape, a finding has ranks within their ranges, clusters along them, and chances that sum to 1", async () => {
  await asyncProperty(
    [seeds, fc.constantFrom(undefined, "line", "ring", "blocks", "plane", "tree")],
    async (seed, shape) => {
      const { rows, shapes, sequence, branches, ...found } = await fit(tableOf(noisy(30, 12, seed, bells(30, 12))), {
        shape,
        seed,
      });
      same(ranksOf({ rows }).toSorted((a, b) => a - b), range(30).map((v) => v + 1));
      same(sequence.slice(0, 30), rows.map(({ rank }) => rank - 1));
      assert.equal(found.shape, shape ?? shapes[0].shape);
      close(total(shapes.map(({ chance }) => chance)), 1, 1e-3);
      assert.ok(shapes.length === 5 && shapes.every(({ chance }, i) => i === 0 || chance <= shapes[i - 1].chance));
      assert.equal(branches !== undefined, found.shape === "tree");
      for (const { rank, low, high, coordinate, cluster, certainty, group } of rows) {
        assert.ok(low <= high ? low <= rank && rank <= high : found.shape === "ring" && (rank >= low || rank <= high));
        assert.ok(cluster >= 1 && certainty >= 0 && certainty <= 1 && coordinate >= 0 && coordinate <= 1);
        assert.ok(found.shape === "tree" ? group >= 1 : group === (found.shape === "blocks" ? cluster : null));
      }
    },
    12,
  );
});

Deno.test("a root turns the groups round with the ranks", async () => {
  const graph = tableOf(noisy(45, 12, 1, (v, j) => (j % 2 ? 4 : -4) * Math.floor(v / 15)));
  for (const [root, first] of [[0, 1], [44, 3]]) {
    const { rows } = await quickFit(graph, { clusters: 3, root: String(root) });
    same(rows.map(({ group }) => group), range(45).map((v) => Math.abs(first - 1 - Math.floor(v / 15)) + 1));
    assert.ok(rows.every(({ group, rank, cluster }) => group === Math.ceil(rank / 15) && cluster === group));
  }
  await rejects(quickFit(graph, { root: "nobody" }), /No row is called "nobody"/);
});

Deno.test("a bent path is a line, and exact distances are certain", async () => {
  const found = await fit(await readGraph(fixture("columns/bent-path.csv")));
  assert.equal(found.shape, "line");
  assert.ok(tauOf(ranksOf(found), found.rows.map(({ name }) => Number(name.slice(1)))) > 0.95);
  const { vertices } = await stability(await readGraph(fixture("columns/ruler.csv"), { values: "distance" }));
  assert.ok(vertices.every(({ low, high }) => low === high));
});

Deno.test("a matrix of distances is one to every command, unless the caller says otherwise", async () => {
  const graph = await readGraph(fixture("columns/ruler.csv"));
  assert.deepEqual([graph.values, (await quickFit(graph)).kind], ["distance", "distances"]);
  assert.equal((await quickFit(graph, { kind: "similarities" })).kind, "similarities");
});

Deno.test("groups are found when they are few, small, unequal or in two columns, and a continuum is not called groups", async () => {
  const kinds = [[12, 20, (v) => Number(v < 6)], [50, 20, (v) => Number(v < 5)], [60, 2, (v) => v % 3]];
  for (const [count, width, groupOf] of kinds) {
    const { shape, rows, verdict } = await quickFit(
      tableOf(noisy(count, width, 3, (v, j) => 9 * Number(groupOf(v) === j % (width > 2 ? 2 : 3)))),
    );
    assert.deepEqual([shape, adjustedRand(rows.map(({ group }) => group), range(count).map(groupOf))], ["blocks", 1]);
    assert.match(verdict, /fall into \d groups/);
  }
  assert.match(
    (await quickFit(tableOf(noisy(100, 12, 3, (v, j) => (j % 2 ? 1 : -1) * v / 25)))).verdict,
    /along (one gradient|a line)/,
  );
});

Deno.test("heaps of rounded answers are no groups", async () => {
  const trait = noisy(300, 1, 4), answers = noisy(300, 3, 5, (v) => 1.5 * trait[v][0]);
  const found = await quickFit(
    tableOf(answers.map((row) => row.map((x) => Math.max(1, Math.min(5, Math.round(3 + x / 1.5)))))),
  );
  assert.ok(["line", "plane"].includes(found.shape) && tauOf(ranksOf(found), trait.flat()) > 0.65, found.shape);
});

Deno.test("a row between two groups is less certain than the others", async () => {
  const { rows } = await fit(
    tableOf(noisy(61, 10, 2, (v, j) => v === 60 ? 0 : (j + v) % 2 ? 2 : -2).with(60, range(10).map(() => 0))),
    { clusters: 2 },
  );
  assert.ok(rows[60].certainty < 0.95 && rows.slice(0, 60).every(({ certainty }) => certainty > 0.99));
});

Deno.test("arms are the branches of a tree, and its coordinate is the distance from the root", async () => {
  const named = [];
  for (const seed of range(4)) {
    const { places } = armsOf(new Random(seed), 150);
    named.push((await quickFit(tableOf(noisy(150, 20, seed, (v, j) => 8 * places[v][j % places[v].length])))).shape);
  }
  assert.ok(named.filter((shape) => shape === "tree").length >= 3, String(named));
  const star = tableOf(noisy(150, 21, 1, (v, j) => j % 3 === v % 3 ? v / 15 : 0)),
    found = await quickFit(star, { root: "149" });
  same(found.branches.map(({ group, parent }) => [group, parent]), [[1, null], [2, 1], [3, 1]]);
  assert.ok(adjustedRand(found.rows.map(({ group }) => group), range(150).map((v) => v % 3)) > 0.7);
  const distances = range(150).map((v) => v % 3 === 2 ? 149 - v : 149 + v);
  assert.ok(
    tauOf(found.rows.map(({ coordinate }) => coordinate), distances) > 0.85 && found.rows[149].coordinate < 0.1,
  );
  assert.ok(found.columns.every(({ branch }, j) => branch === found.rows[147 + j % 3].group));
  for (const root of [147, 148]) assert.equal((await quickFit(star, { root: String(root) })).rows[root].group, 1);
  assert.match((await quickFit(star)).verdict, /root was put at the end of the longest arm/);
});

Deno.test("noise gets no shape, no clusters and no sure ranks, however few its columns", async () => {
  const fits = [];
  for (const seed of range(12)) fits.push(await fit(tableOf(noisy(30, [3, 4, 5, 20][seed % 4], seed))));
  const empty = fits.filter(({ shape }) => shape === "none");
  assert.ok(empty.length >= 10 && empty.every(({ shapes }) => shapes.length === 0));
  assert.ok(
    empty.every(({ rows }) => rows.every(({ low, high, cluster }) => low === 1 && high === 30 && cluster === null)),
  );
  const gapped = await readGraph(fixture("columns/noise-with-gaps.csv"), { observations: "correlation" });
  assert.equal((await analyze(gapped, { ordering: "spectral" })).conclusion, "none");
});

Deno.test("a row that stands twice, or nearly, makes no finding of noise", async () => {
  let findings = 0;
  for (const seed of range(8)) {
    const rows = noisy(15, 100, seed), [errors] = noisy(1, 100, -seed - 1);
    findings += Number(
      (await quickFit(tableOf([...rows, rows[0].map((x, j) => x + seed % 2 * 0.2 * errors[j])]))).shape !== "none",
    );
  }
  assert.ok(findings <= 1);
});

Deno.test("the order is the same whatever the columns' units and their order", async () => {
  await asyncProperty([seeds], async (seed) => {
    const rows = noisy(40, 14, seed, bells(40, 14)), plain = ranksOf(await quickFit(tableOf(rows)));
    const changed = rows.map((row) => row.map((x, j) => 10 ** (j % 4) * x + j).reverse());
    assert.ok(tauOf(ranksOf(await quickFit(tableOf(changed))), plain) > 0.9);
  }, 4);
});

Deno.test("a direction that the columns disagree on gets wide ranges", async () => {
  const factors = noisy(150, 2, 6),
    round = tableOf(
      noisy(
        150,
        12,
        7,
        (v, j) => 3 * (Math.cos(j * Math.PI / 6) * factors[v][0] + Math.sin(j * Math.PI / 6) * factors[v][1]),
      ),
    );
  const long = tableOf(noisy(150, 12, 7, (v, j) => 3 * (j % 2 ? 1 : -1) * factors[v][0]));
  const [wide, narrow] = [await fit(round, { shape: "plane" }), await fit(long)].map(({ rows }) =>
    mean(rows.map(({ low, high }) => high - low))
  );
  assert.ok(wide > 1.5 * narrow, `${wide} and ${narrow}`);
});

Deno.test("random walks have the order of time and no drivers, and a sorted gradient has its drivers", async () => {
  const walks = noisy(80, 20, 3);
  walks.forEach((row, v) => row.forEach((_, j) => row[j] += walks[v - 1]?.[j] ?? 0));
  const drivers = ({ columns }) => columns.filter(({ q }) => q <= 0.05).length;
  for (const way of [range(80), range(80).map((v) => 37 * v % 80)]) {
    const found = await quickFit(fromMatrix(way.map((v) => walks[v]), { twoMode: true }));
    assert.ok(tauOf(found.rows.map(({ rank }) => rank), way) > 0.8);
    assert.equal(drivers(found), 0);
    assert.match(found.notices.join(), /against a random walk/);
  }
  const sorted = await quickFit(generate("gradient-table", { rows: 80, columns: 20, height: 4, seed: 1 }));
  assert.ok(drivers(sorted) > 17 && !/random walk/.test(sorted.notices.join()));
});

Deno.test("with subjects, the verdict says which order was sought", async () => {
  const subject = range(60).map((v) => Math.floor(v / 5));
  const within = await quickFit(tableOf(noisy(60, 12, 1, (v, j) => (j % 2 ? 1 : -1) * (v % 5))), { subject });
  assert.match(within.verdict, /within the subjects, so whatever sets whole subjects apart/);
  const among = await quickFit(tableOf(noisy(60, 20, 1, (v, j) => (j % 2 ? 1 : -1) * subject[v] / 2)), { subject });
  assert.match(among.verdict, /order is that of whole subjects/);
});
