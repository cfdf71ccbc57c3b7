import {
  betweenness,
  bipartition,
  communities,
  components,
  diameter,
  distances,
  fromMatrix,
  generate,
  Graph,
  largestComponent,
  loadNetwork,
  meanPathLength,
  randomWalk,
  shortestPath,
  spectrum,
  subgraph,
  symmetrize,
  testLocality,
  toMatrix,
  topologicalSort,
  treeDecomposition,
  Walk,
} from "../../mod.ts";
import { sumDependencies } from "../../lib/metrics/betweenness.ts";
import { adjacency } from "../../lib/graph/adjacency.ts";
import {
  assert,
  close,
  edgeKey,
  fc,
  graphs,
  mean,
  neighborSets,
  property,
  range,
  refuses,
  rejects,
  same,
  total,
} from "../helpers.ts";

Deno.test("a topological sort points every edge forward, or gives a real cycle", () => {
  property([graphs({ edges: 10, directed: fc.constant(true) })], (graph) => {
    const { sequence, cycle } = topologicalSort(graph), arcs = graph.edges().map(String);
    if (sequence) return assert.ok(graph.edges().every(([u, v]) => sequence[u] < sequence[v]));
    assert.ok(
      cycle.length > 1 && cycle[0] === cycle.at(-1) &&
        cycle.slice(1).every((v, i) => arcs.includes(`${cycle[i]},${v}`)),
    );
  }, 300);
  same(bipartition(generate("path", { vertices: 4 })), [0, 1, 0, 1]);
});

Deno.test("the bags of a tree decomposition are those of the elimination game", () => {
  property([graphs()], (graph) => {
    const sets = neighborSets(graph),
      n = graph.vertexCount,
      { bags, parents, width } = treeDecomposition(graph, range(n).reverse());
    for (const v of range(n).reverse()) {
      const left = [...sets[v]].filter((u) => u < v).sort((a, b) => b - a);
      for (const a of left) for (const b of left) if (a !== b) sets[a].add(b);
      assert.deepEqual([bags[v], parents[v]], [[v, ...left], left[0] ?? -1]);
    }
    assert.equal(width, Math.max(0, ...bags.map((bag) => bag.length)) - 1);
  });
});

Deno.test("communities are connected, and recover planted blocks", () => {
  property([graphs({ most: 25, edges: 45 }), fc.nat()], (graph, seed) => {
    const { groups, count } = communities(graph, { seed });
    for (const group of range(count)) {
      assert.equal(components(subgraph(graph, range(groups.length).filter((v) => groups[v] === group))).count, 1);
    }
  });
  const planted = generate("planted-blocks", { vertices: 600, blocks: 12, inside: 0.4, outside: 0.01, seed: 1 });
  same(communities(planted).groups, planted.attributes.block);
});

Deno.test("subgraphs and symmetrising keep what belongs to them", () => {
  const graph = Graph.fromEdges([[0, 1], [2, 3], [3, 2], [3, 4], [4, 4]], {
    directed: true,
    weights: [1, 2, 3, 4, 5],
    attributes: { x: range(5) },
  });
  const largest = largestComponent(graph), flat = symmetrize(graph);
  assert.deepEqual([largest.labels, largest.attributes.x, [...largest.weights]], [["2", "3", "4"], [2, 3, 4], [
    2,
    3,
    4,
    5,
  ]]);
  assert.deepEqual(largestComponent(graph, { strong: true }).edges(), [[0, 1], [1, 0]]);
  assert.deepEqual([flat.directed, flat.edges(), [...flat.weights]], [false, [[0, 1], [2, 3], [3, 4]], [1, 5, 4]]);
  refuses(() => subgraph(graph, [1, 1]), /twice/);
});

Deno.test("matrices go out through mathjs and come back", async () => {
  const graph = Graph.fromEdges([[0, 1], [2, 1], [2, 2]], { directed: true, weights: [2, 3, 4] });
  for (const sparse of [true, false]) {
    const matrix = await toMatrix(graph, { weighted: true, sparse }), back = fromMatrix(matrix);
    assert.deepEqual(matrix.toArray(), [[0, 2, 0], [0, 0, 0], [0, 3, 4]]);
    assert.deepEqual([edgeKey(back), back.directed, total(back.weights)], [edgeKey(graph), true, 9]);
  }
  const cycle = await spectrum(generate("cycle", { vertices: 7 }));
  close(cycle, range(7).map((k) => 2 * Math.cos(2 * Math.PI * k / 7)).sort((a, b) => a - b));
  refuses(() => fromMatrix([[0, 1], [1]]), /Row 1/);
});

