import { datasetOf } from "../../lib/data/dataset.ts";
import { dataOf } from "../../lib/data/prepare.ts";
import { embedderOf } from "../../lib/fit/embed/embed.ts";
import { adjustedRand } from "../../lib/metrics/adjusted_rand.ts";
import { Graph } from "../../mod.ts";
import { tauOf } from "../../bench/fit/planted.ts";
import { cellsOf as plantCells } from "../../bench/fit/recipes.ts";
import { cellsOf } from "../../lib/data/table.ts";
import { denseBlock, sparseOfGraph, turned } from "../../lib/data/sparse_table.ts";
import { adopt } from "../../lib/graph/graph.ts";
import { Random } from "../../lib/numeric/random.ts";
import { assert, fc, mean, property, range, same } from "../helpers.ts";
import { bells, noisy, quickFit, ranksOf, tableOf } from "./tables.ts";

Deno.test("a sparse table has the cells of the dense one, in whatever order its entries come", () => {
  const entries = fc.array(fc.tuple(fc.nat(3), fc.nat(4), fc.integer({ min: 1, max: 9 }), fc.boolean()), {
    minLength: 1,
    maxLength: 12,
  });
  property([entries], (all) => {
    const { sources, targets, weights } = Graph.fromEdges(all.map(([u, v, , back]) => back ? [4 + v, u] : [u, 4 + v]), {
      vertices: 9,
      weights: all.map((entry) => entry[2]),
    });
    const graph = adopt({ vertexCount: 9, twoMode: { rows: 4, columns: 5 }, sources, targets, weights }),
      cells = cellsOf(graph);
    assert.deepEqual(denseBlock(sparseOfGraph(graph), range(4), range(5)), cells);
    denseBlock(turned(sparseOfGraph(graph)), range(5), range(4)).forEach((column, j) =>
      same(column, cells.map((row) => row[j]))
    );
  });
});

Deno.test("wide sparse counts are ordered by their top columns, and all columns are reported", async () => {
  const { graph, time, real } = plantCells(new Random(502), "line", 600, 2500),
    found = await quickFit(graph, { topColumns: 800 });
  assert.ok(found.shape !== "none" && tauOf(ranksOf(found), time) > 0.75);
  assert.match(found.notices[0], /600 × 2,500 counts.*from the 800 columns that vary most/);
  const passed = range(2500).filter((j) => found.columns[j].q <= 0.05);
  assert.ok(passed.length > 50 && mean(passed.map((j) => Number(real[j]))) > 0.9);
  assert.match(await found.chart.toSvg(), /of 2,500 columns/);
});

Deno.test("choosing the columns that vary most makes no finding of noise, nor any driver", async () => {
  const fits = [];
  for (const seed of range(4)) {
    fits.push(await quickFit(plantCells(new Random(seed), "none", 150, 1500).graph, { topColumns: 100 }));
  }
  assert.ok(fits.filter(({ shape, columns }) => shape !== "none" || columns.some(({ q }) => q <= 0.05)).length <= 1);
});

Deno.test("a wide table of measurements may have batches and gaps", async () => {
  const rows = noisy(60, 400, 1, (v, j) => bells(60, 40)(v, j) + (j > 380 ? 8 * (v % 2) : 0));
  rows[3][3] = rows[7][100] = NaN;
  const found = await quickFit(tableOf(rows), { topColumns: 80, strata: range(60).map((v) => v % 2) });
  assert.ok(tauOf(ranksOf(found), range(60)) > 0.9);
  assert.ok(
    found.columns.slice(381).filter(({ q }) => q <= 0.05).length <= 2 &&
      found.columns.every(({ q, explained }) => q <= 1 && explained <= 1),
  );
});

Deno.test("a table of any size is a table, unless its rows have next to no entries", () => {
  const sized = (each) => {
    const sources = Uint32Array.from(range(5000 * each), (i) => i / each);
    return adopt({
      vertexCount: 17_000,
      twoMode: { rows: 5000, columns: 12_000 },
      sources,
      targets: sources.map((_, i) => 5000 + i % 12_000),
    });
  };
  same([datasetOf(sized(20)).form, datasetOf(sized(3)).form], ["table", "network"]);
});

Deno.test("in wide counts, shallow and overdispersed rows are neither directions nor groups of their own", async () => {
  const { graph, truth } = plantCells(new Random(6), "blocks", 400, 2000), { rows } = await quickFit(graph);
  assert.ok(adjustedRand(rows.map(({ cluster }) => cluster), truth) > 0.8);
  assert.equal(embedderOf(dataOf(plantCells(new Random(1), "none", 200, 1500).graph)).whole().exact.signals, 1);
});
