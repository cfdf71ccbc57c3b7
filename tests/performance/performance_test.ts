import { adjacency } from "../../lib/graph/adjacency.ts";
import { listLengths } from "../../lib/graph/lists.ts";
import { sumOverNeighbors } from "../../lib/metrics/degrees.ts";
import { startRanks, stepRanks } from "../../lib/metrics/page_rank.ts";
import { Cache } from "../../lib/performance/cache.ts";
import { KERNELS, pickSources, sameAnswer } from "../../lib/performance/kernels.ts";
import { summarize } from "../../lib/performance/timings.ts";
import { traceBreadthFirst, traceNeighborSums, traceRankStep } from "../../lib/performance/traces.ts";
import { breadthFirstForest } from "../../lib/graph/traversal.ts";
import { dominatingSet } from "../../lib/structure/dominating_set.ts";
import {
  benchmark,
  generate,
  Graph,
  loadNetwork,
  measureLayout,
  order,
  readBenchmark,
  recommendOrdering,
  relabel,
  simulateCache,
  sweepAnnealing,
  sweepWindow,
} from "../../mod.ts";
import {
  assert,
  close,
  fc,
  fixture,
  graphs,
  property,
  range,
  refuses,
  rejects,
  same,
  shuffled,
  testWithFiles,
} from "../helpers.ts";

const karate = await loadNetwork("karate"), level = (lines, ways) => ({ name: "L", size: 64 * lines, ways });

Deno.test("the cache matches miss counts worked out on paper", () => {
  const misses = (lines, ways, trace) => {
    const cache = new Cache(level(lines, ways), 64);
    for (const line of trace) cache.access(line);
    return cache.misses;
  };
  // Bélády's string costs LRU 10 misses with 3 frames, and 8 with 4.
  const belady = [1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5];
  assert.deepEqual([misses(3, 3, belady), misses(4, 4, belady)], [10, 8]);
  // Lines 0 and 4 fight over one set when it has one way, and a loop one line too long never hits.
  assert.deepEqual([misses(4, 1, [0, 4, 0, 4]), misses(4, 2, [0, 4, 0, 4]), misses(4, 4, [...range(5), ...range(5)])], [
    4,
    2,
    10,
  ]);
});

Deno.test("two levels match a plain reference LRU", () => {
  const shape = fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 4 }));
  property([shape, shape, fc.array(fc.nat(30), { maxLength: 200, size: "max" })], (first, second, trace) => {
    const missed = ([sets, ways], lines) => {
      const held = range(sets).map(() => []);
      return lines.filter((line) => {
        const set = held[line % sets];
        held[line % sets] = [line, ...set.filter((other) => other !== line)].slice(0, ways);
        return !set.includes(line);
      });
    };
    const lower = new Cache(level(second[0] * second[1], second[1]), 64),
      upper = new Cache(level(first[0] * first[1], first[1]), 64, lower);
    for (const line of trace) upper.access(line);
    assert.deepEqual([upper.misses, lower.misses], [
      missed(first, trace).length,
      missed(second, missed(first, trace)).length,
    ]);
  });
});

