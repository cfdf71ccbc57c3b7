/** Tables and networks of a known shape, with their sizes, noise and proportions drawn at random. The weights are fitted on these. */
import { arrayOf, sum } from "../../lib/base/sorting.ts";
import { plantTable } from "../../lib/generators/tables.ts";
import { EdgeBuffer } from "../../lib/graph/edge_buffer.ts";
import { adopt, Graph } from "../../lib/graph/graph.ts";
import { fromMatrix } from "../../lib/io/from_matrix.ts";
import { gamma, gaussian, lognormal, poisson } from "../../lib/numeric/draws.ts";
import type { Random } from "../../lib/numeric/random.ts";

export interface Drawn {
  graph: Graph;
  shape: string;
  /** Each row's place or group. For a tree it is the arm. */
  truth: number[];
}

/** `count` fixes the number of rows. */
export type Recipe = (random: Random, count?: number) => Drawn;

const between = (random: Random, low: number, high: number): number => low * (high / low) ** random.uniform();
const pick = <T>(random: Random, choices: readonly T[]): T => choices[random.below(choices.length)];
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const rowsFor = (random: Random, least = 20): number => Math.round(between(random, least, 350));

/** Places from 0 to 1, which are even, or crowd towards one end or the middle. */
function placesOf(random: Random, count: number, closed = false): number[] {
  const even = (v: number): number => (v + random.uniform()) / count, free = (): number => random.uniform();
  const draw = pick(random, closed ? [even, free] : [even, free, free, () => free() ** 2, () => (free() + free()) / 2]);
  return arrayOf(count, draw);
}

/** Points in a few directions as a table of many columns with noise, at times heavy-tailed or rounded. */
function observed(random: Random, points: number[][], noise: number): Graph {
  const size = points[0].length, width = Math.max(size, Math.round(between(random, size > 3 ? 6 : 3, 120)));
  const loadings = arrayOf(width, () => arrayOf(size, () => gaussian(random) / Math.sqrt(width)));
  // The directions keep their lengths and their angles.
  for (let k = 0; k < size; k++) {
    for (let i = 0; i <= k; i++) {
      const product = sum(loadings.map((row) => row[k] * row[i]));
      for (const row of loadings) row[k] = i < k ? row[k] - product * row[i] : row[k] / Math.sqrt(product);
    }
  }
  const heavy = random.uniform() < 0.15, step = random.uniform() < 0.15 ? noise : 0;
  const rows = points.map((point) =>
    loadings.map((mix) => {
      const value = sum(mix.map((weight, k) => weight * point[k])) +
        noise * gaussian(random) / (heavy ? Math.sqrt(gamma(2.5, random)) : 1);
      return step ? step * Math.round(value / step) : value;
    })
  );
  return fromMatrix(rows, { twoMode: true });
}

function bumps(circular: boolean, cells: "measurements" | "counts" | "presences"): Recipe {
  return (random, count) => {
    const rows = count ?? rowsFor(random, cells === "presences" ? 50 : 25),
      width = between(random, 0.05, circular ? 0.22 : 0.6);
    const columns = Math.round(between(random, Math.max(12, (cells === "presences" ? 4.5 : 2.5) / width), 120));
    const height = cells === "presences"
      ? 0.9
      : between(random, cells === "counts" ? 2.5 : 2, cells === "counts" ? 20 : 6);
    const table = plantTable(
      { rows, columns, width, height, circular, cells },
      random,
      placesOf(random, rows, circular),
    );
    return {
      graph: fromMatrix(table.rows, { twoMode: true }),
      shape: circular ? "ring" : "line",
      truth: table.positions,
    };
  };
}

/** With little noise and places drawn at random, the widest gap parts the neighbours on its two sides. */
const clean = (circular: boolean): Recipe => (random) => {
  const rows = rowsFor(random, 60);
  const cells = pick(random, ["counts", "measurements"] as const);
  const sizes = {
    columns: Math.round(between(random, 20, 60)),
    width: between(random, 0.07, 0.2),
    height: between(random, 8, 40),
  };
  const table = plantTable({ rows, ...sizes, circular, cells }, random, arrayOf(rows, () => random.uniform()));
  return {
    graph: fromMatrix(table.rows, { twoMode: true }),
    shape: circular ? "ring" : "line",
    truth: table.positions,
  };
};

