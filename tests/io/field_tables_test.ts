// The tables that people have: what the field's tools write, answers in words, long tables, and odd cells.
import { analyze, parseGraph, readGraph } from "../../mod.ts";
import { cellsOf } from "../../lib/data/table.ts";
import { call } from "../cli/run.ts";
import { quickFit } from "../fit/tables.ts";
import { assert, asyncProperty, fc, fixture, range, rejects, same, testWithFiles, total } from "../helpers.ts";
import { fileOf, outcomeOf, WORDED_FROM } from "./habits.ts";

const path = (name) => fixture(`tables/${name}`).pathname;
const read = (name, options?) => readGraph(path(name), options);
const sizeOf = (graph) => graph.twoMode && [graph.twoMode.rows, graph.twoMode.columns];
const said = ({ notices }) => notices.join("\n");
const lines = (rows, delimiter = ",") => rows.map((row) => row.join(delimiter)).join("\n");

// A file, its size, its first name, its attributes, and a notice that must be given.
for (
  const [name, size, first, attributes, notice] of [
    ["gct.gct", [20, 8], "p1", ["Description"]],
    ["featurecounts.txt", [40, 8], "g1", ["Chr", "Start", "End", "Strand", "Length"]],
    ["repeated-id.csv", [24, 4], "row 1", ["SiteID", "SiteName", "DatasetID", "DatasetType"]],
    [
      "answers-in-words.csv",
      [200, 10],
      "1",
      [],
      /"Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"/,
    ],
    ["two-measurements.csv", [200, 2], "r0", []],
    ["summary-rows.tsv", [40, 12], "gene1", [], /no gene: "__no_feature"/],
    ["tenx", [24, 12], "GCGTGGAATCAT-1", ["gene_id", "feature_type"]],
    ["tenx.h5", [24, 12], "GCGTGGAATCAT-1", ["gene_id"]],
    ["geo.txt", [30, 8], "1000_at", ["title"]],
    ["sample-sheet.csv", [24, 12], "sample_1", ["Idx", "SampleType", "Class"]],
    ["heading-rows.tsv", [12, 24], "taxon0", ["visit", "site", "sex"]],
    ["second-id.csv", [24, 8], "row 1", [], /unlike.*"Zone", "Indiv".*--data-columns/],
    ["room-numbers.csv", [8, 6], "row 1", [], /unlike.*"Room".*--data-columns/],
    ["repeated-names.csv", [30, 8], "spring 1", ["study", "Individual ID"]],
    ["missing-code.csv", [24, 8], "w1", [], /-999 is read as missing in 5 cells.*row "w2", column "Al".*--missing/],
    ["below-limit.csv", [24, 8], "w1", [], /half of that limit: 44 cells/],
    ["range-index.parquet", [24, 8], "1990", []],
    ["ordered-answers.parquet", [30, 5], "row 1", [], /5 columns .* "nie", "selten", "manchmal", "oft", "immer"/],
  ]
) {
  Deno.test(`${name} is a table of ${size.join(" × ")}`, async () => {
    const graph = await read(name);
    same(sizeOf(graph), size);
    assert.equal(graph.labels[0], first);
    assert.equal(new Set(graph.labels.slice(0, size[0])).size, size[0]);
    same(Object.keys(graph.attributes), attributes);
    if (notice) assert.match(said(graph), notice);
  });
}

Deno.test("answers in words and long tables are read right in every mix of habits", () =>
  asyncProperty([fc.nat(1e6)], async (seed) => {
    const file = fileOf(WORDED_FROM + seed);
    assert.equal(await outcomeOf(parseGraph, file), "right", JSON.stringify(file.habits));
  }, 400));

Deno.test("a 10x folder and its HDF5 twin hold the same cells", async () => {
  const [folder, packed] = [await read("tenx"), await read("tenx.h5")];
  assert.deepEqual(cellsOf(folder), cellsOf(packed));
  same(folder.labels, packed.labels);
});

