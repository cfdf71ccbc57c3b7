// The files come from igraph, networkx, numpy, scipy, openpyxl and nauty, by scripts/peer_files.py.
import { generate, Graph, readGraph } from "../../mod.ts";
import { assert, edgeKey, fixture, range, rejects } from "../helpers.ts";

const LABELS = ["Zoë", "a#b", "R&D <x>", "two words", "e", "f", "alone"];
const EDGES = [[0, 1], [1, 2], [2, 0], [2, 3], [3, 5], [5, 4]], WEIGHTS = [2.5, 1, 3, 0.125, 40, 1e-7];

// What each file holds: direction, labels, weights, the isolated vertex, and the attribute "year".
const FILES = [
  ["networkx.edgelist", "w"],
  ["networkx.gml", "lwny"],
  ["networkx.graphml", "lwny"],
  ["networkx.json", "lwny"],
  ["networkx.g6", "n"],
  ["igraph.net", "dlwn"],
  ["igraph.gml", "dlwn"],
  ["igraph.graphml", "dlwn"],
  ["igraph.txt", ""],
  ["igraph.dimacs", "dwn"],
  ["scipy-symmetric.mtx", "wn"],
  ["scipy-general.mtx", "dwn"],
  ["scipy-dense.mtx", "wn"],
  ["numpy-matrix.txt", "dwn"],
  ["numpy-edges.txt", "w"],
  ["nauty.s6", "n"],
  ["openpyxl.xlsx", "w"],
  ["openpyxl.xlsx", "lwn", { sheet: "matrix" }],
];

const weighed = (graph) =>
  graph.edges().map((edge, e) => `${graph.directed ? edge : edge.sort()} ${graph.weights?.[e]}`).sort();

for (const [name, holds, options] of FILES) {
  Deno.test(`reads ${name} ${options?.sheet ?? ""}`, async () => {
    const graph = await readGraph(fixture(`peers/${name}`), options), has = (letter) => holds.includes(letter);
    assert.deepEqual(
      weighed(graph),
      weighed(Graph.fromEdges(EDGES, { directed: has("d"), weights: has("w") ? WEIGHTS : undefined })),
    );
    assert.deepEqual([graph.vertexCount, graph.directed], [has("n") ? 7 : 6, has("d")]);
    if (has("l")) assert.deepEqual(graph.labels, LABELS);
    if (has("y")) assert.deepEqual(graph.attributes, { year: range(7).map((v) => 2000 + v) });
  });
}

Deno.test("reads nauty's cycles and networkx's Pajek", async () => {
  assert.equal(edgeKey(await readGraph(fixture("peers/nauty-cycle.g6"))), edgeKey(generate("cycle", { vertices: 70 })));
  assert.equal(
    edgeKey(await readGraph(fixture("peers/nauty-cycle.d6"))),
    edgeKey(generate("cycle", { vertices: 5, directed: true })),
  );
  const graph = await readGraph(fixture("peers/networkx.net"));
  assert.equal(
    edgeKey(Graph.fromEdges(graph.edges().map((edge) => edge.map((v) => +graph.labels[v])))),
    edgeKey(Graph.fromEdges(EDGES)),
  );
  await rejects(readGraph(fixture("peers/openpyxl.xlsx"), { sheet: "x" }), /Its sheets: "Sheet", "matrix"/);
});
