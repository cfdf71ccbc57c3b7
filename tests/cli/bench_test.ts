import { generate, loadNetwork, readGraph, writeGraph } from "../../mod.ts";
import { regress } from "../../lib/performance/regression.ts";
import { assert, close, edgeKey, fixture, range, same, testWithFiles } from "../helpers.ts";
import { call, json } from "./run.ts";

testWithFiles("bench takes many graphs, skips what is too slow, and trains the advice", async (file) => {
  await writeGraph(generate("grid", { shape: [30, 30] }), file("a_grid.el"));
  const line = `bench dolphins ${file("a_grid.el")} ${
    file("none.el")
  } rcm minla --effort 1000 -a cc_sv -a pr_spmv -l 1 --time-limit 1 -o ${file("runs")}`;
  const results = await json(`${line} --table ${file("t.tex")}`);
  assert.deepEqual([Object.keys(results), results.a_grid.skipped], [["dolphins", "a_grid"], [
    "ordering minla effort=1000",
  ]]);
  assert.match(
    Deno.readTextFileSync(file("t.tex")),
    /kernel & ordering & dolphins & a\\_grid[^]*cc\\_sv & identity[^]*\\textbf/,
  );
  await call(`bench dolphins ${file("a_grid.el")} rcm -a cc_sv -l 1 -o ${file("runs")} --table ${file("t.csv")}`);
  assert.match(
    Deno.readTextFileSync(file("t.csv")),
    new RegExp(`^kernel,ordering,dolphins,a_grid\ncc_sv,identity,${results.dolphins.summary[0].seconds},`),
  );
  assert.match((await call(`advise --score --history ${file("runs")}`)).out, /cases within 15% +\d+ of 12/);
  assert.match((await json(`advise karate -a cc_sv --history ${file("runs")}`)).reason, /2 stored benchmarks/);
});

Deno.test("results of format version 1 train the advice", async () => {
  for (const name of ["results-1.json", "results-1.csv"]) {
    const { runs: [{ kernel }] } = JSON.parse(Deno.readTextFileSync(fixture("results-1.json")));
    assert.match(
      (await json(`advise lesmis -a ${kernel} --history ${fixture(name).pathname}`)).reason,
      /1 stored benchmark/,
    );
  }
});

Deno.test("the advice says when the history has nothing on its kernel", async () => {
  const { reason } = await json(`advise lesmis -a cc_sv --history ${fixture("results-1.json").pathname}`);
  assert.match(reason, /history has no runs of cc_sv/);
  assert.doesNotMatch((await json("advise lesmis -a cc_sv")).reason, /history/);
});

Deno.test("the regression follows a trend to a graph between those it has seen", () => {
  const profile = (scatter) => ({ vertices: 1e5, edges: 5e5, scatter, expansion: 0.2, closure: 0.1, hubShare: 0.2 });
  close(regress(range(9).filter((i) => i !== 4).map((i) => [profile(i / 8), 1 + i / 4]), profile(0.5), 0.08), 2, 0.02);
});

testWithFiles("a .sg is written in GAP's layout", async (file) => {
  await writeGraph(generate("path", { vertices: 3 }), file("a.sg"));
  const bytes = Deno.readFileSync(file("a.sg"));
  same([bytes[0], ...new BigInt64Array(bytes.slice(1, 49).buffer)], [0, 4n, 3n, 0n, 1n, 3n, 4n]);
  same(new Int32Array(bytes.slice(49).buffer), [1, 0, 2, 1, 0, 1, 2]);
  const lesmis = await loadNetwork("lesmis");
  await writeGraph(lesmis, file("a.wsg"));
  const back = await readGraph(file("a.wsg"));
  assert.deepEqual([edgeKey(back), back.weights.toSorted()], [edgeKey(lesmis), lesmis.weights.toSorted()]);
});
