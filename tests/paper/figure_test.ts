import { Chart, figure, loadNetwork, plotCurves, plotGrid, plotMatrix, plotPower } from "../../mod.ts";
import { assert, assertSnapshot, close, range, rejects, testWithFiles } from "../helpers.ts";

const runs = range(120).map((i) => ({
  k: i % 4,
  size: i % 3 ? 50 : 200,
  won: i * 7 % 11 < 3 * (i % 4),
  gain: i * i % 1013,
}));
const curves = (options = {}) => plotCurves(runs, { x: "k", y: "won", by: "size", ...options });
const grid = (value) => plotGrid(runs, { x: "k", y: "size", value });
const count = (svg, pattern) => svg.split(pattern).length - 1;

const EXAMPLES = {
  column: () =>
    figure([curves({ line: 0.05, labels: { k: "$\\langle k^2 \\rangle$", won: "$H_1$" } }), grid("won")], {
      width: "86mm",
    }),
  page: async () =>
    figure([curves(), curves({ y: "gain" }), plotMatrix(await loadNetwork("karate")), grid("gain")], { width: "7in" }),
};

for (const [name, make] of Object.entries(EXAMPLES)) {
  Deno.test(`the figure "${name}" is its snapshot (UPDATE_SNAPSHOTS=1 writes it)`, async () => {
    assertSnapshot(await (await make()).toSvg(), name);
  });
}

testWithFiles("a figure has the width that was asked for, and a PNG its resolution", async (file) => {
  const chart = figure([curves({ title: "⟨k⟩ ∝ x ∈ A" }), grid("won")], { width: "86mm" });
  assert.deepEqual([await chart.save(file("a.pdf")), await chart.save(file("a.png"))], [[], []]);
  close(Number(/MediaBox \[0 0 ([\d.]+)/.exec(Deno.readTextFileSync(file("a.pdf")))[1]) * 25.4 / 72, 86, 1e-4);
  const png = new DataView(Deno.readFileSync(file("a.png")).buffer);
  assert.deepEqual([png.getUint32(41), Math.round(1000 * png.getUint32(16) / png.getUint32(41))], [11811, 86]);
});

Deno.test("equal legends are merged, and each colour scale keeps its bar", async () => {
  assert.equal(count(await figure([curves(), curves({ y: "gain" })]).toSvg(), ">size<"), 1);
  assert.equal(count(await figure([grid("won"), grid("gain")]).toSvg(), "<linearGradient"), 2);
  assert.equal(count(await plotPower({ vertices: 20, edges: 30 }).toSvg(), "<linearGradient"), 1);
});

Deno.test("only a title's formulas are set", async () => {
  const svg = await plotCurves(runs.map((run) => ({ ...run, size: "$a_b$" })), {
    x: "k",
    y: "won",
    by: "size",
    title: "$5 to $10, df$x, $y_2$",
  }).toSvg();
  assert.ok(svg.includes(">$a_b$<") && svg.includes("$5 to $10, df$x, "));
  assert.match(svg, /italic">y<\/tspan><tspan font-size="6.48px" dy="1.98">2</);
});

Deno.test("a field that the data lack is an error, and bands of confidence repeat", async () => {
  const band = (field) =>
    new Chart({
      data: { values: runs },
      mark: { type: "errorband", extent: "ci" },
      encoding: { x: { field: "k", type: "quantitative" }, y: { field, type: "quantitative" } },
    }).toSvg();
  await rejects(band("gian"), /field "gian", which its data lack/);
  assert.equal(await band("gain"), await band("gain"));
});
