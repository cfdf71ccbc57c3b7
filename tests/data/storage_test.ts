// One table, however it is stored, is one table to every command.
import h5wasm from "npm:h5wasm@0.10.3";
import { parquetWriteBuffer } from "npm:hyparquet-writer@0.17.0";
import { agreement, fit, fromMatrix, readGraph, SeqlocError } from "../../mod.ts";
import { cellsOf as cellsAlong } from "../../bench/fit/recipes.ts";
import { cellsOf } from "../../lib/data/table.ts";
import { poisson } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { json } from "../cli/run.ts";
import { bells, noisy, quickFit, ranksOf, tableOf } from "../fit/tables.ts";
import { assert, asyncProperty, fc, range, same, testWithFiles } from "../helpers.ts";

const [HEIGHT, WIDTH] = [20, 9];
const names = range(HEIGHT).map((v) => `site${v}`);
const headings = range(WIDTH).map((j) => `kind${j}`);
const csv = (rows) => rows.map((row) => row.join()).join("\n");
const { FS } = await h5wasm.ready;

function h5ad(rows, sparse) {
  const file = new h5wasm.File("written.h5ad", "w");
  for (const [name, index] of [["obs", names], ["var", headings]]) {
    file.create_group(name).create_dataset({ name: "_index", data: index });
  }
  if (sparse) {
    const entries = rows.map((row) => range(WIDTH).filter((j) => row[j] !== 0));
    const group = file.create_group("X");
    group.create_attribute("encoding-type", "csr_matrix");
    group.create_attribute("shape", Int32Array.of(HEIGHT, WIDTH));
    const starts = range(HEIGHT + 1).map((v) => entries.slice(0, v).flat().length);
    group.create_dataset({ name: "indptr", data: Int32Array.from(starts) });
    group.create_dataset({ name: "indices", data: Int32Array.from(entries.flat()) });
    group.create_dataset({ name: "data", data: Float64Array.from(rows.flat().filter((value) => value !== 0)) });
  } else file.create_dataset({ name: "X", data: Float64Array.from(rows.flat()), shape: [HEIGHT, WIDTH] });
  file.close();
  return FS.readFile("written.h5ad");
}

/** In long form, counts leave out their zeros and measurements their gaps. */
function filesOf(rows, counted) {
  const text = (value) => Number.isNaN(value) ? "NA" : value;
  const isLeftOut = (value) => counted ? value === 0 : Number.isNaN(value);
  const lines = rows.flatMap((row, v) =>
    row.flatMap((value, j) => isLeftOut(value) ? [] : [[names[v], headings[j], text(value)]])
  );
  const columns = headings.map((name, j) => ({
    name,
    data: rows.map((row) => Number.isNaN(row[j]) ? null : row[j]),
    type: "DOUBLE",
  }));
  return {
    "wide.csv": csv([["id", ...headings], ...rows.map((row, v) => [names[v], ...row.map(text)])]),
    "long.csv": csv([["site", "kind", "value"], ...lines]),
    "table.parquet": new Uint8Array(parquetWriteBuffer({ columnData: [{ name: "id", data: names }, ...columns] })),
    "dense.h5ad": h5ad(rows, false),
    "sparse.h5ad": h5ad(rows, true),
  };
}

async function answersFor(path) {
  const [info, found, shape] = [await json(`info ${path}`), await json(`fit ${path}`), await json(`shape ${path}`)];
  const [tested, stable] = [await json(`test ${path} --order spectral`), await json(`stability ${path}`)];
  return {
    info: [info.rows, info.columns, info.kind, info.missing, info.zeros, info.corner],
    fit: [found.conclusion, found.shape, found.p, found.rows],
    shape: shape.shape,
    test: [tested.conclusion, tested.tests[0].p],
    stability: stable.vertices,
    order: (await json(`order ${path} olo`)).sequence,
  };
}

testWithFiles(
  "a table with gaps has the same cells and answers as text, Parquet and h5ad",
  (file) =>
    asyncProperty([fc.nat(1e6), fc.boolean(), fc.boolean()], async (seed, counted, planted) => {
      const random = new Random(seed);
      const cell = (value) => counted ? poisson(Math.exp(value / 2), random) : Math.round(500 + 10 * value) / 10;
      // A long table has its columns in the order in which they first come, so the first row is whole.
      const rows = noisy(HEIGHT, WIDTH, seed, planted ? bells(HEIGHT, WIDTH) : undefined).map((row, v) =>
        row.map((value) => v === 0 ? cell(value) || 1 : random.uniform() < 0.12 ? NaN : cell(value))
      );
      let first;
      for (const [name, content] of Object.entries(filesOf(rows, counted))) {
        const path = file(name, content);
        assert.deepEqual(cellsOf(await readGraph(path)).map((row) => [...row]), rows, name);
        const answers = await answersFor(path);
        assert.deepEqual(answers, first ??= answers, name);
        assert.equal(answers.shape, answers.fit[1]);
      }
    }, 5),
);

