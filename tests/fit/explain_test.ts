/** Roots, and what sets the groups and the branches apart. */
import { fit, fromMatrix, Graph, loadNetwork, readGraph } from "../../mod.ts";
import { tauOf } from "../../bench/fit/planted.ts";
import { assert, close, fixture, mean, range, rejects, same } from "../helpers.ts";
import { bandEdges, bells, noisy, quickFit, ranksOf } from "./tables.ts";

const described = (rows, attributes) => fromMatrix(rows, { observations: "euclidean", attributes });
const marked = (count, isRoot) => ({ stage: range(count).map((v) => isRoot(v) ? "early" : "late") });
const ROOT = { root: "stage=early" };
const meanRank = ({ rows }, isRoot) => mean(rows.filter((_, v) => isRoot(v)).map(({ rank }) => rank));

Deno.test("a root on two arms comes first on both", async () => {
  const found = await quickFit(await readGraph(fixture("claims/two-roots.csv")), ROOT);
  const lines = Deno.readTextFileSync(fixture("claims/two-roots.truth.csv")).trim().split("\n").slice(1);
  const times = lines.map((line) => Number(line.split(",")[1]));
  same(found.branches.map(({ parent }) => parent), [null, null, 1]);
  assert.ok(tauOf(found.rows.map(({ coordinate }) => coordinate), times) > 0.8);
  assert.ok(meanRank(found, (v) => times[v] < 0.15) < 20);
});

Deno.test("the root comes first at either end of a line, within it, at both ends, and under every shape", async () => {
  const rows = noisy(80, 16, 1, bells(80, 16));
  const places = [(v) => v < 8, (v) => v >= 72, (v) => Math.abs(v - 40) < 4, (v) => v < 4 || v >= 76];
  for (const [i, isRoot] of places.entries()) {
    const found = await quickFit(described(rows, marked(80, isRoot)), ROOT);
    assert.ok(meanRank(found, isRoot) < 10, String(i));
    assert.equal(found.branches?.length, i < 2 ? undefined : 2);
  }
  for (const shape of ["ring", "blocks", "plane", "tree"]) {
    assert.ok(
      meanRank(await quickFit(described(rows, marked(80, places[1])), { ...ROOT, shape }), places[1]) < 12,
      shape,
    );
  }
  const twoParts = Graph.fromEdges([...bandEdges(50, 4), ...bandEdges(30, 4, 50)]);
  assert.ok((await quickFit(twoParts, { root: "79" })).rows[79].rank < 4);
});

Deno.test("a root that is scattered is refused, and one among groups asks for a line", async () => {
  await rejects(
    quickFit(described(noisy(80, 16, 1, bells(80, 16)), marked(80, (v) => v % 4 === 0)), ROOT),
    /scattered along the order/,
  );
  const groups = described(noisy(60, 12, 1, (v, j) => 6 * Number(v % 3 === j % 3)), marked(60, (v) => v % 3 === 1));
  assert.equal((await quickFit(groups)).shape, "blocks");
  const rooted = await quickFit(groups, ROOT);
  same([rooted.shape, rooted.clear], ["line", false]);
  assert.ok(meanRank(rooted, (v) => v % 3 === 1) < 12);
});

Deno.test("a tree has as few branches as it needs, and each column its trend along each", async () => {
  const rows = noisy(150, 30, 2, (v, j) => j < 21 && j % 3 === v % 3 ? v / 25 : 0);
  const { branches, columns, rows: placed } = await quickFit(described(rows, {}), { shape: "tree", root: "149" });
  assert.equal(branches.length, 3);
  for (const j of range(21)) {
    const own = placed[147 + j % 3].group;
    const changing = columns[j].branches.filter(({ q }) => q <= 0.001);
    same(changing.map(({ group, trend }) => [group, trend]), [[own, own === 1 ? "falls" : "rises"]], String(j));
    assert.ok(branches[own - 1].high.includes(columns[j].name));
  }
});

Deno.test("a group is described by its high and low columns and its categories, and noise describes none", async () => {
  const signal = (v, j) => j < 6 ? 5 * Number(v % 3 === j % 3) : j === 6 ? -5 * Number(v % 3 === 0) : 0;
  const attributes = {
    kind: range(60).map((v) => "abc"[v % 3]),
    side: range(60).map((v) => v < 30 ? "left" : "right"),
  };
  const { clusters, rows } = await quickFit(described(noisy(60, 20, 1, signal), attributes));
  const first = clusters[rows[0].cluster - 1];
  same([first.size, first.high.toSorted(), first.low[0]], [20, ["0", "3"], "6"]);
  same(first.categories, [{ attribute: "kind", value: "a", share: 1 }]);
  assert.ok(clusters.every(({ high, low }) => [...high, ...low].every((name) => Number(name) <= 6)));
  const football = await quickFit(await loadNetwork("football"));
  const { cluster } = football.rows.find(({ name }) => name === "Alabama");
  assert.equal(football.clusters[cluster - 1].categories[0].value, "Southeastern");
});

Deno.test("every attribute is listed with its own p-value and Holm's", async () => {
  const others = noisy(3, 50, 9);
  const graph = described(noisy(50, 12, 1, bells(50, 12)), { up: range(50), a: others[0], b: others[1], c: others[2] });
  const found = await fit(graph, { root: "0" });
  const [up, ...rest] = found.attributes;
  same([up.attribute, up.sign, rest.length, found.tracks.map(({ p }) => p)], ["up", 1, 3, [up.adjustedP]]);
  close(up.adjustedP, 4 * up.p);
  // Spearman's formula, as the ranks have no ties.
  const squares = ranksOf(found).reduce((sum, rank, v) => sum + (rank - v - 1) ** 2, 0);
  close(up.strength, 1 - 6 * squares / (50 * (50 * 50 - 1)), 1e-6);
});
