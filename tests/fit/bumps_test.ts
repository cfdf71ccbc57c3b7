import { Bumps } from "../../lib/fit/refine/bumps.ts";
import { GRID } from "../../lib/fit/grid.ts";
import { betaTail } from "../../lib/numeric/chi_square.ts";
import { assert, range } from "../helpers.ts";

const bell = range(GRID).map((g) => Math.exp(-((((g + 0.5) / GRID - 0.3) / 0.1) ** 2) / 2));
const LAWS = {
  measurements: [(own) => 3 * own - 1, (mean) => mean],
  counts: [(own) => 20 * (own + 0.015), Math.log],
  presences: [(own) => 0.02 + 0.62 * own, (mean) => Math.log(mean / (1 - mean))],
};

for (const [law, [meanOf, link]] of Object.entries(LAWS)) {
  Deno.test(`a bell of ${law} is recovered, and is likelier whole than in two halves`, () => {
    const tallyOf = (means) => ({
      seen: Float64Array.from(means, (mean) => 50 * mean),
      exposed: new Float64Array(GRID).fill(50),
    });
    const means = bell.map(meanOf), bumps = new Bumps(law, false), { values, cost } = bumps.fit(tallyOf(means));
    assert.ok(range(9).every((g) => Math.abs(values[g + 8] - link(means[g + 8])) < 0.3));
    assert.ok(cost > 0 && cost < 25, `cost ${cost}`);
    assert.ok(
      bumps.evidence(tallyOf(means)) > bumps.evidence(tallyOf([...means.slice(12), ...means.slice(0, 12)])) + 50,
    );
  });
}

Deno.test("the tail of the beta law is scipy's", () => {
  for (
    const [value, a, b, tail] of [
      [0.3, 1, 28.5, 3.848523478708404e-5],
      [0.001, 3, 996, 0.9201581678161467],
      [0.02, 4, 995.5, 2.8360288188108394e-6],
      [0.9, 0.5, 1.5, 0.013846832988859038],
      [0.45, 9.5, 12, 0.46336181292756545],
    ]
  ) assert.ok(Math.abs(betaTail(value, a, b) / tail - 1) < 1e-9);
});
