/** The quality and the speed of the orderings. Pass the path of Petit's airfoil1 as an edge list to include it. */
import { generate, gorderScore, type Graph, measureLayout, order, readGraph, SeqlocError } from "../mod.ts";
import { adjacency } from "../lib/graph/adjacency.ts";
import { uncached } from "../lib/graph/graph.ts";
import { fiedler } from "../lib/numeric/fiedler.ts";
import { ORDERINGS } from "../lib/orderings/order.ts";
import { forPeer, mesh, peerFile, shuffled } from "./graphs.ts";
import { formatSeconds, peer, table, time } from "./harness.ts";

const airfoil: [string, Graph][] = Deno.args[0] ? [["airfoil1", await readGraph(Deno.args[0])]] : [];

const published: [string, Graph, number][] = [
  ["binary tree, 1,023 vertices", generate("binary-tree", { vertices: 1023 }), 3696],
  ["hypercube, dimension 10", generate("hypercube", { dimension: 10 }), 523_776],
  ["grid, 33 × 33", generate("grid", { shape: [33, 33] }), 31_729],
  ...airfoil.map(([name, graph]): [string, Graph, number] => [name, graph, 272_931]),
];
let row = table(
  "Total length under minla, from shuffled input",
  "graph",
  "best published",
  "effort 1",
  "time",
  "effort 10",
  "time",
);
for (const [name, original, best] of published) {
  const graph = shuffled(original), cells: (string | number)[] = [];
  for (const effort of [1, 10]) {
    const { seconds, result } = await time(() => order(graph, "minla", { effort }), 1);
    cells.push(measureLayout(graph, result).totalLength, formatSeconds(seconds));
  }
  row(name, best, ...cells);
}

row = table("Total length on graphs of other kinds", "graph", "spectral", "annealing, 2,000 M steps", "minla", "time");
const others = {
  "power grid": await readGraph(await peerFile("power")),
  "political blogs": await readGraph(await peerFile("polblogs")),
  "geometric, 3,000 vertices": generate("geometric", { vertices: 3000, radius: 0.03 }),
  "uniform, 1,000 vertices": generate("uniform", { vertices: 1000, edges: 5000 }),
};
for (const [name, original] of Object.entries(others)) {
  const graph = shuffled(original), { seconds, result } = await time(() => order(graph, "minla"), 1);
  const annealed = order(graph, "annealing", { steps: 2000 * graph.edgeCount, energy: graph.vertexCount / 10 });
  row(
    name,
    ...[order(graph, "spectral"), annealed, result].map((sequence) => measureLayout(graph, sequence).totalLength),
    formatSeconds(seconds),
  );
}

row = table("Bandwidth under rcm", "graph", "scipy, as numbered", "scipy, shuffled", "seqloc, shuffled");
for (
  const [name, graph] of [
    ...airfoil,
    ...await Promise.all(["4elt", "copter2", "mdual"].map(async (name) => [name, await mesh(name)] as const)),
  ]
) {
  const mixed = shuffled(graph),
    scipy = async (input: Graph): Promise<number> => (await peer("rcm", await forPeer(input, "mesh"))).bandwidth;
  row(name, await scipy(graph), await scipy(mixed), measureLayout(mixed, order(mixed, "rcm")).bandwidth);
}

const pgp = shuffled(await readGraph(await peerFile("pgp-strong-2009"), { directed: true }));
row = table("Gorder score on the directed pgp-strong-2009, shuffled", "ordering", "score");
for (const method of ["identity", "rcm", "gorder", "rcm+gorder"]) row(method, gorderScore(pgp, order(pgp, method)));

const mdual = await mesh("mdual"), eigsh = await peer("spectral", await forPeer(mdual, "mesh"));
const spectral = (await time(() => order(uncached(mdual), "spectral"))).seconds,
  error = Math.abs(fiedler(adjacency(mdual)).value / eigsh.eigenvalue - 1);
table("Spectral ordering of mdual", "seqloc", "scipy's eigsh", "times as fast", "relative difference in λ₂")(
  formatSeconds(spectral),
  formatSeconds(eigsh.seconds),
  eigsh.seconds / spectral,
  error.toExponential(0),
);

row = table(
  "Shuffled preferential attachment, 500,000 vertices and 5 million edges",
  "model",
  "scipy's RCM",
  "rcm",
  "share of scipy's",
  "gorder, directed",
  "share of scipy's",
);
const attached = {
  "by in-degree (igraph's directed Barabasi)": await readGraph(await peerFile("price"), { directed: true }),
  "by total degree (barabasi-albert)": generate("barabasi-albert", {
    vertices: 500_000,
    attachments: 10,
    directed: true,
  }),
};
for (const [name, original] of Object.entries(attached)) {
  const graph = shuffled(original), scipy = (await peer("rcm", await forPeer(graph, "attached"))).seconds;
  const [rcm, gorder] = [
    (await time(() => order(uncached(graph), "rcm"))).seconds,
    (await time(() => order(uncached(graph), "gorder"))).seconds,
  ];
  row(name, formatSeconds(scipy), formatSeconds(rcm), rcm / scipy, formatSeconds(gorder), gorder / scipy);
}

row = table("Time of every method", "method", "mdual", "path of a million", "star of a million");
const inputs = [mdual, generate("path", { vertices: 1e6 }), generate("star", { vertices: 1e6 })].map((graph) =>
  shuffled(graph)
);
for (const method of Object.keys(ORDERINGS)) {
  const cells: string[] = [];
  for (const graph of inputs) {
    cells.push(
      await time(() => order(uncached(graph), method), 1).then(({ seconds }) => formatSeconds(seconds), (error) => {
        if (!(error instanceof SeqlocError)) throw error;
        return "past its limit";
      }),
    );
  }
  row(method, ...cells);
}
