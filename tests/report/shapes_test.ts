import { analyze, compareShapes, fit, fromMatrix, generate, loadNetwork, stability } from "../../mod.ts";
import { assert, range, shuffled } from "../helpers.ts";

const vertices = 250;
const MODELS = {
  line: ["orgm", { edges: 2000, bandwidth: 25, epsilon: 0.02 }],
  ring: ["watts-strogatz", { bandwidth: 8, probability: 0.1 }],
  blocks: ["planted-blocks", { blocks: 5, inside: 0.25, outside: 0.02 }],
  plane: ["geometric", { radius: 0.15 }],
  none: ["scale-free", { vertices: 120, edges: 600, exponent: 2.2 }],
};

for (const [shape, [model, options]] of Object.entries(MODELS)) {
  Deno.test(`${model} comes out as ${shape}, however it is numbered`, () => {
    const graph = generate(model, { vertices, ...options, seed: 77 });
    for (const numbered of [graph, shuffled(graph)]) {
      const found = compareShapes(numbered);
      assert.equal(found.shapes[0]?.shape ?? "none", shape);
      assert.equal(found.shape, shape === "plane" && !found.clear ? "line" : shape);
      assert.deepEqual(found.scores.map((score) => score.shape), ["line", "ring", "blocks", "plane"]);
      assert.ok(
        found.scores.every(({ gain, error }) => gain < Math.log(3) && (error > 0 || gain === 0) && error < 0.05),
      );
    }
  });
}

Deno.test("shapes survive pieces, stars and lone vertices", () => {
  for (
    const graph of [
      generate("star", { vertices: 60 }),
      generate("complete", { vertices: 20 }),
      generate("path", { vertices: 4 }),
      generate("uniform", { vertices: 3000, edges: 40, seed: 1 }),
    ]
  ) {
    const { shape, scores } = compareShapes(graph);
    assert.ok(shape === "none" && scores.every(({ gain }) => Number.isFinite(gain)));
  }
});

Deno.test("a banded table is a line", () => {
  const table = range(90).map((i) =>
    range(60).map((j) => Number(Math.abs(i / 90 - j / 60) < 0.2 && (i * i + 3 * j * j + i * j) % 7 < 4))
  );
  assert.equal(compareShapes(fromMatrix(table)).shape, "line");
});

Deno.test("compareShapes and stability give what fit gives", async () => {
  const graphs = [...await Promise.all(["karate", "dolphins", "lesmis", "davis"].map(loadNetwork))];
  for (const graph of [...graphs, generate("uniform", { vertices: 40, edges: 120, seed: 2 })]) {
    const [found, shapes, stable] = [await fit(graph), compareShapes(graph), await stability(graph)];
    assert.deepEqual([shapes.shape, shapes.explainedBy], [found.shape, found.explainedBy]);
    const positions = new Map(stable.vertices.map(({ label, position }) => [label, position]));
    assert.deepEqual(found.rows.map(({ name }) => positions.get(name) + 1), found.rows.map(({ rank }) => rank));
  }
});

Deno.test("analyze does not fit, and names the command that does", async () => {
  const large = generate("orgm", { vertices: 8000, edges: 40_000, bandwidth: 400, seed: 1 });
  assert.match(
    (await analyze(large, { ordering: "spectral", method: "held-out" })).verdict,
    /^structure.*seqloc fit/,
  );
});
