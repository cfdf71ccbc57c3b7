// Files that were once misread, each with its right reading, and then others of the same kinds.
import { agreement, parseGraph, readGraph, stability, writeGraph } from "../../mod.ts";
import { cellsOf } from "../../lib/data/table.ts";
import { call, json } from "../cli/run.ts";
import { noisy, quickFit } from "../fit/tables.ts";
import { assert, fixture, range, rejects, same, testWithFiles } from "../helpers.ts";

const path = (name) => fixture(`misread/${name}`).pathname;
const read = (name, options?) => readGraph(path(name), options);
const sizeOf = (graph) => graph.twoMode ? [graph.twoMode.rows, graph.twoMode.columns] : [graph.vertexCount];
const gapsIn = (graph) => cellsOf(graph).flatMap((row) => [...row]).filter(Number.isNaN).length;
const csv = (rows) => rows.map((row) => row.join()).join("\n");
const headingsOf = (graph) => graph.labels.slice(graph.twoMode.rows);

// A file, the options, its size, its gaps, and what `fit` takes it for and finds.
for (
  const [name, options, size, gaps, kind, shape] of [
    ["rare-column.csv", {}, [600, 20], 0, "presences", "line"],
    ["ratings-blank-and-na.csv", {}, [80, 10], 199, "measurements", "none"],
    ["long-missing-panel.csv", {}, [40, 12], 80, "measurements", "none"],
    ["long-absent-lines.csv", {}, [30, 12], 60, "measurements", "line"],
    ["missing-code.csv", {}, [80, 12], 20],
    ["counts-then-metadata.csv", {}, [24, 40], 0, "counts"],
    ["float-index.parquet", {}, [60, 12], 0],
    ["multi-index.parquet", {}, [40, 8], 0],
    ["featurecounts-extra.txt", {}, [40, 8], 0],
    ["tenx-antibodies", {}, [100, 60], 0],
    ["tenx-antibodies", { sheet: "Antibody Capture" }, [100, 3], 0],
    ["qualtrics-import-ids.csv", {}, [30, 8], 0],
    ["tenx-two-samples", { sheet: "day1" }, [60, 30], 0],
    ["tenx-matrix-file/GSM1_liver_matrix.mtx.gz", {}, [40, 25], 0],
    ["tenx-matrix-file/GSM1_liver_matrix.mtx.gz", { format: "mtx" }, [25, 40], 0],
    ["tenx-parent-folder", {}, [30, 20], 0],
    ["long-amount-unused.csv", {}, [14, 10], 0, "counts"],
    ["note-under-table.xlsx", {}, [15, 10], 0],
    ["late-text-column.csv", {}, [1060, 5], 0],
    ["names-numbers-then-ranges.csv", {}, [14, 8], 0],
    ["cover-codes.csv", { levels: ["1", "*1", "2", "*2", "3", "4", "*4", "5"] }, [30, 12], 195],
    ["bulk-depth.csv", {}, [24, 300], 0, "counts", "none"],
    ["negative-dissimilarities.csv", {}, [30], 0, "distances", "line"],
  ]
) {
  Deno.test(`${name} with ${JSON.stringify(options)} is ${size.join(" × ")}`, async () => {
    const graph = await read(name, options);
    same([...sizeOf(graph), gapsIn(graph)], [...size, gaps]);
    const found = kind && await quickFit(graph);
    assert.deepEqual([found?.kind, shape && found.shape], [kind, shape]);
  });
}

for (
  const [name, message] of [
    ["ReadsPerGene.out.tab", /one sample has no order/],
    ["htseq-one-sample.tsv", /one sample has no order/],
    ["long-records.csv", /"plot_id", "species_id".*--source/],
    ["cover-codes.csv", /"\*1".*--levels/],
    ["tenx-two-samples", /--sheet.*"day10", "day1"/],
  ]
) Deno.test(`${name} is refused`, () => rejects(read(name), message));

