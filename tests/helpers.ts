import assert from "node:assert/strict";
import fc from "npm:fast-check@4.11.1";
import { Graph, order, relabel, SeqlocError } from "../mod.ts";

export { assert, fc };

export function close(actual, expected, tolerance = 1e-9, what = "") {
  if (typeof expected !== "number") {
    assert.equal(actual.length, expected.length, what);
    return Array.from(expected).forEach((value, i) => close(actual[i], value, tolerance, `${what}[${i}]`));
  }
  const near = actual === expected || Math.abs(actual - expected) <= tolerance * Math.abs(expected) ||
    (expected === 0 && Math.abs(actual) < tolerance);
  assert.ok(near, `${what}: got ${actual}, expected ${expected}`);
}

export function same(actual, expected, what?) {
  assert.deepEqual(Array.from(actual), Array.from(expected), what);
}

const matches = (pattern) => (error) => {
  assert.ok(error instanceof SeqlocError, error.stack);
  assert.match(error.message, pattern);
  return true;
};
export const refuses = (work, pattern) => assert.throws(work, matches(pattern));
export const rejects = (promise, pattern) => assert.rejects(promise, matches(pattern), `Expected ${pattern}`);

export function property(arbitraries, holds, numRuns = 100) {
  return fc.assert(fc.property(...arbitraries, (...values) => void holds(...values)), { seed: 1, numRuns });
}

export function asyncProperty(arbitraries, holds, numRuns = 100) {
  return fc.assert(fc.asyncProperty(...arbitraries, async (...values) => void await holds(...values)), {
    seed: 1,
    numRuns,
  });
}

/** Graphs with loops, repeats, isolated vertices and either direction. */
export function graphs({ least = 0, most = 12, edges = 30, directed = fc.boolean(), weights = undefined } = {}) {
  return fc.integer({ min: least, max: most }).chain((vertices) => {
    const vertex = fc.nat(Math.max(0, vertices - 1));
    const list = fc.array(fc.tuple(vertex, vertex, weights ?? fc.constant(1)), {
      maxLength: vertices ? edges : 0,
      size: "max",
    });
    return fc.tuple(list, directed).map(([rows, directed]) =>
      Graph.fromEdges(rows.map((row) => row.slice(0, 2)), {
        vertices,
        directed,
        weights: weights && rows.map((row) => row[2]),
      })
    );
  });
}

export const range = (n) => Array.from({ length: n }, (_, i) => i);
export const total = (values) => Array.from(values).reduce((a, b) => a + b, 0);
export const mean = (values) => total(values) / values.length;
export const variance = (values, centre = mean(values)) => mean(Array.from(values, (value) => (value - centre) ** 2));
export const allPairs = (n) => range(n).flatMap((v) => range(v).map((u) => [u, v]));
export const shuffled = (graph, seed = 1) => relabel(graph, order(graph, "random", { seed }));

export function permutations(n) {
  return n === 0 ? [[]] : permutations(n - 1).flatMap((rest) => range(n).map((at) => rest.toSpliced(at, 0, n - 1)));
}

/** Every set of k items, or every multiset. */
export function choices(items, k, repeats = false) {
  if (k === 0) return [[]];
  return items.flatMap((item, i) =>
    choices(items.slice(repeats ? i : i + 1), k - 1, repeats).map((rest) => [item, ...rest])
  );
}

/** The neighbours of each vertex, without direction or loops. */
export function neighborSets(graph) {
  const sets = range(graph.vertexCount).map(() => new Set());
  for (const [u, v] of graph.edges()) if (u !== v) sets[u].add(v), sets[v].add(u);
  return sets;
}

export const edgeKey = (graph) =>
  graph.edges().map(([u, v]) => graph.directed || u < v ? `${u}-${v}` : `${v}-${u}`).sort().join(" ");

/** Draws 60 times as often as there are outcomes: all must occur, with a χ² within 4.5 standard deviations. */
export function assertUniform(draw, outcomes) {
  const counts = new Map();
  for (let seed = 0; seed < 60 * outcomes; seed++) {
    const key = draw(seed);
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  assert.equal(counts.size, outcomes);
  const chiSquare = total([...counts.values()].map((count) => (count - 60) ** 2 / 60));
  assert.ok(chiSquare < outcomes - 1 + 4.5 * Math.sqrt(2 * outcomes), `χ² = ${chiSquare} on ${outcomes} outcomes`);
}

export const fixture = (name) => new URL(`./fixtures/${name}`, import.meta.url);
export const readJson = (name) => JSON.parse(Deno.readTextFileSync(fixture(name)));

/** A test with a scratch folder. It gets a function that gives the path of a file there, after writing any content. */
export function testWithFiles(name, body) {
  Deno.test(name, async () => {
    const folder = Deno.makeTempDirSync();
    try {
      await body((file, content?) => {
        const path = `${folder}/${file}`;
        if (content !== undefined) {
          Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
        }
        return path;
      });
    } finally {
      Deno.removeSync(folder, { recursive: true });
    }
  });
}

export function assertSnapshot(svg, name) {
  const path = fixture(`figures/${name}.svg.txt`);
  if (Deno.env.has("UPDATE_SNAPSHOTS")) Deno.writeTextFileSync(path, svg);
  assert.ok(svg === Deno.readTextFileSync(path));
}
