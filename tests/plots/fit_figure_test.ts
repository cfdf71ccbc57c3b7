import { figure, fit, fromMatrix, loadNetwork } from "../../mod.ts";
import { bells, noisy, tableOf } from "../fit/tables.ts";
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