/** A curve of about unit spread. Beside it, something else may vary. */
function curve(shape: string, make: (random: Random) => (place: number) => number[], beside = 0): Recipe {
  return (random, count) => {
    const truth = placesOf(random, count ?? rowsFor(random, 14), shape === "ring"), at = make(random);
    const spread = beside && between(random, beside / 3, beside);
    const points = truth.map((place) => [...at(place), ...beside ? [spread * gaussian(random)] : []]);
    return { graph: observed(random, points, between(random, 0.03, 0.3)), shape, truth };
  };
}

const arc = (random: Random): (place: number) => number[] => {
  const turn = between(random, 1.5, 5.2), radius = Math.max(1.4, 3.5 / turn);
  return (place) => [radius * Math.cos(turn * place), radius * Math.sin(turn * place)];
};

/** Waves of random directions, which fade with their frequency. */
const waves = (closed: boolean) => (random: Random): (place: number) => number[] => {
  const fading = between(random, 0.25, 0.8), flat = between(random, 0.35, 1);
  return (place) =>
    arrayOf(
      6,
      (k) =>
        closed
          ? 1.4 * fading ** (k >> 1) * (k % 2 ? flat : 1) *
            Math.cos(2 * Math.PI * (1 + (k >> 1)) * place - k % 2 * Math.PI / 2)
          : 1.4 * fading ** k * Math.cos(Math.PI * (k + 1) * place),
    );
};

/** Each direction is a few waves of random phase, so the curve may come back near its start. */
const wandering = (random: Random): (place: number) => number[] => {
  const parts = arrayOf(
    8,
    () => ({ height: 0.7 * gaussian(random), turns: between(random, 0.4, 1.6), phase: random.uniform() }),
  );
  return (place) => parts.map(({ height, turns, phase }) => height * Math.cos(2 * Math.PI * (turns * place + phase)));
};

/** One cloud, which is a line if it is long and a plane if it is round. */
function cloud(shape: "line" | "plane", draw: (random: Random) => number): Recipe {
  return (random) => {
    const second = shape === "line" ? between(random, 0.05, 0.45) : between(random, 0.72, 1);
    const points = arrayOf(
      rowsFor(random, 30),
      () => [draw(random), second * draw(random), second * 0.4 * gaussian(random)],
    );
    return { graph: observed(random, points, between(random, 0.05, 0.35)), shape, truth: points.map(([x]) => x) };
  };
}

const SPREADS: Readonly<Record<string, (random: Random) => number>> = {
  even: (random) => Math.sqrt(12) * random.uniform(),
  normal: gaussian,
  skewed: (random) => Math.sqrt(1.5) * gamma(1.5, random),
  "heavy-tailed": (random) => 0.75 * gaussian(random) / Math.sqrt(gamma(2, random)),
};

/** A long curve, with a few rows that lie far from it. */
const withIsland: Recipe = (random) => {
  const truth = placesOf(random, rowsFor(random, 60));
  const at = pick(random, [arc, waves(false)])(random);
  const share = between(random, 0.02, 0.1);
  const beside = random.uniform();
  const away = between(random, 1, 3);
  const points = truth.map((place, v) => {
    if (v * GOLDEN % 1 >= share) return [...at(place), 0];
    truth[v] = beside;
    return [...at(beside), away];
  });
  return { graph: observed(random, points, between(random, 0.03, 0.2)), shape: "line", truth };
};

