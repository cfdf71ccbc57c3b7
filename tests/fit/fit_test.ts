import { analyze, fit, fromMatrix, generate, Graph, loadNetwork, readGraph, stability } from "../../mod.ts";
import { coverageOf, PLANTED, randIndex, scoreOf, SPOILT, tauOf, UNLIKE } from "../../bench/fit/planted.ts";
import { gaussian } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { assert, fixture, mean, range, rejects, same } from "../helpers.ts";

const ranksOf = ({ rows }) => rows.map(({ rank }) => rank);
const noise = (rows, columns, seed, random = new Random(seed)) =>
  range(rows).map(() => range(columns).map(() => gaussian(random)));

for (const name of ["straight", "very bent", "cycle", "counts, long", "band"]) {
  Deno.test(`a planted model (${name}) is found nearly as well as can be, with ranges that cover`, async () => {
    const { shape, draw } = PLANTED[name], { graph, truth, best } = draw(new Random(2001)), ring = shape === "ring";
    const found = await fit(graph), coverage = coverageOf(found.rows, truth, ring);
    assert.equal(found.shape, shape);
    assert.ok(scoreOf(ranksOf(found), truth, ring) > scoreOf(best, truth, ring) - 0.04);
    assert.ok(coverage > 0.8 && coverage < 0.975, `coverage ${coverage}`);
  });
}

Deno.test("a bent path is a line, and exact distances are certain", async () => {
  const found = await fit(await readGraph(fixture("columns/bent-path.csv")));
  assert.equal(found.shape, "line");
  assert.ok(tauOf(ranksOf(found), found.rows.map(({ name }) => Number(name.slice(1)))) > 0.95);
  const { vertices } = await stability(await readGraph(fixture("columns/ruler.csv"), { values: "distance" }));
  assert.ok(vertices.every(({ low, high }) => low === high));
});

Deno.test("groups come with their members, and the attribute that follows them", async () => {
  const football = await loadNetwork("football"), teams = await fit(football);
  assert.deepEqual([teams.shape, teams.tracks[0].attribute], ["blocks", "conference"]);
  assert.ok(randIndex(teams.rows.map(({ group }) => group), football.attributes.conference) >= 0.8);
  const table = generate("cluster-table", { rows: 60, columns: 12, blocks: 4, shuffle: true }),
    { rows } = await fit(table);
  assert.equal(randIndex(rows.map(({ group }) => group), table.attributes.block.slice(0, 60)), 1);
});

Deno.test("noise gets no shape and no sure ranks, however few its columns", async () => {
  const fits = [];
  for (const seed of range(12)) {
    fits.push(await fit(fromMatrix(noise(30, [3, 4, 5, 20][seed % 4], seed), { twoMode: true })));
  }
  const empty = fits.filter(({ shape }) => shape === "none");
  assert.ok(empty.length >= 10 && empty.every(({ rows }) => rows.every(({ low, high }) => low === 1 && high === 30)));
  const gapped = await readGraph(fixture("columns/noise-with-gaps.csv"), { observations: "correlation" });
  assert.equal((await analyze(gapped, { ordering: "spectral" })).conclusion, "none");
});

Deno.test("a root turns the order, and the columns peak where they were planted", async () => {
  const rows = noise(60, 30, 5).map((row, v) =>
    row.map((x, j) => x + (j < 15 ? 5 * Math.exp(-(((v / 59 - j / 14) / 0.25) ** 2)) : 0))
  );
  const graph = fromMatrix(rows, { twoMode: true }), name = (await fit(graph)).rows[59].name;
  const found = await fit(graph, { root: name }), real = found.columns.slice(0, 15);
  assert.ok(mean(ranksOf(found).slice(-5)) < 8 && found.rows[0].coordinate > 0.8);
  assert.ok(real.every(({ p, peak }, j) => p <= 0.05 && Math.abs(1 - peak - j / 14) < 0.2));
  assert.ok(found.columns.slice(15).every(({ p, explained }) => p > 0.05 && explained < 0.35));
  same(found.sequence.slice(0, 60), ranksOf(found).map((rank) => rank - 1));
  await rejects(fit(graph, { root: "nobody" }), /No row is called "nobody"/);
});

