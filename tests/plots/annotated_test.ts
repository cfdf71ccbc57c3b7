import {
  analyze,
  compareOrderings,
  fromMatrix,
  fromRecords,
  generate,
  Graph,
  loadNetwork,
  namesInOrder,
  order,
  plotArcs,
  plotLengths,
  plotMatrix,
  readSequence,
  stability,
  writeSequence,
} from "../../mod.ts";
import { illegible } from "../../scripts/legibility.ts";
import { Random } from "../../lib/numeric/random.ts";
import { assert, fc, testWithFiles } from "../helpers.ts";

function table(rows, columns, options, seed = 1) {
  const random = new Random(seed);
  const names = Array.from({ length: columns }, (_, j) => `sample ${j}`);
  const records = Array.from({ length: rows }, (_, i) => ({
    id: `gene ${i}`,
    kind: i % 2 ? "odd" : "even",
    ...Object.fromEntries(names.map((name, j) => [name, random.below(6) + 5 * (i % 2 === j % 2)])),
  }));
  return fromRecords(records, {
    ...options,
    ...options.columns && { columns: names.map((id, j) => ({ id, batch: "ab"[j % 2], dose: j + 0.5 })) },
  });
}

const texts = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);

Deno.test("one call draws a table with both trees, all its names and three annotations", async () => {
  const graph = table(60, 18, { observations: "euclidean", standardize: "rows", columns: true });
  const chart = plotMatrix(graph, {
    ordering: "olo",
    groups: ["kind", "batch", "dose"],
    palette: "purple-green",
    legendTitle: "<z>",
  });
  const svg = await chart.toSvg();
  for (const text of [...graph.labels, "sample 17", "odd", "dose", "&lt;z&gt;"]) {
    assert.ok(texts(svg).includes(text), text);
  }
  assert.deepEqual(chart.spec.layer.filter(({ mark }) => mark.strokeCap).map(({ data }) => data.values.length / 3), [
    59,
    17,
  ]);
  assert.deepEqual(await illegible(svg), []);
});

Deno.test("a small correlation matrix prints its values, with 1 on its diagonal", async () => {
  const shown = texts(
    await plotMatrix(fromMatrix([[1, 2, 3], [3, 2, 1], [1, 3, 2]], { observations: "correlation" })).toSvg(),
  );
  assert.deepEqual(shown.filter((text) => /\.\d\d$/.test(text)), [
    "1.00",
    "−1.00",
    "0.50",
    "−1.00",
    "1.00",
    "−0.50",
    "0.50",
    "−0.50",
    "1.00",
  ]);
});

Deno.test("no type is under 5 points, and no labels overlap, at any size", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.integer({ min: 4, max: 300 }),
      fc.integer({ min: 7, max: 90 }),
      fc.constantFrom(true, undefined),
      async (rows, columns, labels) => {
        const graph = table(rows, columns, { twoMode: true });
        assert.deepEqual(await illegible(await plotMatrix(graph, { labels, groups: "kind" }).toSvg()), []);
      },
    ),
    { seed: 1, numRuns: 6 },
  );
  const flights = await loadNetwork("flights");
  const named = await plotMatrix(flights, { by: "longitude", labels: true }).toSvg();
  assert.match(named, /one vertex in \d+ is named/);
  assert.deepEqual(await illegible(named), []);
  assert.equal(
    (await illegible(
      '<svg><text font-size="4px">ab</text><text transform="translate(2,1)" font-size="8px">cd</text></svg>',
    )).length,
    2,
  );
});

