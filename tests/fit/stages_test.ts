import { fit, generate, order } from "../../mod.ts";
import { PLANTED, scoreOf } from "../../bench/fit/planted.ts";
import { embeddingOfRows } from "../../lib/fit/embed/embedding.ts";
import { evenPositions } from "../../lib/fit/grid.ts";
import { EdgeModel } from "../../lib/fit/network/edge_model.ts";
import { listsOf } from "../../lib/fit/network/parts.ts";
import { Curve } from "../../lib/fit/refine/curve.ts";
import { iterate, TOLERANCE } from "../../lib/fit/refine/em.ts";
import { mixtureOf } from "../../lib/fit/refine/mixture.ts";
import { Responses } from "../../lib/fit/refine/responses.ts";
import { centreWithin } from "../../lib/data/design.ts";
import { nearestAmong } from "../../lib/numeric/nearest_among.ts";
import { Random } from "../../lib/numeric/random.ts";
import { assert, fc, property, range, same } from "../helpers.ts";
import { bells, noisy, ranksOf, tableOf } from "./tables.ts";

const seeds = fc.integer({ min: 1, max: 1e6 });
const N = 80;
const rowsOf = (seed) => centreWithin(noisy(N, 16, seed, bells(N, 16)).map((row) => Float64Array.from(row)));
/** The true order, shaken by a fifth of its length. */
function roughStart(count, seed) {
  const random = new Random(seed);
  return evenPositions(range(count).map((v) => v / count + 0.2 * random.uniform()));
}

function assertRising(bounds, slack = TOLERANCE) {
  bounds.slice(1).forEach((bound, round) => assert.ok(bound > bounds[round] - slack, String(bounds)));
  assert.ok(bounds.at(-1) > bounds[0], String(bounds));
}

Deno.test("EM stops when the bound settles, or at the limit", () => {
  const roundsOf = (bounds, most) => {
    let done = 0;
    iterate(most, () => bounds[done++]);
    return done;
  };
  same(roundsOf([1, 2, 2 + TOLERANCE / 2, 3], 4), 3);
  same(roundsOf([1, 2, 3, 4], 3), 3);
});

Deno.test("the bound of a curve never falls", () => {
  property([seeds, fc.boolean()], (seed, freed) => {
    const curve = new Curve(embeddingOfRows(rowsOf(seed)), roughStart(N, seed), false);
    assertRising(range(8).map(() => curve.advance(1, freed).bound));
  }, 10);
});

Deno.test("the bound of the columns' responses never falls", () => {
  property([seeds], (seed) => {
    const responses = new Responses(rowsOf(seed), "measurements", roughStart(N, seed), false);
    // Rare kinds of bell are passed over, which costs the bound a little.
    assertRising(range(5).map(() => responses.advance(1).score / N), 0.03);
  }, 6);
});

Deno.test("the bound of a mixture never falls", () => {
  property([seeds], (seed) => {
    const embedding = embeddingOfRows(rowsOf(seed));
    const labels = roughStart(N, seed).map((position) => Math.floor(3 * position));
    assertRising(range(5).map((round) => mixtureOf(embedding, labels, 3, round + 1).bound));
  }, 10);
});

Deno.test("the bound of a network's line never falls", () => {
  property([seeds], (seed) => {
    const band = generate("orgm", { vertices: 200, edges: 1500, bandwidth: 20, epsilon: 0.01, seed });
    const lists = listsOf({ vertexCount: 200, sources: band.sources, targets: band.targets });
    const model = new EdgeModel(lists, roughStart(200, seed), false);
    assertRising(range(5).map(() => model.advance(1).bound));
  }, 6);
});

Deno.test("the order of the rows changes neither their embedding nor their places on a curve", () => {
  property([seeds], (seed) => {
    const rows = rowsOf(seed), start = roughStart(N, seed), shuffled = [...new Random(seed).permutation(N)];
    const placesOf = (listed) =>
      new Curve(embeddingOfRows(listed.map((v) => rows[v])), Float64Array.from(listed, (v) => start[v]), false)
        .advance(4, true).positions;
    const plain = placesOf(range(N));
    placesOf(shuffled).forEach((place, i) => assert.ok(Math.abs(place - plain[shuffled[i]]) < 1e-4));
  }, 10);
});

Deno.test("the order of the rows does not change a whole fit", async () => {
  const rows = noisy(N, 16, 3, bells(N, 16)), shuffled = [...new Random(3).permutation(N)];
  const plain = ranksOf(await fit(tableOf(rows)));
  const again = ranksOf(await fit(tableOf(shuffled.map((v) => rows[v]))));
  assert.ok(scoreOf(again, shuffled.map((v) => plain[v]), false) > 0.99);
});

Deno.test("a fit that shares the cores is the same on any number of them", async () => {
  const band = generate("orgm", {
    vertices: 2500,
    edges: 50_000,
    bandwidth: 200,
    epsilon: 0.01,
    seed: 1,
    shuffle: true,
  });
  const [alone, shared] = [await fit(band, { threads: 1 }), await fit(band, { threads: 3 })];
  same([...shared.rows], [...alone.rows]);
});

Deno.test("the ordering `fit` leaves out the ranges, and has the same ranks", async () => {
  const { graph } = PLANTED.hubs.draw(new Random(1));
  same([...order(graph, "fit")], [...(await fit(graph)).sequence]);
});

Deno.test("the nearest few are the first of a stable sort", () => {
  property(
    [fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 1 }), fc.integer({ min: 1, max: 6 })],
    (lengths, count) => {
      const sorted = range(lengths.length).slice(1).sort((a, b) => lengths[a] - lengths[b]);
      same(nearestAmong(0, range(lengths.length), (_, v) => lengths[v], count), sorted.slice(0, count));
    },
  );
});
