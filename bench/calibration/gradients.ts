/** Attributes that are smooth in space or time, many attributes at once, and the width of the interval for H. */
import { arrayOf, mean } from "../../lib/base/sorting.ts";
import { gaussian } from "../../lib/numeric/draws.ts";
import { Random } from "../../lib/numeric/random.ts";
import { poseProblem } from "../../lib/statistics/core/problem.ts";
import { intervalOf } from "../../lib/statistics/given/interval.ts";
import { fromMatrix } from "../../mod.ts";
import { output } from "../harness.ts";
import { csv, isFinding, seqloc, tableFile } from "./command.ts";
import { ROUTES } from "./design_models.ts";
import { field, type FieldModel, type Numbers, walk } from "./field_models.ts";
import { type Draw, GRAPHS, rate, rejectsIf } from "./rate.ts";
import { type Pending, repeated, table } from "./study.ts";

const SITES = 50;
const trials = Math.ceil(GRAPHS / 5);

/** Each site's place, the value that its distances come from, and its attribute. */
type Sites = FieldModel<{ places: Numbers; value: number[]; attribute: number[] }>;

const related = (value: number[], other: number[], planted: boolean): number[] =>
  other.map((own, v) => planted ? value[v] + 0.5 * own : own);

const fields = (range: number): Sites => (random, planted) => {
  const places = arrayOf(SITES, () => [random.uniform(), random.uniform()]);
  const value = field(places, range, random);
  return { places, value, attribute: related(value, field(places, range, random), planted) };
};

const walks: Sites = (random, planted) => {
  const value = walk(SITES, random);
  return { places: arrayOf(SITES, (t) => [t, 0]), value, attribute: related(value, walk(SITES, random), planted) };
};

/** Both follow a covariate, which stands in the place of x. */
const confounded: Sites = (random, planted) => {
  const places = arrayOf(SITES, () => [gaussian(random), 0]);
  const value = places.map(([x]) => x + gaussian(random));
  return { places, value, attribute: related(value, places.map(([x]) => x + gaussian(random)), planted) };
};

function filesOf({ places, value }: ReturnType<Sites>, attributes: number[][]): string[] {
  const header = ["id", "x", "y", ...attributes.map((_, i) => `a${i}`)];
  const nodes = csv("nodes.csv", [
    header,
    ...places.map((place, v) => [`r${v}`, ...place, ...attributes.map((own) => own[v])]),
  ]);
  const distances = tableFile(value.map((a) => value.map((b) => Math.abs(a - b))), "r");
  return [distances, "--values", "distance", "--nodes", nodes, ...attributes.flatMap((_, i) => ["--by", `a${i}`])];
}

/** The share that vegan's Mantel test rejects, plain and partial on the distances in space. */
async function veganRates(model: Sites): Promise<string[]> {
  const rows = arrayOf(trials, (i) => model(new Random(i + 1, 20), false))
    .flatMap(({ places, value, attribute }, trial) =>
      places.map((place, v) => [trial, ...place, value[v], attribute[v]])
    );
  const script = `set.seed(1); d <- read.csv(commandArgs(TRUE)[1], header = FALSE)
    p <- sapply(split(d, d$V1), function(s) c(vegan::mantel(dist(s$V4), dist(s$V5), permutations = 99)$signif,
      vegan::mantel.partial(dist(s$V4), dist(s$V5), dist(s[, 2:3]), permutations = 99)$signif))
    cat(sprintf("%.1f%%", 100 * rowMeans(p <= 0.05)))`;
  return (await output("Rscript", ["-e", script.replaceAll(",\n", ",").replaceAll("\n", ";"), csv("sites.csv", rows)]))
    .split(" ");
}

