import { fromMatrix, generate, loadNetwork, parseGraph, plotMatrix, readGraph } from "../../mod.ts";
import { followsArcs } from "../../lib/orderings/hierarchy/feedback.ts";
import { ORDERINGS, rulesOfOrdering } from "../../lib/orderings/order.ts";
import { distinctNames } from "../../lib/plots/parts.ts";
import { analyzeFully } from "../../lib/report/analyze.ts";
import { matrixData } from "../../lib/report/page/matrix_data.ts";
import { methodsOf } from "../../lib/report/page/methods.ts";
import { describeCell } from "../../lib/report/page/viewer/controls.ts";
import { selectedCells } from "../../lib/report/page/viewer/saving.ts";
import { openViewer } from "../../lib/report/page/viewer/state.ts";
import { findingsOf, shownTests } from "../../lib/report/report.ts";
import { assert, asyncProperty, close, fc, fixture, mean, property, range, refuses, same } from "../helpers.ts";

const fillOf = ({ spec }) => spec.layer[0].encoding.fill;
const labelsOf = ({ spec }) =>
  spec.layer.filter(({ encoding }) => encoding.text?.field === "label").map(({ data }) =>
    data.values.map(({ label }) => label)
  );

/** The viewer on a page that holds nothing but its data, with every cell selected. */
function viewerOf(graph, look) {
  const matrix = matrixData(graph, [["given", Uint32Array.from(range(graph.vertexCount))]], look);
  globalThis.document = {
    getElementById: () => ({ textContent: JSON.stringify({ matrix }) }),
    createElement: () => ({}),
  };
  const viewer = openViewer(), vertices = Uint32Array.from(range(matrix.rows + matrix.columns));
  delete globalThis.document;
  return { ...viewer, vertices, positions: vertices, block: [[0, 0], [matrix.columns - 1, matrix.rows - 1]] };
}

const cell = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -1e9, max: 1e9 }).map((x) => x / 1e4) },
  fc.constant(0),
  fc.constant(NaN),
);
const tables = fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { minLength: 1, maxLength: 4 })
  .map((rows) => [[1.5, 2, 3, 4], [5, 7.25, 0, 1], ...rows.map((row) => row.with(0, row[0] || 1))]);

Deno.test("the figure, the readout and a saved block show the input's cells", () =>
  asyncProperty(
    [tables, fc.constantFrom({ twoMode: true }, { observations: "euclidean" }), fc.boolean()],
    async (rows, reading, scores) => {
      const text = [",a,b,c,d", ...rows.map((row, i) => [`r${i}`, ...row.map((x) => Number.isNaN(x) ? "NA" : x)])].join(
        "\n",
      );
      const graph = await parseGraph(text, {
        ...reading,
        format: "matrix",
        standardize: scores ? "columns" : undefined,
      });
      const wanted = rows.map((row) =>
        row.map((x, j) => {
          const known = rows.map((other) => other[j]).filter((y) => !Number.isNaN(y)), centre = mean(known);
          return !scores
            ? x
            : (x - centre) / Math.sqrt(mean(known.map((y) => (y - centre) ** 2)) * known.length / (known.length - 1));
        })
      );
      const look = { table: reading.observations && true, weighted: true }, viewer = viewerOf(graph, look);
      const drawn = plotMatrix(graph, look).spec.layer[0].data.values,
        [head, ...saved] = selectedCells(viewer).split("\n");
      assert.equal(head, `${scores ? "z-score" : ""},a,b,c,d`);
      wanted.forEach((row, i) =>
        row.forEach((x, j) => {
          const shown = [drawn[4 * i + j], describeCell(viewer, [j, i]).split("\n")[2], saved[i].split(",")[j + 1]];
          if (Number.isNaN(x)) {
            return assert.deepEqual([shown[0].value, shown[0].missing, shown[1], shown[2]], [
              null,
              true,
              "missing",
              "NA",
            ]);
          }
          close([shown[0].value, Number(shown[1].replace("value: ", "")), Number(shown[2])], [x, x, x], 1e-5);
          if (!scores) assert.equal(shown[2], String(x));
        })
      );
    },
  ));

