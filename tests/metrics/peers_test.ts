// The expected values come from networkx and igraph, by scripts/make_metric_fixtures.py.
import * as seqloc from "../../mod.ts";
import { assert, range, readJson } from "../helpers.ts";

const blocks = ({ count, groups }) =>
  range(count).map((group) => range(groups.length).filter((v) => groups[v] === group));
const byEntries = (a, b) => a.map((v, i) => v - (b[i] ?? -1)).find(Boolean) ?? a.length - b.length;

function agree(actual, expected, what) {
  if (expected === null) return assert.ok(!Number.isFinite(actual), `${what}: got ${actual}`);
  if (typeof expected === "boolean") return assert.equal(actual, expected, what);
  // Klimm's participation is the root of a difference, which halves its digits near 1.
  if (typeof expected === "number") {
    return assert.ok(
      Math.abs(actual - expected) <= 1e-7 * Math.abs(expected) + 1e-10,
      `${what}: ${actual}, ${expected}`,
    );
  }
  if (Array.isArray(expected)) assert.equal(actual.length, expected.length, what);
  for (const key in expected) agree(actual[key], expected[key], `${what}.${key}`);
}

for (const { name, input, bestModularity, ...expected } of readJson("metrics.json").graphs) {
  Deno.test(`metrics of ${name} match networkx and igraph`, async () => {
    const [vertices, rows, directed] = input ?? [],
      weights = rows?.[0]?.length > 2 ? rows.map((row) => row[2]) : undefined;
    const graph = input
      ? seqloc.Graph.fromEdges(rows.map((row) => row.slice(0, 2)), { vertices, directed, weights })
      : await seqloc.loadNetwork(name);
    const groups = range(graph.vertexCount).map((v) => v % 3), klimm = { definition: "klimm" };
    const withOptions = async (options) => ({
      distances: seqloc.distances(graph, 1, options),
      meanPathLength: seqloc.meanPathLength(graph, options),
      diameter: seqloc.diameter(graph, options),
      pageRank: seqloc.pageRank(graph, options),
      betweenness: seqloc.betweenness(graph, options),
      modularity: seqloc.modularity(graph, groups, options),
      laplacian: graph.vertexCount < 120 && await seqloc.spectrum(graph, { ...options, kind: "laplacian" }),
      normalized: graph.vertexCount < 120 && await seqloc.spectrum(graph, { ...options, kind: "normalized-laplacian" }),
    });
    const ours = {
      density: () => seqloc.density(graph),
      degrees: () => seqloc.degrees(graph),
      inDegrees: () => seqloc.degrees(graph, { direction: "in" }),
      strengths: () => {
        const [out, into] = ["out", "in"].map((direction) => seqloc.strengths(graph, { direction }));
        if (graph.directed) agree(seqloc.strengths(graph), Array.from(out, (s, v) => s + into[v]), "in plus out");
        return seqloc.strengths(graph);
      },
      reciprocity: () => seqloc.reciprocity(graph),
      neighborDegrees: () => seqloc.neighborDegrees(graph),
      assortativity: () => seqloc.assortativity(graph),
      triangles: () => seqloc.triangles(graph),
      clustering: () => seqloc.clustering(graph).local,
      transitivity: () => seqloc.clustering(graph).transitivity,
      richClub: () => seqloc.richClub(graph),
      weak: () => blocks(seqloc.components(graph)),
      strong: () => blocks(seqloc.components(graph, { strong: true })),
      cores: () => seqloc.coreNumbers(graph),
      bridges: () => seqloc.bridges(graph),
      cutVertices: () => seqloc.cutVertices(graph),
      bipartite: () => seqloc.bipartition(graph) !== undefined,
      chordal: () => seqloc.isChordal(graph),
      colors: () => seqloc.greedyColoring(graph),
      cliques: () => seqloc.maximalCliques(graph).sort(byEntries),
      acyclic: () => "sequence" in seqloc.topologicalSort(graph),
      participation: () => seqloc.participation(graph, groups),
      hubness: () => seqloc.hubness(graph, groups),
      klimmParticipation: () => seqloc.participation(graph, groups, klimm),
      klimmHubness: () => seqloc.hubness(graph, groups, klimm),
      matching: () => range(graph.vertexCount).slice(1).map((v) => seqloc.matchingIndex(graph, 0, v)),
      plain: () => withOptions({}),
      weighted: () => withOptions({ weighted: true }),
    };
    for (const key in expected) agree(await ours[key](), expected[key], key);
    if (bestModularity === undefined) return;
    const found = seqloc.modularity(seqloc.symmetrize(graph), seqloc.communities(graph).groups);
    assert.ok(found > bestModularity - 0.015, `modularity ${found} against Louvain's ${bestModularity}`);
  });
}