let row = table(
  `Unrelated attributes called a finding, in ${trials}`,
  "data",
  "flag",
  "vegan's mantel",
  "mantel.partial",
  "without the flag",
  "with it",
  "its power",
);
const CASES: [string, Sites, string[], number][] = [
  ["smooth fields, range 0.3", fields(0.3), ["--space", "x,y"], 0.05],
  ["smooth fields, range 0.15", fields(0.15), ["--space", "x,y"], 0.05],
  ["random walks", walks, ["--space", "x"], 0.1],
  ["a shared covariate", confounded, ["--strata", "x"], 0.1],
];
for (const [description, model, flags, bound] of CASES) {
  const found = (planted: boolean, ...more: string[]) => async (seed: number): Promise<number> => {
    const sites = model(new Random(seed, 20), planted);
    return rejectsIf(
      await isFinding(...filesOf(sites, [sites.attribute]), ...more, "--samples", "199", "--seed", String(seed)),
    );
  };
  const rates = [
    rate(found(false), false, trials),
    rate(found(false, ...flags), bound, trials),
    rate(found(true, ...flags), false, trials),
  ];
  row(description, `\`${flags[0]}\``, repeated(1, () => veganRates(model), ([both]) => both), ...rates);
}

const anyOfTen = (planted: boolean) => async (seed: number): Promise<number> => {
  const random = new Random(seed, 20);
  const sites = confounded(random, true);
  const attributes = arrayOf(10, (i) => planted && i === 0 ? sites.attribute : arrayOf(SITES, () => gaussian(random)));
  return rejectsIf(await isFinding(...filesOf(sites, attributes), "--samples", "499", "--seed", String(seed)));
};
row = table(`Ten attributes at once: any finding, in ${trials}`, "all noise", "one related");
row(rate(anyOfTen(false), true, trials), rate(anyOfTen(true), false, trials));

row = table(
  `The 95% interval for H with dependent rows, over ${trials}`,
  "data",
  "flag",
  "covers the mean H",
  "width over the right one",
);
const covers = (argumentsOf: (random: Random) => string[], promised = true): Pending =>
  repeated(trials, async (seed): Promise<number[]> => {
    const printed = await seqloc("test", ...argumentsOf(new Random(seed, 20)), "--seed", String(seed), "--json");
    return JSON.parse(printed).interval;
  }, (intervals) => covering(intervals, promised));
// One random walk says too little of how others vary, so its interval is known to be too short.
for (const [description, model, flags] of CASES.slice(0, 3)) {
  row(
    description,
    "`--space`",
    covers((random) => {
      const sites = model(random, false);
      return [...filesOf(sites, [sites.attribute]), ...flags, "--samples", "199"];
    }, model !== walks),
  );
}
for (const name of ["subjects' doses", "visits"]) {
  row(name, "`--subject`", covers((random) => ROUTES[`${name}, \`--subject\``](random, false)));
}

row = table(`The 95% interval for H, over ${trials}`, "data", "covers the mean H", "width over the right one");
const distancesAlong = (noise: number): Draw => (seed) => {
  const random = new Random(seed, 20);
  const places = arrayOf(SITES, () => random.uniform()).sort((a, b) => a - b);
  return fromMatrix(places.map((x) => arrayOf(10, () => x + noise * random.uniform())), { observations: "euclidean" });
};
const banded = (n: number, near: number, far: number): Draw => (seed) => {
  const random = new Random(seed, 20);
  return fromMatrix(
    arrayOf(n, (u) => arrayOf(n, (v) => Number(v < u && random.uniform() < (u - v < n / 5 ? near : far)))),
  );
};
const SOURCES: [string, Draw][] = [
  ["distances along a weak gradient", distancesAlong(4)],
  ["distances along a strong gradient", distancesAlong(1)],
  ["a sparse band", banded(100, 0.12, 0.025)],
  ["a dense band", banded(40, 0.6, 0.25)],
];
for (const [description, draw] of SOURCES) {
  row(description, repeated(trials, (seed) => intervalOf(poseProblem(draw(seed - 1), { given: true }))!, covering));
}

function covering(intervals: number[][], promised = true): string[] {
  const values = intervals.map(mean);
  const centre = mean(values);
  const right = 3.92 * Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
  const [covered, width] = [
    mean(intervals.map(([low, high]) => Number(low <= centre && centre <= high))),
    mean(intervals.map(([low, high]) => high - low)) / right,
  ];
  // The right width is itself estimated, and is allowed two standard errors.
  if (promised && (covered < 0.75 || width > 2 * (1 + 2 / Math.sqrt(2 * trials)))) Deno.exitCode = 1;
  return [`${(100 * covered).toFixed(0)}%`, width.toFixed(2)];
}