/** Answers to at most so many items, on one scale of a few steps. With a short `reach`, they pile up at its ends. */
const ratings = (most: number, reach: number): Recipe => (random) => {
  const truth = arrayOf(rowsFor(random, 40), () => gaussian(random)), steps = pick(random, [2, 4, 5, 5, 7]);
  const items = arrayOf(
    Math.round(between(random, steps > 2 ? 3 : Math.min(8, most), most)),
    () => [between(random, 0.7, 1.8), 0.5 * gaussian(random)],
  );
  const rows = truth.map((trait) =>
    items.map(([slope, ease]) =>
      Math.max(
        1,
        Math.min(steps, Math.round((steps + 1) / 2 + steps / reach * (slope * trait + ease + gaussian(random)))),
      )
    )
  );
  return { graph: fromMatrix(rows, { twoMode: true }), shape: "line", truth };
};

/** Columns that each peak somewhere among the rows' places, as measurements or as counts. */
function peaked(random: Random, places: number[][], width: number): Graph {
  const peaks = arrayOf(
    Math.round(between(random, 40, 120)),
    () => pick(random, places).map((at) => at + width / 2 * gaussian(random)),
  );
  const counted = random.below(2), height = between(random, 3, 8);
  const rows = places.map((place) => {
    const depth = lognormal(random, 0.3);
    return peaks.map((peak) => {
      const mean = height * Math.exp(-sum(peak.map((at, k) => (at - place[k]) ** 2)) / (2 * width * width));
      return counted ? poisson(depth * (mean + 0.05), random) : mean + gaussian(random);
    });
  });
  return fromMatrix(rows, { twoMode: true });
}

const field = (shape: "line" | "plane"): Recipe => (random) => {
  const breadth = shape === "line" ? between(random, 0.1, 0.38) : between(random, 0.72, 1);
  const places = arrayOf(rowsFor(random, 50), () => [random.uniform(), breadth * random.uniform()]);
  return { graph: peaked(random, places, between(random, 0.15, 0.45)), shape, truth: places.map(([x]) => x) };
};

function groups(uneven: boolean, counted = false): Recipe {
  return (random, rows) => {
    const count = Math.round(between(random, 1.6, 10)), n = rows ?? rowsFor(random, Math.max(12, 6 * count));
    const size = counted ? 8 : pick(random, [2, 3, 8, 8]), skew = uneven ? between(random, 1.3, 3) : 1;
    const truth = arrayOf(n, (v) => v < 3 * count ? v % count : Math.floor(count * (v / n) ** skew));
    const centres: number[][] = [];
    for (let reach = 0.5; centres.length < count; reach *= 1.01) {
      const centre = arrayOf(size, () => reach * gaussian(random));
      if (centres.every((other) => Math.hypot(...other.map((at, k) => at - centre[k])) > 1)) centres.push(centre);
    }
    const noise = between(random, 0.07, 0.24);
    const spreads = centres.map(() => arrayOf(size, () => uneven ? between(random, 0.02, 0.17) : 0));
    const points = truth.map((group) => centres[group].map((at, k) => at + spreads[group][k] * gaussian(random)));
    return {
      graph: counted ? peaked(random, points, 1.2) : observed(random, points, uneven ? 0.7 * noise : noise),
      shape: "blocks",
      truth,
    };
  };
}

/** Rows on three to five arms of unequal length, which leave one centre or fork again. */
export function armsOf(random: Random, n: number): { places: number[][]; truth: number[] } {
  const count = pick(random, [3, 3, 3, 4, 5]), lengths = arrayOf(count, () => between(random, 0.5, 1));
  const forked = count === 5 && random.below(2);
  const truth = arrayOf(n, () => {
    let at = random.uniform() * sum(lengths), arm = 0;
    while ((at -= lengths[arm]) > 0 && arm < count - 1) arm++;
    return arm;
  });
  const places = truth.map((arm) =>
    arrayOf(count, (k) => k === arm ? lengths[k] * random.uniform() : forked && arm > 2 && k === 2 ? lengths[2] : 0)
  );
  return { places, truth };
}

