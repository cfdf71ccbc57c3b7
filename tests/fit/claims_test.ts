/** What a fit may claim: shapes, ranges, trends, and noise that is no finding. */
import { analyze, fit, fromMatrix, generate, Graph, loadNetwork, readGraph } from "../../mod.ts";
import { audit } from "../../bench/fit/audit.ts";
import { tauOf } from "../../bench/fit/planted.ts";
import { axisModel } from "../../lib/fit/axis_model.ts";
import { rankingOf } from "../../lib/fit/describe/ranking.ts";
import { SHARES } from "../../lib/fit/grid.ts";
import { withUncertainty } from "../../lib/fit/resample/uncertainty.ts";
import { hangingTreesOf, rehanger } from "../../lib/generators/hanging_trees.ts";
import { gaussian } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { assert, fixture, mean, range, same, total } from "../helpers.ts";
import { bandEdges, bells, noisy, quickFit, ranksOf, tableOf } from "./tables.ts";

const read = (name) => readGraph(fixture(`claims/${name}.csv`));
const distancesOf = (points) =>
  fromMatrix(points.map((a) => points.map((b) => Math.hypot(...a.map((x, k) => x - b[k])))), { values: "distance" });

Deno.test("a shape is named only if it is clear, and one that was only asked for is not", async () => {
  const karate = await quickFit(await loadNetwork("karate"));
  same([karate.shape, karate.clear, karate.clusters.length > 1], ["line", false, true]);
  assert.match(
    karate.verdict,
    /do not settle the shape.*--shape ring.*"club" explains \d+% of the variance of the ranks\.$/,
  );
  assert.doesNotMatch(karate.verdict, /gaps|chance of|batch/);
  const line = tableOf(noisy(60, 16, 1, bells(60, 16)));
  same([(await quickFit(line)).clear, (await quickFit(line, { shape: "ring" })).clear], [true, false]);
  const noise = await quickFit(tableOf(noisy(40, 10, 1)));
  same([noise.shape, noise.clear, noise.clusters], ["none", false, []]);
});

Deno.test("for a ring that is asked for, the rows' level is taken out unless it is wanted", async () => {
  const levels = noisy(60, 1, 3);
  const graph = tableOf(noisy(60, 12, 2, (v, j) => 2 * Math.cos(2 * Math.PI * (v / 60 - j / 12)) + 2 * levels[v][0]));
  assert.match((await quickFit(graph, { shape: "ring" })).notices[0], /levels of the rows taken out/);
  assert.match((await quickFit(graph, { shape: "ring", level: true })).notices[0], /levels of the rows kept/);
});

Deno.test("a small island beside a long chain does not make blocks", async () => {
  const rows = noisy(150, 24, 1, (v, j) => j < 20 ? bells(142, 20)(v < 142 ? v : 70, j) : 9 * Number(v >= 142));
  assert.notEqual((await quickFit(tableOf(rows))).shape, "blocks");
});

Deno.test("plain effects are found and named", async () => {
  const [ring, corners] = [await quickFit(await read("clean-ring")), await quickFit(await read("four-corners"))];
  same([ring.shape, ring.clear, corners.shape, corners.clusters.length], ["ring", true, "blocks", 4]);
  const wide = await quickFit(await read("wide-gradient"));
  const truth = Deno.readTextFileSync(fixture("claims/wide-gradient.truth.txt")).trim().split("\n").map(Number);
  assert.ok(wide.shape === "line" && tauOf(ranksOf(wide), truth) > 0.8);
  assert.ok(wide.clusters.every(({ size }) => size > 1));
});

Deno.test("distances and correlations of noise have an ordinary cause, and those of a gradient or of many groups have none", async () => {
  for (const name of ["noise-correlations", "noise-distances"]) {
    const graph = await read(name);
    const found = await quickFit(graph);
    same([found.shape, found.explainedBy], ["none", ["geometry"]]);
    same((await analyze(graph, { ordering: "spectral", weighted: true })).explainedBy, ["geometry"]);
  }
  const uneven = noisy(60, 25, 2).map((row, v) => row.map((cell) => cell * 2 ** (v / 30)));
  same((await quickFit(distancesOf(uneven))).shape, "none");
  const counts = await quickFit(await read("noise-bray-curtis"));
  assert.ok(!counts.clear && /about this matrix, and not about any table/.test(counts.verdict));
  for (const signal of [(v, j) => j < 3 ? v / 12 : 0, (v, j) => 7 * Number(v % 6 === j)]) {
    assert.notEqual((await quickFit(distancesOf(noisy(48, 10, 1, signal)))).shape, "none");
  }
});