Deno.test("each trace lists exactly the accesses that its kernel makes", () => {
  property([graphs({ least: 1 })], (graph) => {
    const n = graph.vertexCount, lists = adjacency(graph, "out"), real = [], traced = [];
    const arrays = {
      offsets: lists.offsets,
      neighbors: lists.neighbors,
      ...startRanks(lists),
      degrees: listLengths(lists),
      sums: new Float64Array(n),
    };
    Object.assign(arrays, {
      roots: order(graph, "random", { seed: 1 }),
      distances: new Int32Array(n).fill(-1),
      queue: new Uint32Array(n),
    });
    const watched = Object.fromEntries(
      Object.entries(arrays).map(([name, array]) => [
        name,
        new Proxy(array.slice(), {
          get: (target, key) => (real.push(`${name} ${key}`), target[key]),
          set: (target, key, value) => (real.push(`${name} ${key}`), Reflect.set(target, key, value)),
        }),
      ]),
    );
    const touch = (array, index) =>
      traced.push(`${Object.keys(arrays).find((name) => arrays[name] === array)} ${index}`);
    const spied = { vertexCount: n, offsets: watched.offsets, neighbors: watched.neighbors };
    sumOverNeighbors(spied, watched.degrees, watched.sums);
    traceNeighborSums(lists, arrays.degrees, arrays.sums, touch);
    breadthFirstForest(spied, watched.roots, watched.distances, watched.queue);
    traceBreadthFirst(lists, arrays.roots, arrays.distances, arrays.queue, touch);
    stepRanks(spied, watched, 0.85);
    traceRankStep(lists, arrays, touch);
    assert.deepEqual(traced, real);
  });
});

Deno.test("the simulator counts a streamed kernel's lines, and sees a shuffle", () => {
  // On a cycle of 1,600, nq streams through 101 lines of offsets, 200 of neighbours, 100 of degrees and 200 of sums.
  const cycle = generate("cycle", { vertices: 1600 }), options = { kernel: "nq", levels: [level(32, 32)] };
  const [{ accesses, misses }] = simulateCache(cycle, options).levels;
  assert.deepEqual([accesses, misses], [6 * 1600, 601]);
  assert.ok(simulateCache(shuffled(cycle), options).levels[0].misses > 2000);
  assert.equal(simulateCache(cycle).levels[2].misses, 0);
  refuses(() => simulateCache(cycle, { levels: [level(3, 2)] }), /multiple of/);
});

Deno.test("every kernel gives the same answer under any sequence", () => {
  property([graphs({ least: 1, weights: fc.integer({ min: 1, max: 5 }) }), fc.nat()], (graph, seed) => {
    const sources = pickSources(graph), sequence = order(graph, "random", { seed });
    for (const [name, { prepare }] of Object.entries(KERNELS)) {
      const own = prepare({ graph, sequence: order(graph, "identity"), sources }).answer();
      close(
        prepare({ graph: relabel(graph, sequence), sequence, sources: sources.map((v) => sequence[v]) }).answer(),
        own,
        1e-9,
        name,
      );
    }
  });
  assert.ok(
    !sameAnswer([1, Infinity], [1, 7]) && !sameAnswer([1], [1.001]) && sameAnswer([Infinity, 0], [Infinity, 0]),
  );
  same(dominatingSet(adjacency(Graph.fromEdges([[0, 1], [1, 2], [1, 3], [3, 4], [4, 5]]))), [0, 1, 0, 0, 1, 0]);
});

Deno.test("the summary has medians, speed-ups and the runs after which reordering has paid", () => {
  const runs = (ordering, times, reorderSeconds) =>
    times.map((seconds, i) => ({ kernel: "pr", ordering, round: i + 1, seconds, reorderSeconds }));
  const summary = summarize([
    ...runs("identity", [9, 8, 7], 0),
    ...runs("rcm", [4, 5, 3], 10),
    ...runs("dbg", [7.5, 6, 5], 1),
  ]);
  assert.deepEqual(summary.map((row) => [row.seconds, row.speedup, row.breakEvenRuns]), [[8, 1, null], [4, 2, 3], [
    6,
    8 / 6,
    null,
  ]]);
});

for (const name of ["results.json", "results.csv"]) {
  testWithFiles(`an interrupted benchmark keeps its rounds in ${name}, and resumes`, async (file) => {
    const stop = new AbortController(),
      options = { kernels: ["nq", "bfs"], orderings: ["rcm"], repeat: 3, results: file(name) };
    await assert.rejects(
      benchmark(karate, { ...options, signal: stop.signal, onProgress: ({ done }) => done === 4 && stop.abort() }),
    );
    const before = await readBenchmark(file(name)), after = await benchmark(karate, options);
    assert.deepEqual([before.runs.length, after.runs.length, after.runs.slice(0, 8)], [8, 12, before.runs]);
    assert.deepEqual(await readBenchmark(file(name)), after);
    await rejects(benchmark(shuffled(karate), options), /results for another graph/);
    await rejects(benchmark(karate, { results: file("other.csv", "a,b\n1,2\n") }), /not whole results/);
    assert.equal(Deno.readTextFileSync(file("other.csv")), "a,b\n1,2\n");
  });
}