const tree = (kind: "straight" | "flat" | "peaks"): Recipe => (random, rows) => {
  const { places, truth } = armsOf(random, rows ?? rowsFor(random, 70)), count = places[0].length;
  if (kind === "peaks") return { graph: peaked(random, places, between(random, 0.25, 0.6)), shape: "tree", truth };
  const flat = kind === "flat" && count < 5;
  const points = flat
    ? places.map((place) =>
      [Math.cos, Math.sin].map((wave) => sum(place.map((at, k) => at * wave(2 * Math.PI * k / count))))
    )
    : places;
  return { graph: observed(random, points, between(random, 0.02, 0.09)), shape: "tree", truth };
};

const SHORT: Readonly<Record<string, Recipe>> = {
  "line of peaks": bumps(false, "measurements"),
  "line of counts": bumps(false, "counts"),
  "line of presences": bumps(false, "presences"),
  arc: curve("line", arc),
  waves: curve("line", waves(false)),
  "waves beside something else": curve("line", waves(false), 0.5),
  strip: field("line"),
  ratings: ratings(30, 6),
  "a few ratings": ratings(6, 6),
  "a few ratings that pile up": ratings(6, 4),
  "wandering curve": curve("line", wandering),
  "chain with an island": withIsland,
  ...Object.fromEntries(
    Object.entries(SPREADS).flatMap((
      [name, draw],
    ) => [[`long cloud, ${name}`, cloud("line", draw)], [`round cloud, ${name}`, cloud("plane", draw)]]),
  ),
  "plane of peaks": field("plane"),
  "ring of peaks": bumps(true, "measurements"),
  "ring of counts": bumps(true, "counts"),
  loop: curve("ring", waves(true)),
  "loop beside something else": curve("ring", waves(true), 0.4),
  "clean ring": clean(true),
  "clean line": clean(false),
  "even groups": groups(false),
  "uneven groups": groups(true),
  "groups of counts": groups(false, true),
  star: tree("straight"),
  "flat star": tree("flat"),
  "tree of peaks": tree("peaks"),
};

/**
 * Sparse, overdispersed counts of uneven depth, as of single cells. Some genes rise, fall or peak in time. On a tree the
 * cells take one of two ways from a fork, and some genes rise or fall along one of those. `time` is from 0 to 1.
 */
export function cellsOf(
  random: Random,
  shape: string,
  n: number,
  width: number,
): Drawn & { time: number[]; real: boolean[] } {
  const time = arrayOf(n, () => random.uniform()),
    fork = between(random, 0.3, 0.55),
    kinds = Math.round(between(random, 2, 9));
  const arms = time.map((at) =>
    shape === "blocks" ? random.below(kinds) : shape === "tree" && at > fork ? 1 + random.below(2) : 0
  );
  const [share, strength, breadth] = [
    shape === "none" ? 0 : between(random, 0.1, 0.3),
    between(random, 1.3, 2.5),
    between(random, 0.12, 0.35),
  ];
  const genes = arrayOf(width, () => ({
    base: 0.06 * lognormal(random, 1.4),
    effect: random.uniform() < share ? strength * (random.below(3) ? 1 : -1) * between(random, 0.5, 1.3) : 0,
    peak: 1.4 * random.uniform() - 0.2,
    arm: random.below(shape === "blocks" ? kinds : shape === "tree" ? 3 : 1),
  }));
  const cells = new EdgeBuffer();
  time.forEach((at, v) => {
    const depth = lognormal(random, 0.4);
    genes.forEach(({ base, effect, peak, arm }, j) => {
      const level = !effect
        ? 0
        : shape === "blocks"
        ? Number(arm === arms[v])
        : arm
        ? Number(arm === arms[v]) * (at - fork) / (1 - fork)
        : Math.exp(-(((at - peak) / breadth) ** 2) / 2);
      const rate = base * depth * Math.exp(effect * level),
        count = poisson(rate > 0.2 ? rate * gamma(4, random) : rate, random);
      if (count) cells.add(v, n + j, count);
    });
  });
  const graph = adopt({ vertexCount: n + width, twoMode: { rows: n, columns: width }, ...cells.finish() });
  return { graph, shape, truth: shape === "line" ? time : arms, time, real: genes.map(({ effect }) => effect !== 0) };
}