Deno.test("GCT 1.3 has attributes of both sides, and is checked against its sizes", async () => {
  const rows = [["#1.3"], [3, 2, 1, 2], ["id", "entrez", "a", "b"], ["dose", "na", 1, 10], ["cell", "na", "", "HeLa"]];
  const body = [["g1", 7157, 1.5, 2], ["g2", 672, 3, 4], ["g3", 1956, 5, -6]];
  const graph = await parseGraph(lines([...rows, ...body], "\t"));
  assert.deepEqual(cellsOf(graph).map((row) => [...row]), [[1.5, 2], [3, 4], [5, -6]]);
  same(graph.attributes.entrez.slice(0, 3), [7157, 672, 1956]);
  same(graph.attributes.dose.slice(3), [1, 10]);
  await rejects(parseGraph(lines([...rows, ...body.slice(1)], "\t")), /declares 3 rows, but the file has 2.*cut short/);
});

Deno.test("GEO's files give their samples' treatments, and their end markers are no rows", async () => {
  const table = [["ID_REF", "GSM1", "GSM2", "GSM3"], ["a_at", 1, 2, "null"], ["b_at", 4, 5, 6]];
  const series = await parseGraph(lines([
    ["!Series_title", '"A 5" disc, twice"'],
    ["!Sample_characteristics_ch1", '"age: 3"', '"sex: F"', '"age: 9"'],
    ["!series_matrix_table_begin"],
    ...table,
    ["!series_matrix_table_end"],
  ], "\t"));
  same(series.attributes.age.slice(2), [3, null, 9]);
  const subset = (name, ids) =>
    `^SUBSET = x\n!subset_description = ${name}\n!subset_sample_id = ${ids}\n!subset_type = agent\n`;
  const preamble = `^DATASET = GDS1\n!dataset_title = t\n${subset("none, at all", "GSM1,GSM3")}${
    subset("drug", "GSM2")
  }`;
  const named = table.map((
    row,
    i,
  ) => [row[0], i ? `gene${i}` : "IDENTIFIER", ...row.slice(1), i ? 100 + i : "Gene ID"]);
  const text = `${preamble}#ID_REF = ids\n!dataset_table_begin\n${lines(named, "\t")}\n`;
  const dataset = await parseGraph(`${text}!dataset_table_end\n`);
  same(dataset.attributes.agent.slice(2), ["none, at all", "drug", "none, at all"]);
  for (const graph of [series, dataset]) {
    assert.deepEqual(cellsOf(graph).map((row) => [...row]), [[1, 2, NaN], [4, 5, 6]]);
  }
  await rejects(parseGraph(text), /lacks the line !dataset_table_end/);
});

Deno.test("words are ordered by levels, and are categories without them", async () => {
  const levels = ["nie", "selten", "oft"], steps = range(30).map((i) => range(5).map((j) => (i + j * (i >> 2)) % 3));
  const text = lines([["a", "b", "c", "d", "e"], ...steps.map((row) => row.map((step) => levels[step]))]);
  assert.deepEqual(cellsOf(await parseGraph(text, { levels })).map((row) => [...row].map((x) => x - 1)), steps);
  const unordered = await parseGraph(text);
  same(sizeOf(unordered), [30, 15]);
  same(cellsOf(unordered).map(total), steps.map(() => 5));
  await rejects(parseGraph(text, { levels: levels.slice(1) }), /also has "nie"/);
});

Deno.test("a few answers among numbers stay attributes, and so do those beside edges", async () => {
  const words = (i) => range(3).map((j) => ["agree", "neutral", "disagree"][(i + j) % 3]);
  const table = [[..."abcdepqr"], ...range(12).map((i) => [...range(5).map((j) => i + j / 8), ...words(i)])];
  same(Object.keys((await parseGraph(lines(table))).attributes), ["p", "q", "r"]);
  const edges = [
    ["rater", "rated", "p", "q", "r"],
    ...range(12).map((i) => [`n${i % 6}`, `n${(i + 1 + (i >> 3)) % 6}`, ...words(i)]),
  ];
  assert.equal((await parseGraph(lines(edges))).vertexCount, 6);
});

Deno.test("a long table is read as its sites by its species", async () => {
  const [plain, extra] = [await read("long-table.csv"), await read("long-extra.csv")];
  assert.deepEqual(plain.twoMode, { rows: 24, columns: 12 });
  const [found, other] = [await quickFit(plain), await quickFit(extra)];
  same([found.rows.length, found.columns.length, found.sequence.length], [24, 12, 36]);
  assert.match(said(found), /long form.*24 rows from.*12 columns from/);
  for (const { name, rank } of found.rows) assert.equal(found.sequence[plain.labels.indexOf(name)], rank - 1);
  assert.deepEqual([...other.rows], [...found.rows]);
  assert.equal((await quickFit(plain, { kind: "network" })).rows.length, 36);
});

