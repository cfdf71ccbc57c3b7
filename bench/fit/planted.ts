/** Tables and networks with a planted order, each with the order that knowing the true model would give. */
import { arrayOf, maximum, mean, sum } from "../../lib/base/sorting.ts";
import { centreWithin } from "../../lib/data/design.ts";
import { evenPositions, stepTo } from "../../lib/fit/grid.ts";
import { type Bumps, DISPERSION, type PlantedTable, plantTable } from "../../lib/generators/tables.ts";
import { Graph } from "../../lib/graph/graph.ts";
import { fromMatrix } from "../../lib/io/from_matrix.ts";
import { gamma, gaussian, lognormal, poisson } from "../../lib/numeric/draws.ts";
import { principalScores } from "../../lib/numeric/leading_axes.ts";
import type { Random } from "../../lib/numeric/random.ts";
import { correlation } from "../../lib/numeric/vectors.ts";

export interface Planted {
  graph: Graph;
  /** Each row's true place, and its posterior mean given the true model and all other rows' places. */
  truth: number[];
  best: number[];
  rows?: number[][];
}

export interface PlantedModel {
  shape: "line" | "ring" | "plane";
  draw(random: Random): Planted;
}

const POINTS = arrayOf(200, (g) => (g + 0.5) / 200);

function posteriorMean(logAt: (position: number) => number, ring: boolean): number {
  const logs = POINTS.map(logAt), top = maximum(logs, -Infinity), chances = logs.map((own) => Math.exp(own - top));
  const mean = (of: (position: number) => number): number =>
    sum(chances.map((own, g) => own * of(POINTS[g]))) / sum(chances);
  if (!ring) return mean((position) => position);
  return (Math.atan2(mean((at) => Math.sin(2 * Math.PI * at)), mean((at) => Math.cos(2 * Math.PI * at))) /
      (2 * Math.PI) + 1) % 1;
}

/** What spoils a table, after it was drawn. The best possible is then that of the table before. */
type Spoil = (rows: number[][], random: Random, table: PlantedTable) => number[][];

function table(bumps: Bumps, spoil?: Spoil, place?: (random: Random) => number): PlantedModel {
  const logOf = {
    measurements: (value: number, mean: number): number => -((value - mean) ** 2) / 2,
    counts: (value: number, mean: number): number =>
      value * Math.log(mean) - (value + DISPERSION) * Math.log(DISPERSION + mean),
    presences: (value: number, mean: number): number => Math.log(value ? mean : 1 - mean),
  }[bumps.cells];
  return {
    shape: bumps.circular ? "ring" : "line",
    draw(random) {
      const made = plantTable(bumps, random, place && arrayOf(bumps.rows, () => place(random)));
      const best = made.rows.map((row, v) =>
        posteriorMean((at) => sum(row.map((value, j) => logOf(value, made.expected(v, j, at)))), !!bumps.circular)
      );
      const rows = spoil?.(made.rows, random, made) ?? made.rows;
      return { graph: fromMatrix(rows), truth: made.positions, best, rows };
    },
  };
}

function network(n: number, degree: number, reach: number, floor: number, uneven = 0, ring = false): PlantedModel {
  const rate = (a: number, b: number): number => Math.exp(-Math.abs(stepTo(a, b, ring)) / reach) + floor;
  return {
    shape: ring ? "ring" : "line",
    draw(random) {
      const truth = arrayOf(n, () => random.uniform()), activities = truth.map(() => lognormal(random, uneven));
      const weight = (u: number, v: number, at = truth[u]): number =>
        u === v ? 0 : activities[u] * activities[v] * rate(at, truth[v]);
      const factor = n * degree / sum(truth.map((_, u) => sum(truth.map((_, v) => weight(u, v)))));
      const chance = (u: number, v: number, at?: number): number => -Math.expm1(-factor * weight(u, v, at));
      const edges = truth.flatMap((_, u) =>
        arrayOf(u, (v) => [u, v]).filter(([, v]) => random.uniform() < chance(u, v))
      );
      const graph = Graph.fromEdges(edges, { vertices: n });
      const best = truth.map((_, u) => {
        const near = graph.neighbors(u);
        return posteriorMean(
          (at) =>
            sum(near.map((v) => Math.log(chance(u, v, at)) + factor * weight(u, v, at))) -
            factor * sum(truth.map((_, v) => weight(u, v, at))),
          ring,
        );
      });
      return { graph, truth, best };
    },
  };
}

const measured = (columns: number, width: number, height: number, circular = false): Bumps => (
  { rows: 150, columns, width, height, circular, cells: "measurements" }
);
const BENT = measured(40, 0.12, 2);

export const PLANTED: Readonly<Record<string, PlantedModel>> = {
  straight: table(measured(40, 0.6, 3)),
  bent: table(BENT),
  "very bent": table(measured(60, 0.05, 3)),
  cycle: table(measured(40, 0.1, 2, true)),
  "counts, short": table({ rows: 80, columns: 50, width: 0.35, height: Math.E, cells: "counts" }),
  "counts, long": table({ rows: 80, columns: 60, width: 0.07, height: Math.E, cells: "counts" }),
  presences: table({ rows: 80, columns: 70, width: 0.07, height: 0.9, cells: "presences" }),
  band: network(300, 10, 0.04, 0),
  shortcuts: network(300, 10, 0.02, 0.008),
  hubs: network(400, 6, 0.04, 0.002, 1),
  weak: network(300, 16, 0.08, 0.12),
  ring: network(300, 10, 0.02, 0.008, 0, true),
};

const cells = (change: (value: number, random: Random) => number): Spoil => (rows, random) =>
  rows.map((row) => row.map((value) => change(value, random)));

