import { adjustedRand, fit, generate, Graph, loadNetwork } from "../../mod.ts";
import { tauOf } from "../../bench/fit/planted.ts";
import { Random } from "../../lib/numeric/random.ts";
import { allPairs, assert, mean, range, same, shuffled } from "../helpers.ts";
import { band, bandEdges, quickFit, ranksOf } from "./tables.ts";

Deno.test("groups come with their members, and the attribute that follows them", async () => {
  const football = await loadNetwork("football"), teams = await quickFit(football);
  assert.deepEqual([teams.shape, teams.tracks[0].attribute], ["blocks", "conference"]);
  assert.ok(adjustedRand(teams.rows.map(({ group }) => group), football.attributes.conference) >= 0.8);
});

Deno.test("a network of any small size gets a rank for every vertex", async () => {
  for (const vertices of [4, 13, 23]) {
    const edges = Math.floor(0.55 * vertices * (vertices - 1) / 2);
    assert.equal(new Set(ranksOf(await quickFit(generate("uniform", { vertices, edges, seed: 1 })))).size, vertices);
  }
});

Deno.test("an order that lies in the weights alone is found, unless they are set aside", async () => {
  const random = new Random(1), pairs = allPairs(80).filter(() => random.uniform() < 0.3);
  const graph = Graph.fromEdges(pairs, { weights: pairs.map(([u, v]) => 1 + 50 * Math.exp(-(((u - v) / 12) ** 2))) });
  const found = await quickFit(graph);
  assert.ok(found.shape !== "none" && tauOf(ranksOf(found), range(80)) > 0.8, found.verdict);
  assert.ok(tauOf(ranksOf(await quickFit(graph, { weighted: false })), range(80)) < 0.4);
});

Deno.test("a long thin band is a line, and groups along it are chained in its order", async () => {
  const graph = generate("orgm", { vertices: 1200, edges: 7000, bandwidth: 10, shuffle: true, seed: 1 }),
    found = await quickFit(graph);
  assert.ok(found.shape === "line" && tauOf(ranksOf(found), graph.attributes.position) > 0.95, found.shape);
  assert.ok(tauOf(ranksOf(await quickFit(band(150, 4), { clusters: 10 })), range(150)) > 0.95);
});

Deno.test("components are never joined as one line, and each has its order", async () => {
  const { rows, verdict, shape } = await quickFit(Graph.fromEdges([...bandEdges(60, 5), ...bandEdges(60, 5, 60)]));
  assert.match(verdict, /has 2 components/);
  same([shape, new Set(rows.slice(0, 60).map(({ group }) => group)).size], ["blocks", 1]);
  for (const part of [rows.slice(0, 60), rows.slice(60)]) assert.ok(tauOf(ranksOf({ rows: part }), range(60)) > 0.95);
});

Deno.test("lone pairs beside a random graph make no finding", async () => {
  let findings = 0;
  for (const seed of range(4)) {
    const edges = [
      ...generate("uniform", { vertices: 60, edges: 240, seed }).edges(),
      ...range(10).map((i) => [60 + 2 * i, 61 + 2 * i]),
    ];
    findings += Number((await quickFit(Graph.fromEdges(edges))).shape !== "none");
  }
  assert.ok(findings <= 1);
});

Deno.test("a square lattice has ranges that allow for its free direction, and a long one is ranked along its length", async () => {
  const lattice = (width, height) =>
    Graph.fromEdges(
      range(width * height).flatMap((
        v,
      ) => [...v % height ? [[v - 1, v]] : [], ...v >= height ? [[v - height, v]] : []]),
    );
  const [first, second] = [await fit(lattice(12, 12), { seed: 1 }), await fit(lattice(12, 12), { seed: 2 })];
  const within = (turn) =>
    mean(
      first.rows.map(({ rank }, v) => Number(second.rows[v].low <= turn(rank) && turn(rank) <= second.rows[v].high)),
    );
  assert.ok(Math.max(within((rank) => rank), within((rank) => 145 - rank)) > 0.75);
  assert.ok(tauOf(ranksOf(await fit(lattice(20, 8))), range(160)) > 0.85);
});

Deno.test("edges between two sides, and arcs that follow an order, are pointed out", async () => {
  const random = new Random(2), some = (pairs) => pairs.filter(() => random.uniform() < 0.2);
  assert.match(
    (await quickFit(Graph.fromEdges(some(allPairs(60).filter(([u, v]) => (u + v) % 2))))).verdict,
    /two sides.*--two-mode/,
  );
  assert.match(
    (await quickFit(shuffled(Graph.fromEdges(some(allPairs(50)), { directed: true })))).verdict,
    /seqloc hierarchy/,
  );
});

Deno.test("three bands that meet at one end are a tree", async () => {
  for (const [length, width] of [[25, 3], [40, 4]]) {
    const apart = (u, v) =>
      Math.floor(u / length) === Math.floor(v / length) ? Math.abs(u - v) : u % length + v % length + 1;
    const found = await quickFit(Graph.fromEdges(allPairs(3 * length).filter(([u, v]) => apart(u, v) <= width)));
    same([found.shape, found.branches.length], ["tree", 3]);
    assert.ok(
      adjustedRand(found.rows.map(({ group }) => group), range(3 * length).map((v) => Math.floor(v / length))) > 0.7,
    );
  }
});

Deno.test("a square has no long side, and its ranges say so", async () => {
  const side = 12,
    steps = (u, v) => Math.max(Math.abs(u % side - v % side), Math.abs(Math.floor(u / side) - Math.floor(v / side)));
  const { rows } = await fit(Graph.fromEdges(allPairs(side * side).filter(([u, v]) => steps(u, v) <= 2)), {
    shape: "plane",
  });
  assert.ok(mean(rows.map(({ low, high }) => high - low)) > side * side / 2);
});
