import {
  Graph,
  relabel,
  sequenceFromAttribute,
  sequenceFromLabels,
  sequenceFromVertexOrder,
  symmetrize,
  testLocality,
  toVertexOrder,
} from "../../mod.ts";
import { adjacency } from "../../lib/graph/adjacency.ts";
import { assert, assertUniform, fc, graphs, property, range, refuses, same } from "../helpers.ts";

Deno.test("a graph copies its input and cannot be changed", () => {
  const sources = Uint32Array.of(0, 1), labels = ["a", "b", "c"], graph = Graph.fromArrays(sources, [1, 2], { labels });
  sources[0] = 2, labels[0] = "z";
  assert.deepEqual([graph.edges(), graph.labels], [[[0, 1], [1, 2]], ["a", "b", "c"]]);
  assert.throws(() => graph.vertexCount = 9, TypeError);
  assert.throws(() => graph.labels.push("d"), TypeError);
});

Deno.test("names follow the labels, or leave the graph without a sequence", () => {
  const edges = [["b", "c"], ["c", "a"]], declared = Graph.fromEdges(edges, { labels: ["a", "b", "c"] });
  assert.deepEqual([declared.edges(), declared.ordered, Graph.fromEdges(edges).ordered], [
    [[1, 2], [2, 0]],
    true,
    false,
  ]);
});

Deno.test("bad edges are refused", () => {
  refuses(() => Graph.fromEdges([[0, 1], [1, 3]], { vertices: 3 }), /Edge 1 has the end 3.*0 to 2/);
  refuses(() => Graph.fromEdges([[0, 1.5]]), /end 1.5/);
  refuses(() => Graph.fromEdges([[0, 1, 2]]), /not a pair/);
  refuses(() => Graph.fromEdges([[0, 1]], { weights: [NaN] }), /not a finite number/);
  refuses(() => Graph.fromEdges([[0, 1]], { weights: [] }), /Expected 1 weights/);
  refuses(() => Graph.fromEdges([], { vertices: 4e9 }), /past the limit/);
  refuses(() => new Graph(), /fromEdges/);
});

Deno.test("neighbour lists are sorted, without loops or repeats", () => {
  property([graphs()], (graph) => {
    const forward = graph.edges(), backward = forward.map(([u, v]) => [v, u]), both = [...forward, ...backward];
    for (const [direction, arcs] of Object.entries({ out: forward, in: backward, total: both })) {
      const { offsets, neighbors } = adjacency(graph, direction), wanted = graph.directed ? arcs : both;
      for (const u of range(graph.vertexCount)) {
        same(
          neighbors.subarray(offsets[u], offsets[u + 1]),
          range(graph.vertexCount).filter((v) => v !== u && wanted.some(([a, b]) => a === u && b === v)),
        );
      }
    }
  });
});

Deno.test("symmetrising merges the same pairs however far apart their vertices lie", () => {
  property([graphs({ weights: fc.nat(9) }), fc.constantFrom(1, 700, 40_000)], (small, step) => {
    const edges = small.edges().map((edge) => edge.map((v) => v * step)), sums = new Map();
    edges.forEach(([u, v], e) =>
      u !== v &&
      sums.set(
        `${Math.min(u, v)},${Math.max(u, v)}`,
        (sums.get(`${Math.min(u, v)},${Math.max(u, v)}`) ?? 0) + small.weights[e],
      )
    );
    const merged = symmetrize(Graph.fromEdges(edges, { weights: small.weights }));
    assert.deepEqual([merged.edgeCount, new Map(merged.edges().map((edge, e) => [String(edge), merged.weights[e]]))], [
      sums.size,
      sums,
    ]);
  });
});

Deno.test("a sequence gives positions, and a vertex order is its inverse", () => {
  same(toVertexOrder([2, 0, 1]), [1, 2, 0]);
  same(sequenceFromVertexOrder([1, 2, 0]), [2, 0, 1]);
  const graph = Graph.fromEdges([[0, 1], [1, 2]], {
    labels: ["a", "b", "c"],
    weights: [5, 7],
    attributes: { x: [10, 11, 12] },
  });
  same(sequenceFromLabels(graph, ["b", "c", "a"]), [2, 0, 1]);
  refuses(() => sequenceFromLabels(graph, ["b", "c"]), /leaves out 1 .* "a"/);
  refuses(() => sequenceFromLabels(graph, ["b", "b", "a"]), /already stands/);
  const moved = relabel(graph, [2, 0, 1]);
  assert.deepEqual([moved.edges(), [...moved.weights], moved.labels, moved.attributes.x], [[[0, 1], [2, 0]], [7, 5], [
    "b",
    "c",
    "a",
  ], [11, 12, 10]]);
});

Deno.test("an attribute sorts, and its ties fall at random with a notice", () => {
  const attributes = { tied: [1, 1, 0, 1], day: ["day 10", null, "day 9", "day 1"] },
    graph = Graph.fromEdges([[0, 3]], { attributes });
  same(sequenceFromAttribute(graph, "day"), [2, 3, 1, 0]);
  same(sequenceFromAttribute(graph, "day", { descending: true }), [0, 3, 1, 2]);
  assertUniform((seed) => sequenceFromAttribute(graph, "tied", { seed }).join(), 6);
  assert.match(
    testLocality(graph, { sequence: sequenceFromAttribute(graph, "tied") }).notices.join(),
    /among 3 vertices are broken at random/,
  );
  const mixed = Graph.fromEdges([[0, 2]], { attributes: { age: ["31.5", "4", "about 30"] } });
  refuses(() => sequenceFromAttribute(mixed, "age"), /mostly numbers, but "about 30"/);
  refuses(() => sequenceFromAttribute(graph, "constructor"), /It has: "tied", "day"/);
});
