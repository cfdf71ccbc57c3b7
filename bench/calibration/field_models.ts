/** Data as they come in the field. Each model has no order unless it is `planted`. */
import { arrayOf, firstAbove, sum } from "../../lib/base/sorting.ts";
import { gamma, gaussian, lognormal, poisson } from "../../lib/numeric/draws.ts";
import type { Random } from "../../lib/numeric/random.ts";
import { fromMatrix, order, toVertexOrder } from "../../mod.ts";

export type Numbers = number[][];
export type FieldModel<Data> = (random: Random, planted: boolean) => Data;

/** Everybody at an event is joined. Planted, an event draws its people from a stretch of a line. */
export const events =
  (people: number, count: number, size: (random: Random) => number): FieldModel<Numbers> => (random, planted) => {
    const names = random.permutation(people);
    return arrayOf(count, () => {
      const reach = planted ? Math.round(people / 7) : people;
      const start = random.below(people - reach + 1);
      const members = Array.from(random.permutation(reach).slice(0, size(random)), (v) => names[start + v]);
      return members.flatMap((u, i) => members.slice(0, i).map((v) => [u, v]));
    }).flat();
  };

export const nearest: FieldModel<Numbers> = (random, planted) => {
  const points = arrayOf(
    100,
    () => arrayOf(50, (j) => gaussian(random) + (planted && j === 0 ? 20 * random.uniform() : 0)),
  );
  return fromMatrix(points, { observations: "euclidean", neighbors: 5 }).edges();
};

/** Pairs that are joined by chance. `chance` is by the two vertices, which stand in the planted order. */
function pairsBy(n: number, random: Random, chance: (u: number, v: number) => number): Numbers {
  const names = random.permutation(n);
  return arrayOf(n, (u) => arrayOf(u, (v) => random.uniform() < chance(u, v) ? [[names[u], names[v]]] : []).flat())
    .flat();
}

export const repeatedTies: FieldModel<Numbers> = (random, planted) =>
  pairsBy(80, random, (u, v) => !planted ? 0.08 : u - v <= 12 ? 0.22 : 0.025)
    .flatMap((pair) => arrayOf(1 + Math.floor(Math.log(random.uniform()) / Math.log(0.6)), () => pair));

/** 800 edges among 200 vertices with log-normal degrees. Planted, far pairs are a tenth as likely as near ones. */
export const hubs = (sigma: number): FieldModel<Numbers> => (random, planted) => {
  let total = 0;
  const running = new Float64Array(200).map(() => total += lognormal(random, sigma));
  const names = random.permutation(200);
  const pairs = new Map<number, number[]>();
  while (pairs.size < 800) {
    const [u, v] = arrayOf(2, () => firstAbove(running, total * random.uniform(), 0, 199));
    if (u < v && (!planted || v - u <= 20 || random.uniform() < 0.1)) pairs.set(200 * u + v, [names[u], names[v]]);
  }
  return [...pairs.values()];
};

/** Counts by the product of two strengths, which depend on the position. Planted, a band is 1.5 times as heavy. */
export const strongAt = (strength: (x: number) => number): FieldModel<Numbers> => (random, planted) => {
  const sizes = arrayOf(40, (v) => strength(4 * v / 39 - 2));
  return arrayOf(
    40,
    (u) => arrayOf(u, (v) => [u, v, poisson(5 * sizes[u] * sizes[v] * (planted && u - v <= 6 ? 1.5 : 1), random)]),
  )
    .flat().filter(([, , weight]) => weight > 0);
};

/** How much a column follows a hidden gradient, which each row has a random place on. */
function gradient(random: Random, rows: number, columns: number): (row: number, column: number) => number {
  const places = arrayOf(rows, () => random.uniform());
  const peaks = arrayOf(columns, () => 1.2 * random.uniform() - 0.1);
  return (row, column) => Math.exp(-(((places[row] - peaks[column]) / 0.2) ** 2) / 2);
}

/** Planted, `cell` gets a bump of this height along a gradient. */
function tableOf(
  rows: number,
  columns: number,
  height: number,
  make: (random: Random) => (i: number, j: number, bump: number) => number,
): FieldModel<Numbers> {
  return (random, planted) => {
    const bump = gradient(random, rows, columns);
    const cell = make(random);
    return arrayOf(rows, (i) => arrayOf(columns, (j) => cell(i, j, planted ? height * bump(i, j) : 0)));
  };
}

const scales = (count: number, random: Random, sigma = 0.5): number[] => arrayOf(count, () => lognormal(random, sigma));

export const white = (rows: number, columns: number, height = 1.5): FieldModel<Numbers> =>
  tableOf(rows, columns, height, (random) => (_i, _j, bump) => bump + gaussian(random));

