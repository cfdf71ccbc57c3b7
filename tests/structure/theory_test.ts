// scripts/check_structure.py checks all graphs of up to 7 vertices against networkx and brute force.
import {
  fromMatrix,
  generate,
  Graph,
  loadNetwork,
  order,
  spectrum,
  structure,
  treeDecomposition,
  Walk,
} from "../../mod.ts";
import {
  assert,
  assertUniform,
  close,
  fc,
  graphs,
  permutations,
  property,
  range,
  refuses,
  same,
  shuffled,
  total,
} from "../helpers.ts";

Deno.test("consecutive ones agree with trying every order of the rows", () => {
  const tables = fc.array(fc.array(fc.constantFrom(0, 0, 1), { minLength: 5, maxLength: 5 }), {
    minLength: 2,
    maxLength: 6,
  });
  property([tables], (table) => {
    const fits = (rows) => range(5).every((j) => /^0*1*0*$/.test(rows.map((i) => table[i][j]).join("")));
    const { member, order } = structure.recognize(fromMatrix(table, { twoMode: true }), "consecutive-ones");
    assert.equal(member, permutations(table.length).some(fits));
    assert.ok(!member || fits(order.slice(0, table.length)));
  }, 500);
});

Deno.test("any shuffled table of stretches has consecutive ones", () => {
  property([fc.array(fc.tuple(fc.nat(36), fc.nat(12)), { minLength: 1, maxLength: 40, size: "max" })], (spans) => {
    const table = range(37).map((i) =>
      spans.map(([start, length]) => Number(i * 10 % 37 >= start && i * 10 % 37 <= start + length))
    );
    assert.ok(structure.recognize(fromMatrix(table, { twoMode: true }), "consecutive-ones").member);
  }, 300);
});

Deno.test("matchings are as large and as heavy as any", () => {
  property([graphs({ most: 14, edges: 40, weights: fc.integer({ min: -1, max: 12 }) })], (graph) => {
    for (const weighted of [false, true]) {
      const worth = (u, v) => {
        const own = graph.edges().flatMap(([a, b], edge) =>
          a + b === u + v && (a === u || a === v) ? [graph.weights[edge]] : []
        );
        return own.length === 0 ? -Infinity : weighted ? total(own) : 1;
      };
      const n = graph.vertexCount;
      const worths = range(n).map((u) => range(n).map((v) => worth(u, v)));
      const best = new Float64Array(2 ** n);
      for (let set = 1; set < best.length; set++) {
        const u = 31 - Math.clz32(set);
        best[set] = best[set ^ 1 << u];
        for (let v = 0; v < u; v++) {
          if (set >> v & 1) best[set] = Math.max(best[set], worths[u][v] + best[set ^ 1 << u ^ 1 << v]);
        }
      }
      const pairs = structure.maximumMatching(graph, { weighted });
      assert.deepEqual([new Set(pairs.flat()).size, total(pairs.map(([u, v]) => worths[u][v]))], [
        2 * pairs.length,
        best.at(-1),
      ]);
    }
  }, 600);
});

Deno.test("random spanning trees are uniform, and Cayley's count is exact", () => {
  assertUniform(
    (seed) => String(structure.randomSpanningTree(generate("complete", { vertices: 4 }), { seed }).sort()),
    16,
  );
  assert.equal(structure.spanningTreeCount(generate("complete", { vertices: 40 })), 40n ** 38n);
});

Deno.test("known values on graphs too large for brute force", () => {
  const grid = shuffled(generate("grid", { shape: [5, 5] }));
  const cycle = generate("cycle", { vertices: 601 });
  assert.deepEqual([
    structure.treewidth(grid).width,
    structure.arboricity(grid),
    structure.maximumIndependentSet(grid).length,
  ], [5, 2, 13]);
  assert.equal(structure.tuttePolynomial(grid).flat().reduce((a, b) => a + b), 557_568_000n);
  assert.equal(structure.chromaticPolynomial(grid).reduce((sum, c, k) => sum + c * 3n ** BigInt(k), 0n), 580_986n);
  assert.deepEqual([structure.chromaticNumber(cycle), structure.chromaticIndex(cycle)], [3, 3]);
  close(structure.effectiveResistance(cycle, 0, 100), 100 * 501 / 601, 1e-7);
  refuses(() => structure.treewidth(cycle), /past the limit of 30.*mindegree/);
  refuses(() => structure.recognize(cycle, "intervall"), /Did you mean interval/);
});

Deno.test("the linear-time recognisers do not recurse along a long path", () => {
  const path = shuffled(generate("path", { vertices: 30_000 }));
  for (const name of ["chordal", "interval", "proper-interval", "comparability", "line", "tree", "cactus", "block"]) {
    assert.ok(structure.recognize(path, name).member, name);
  }
  assert.equal(structure.recognize(path, "cograph").obstruction.vertices.length, 4);
  assert.equal(structure.maximumMatching(path).length, 15_000);
});

Deno.test("mindegree leaves a tree without fill, and a grid with far less than a band does", () => {
  const tree = shuffled(generate("binary-tree", { vertices: 255 }));
  assert.equal(treeDecomposition(tree, order(tree, "mindegree")).width, 1);
  const grid = shuffled(generate("grid", { shape: [40, 40] }));
  const [least, banded] = ["mindegree", "rcm"].map((method) => structure.fillEdges(grid, order(grid, method)).length);
  assert.ok(least < banded / 2, `${least} against ${banded}`);
});

Deno.test("the small things that scripts reach for", async () => {
  const graph = Graph.fromEdges([["a", "b"], ["b", "c"], ["a", "c"], ["d", "c"], ["d", "d"]], { directed: true });
  assert.deepEqual([graph.neighbors(graph.vertex("a")), graph.neighbors(2, "in")], [[1, 2], [0, 1, 3]]);
  same([graph.hasEdge(0, 1), graph.hasEdge(1, 0), graph.hasEdge(3, 3), structure.reverse(graph).hasEdge(1, 0)], [
    true,
    false,
    true,
    true,
  ]);
  assert.deepEqual([
    structure.roots(graph),
    structure.leaves(graph),
    structure.ancestors(graph, 2),
    structure.descendants(graph, 1),
  ], [[0, 3], [2], [0, 1, 3], [2]]);
  same(structure.distanceMatrix(graph)[1], [Infinity, 0, 1, Infinity]);
  const walk = new Walk(graph, [0, 1, 2]);
  assert.deepEqual([
    [...walk],
    walk.edges(),
    walk.slice(1).equals(new Walk(graph, [1, 2])),
    walk.equals(walk.slice(0, -1)),
  ], [[0, 1, 2], [[0, 1], [1, 2]], true, false]);
  const football = await loadNetwork("football");
  refuses(() => football.vertex("Nevy"), /Did you mean Navy/);
});

Deno.test("the spectrum of a cycle of 520 vertices", async () => {
  const values = await spectrum(generate("cycle", { vertices: 520 }));
  range(520).map((k) => 2 * Math.cos(2 * Math.PI * k / 520)).sort((a, b) => a - b).forEach((value, i) =>
    assert.ok(Math.abs(values[i] - value) < 1e-10)
  );
});
