import {
  analyze,
  fromMatrix,
  Graph,
  loadNetwork,
  nullDistribution,
  order,
  relabel,
  surrogate,
  testLocality,
  testOptimizedLocality,
} from "../../mod.ts";
import { adopt, partsOf } from "../../lib/graph/graph.ts";
import {
  assert,
  assertUniform,
  choices,
  close,
  edgeKey,
  fc,
  mean,
  permutations,
  property,
  range,
  refuses,
  same,
  total,
  variance,
} from "../helpers.ts";

const tables = fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 2, max: 4 })).chain(([rows, columns]) =>
  fc.array(fc.array(fc.integer({ min: -2, max: 4 }), { minLength: columns, maxLength: columns }), {
    minLength: rows,
    maxLength: rows,
  })
).filter((table) => table.flat().some(Boolean));

const COSTS = { H1: (gap) => gap, HG: (gap) => -Math.log(1 - gap) };

function costsOf(table, statistic, circular) {
  const [rows, columns] = [table.length, table[0].length];
  return range(rows).map((i) =>
    range(columns).map((j) => {
      const gap = Math.abs((i + 0.5) / rows - (j + 0.5) / columns);
      return COSTS[statistic](circular ? Math.min(gap, 1 - gap) : gap);
    })
  );
}

Deno.test("H, the moments and the exact p of a table agree with enumeration, for either side or both", () => {
  const choices = [fc.constantFrom("H1", "HG"), fc.boolean(), fc.constantFrom(undefined, "rows", "columns")];
  property([tables, ...choices], (table, statistic, circular, side) => {
    const costs = costsOf(table, statistic, circular);
    const mu = mean(costs.flat());
    const orders = (count, fixed) => fixed ? [range(count)] : permutations(count);
    const H = (p, q) =>
      1 +
      total(table.flatMap((row, i) => row.map((entry, j) => entry * (costs[p[i]][q[j]] - mu)))) /
        (mu * total(table.flat().map(Math.abs)));
    const all = orders(table.length, side === "columns").flatMap((p) =>
      orders(table[0].length, side === "rows").map((q) => H(p, q))
    );
    const observed = H(range(4), range(4));
    const graph = fromMatrix(table, { twoMode: true, values: "similarity" });
    const { test, normal } = nullDistribution(graph, { statistic, circular, side, method: "exact" });
    assert.ok(Math.abs(test.value - observed) < 1e-9);
    close(test.p, mean(all.map((value) => Number(value <= observed + 1e-9))));
    if (!side) assert.ok(Math.abs(normal.mean - mean(all)) + Math.abs(normal.sd ** 2 - variance(all)) < 1e-9);
  });
});

Deno.test("the moments of er over a table agree with enumeration", () => {
  const table = [[1, 0, 0, 1], [0, 1, 0, 0], [0, 0, 0, 1]];
  const costs = costsOf(table, "H1").flat();
  const all = choices(costs, 4).map((cells) => mean(cells) / mean(costs));
  const { normal } = nullDistribution(fromMatrix(table), { null: "er", samples: 1 });
  close([normal.mean, normal.sd ** 2], [mean(all), variance(all)]);
});

Deno.test("the null degree is uniform over the tables with both margins", () => {
  const graph = fromMatrix([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 0, 1]]);
  const cells = range(3).flatMap((i) => range(4).map((j) => [i, 3 + j]));
  const margins = (edges) => String(range(7).map((v) => edges.flat().filter((end) => end === v).length));
  const count = choices(cells, 5).filter((edges) => margins(edges) === margins(graph.edges())).length;
  assertUniform((seed) => edgeKey(surrogate(graph, "degree", { seed })), count);
});

const band = fromMatrix(
  range(30).map((i) => range(20).map((j) => Number(Math.abs(i / 30 - j / 20) < 0.2 && (i * 7 + j * 3) % 4 > 0))),
);
const scrambled = (seed) => {
  const rows = order(Graph.fromEdges([], { vertices: 30 }), "random", { seed });
  const columns = order(Graph.fromEdges([], { vertices: 20 }), "random", { seed });
  return relabel(band, [...rows, ...columns.map((position) => 30 + position)]);
};

Deno.test("a shuffled band has structure, and its own order has none", async () => {
  const graph = scrambled(2);
  assert.equal((await analyze(graph)).conclusion, "none");
  assert.equal((await analyze(band)).conclusion, "local");
  for (const ordering of ["correspondence", "rcm", "olo", "tsp"]) {
    const { p, sequence } = await testOptimizedLocality(graph, { ordering, samples: 19 });
    assert.equal(p, 0.05, ordering);
    same(sequence.slice(0, 30).sort(), range(30));
  }
});

Deno.test("where only the rows have a date, the columns follow them, however they are listed", async () => {
  const dated = (columns) => {
    const graph = relabel(band, [...range(30), ...columns.map((j) => 30 + j)]);
    return adopt({ ...partsOf(graph), attributes: { date: range(50).map((v) => v < 30 ? 1900 + v : null) } });
  };
  const [first, second] = [range(20), range(20).map((j) => j * 7 % 20)].map((columns) =>
    testLocality(dated(columns), { by: "date" })
  );
  close([second.value, second.p, second.expected], [first.value, 0.001, first.expected]);
  assert.ok(first.expected < 1 && first.value < first.expected / 2);
  assert.match((await analyze(dated(range(20)), { by: "date" })).verdict, /^local.*the rows stand in random order/);
  refuses(() => testLocality(dated(range(20)), { by: "date", side: "columns" }), /columns have no values/);
});

Deno.test("Davis's southern women are 18 by 14", async () => {
  const davis = await loadNetwork("davis");
  assert.deepEqual((await analyze(davis)).graph, { vertices: 32, edges: 89, rows: 18, columns: 14 });
  refuses(() => testLocality(davis, { null: "envelope" }), /for one mode/);
});