Deno.test("test, plot and order agree on the order for every kind of data", async () => {
  const weighed = (seed) =>
    Graph.fromEdges(generate("uniform", { vertices: 14, edges: 16, seed }).edges(), {
      vertices: 14,
      weights: Array.from({ length: 16 }, (_, i) => 1 + i % 5),
      labels: [..."abcdefghijklmn"],
    });
  const kinds = [
    weighed,
    (seed) => table(12, 8, { twoMode: true }, seed),
    (seed) => table(12, 8, { observations: "correlation" }, seed),
    (seed) => table(12, 4, { observations: "euclidean" }, seed),
    (seed) =>
      fromMatrix(
        Array.from(
          { length: 10 },
          (_, i) => Array.from({ length: 7 }, (_, j) => Number(Math.sin(seed + i * j + j) > 0)),
        ),
        { labels: [..."abcdefghijklmnopq"] },
      ),
    (seed) =>
      fromMatrix(
        Array.from({ length: 9 }, (_, i) =>
          Array.from({ length: 9 }, (_, j) => Math.abs(Math.sin(seed + i) - Math.sin(seed + j)))),
        { values: "distance", labels: [..."abcdefghi"] },
      ),
  ];
  const drawn = ({ spec }) =>
    spec.layer.filter(({ encoding }) => encoding.text?.field === "label" || encoding.y2?.value?.expr).map(({ data }) =>
      data.values
    );
  for (const make of kinds) {
    await fc.assert(
      fc.asyncProperty(fc.nat(99), fc.constantFrom("spectral", "olo", "rcm"), async (seed, ordering) => {
        const graph = make(seed);
        const report = await analyze(graph, { ordering, seed, threads: 1 });
        assert.deepEqual(report.sequence, order(graph, ordering, { seed }));
        assert.deepEqual(drawn(report.chart), drawn(plotMatrix(graph, { ordering, seed })));
        assert.deepEqual(
          drawn(report.chart)[0].map(({ label }) => label).filter(Boolean),
          drawn(report.chart)[0][0].label ? namesInOrder(graph, report.sequence).slice(0, graph.twoMode?.rows) : [],
        );
      }),
      { seed: 1, numRuns: 3 },
    );
  }
});

Deno.test("every plot takes by and ordering", async () => {
  const graph = await loadNetwork("dolphins");
  for (const plot of [plotMatrix, plotArcs, plotLengths]) {
    assert.deepEqual(plot(graph, { ordering: "rcm" }).spec, plot(graph, { sequence: order(graph, "rcm") }).spec);
    assert.throws(() => plot(graph, { ordering: "rcm", by: "x" }), /only one/);
  }
});

testWithFiles(
  "rows and columns may share names in a sequence's file, and are kept apart in stability",
  async (file) => {
    const graph = fromMatrix([[1, 1, 0], [0, 1, 1], [0, 0, 1], [1, 0, 0]], { labels: [1, 2, 3, 4, 1, 2, 3] });
    const sequence = order(graph, "correspondence");
    for (const name of ["order.csv", "order.labels"]) {
      await writeSequence(graph, sequence, file(name));
      assert.deepEqual(await readSequence(file(name), graph), sequence);
    }
    const { vertices, agreement } = await stability(table(30, 30, { twoMode: true }), {
      ordering: "random",
      samples: 19,
    });
    assert.deepEqual([vertices[29].side, vertices[30].side, agreement < 0.2], ["row", "column", true]);
  },
);

Deno.test("compare uses a table's own lengths, and counts the fill of a sparse matrix", () => {
  const [random, olo] = compareOrderings(
    fromMatrix(
      Array.from({ length: 20 }, (_, i) => Array.from({ length: 12 }, (_, j) => Number(Math.abs(0.6 * i - j) < 2.5))),
    ),
    ["random", "olo"],
  );
  assert.ok(olo.totalLength < 0.7 * random.totalLength);
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(), (edges, seed) => {
      const graph = generate("uniform", { vertices: 10, edges, seed });
      const [{ fill, sequence }] = compareOrderings(graph, ["random"], { seed });
      const joined = new Set(graph.edges().map((ends) => ends.map((v) => sequence[v]).sort().join()));
      for (let k = 0; k < 10; k++) {
        for (let i = k + 1; i < 10; i++) {
          for (let j = i + 1; j < 10; j++) {
            if (joined.has(`${k},${i}`) && joined.has(`${k},${j}`)) joined.add(`${i},${j}`);
          }
        }
      }
      return fill === joined.size - edges;
    }),
    { seed: 1 },
  );
});