export const unevenColumns: FieldModel<Numbers> = tableOf(30, 100, 1.2, (random) => {
  const scale = scales(100, random);
  return (_, j, bump) => scale[j] * (bump + gaussian(random));
});

export const sampleDepth: FieldModel<Numbers> = tableOf(30, 60, 1.8, (random) => {
  const scale = scales(60, random);
  return (_, j, bump) => scale[j] * Math.exp(bump + gaussian(random));
});

export const commonSignal: FieldModel<Numbers> = tableOf(30, 100, 1.2, (random) => {
  const [signal, loadings] = [arrayOf(100, () => gaussian(random)), arrayOf(30, () => 0.3 + 1.2 * random.uniform())];
  return (i, j, bump) => loadings[i] * signal[j] + bump + gaussian(random);
});

export const unevenRows = (sigma: number): FieldModel<Numbers> =>
  tableOf(40, 10, 4, (random) => {
    const scale = scales(40, random, sigma);
    return (i, _, bump) => bump + scale[i] * gaussian(random);
  });

export const clumped: FieldModel<Numbers> = tableOf(40, 25, 2.5, (random) => {
  const [sites, species, sizes] = [scales(40, random), scales(25, random, 1), scales(25, random, 1.2)];
  return (i, j, bump) => poisson(2 * sites[i] * species[j] * Math.exp(bump) * gamma(sizes[j], random), random);
});

/** Each series keeps `memory` of its last value. Planted, its steps are those of a gradient. */
export const drifting = (memory: number, steps = 100): FieldModel<Numbers> => (random, planted) =>
  white(30, steps)(random, planted).map((row) => {
    let value = 0;
    return row.map((step) => value = memory * value + step);
  });

/** Three clusters of rows, each high in one of three conditions. `conditionOf` lays the columns out. */
export const conditions = (conditionOf: (column: number) => number): FieldModel<Numbers> => (random, planted) =>
  arrayOf(60, (i) => arrayOf(18, (j) => gaussian(random) + (planted && i % 3 === conditionOf(j) ? 2 : 0)));

/** Rows and columns in the order of a clustered heat map. */
export const presorted = (model: FieldModel<Numbers>): FieldModel<Numbers> => (random, planted) => {
  const byRows = (table: Numbers): Numbers =>
    Array.from(toVertexOrder(order(fromMatrix(table, { observations: "euclidean" }), "olo")), (v) => table[v]);
  const turned = (table: Numbers): Numbers => table[0].map((_, j) => table.map((row) => row[j]));
  return byRows(turned(byRows(turned(model(random, planted)))));
};

export const nested = (rows: number, columns: number): FieldModel<Numbers> => (random) =>
  arrayOf(rows, (i) => arrayOf(columns, (j) => Number(i / rows + j / columns + 0.1 * gaussian(random) < 0.9)));

/** 150 × 50 normals about a shape, which `place` gives as a few coordinates. */
const about = (place: (random: Random, row: number) => number[]): FieldModel<Numbers> => (random) => {
  const places = arrayOf(150, (row) => place(random, row));
  const loadings = arrayOf(50, () => places[0].map(() => gaussian(random)));
  return places.map((own) => loadings.map((mix) => sum(mix.map((weight, k) => weight * own[k])) + gaussian(random)));
};

const onArc = (angle: number): number[] => [Math.cos(angle), Math.sin(angle)];

export const SHAPED: readonly [description: string, shape: string, FieldModel<Numbers>][] = [
  ["a bent gradient", "line", white(150, 50, 3)],
  ["half a circle", "line", about((random) => onArc(Math.PI * random.uniform()).map((x) => 1.3 * x))],
  ["a straight gradient", "line", about((random) => [3 * random.uniform()])],
  ["a cycle", "ring", about((random) => onArc(2 * Math.PI * random.uniform()))],
  ["four clusters", "blocks", about((_, row) => arrayOf(4, (k) => k === row % 4 ? 0.9 : 0))],
  ["two clusters", "blocks", about((_, row) => [row % 3 ? 0 : 1.3])],
  ["a plane", "plane", about((random) => [3 * random.uniform(), 3 * random.uniform()])],
  ["noise", "none", white(150, 50, 0)],
  ["a nested table", "line", nested(150, 50)],
];

/** A smooth random field over the unit square, as a sum of waves. */
export function field(sites: Numbers, range: number, random: Random): number[] {
  const waves = arrayOf(60, () => [gaussian(random) / range, gaussian(random) / range, 2 * Math.PI * random.uniform()]);
  return sites.map(([x, y]) => sum(waves.map(([a, b, phase]) => Math.cos(a * x + b * y + phase))) / Math.sqrt(30));
}

export function walk(steps: number, random: Random): number[] {
  let value = 0;
  return arrayOf(steps, () => value += gaussian(random) / Math.sqrt(steps / 6));
}
