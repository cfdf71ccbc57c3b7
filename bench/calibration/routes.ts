/** Whole routes, from a file to the conclusion of `seqloc test`, on noise and on a planted band. */
import { Random } from "../../lib/numeric/random.ts";
import { degrees, generate, Graph, order, orgm, relabel, writeGraph } from "../../mod.ts";
import { shuffled } from "../graphs.ts";
import { table } from "./study.ts";
import { file, seqloc } from "./command.ts";
import { type Draw, GRAPHS, hubHeavy, rate, rejectsIf, uniform } from "./rate.ts";

const [N, M] = [80, 240];

/** Writes a graph's files, and returns the arguments that test them. The graph's numbering is the truth. */
type Route = (graph: Graph, random: Random) => Promise<string[]>;

async function written(graph: Graph, name: string): Promise<string> {
  await writeGraph(graph, file(name));
  return file(name);
}

/** The numbering that pandas and networkx give to names, from edges in random order. */
const firstAppearance = (name: string): Route => async (graph, random) => {
  const edges = graph.edges();
  const named = Graph.fromEdges(Array.from(random.permutation(edges.length), (edge) => edges[edge].map(String)));
  return [await written(Graph.fromArrays(named.sources, named.targets), name)];
};

const throughFile = (name: string, method: string, ...flags: string[]): Route => async (graph, random) => {
  const path = await written(shuffled(graph, random.seed()), "graph.gml");
  await seqloc("order", path, method, "-o", file(name));
  return [path, "--sequence", file(name), ...flags];
};

const byAttribute =
  (valueOf: (v: number, graph: Graph, random: Random) => unknown, ...flags: string[]): Route =>
  async (
    graph,
    random,
  ) => {
    const rows = Array.from(random.permutation(N), (v) => `${v},${valueOf(v, graph, random)}\n`);
    Deno.writeTextFileSync(file("nodes.csv"), `id,x\n${rows.join("")}`);
    return [await written(graph, "graph.csv"), "--nodes", file("nodes.csv"), "--by", "x", ...flags];
  };

const band: Draw = (seed) => orgm({ vertices: N, edges: M, bandwidth: 12, epsilon: 0.05, seed });
const ring: Draw = (seed) => generate("watts-strogatz", { vertices: N, bandwidth: 3, probability: 0.6, seed });
const hubs: Draw = (seed) => shuffled(hubHeavy(N, M)(seed), seed);
const twoGroups: Draw = (seed) =>
  shuffled(generate("planted-blocks", { vertices: N, blocks: 2, inside: 0.14, outside: 0.01, seed }), seed);

const ROUTES: [description: string, route: Route, noise?: Draw, planted?: Draw][] = [
  ["first appearance, CSV", firstAppearance("graph.csv")],
  ["first appearance, GraphML", firstAppearance("graph.graphml")],
  ["first appearance, Matrix Market, hub-heavy", firstAppearance("graph.mtx"), hubs],
  ["`order spectral`, a rank file", throughFile("ranks.txt", "spectral")],
  ["`order rcm`, a rank file, hub-heavy", throughFile("ranks.txt", "rcm"), hubs],
  ["`order spectral`, a .csv", throughFile("sequence.csv", "spectral")],
  ["`seqloc relabel`, an edge list", async (graph, random) => {
    const [path, , ranks] = await throughFile("ranks.txt", "spectral")(graph, random);
    await seqloc("relabel", path, ranks, file("sorted.txt"));
    return [file("sorted.txt")];
  }],
  ["`relabel`, GML", async (graph) => [await written(relabel(graph, order(graph, "spectral")), "graph.gml")]],
  ["missing at low degree, hub-heavy", byAttribute((v, graph) => degrees(graph)[v] < 4 ? "NA" : v), hubs],
  [
    "missing in one of two communities",
    byAttribute((v, graph) => (graph.attributes.block?.[v] ?? v % 2) ? "" : v),
    twoGroups,
  ],
  ["heavy ties: three values", byAttribute((v) => Math.floor(3 * v / N))],
  ["heavy ties: nine in ten alike, hub-heavy", byAttribute((v) => Number(v >= 0.9 * N)), hubs],
  ["a ring: twelve months", byAttribute((v) => 1 + Math.floor(12 * v / N), "--circular"), undefined, ring],
  [
    "dates as m/d/y",
    byAttribute((v) => `${1 + Math.floor(v / 4) % 12}/${1 + 7 * (v % 4)}/${2020 + Math.floor(v / 48)}`),
  ],
  ["`order spectral`, a rank file, `--given`", throughFile("ranks.txt", "spectral", "--given")],
];

const graphs = Math.ceil(GRAPHS / 4);
const trials = Math.ceil(GRAPHS / 20);
const row = table("From a file to `local` or `structure`", "route", `noise (${graphs} graphs)`, `planted (${trials})`);
for (const [description, route, noise = uniform(N, M), planted = band] of ROUTES) {
  const found = (draw: Draw) => async (seed: number): Promise<number> => {
    const args = await route(draw(seed), new Random(seed));
    const leading = ["--null", "sequence", "--statistic", "H1", "--samples", "199", "--seed", String(seed), "--json"];
    return rejectsIf(["local", "structure"].includes(JSON.parse(await seqloc("test", ...args, ...leading)).conclusion));
  };
  row(
    description,
    rate(found(noise), !description.includes("--given"), graphs),
    rate(found(planted), false, trials),
  );
}
