import { inflateSync } from "node:zlib";
import { fromMatrix, loadNetwork, order, plotMatrix, sequenceFromAttribute } from "../../mod.ts";
import { assert, close, range, refuses, same, testWithFiles } from "../helpers.ts";

const matrix = (n, entry) => range(n).map((i) => range(n).map((j) => entry(i, j)));
const fillOf = ({ spec }) => spec.layer.find(({ encoding }) => encoding.fill).encoding.fill;

/** The palette index of each cell of a chart's picture, decoded by zlib. */
function shadesOf({ spec }, n) {
  const bytes = Uint8Array.fromBase64(spec.layer[0].encoding.url.value.split(",")[1]);
  const view = new DataView(bytes.buffer);
  const start = 33 + 12 + view.getUint32(33);
  const lines = inflateSync(bytes.subarray(start + 8, start + 8 + view.getUint32(start)));
  const zoom = view.getUint32(16) / n;
  return matrix(n, (i, j) => lines[i * zoom * (n * zoom + 1) + 1 + j * zoom]);
}

testWithFiles("every cell of 500 rows is drawn, in a small PDF", async (file) => {
  const values = matrix(500, (i, j) => (i * j + i + j) % 254);
  const chart = plotMatrix(fromMatrix(values, { values: "similarity" }));
  assert.ok(shadesOf(chart, 500).every((row, i) => row.every((shade, j) => i === j || shade === values[i][j] + 1)));
  await chart.save(file("a.pdf"));
  assert.ok(Deno.statSync(file("a.pdf")).size < 1e6);
  assert.match(await chart.toSvg(), /<image[^>]*href="data:image\/png/);
});

Deno.test("bins show their mean", () => {
  const chart = plotMatrix(fromMatrix([[0, 8, 1, 1], [8, 0, 1, 1], [1, 1, 0, 4], [1, 1, 4, 0]]), { bins: 2 });
  same(fillOf(chart).scale.domain, [1, 4]);
  close(shadesOf(chart, 2).flat(), [254, 1, 1, 85], 0.01);
});

Deno.test("the scale suits the values", async () => {
  const signed = fromMatrix(matrix(4, (i, j) => 0.5 - Math.abs(i - j) / 2));
  same(fillOf(plotMatrix(signed)).scale.domain, [-1, 1]);
  refuses(() => plotMatrix(signed, { scale: "log" }), /negative values/);
  assert.equal(fillOf(plotMatrix(fromMatrix(matrix(9, (i, j) => 10 ** -Math.abs(i - j))))).scale.type, "log");
  const [similar, apart] = ["similarity", "distance"].map((values) =>
    fillOf(plotMatrix(fromMatrix(matrix(4, (i, j) => Math.abs(i - j)), { values })))
  );
  same(apart.scale.range, similar.scale.range.toReversed());
  assert.ok((await plotMatrix(signed).toSvg()).includes(">weight<"));
});

Deno.test("a table is a rectangle with a dendrogram on each side", async () => {
  const davis = await loadNetwork("davis");
  const { spec } = plotMatrix(davis, { sequence: order(davis, "olo") });
  close(spec.width / spec.height, 14 / 18, 0.01);
  const sizes = (type) => spec.layer.filter(({ mark }) => mark.type === type).map(({ data }) => data.values.length);
  assert.deepEqual([sizes("rect"), sizes("text"), sizes("rule")], [[89], [18, 14], [3 * 17, 3 * 13]]);
});

Deno.test("the axes are named after the attribute, and every colour is in the legend", async () => {
  const flights = await loadNetwork("flights");
  const svg = await plotMatrix(flights, { sequence: sequenceFromAttribute(flights, "longitude"), groups: "state" })
    .toSvg();
  for (const text of ["longitude (by rank)", "-177", "(others)", "(between groups)"]) {
    assert.ok(svg.includes(`>${text}<`), text);
  }
  assert.match(await plotMatrix(await loadNetwork("celegansneural")).toSvg(), /position of the source/);
});