Deno.test("an order of presences that is only that of their totals says so", async () => {
  assert.match((await quickFit(await read("presences-by-depth"))).verdict, /order is that of the rows' totals/);
  assert.equal((await quickFit(await read("random-walks"))).columns.filter(({ q }) => q <= 0.05).length, 0);
});

Deno.test("columns that only drift set no cluster apart, and change along no branch", async () => {
  const walks = await read("random-walks");
  const { clusters } = await quickFit(walks);
  assert.ok(clusters.length > 1);
  assert.deepEqual(clusters.flatMap(({ high, low }) => [...high, ...low]), []);
  const { columns } = await quickFit(walks, { shape: "tree" });
  assert.deepEqual(columns.filter(({ q, branches }) => q > 0.05 && branches.some((along) => along.q <= 0.05)), []);
});

Deno.test("a tree is compared with random trees, each of which is as likely", async () => {
  assert.equal((await quickFit(await read("attachment-tree"))).conclusion, "none");
  // By Prüfer's formula, 4! / (2! 1! 1!) = 12 trees have the degrees 3, 2, 2, 1, 1, 1.
  const tree = Graph.fromEdges([[0, 1], [0, 2], [0, 3], [1, 4], [2, 5]]);
  const draw = rehanger(hangingTreesOf(tree));
  const random = new Random(1);
  const counts = new Map();
  for (const _ of range(2400)) {
    const { sources, targets } = draw(random);
    const key = Array.from(sources, (u, edge) => [u, targets[edge]].sort().join("")).sort().join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  assert.ok(
    counts.size === 12 && [...counts.values()].every((count) => Math.abs(count - 200) < 50),
    String([...counts]),
  );
});

Deno.test("a trend and a peak are where the column is", async () => {
  const band = range(60).map((v) => range(56).map((j) => Number(v >= j && v < j + 5)));
  const { columns, rows } = await quickFit(tableOf(band), { root: "0" });
  columns.slice(8, 48).forEach(({ trend, peak }, i) => {
    assert.ok(trend === "peaks" && peak >= rows[8 + i].coordinate && peak <= rows[12 + i].coordinate, String(i));
  });
  same([columns[0].trend, columns[55].trend], ["falls", "rises"]);
  const broad = noisy(80, 12, 1, (v, j) => 6 * Math.min(0.4, Math.cos(2 * Math.PI * (v / 80 - j / 12))));
  assert.ok((await quickFit(tableOf(broad), { shape: "ring" })).columns.every(({ trend }) => trend === "peaks"));
});

Deno.test("the drivers do not depend on the seed or on the order of the rows", async () => {
  const rows = noisy(30, 24, 2, bells(30, 12, 3.5));
  const sets = [];
  for (const seed of [1, 2, 3]) {
    const { columns } = await quickFit(tableOf(Array.from(new Random(seed).permutation(30), (v) => rows[v])), { seed });
    sets.push(range(24).filter((j) => columns[j].q <= 0.05));
  }
  assert.ok(sets[0].length >= 8 && sets.every((set) => Math.abs(set.length - sets[0].length) <= 1), sets.join(" | "));
});

/** A line of exact places, and a repeat that found some order. */
const N = 100;
const plain = axisModel({ points: range(N).map((v) => [v, 0]) });
const exact = { ...plain, places: plain.places.map(({ mean }) => ({ mean, points: SHARES.map(() => mean) })) };
const repeatOf = (order, clusters = exact.clusters) => (
  { rows: Uint32Array.from(range(N)), order: Float64Array.from(order), clusters }
);

Deno.test("a range reaches where a rival order puts the row, and no other row's does", () => {
  const rival = range(N).map((v) => v < 20 ? 19 - v : v);
  const repeats = [...range(4).map(() => repeatOf(range(N))), repeatOf(rival.map((rank) => -rank))];
  for (
    const model of [
      withUncertainty(exact, repeats),
      withUncertainty({ ...exact, rivals: () => [rival] }, repeats.slice(0, 4)),
    ]
  ) {
    const { lows, highs } = rankingOf(model);
    range(N).forEach((v) => same([lows[v], highs[v]], [Math.min(v, rival[v]), Math.max(v, rival[v])], String(v)));
  }
});

Deno.test("small moves give the jackknife's ranges, and a row that changes its cluster is less certain", () => {
  const random = new Random(1);
  const shaken = range(5).map(() => repeatOf(range(N).map((v) => v + 2 * gaussian(random))));
  const { lows, highs } = rankingOf(withUncertainty(exact, shaken));
  // A standard error of about 2 ranks is doubled, and a range reaches 1.645 of those to either side.
  const width = mean(range(60).map((v) => highs[v + 20] - lows[v + 20]));
  assert.ok(width > 10 && width < 16, String(width));
  const halves = (first) => ({
    labels: Int32Array.from(range(N), (v) => Number(v >= first)),
    certainties: new Float64Array(N).fill(1),
  });
  const repeats = [50, 50, 49, 49, 49].map((first) => repeatOf(range(N), halves(first)));
  same(withUncertainty({ ...exact, clusters: halves(50) }, repeats).clusters.certainties.slice(48, 51), [1, 0.5, 1]);
});

Deno.test("many small communities are named as blocks", async () => {
  const options = { vertices: 400, blocks: 16, inside: 0.4, outside: 0.01 };
  for (const seed of [1, 2]) {
    assert.equal((await quickFit(generate("planted-blocks", { ...options, seed }))).shape, "blocks");
  }
});

Deno.test("a contact of 0 among many is taken as lost, and spoils neither the order nor its ranges", async () => {
  const random = new Random(1);
  const apart = (u, v) => Math.min(u - v, 60 - u + v);
  const pairs = range(60).flatMap((u) => range(u).map((v) => [u, v])).filter(() => random.uniform() > 0.1);
  const weights = pairs.map(([u, v]) => Math.round(50 + 5000 / apart(u, v) ** 1.5));
  const { shape, rows } = await fit(Graph.fromEdges(pairs, { weights }));
  assert.equal(shape, "ring");
  same(rows.filter(({ rank }, v) => ![1, 59].includes(Math.abs(rank - rows[(v + 1) % 60].rank))), []);
  assert.ok(rows.filter(({ low, high }) => (high - low + 60) % 60 < 10).length > 30);
});

Deno.test("every statement of a fit holds against its input, and the audit sees a false one", async () => {
  const crumbs = range(7).map((i) => [120 + 2 * i, 121 + 2 * i]);
  const attributes = { day: range(90).map((v) => Math.floor(v / 30)), arm: range(90).map((v) => "abc"[v % 3]) };
  const cases = [
    [generate("gradient-table", { rows: 60, columns: 20, cells: "counts", height: 8, shuffle: true, seed: 1 }), {}],
    [tableOf(noisy(60, 12, 1, (v, j) => 4 * Math.cos(2 * Math.PI * (v / 60 - j / 12)))), {}],
    [fromMatrix(noisy(90, 12, 1, (v, j) => j % 3 === v % 3 ? v / 9 : 0), { observations: "euclidean", attributes }), {
      shape: "tree",
      root: "day=0",
    }],
    [Graph.fromEdges([...bandEdges(60, 4), ...bandEdges(60, 4, 60), ...crumbs]), {}],
    [await loadNetwork("football"), {}],
  ];
  const results = [];
  for (const [graph, options] of cases) results.push(await quickFit(graph, options));
  const audits = cases.map(([graph, options], i) => audit(graph, results[i], options));
  same(audits.flatMap(({ faults }) => faults), []);
  assert.ok(total(audits.map(({ checked }) => checked)) > 200);
  assert.match(results[3].verdict, /has 9 components\. Each of the 2 large ones/);
  for (const column of results[0].columns) column.peak = 1 - column.peak;
  assert.ok(audit(cases[0][0], results[0]).faults.length > 5);
});

Deno.test("a category's name decides the advice, and a p-value above 5% denies nothing", async () => {
  const rows = noisy(48, 12, 1, (v, j) => 4 * Math.sin((1 + v % 6) * (j + 1)));
  const verdictFor = async (name) =>
    (await quickFit(
      fromMatrix(rows, { observations: "euclidean", attributes: { [name]: range(48).map((v) => `x${v % 6}`) } }),
    )).verdict;
  assert.match(await verdictFor("patient"), /add --subject patient\.$/);
  assert.match(await verdictFor("plate"), /add --strata plate\.$/);
  assert.match(await verdictFor("species"), /"species" explains \d+% of the variance of the ranks\.$/);
  assert.match(
    (await quickFit(generate("uniform", { vertices: 40, edges: 120, seed: 1 }))).verdict,
    /There is no evidence that/,
  );
});