const SPOILS = [
  (rows) => rows.map((row, v) => [...row, Number(v === 1)]),
  (rows) => rows.map((row) => [7, ...row]),
  (rows) => rows.map((row) => [...row, row[0], row[0]]),
  (rows) => rows.map((row, v) => v % 2 ? row : rows[0]),
  (rows) => rows.map((row, v) => v % 4 === 2 ? row.map(() => 0) : row),
  (rows) => rows.map((row, v) => v % 5 === 1 ? row.map(() => NaN) : row),
  (rows) => rows.map((row) => [...row, NaN]),
  (rows) => rows.map((row) => row.map(Math.sign)),
  (rows) => rows.map((row, v) => row.map((value, j) => (v * v + 3 * j) % 7 < 2 ? NaN : value)),
  (rows) => rows.map((row, v) => v === 1 ? row : row.map(() => 0)),
];

function hasNaN(value) {
  return typeof value === "object" && value !== null
    ? Object.values(value).some(hasNaN)
    : (typeof value === "number" && !Number.isFinite(value)) ||
      /NaN|undefined/.test(typeof value === "string" ? value : "");
}

Deno.test("an awkward table gives a result without NaN, or a clear error", () =>
  asyncProperty([
    fc.oneof({ arbitrary: fc.integer({ min: 3, max: 25 }), weight: 12 }, fc.constantFrom(120, 450, 1000)),
    fc.integer({ min: 1, max: 12 }),
    fc.constantFrom((x) => x, (x) => Math.floor(Math.exp(x)), (x) => Math.exp(x), (x) => Number(x > 1.5)),
    fc.boolean(),
    fc.subarray(SPOILS, { maxLength: 3 }),
  ], async (height, width, law, planted, spoils) => {
    const drawn = noisy(height, width, height * width, planted ? bells(height, width + 1, 3) : undefined);
    const rows = spoils.reduce((table, spoil) => spoil(table), drawn.map((row) => row.map(law)));
    try {
      const found = await fit(tableOf(rows));
      assert.ok(!hasNaN({ ...found, text: String(found) }));
      const ranks = ranksOf(found).filter((rank) => rank !== null);
      same(ranks.toSorted((a, b) => a - b), range(ranks.length).map((rank) => rank + 1));
      rows.forEach((row, v) => row.every(Number.isNaN) && assert.equal(found.rows[v].rank, null));
    } catch (error) {
      if (!(error instanceof SeqlocError)) throw error;
    }
  }, 80));

const random = new Random(1);
const countsOf = (height, width, signal) =>
  range(height).map((v) => {
    const depth = Math.exp(random.uniform());
    return range(width).map((j) => poisson(depth * (0.1 + (j % 7) / 5) * Math.exp(signal(v, j)), random));
  });

Deno.test("one more column than are used changes neither the method nor the answer", async () => {
  const rows = countsOf(40, 2001, bells(40, 400, 1.5));
  const [all, fewer] = [await quickFit(tableOf(rows)), await quickFit(tableOf(rows.map((row) => row.slice(0, 2000))))];
  assert.equal(all.shape, fewer.shape);
  assert.ok(agreement(ranksOf(all).map((rank) => rank - 1), ranksOf(fewer).map((rank) => rank - 1)) > 0.97);
  assert.equal(all.notices[0].replace("2,001", "2,000").split(" The order")[0], fewer.notices[0]);
});

Deno.test("empty droplets get no rank, and make no groups", async () => {
  const cells = countsOf(60, 400, () => 0);
  const droplets = range(90).map(() => range(400).map(() => poisson(0.02, random)));
  const found = await quickFit(tableOf([...droplets, ...cells]));
  same([found.shape, ranksOf(found).lastIndexOf(null), found.sequence[0] >= 60], ["none", 89, true]);
  assert.ok((await found.chart.toSvg()).includes("<svg"));
});

Deno.test("the kind is told by what the numbers do, and normalised cells are left as they are", async () => {
  const cells = countsOf(40, 150, () => 0);
  const logged = cells.map((row) => row.map((count) => Math.log1p(1e4 * count / row.reduce((a, b) => a + b))));
  for (
    const rows of [
      logged,
      logged.map((row) => row.slice(0, 60).map((value) => Number((value / Math.LN2).toFixed(3)))),
    ]
  ) {
    assert.match((await quickFit(fromMatrix(rows))).notices[0], /measurements: no logarithms, columns not rescaled/);
  }
  const classes = noisy(30, 20, 1, bells(30, 20, 6)).map((row) =>
    row.map((x) => x < 1.5 ? 0 : Math.min(5, Math.floor(x)))
  );
  const deep = range(20).map((v) => range(60).map((j) => poisson((1 + v % 3) * 100 * 1.08 ** j, random)));
  same([(await quickFit(tableOf(classes))).kind, (await quickFit(tableOf(deep))).kind], ["counts", "counts"]);
});

Deno.test("among many low counts of uneven depth, no column seems to follow an order", async () => {
  const { shape, columns } = await fit(cellsAlong(new Random(3), "none", 400, 2000).graph);
  same([shape, columns.filter(({ q }) => q <= 0.05).length], ["none", 0]);
});