testWithFiles("results of format version 1 open, and a later version is refused", async (file) => {
  for (const name of ["results-1.json", "results-1.csv"]) {
    const { runs, graph, summary } = await readBenchmark(fixture(name));
    assert.deepEqual([runs.length, graph.edges, summary.map((row) => row.ordering)], [4, 78, ["identity", "rcm"]]);
  }
  await rejects(readBenchmark(file("new.json", '{"formatVersion":2}')), /version is 2/);
});

Deno.test("the sweeps cover their grids", async () => {
  const points = sweepAnnealing(karate, { steps: [10, 500], energies: [0, 3] });
  assert.equal(
    points[3].cost,
    measureLayout(karate, order(karate, "annealing", { steps: 500, energy: 3 })).totalLength,
  );
  const rows = await sweepWindow(karate, { kernel: "nq", windows: [2, 9], repeat: 1 });
  assert.deepEqual(rows.map((row) => [row.window, row.ordering]), [[2, "gorder window=2"], [9, "gorder window=9"]]);
});

Deno.test("the advice weighs the runs against the reordering, and prefers measurements", async () => {
  const mesh = generate("grid", { shape: [700, 700] }),
    mixed = shuffled(mesh),
    advice = (graph, runs) => recommendOrdering(graph, { kernel: "bfs", runs });
  assert.deepEqual([advice(mesh, 1000), advice(mixed, 1), advice(mixed, 1000)].map((one) => one.ordering), [
    "identity",
    "identity",
    "bfs",
  ]);
  assert.match(advice(mixed, 1).reason, /^Leave it as it is.*would pay only after/);
  const stored = await benchmark(karate, { kernels: ["bfs"], orderings: ["sloan"], repeat: 1 });
  const summary = summarize(
    stored.runs.map((run) => ({
      ...run,
      ...run.ordering === "sloan" ? { seconds: 1, reorderSeconds: 100 } : { seconds: 2 },
    })),
  );
  const informed = (graph, runs) =>
    recommendOrdering(graph, { kernel: "bfs", runs, history: [{ ...stored, summary }] });
  assert.deepEqual([informed(karate, 99).ordering, informed(karate, 101).ordering], ["identity", "sloan"]);
  assert.match(informed(karate, 101).reason, /2 times as fast.*own measurements/);
  // A like graph that ran slowly raises the estimate.
  assert.ok(
    informed(shuffled(karate), 1).candidates[0].runSeconds >
      1000 * advice(shuffled(karate), 1).candidates[0].runSeconds,
  );
});

Deno.test("the advice leaves alone a graph that is tiny or empty, whatever the kernel", () => {
  for (const graph of [karate, Graph.fromEdges([], { vertices: 5 })]) {
    for (const kernel of Object.keys(KERNELS)) {
      const { ordering, candidates } = recommendOrdering(graph, { kernel, runs: 1e6 });
      assert.equal(ordering, "identity", kernel);
      assert.ok(candidates.every(({ runSeconds }) => runSeconds > 0 && runSeconds < 1e-3), kernel);
    }
  }
});

Deno.test("the advice expects PageRank to gain on a path only if it is shuffled", () => {
  const path = generate("path", { vertices: 3e5 });
  const advised = (graph) => recommendOrdering(graph, { kernel: "pr", runs: 1e6 }).ordering;
  assert.equal(advised(path), "identity");
  assert.notEqual(advised(shuffled(path)), "identity");
});