Deno.test("the order is the same whatever the columns' units", async () => {
  const { rows, truth } = PLANTED.bent.draw(new Random(2002));
  const found = await fit(fromMatrix(rows.map((row) => row.map((x, j) => 10 ** (j % 4) * x + j)), { twoMode: true }));
  assert.ok(tauOf(ranksOf(found), truth) > 0.85);
});

Deno.test("a gradient that a curve joins wrongly at a thin spot is mended by its columns' peaks", async () => {
  for (const [name, seed] of [["very bent", 3021], ["very bent", 3029], ["presences", 3011]]) {
    const { graph, truth, best } = PLANTED[name].draw(new Random(seed));
    assert.ok(tauOf(ranksOf(await fit(graph)), truth) > tauOf(best, truth) - 0.05, `${name} ${seed}`);
  }
});

Deno.test("two bands that nothing joins get ranges for either way round, and the verdict says so", async () => {
  const band = (from) =>
    range(60).flatMap((v) => range(5).filter((d) => v + d < 59).map((d) => [from + v, from + v + d + 1]));
  const apart = await fit(Graph.fromEdges([...band(0), ...band(60)]), { shape: "line" });
  assert.match(apart.verdict, /Little joins some of its stretches/);
  assert.ok([0, 59, 60, 119].every((v) => apart.rows[v].high - apart.rows[v].low > 40));
  const joined = await fit(Graph.fromEdges([...band(0), ...band(54).slice(5)]), { shape: "line" });
  assert.doesNotMatch(joined.verdict, /Little joins/);
  assert.ok(joined.rows.every(({ low, high }) => high - low < 20));
});

Deno.test("a bend is kept beside a second direction, and noisy rows make no groups", async () => {
  for (const [name, seed] of [["a second direction", 3003], ["outlying rows", 3015]]) {
    const { graph, truth } = SPOILT[name].draw(new Random(seed)), found = await fit(graph);
    assert.deepEqual([found.shape, tauOf(ranksOf(found), truth) > 0.8], ["line", true]);
  }
});

Deno.test("filled gaps do not make the noise look weak, and a bend like a snake", async () => {
  const { graph, truth } = SPOILT["a fifth missing"].draw(new Random(5002)), found = await fit(graph);
  assert.ok(found.shape === "line" && tauOf(ranksOf(found), truth) > 0.85);
});

Deno.test("a long strip of species is ordered along its length, and is no ring", async () => {
  for (const seed of [2, 3, 6]) {
    const { graph, truth } = UNLIKE["a strip of counts"].draw(new Random(seed)), found = await fit(graph);
    assert.ok(found.shape !== "ring" && tauOf(ranksOf(found), truth) > 0.85);
  }
});

Deno.test("columns with several peaks are not forced into one", async () => {
  const rows = noise(100, 40, 8).map((row, v) => row.map((x, j) => x + 2 * Math.sin(v / 100 * (2 + j % 10) + j * j)));
  assert.ok(tauOf(ranksOf(await fit(fromMatrix(rows, { twoMode: true }))), range(100)) > 0.93);
});

Deno.test("rows that drift get a notice, and a sorted gradient does not", async () => {
  const walks = noise(80, 20, 3);
  walks.forEach((row, v) => row.forEach((_, j) => row[j] += walks[v - 1]?.[j] ?? 0));
  const warns = async (graph) => (await fit(graph)).notices.some((notice) => /merely drift/.test(notice));
  assert.ok(await warns(fromMatrix(walks, { twoMode: true })));
  assert.ok(!await warns(generate("gradient-table", { rows: 80, columns: 20, height: 4 })));
});

Deno.test("a score that all columns share is pointed out, and is the order with level", async () => {
  const graph = fromMatrix(noise(40, 12, 9).map((row, v) => row.map((x) => x + v / 4)), { twoMode: true });
  assert.match((await fit(graph)).verdict, /rows do differ in their levels.*add --level/);
  assert.ok(tauOf(ranksOf(await fit(graph, { level: true })), range(40)) > 0.9);
});
