/**
 * The time of each command and each library call that takes a graph, with its defaults, on a small and a large network.
 *
 *   deno run -A bench/everything.ts [PATTERN]
 *
 * Both are geometric graphs with a mean degree of about 12, which nothing was tuned on. Calls that take quadratic time
 * get a tenth of the large one. structure.ts times the exact graph theory, orderings.ts each ordering, and
 * fit/speed.ts tables and `simulate`.
 */
import * as seqloc from "../mod.ts";
import { formatSeconds, output, table, time } from "./harness.ts";

type Call = (graph: seqloc.Graph, path: string) => unknown;

const folder = Deno.makeTempDirSync();
const groupsOf = ({ vertexCount }: seqloc.Graph): number[] => Array.from({ length: vertexCount }, (_, v) => v % 7);
const reversed = ({ vertexCount }: seqloc.Graph): number[] =>
  Array.from({ length: vertexCount }, (_, v) => vertexCount - 1 - v);

/** The functions that need nothing but the graph. */
function plain(names: string): Record<string, Call> {
  const all = seqloc as unknown as Record<string, (graph: seqloc.Graph) => unknown>;
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, (graph: seqloc.Graph) => all[name](graph)]));
}

/** FILE stands for the graph's file. */
function commands(...lines: string[]): Record<string, Call> {
  const cli = new URL("../cli.ts", import.meta.url).pathname;
  const run = (line: string): Call => (_, path) =>
    output(Deno.execPath(), [
      "run",
      "-A",
      cli,
      ...line.replace("FILE", path).replace("OUT", `${folder}/out`).split(" "),
    ]);
  return Object.fromEntries(lines.map((line) => [`seqloc ${line}`, run(line)]));
}

const LINEAR: Record<string, Call> = {
  ...plain(`density degrees neighborDegrees strengths assortativity clustering triangles richClub components
    largestComponent diameter coreNumbers pageRank communities symmetrize bipartition bridges cutVertices isChordal
    greedyColoring maximalCliques simulateCache fit analyze testLocality testLocalityAsync compareShapes localize
    stability nullDistribution fitOrgm measureLayout gorderScore toGraphology`),
  distances: (graph) => seqloc.distances(graph, 0),
  shortestPath: (graph) => seqloc.shortestPath(graph, 0, 1),
  randomWalk: (graph) => seqloc.randomWalk(graph, 0, graph.edgeCount),
  modularity: (graph) => seqloc.modularity(graph, groupsOf(graph)),
  hubness: (graph) => seqloc.hubness(graph, groupsOf(graph)),
  participation: (graph) => seqloc.participation(graph, groupsOf(graph)),
  labelContinuity: (graph) => seqloc.labelContinuity(graph, groupsOf(graph)),
  relabel: (graph) => seqloc.relabel(graph, reversed(graph)),
  subgraph: (graph) => seqloc.subgraph(graph, reversed(graph).slice(graph.vertexCount / 2)),
  agreement: (graph) => seqloc.agreement(reversed(graph), reversed(graph).toReversed()),
  surrogate: (graph) => seqloc.surrogate(graph, "degree"),
  recommendOrdering: (graph) => seqloc.recommendOrdering(graph, { kernel: "pr", runs: 100 }),
  readGraph: (_, path) => seqloc.readGraph(path),
  writeGraph: (graph) => seqloc.writeGraph(graph, `${folder}/out.csv`),
  plotMatrix: (graph) => seqloc.plotMatrix(graph).toSvg(),
  plotLengths: (graph) => seqloc.plotLengths(graph).toSvg(),
  ...commands(
    "info FILE",
    "convert FILE OUT.graphml",
    "test FILE",
    "test FILE --order spectral",
    "fit FILE",
    "fit FILE --report OUT.html",
    "shape FILE",
    "where FILE",
    "stability FILE",
    "hierarchy FILE",
    "order FILE rcm -o OUT.txt",
    "compare FILE",
    "plot FILE -o OUT.png",
    "advise FILE -a pr --runs 100",
  ),
};

const QUADRATIC: Record<string, Call> = {
  ...plain(`meanPathLength betweenness treeDecomposition toMatrix testOptimizedLocality fitEnvelope compareOrderings`),
  "stability under spectral": (graph) => seqloc.stability(graph, { ordering: "spectral" }),
};

function networkOf(vertices: number): seqloc.Graph {
  const radius = Math.sqrt(12 / Math.PI / vertices);
  return seqloc.largestComponent(seqloc.generate("geometric", { vertices, radius, seed: 7 }));
}

const pattern = new RegExp(Deno.args[0] ?? "");
for (const [calls, sizes] of [[LINEAR, [300, 30_000]], [QUADRATIC, [300, 3000]]] as const) {
  const row = table("Seconds", "call", ...sizes.map((size) => `${size} vertices`));
  for (const size of sizes) await seqloc.writeGraph(networkOf(size), `${folder}/${size}.el`);
  for (const [name, call] of Object.entries(calls).filter(([name]) => pattern.test(name))) {
    const times: string[] = [];
    for (const size of sizes) {
      // A fresh graph has nothing cached.
      const graph = networkOf(size);
      times.push(formatSeconds((await time(() => call(graph, `${folder}/${size}.el`), 1)).seconds));
    }
    row(name, ...times);
  }
}
Deno.removeSync(folder, { recursive: true });