/** Many rows show a slight valley more surely, so these come long too. */
const LONG = [
  "line of peaks",
  "line of counts",
  "arc",
  "waves",
  "loop",
  "uneven groups",
  "groups of counts",
  "tree of peaks",
];

/** Few rows leave a hole or a gap by chance, so these come short too. */
const BRIEF = ["line of peaks", "line of counts", "arc", "ring of peaks", "loop", "uneven groups"];

export const TABLES: Readonly<Record<string, Recipe>> = {
  ...SHORT,
  ...Object.fromEntries(LONG.map((name): [string, Recipe] => [`${name}, long`, (random) => SHORT[name](random, 400)])),
  ...Object.fromEntries(
    BRIEF.map((
      name,
    ): [string, Recipe] => [`${name}, short`, (random) => SHORT[name](random, Math.round(between(random, 16, 60)))]),
  ),
  ...Object.fromEntries(
    ["line", "tree", "blocks"].map((
      shape,
    ): [string, Recipe] => [`cells, ${shape}`, (random) => cellsOf(random, shape, 1000, 3000)]),
  ),
};

/** A pair is joined by its nearness and its ends' activities. At times the nearness shows in the weights, of a denser graph. */
function network(
  shape: string,
  lay: (random: Random, n: number) => [truth: number[], near: (u: number, v: number) => number],
): Recipe {
  return (random, count) => {
    const n = count ?? Math.round(between(random, 120, 450)),
      [truth, near] = lay(random, n),
      weighted = random.uniform() < 0.2;
    const degree = weighted ? between(random, 30, 80) : between(random, 7, 20);
    const uneven = pick(random, [0, 0, 0.4, 0.7, 1]), activities = truth.map(() => lognormal(random, uneven));
    const noise = shape === "blocks"
      ? between(random, 0.08, 0.5)
      : pick(random, shape === "tree" ? [0, 0, 0.05] : [0, 0.05, 0.1, 0.2, 0.35]);
    const pairs = arrayOf(n, (u) => arrayOf(u, (v) => [u, v])).flat();
    const plain = pairs.map(([u, v]) => activities[u] * activities[v]),
      shaped = pairs.map(([u, v], i) => plain[i] * near(u, v));
    const [first, second] = [(1 - noise) / sum(shaped), noise / sum(plain)].map((share) => share * n * degree / 2);
    const counts = pairs.map((_, i) => poisson(first * shaped[i] + second * plain[i], random));
    const weights = weighted ? counts.filter(Boolean) : undefined;
    return { graph: Graph.fromEdges(pairs.filter((_, i) => counts[i]), { vertices: n, weights }), shape, truth };
  };
}

function falling(random: Random, low: number, high: number): (distance: number) => number {
  const reach = between(random, low, high);
  return pick(random, [
    (d) => Number(d < 1.5 * reach),
    (d) => Math.exp(-d / reach),
    (d) => Math.exp(-((d / reach) ** 2) / 2),
  ]);
}

const band = (closed: boolean, low: number, high: number): Recipe =>
  network(closed ? "ring" : "line", (random, n) => {
    const x = arrayOf(n, () => random.uniform()), fall = falling(random, low, high);
    return [x, (u, v) =>
      fall(closed ? Math.min(Math.abs(x[u] - x[v]), 1 - Math.abs(x[u] - x[v])) : Math.abs(x[u] - x[v]))];
  });

const sheet = (low: number, high: number): Recipe =>
  network("plane", (random, n) => {
    const aspect = between(random, low, high), [x, y] = arrayOf(2, () => arrayOf(n, () => random.uniform()));
    const fall = falling(random, 0.06, 0.13);
    return [x, (u, v) => fall(Math.hypot(aspect * (x[u] - x[v]), y[u] - y[v]))];
  });

const blocks = (low: number, high: number): Recipe =>
  network("blocks", (random, n) => {
    const count = Math.min(Math.round(between(random, low, high)), n >> 4), skew = between(random, 1, 1.6);
    const labels = arrayOf(n, () => Math.floor(count * random.uniform() ** skew));
    return [labels, (u, v) => Number(labels[u] === labels[v])];
  });