Deno.test("names, attributes and weights come from the right columns", async () => {
  const sites = await read("long-records.csv", { source: "plot_id", target: "species_id" });
  assert.ok(headingsOf(sites).includes("DM"));
  same((await read("float-index.parquet")).labels.slice(0, 2), ["178.1", "144.7"]);
  same((await read("multi-index.parquet")).labels.slice(0, 2), ["1 0", "1 1"]);
  same(headingsOf(await read("biom-header-extra-cell.tsv")), range(8).map((j) => `pond${j}`));
  const { tissue, tissue_ch2 } = (await read("two_channel_series_matrix.txt")).attributes;
  same([tissue.at(-1), tissue_ch2.at(-1)], ["normal", "reference pool"]);
  assert.equal((await read("late-text-column.csv")).attributes.batch[1021], "B");
  assert.equal((await read("names-numbers-then-ranges.csv")).labels[13], "50+");
  const coded = await read("levels-skip-numeric-columns.csv", { levels: ["r", "+", "1", "2", "3", "4", "5"] });
  same([...cellsOf(coded)[0]], range(10).map(() => 3));
  const [timed, hex] = [await read("time-as-weight.csv"), await read("graph-tool-hex.graphml")];
  same([timed.edgeCount, timed.weights, hex.vertexCount, hex.edgeCount], [400, undefined, 20, 75]);
  same([...hex.weights.slice(0, 2)], [6, 1.5]);
  const ragged = await read("edges-ragged-tail.edges", { source: 1, target: 2 });
  same([ragged.vertexCount, ragged.edgeCount], [30, 111]);
});

Deno.test("the genes alone follow the truth, without the antibodies", async () => {
  const lines = Deno.readTextFileSync(path("tenx-antibodies.truth.csv")).trim().split("\n").slice(1);
  const times = lines.map((line) => Number(line.split(",")[1]));
  const truth = times.map((time, v) => times.filter((other, u) => other < time || (other === time && u < v)).length);
  const { rows } = await quickFit(await read("tenx-antibodies"));
  assert.ok(Math.abs(agreement(rows.map(({ rank }) => rank - 1), truth)) > 0.8);
});

Deno.test("every command takes a long table for the table that fit sees", async () => {
  const file = path("long-amount-unused.csv");
  const sides = (await stability(await readGraph(file))).vertices.map(({ side }) => side);
  same([sides.lastIndexOf("row"), sides.length], [13, 24]);
  for (const flag of ["", " --two-mode"]) {
    const { graph, tests } = await json(`test ${file}${flag}`);
    same([graph.rows, graph.columns, tests[0].method], [14, 10, "split-half"]);
  }
  const info = await json(`info ${file}`);
  same([info.form, info.kind, info.diameter], ["table", "counts", undefined]);
  same(info.roles.map(({ role }) => role), ["rows", "columns", "values"]);
});

Deno.test("a huge matrix with three entries is refused, and the way out leads on", async () => {
  await rejects(quickFit(await read("huge-and-empty.mtx")), /--drop-isolated/);
  assert.ok((await read("huge-and-empty.mtx", { dropIsolated: true })).vertexCount <= 6);
});

testWithFiles("no output takes the place of a file of a 10x folder", async (file) => {
  const names = ["barcodes.tsv.gz", "features.tsv.gz", "matrix.mtx.gz"];
  const [barcodes, features, matrix] = names.map((name) =>
    file(name, Deno.readFileSync(path(`tenx-antibodies/${name}`)))
  );
  for (const input of [file(""), matrix]) {
    for (const line of [`fit ${input} -o ${barcodes}`, `fit ${input} --columns-out ${features}`]) {
      assert.match((await call(line)).notes, /would overwrite/);
    }
  }
  assert.match((await call(`convert ${file("")} ${matrix}`)).notes, /would overwrite/);
});

const counts = noisy(24, 10, 1).map((row) => row.map((value) => Math.floor(Math.exp(1.3 * value))));
const ratings = noisy(24, 10, 2).map((row) =>
  row.map((value) => Math.min(5, Math.max(1, Math.round(3 + 1.3 * value))))
);
const levels = noisy(24, 10, 3).map((row) => row.map((value) => Math.round(100 + 8 * value)));
const species = range(10).map((j) => `${"ABCDEFGHIJ"[j]}us ${"klmnopqrst"[j]}a`);
const wide = (rows, headings = species) => csv([["id", ...headings], ...rows.map((row, v) => [`r${v}`, ...row])]);
const long = (rows, heading) =>
  csv([
    ["site", "kind", heading],
    ...rows.flatMap((row, v) => row.flatMap((value, j) => value === "" ? [] : [[`r${v}`, species[j], value]])),
  ]);
const blanked = (rows, holds) => rows.map((row, v) => row.map((value, j) => holds(value, v, j) ? "" : value));
const blanksIn = (rows) => rows.flat().filter((value) => value === "").length;

