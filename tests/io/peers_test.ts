// Each file is named after its writer. scripts/peer_files.py makes them, except the one by npm's hyparquet-writer.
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
  ["networkx.gexf", "lwny"],
  ["networkx.adjlist", "n"],
  ["networkx.cyjs", "lwny"],
  ["pydot.dot", "lwny"],
  ["igraph.dot", "dwn"],
  ["scipy.rua", "dwn"],
  ["numpy.npy", "wn"],
  ["numpy-fortran.npy", "dwn"],
  ["numpy.npz", "wn"],
  ...["csr", "csc", "coo", "dia", "bsr"].map((layout) => [`scipy-${layout}.npz`, "dwn"]),
  ["sna.dl", "dwn"],
  ["hyparquet.parquet", "w"],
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
    if (has("y")) assert.deepEqual(graph.attributes.year, range(7).map((v) => 2000 + v));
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

Deno.test("reads Graphviz's layout, and PHYLIP's distances in both forms", async () => {
  const named = (graph) =>
    graph.edges().map((edge, e) => `${edge.map((v) => graph.labels[v]).sort()} ${graph.weights[e]}`).sort();
  assert.deepEqual(
    named(await readGraph(fixture("peers/graphviz.gv"))),
    named(await readGraph(fixture("peers/pydot.dot"))),
  );
  const printed = Deno.readTextFileSync(fixture("peers/phylip-square.dist")).match(/\d\.\d+/g).map(Number);
  for (const form of ["square", "lower"]) {
    const graph = await readGraph(fixture(`peers/phylip-${form}.dist`), { values: "distance" });
    assert.deepEqual([graph.labels, graph.edgeCount], [range(4).map((i) => `Taxon ${i}`), 6]);
    graph.edges().forEach(([u, v], e) => assert.equal(graph.weights[e], printed[4 * u + v]));
  }
});
