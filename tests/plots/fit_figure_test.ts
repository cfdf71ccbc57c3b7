import { unknotted } from "../../lib/plots/fit/map_curves.ts";
import { placeLabels } from "../../lib/plots/point_labels.ts";
import { figure, fit, fromMatrix, Graph, loadNetwork } from "../../mod.ts";
import { bandEdges, bells, noisy, quickFit, tableOf } from "../fit/tables.ts";
import { assert, assertSnapshot, range, same } from "../helpers.ts";

const labels = range(20).map((v) => `site ${v}`), attributes = { depth: range(20) };
const EXAMPLES = {
  gradient: () =>
    fit(fromMatrix(noisy(20, 8, 1, bells(20, 8)), { observations: "euclidean", labels, attributes }), {
      shape: "line",
    }),
  presences: () =>
    fit(tableOf(noisy(36, 12, 2, (v, j) => v % 3 === j % 3 ? 1.5 : -1.5).map((row) => row.map((x) => Number(x > 0)))), {
      clusters: 3,
    }),
};

for (const [name, make] of Object.entries(EXAMPLES)) {
  Deno.test(`the figure of the fit "${name}" is its snapshot (UPDATE_SNAPSHOTS=1 writes it)`, async () => {
    assertSnapshot(await (await make()).chart.toSvg(), `fit-${name}`);
  });
}

Deno.test("the panels have letters, say what they show, and can each be had alone", async () => {
  const gradient = await EXAMPLES.gradient(), svg = await gradient.chart.toSvg();
  for (const text of ["a", "b", "c", "d", "depth", "site 3", "z-score"]) assert.ok(svg.includes(`>${text}<`), text);
  assert.match(await (await EXAMPLES.presences()).charts.matrix.toSvg(), />present<.*>absent</s);
  assert.match(await figure(Object.values(gradient.charts)).toSvg(), /first direction, \d+% of the variance/);
  same(Object.keys((await fit(await loadNetwork("karate"))).charts), ["map", "ranges", "matrix"]);
});

Deno.test("a table of a hundred columns is drawn whole, and the panels read a, b, c, d", async () => {
  const { chart, charts } = await quickFit(tableOf(noisy(30, 100, 1, bells(30, 100))));
  const svg = await charts.matrix.toSvg();
  assert.ok(
    range(100).every((j) => svg.includes(`>${30 + j}<`) || svg.includes(`>${j}<`)) && !svg.includes("change most"),
  );
  same(chart.spec.vconcat.flatMap(({ hconcat }) => hconcat.map(({ title }) => title.text)), [..."abcd"]);
});

Deno.test("branches have their colours in the trends, and a name with dollar signs is text", async () => {
  const name = "cost $\\oops{$ in $x$";
  const attributes = { [name]: range(90).map((v) => "abc"[v % 3]) };
  const graph = fromMatrix(noisy(90, 12, 1, (v, j) => j % 3 === v % 3 ? v / 9 : 0), {
    observations: "euclidean",
    attributes,
  });
  const { chart, charts } = await quickFit(graph, { shape: "tree", groups: name });
  assert.ok((await chart.toSvg()).includes(`>${name}<`));
  const strokes = (await charts.trends.toSvg()).match(/(?<=<path [^>]*stroke=")#\w+(?=" stroke-width="1.3")/g);
  assert.equal(new Set(strokes).size, 3);
  assert.match(await charts.map.toSvg(), />0<.*font-weight="bold"[^>]*>a</s, "ticks and centroids");
});

Deno.test("no legend repeats a colour, and vertices without a place are not among the ranges", async () => {
  const { charts } = await quickFit(await loadNetwork("football"), { groups: "conference" });
  const scales = charts.matrix.spec.layer.map(({ encoding }) => encoding.color).filter((color) =>
    color?.scale && color.legend !== null
  );
  assert.ok(scales.length > 0 && scales.every(({ scale }) => new Set(scale.range).size === scale.range.length));
  const crumbs = await quickFit(Graph.fromEdges([...bandEdges(60, 4), [60, 61], [62, 63]]));
  assert.ok(crumbs.charts.ranges.spec.layer[0].data.values.every(({ at }) => at <= 60.5));
});

Deno.test("the figure of blocks shows each row's certainty in place of its range", async () => {
  const { chart, rows } = await fit(await loadNetwork("football"));
  const { values } = chart.spec.vconcat[0].hconcat[1].vconcat[0].data;
  for (const { rank, certainty } of rows) assert.ok(Math.abs(values[2 * rank - 1].certainty - certainty) < 0.01);
  assert.ok(values.some(({ certainty }) => certainty < 0.8));
});

Deno.test("a curve loses its small loops, and a label is nearer its own point than any other", () => {
  const looped = [[0, 0], [2, 0], [2, 1], [1, 1], [1, -1], ...range(10).map((i) => [3 + i, -1])];
  same(unknotted(looped).slice(0, 3), [[0, 0], [1, -1], [3, -1]]);
  const points = noisy(40, 2, 1).map(([x, y], i) => ({ x: 80 + 25 * x, y: 80 + 25 * y, text: `p${i}` }));
  const share = (value) => value / 160;
  const labels = placeLabels(points, points, { width: 160, height: 160, shareOf: { x: share, y: share } });
  assert.ok(labels.length > 20);
  for (const { x, y, dx, dy, text } of labels) {
    const gapTo = (point) =>
      Math.hypot(
        Math.max(0, Math.abs(point.x - x - dx) - 1.68 * text.length),
        Math.max(0, Math.abs(point.y - y + dy) - 3),
      );
    assert.ok(points.every((point) => gapTo(point) >= gapTo({ x, y }) - 0.01), text);
  }
});
