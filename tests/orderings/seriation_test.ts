import {
  agreement,
  dendrogram,
  fromMatrix,
  generate,
  loadNetwork,
  measureLayout,
  order,
  toVertexOrder,
} from "../../mod.ts";
import { Random } from "../../lib/numeric/random.ts";
import {
  assert,
  close,
  fc,
  permutations,
  property,
  range,
  readJson,
  refuses,
  same,
  shuffled,
  total,
} from "../helpers.ts";

const R = readJson("seriation.json");
const LINKAGES = Object.keys(R.heights);
const cloud = (n, seed) => {
  const random = new Random(seed);
  return range(n).map(() => [random.uniform(), random.uniform()]);
};
const distancesOf = (points) => fromMatrix(points, { observations: "euclidean" });
const pathThrough = (points, path) =>
  total(path.slice(1).map((v, i) => Math.hypot(...points[v].map((x, k) => x - points[path[i]][k]))));

Deno.test("the criteria agree with R's seriation, and Moran's I with its definition", () => {
  const { pathLength, antiRobinsonEvents, linearSeriation } = measureLayout(distancesOf(R.points));
  close([pathLength, antiRobinsonEvents, linearSeriation], R.criteria);
  const moransI = (table) => measureLayout(fromMatrix(table), undefined, { criteria: true }).moransI;
  close(moransI(range(4).map((i) => range(6).map((j) => (i + j) % 2))), -1);
  // Of the 10 neighbouring pairs, 8 agree and 2 differ.
  close(moransI([[1, 1, 0, 0], [1, 1, 0, 0]]), 0.6);
});

Deno.test("the dendrogram has the heights of R's hclust", () => {
  for (const linkage of LINKAGES) {
    const heights = dendrogram(order(distancesOf(R.points), "olo", { linkage })).map(({ height }) => height);
    close(heights.sort((a, b) => a - b), R.heights[linkage]);
  }
  assert.equal(dendrogram(order(distancesOf(R.points), "olo+tsp")), undefined);
});

Deno.test("olo is the shortest of all orders that its tree allows", () => {
  property([fc.integer({ min: 2, max: 11 }), fc.nat(), fc.constantFrom(...LINKAGES)], (n, seed, linkage) => {
    const points = cloud(n, seed);
    const sequence = order(distancesOf(points), "olo", { linkage });
    const placed = Array.from(toVertexOrder(sequence));
    const flips = (from, to) => {
      if (to - from === 1) return [[placed[from]]];
      const { middle } = dendrogram(sequence).find(({ start, end }) => start === from && end === to);
      return flips(from, middle).flatMap((a) => flips(middle, to).flatMap((b) => [[...a, ...b], [...b, ...a]]));
    };
    close(pathThrough(points, placed), Math.min(...flips(0, n).map((path) => pathThrough(points, path))));
  });
});

Deno.test("olo's early exits lose nothing on a tree too large to enumerate", () => {
  // Points on a line are best visited in order, and every linkage allows that.
  const points = cloud(300, 1).map(([x]) => [x]);
  const graph = distancesOf(points);
  for (const linkage of LINKAGES) {
    close(
      measureLayout(graph, order(graph, "olo", { linkage })).pathLength,
      Math.max(...points.flat()) - Math.min(...points.flat()),
    );
  }
});

Deno.test("tsp finds the shortest path through a few points, and along a long sparse path", () => {
  property([fc.integer({ min: 2, max: 7 }), fc.nat()], (n, seed) => {
    const points = cloud(n, seed);
    const found = pathThrough(points, Array.from(toVertexOrder(order(distancesOf(points), "tsp"))));
    close(found, Math.min(...permutations(n).map((path) => pathThrough(points, path))));
  }, 40);
  const path = shuffled(generate("path", { vertices: 2000 }));
  assert.equal(measureLayout(path, order(path, "tsp")).bandwidth, 1);
});

Deno.test("correspondence is the first axis of vegan's cca", () => {
  const placed = Array.from(toVertexOrder(order(fromMatrix(R.table), "correspondence")));
  const turn = (list) => placed[0] === R.rowOrder[0] ? list : list.toReversed();
  same(placed, [...turn(R.rowOrder), ...turn(R.columnOrder).map((j) => 12 + j)]);
});

Deno.test("angle walks round a ring, small or large", () => {
  for (const vertices of [12, 2000]) {
    const ring = shuffled(generate("cycle", { vertices }));
    assert.equal(measureLayout(ring, order(ring, "angle")).totalLength, 2 * (vertices - 1));
  }
});

Deno.test("signed similarities and distances are ordered alike", () => {
  const n = 25;
  const at = range(n).map((v) => v * 7 % n);
  for (const [values, entry] of [["distance", (gap) => gap], ["similarity", (gap) => Math.cos(gap / 8)]]) {
    const graph = fromMatrix(at.map((x) => at.map((y) => entry(Math.abs(x - y)))), { values });
    for (const method of ["spectral", "minla", "olo", "tsp"]) {
      assert.equal(agreement(order(graph, method), at), 1, method);
    }
  }
});

Deno.test("any ordering runs within groups, whose order is given or optimised", async () => {
  const books = await loadNetwork("polbooks");
  const runs = (sequence) =>
    Array.from(toVertexOrder(sequence), (v) => books.attributes.leaning[v]).filter((name, i, all) =>
      name !== all[i - 1]
    );
  const within = (method, groupOrder) => order(books, method, { withinGroups: "leaning", groupOrder });
  for (const method of ["olo", "spectral", "degree", "rcm+refine"]) {
    same(runs(within(method, "sorted")), ["conservative", "liberal", "neutral"]);
    same(runs(within(method, ["neutral", "conservative", "liberal"])), ["neutral", "conservative", "liberal"]);
    assert.deepEqual([runs(within(method)).length, runs(within(method))[1]], [3, "neutral"]);
  }
  assert.equal(dendrogram(within("olo")).length, 105 - 3);
  const path = generate("path", { vertices: 30 });
  const groups = range(30).map((v) => "cab"[Math.floor(v / 10)]);
  assert.equal(measureLayout(path, order(path, "spectral", { withinGroups: groups })).bandwidth, 1);
  const davis = await loadNetwork("davis");
  const parity = toVertexOrder(
    order(davis, "olo", { withinGroups: range(32).map((v) => v < 18 ? v % 2 : null), groupOrder: "sorted" }),
  );
  same(parity.slice(0, 18).map((v) => v % 2), range(18).map((i) => Number(i >= 9)));
  refuses(() => order(books, "rcm", { groupOrder: "sorted" }), /needs withinGroups/);
});