Deno.test("codes for a missing value and limits of detection give the right cells", async () => {
  const mended = await read("missing-code.csv", { missing: [-999] });
  assert.equal(cellsOf(mended).flatMap((row) => [...row]).filter(Number.isNaN).length, 5);
  assert.doesNotMatch(said(mended), /--missing/);
  const text = "id;a;b;c\nr1;<0,5;1\u00a0200,5;ns\nr2;2;>100;4\nr3;3;7;<LOD\nr4;1;2;6\nr5;1;2;6";
  assert.deepEqual(cellsOf(await parseGraph(text, { missing: ["ns"] })).slice(0, 3).map((row) => [...row]), [
    [0.25, 1200.5, NaN],
    [2, 100, 4],
    [3, 7, 2],
  ]);
  assert.match(said(await parseGraph("id;a;b;c\nr1;1.000;2;3\nr2;950;4;5\nr3;1;2;3\nr4;2;2;2")), /"1.000".*thousands/);
});

Deno.test("Parquet's ordered categories keep their order", async () => {
  const graph = await read("ordered-stage.parquet", { observations: "euclidean" });
  assert.match(String(await analyze(graph, { by: "stage", samples: 19 })), /"seed",\s"leaf",\s"bloom"/);
});

testWithFiles("other programs' files are named, with the line that converts them", async (file) => {
  await rejects(read("commented.arff"), /ARFF.*read\.arff\(".*commented\.arff"\)/);
  for (
    const [name, start, pattern] of [
      ["a.rds", "X\n\0\0\0\x03\0\x04", /\.rds file.*readRDS\(".*a\.rds"\)/],
      ["b.rds", "BZh91AY&SY", /\.rds file/],
      ["c.RData", "RDX3\nX\n", /\.RData file.*load\(".*c\.RData"\)/],
      ["d.sav", "$FL2@(#) SPSS", /SPSS.*read\.spss/],
      ["e.dta", "<stata_dta><header>", /Stata.*read_stata/],
      ["f.dta", "\x72\x02\x01\0\x04\0", /Stata/],
    ]
  ) await rejects(readGraph(file(name, start)), pattern);
});

testWithFiles("fit saves what the name says, or refuses before any work", async (file) => {
  await call(`fit ${path("gct.gct")} -o ${file("rows.json")}`);
  assert.equal(JSON.parse(Deno.readTextFileSync(file("rows.json"))).length, 20);
  const refused = await call(`fit ${file("absent.csv")} -o ${file("rows.xlsx")}`);
  assert.match(refused.notes, /cannot be saved as "xlsx".*\.csv/);
});

testWithFiles(
  "a long table keeps its amounts in any order of columns, below a second heading, and beside a spoilt cell",
  async (file) => {
    const rows = range(60).map((
      i,
    ) => [2020 + i % 2, `plot${Math.floor(i / 5)}`, `taxon${(i * 3 + Math.floor(i / 5)) % 8}`, 2 + i]);
    const table = [["year", "site", "species", "cover"], ...rows];
    const forms = [
      table.map((row) => row.toReversed()),
      [["where", "", "", "what"], ...table],
      table.with(1, rows[0].with(3, "#DIV/0!")),
    ];
    for (const form of forms) assert.ok((await readGraph(file("long.csv", form.join("\n")))).weights.includes(61));
  },
);

testWithFiles("answers in words may have a row of units, or their rows' numbers last", async (file) => {
  const table = [
    ["", "a", "b", "c", "d"],
    ...range(20).map((v) => [v + 1, ...range(4).map((j) => ["Disagree", "Neutral", "Agree"][(v * v + j * v + j) % 3])]),
  ];
  for (const form of [table.toSpliced(1, 0, ["-", "", "", "", ""]), table.map((row) => row.toReversed())]) {
    assert.deepEqual((await readGraph(file("answers.csv", form.join("\n")))).twoMode, { rows: 20, columns: 4 });
  }
});