Deno.test("measurements get their own range, unless one is given", async () => {
  const graph = await readGraph(fixture("columns/scale-from-zero.csv"));
  same(fillOf(plotMatrix(graph)).scale.domain, [3.01, 3.97]);
  same(fillOf(plotMatrix(graph, { range: [0, 5] })).scale.domain, [0, 5]);
  refuses(() => plotMatrix(graph, { range: [5, 0] }), /the lower first/);
  assert.equal(
    fillOf(
      plotMatrix(fromMatrix([[1, 2, 4], [3, 2, 0], [1, 5, 5]], { observations: "correlation", negative: "absolute" })),
    ).title,
    "|correlation|",
  );
});

Deno.test("names that differ are drawn so", async () => {
  assert.equal(new Set(labelsOf(plotMatrix(await readGraph(fixture("columns/labels-cut.csv"))))[1]).size, 6);
  const name = fc.array(fc.constantFrom("a long stretch that many share, ", "x", "y"), { maxLength: 6 }).map((parts) =>
    parts.join("")
  );
  property([fc.uniqueArray(name)], (names) => assert.equal(new Set(distinctNames(names)).size, names.length));
});

Deno.test("a strip shows each exception, in the colour that was asked for", () => {
  const graph = generate("path", { vertices: 1500 }), groups = range(1500).map((v) => v % 23 ? "most" : "odd");
  const { data, encoding } = plotMatrix(graph, { groups, colors: { odd: "red" } }).spec.layer.find(({ mark }) =>
    mark === "rect"
  );
  assert.deepEqual([data.values.filter(({ group }) => group === "odd").length, encoding.color.scale.range[1]], [
    66,
    "red",
  ]);
  refuses(() => plotMatrix(graph, { groups, colors: { od: "red" } }), /no group.*most, odd/);
});

Deno.test("columns are ordered apart from the rows", async () => {
  const graph = await parseGraph(",late,early,middle\na,0.5,9,1\nb,1,2,8\nc,2,1,3\nd,7,0.5,1");
  assert.deepEqual(labelsOf(plotMatrix(graph, { columnOrder: "peak" })), [[..."abcd"], ["early", "middle", "late"]]);
  assert.deepEqual(labelsOf(plotMatrix(graph, { ordering: "olo", columnOrder: "given" }))[1], [
    "late",
    "early",
    "middle",
  ]);
});

Deno.test("the methods name what is drawn and each test of the table, and cite in order", async () => {
  const rows = range(24).map((i) => range(14).map((j) => 2 + Math.sin(i / 8 + j) + (i * j * 7 % 5) / 9));
  const inputs = [
    [await loadNetwork("karate"), /the adjacency matrix/],
    [fromMatrix(rows, { twoMode: true }), /the table,/],
    [fromMatrix(rows, { observations: "correlation" }), /the matrix of each pair's correlation/],
    [
      fromMatrix(rows, { observations: "correlation", standardize: "rows" }),
      /the data table, as z-scores within its rows/,
    ],
  ];
  for (const [graph, drawn] of inputs) {
    for (
      const ordering of [
        undefined,
        ...Object.keys(ORDERINGS).filter((name) => !followsArcs(name) && name !== "optimal"),
      ]
    ) {
      const quick = ordering && ordering !== "olo" &&
        { samples: 2, orderingOptions: "effort" in rulesOfOrdering(ordering) ? { effort: 0.01 } : {} };
      const report = await analyzeFully(
        graph,
        ordering ? { ordering, ...quick, ...graph.twoMode && { weighted: true } } : { given: true },
        ordering === "spectral",
      );
      const { text, references } = methodsOf(findingsOf(report), {}, report.sequence), tests = shownTests(report.tests);
      assert.match(text.split("The figure shows")[1], drawn);
      assert.match(
        text.split("The figure shows")[1],
        RegExp(ordering === "olo" ? "clustering with complete linkage" : ordering ?? "given order"),
      );
      assert.deepEqual(
        text.match(/(?<=computed [^:]*: H = )-?[\d.]+\d/g).sort(),
        tests.map(({ value }) => value.toFixed(3)).sort(),
        text,
      );
      assert.deepEqual([...new Set(text.match(/(?<=\[)\d(?=\])/g))], references.map((_, i) => String(i + 1)));
    }
  }
});