Deno.test("a cell that is left out is 0 among counts that write no zeros, and otherwise a gap", async () => {
  const some = (_, v, j) => (3 * v + j) % 7 === 1;
  for (
    const [rows, zeros] of [
      [blanked(counts, (value) => value === 0), true],
      [blanked(counts, some), false],
      [blanked(ratings, some), false],
      [blanked(levels, some), false],
      [blanked(levels, (_, v, j) => (v + j) % 3 > 0), false],
    ]
  ) {
    for (const text of [wide(rows), long(rows, "value")]) {
      assert.equal(gapsIn(await parseGraph(text)), zeros ? 0 : blanksIn(rows));
      assert.equal(gapsIn(await parseGraph(text, { absent: zeros ? "gap" : "zero" })), zeros ? blanksIn(rows) : 0);
    }
  }
});

Deno.test("a code far below the values is a gap in any layout, unless the caller lists the codes", async () => {
  const coded = levels.map((row, v) => row.map((value, j) => v === j ? -666 : value));
  const gct = `#1.2\n24\t10\n${wide(coded.map((row) => ["na", ...row]), ["Description", ...species])}`;
  for (const text of [wide(coded), long(coded, "value"), gct.replaceAll(",", "\t")]) {
    same([gapsIn(await parseGraph(text)), gapsIn(await parseGraph(text, { missing: ["NA"] }))], [10, 0]);
  }
  assert.equal(
    gapsIn(await parseGraph(wide(coded.map((row) => row.map((value) => value > 0 ? -5 * value : value))))),
    0,
  );
});

testWithFiles("gaps are written as gaps, or the loss is named", async (file) => {
  const table = await parseGraph(wide(blanked(levels, (_, v, j) => v === j)));
  await writeGraph(table, file("a.csv"), { format: "matrix" });
  await writeGraph(table, file("b.csv"));
  same([gapsIn(await readGraph(file("a.csv"))), gapsIn(await readGraph(file("b.csv"), { twoMode: true }))], [10, 10]);
  assert.match((await writeGraph(table, file("c.mtx"))).join(), /10 cells are missing/);
});

Deno.test("dataColumns takes names, ranges and patterns, and the other columns become attributes", async () => {
  const rows = counts.map((row, v) => [v % 4 + 0.5, ...row, 6 + v / 10]);
  const text = wide(rows, ["Ca", ...species, "pH"]);
  await rejects(parseGraph(text), /"Ca", "pH".*--data-columns 'Aus ka:Jus ta'/);
  for (const dataColumns of [["Aus ka:Jus ta"], ["*us *"], species, ["3:12"]]) {
    const graph = await parseGraph(text, { dataColumns });
    same([headingsOf(graph), Object.keys(graph.attributes), graph.labels[0]], [species, ["Ca", "pH"], "r0"]);
  }
  same(sizeOf(await parseGraph(text, { dataColumns: ["*"] })), [24, 12]);
  same(headingsOf(await parseGraph(long(levels, "value"), { dataColumns: ["A*", "Cus ma"] })), ["Aus ka", "Cus ma"]);
  await rejects(parseGraph(text, { dataColumns: ["OTU*"] }), /no column "OTU\*"/);
});

Deno.test("factors that share levels are no ends of edges", async () => {
  for (const second of [["control", "heat"], ["control", "drugA", "drugB"]]) {
    for (const width of [3, 5, 10]) {
      const factors = (v) => [["control", "drugA", "drugB"][v % 3], second[(v >> 2) % second.length]];
      const rows = noisy(24, width, 4).map((row, v) => [...factors(v), ...row.map((value) => value.toFixed(2))]);
      const headings = ["first_dose", "stress", ...species.slice(0, width)];
      for (const text of [wide(rows, headings), csv([headings, ...rows])]) {
        same(sizeOf(await parseGraph(text)), [24, width]);
      }
    }
  }
});

Deno.test("a third column of times is no weight, and ids of two kinds are two sides", async () => {
  const contacts = range(30).map((i) => `${i % 7} ${(i * i + 1) % 9} ${1_500_000_000 + 20 * i}`).join("\n");
  assert.equal((await parseGraph(contacts)).weights, undefined);
  assert.equal((await parseGraph(contacts, { weight: 3 })).weights[1], 1_500_000_020);
  const rated = ratings.flatMap((row, v) => row.flatMap((value, j) => (v + j) % 4 ? [[v + 1, j + 1, value]] : []));
  const table = await parseGraph(csv([["user_id", "movie_id", "rating"], ...rated]));
  same([...sizeOf(table), gapsIn(table)], [24, 10, 60]);
});