/** The bent table, with an assumption broken. */
export const SPOILT: Readonly<Record<string, PlantedModel>> = {
  "heavy tails": table(BENT, (rows, random, { expected, positions }) =>
    rows.map((row, v) =>
      row.map((value, j) => {
        const mean = expected(v, j, positions[v]);
        return mean + (value - mean) / Math.sqrt(gamma(1.5, random));
      })
    )),
  "outlying rows": table(
    BENT,
    (rows, random) => rows.map((row, v) => v % 20 ? row : row.map((own) => own + 5 * gaussian(random))),
  ),
  "a second direction": table(BENT, (rows, random) => {
    const loadings = rows[0].map(() => 0.5 * gaussian(random));
    return rows.map((row) => {
      const score = gaussian(random);
      return row.map((value, j) => value + score * loadings[j]);
    });
  }),
  "uneven spacing": table(BENT, undefined, (random) => random.uniform() ** 2),
  "a fifth missing": table(BENT, cells((value, random) => random.uniform() < 0.2 ? NaN : value)),
  "mixed units": table(BENT, (rows, random) => {
    const units = rows[0].map(() => lognormal(random, 2));
    return rows.map((row) => row.map((value, j) => units[j] * (value + 10)));
  }),
  "uneven depth": table(BENT, (rows, random) =>
    rows.map((row) => {
      const depth = gaussian(random);
      return row.map((value) => Math.exp(value + depth));
    })),
};

/** A table whose rows lie in a rectangle of length 1. Its best is the first principal axis, which nothing should fall far below. */
function responding(
  shape: PlantedModel["shape"],
  breadth: number,
  column: (random: Random) => (x: number, y: number) => number,
  counted = false,
): PlantedModel {
  return {
    shape,
    draw(random) {
      const places = arrayOf(150, () => [random.uniform(), breadth * random.uniform()]);
      const columns = arrayOf(50, () => column(random));
      const rows = places.map(([x, y]) =>
        columns.map((meanAt) => counted ? poisson(meanAt(x, y), random) : meanAt(x, y) + gaussian(random))
      );
      const [axis] = principalScores(
        centreWithin(rows.map((row) => Float64Array.from(row, (own) => counted ? Math.sqrt(own) : own))),
        1,
      );
      return { graph: fromMatrix(rows, { twoMode: true }), truth: places.map(([x]) => x), best: [...axis] };
    },
  };
}

const hill = (width: number, height: number, breadth = 0) => (random: Random): (x: number, y: number) => number => {
  const [a, b] = [random.uniform(), breadth * random.uniform()];
  return (x, y) => height * Math.exp(-((x - a) ** 2 + (y - b) ** 2) / (2 * width * width));
};

/** Tables whose columns are no bells along a line. */
export const UNLIKE: Readonly<Record<string, PlantedModel>> = {
  steps: responding("line", 0, (random) => {
    const at = random.uniform(), height = random.below(2) ? 2 : -2;
    return (x) => height / (1 + Math.exp(25 * (at - x)));
  }),
  "two peaks": responding("line", 0, (random) => {
    const hills = arrayOf(2, () => hill(0.07, 2.5)(random));
    return (x, y) => hills[0](x, y) + hills[1](x, y);
  }),
  "peaks and dips": responding("line", 0, (random) => hill(0.08, random.below(2) ? 2.5 : -2.5)(random)),
  "a strip of counts": responding("line", 0.35, hill(0.15, 5, 0.35), true),
  "a plane of peaks": responding("plane", 0.8, hill(0.25, 3, 0.8)),
};

/** Kendall's τ_b by size. */
export function tauOf(found: readonly number[], truth: readonly number[]): number {
  let agree = 0, first = 0, second = 0;
  found.forEach((own, u) => {
    for (let v = 0; v < u; v++) {
      const [a, b] = [Math.sign(own - found[v]), Math.sign(truth[u] - truth[v])];
      agree += a * b, first += a * a, second += b * b;
    }
  });
  return Math.abs(agree) / Math.sqrt(first * second);
}

/** The turn and the reflection that bring positions round a ring nearest to the truth, and the mean error that is left. */
export function alignRing(
  found: readonly number[],
  truth: readonly number[],
): { error: number; sign: number; turn: number } {
  return [1, -1].flatMap((sign) =>
    POINTS.map((turn) => ({
      sign,
      turn,
      error: mean(found.map((own, v) => Math.abs(stepTo(sign * own + turn, truth[v], true)))),
    }))
  ).reduce((best, own) => own.error < best.error ? own : best);
}

/** τ on a line. On a ring, 1 less four times the mean error of the ranks. */
export function scoreOf(found: readonly number[], truth: readonly number[], ring: boolean): number {
  return ring ? 1 - 4 * alignRing([...evenPositions(found)], [...evenPositions(truth)]).error : tauOf(found, truth);
}

/** The share of the rows whose true rank lies in their range. */
export function coverageOf(
  rows: readonly { rank: number; low: number; high: number }[],
  truth: readonly number[],
  ring: boolean,
): number {
  const n = rows.length, ranks = [...evenPositions(truth)], found = rows.map(({ rank }) => (rank - 0.5) / n);
  const rising = correlation(Float64Array.from(found), Float64Array.from(ranks)) > 0;
  const { sign, turn } = ring ? alignRing(ranks, found) : { sign: rising ? 1 : -1, turn: 0 };
  return mean(rows.map(({ low, high }, v) => {
    const rank = Math.floor((sign * ranks[v] + turn + 2) % 1 * n) + 1;
    return Number(low <= high ? low <= rank && rank <= high : rank >= low || rank <= high);
  }));
}