Deno.test("negative weights are handled, and a negative cycle is an error", () => {
  const edges = [[0, 1], [0, 2], [2, 1], [1, 3]], weights = [1, 5, -6, 1];
  same(distances(Graph.fromEdges(edges, { weights, directed: true }), 0, { weighted: true }), [0, -1, 5, 0]);
  refuses(() => distances(Graph.fromEdges(edges, { weights }), 0, { weighted: true }), /negative weight/);
});

Deno.test("quadratic work states its limit, and can be estimated", async () => {
  const large = generate("cycle", { vertices: 200_000 });
  for (const metric of [betweenness, diameter, meanPathLength]) refuses(() => metric(large), /past the limit.*samples/);
  assert.equal(diameter(large, { samples: 2 }), 100_000);
  close(mean(betweenness(large, { samples: 3 })), 199_998 ** 2 / 8);
  await rejects(toMatrix(large), /past the limit of 5,000/);
  await rejects(spectrum(large), /past the limit of 2,000/);
});

Deno.test("betweenness survives more shortest paths than a double can count", () => {
  // Across a grid of side 600 there are about 1e359. Dependencies sum to the inner vertices of a path to each target.
  const grid = generate("grid", { shape: [600, 600] });
  close(total(sumDependencies(adjacency(grid), Uint32Array.of(0))), total(distances(grid, 0)) - (360_000 - 1));
});

Deno.test("a walk is checked, measured, joined and straightened", () => {
  const graph = Graph.fromEdges([[0, 1], [1, 2], [2, 0], [2, 3], [0, 1]], { weights: [5, 2, 3, 4, 1] }),
    walk = (...v) => new Walk(graph, v);
  assert.deepEqual([walk(0, 1, 2, 3).length, walk(0, 1, 2, 3).weight, walk(3).weight], [3, 7, 0]);
  assert.deepEqual([walk(0, 1, 2), walk(0, 1, 2, 0), walk(0, 1, 0)].map((w) => [w.isPath, w.isCycle]), [[true, false], [
    false,
    true,
  ], [false, false]]);
  same(walk(0, 1).join(walk(1, 2)).join(walk(3)).vertices, [0, 1, 2, 3]);
  same(walk(1, 2, 3).insert(1, walk(2, 0, 1, 2)).vertices, [1, 2, 0, 1, 2, 3]);
  same(walk(1, 2, 0, 1, 0, 2, 3).withoutLoops().reverse().vertices, [3, 2, 0, 1]);
  same(walk(2, 0, 2, 3).toSequence(), [1, 3, 0, 2]);
  assert.equal(testLocality(graph, { sequence: walk(2, 0).toSequence() }).evidence, false);
  refuses(() => walk(0, 3), /Step 1 .* from 0 to 3/);
  refuses(() => walk(0).join(walk(3)), /no such edge/);
  refuses(() => new Walk(generate("path", { vertices: 2, directed: true }), [0, 1]).reverse(), /no such edge/);
});

Deno.test("shortest paths are as long as the distances, and random walks follow the weights", async () => {
  const worm = await loadNetwork("celegansneural"), expected = distances(worm, 1, { weighted: true });
  for (const v of range(297)) {
    assert.equal(shortestPath(worm, 1, v, { weighted: true })?.weight ?? Infinity, expected[v]);
  }
  const star = Graph.fromEdges([[0, 1], [0, 2], [0, 3]], { weights: [1, 0, 3] });
  for (const [weighted, shares] of [[true, [0.25, 0, 0.75]], [false, [1 / 3, 1 / 3, 1 / 3]]]) {
    const { vertices } = randomWalk(star, 0, 20_000, { weighted, seed: 1 });
    close([1, 2, 3].map((leaf) => vertices.filter((v) => v === leaf).length / 10_000), shares, 0.06);
  }
  assert.equal(randomWalk(generate("path", { vertices: 3, directed: true }), 0, 9, { seed: 1 }).length, 2);
});

Deno.test("the diameter is the greatest of all finite distances, though most searches are spared", () => {
  property(
    [graphs({ least: 1, most: 40, edges: 50, weights: fc.integer({ min: 1, max: 9 }) }), fc.boolean()],
    (graph, asked) => {
      const weighted = asked && graph.edgeCount > 0;
      const all = range(graph.vertexCount).flatMap((v) => [...distances(graph, v, { weighted })]);
      assert.equal(diameter(graph, { weighted }), Math.max(...all.filter(Number.isFinite)));
    },
  );
});
