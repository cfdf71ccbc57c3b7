import { bells, noisy } from "../fit/tables.ts";
import { assert, range, same, testWithFiles } from "../helpers.ts";
import { call, json } from "./run.ts";

const CSV = [
  ["", ...range(12).map((j) => `g${j}`)],
  ...noisy(30, 12, 1, bells(30, 12)).map((row, v) => [`s${v}`, ...row.map((x) => x.toFixed(2))]),
].join("\n");
const headingOf = (path) => Deno.readTextFileSync(path).split(/\r?\n/)[0];

testWithFiles("fit saves its rows, its columns, a panel and a page", async (file) => {
  const table = file("table.csv", CSV);
  const { out, code } = await call(
    `fit ${table} --root s0 -o ${file("rows.csv")} --columns-out ${file("columns.csv")} --plot ${
      file("map.svg")
    } --panel map --report ${file("fit.html")}`,
  );
  assert.deepEqual([code, out.startsWith("structure: ")], [0, true]);
  assert.equal(headingOf(file("rows.csv")), "name,rank,low,high,coordinate,second,group,cluster,certainty");
  assert.equal(headingOf(file("columns.csv")), "name,peak,explained,p,q,trend,cluster");
  const map = Deno.readTextFileSync(file("map.svg"));
  assert.ok(/first direction, \d+% of the variance/.test(map) && !map.includes("90% range"));
  assert.match(Deno.readTextFileSync(file("fit.html")), />cluster<\/th><th[^>]*>size</);
});

testWithFiles("fit's JSON has the fixed keys and no charts, and its flags reach the fit", async (file) => {
  const table = file("table.csv", CSV), found = await json(`fit ${table} --clusters 3 --no-scale`);
  same(Object.keys(found), [
    "conclusion",
    "explainedBy",
    "p",
    "shape",
    "clear",
    "shapes",
    "clusters",
    "kind",
    "rows",
    "columns",
    "tracks",
    "attributes",
    "sequence",
    "verdict",
    "notices",
  ]);
  same([found.shape, new Set(found.rows.map(({ group }) => group)).size], ["blocks", 3]);
  assert.match(found.notices[0], /columns not rescaled/);
  assert.match((await json(`fit ${table} --top-columns 8`)).notices[0], /the 8 columns that vary most/);
});

testWithFiles("fit refuses a call that it cannot carry out", async (file) => {
  const table = file("table.csv", CSV);
  for (
    const [line, message] of [
      [`fit ${table} --panel map`, /needs --plot/],
      [`fit karate --plot ${file("a.svg")} --panel trends`, /is for a table/],
      [`fit ${table} --shape line --clusters 3`, /for the shape blocks/],
    ]
  ) {
    const { code, notes } = await call(line);
    assert.ok(code === 2 && message.test(notes), notes);
  }
});