/** A grid of streets, some of which are missing, and some of whose blocks have a diagonal. */
const lattice = (shape: string, low: number, high: number): Recipe => (random) => {
  const aspect = between(random, low, high), height = Math.round(Math.sqrt(between(random, 120, 700) / aspect));
  const n = height * Math.round(aspect * height),
    [kept, diagonal] = [pick(random, [1, 0.9, 0.8]), pick(random, [0, 0, 0.3, 1])];
  const edges = arrayOf(n, (v) =>
    [[1, v % height && kept], [height, kept], [height + 1, v % height && diagonal * kept]]
      .filter(([step, chance]) => step <= v && random.uniform() < chance).map(([step]) => [v - step, v])).flat();
  return { graph: Graph.fromEdges(edges, { vertices: n }), shape, truth: arrayOf(n, (v) => Math.floor(v / height)) };
};

/** A band, beside a few vertices that are joined to each other and hardly to it. */
const bandWithIsland: Recipe = network("line", (random, n) => {
  const size = Math.round(n * between(random, 0.04, 0.1));
  const beside = random.uniform();
  const x = arrayOf(n, (v) => v < size ? beside : random.uniform());
  const fall = falling(random, 0.02, 0.08);
  return [x, (u, v) => fall(Math.abs(x[u] - x[v])) * (u < size === v < size ? 1 : 0.02)];
});

/** Each vertex is joined to the next few, and at times some edges are moved at random. */
const chain = (closed: boolean): Recipe => (random) => {
  const n = Math.round(between(random, 60, 800));
  const reach = Math.round(between(random, 2, 12));
  const moved = pick(random, [0, 0, 0.02, 0.1]);
  const edges = arrayOf(n, (u) => arrayOf(reach, (step) => [u, u + step + 1])).flat()
    .filter(([, v]) => closed || v < n).map(([u, v]) => [u, random.uniform() < moved ? random.below(n) : v % n]);
  return {
    graph: Graph.fromEdges(edges, { vertices: n }),
    shape: closed ? "ring" : "line",
    truth: arrayOf(n, (v) => v / n),
  };
};

/** Three or four regular bands that meet at one end. */
const star: Recipe = (random) => {
  const length = Math.round(between(random, 25, 120));
  const reach = Math.round(between(random, 2, 7));
  const truth = arrayOf(pick(random, [3, 3, 4]) * length, (v) => Math.floor(v / length));
  const apart = (u: number, v: number): number => truth[u] === truth[v] ? u - v : u % length + v % length + 1;
  const edges = truth.flatMap((_, u) => arrayOf(u, (v) => [u, v]).filter(([, v]) => apart(u, v) <= reach));
  return { graph: Graph.fromEdges(edges), shape: "tree", truth };
};

export const NETWORKS: Readonly<Record<string, Recipe>> = {
  "narrow band": band(false, 0.02, 0.05),
  "wide band": band(false, 0.05, 0.13),
  "band with an island": bandWithIsland,
  "regular band": chain(false),
  "regular ring": chain(true),
  "regular star": star,
  "narrow ring": band(true, 0.02, 0.04),
  "wide ring": band(true, 0.04, 0.09),
  "long thin band": (random) => band(false, 0.004, 0.03)(random, 1200),
  "long thin ring": (random) => band(true, 0.004, 0.03)(random, 1200),
  "large sheet": (random) => sheet(1, 1.5)(random, 1200),
  square: sheet(1, 1.2),
  oblong: sheet(1.2, 1.7),
  lattice: lattice("plane", 1, 1.7),
  "strip of a lattice": lattice("line", 5, 15),
  "few blocks": blocks(1.6, 4.4),
  "many blocks": blocks(4.5, 18),
  "branching band": network("tree", (random, n) => {
    const { places, truth } = armsOf(random, n), fall = falling(random, 0.05, 0.12);
    return [truth, (u, v) => fall(sum(places[u].map((at, k) => Math.abs(at - places[v][k]))))];
  }),
};
